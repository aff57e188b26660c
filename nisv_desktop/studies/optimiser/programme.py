"""The linear programme: the most power with A·p ≤ b, where no coefficient is negative."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from nisv_desktop.fields.arrays import Floats, Mask
from nisv_desktop.ordinance.comparison import highest_complying
from nisv_desktop.studies.optimiser.request import Goal

_MINOR = 0.1
"""An antenna hardly reaches a place if a watt of it counts less than this share of the mean there."""
_YIELDED = 0.005
"""The share of their power that antennas at a limit give up, so that those which hardly reach it can grow."""
_HALVINGS = 56
_WIDEST_FACTOR = 1e30
_NOISE = 1e-7


@dataclass(frozen=True, eq=False)
class Programme:
    """The inequalities `matrix` · powers ≤ `room`, with the bounds and the requested power of each antenna."""

    matrix: Floats
    room: Floats
    least_w: Floats
    most_w: Floats
    requested_w: Floats
    weights: Floats
    operators: Floats
    """Shaped (operators, antennas): 1 where the antenna is the operator's."""
    operator_least_w: Floats

    def broken_at(self, powers_w: Floats) -> Mask:
        """Tells for each inequality whether these powers break it."""
        return np.asarray(self.matrix @ powers_w > self.room * highest_complying(1))

    @property
    def start_w(self) -> Floats:
        """Returns the least powers, raised in the requested proportions until each operator has its minimum."""
        powers_w = self.least_w
        for own, least_w in zip(self.operators, self.operator_least_w, strict=True):
            if own @ powers_w < least_w:
                requested_w = own * (self.requested_w if own @ self.requested_w else 1)
                alone = replace(self, matrix=own[None], room=np.array([least_w]), requested_w=requested_w)
                powers_w = np.minimum(np.ceil(alone.scaled(powers_w, self.most_w) - _NOISE), self.most_w)
        return powers_w

    def solve(self, goal: Goal) -> Floats | None:
        """Returns the best powers for the goal, or None if none fit. They are whole watts, unless held at a bound."""
        powers_w = _SOLVERS[goal](self)
        if powers_w is None:
            return None
        least_w = self.least_w if goal is Goal.TOTAL else self.start_w
        for noise in (1e-12, -_NOISE, -100 * _NOISE):
            whole_w = np.clip(np.floor(powers_w * (1 + noise)), least_w, self.most_w)
            if not self.broken_at(whole_w).any():
                return self._topped_up(whole_w)
        return None

    def scaled(self, least_w: Floats, most_w: Floats) -> Floats:
        """Returns the largest multiple of the requested powers that fits. An antenna at a bound stays there."""
        low, high = 1 / _WIDEST_FACTOR, _WIDEST_FACTOR
        for _halving in range(_HALVINGS):
            middle = (low * high) ** 0.5
            fits = not self.broken_at(np.clip(middle * self.requested_w, least_w, most_w)).any()
            low, high = (middle, high) if fits else (low, middle)
        return np.clip(low * self.requested_w, least_w, most_w)

    def _topped_up(self, powers_w: Floats) -> Floats | None:
        """Adds single watts where rounding down has taken an operator below its minimum. None if that fails."""
        for own, least_w in zip(self.operators, self.operator_least_w, strict=True):
            for step in np.diag(own)[own > 0]:
                raised_w = np.minimum(powers_w + step, self.most_w)
                if own @ powers_w < least_w and not self.broken_at(raised_w).any():
                    powers_w = raised_w
        return powers_w if (self.operators @ powers_w >= self.operator_least_w - _NOISE).all() else None


def _scale(programme: Programme) -> Floats:
    return programme.scaled(programme.start_w, programme.most_w)


def _fair(programme: Programme) -> Floats:
    """Shares the power fairly. A second pass hands back what antennas gave up in the first and no other could use."""
    return _filled(programme, _filled(programme, programme.start_w, _YIELDED), 0)


def _filled(programme: Programme, start_w: Floats, yielded: float) -> Floats:
    """Raises all powers in the requested proportions, but stops only the antennas that matter at a place.

    If a flat in the north reaches its limit, the northern sector stops and the southern one keeps growing until it
    meets a limit of its own. An antenna stops if a watt of it counts at least `_MINOR` times the mean at that place.
    Those that stop give up the share `yielded` of their power, which leaves room for the little that the others add
    there.
    """
    least_w, most_w = start_w.copy(), programme.most_w.copy()
    while True:
        powers_w = programme.scaled(least_w, most_w)
        growing = (powers_w < most_w) & (programme.requested_w > 0)
        loads = programme.matrix * powers_w * growing
        full = (programme.matrix @ powers_w >= programme.room * (1 - _NOISE)) & loads.any(axis=1)
        if not full.any():
            return powers_w
        per_watt, load = programme.matrix[full.argmax()], loads[full.argmax()]
        filling = per_watt >= _MINOR * np.average(per_watt, weights=load)
        kept = 1 - yielded if load[~filling].any() else 1
        least_w[filling] = most_w[filling] = np.maximum(kept * powers_w, least_w)[filling]


def _total(programme: Programme) -> Floats | None:
    """Returns the powers with the largest weighted sum, or None if none fit."""
    import highspy

    matrix, least_w = programme.matrix, programme.least_w
    if programme.broken_at(least_w).any():
        return None
    # Each variable is the share of what its antenna could add alone, so that all numbers are near 1.
    left = np.maximum(programme.room - matrix @ least_w, 0)
    alone_w = np.divide(left[:, None], matrix, out=np.full(matrix.shape, np.inf), where=matrix > 0)
    span_w = np.minimum(alone_w.min(axis=0, initial=np.inf), programme.most_w - least_w)
    gains, columns = programme.weights * span_w, np.arange(len(span_w), dtype=np.int32)
    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.addVars(len(columns), np.zeros(len(columns)), np.ones(len(columns)))
    solver.changeColsCost(len(columns), columns, -gains / (gains.max() or 1))
    for row in matrix[left > 0] * span_w / left[left > 0, None]:
        if row.sum() > 1:
            solver.addRow(-np.inf, 1, len(columns), columns, row)
    for own, wanted_w in zip(programme.operators, programme.operator_least_w, strict=True):
        if (lacking_w := wanted_w - own @ least_w) > 0:
            solver.addRow(1, np.inf, len(columns), columns, own * span_w / lacking_w)
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return np.asarray(least_w + span_w * np.clip(solver.getSolution().col_value, 0, 1))


_SOLVERS: dict[Goal, Callable[[Programme], Floats | None]] = {Goal.SCALE: _scale, Goal.FAIR: _fair, Goal.TOTAL: _total}
