"""The JSON keys that all installations with antennas have. Scripts rely on them."""

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.antennas.forecast import Contribution
from nisv_desktop.report.core.kind_report import Json


def contribution_keys(result: AntennaResult) -> list[Json]:
    """Returns for each place the key that lists what every antenna contributes to its field."""
    workings = result.figures.workings(result.figures.locations)
    return [{"contributions": list(map(_contribution, working))} for working in workings]


def _contribution(contribution: Contribution) -> Json:
    return {
        "antenna": contribution.antenna.id,
        "field": contribution.field,
        "distance_m": contribution.distance_m,
        "critical_azimuth_deg": contribution.critical_azimuth_deg,
        "critical_tilt_deg": contribution.critical_tilt_deg,
    }
