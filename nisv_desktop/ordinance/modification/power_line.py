"""What modifies a power line: Annex 1 no. 12 para. 7 and 8 in the edition of 2023, para. 8 in that of 2012."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from enum import Enum
from itertools import groupby

from nisv_desktop.model.kinds.power_line import Circuit, PowerLine
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.editions import EditionRules
from nisv_desktop.ordinance.kinds.power_line import exemption
from nisv_desktop.ordinance.modification import line_geometry
from nisv_desktop.ordinance.modification.changes import (
    Answer,
    Change,
    States,
    change,
    new_installations,
    of_kind,
    paired,
)
from nisv_desktop.ordinance.modification.conductors import Pair, installations
from nisv_desktop.support.translation import N_

_PARAGRAPH_8 = annex_1(12, 8)
_LETTERS = {
    "a": N_("Phases come nearer to the ground, or are buried less deep"),
    "b": N_("Phases of one frequency move apart"),
    "c": N_("A new line is built close to an existing one"),
    "d": N_("A line close to another one is taken down"),
    "e": N_("The number of permanently operated circuits changes"),
    "f": N_("Circuits are used for another frequency"),
    "g": N_("The reference current changes for good"),
}


class _Event(Enum):
    """A sort of change, with its letter in para. 7 (if any) and whether para. 8 counts it where there is no list."""

    NEARER = "a", False, N_("Line {installation}: ground clearance or depth shrinks, or the ground is another.")
    APART = "b", False, N_("Line {installation}: phases move apart.")
    TECHNOLOGY = "c", True, N_("Line {installation} is strung or laid in another way.")
    SCOPE = "c", True, N_("Line {installation} comes into the scope of Annex 1.")
    CIRCUITS = "e", True, N_("Line {installation}: the number of circuits changes from {old} to {new}.")
    CONDUCTORS = "e", True, N_("Line {installation}: conductors that are given directly are added or removed.")
    FREQUENCY = "f", True, N_("Line {installation}, {id}: the frequency changes from {old:g} to {new:g} Hz.")
    CURRENT = "g", True, N_("Line {installation}, {id}: the reference current changes from {old:g} to {new:g} A.")
    ARRANGEMENT = "", True, N_("Line {installation}: the wires are arranged differently.")
    PHASES = "", True, N_("Line {installation}, {id}: phases or load flow change.")

    def __init__(self, letter: str, in_paragraph_8: bool, template: str) -> None:
        self.letter, self.in_paragraph_8, self.template = letter, in_paragraph_8, template


_Found = tuple[_Event, Answer, Mapping[str, object]]


def cases(edition: EditionRules) -> dict[Clause, str]:
    """Returns the wording of each clause of no. 12 that defines a modification in the edition."""
    if not edition.lists_line_modifications:
        change = N_("The number of circuits, their arrangement, phases or reference operating mode change")
        return {_PARAGRAPH_8: change}
    listed = {annex_1(12, 7, letter): text for letter, text in _LETTERS.items()}
    return {**listed, _PARAGRAPH_8: N_("One of several lines of an old installation is replaced or taken down")}


def changes(states: States) -> Iterator[Change]:
    """Yields the lines that are added or taken down, and the changes to the others that the edition counts."""
    by_letter = states.rules.lists_line_modifications

    def clause(letter: str) -> Clause:
        return annex_1(12, 7, letter) if by_letter else _PARAGRAPH_8

    pairs, added, removed = installations(states, PowerLine)
    yield from new_installations(added, clause("c"))
    if len(of_kind(states.old, PowerLine)) > 1:
        template = N_("Line {installation} is taken down. It may form one installation with another line.")
        for cited in dict.fromkeys((clause("d"), _PARAGRAPH_8)):
            yield from (change(cited, Answer.MAYBE, line.id, template) for line in removed)
    for pair in pairs:
        for event, answer, parameters in (*_of_circuits(pair), *_of_conductors(pair)):
            if answer is not Answer.NO and (event.letter if by_letter else event.in_paragraph_8):
                yield pair.change(clause(event.letter), answer, event.template, **parameters)


def _of_circuits(pair: Pair[PowerLine]) -> Iterator[_Found]:
    old, new = pair.old, pair.new
    if old.technology != new.technology or old.separate_ducts < new.separate_ducts:
        yield _Event.TECHNOLOGY, Answer.MAYBE, {}
    elif exemption(old) and not exemption(new):
        yield _Event.SCOPE, Answer.MAYBE, {}
    if len(old.circuits) != len(new.circuits):
        yield _Event.CIRCUITS, Answer.YES, {"old": len(old.circuits), "new": len(new.circuits)}
    both, added, removed = paired(old.circuits, new.circuits)
    both += zip(removed, added, strict=False)
    for was, now in both:
        currents_a = (was.reference_current_a, now.reference_current_a)
        yield from _electrical(now.id, (was.frequency_hz, now.frequency_hz), currents_a)
        if _phases(was, old) != _phases(now, new):
            yield _Event.PHASES, Answer.YES, {"id": now.id}
    same_frequency = [(was, now) for was, now in both if was.frequency_hz == now.frequency_hz]
    yield from _moves(line_geometry.of_circuits(pair, same_frequency), new)
    if _earth_wires(old) != _earth_wires(new) or any(_bundle(was) != _bundle(now) for was, now in both):
        yield _Event.ARRANGEMENT, Answer.MAYBE, {}


def _of_conductors(pair: Pair[PowerLine]) -> Iterator[_Found]:
    both, added, removed = pair.conductors
    if added or removed:
        yield _Event.CONDUCTORS, Answer.MAYBE, {}
    for was, now in both:
        yield from _electrical(now.id, (was.frequency_hz, now.frequency_hz), (was.current_a, now.current_a))
        if (was.phase_deg - now.phase_deg) % 360:
            yield _Event.PHASES, Answer.YES, {"id": now.id}
    yield from _moves(line_geometry.of_conductors(pair, both), pair.new)


def _electrical(id_: str, frequencies_hz: tuple[float, float], currents_a: tuple[float, float]) -> Iterator[_Found]:
    for event, (old, new) in ((_Event.FREQUENCY, frequencies_hz), (_Event.CURRENT, currents_a)):
        if old != new:
            yield event, Answer.YES, {"id": id_, "old": old, "new": new}


def _moves(geometry: line_geometry.Geometry, line: PowerLine) -> list[_Found]:
    if line.circuits and line.conductors and geometry.changed is not Answer.NO:
        # Circuits and single conductors are compared apart, so the gaps between the two are unknown.
        geometry = replace(geometry, apart=Answer.gravest([geometry.apart, Answer.MAYBE]))
    events = (_Event.ARRANGEMENT, geometry.changed), (_Event.NEARER, geometry.nearer), (_Event.APART, geometry.apart)
    return [(event, answer, {}) for event, answer in events]


def _phases(circuit: Circuit, line: PowerLine) -> tuple[object, ...]:
    """Returns a circuit's phasing in the order of its positions, so that widening a cross-section keeps it."""
    sections = [tower.positions_of(circuit) for tower in line.towers] or [circuit.positions_m]
    orders = (
        [phase for _spot, phase in sorted(zip(section, circuit.phases.split(), strict=True))] for section in sections
    )
    return [order for order, _run in groupby(orders)], circuit.load_flow, circuit.phase_shift_deg % 360


def _bundle(circuit: Circuit) -> tuple[int, float]:
    return circuit.bundle, circuit.bundle_spacing_mm * (circuit.bundle > 1)


def _earth_wires(line: PowerLine) -> list[object]:
    return [
        (wire.position_m, wire.sag_percent, {tower.positions_m.get(wire.id) for tower in line.towers})
        for wire in line.earth_wires
    ]
