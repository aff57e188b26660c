"""Two states of a site, and what a clause says about a change between them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol, TypeVar

from nisv_desktop.model.kinds.installation import InstallationBase
from nisv_desktop.model.project import Edition, Project
from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.ordinance.editions import EDITIONS, EditionRules
from nisv_desktop.support.translation import N_, _

NOISE = 1e-6
"""The largest difference in metres or degrees that is mere rounding. The statute knows no tolerance."""


class Answer(StrEnum):
    """The answer to whether a change is a modification, from the gravest to the mildest."""

    YES = "yes"
    MAYBE = "maybe"
    """The data cannot tell."""
    NO = "no"

    @classmethod
    def gravest(cls, answers: Iterable["Answer"]) -> "Answer":
        """Returns yes if any answer is yes, else maybe if any is maybe, else no."""
        return min(answers, key=list(cls).index, default=cls.NO)

    @property
    def label(self) -> str:
        """The answer in words, in the current language."""
        return _(_LABELS[self])


_LABELS = {Answer.YES: N_("Modification"), Answer.MAYBE: N_("May be a modification"), Answer.NO: N_("No modification")}


@dataclass(frozen=True)
class Change:
    """One difference between two states, with its clause and whether it is a modification."""

    clause: Clause
    answer: Answer
    installation: str
    template: str
    parameters: Mapping[str, object]

    @property
    def message(self) -> str:
        """The sentence that describes the change, in the current language."""
        return _(self.template).format(installation=self.installation, **self.parameters)


def change(clause: Clause, answer: Answer, installation: str, template: str, **parameters: object) -> Change:
    """Returns a `Change` whose message is `template` filled with the keyword arguments."""
    return Change(clause, answer, installation, template, parameters)


@dataclass(frozen=True)
class States:
    """The permitted and the planned state. The planned one's edition of the ordinance decides."""

    old: Project
    new: Project

    @property
    def edition(self) -> Edition:
        """The name of the edition that decides."""
        return self.new.ordinance

    @property
    def rules(self) -> EditionRules:
        """The rules of the edition that decides."""
        return EDITIONS[self.edition]

    @property
    def origin_shift_m(self) -> tuple[float, float, float]:
        """Where the old origin lies in the new coordinates. What only one state gives is taken to hold for both."""
        keys = ("east_m", "north_m", "altitude_m")
        ends = ((getattr(self.old.site, key), getattr(self.new.site, key)) for key in keys)
        east, north, up = (0 if old is None or new is None else old - new for old, new in ends)
        return east, north, up


class _HasId(Protocol):
    @property
    def id(self) -> str: ...


T = TypeVar("T", bound=_HasId)
InstallationT = TypeVar("InstallationT", bound=InstallationBase)


def paired(old: Sequence[T], new: Sequence[T]) -> tuple[list[tuple[T, T]], list[T], list[T]]:
    """Returns the records that are in both states as pairs, then the added and the removed ones.

    One that was only renamed is in both.
    """
    left = {record.id: record for record in old}
    unmatched = [record for record in new if record.id not in left]
    pairs = [(left.pop(record.id), record) for record in new if record.id in left]
    added = []
    for record in unmatched:
        twin = next((other for other in left.values() if _unnamed(other) == _unnamed(record)), None)
        if twin is None:
            added.append(record)
        else:
            pairs.append((left.pop(twin.id), record))
    return pairs, added, list(left.values())


def _unnamed(record: object) -> dict[str, object]:
    return {key: value for key, value in vars(record).items() if key not in ("id", "name")}


def of_kind(project: Project, kind: type[InstallationT]) -> list[InstallationT]:
    """Returns the project's installations of one class."""
    return [installation for installation in project.installations if isinstance(installation, kind)]


def new_installations(added: Iterable[InstallationBase], clause: Clause) -> Iterator[Change]:
    """Returns a possible modification for each added installation, as it may extend an existing one."""
    template = N_(
        "Installation {installation} is new, and needs a data sheet in any case (Art. 11 para. 1). "
        "It may also extend an existing one."
    )
    return (change(clause, Answer.MAYBE, installation.id, template) for installation in added)
