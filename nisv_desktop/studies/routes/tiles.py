"""Divides the corridor along routes into the sheets of a plan, with north at the top."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from math import ceil, dist

import numpy as np

from nisv_desktop.assessment.conductors.axis import Axis
from nisv_desktop.fields.arrays import Floats

MOST_SHEETS = 8
_SCALES = (1000, 2000, 2500, 5000)
_STEPS_PER_SHEET = 40
_STEPS_PER_BEND = 9
_MOST_CORRIDOR_SHARE = 0.5  # The rest of a sheet shows what lies beside the corridor.


@dataclass(frozen=True)
class Tiling:
    """Sheets of one scale that together show the whole corridor, in the order of the routes."""

    scale: int
    size_m: tuple[float, float]
    centres_m: tuple[tuple[float, float], ...]


def tiling(axes_m: Sequence[Floats], half_width_m: float, size_mm: tuple[float, float]) -> Tiling:
    """Returns the sheets at the largest round scale at which `MOST_SHEETS` of this size on paper are enough."""
    axes = [Axis.through(axis_m) for axis_m in axes_m]
    scales = (step * 10**power for power in count() for step in _SCALES)
    return next(filter(None, (_at_scale(axes, half_width_m, size_mm, scale) for scale in scales)))


def _at_scale(axes: Sequence[Axis], half_width_m: float, size_mm: tuple[float, float], scale: int) -> Tiling | None:
    size_m = np.array(size_mm) * scale / 1000
    longest_m = max(np.ptp(axis.points_m[:, :2], axis=0).max() for axis in axes)
    if 2 * half_width_m > _MOST_CORRIDOR_SHARE * size_m.min() or longest_m > MOST_SHEETS * size_m.max():
        return None
    step_m = size_m.min() / _STEPS_PER_SHEET
    spots_m, rights = np.hstack([_samples(axis, step_m) for axis in axes])
    # A step to spare on each side makes the sheets overlap, and covers the corridor between two samples.
    reach_m = half_width_m * np.abs(rights) + step_m
    lows_m, highs_m = spots_m - reach_m, spots_m + reach_m
    centres_m: list[tuple[float, float]] = []
    while len(lows_m):
        if len(centres_m) == MOST_SHEETS:
            return None
        low_m, high_m = np.minimum.accumulate(lows_m), np.maximum.accumulate(highs_m)
        last = int((high_m - low_m <= size_m).all(axis=1).sum()) - 1
        centre_m = (low_m[last] + high_m[last]) / 2
        centres_m.append((centre_m.item(0), centre_m.item(1)))
        is_left = (np.maximum(centre_m - lows_m, highs_m - centre_m) > size_m / 2 + 1e-6).any(axis=1)
        lows_m, highs_m = lows_m[is_left], highs_m[is_left]
    return Tiling(scale, (size_m.item(0), size_m.item(1)), tuple(centres_m))


def _samples(axis: Axis, step_m: float) -> Floats:
    """Returns spots along the axis and the unit vector to the right of each, shaped (2, spots, 2).

    In a bend that vector sweeps from one leg's to the next one's.
    """
    corners_m = axis.points_m[:, :2]
    east_m, north_m = np.diff(corners_m, axis=0).T
    angles = np.unwrap(np.arctan2(-east_m, north_m))
    rows: list[Floats] = []
    for leg, (start_m, end_m) in enumerate(pairwise(corners_m)):
        steps = ceil(dist(start_m, end_m) / step_m) + 1
        rows.append(np.linspace([*start_m, angles[max(leg - 1, 0)]], [*start_m, angles[leg]], _STEPS_PER_BEND))
        rows.append(np.linspace([*start_m, angles[leg]], [*end_m, angles[leg]], steps))
    x_m, y_m, angle = np.vstack(rows).T
    return np.array([np.column_stack([x_m, y_m]), np.column_stack([np.cos(angle), np.sin(angle)])])
