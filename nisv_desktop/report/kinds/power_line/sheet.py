"""What a power line adds to the data sheet of the low-frequency kinds."""

from collections.abc import Iterator
from functools import partial

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.assessment.kinds.power_line.description import LineDetails, details_of
from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.report.conductors.content import low_frequency_sheet
from nisv_desktop.report.conductors.corridors import objection_rule
from nisv_desktop.report.conductors.hooks import Additions, SheetKind
from nisv_desktop.report.core.blocks import Block, Cell, Table, Text, Tone
from nisv_desktop.report.core.cells import entered
from nisv_desktop.report.kinds.power_line.data import line_data
from nisv_desktop.report.kinds.power_line.drawn import drawn_line
from nisv_desktop.report.kinds.power_line.labels import LOAD_FLOWS
from nisv_desktop.report.kinds.power_line.phase_drawing import phase_pictures
from nisv_desktop.report.kinds.power_line.phases import comparison, effort_text, goal_text, outcome_text
from nisv_desktop.report.kinds.power_line.plan import towers_and_corridors
from nisv_desktop.report.sheet.sections import Section
from nisv_desktop.studies.phase_study import phase_study
from nisv_desktop.support.translation import N_, _


def _additions(assessment: Assessment, result: LowFrequencyResult) -> Additions:
    details = details_of(result.figures)
    if details is None or not details.lines:
        return Additions()
    sections = [Section(_("Circuits in the reference operating mode"), (_circuits(details),))]
    if study := phase_study(result, assessment.project):
        goal_note = Text(f"{goal_text(study)} {effort_text(study)}", Tone.NOTE)
        entered_note = Text(_("Every other figure of this sheet is for the entered arrangement."), Tone.NOTE)
        blocks: tuple[Block, ...] = (
            Text(outcome_text(study), Tone.STRONG),
            comparison(study),
            *phase_pictures(study),
            goal_note,
            entered_note,
        )
        sections.append(Section(_("Phase optimisation"), blocks))
    return Additions(basis=list(_basis(result)), sections=sections, routes=list(map(drawn_line, details.lines)))


def _basis(result: LowFrequencyResult) -> Iterator[tuple[str, str]]:
    method = _(
        "Wires hang as parabolas at their largest sag. Currents in earth wires and sheaths follow from Carson's "
        "equations. The exposure limit is checked with the highest currents and voltages, with either load flow, "
        "and with each overhead circuit dead in turn."
    )
    yield _("Model of the line"), method
    lines = [member for member in result.figures.joined.members if isinstance(member, PowerLine)]
    if result.figures.objection_distance_m is not None:
        factor, least_m = max(line.objection_factor for line in lines), max(line.least_objection_m for line in lines)
        yield objection_rule(factor, least_m)


def _circuits(details: LineDetails) -> Table:
    rows = tuple(
        (
            Cell(strung.prefix + circuit.id),
            entered(circuit.voltage_kv),
            entered(circuit.frequency_hz),
            entered(circuit.reference_current_a),
            Cell(_(LOAD_FLOWS[circuit.load_flow])),
            Cell(circuit.phases),
        )
        for strung in details.lines
        for circuit in strung.line.circuits
    )
    header = (
        _("Circuit"),
        _("Nominal voltage [kV]"),
        _("Frequency [Hz]"),
        _("Reference current [A]"),
        _("Load flow"),
        _("Phases"),
    )
    return Table(header, rows, (1, 1.2, 1.1, 1.2, 1.6, 1.1))


_KIND = SheetKind(
    N_("Site data sheet for power lines"),
    N_("All circuits at their reference currents, in the most frequent combination of load-flow directions"),
    line_data,
    _additions,
    towers_and_corridors,
)
power_line_sheet = partial(low_frequency_sheet, _KIND)
"""Returns a power line's data sheet."""
