"""Pattern cuts: the loss at an angle, and the exact least loss over an interval of angles."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike

from nisv_desktop.fields.arrays import Floats, Indices, compass_deg, signed_deg
from nisv_desktop.model.pattern import Cut, Pattern

_TIE_DB = 1e-9
# Each cut is laid out over two turns and a knot or two beyond either end, which takes less than five turns.
_STRIDE_DEG = 1800


@dataclass(frozen=True)
class PatternKey:
    """A pattern as a cache key. It is compared in full, but hashed by samples: whole cuts take too long."""

    pattern: Pattern

    def __hash__(self) -> int:
        return hash((self.pattern.id, self.pattern.horizontal[::41], self.pattern.vertical[::41]))


def knots(cut: Cut) -> tuple[Floats, Floats]:
    """Returns a cut's angles, rising from 0 to below 360, and their losses in dB.

    Of two values for one angle the lower counts.
    """
    given = np.fromiter(chain.from_iterable(cut), float).reshape(-1, 2)  # Several times faster than `np.array`.
    angles = np.round(given[:, 0] % 360, 9) % 360
    order = np.lexsort((given[:, 1], angles))
    distinct, first = np.unique(angles[order], return_index=True)
    return distinct, given[order, 1][first]


def loss_db(cut: Cut, angle_deg: ArrayLike) -> Floats:
    """Returns the cut's loss at the angles, in their shape, interpolated linearly in dB round the circle."""
    return np.asarray(np.interp(np.asarray(angle_deg, dtype=float), *knots(cut), period=360))


class CutTable:
    """Many cuts side by side on one axis, so that one array operation serves all antennas.

    A cut is piecewise linear, so its minimum over an interval lies at an end or on a knot between them. A
    sparse table finds the best knot of any interval in constant time.
    """

    def __init__(self, cuts: Sequence[Cut], preferred_deg: Sequence[float]) -> None:
        """Among equal losses, the angle nearest to the cut's `preferred_deg` wins."""
        self._preferred_deg = np.array(preferred_deg, dtype=float)
        laid_out = [_two_turns(cut, preferred) for cut, preferred in zip(cuts, preferred_deg, strict=True)]
        self._angles = np.concatenate([angles + row * _STRIDE_DEG for row, (angles, _) in enumerate(laid_out)])
        self._losses = np.concatenate([losses for _, losses in laid_out])
        self._slopes = np.diff(self._losses) / np.diff(self._angles)
        self._next_angles = self._angles[1:]
        self._knot_at_degree = np.searchsorted(self._angles, np.arange(len(cuts) * _STRIDE_DEG), side="right") - 1

        rows = np.repeat(np.arange(len(cuts)), [len(angles) for angles, _ in laid_out])
        by_merit = np.lexsort((self._detour_deg(rows, self._angles), self._losses))
        # One rank past the last stands for "no knot in the interval".
        self._ranked_losses = np.append(self._losses[by_merit], np.inf)
        self._ranked_angles = np.append(self._angles[by_merit], 0)
        self._build_sparse_table(np.argsort(by_merit), max(len(angles) for angles, _ in laid_out))

    def least_db(self, rows: Indices, start_deg: Floats, width_deg: Floats) -> Floats:
        """Returns the least loss of the cuts `rows` from `start_deg` over `width_deg`. The arguments broadcast."""
        if start_deg.shape == width_deg.shape and not width_deg.any():
            return self._interpolate(compass_deg(start_deg) + rows * _STRIDE_DEG)[1]
        first, last, rank = self._candidates(rows, start_deg, width_deg)
        return np.asarray(np.minimum(np.minimum(first[1], last[1]), self._ranked_losses[rank]))

    def least_at_deg(self, rows: Indices, start_deg: Floats, width_deg: Floats) -> Floats:
        """Returns how far past `start_deg` the loss of `least_db` lies."""
        first, last, rank = self._candidates(rows, start_deg, width_deg)
        angles = np.stack([first[0], last[0], self._ranked_angles[rank]])
        losses = np.stack([first[1], last[1], self._ranked_losses[rank]])
        detours = np.where(losses <= losses.min(axis=0) + _TIE_DB, self._detour_deg(rows, angles), np.inf)
        best: Floats = np.take_along_axis(angles, detours.argmin(axis=0)[None], axis=0)[0]
        return best - first[0]

    def knots_deg(self, row: int) -> Floats:
        """Returns the angles at which that cut may bend, from 0 to below 360."""
        first, end = np.searchsorted(self._angles, [row * _STRIDE_DEG, row * _STRIDE_DEG + 360])
        return self._angles[first:end] - row * _STRIDE_DEG

    def _candidates(
        self, rows: Indices, start_deg: Floats, width_deg: Floats
    ) -> tuple[tuple[Floats, Floats], tuple[Floats, Floats], Indices]:
        """Returns angle and loss at both ends of each interval, and the rank of the best knot between them."""
        first_deg = compass_deg(start_deg) + rows * _STRIDE_DEG
        last_deg = first_deg + np.minimum(width_deg, 360)
        first, first_db = self._interpolate(first_deg)
        last, last_db = self._interpolate(last_deg)
        count = last - first
        rank = np.minimum(self._ranks[self._head[count] + first], self._ranks[self._tail[count] + last])
        return (first_deg, first_db), (last_deg, last_db), rank

    def _interpolate(self, angle_deg: Floats) -> tuple[Indices, Floats]:
        # Most cuts have their knots on whole degrees, where a table is much quicker than a search.
        knot = self._knot_at_degree[angle_deg.astype(np.intp)]
        passed = self._next_angles[knot] <= angle_deg
        if passed.any():
            knot[passed] = np.searchsorted(self._angles, angle_deg[passed], side="right") - 1
        return knot, self._losses[knot] + self._slopes[knot] * (angle_deg - self._angles[knot])

    def _detour_deg(self, rows: Indices, angle_deg: Floats) -> Floats:
        return np.abs(signed_deg(angle_deg - self._preferred_deg[rows]))

    def _build_sparse_table(self, ranks: Indices, longest: int) -> None:
        """Level k + 1 holds the best rank of the 2**k knots from each index on; level 0 holds "no knot"."""
        size = len(ranks)
        levels = [np.full(size, size), ranks]
        for power in range(longest.bit_length() - 1):
            shorter, step = levels[-1], 1 << power
            levels.append(np.append(np.minimum(shorter[:-step], shorter[step:]), shorter[-step:]))
        self._ranks = np.concatenate(levels)
        level = np.array([count.bit_length() for count in range(longest + 1)])
        # Two overlapping runs cover the knots after `first` up to `last`: one from the head, one to the tail.
        self._head = level * size + 1
        self._tail = level * size + 1 - ((1 << level) >> 1)


def _two_turns(cut: Cut, preferred_deg: float) -> tuple[Floats, Floats]:
    # The preferred angle becomes a knot, so that it can win a tie on a flat stretch.
    angles, losses = knots((*cut, (preferred_deg, float(loss_db(cut, preferred_deg)))))
    wrapped_angles = np.concatenate([angles[-1:] - 360, angles, angles + 360, angles[:1] + 720, angles[:1] + 721])
    return wrapped_angles, np.concatenate([losses[-1:], losses, losses, losses[:1], losses[:1]])
