"""Whether the change from one state to another is a modification, clause by clause."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from nisv_desktop.model.project import Edition, Project
from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.ordinance.modification import mobile, power_line, radio, railway, stations
from nisv_desktop.ordinance.modification.changes import Answer, Change, States


@dataclass(frozen=True)
class KindRules:
    cases: Callable[[Edition], Mapping[Clause, str]]
    changes: Callable[[States], Iterator[Change]]


RULES: Mapping[str, KindRules] = {
    "power_line": KindRules(power_line.cases, power_line.changes),
    "transformer_station": KindRules(stations.station_cases, stations.station_changes),
    "substation": KindRules(stations.substation_cases, stations.substation_changes),
    "railway": KindRules(railway.cases, railway.changes),
    "mobile": KindRules(mobile.cases, mobile.changes),
    "broadcast": KindRules(radio.broadcast_cases, radio.broadcast_changes),
    "radar": KindRules(radio.radar_cases, radio.radar_changes),
}
"""By kind. Annex 1 no. 4 knows no modification of a house installation."""


@dataclass(frozen=True)
class Case:
    clause: Clause
    wording: str
    """Yet to be translated."""
    changes: tuple[Change, ...]

    @property
    def answer(self) -> Answer:
        return Answer.gravest(change.answer for change in self.changes)


@dataclass(frozen=True)
class Decision:
    states: States
    cases: tuple[Case, ...]
    """All that the edition lists for the kinds in either state."""

    @property
    def answer(self) -> Answer:
        return Answer.gravest(case.answer for case in self.cases)

    @property
    def changes(self) -> list[Change]:
        return [change for case in self.cases for change in case.changes]


def decide(old: Project, new: Project) -> Decision:
    states = States(old, new)
    kinds = {each.kind for each in (*old.installations, *new.installations)}
    cases = []
    for rules in (each for kind, each in RULES.items() if kind in kinds):
        wordings = rules.cases(states.edition)
        found: dict[Clause, list[Change]] = {clause: [] for clause in wordings}
        for change in rules.changes(states):
            found[change.clause].append(change)
        cases += [Case(clause, wording, tuple(found[clause])) for clause, wording in wordings.items()]
    return Decision(states, tuple(cases))
