"""What the low-frequency kinds share in finding out which installations count as one."""

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import TypeVar

from nisv_desktop.assessment.core.findings import FindingType, Severity
from nisv_desktop.model.kinds.installation import InstallationBase
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.support.translation import N_

T = TypeVar("T")

MAY_BE_ONE = FindingType(
    "installations_may_be_one",
    Severity.WARNING,
    annex_1(22, 1),
    N_("Installation {installation} may form one with those nearby. Together they exceed the limit at: {names}."),
    facts=(N_("They are separate installations, which share no room, yard, contact line or return circuit."),),
    about_installation_limit=True,
    on_sheet=True,
)


def chained(things: Sequence[T], are_linked: Callable[[T, T], bool]) -> list[list[T]]:
    """Returns the things in sets that a chain of links holds together, all in their given order."""
    label = list(range(len(things)))
    for (first, one), (second, other) in combinations(enumerate(things), 2):
        if label[first] != label[second] and are_linked(one, other):
            label = [label[first] if old == label[second] else old for old in label]
    return [[thing for thing, own in zip(things, label, strict=True) if own == key] for key in dict.fromkeys(label)]


def prefix_of(member: InstallationBase, members: Sequence[InstallationBase]) -> str:
    """Returns what tells a member's parts from those of the others, which is nothing if it stands alone."""
    return f"{member.id}: " if len(members) > 1 else ""
