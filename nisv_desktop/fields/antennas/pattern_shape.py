"""What a pattern's cuts say about the antenna."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from nisv_desktop.fields.antennas.cuts import PatternKey, knots
from nisv_desktop.fields.arrays import Floats, signed_deg
from nisv_desktop.model.pattern import Cut, Pattern

# Generous, because an omnidirectional antenna counts in every 90° sector.
OMNIDIRECTIONAL_RIPPLE_DB = 6
_MAIN_LOBE_DB = 0.05


@dataclass(frozen=True)
class PatternShape:
    """What can be read from a pattern as a whole: whether it radiates all round, its peak and its tilt."""

    omnidirectional: bool
    least_loss_db: float
    """The least H + V, as the forecast reads them. Above 0, the pattern attenuates even in the main direction."""
    main_lobe_tilt_deg: tuple[float, float]
    """The lowest and the highest tilt at which the front half of the vertical cut peaks, negative downwards."""


def shape_of(pattern: Pattern) -> PatternShape:
    """Returns what the pattern's cuts say about the antenna."""
    return _shape(PatternKey(pattern))


@lru_cache(maxsize=256)  # Every edit asks again, for every antenna.
def _shape(key: PatternKey) -> PatternShape:
    horizontal, vertical = knots(key.pattern.horizontal)[1], _front_half(key.pattern.vertical)[1]
    is_round = bool(np.ptp(horizontal) <= OMNIDIRECTIONAL_RIPPLE_DB)
    least_db = float(horizontal.min() + vertical.min())
    lobe_deg = main_lobe_tilt_deg(key.pattern.vertical)
    return PatternShape(omnidirectional=is_round, least_loss_db=least_db, main_lobe_tilt_deg=lobe_deg)


def main_lobe_tilt_deg(vertical: Cut) -> tuple[float, float]:
    """Returns the lowest and the highest tilt at which the front half of the cut peaks, negative downwards."""
    front, front_losses = _front_half(vertical)
    peak = front[front_losses <= front_losses.min() + _MAIN_LOBE_DB]
    return 0.0 - float(peak.max()), 0.0 - float(peak.min())


def _front_half(vertical: Cut) -> tuple[Floats, Floats]:
    """Returns the angles of a vertical cut from −90 to 90, and their losses."""
    angles, losses = knots(vertical)
    front = np.union1d([-90, 90], np.clip(signed_deg(angles), -90, 90))
    return front, np.interp(front, angles, losses, period=360)
