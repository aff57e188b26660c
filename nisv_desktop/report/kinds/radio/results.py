"""A broadcast or radar installation's results outside its data sheet: for the JSON output and the window."""

from nisv_desktop.assessment.antennas.forecast import PULSES
from nisv_desktop.assessment.core.results import Assessment, PlaceResult
from nisv_desktop.assessment.kinds.radio.figures import RadioResult
from nisv_desktop.fields.antennas.far_field import total_field
from nisv_desktop.report.antennas.json_keys import contribution_keys
from nisv_desktop.report.antennas.working import antenna_working
from nisv_desktop.report.core.kind_report import Json, PlaceWorking, joined_keys
from nisv_desktop.support.translation import _


def safety_keys(result: RadioResult) -> Json:
    """Returns the JSON keys for the joined installations and for the safety distance."""
    return joined_keys(result) | {"safety_distance_m": result.figures.safety_distance_m}


def pulse_keys(result: RadioResult) -> list[Json]:
    """Returns for each place the JSON keys of the contributions and, if there are pulses, the field during one."""
    places = contribution_keys(result)
    if pulses := result.figures.sums.get(PULSES.rule):
        forecasts = pulses.forecasts(result.figures.locations)
        fields = (field for forecast in forecasts for field in total_field(forecast.fields).tolist())
        return [keys | {"pulse_field": field} for keys, field in zip(places, fields, strict=True)]
    return places


def radio_working(assessment: Assessment, result: RadioResult, place: PlaceResult) -> PlaceWorking | None:
    """Returns the rows of the forecast sheet for one place, or None without an antenna."""
    basis = _("E = √ΣEₙ². Limit: {limit}. Method: far field, with the building attenuation of {rules}.")
    return antenna_working(assessment, result, place, basis)
