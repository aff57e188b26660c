"""Divides the corridor along routes into the sheets of a plan, with north at the top."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from math import ceil

import numpy as np

from nisv_desktop.assessment.conductors.axis import Axis
from nisv_desktop.fields.arrays import Floats

MOST_SHEETS = 8
_SCALES = (500, 1000, 2000, 2500)
_STEPS_PER_SHEET = 40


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
    step_m = size_m.min() / _STEPS_PER_SHEET
    # A step to spare on each side makes the sheets overlap, and covers the route between two samples.
    room_m = size_m - 2 * (half_width_m + step_m)
    if room_m.min() < 4 * step_m or max(np.ptp(axis.points_m[:, :2], axis=0).max() for axis in axes) > (
        MOST_SHEETS * size_m.max()
    ):
        return None
    left_m = np.vstack([_samples_m(axis, step_m) for axis in axes])
    centres_m: list[tuple[float, float]] = []
    while len(left_m):
        if len(centres_m) == MOST_SHEETS:
            return None
        low_m, high_m = np.minimum.accumulate(left_m), np.maximum.accumulate(left_m)
        last = int((high_m - low_m <= room_m).all(axis=1).sum()) - 1
        centre_m = (low_m[last] + high_m[last]) / 2
        centres_m.append((centre_m.item(0), centre_m.item(1)))
        left_m = left_m[(np.abs(left_m - centre_m) > room_m / 2 + 1e-6).any(axis=1)]
    return Tiling(scale, (size_m.item(0), size_m.item(1)), tuple(centres_m))


def _samples_m(axis: Axis, step_m: float) -> Floats:
    stations_m = np.linspace(0, axis.length_m, ceil(axis.length_m / step_m) + 1)
    return np.array([axis.at(station_m)[:2] for station_m in stations_m.tolist()])
