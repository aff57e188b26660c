"""Whether a modification raises the flux density anywhere that it is over the limit (Art. 9, Annex 1 no. 57)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.conductors.magnetic import FluxDensity

LEAST_FALL_UT = 1e-6
"""No bound can prove that two different fields are equal, so a tie between them counts as a rise."""


@dataclass(frozen=True, eq=False)
class Rise:
    """A figure to search for, which is more than 1 exactly where the field is over the limit and higher than before.

    It is max(0, 1 + min(B − limit, B − B_before + LEAST_FALL_UT)), with all flux densities in µT.
    """

    after: FluxDensity
    before: Sequence[FluxDensity]
    """The field of each installation that it has grown from. The weakest is the baseline."""
    limit_ut: float

    @classmethod
    def between(cls, after: FluxDensity, before: Sequence[FluxDensity], limit_ut: float) -> "Rise | None":
        """Returns the rise, or None unless there is a baseline and each field is that of wires in one case.

        The bound needs that.
        """
        if not before or not all(field.is_plain for field in (after, *before)):
            return None
        return cls(after, [old for old in before if not _are_same(old, after)], limit_ut)

    def at(self, points_m: Floats) -> Floats:
        """Returns the figure at each of the points, which are shaped (points, 3)."""
        after_ut = self.after.at(points_m)
        return self._figure(after_ut, [after_ut - old.at(points_m) for old in self.before])

    def bounds(self, corners_m: Floats) -> Floats:
        """Returns an upper bound for all between each set of corners, which are shaped (corners, sets, 3).

        A field is at least its part along any fixed direction. With both fields interpolated linearly, the new
        resultant less that part of the old field is convex, and so highest at a corner.
        """
        after_ut, after_slack_ut = _at_corners(self.after, corners_m)
        resultants_ut, rises_ut = np.linalg.norm(after_ut, axis=-1), []
        for old in self.before:
            before_ut, slack_ut = _at_corners(old, corners_m)
            mean_ut = before_ut.mean(axis=0)
            direction = mean_ut / np.maximum(np.linalg.norm(mean_ut, axis=-1, keepdims=True), LEAST_FALL_UT)
            least_ut = (before_ut * direction).sum(axis=-1)
            rises_ut.append((resultants_ut - least_ut).max(axis=0) + after_slack_ut + slack_ut)
        return self._figure(self.after.bounds(corners_m), rises_ut)

    def _figure(self, after_ut: Floats, rises_ut: Sequence[Floats]) -> Floats:
        if not rises_ut:
            return np.zeros(len(after_ut))
        excess_ut = np.minimum(after_ut - self.limit_ut, np.max(rises_ut, axis=0) + LEAST_FALL_UT)
        return np.asarray(np.maximum(1 + excess_ut, 0))


def _at_corners(field: FluxDensity, corners_m: Floats) -> tuple[Floats, Floats]:
    """Returns all real and imaginary parts, shaped (corners, sets, parts), and how far interpolating them can err."""
    phasors_ut = field.of_wires.phasors(corners_m.reshape(-1, 3))
    parts_ut = phasors_ut.view(float).reshape(*corners_m.shape[:2], 6 * len(field.frequencies_hz))
    return parts_ut, np.linalg.norm(field.of_wires.slack(corners_m)[0], axis=0)


def _are_same(one: FluxDensity, other: FluxDensity) -> bool:
    first, second = (
        [(wire.shape, wire.current_a, wire.frequency_hz) for wire in field.cases[0].wires if wire.current_a]
        for field in (one, other)
    )
    return first == second
