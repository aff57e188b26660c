"""Whether a planned antenna is still the one that was measured."""

from collections.abc import Mapping, Sequence
from functools import partial
from math import dist

from nisv_desktop.assessment.antennas.limit_checks import BUILDING_TOLERANCE_DEG, BUILDING_TOLERANCE_M
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.measurement import MeasuredAntenna

_MAKE = ("band_mhz", "pattern", "adaptive", "sub_arrays", "length_m", "correction_factor")
_TILTS = ("mechanical_tilt_deg", "electrical_tilt_deg")
_EXACT = 1e-6
_SAME_SITE_M = 10

Arc = tuple[float, float]
"""The first azimuth, and the clockwise width from there."""


def paired(measured: Sequence[MeasuredAntenna], antennas: Sequence[Antenna]) -> dict[str, MeasuredAntenna]:
    """Returns the measured antennas that still fit, by the planned antenna's id.

    The same id is matched first, but a new id alone changes nothing.
    """
    pairs = {now.id: was for was in measured for now in antennas if now.id == was.antenna.id and fits(was, now)}
    for was in [old for old in measured if pairs.get(old.antenna.id) is not old]:
        if twin := next((now for now in antennas if now.id not in pairs and fits(was, now)), None):
            pairs[twin.id] = was
    return pairs


def successors(
    changed: Sequence[MeasuredAntenna], antennas: Sequence[Antenna], pairs: Mapping[str, MeasuredAntenna]
) -> dict[str, MeasuredAntenna]:
    """Returns the measured antennas that no longer fit, by the id of the planned one that has taken their place.

    That is the antenna with the same id, or else the most similar one within 10 m that is not in `pairs`.
    """
    free = {now.id: now for now in antennas if now.id not in pairs}
    found = {was.antenna.id: was for was in changed if free.pop(was.antenna.id, None)}
    for was in [old for old in changed if found.get(old.antenna.id) is not old]:
        near = [now for now in free.values() if _shift_m(was.antenna, now) <= _SAME_SITE_M]
        if heir := min(near, key=partial(_unlikeness, was.antenna), default=None):
            found[free.pop(heir.id).id] = was
    return found


def fits(was: MeasuredAntenna, now: Antenna) -> bool:
    """Tells whether a measured value counts for a planned antenna.

    It must be the same make at the same spot, and still be allowed to point as it may have then.
    """
    old = was.antenna
    if _is_another_make(old, now) or _shift_m(old, now) > BUILDING_TOLERANCE_M:
        return False
    # A setting that was found outside an unchanged range is a fault of the installation, and must not hide its field.
    arc = old.beam_range_deg if was.azimuth_deg is None or old.azimuth_deg == now.azimuth_deg else (was.azimuth_deg, 0)
    if not (is_on_arc(arc[0], now.beam_range_deg) or is_on_arc(now.azimuth_deg[0], arc)):
        return False
    for key in _TILTS:
        before, setting, (lowest, highest) = getattr(old, key), getattr(was, key), getattr(now, key)
        low, high = before if setting is None or before == (lowest, highest) else (setting, setting)
        if low > highest + BUILDING_TOLERANCE_DEG or high < lowest - BUILDING_TOLERANCE_DEG:
            return False
    return True


def differs_in_power_only(old: Antenna, now: Antenna) -> bool:
    """Tells whether an antenna that `fits` has the same data and position, and ranges within those it had."""
    start_deg = (now.azimuth_deg[0] - old.azimuth_deg[0]) % 360
    return (
        _shift_m(old, now) < _EXACT
        # The mandatory type may be filled in only after the measurement. The pattern then shows the make.
        and (old.antenna_type == now.antenna_type or (not old.antenna_type and old.pattern is not None))
        and all(getattr(old, key) == getattr(now, key) for key in _MAKE)
        and (old.azimuth_width_deg == 360 or start_deg + now.azimuth_width_deg <= old.azimuth_width_deg + _EXACT)
        and all(getattr(old, k)[0] <= getattr(now, k)[0] and getattr(now, k)[1] <= getattr(old, k)[1] for k in _TILTS)
    )


def is_on_arc(azimuth_deg: float, arc: Arc) -> bool:
    """Tells whether an azimuth lies on an arc, within the building tolerance."""
    return (azimuth_deg - arc[0] + BUILDING_TOLERANCE_DEG) % 360 <= arc[1] + 2 * BUILDING_TOLERANCE_DEG


def _is_another_make(old: Antenna, now: Antenna) -> bool:
    """Tells whether band, type or pattern contradict each other.

    Data that are only completed or widened must not make a measured exceedance disappear.
    """
    if now.band_mhz[0] > old.band_mhz[1] or now.band_mhz[1] < old.band_mhz[0]:
        return True
    names = (old.antenna_type, now.antenna_type), (old.pattern, now.pattern)
    return next((before != after for before, after in names if before and after), False)


def _unlikeness(old: Antenna, now: Antenna) -> tuple[bool, float, float]:
    turn_deg = abs((now.azimuth_deg[0] - old.azimuth_deg[0] + 180) % 360 - 180)
    return _is_another_make(old, now), turn_deg, _shift_m(old, now)


def _shift_m(old: Antenna, now: Antenna) -> float:
    return dist((old.x_m, old.y_m, old.z_m), (now.x_m, now.y_m, now.z_m))
