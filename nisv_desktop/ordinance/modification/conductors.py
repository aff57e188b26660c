"""What the four low-frequency kinds share: installations and their parts in both states."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np

from nisv_desktop.model.kinds.low_frequency import Conductor, LowFrequencyInstallation, Point
from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.ordinance.modification.changes import NOISE, Answer, Change, States, change, of_kind, paired
from nisv_desktop.support.translation import N_

InstallationT = TypeVar("InstallationT", bound=LowFrequencyInstallation)

ADDED = N_("Installation {installation}: {id} is added.")
MOVED = N_("Installation {installation}: {id} is moved or extended.")


@dataclass(frozen=True)
class Pair(Generic[InstallationT]):
    """One installation in both states."""

    old: InstallationT
    new: InstallationT
    states: States

    def change(self, clause: Clause, answer: Answer, template: str, **parameters: object) -> Change:
        """Returns a change of this installation under the clause."""
        return change(clause, answer, self.new.id, template, **parameters)

    @cached_property
    def conductors(self) -> tuple[list[tuple[Conductor, Conductor]], list[Conductor], list[Conductor]]:
        """The single conductors that are in both states as pairs, then the added and the removed ones."""
        return paired(self.old.conductors, self.new.conductors)

    def moved(self, old_m: Sequence[Point], new_m: Sequence[Point]) -> bool:
        """Returns whether two paths differ by more than rounding, allowing for a moved origin."""
        return len(old_m) != len(new_m) or bool(np.abs(self.in_new_frame(old_m) - new_m).max(initial=0) > NOISE)

    def in_new_frame(self, old_m: Sequence[Point]) -> np.ndarray:
        """Returns points of the old state in the coordinates of the new one, shaped (points, 3)."""
        return np.asarray(np.reshape(old_m, (-1, 3)) + self.states.origin_shift_m)


def installations(
    states: States, kind: type[InstallationT]
) -> tuple[list[Pair[InstallationT]], list[InstallationT], list[InstallationT]]:
    """Returns a kind's installations that are in both states as pairs, then the added and the removed ones."""
    both, added, removed = paired(of_kind(states.old, kind), of_kind(states.new, kind))
    return [Pair(old, new, states) for old, new in both], added, removed
