"""Zusatzblatt 2: the planned antenna data, and the current ones that Art. 11 para. 2 let. a asks for beside them."""

from collections.abc import Iterator, Sequence

from nisv_desktop.assessment.kinds.mobile.figures import MobileResult
from nisv_desktop.model.kinds.mobile import HOURS_PER_YEAR, Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.report.antennas.antenna_rows import antenna_part, sector_facts
from nisv_desktop.report.antennas.antenna_table import (
    Definition,
    current_antennas,
    current_state,
    datum_facts,
    direction_definitions,
    make_definitions,
    objection_distance,
    owner_rows,
    table,
)
from nisv_desktop.report.core.blocks import Block, Cell, Row, Text, Title, Tone
from nisv_desktop.report.core.cells import NOTHING, entered, facts, text_cell, yes_or_no
from nisv_desktop.report.kinds.mobile.parts import part_blocks
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.support.translation import _


def antenna_data(project: Project, result: MobileResult) -> Iterator[Enclosure]:
    """Yields supplementary sheet 2 for the planned state, and for the permitted state if there is one."""
    current = current_antennas(project, result)
    definitions = list(_definitions(project, [*result.figures.antennas, *(current or ())]))
    title = _("Supplementary sheet 2: Technical data of the transmitting antennas")
    blocks = (Title(title, _("Planned state")), *_planned(project, result, definitions, current))
    yield Enclosure(title, 1, (antenna_part(result, _("Sheet {number}").format(number=2), blocks),))
    title = _("Supplementary sheet 2: Current data, as permitted")
    yield from current_state(project, result, definitions, title, _("Sheet 2 (current)"))


def _planned(
    project: Project, result: MobileResult, definitions: Sequence[Definition], current: Sequence[Antenna] | None
) -> Iterator[Block]:
    yield datum_facts(project.site)
    yield from table(result, result.figures.antennas, definitions, current, _("new"), _legal_rows(result))
    limit = entered(result.limit, 1, result.unit)
    limit_label = _("ILV: installation limit value ({clause})").format(clause=result.figures.limit_clause)
    objection_row = (_("Maximum objection distance = 70/ILV · √ERP90"), objection_distance(result))
    yield facts(*sector_facts(result, result.figures.regulated), (limit_label, limit), objection_row)
    yield from part_blocks(result)
    if result.figures.exemptions:
        note = _("An exempt antenna counts for the exposure limit, but not for installation limit or perimeter.")
        yield Text(note, Tone.NOTE)


def _legal_rows(result: MobileResult) -> Iterator[Row]:
    yield from owner_rows(result)
    if result.figures.exemptions:
        clauses = (text_cell(str(result.figures.exemptions.get(antenna.id, ""))) for antenna in result.figures.antennas)
        yield Row(_("Exempt under"), tuple(clauses))


def _definitions(project: Project, antennas: Sequence[Antenna]) -> Iterator[Definition]:
    """Yields the rows of the antenna table, without those that would say nothing about any of these antennas."""
    yield _("Antenna number"), lambda a: text_cell(a.number)
    yield _("Antenna group"), lambda a: Cell(a.group)
    yield from make_definitions(project, antennas)
    yield _("Adaptive operation"), lambda a: Cell(yes_or_no(a.adaptive))
    yield _("Number of sub-arrays"), lambda a: entered(a.sub_arrays)
    if any(map(_is_adaptive_or_corrected, antennas)):
        yield _("Automatic power limitation"), _limiter
        yield _("ERPmax: maximum transmitting power [W]"), _max_power
        yield _("Correction factor KAA"), _correction_factor
    yield _("ERP: transmitting power [W]"), lambda a: entered(a.erp_w, 2)
    yield from direction_definitions(antennas)
    if any(antenna.hours_per_year != HOURS_PER_YEAR for antenna in antennas):
        yield _("Hours of operation per year"), lambda a: entered(a.hours_per_year)
    if any(antenna.indoor for antenna in antennas):
        yield _("Inside a building, serving it alone"), lambda a: Cell(yes_or_no(a.indoor))


def _is_adaptive_or_corrected(antenna: Antenna) -> bool:
    return antenna.adaptive or antenna.correction_factor < 1


def _max_power(antenna: Antenna) -> Cell:
    return Cell(antenna.max_erp_w, 2) if _is_adaptive_or_corrected(antenna) else Cell(NOTHING)


def _correction_factor(antenna: Antenna) -> Cell:
    return entered(antenna.correction_factor if _is_adaptive_or_corrected(antenna) else None, 2)


def _limiter(antenna: Antenna) -> Cell:
    if antenna.power_limiter is None:
        return Cell(_("not declared") if antenna.correction_factor < 1 else NOTHING)
    return Cell(yes_or_no(antenna.power_limiter))
