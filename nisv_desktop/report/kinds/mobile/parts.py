"""The parts of a declared installation whose groups lie too far apart to be one, each with its own limit."""

from collections.abc import Iterator

from nisv_desktop.assessment.kinds.mobile.figures import MobileResult
from nisv_desktop.assessment.kinds.mobile.grouping import AntennaSet, part_name, united
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.ordinance.kinds.mobile import objection_distance_m
from nisv_desktop.report.antennas.antenna_rows import running_numbers
from nisv_desktop.report.core.blocks import Block, Cell, Table, Text, Tone
from nisv_desktop.report.core.cells import NOTHING, entered, text_cell
from nisv_desktop.support.translation import _


def part_blocks(result: MobileResult) -> Iterator[Block]:
    """Yields each part's antennas, limit and objection distance, or nothing for an installation that is one."""
    if not (parts := _parts(result)):
        return
    wording = _(
        "The groups are too far apart to be one installation ({clause}). The whole is assessed as declared, and each "
        "part is also held against its own limit."
    )
    yield Text(wording.format(clause=annex_1(62, 3)))
    header = (_("Part"), _("Running number n"), "ERP90", _("Installation limit value"), _("Maximum objection distance"))
    rows = tuple(
        (
            Cell(name),
            text_cell(running_numbers(result, (antenna.id for antenna in part.antennas))),
            Cell(part.sector.erp_w, 2, "W"),
            entered(part.bands.limit_v_per_m if part.bands else None, 1, result.unit),
            _objection_distance(part),
        )
        for name, part in parts.items()
    )
    yield Table(header, rows, (1.4, 2.6, 1.6, 2.2, 2.6))


def objection_rows(result: MobileResult) -> Iterator[tuple[str, Cell]]:
    """Yields each part's objection distance, which can be greater than that of the whole if its limit is lower."""
    for name, part in _parts(result).items():
        yield _("Maximum objection distance of part {name}").format(name=name), _objection_distance(part)


def _parts(result: MobileResult) -> dict[str, AntennaSet]:
    parts = result.figures.parts
    return {part_name(part): united(part) for part in parts} if len(parts) > 1 else {}


def _objection_distance(part: AntennaSet) -> Cell:
    if part.bands is None:
        return Cell(NOTHING)
    return Cell(objection_distance_m(part.bands.limit_v_per_m, part.sector.erp_w), 2, "m", tone=Tone.STRONG)
