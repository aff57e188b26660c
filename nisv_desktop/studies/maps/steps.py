"""The fields at which a map changes its colour."""

from math import floor

from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.ordinance.exposure_limits import field_limit
from nisv_desktop.studies.maps.field_map import FAINTEST_SHARE

_SHARES_UP_TO_LIMIT = (FAINTEST_SHARE, 0.4, 0.6, 0.8, 1.0)
_STEPS_ABOVE_LIMIT = 4
_TOP_WITHOUT_SOURCES = 100


def colour_steps(result: InstallationResult) -> list[float]:
    """Returns the field at which each colour begins, in the installation's unit, or nothing without a limit.

    The steps are even up to the installation limit. From there they grow by a factor, up to the exposure limit.
    """
    if (limit := result.limit) is None:
        return []
    top = _lowest_exposure_limit(result) or _TOP_WITHOUT_SOURCES * limit
    factor = max(top / limit, 2) ** (1 / _STEPS_ABOVE_LIMIT)
    digits = 1 if factor > 2 else 2
    between = [float(f"{limit * factor**step:.{digits}g}") for step in range(1, _STEPS_ABOVE_LIMIT)]
    return [*(share * limit for share in _SHARES_UP_TO_LIMIT), *between, max(top, 2 * limit)]


def _lowest_exposure_limit(result: InstallationResult) -> float | None:
    edges_hz = {1e6 * edge_mhz for antenna in result.figures.antennas for edge_mhz in antenna.band_mhz}
    limits = (floor(field_limit("E", edge_hz)) for edge_hz in edges_hz)
    return result.figures.mapped_exposure_limit or min(limits, default=None)
