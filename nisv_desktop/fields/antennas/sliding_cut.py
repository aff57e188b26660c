"""A cut's least loss over a window of fixed width, worked out once and then read in constant time."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from nisv_desktop.fields.antennas.cuts import CutTable
from nisv_desktop.fields.arrays import Floats, Indices, compass_deg

_CELLS_PER_DEG = 32
_CELLS = 360 * _CELLS_PER_DEG
_STRAIGHT_DB = 1e-10


@dataclass(frozen=True, eq=False)
class Angles:
    """Angles as positions in a `SlidingCut`'s table, prepared once for all the cuts that are read at them."""

    in_cells: Floats
    cell: Indices

    @classmethod
    def of(cls, angle_deg: Floats) -> "Angles":
        """Prepares angles, which must lie from 0 to 360."""
        in_cells = angle_deg * _CELLS_PER_DEG
        return cls(in_cells, in_cells.astype(np.intp))


class SlidingCut:
    """A table that gives, at the angle a, a cut's least loss from a + `shift_deg` over `width_deg`.

    Like the cut, that is piecewise linear.
    """

    def __init__(self, cuts: CutTable, row: int, shift_deg: float, width_deg: float) -> None:
        def least_db(angle_deg: Floats, over_deg: Floats | float) -> Floats:
            return cuts.least_db(np.array([row]), angle_deg + shift_deg, np.zeros_like(angle_deg) + over_deg)

        knots = cuts.knots_deg(row) - shift_deg
        bends = np.unique(np.concatenate([compass_deg(knots), compass_deg(knots - width_deg), [0, 360]]))
        # Between these, the least loss is that at the window's start, at its end, or in the part that stays inside.
        first, steps = bends[:-1], np.diff(bends)
        start, end = least_db(bends, 0), least_db(bends + width_deg, 0)
        inside = least_db(bends[1:], np.maximum(width_deg - steps, 0))
        crossings = []
        for one, other in combinations([(start[:-1], start[1:]), (end[:-1], end[1:]), (inside, inside)], 2):
            before, after = one[0] - other[0], one[1] - other[1]
            cross = before * after < 0
            crossings.append(first[cross] + steps[cross] * before[cross] / (before - after)[cross])
        bends = np.unique(np.concatenate([bends, *crossings]))
        self._bends, self._losses = bends * _CELLS_PER_DEG, least_db(bends, width_deg)

        edges = np.arange(_CELLS + 2.0)
        at_edges = np.interp(edges, self._bends, self._losses)
        self._slopes = np.diff(at_edges)
        self._intercepts = at_edges[:-1] - self._slopes * edges[:-1]
        bent = np.abs(np.interp(self._bends, edges, at_edges) - self._losses) > _STRAIGHT_DB
        self._slopes[self._bends[bent].astype(np.intp)] = np.nan
        self._has_bent_cells = bool(bent.any())

    def least_db(self, angles: Angles) -> Floats:
        """Returns the least loss at each angle, as a new array. Only the few cells that hold a bend need a search."""
        loss: Floats = self._slopes.take(angles.cell, mode="clip")
        loss *= angles.in_cells
        loss += self._intercepts.take(angles.cell, mode="clip")
        if self._has_bent_cells and (bent := np.isnan(loss).nonzero()[0]).size:
            loss[bent] = np.interp(angles.in_cells[bent], self._bends, self._losses)
        return loss


sliding_cut = lru_cache(maxsize=128)(SlidingCut)
