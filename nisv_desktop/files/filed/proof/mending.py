"""Finds the misread cells whose true value the rest of the sheet proves."""

from collections.abc import Iterator

from nisv_desktop.files.filed.proof.entries import ENTERED
from nisv_desktop.files.filed.proof.evidence import REPEATED, Check, Evidence
from nisv_desktop.files.filed.proof.figures import Figure
from nisv_desktop.files.filed.proof.readings import by_shape, lookalikes, misprints, neighbours
from nisv_desktop.files.filed.sheet import Address, Key, State


def mend(evidence: Evidence) -> set[Address]:
    """Gives the evidence the readings that the checks call for, and returns the cells that have a new one.

    A text that was no value is read by its shapes, so a check must still confirm it.
    """
    changed: set[Address] = set()
    lacking = [at for at, cell in evidence.cells.items() if cell.value is None and cell.state is not State.READ]
    for at in lacking:
        shape = by_shape(evidence.cells[at].raw, at.key)
        if shape and evidence.checks(at) and at.key is not Key.COMPLIES:
            evidence.read_as(at, shape)
            changed.add(at)
    # One mended cell can clear the way for the next.
    while True:
        before = len(changed)
        for at, reading in (*_restored(evidence, lacking), *_proved(evidence)):
            if at not in changed and any(evidence.fitting(at, [reading], evidence.checks(at))):
                evidence.read_as(at, reading)
                changed.add(at)
        if len(changed) == before:
            return changed


def _restored(evidence: Evidence, lacking: list[Address]) -> Iterator[tuple[Address, Figure]]:
    """Yields the lost entries that the sheet repeats elsewhere, if a second check bears the repetition out."""
    for at in lacking:
        if at in evidence.figures or at.key not in ENTERED:
            continue
        checks = evidence.checks(at)
        if any(evidence.broken(twin) for check in checks if check.rule == REPEATED for twin in check.cells):
            continue
        readings = evidence.twins(at)
        if at.key is Key.BANDS:  # One frequency of a range does not give the range.
            readings = {reading for reading in readings if len(reading.numbers) > 1}
        fitting = list(evidence.fitting(at, readings, checks))
        if len({reading.numbers for reading in fitting}) == 1:
            reading = max(fitting)
            if sum(bool(evidence.outcome(check, at, reading)) for check in checks) > 1:
                yield at, reading


def _proved(evidence: Evidence) -> Iterator[tuple[Address, Figure]]:
    """Yields each cell that alone explains its broken checks, with the one reading that does."""
    suspects = dict.fromkeys(at for check in evidence.broken() for at in check.cells if evidence.is_scanned(at))
    for at in suspects:
        readings = _cures(evidence, at)
        if len({reading.numbers for reading in readings}) != 1:
            continue
        broken = evidence.broken(at)
        partners = {other for check in broken for other in check.cells} - {at}
        if _is_no_fault_of_the_author(evidence, at, max(readings), broken) and not any(
            _is_rival(evidence, partner, broken) for partner in partners
        ):
            yield at, max(readings)


def _is_rival(evidence: Evidence, at: Address, broken: list[Check]) -> bool:
    """Returns whether this cell may be the misread one instead, unless it explains only a part of what is broken."""
    own = evidence.broken(at)
    return not set(own) < set(broken) and evidence.could_explain(at, [check for check in own if check in broken])


def _cures(evidence: Evidence, at: Address) -> list[Figure]:
    """Returns the readings near the cell's that satisfy all its checks."""
    if at.key is Key.COMPLIES:
        return []
    readings = neighbours(evidence.figures[at]) | _misprints(evidence, at)
    # A figure with fewer decimals than its row would fit merely by being vaguer.
    decimals = min((figure.decimals for figure in evidence.beside(at)), default=0)
    readings = {reading for reading in readings if reading.decimals >= decimals}
    return list(evidence.fitting(at, readings, evidence.broken(at) + evidence.kept(at)))


def _misprints(evidence: Evidence, at: Address) -> set[Figure]:
    raw = evidence.cells[at].raw
    shape = by_shape(raw, at.key)
    return misprints(evidence.figures[at], raw) | ({shape} if shape else set())


def _is_no_fault_of_the_author(evidence: Evidence, at: Address, reading: Figure, broken: list[Check]) -> bool:
    """Returns whether the slip is the machine's.

    An author who miscalculates works on with the wrong figure, and so breaks one check only. A misread figure also
    breaks the checks of what follows from it.
    """
    read = evidence.figures[at]
    if reading in _misprints(evidence, at):
        return True
    repeats_an_entry = at.key in ENTERED and broken[0].rule == REPEATED
    return reading in lookalikes(read) and (len(broken) > 1 or repeats_an_entry)
