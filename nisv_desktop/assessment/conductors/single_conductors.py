"""Adds the conductors that are given directly to what a kind describes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from nisv_desktop.assessment.conductors.description import Description
from nisv_desktop.assessment.conductors.joining import prefix_of
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.fields.conductors.wires import Case, Wire, phasor
from nisv_desktop.model.kinds.low_frequency import Conductor, LowFrequencyInstallation
from nisv_desktop.ordinance.clauses import SHEET_DATA, article
from nisv_desktop.support.translation import N_

NO_HIGHEST_CURRENT = FindingType(
    "highest_current_missing",
    Severity.ERROR,
    article(14, 4),
    N_("Installation {ids}: the exposure limit cannot be checked without the highest current of: {conductors}."),
)
NO_VOLTAGE = FindingType(
    "voltage_missing",
    Severity.ERROR,
    article(14, 4),
    N_("Installation {ids}: the electric field cannot be checked without voltage and diameter of: {conductors}."),
    remedy=N_("Enter 0 V for a screened cable."),
)
OTHER_FREQUENCY = FindingType(
    "conductor_frequency_differs",
    Severity.WARNING,
    SHEET_DATA,
    N_("Installation {ids}: no other part has the frequency of: {conductors}."),
    remedy=N_("Check it, as fields of different frequencies can add up to less."),
    on_sheet=True,
)


def with_conductors(description: Description, members: Sequence[LowFrequencyInstallation]) -> Description:
    """Returns the description with the members' single conductors in every case, and the findings about them."""
    named = _named(members)
    highest = [_wire(name, conductor, conductor.max_current_a or conductor.current_a) for name, conductor in named]
    frequencies_hz = {wire.frequency_hz for case in description.reference for wire in case.wires}
    return replace(
        description,
        reference=_extended(description.reference, single_wires(members)),
        highest=_extended(description.highest or description.reference, highest),
        findings=[
            *description.findings,
            *(finding for member in members for finding in _doubts(member, frequencies_hz)),
        ],
    )


def single_wires(members: Sequence[LowFrequencyInstallation], load: float = 1) -> list[Wire]:
    """Returns the members' single conductors with so many times their reference currents."""
    return [_wire(name, conductor, load * conductor.current_a) for name, conductor in _named(members)]


def _named(members: Sequence[LowFrequencyInstallation]) -> list[tuple[str, Conductor]]:
    return [(prefix_of(member, members) + wire.id, wire) for member in members for wire in member.conductors]


def _extended(cases: Sequence[Case], wires: Sequence[Wire]) -> list[Case]:
    return [replace(case, wires=(*case.wires, *wires)) for case in cases or [Case()]]


def _wire(name: str, conductor: Conductor, current_a: float) -> Wire:
    path_m, angle_deg = np.array(conductor.path_m, dtype=float), conductor.phase_deg
    wire = Wire(name, conductor.group or name, path_m, phasor(current_a, angle_deg), conductor.frequency_hz)
    if conductor.diameter_m is None:
        return wire
    voltage_v = None if conductor.voltage_v is None else phasor(conductor.voltage_v, angle_deg)
    return replace(wire, voltage_v=voltage_v, diameter_m=conductor.diameter_m)


def _doubts(member: LowFrequencyInstallation, frequencies_hz: set[float]) -> Iterator[Finding]:
    subject, conductors = Subject("installation", (member.id,), "conductors"), member.conductors
    if ids := [conductor.id for conductor in conductors if conductor.max_current_a is None]:
        yield NO_HIGHEST_CURRENT(subject, conductors=", ".join(ids))
    if ids := [
        conductor.id
        for conductor in conductors
        if conductor.voltage_v is None or (conductor.voltage_v and not conductor.diameter_m)
    ]:
        yield NO_VOLTAGE(subject, conductors=", ".join(ids))
    ids = [conductor.id for conductor in conductors if conductor.frequency_hz not in frequencies_hz]
    if frequencies_hz and ids:
        yield OTHER_FREQUENCY(subject, conductors=", ".join(ids))
