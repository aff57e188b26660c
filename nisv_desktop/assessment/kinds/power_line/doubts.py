"""What the data of a power line leave open. All margins are our own."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations
from math import dist

import numpy as np

from nisv_desktop.assessment.conductors.alternatives import Alternative
from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.conductors.readings import SCOPE_IN_DOUBT, TEMPLATE_UNCONFIRMED, reading_of
from nisv_desktop.assessment.conductors.single_conductors import single_wires
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.kinds.power_line.phases import exceedance_as_entered_and_least_ut
from nisv_desktop.assessment.kinds.power_line.route import route_of
from nisv_desktop.assessment.kinds.power_line.states import StrungLine, reference_case
from nisv_desktop.fields.conductors.wires import Case
from nisv_desktop.model.kinds.power_line import Circuit, PowerLine
from nisv_desktop.model.project import Project
from nisv_desktop.model.templates.power_line_templates import TEMPLATES
from nisv_desktop.model.terrain import Terrain
from nisv_desktop.ordinance.clauses import SHEET_DATA, annex_1
from nisv_desktop.ordinance.kinds.power_line import SCOPE_ABOVE_KV, exemption
from nisv_desktop.ordinance.regimes import regime_of, status_of
from nisv_desktop.support.translation import N_

TEMPLATE_FACTOR = 1.25
"""How much higher the field is taken to be for a template's dimensions, and again for its currents."""
LEAST_SAG_SHARE = 0.5
CLEARLY_LESS_SHARE, CLEARLY_LESS_UT = 0.2, 0.05
"""Another phase order is clearly better if it lessens the exceedance by both of these."""
_BUNDLED_WITHIN_M = 0.15
_LOW_VOLTAGE_WITHIN_M = 1.5
_MOST_OMEN = 20

DEPENDS_ON_END = FindingType(
    "limit_depends_on_line_end",
    Severity.WARNING,
    SHEET_DATA,
    N_("If the current of line {installation} runs on beyond its end, the limit is exceeded at: {names}."),
    facts=(N_("The line ends there, in an installation that is assessed on its own."),),
    about_installation_limit=True,
    on_sheet=True,
)
DEPENDS_ON_SAG = FindingType(
    "limit_depends_on_sag",
    Severity.WARNING,
    SHEET_DATA,
    N_("If the wires of line {installation} sag only half as much, the limit is exceeded at: {names}."),
    facts=(N_("The entered sag is that at the reference current."),),
    about_installation_limit=True,
    on_sheet=True,
)
PHASES_NOT_BEST = FindingType(
    "stated_phases_not_best",
    Severity.WARNING,
    annex_1(16, 1),
    N_(
        "The phases of the old line {ids} are stated to be optimised, but another order lessens the sum of the "
        "exceedances from {entered:.2f} to {least:.2f} µT."
    ),
    facts=(N_("A better phase order is technically or operationally impossible."),),
    on_sheet=True,
)


def alternatives(
    lines: Sequence[StrungLine], members: Sequence[PowerLine], terrain: Terrain | None
) -> Iterator[Alternative]:
    """Yields the field of lines that run on where they are said to end, and that of wires with less sag."""

    def case(changed: Sequence[PowerLine]) -> list[Case]:
        strung = [StrungLine(line, route_of(line, terrain), "") for line in changed]
        return [Case([*reference_case(strung).wires, *single_wires(members)])]

    entered = [strung.line for strung in lines]
    flags = [(line.continues_before, line.continues_after) for line in entered]
    pairs = zip(entered, flags, strict=True)
    if ends := [line.towers[end] for line, own in pairs for end in (0, -1) if not own[end]]:
        endless = [line.replace(continues_before=True, continues_after=True) for line in entered]
        yield Alternative(DEPENDS_ON_END, [(tower.x_m, tower.y_m) for tower in ends], case(endless))
    if any(any(line.sags_m) for line in entered):
        yield Alternative(DEPENDS_ON_SAG, [line.sags_m for line in entered], case(list(map(_tightened, entered))))


