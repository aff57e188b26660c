"""A base station's results outside its data sheet: for the JSON output, the window and the comparison."""

from nisv_desktop.assessment.core.results import Assessment, PlaceResult
from nisv_desktop.assessment.kinds.mobile.figures import MobileResult
from nisv_desktop.report.antennas.working import antenna_working
from nisv_desktop.report.core.kind_report import Json, PlaceWorking, joined_keys
from nisv_desktop.support.translation import _


def group_keys(result: MobileResult) -> Json:
    """Returns the JSON keys for the joined installations and for this installation's own antenna groups."""
    own = (group for group in result.figures.groups if group.installation is result.installation)
    groups = [{"id": group.id, "erp90_w": group.sector.erp_w, "perimeter_m": group.perimeter_m} for group in own]
    return joined_keys(result) | {"groups": groups}


def mobile_working(assessment: Assessment, result: MobileResult, place: PlaceResult) -> PlaceWorking | None:
    """Returns the rows of Zusatzblatt 3a or 4a for one place, or None without an antenna."""
    basis = _("E = √ΣEₙ². Limit: {limit}. Method: forecast rules {rules} ({method}).")
    return antenna_working(assessment, result, place, basis)


def perimeters_m(result: MobileResult) -> list[tuple[str, float]]:
    """Returns the name and the perimeter of each group that has antennas."""
    return [(group.name, group.perimeter_m) for group in result.figures.groups if group.antennas]
