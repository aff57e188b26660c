"""The working behind a result, for the window. It needs no PDF or workbook library."""

from nisv_desktop.assessment.core.results import Assessment, InstallationResult, PlaceResult
from nisv_desktop.report.core.kind_report import PlaceWorking
from nisv_desktop.report.registry import report_of


def place_working(assessment: Assessment, result: InstallationResult, place: PlaceResult) -> PlaceWorking | None:
    """Returns the data sheet's rows for one place, or None if the installation has no source of a field."""
    return report_of(result.installation.kind).working(assessment, result, place)