def line_doubts(line: PowerLine) -> Iterator[Finding]:
    """Reports a template's values that are still in use, and an exemption that the cross-section contradicts."""
    subject = Subject("installation", (line.id,), "circuits")
    if not line.circuits:
        return
    positions, ratings = [circuit.positions_m for circuit in line.circuits], list(map(_rating, line.circuits))
    if template := next((own for own in _template_circuits() if [c.positions_m for c in own] == positions), None):
        invented = [_rating(circuit) for circuit in template if _rating(circuit) in ratings]
        factor = TEMPLATE_FACTOR ** (2 if invented else 1)
        reading = reading_of(line, lambda own: {"circuits": _stronger(own.circuits, factor)})
        yield TEMPLATE_UNCONFIRMED.doubt(subject, (positions, invented), reading, percent=100 * (factor - 1))
    if (clause := exemption(line)) and _looks_in_scope(line):
        basis = positions, [circuit.voltage_kv for circuit in line.circuits], line.technology, line.separate_ducts
        yield SCOPE_IN_DOUBT.doubt(subject, basis, reading_of(line, _in_scope), regroups=True, clause=clause)


def phase_doubts(figures: LowFrequencyFigures, project: Project) -> Iterator[Finding]:
    """Reports an old line that stays over the limit, although another phase order would clearly do better."""
    lines = [member for member in figures.joined.members if isinstance(member, PowerLine)]
    is_stated = any(line.exception_reasons.get("phase_order", "").strip() for line in lines)
    if not is_stated or not figures.omen_over_limit.any():
        return
    status = status_of(
        "power_line", [line.permit_date for line in lines], project.sheet.project_type, project.ordinance
    )
    if regime_of("power_line", status, project.ordinance).retrofit is None:
        return
    worst = np.argsort(-figures.fields * figures.is_protected)[: min(_MOST_OMEN, figures.is_protected.sum())]
    entered_ut, least_ut = exceedance_as_entered_and_least_ut(lines, project.terrain, figures.points_m[worst])
    if entered_ut - least_ut > max(CLEARLY_LESS_SHARE * entered_ut, CLEARLY_LESS_UT):
        basis = [(circuit.positions_m, circuit.phases) for line in lines for circuit in line.circuits]
        subject = Subject("installation", figures.joined.ids, "phases")
        yield PHASES_NOT_BEST.doubt(subject, basis, entered=entered_ut, least=least_ut)


def _tightened(line: PowerLine) -> PowerLine:
    sags_m = [*(LEAST_SAG_SHARE * sag_m for sag_m in line.sags_m), 0]
    towers = (tower.model_copy(update={"sag_m": sag_m}) for tower, sag_m in zip(line.towers, sags_m, strict=True))
    return line.model_copy(update={"towers": tuple(towers)})


@cache
def _template_circuits() -> list[tuple[Circuit, ...]]:
    return [template.applied_to(PowerLine(id="A", kind="power_line")).circuits for template in TEMPLATES]


def _rating(circuit: Circuit) -> tuple[float, float]:
    return circuit.voltage_kv, circuit.reference_current_a


def _stronger(circuits: Sequence[Circuit], factor: float) -> tuple[Circuit, ...]:
    keys = "current_a", "lowered_current_a", "max_current_a"
    return tuple(
        circuit.model_copy(update={key: factor * getattr(circuit, key) for key in keys if getattr(circuit, key)})
        for circuit in circuits
    )


def _looks_in_scope(line: PowerLine) -> bool:
    """Tells whether cables lie apart as in separate ducts, and whether the line is built as for high voltage."""
    spacing_m = max(min(dist(*pair) for pair in combinations(circuit.positions_m, 2)) for circuit in line.circuits)
    in_ducts = not line.is_cable or line.separate_ducts or spacing_m > _BUNDLED_WITHIN_M
    voltages_kv = [circuit.highest_voltage_kv or circuit.voltage_kv for circuit in line.circuits]
    return in_ducts and (max(voltages_kv) > 1.2 * SCOPE_ABOVE_KV or spacing_m > _LOW_VOLTAGE_WITHIN_M)


def _in_scope(line: PowerLine) -> dict[str, object]:
    circuits = (c.model_copy(update={"voltage_kv": max(c.voltage_kv, 1.01 * SCOPE_ABOVE_KV)}) for c in line.circuits)
    return {"separate_ducts": True, "circuits": tuple(circuits)}
