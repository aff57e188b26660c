"""The ground as a search needs it: a level everywhere, and bounds on the level over any rectangle."""

from functools import lru_cache

import numpy as np

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.geometry.ground import ground_m, terrain_levels_m
from nisv_desktop.model.terrain import Terrain


class Relief:
    """The terrain with a level everywhere.

    Beyond its edge and in its gaps, the last known level continues. Without terrain the level is 0.
    """

    def __init__(self, terrain: Terrain | None) -> None:
        levels = np.zeros((2, 2)) if terrain is None else _filled(terrain_levels_m(terrain))
        self._origin_m = (0.0, 0.0) if terrain is None else (terrain.x_m, terrain.y_m)
        self._step_m = 1.0 if terrain is None else terrain.step_m
        self._flat_m = None if np.ptp(levels) else float(levels[0, 0])
        rows, columns = levels.shape
        self._grid = Terrain(
            x_m=0, y_m=0, step_m=1, columns=columns, rows=rows, levels_m=levels.astype("<f4").tobytes()
        )
        # Layer k holds the lowest and the highest level of each block of 2**(k + 1) points squared.
        self._layers: list[tuple[Floats, Floats]] = []
        lowest = highest = levels
        while lowest.size > 1:
            lowest, highest = _halved(lowest, np.minimum), _halved(highest, np.maximum)
            self._layers.append((lowest, highest))

    def level_m(self, x_m: Floats, y_m: Floats) -> Floats:
        """Returns the level above Höhenkote 0 at x and y, interpolated bilinearly. It is never NaN."""
        if self._flat_m is not None:
            return np.full(np.broadcast(x_m, y_m).shape, self._flat_m)
        return ground_m(self._grid, *self._on_grid(x_m, y_m))

    def range_m(self, x_m: Floats, y_m: Floats) -> tuple[Floats, Floats]:
        """Returns bounds on the level in the rectangle around each column of x and y, shaped (corners, sets).

        The lower and the upper bound are shaped (sets,), and exact for small rectangles.
        """
        if self._flat_m is not None:
            return (level_m := self.level_m(x_m[0], y_m[0])), level_m
        across, up = self._on_grid(x_m, y_m)
        start, end = np.stack([across.min(axis=0), up.min(axis=0)]), np.stack([across.max(axis=0), up.max(axis=0)])
        first, last = np.floor(start).astype(np.intp), np.ceil(end).astype(np.intp)
        power = np.ceil(np.log2(np.maximum((last - first).max(axis=0), 1))).astype(np.intp)
        low, high = np.empty(len(power)), np.empty(len(power))
        for scale in np.unique(power).tolist():
            chosen = power == scale
            if scale <= 1:
                # At most one grid line crosses each way, and a bilinear patch has its extremes at its corners.
                ends = start[:, chosen], end[:, chosen]
                lines = np.stack([ends[0], np.clip(first[:, chosen] + 1, *ends), ends[1]], axis=1)
                lowest = highest = ground_m(self._grid, lines[0][:, None], lines[1][None])
            else:
                columns, rows = np.stack([first[:, chosen], last[:, chosen]], axis=1) >> scale
                lowest, highest = (layer[rows[:, None], columns[None]] for layer in self._layers[scale - 1])
            low[chosen], high[chosen] = lowest.min(axis=(0, 1)), highest.max(axis=(0, 1))
        return low, high

    def _on_grid(self, x_m: Floats, y_m: Floats) -> tuple[Floats, Floats]:
        return (
            np.clip((x_m - self._origin_m[0]) / self._step_m, 0, self._grid.columns - 1),
            np.clip((y_m - self._origin_m[1]) / self._step_m, 0, self._grid.rows - 1),
        )


@lru_cache(maxsize=2)
def relief_of(terrain: Terrain | None) -> Relief:
    """Returns the relief of a terrain. The last two are remembered, as building one reads the whole grid."""
    return Relief(terrain)


def _halved(levels: Floats, pick: np.ufunc) -> Floats:
    for axis in (0, 1):
        levels = pick.reduceat(levels, np.arange(0, levels.shape[axis], 2), axis=axis)
    return levels


def _filled(levels: Floats) -> Floats:
    """Gives each gap the nearest level of its row, and an empty row those of the nearest row."""
    for _axis in range(2):
        known = ~np.isnan(levels)
        if not known.all():
            count = levels.shape[1]
            at = np.arange(count, dtype=np.int32)
            before = np.maximum.accumulate(np.where(known, at, -2 * count), axis=1)
            after = np.minimum.accumulate(np.where(known, at, 3 * count)[:, ::-1], axis=1)[:, ::-1]
            nearest = np.clip(np.where(at - before <= after - at, before, after), 0, count - 1)
            levels = np.take_along_axis(levels, nearest, axis=1)
        levels = levels.T
    return np.nan_to_num(levels)
