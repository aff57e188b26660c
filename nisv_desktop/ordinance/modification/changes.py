"""Two states of a site, and what a clause says about a change between them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol, TypeVar

from nisv_desktop.model.kinds.installation import InstallationBase
from nisv_desktop.model.project import Edition, Project
from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.support.translation import N_, _

NOISE = 1e-6
"""In metres or degrees. The statute knows no tolerance, so this only absorbs rounding."""


class Answer(StrEnum):
    YES = "yes"
    MAYBE = "maybe"
    """The data cannot tell."""
    NO = "no"

    @classmethod
    def gravest(cls, answers: Iterable["Answer"]) -> "Answer":
        return min(answers, key=list(cls).index, default=cls.NO)

    @property
    def label(self) -> str:
        return _(_LABELS[self])


_LABELS = {Answer.YES: N_("Modification"), Answer.MAYBE: N_("May be a modification"), Answer.NO: N_("No modification")}


@dataclass(frozen=True)
class Change:
    clause: Clause
    answer: Answer
    installation: str
    template: str
    parameters: Mapping[str, object]

    @property
    def message(self) -> str:
        return _(self.template).format(installation=self.installation, **self.parameters)


def change(clause: Clause, answer: Answer, installation: str, template: str, **parameters: object) -> Change:
    return Change(clause, answer, installation, template, parameters)


@dataclass(frozen=True)
class States:
    """The permitted and the planned state. The planned one's edition of the ordinance decides."""

    old: Project
    new: Project

    @property
    def edition(self) -> Edition:
        return self.new.ordinance

    @property
    def origin_shift_m(self) -> tuple[float, float, float]:
        """Where the old origin lies in the new coordinates. What only one state gives is taken to hold for both."""
        ends = (
            (getattr(self.old.site, key), getattr(self.new.site, key)) for key in ("east_m", "north_m", "altitude_m")
        )
        east, north, up = (0 if old is None or new is None else old - new for old, new in ends)
        return east, north, up


class _HasId(Protocol):
    @property
    def id(self) -> str: ...


T = TypeVar("T", bound=_HasId)
InstallationT = TypeVar("InstallationT", bound=InstallationBase)


def paired(old: Sequence[T], new: Sequence[T]) -> tuple[list[tuple[T, T]], list[T], list[T]]:
    """Those in both states, the added and the removed ones. One that was only renamed is in both."""
    left = {each.id: each for each in old}
    pairs = [(left.pop(each.id), each) for each in new if each.id in left]
    known = {each.id for each in old}
    added = []
    for each in (each for each in new if each.id not in known):
        twin = next((other for other in left.values() if _unnamed(other) == _unnamed(each)), None)
        if twin is None:
            added.append(each)
        else:
            pairs.append((left.pop(twin.id), each))
    return pairs, added, list(left.values())


def _unnamed(record: object) -> dict[str, object]:
    return {key: value for key, value in vars(record).items() if key not in ("id", "name")}


def of_kind(project: Project, kind: type[InstallationT]) -> list[InstallationT]:
    return [installation for installation in project.installations if isinstance(installation, kind)]


def new_installations(added: Iterable[InstallationBase], clause: Clause) -> Iterator[Change]:
    template = N_(
        "Installation {installation} is new, and needs a data sheet in any case (Art. 11 para. 1). "
        "It may also extend an existing one."
    )
    return (change(clause, Answer.MAYBE, each.id, template) for each in added)
