"""Whether the change from one state to another is a modification, clause by clause."""

from dataclasses import dataclass

from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.ordinance.modification.changes import Answer, Change, States
from nisv_desktop.ordinance.registry import LAWS, law_of


@dataclass(frozen=True)
class Case:
    """One clause that defines a modification, with the changes that fall under it."""

    clause: Clause
    wording: str
    """What the clause says, not yet translated."""
    changes: tuple[Change, ...]

    @property
    def answer(self) -> Answer:
        """The gravest answer among the changes, which is no if there are none."""
        return Answer.gravest(change.answer for change in self.changes)


@dataclass(frozen=True)
class Decision:
    """The comparison of a permitted and a planned state under every clause that defines a modification."""

    states: States
    cases: tuple[Case, ...]
    """All cases that the edition lists for the kinds in either state."""

    @property
    def answer(self) -> Answer:
        """Whether the plan is a modification: the gravest answer among the cases."""
        return Answer.gravest(case.answer for case in self.cases)

    @property
    def changes(self) -> list[Change]:
        """The changes of all cases, in the order of the clauses."""
        return [change for case in self.cases for change in case.changes]


def decide(old: Project, new: Project) -> Decision:
    """Returns whether going from the permitted state `old` to the planned state `new` is a modification, and why."""
    states = States(old, new)
    kinds = {installation.kind for installation in (*old.installations, *new.installations)}
    cases = []
    for law in map(law_of, sorted(kinds, key=list(LAWS).index)):
        wordings = law.cases(states.rules)
        found: dict[Clause, list[Change]] = {clause: [] for clause in wordings}
        for change in law.changes(states):
            found[change.clause].append(change)
        cases += [Case(clause, wording, tuple(found[clause])) for clause, wording in wordings.items()]
    return Decision(states, tuple(cases))
