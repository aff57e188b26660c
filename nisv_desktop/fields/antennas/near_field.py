"""How far from an antenna the far-field formula begins to hold."""

from collections.abc import Mapping
from math import pi

import numpy as np

from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import RadarAntenna, RadioAntenna
from nisv_desktop.model.pattern import Pattern

# Our own reading of "too close": the largest of these three.
NEAR_M = 3.0
NEAR_PANEL_LENGTHS = 2
NEAR_WAVELENGTHS = 3
_LIGHT_M_PER_US = 299.792458
_BEAM_WIDTH_DEG = 70
"""The half-power beam width of a reflector that is one wavelength wide."""
_STEP_DEG = 0.02


def far_field_from_m(antenna: Antenna, patterns: Mapping[str, Pattern]) -> float:
    """Returns the distance from which the far-field formula is trusted: max(3 m, 2·L, 3·λ), by our own reading.

    L is the antenna's length and λ its longest wavelength. For broadcast and radar it is also at least 2·D²/λ, with the
    largest dimension D and the shortest wavelength: inside that the pattern has not formed.
    """
    longest_m, shortest_m = (_LIGHT_M_PER_US / edge for edge in antenna.band_mhz)
    size_m = antenna.length_m if isinstance(antenna, RadioAntenna) else 0
    if isinstance(antenna, RadarAntenna):
        size_m = max(size_m, antenna.aperture_m or _aperture_m(patterns.get(antenna.pattern or ""), longest_m))
    return max(NEAR_M, NEAR_PANEL_LENGTHS * antenna.length_m, NEAR_WAVELENGTHS * longest_m, 2 * size_m**2 / shortest_m)


def reactive_within_m(antenna: Antenna) -> float:
    """Returns λ/2π for the longest wavelength. Nearer than this, a short radiator's field grows faster than 1/d."""
    return _LIGHT_M_PER_US / antenna.band_mhz[0] / (2 * pi)


def _aperture_m(pattern: Pattern | None, wavelength_m: float) -> float:
    """Estimates a reflector's size as D = 70°·λ / beam width, from the narrower main lobe; 0 without a pattern."""
    if pattern is None:
        return 0
    around, in_front = np.arange(0, 360, _STEP_DEG), np.arange(-90, 90, _STEP_DEG)
    cuts = loss_db(pattern.horizontal, around), loss_db(pattern.vertical, in_front)
    width_deg = min(int((cut <= cut.min() + 3).sum()) for cut in cuts) * _STEP_DEG
    return _BEAM_WIDTH_DEG * wavelength_m / width_deg
