"""Keeps a search out of the space around conductors, where no body can be."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

import numpy as np

from nisv_desktop.fields.arrays import Floats, Indices, Mask
from nisv_desktop.fields.geometry.cells import Cells
from nisv_desktop.fields.search.branch_and_bound import Quantity

AROUND = np.array([step for step in product((-1.0, 0.0, 1.0), repeat=3) if any(step)])
"""The steps from a point to its 26 neighbours on a grid."""
_MOST_STATIONS = 10
_NOBODY = -2.0
"""Less than `Peaks` starts from, so that such a point is never taken and such a cell never halved."""


class KeepClear:
    """Tubes around straight pieces, and balls around points."""

    def __init__(self, bodies: Iterable[tuple[Floats, float]]) -> None:
        """Takes paths shaped (points, 3), each with the radius of its tube. A single point gives a ball."""
        pieces = [
            np.column_stack(
                [path_m[: max(len(path_m) - 1, 1)], path_m[len(path_m) > 1 :], [radius_m] * max(len(path_m) - 1, 1)]
            )
            for path_m, radius_m in bodies
        ]
        table = np.vstack([np.empty((0, 7)), *pieces])
        self._starts_m, self._runs_m, self._radii_m = table[:, :3], table[:, 3:6] - table[:, :3], table[:, 6]
        self._low_m = np.minimum(table[:, :3], table[:, 3:6]) - table[:, 6:]
        self._high_m = np.maximum(table[:, :3], table[:, 3:6]) + table[:, 6:]

    def __bool__(self) -> bool:
        return bool(len(self._radii_m))

    def holds(self, corners_m: Floats) -> Mask:
        """Tells for each set of corners, shaped (corners, sets, 3), whether one tube holds all between them."""
        inside = np.zeros(corners_m.shape[1], dtype=bool)
        low_m, high_m = corners_m.min(axis=0), corners_m.max(axis=0)
        reached = (self._low_m <= high_m.max(axis=0, initial=-np.inf)) & (
            self._high_m >= low_m.min(axis=0, initial=np.inf)
        )
        for piece in np.flatnonzero(reached.all(axis=1)).tolist():
            boxed = np.flatnonzero(
                ((low_m >= self._low_m[piece]) & (high_m <= self._high_m[piece])).all(axis=1) & ~inside
            )
            if boxed.size:
                offsets_m, run_m = corners_m[:, boxed] - self._starts_m[piece], self._runs_m[piece]
                along = np.clip(offsets_m @ run_m / max(float(run_m @ run_m), 1e-12), 0, 1)
                gaps_m = np.linalg.norm(offsets_m - along[..., None] * run_m, axis=2)
                # A tube is convex, so it holds whatever lies between corners that it holds.
                inside[boxed] = (gaps_m < self._radii_m[piece]).all(axis=0)
        return inside

    def surface_points_m(self, low_m: float, high_m: float) -> Floats:
        """Returns points just outside the tubes that come near these levels, shaped (points, 3).

        A field is strongest there, and its bounds are too loose there to lead a search to the peak.
        """
        points_m = [np.empty((0, 3))]
        for piece in np.flatnonzero((self._low_m[:, 2] < high_m + 1) & (self._high_m[:, 2] > low_m - 1)).tolist():
            run_m = self._runs_m[piece]
            stations = np.linspace(0, 1, int(np.clip(np.linalg.norm(run_m) / 0.3, 0, _MOST_STATIONS)) + 2)
            centres_m = self._starts_m[piece] + np.outer(stations, run_m)
            along = run_m / max(float(np.linalg.norm(run_m)), 1e-12)
            outwards = AROUND - np.outer(AROUND @ along, along)
            outwards /= np.maximum(np.linalg.norm(outwards, axis=1, keepdims=True), 1e-9)
            points_m.append((centres_m[:, None] + 1.000001 * self._radii_m[piece] * outwards).reshape(-1, 3))
        return np.vstack(points_m)


@dataclass(frozen=True, eq=False)
class Cleared:
    """A quantity that is sought only outside the tubes."""

    quantity: Quantity
    keep_clear: KeepClear

    def values(self, points_m: Floats, regions: Indices, /) -> Floats:
        return np.where(self.keep_clear.holds(points_m[None]), _NOBODY, self.quantity.values(points_m, regions))

    def bounds(self, cells: Cells, /) -> Floats:
        x, y = cells.corners_m[:2]
        corners_m = np.concatenate([np.stack([x, y, z], axis=-1) for z in cells.heights_m])
        return np.where(self.keep_clear.holds(corners_m), _NOBODY, self.quantity.bounds(cells))
