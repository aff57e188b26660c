"""Zusatzblatt 1: the antenna groups and their perimeters."""

from collections.abc import Iterator

from nisv_desktop.assessment.kinds.mobile.figures import MobileResult
from nisv_desktop.assessment.kinds.mobile.grouping import AntennaSet, Group, united
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.report.antennas.antenna_rows import (
    antenna_columns,
    antenna_part,
    antenna_row,
    azimuth,
    naming_rows,
    power_row,
    sector_facts,
)
from nisv_desktop.report.core.blocks import Block, Cell, Heading, Text, Title, Tone
from nisv_desktop.report.core.cells import entered, facts, joined, yes_or_no
from nisv_desktop.report.kinds.mobile.parts import part_blocks
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.support.translation import _


def perimeters(result: MobileResult) -> Enclosure:
    """Returns supplementary sheet 1, with the working of each antenna group's perimeter."""
    title = _("Supplementary sheet 1: Determining the perimeter")
    blocks = (Title(title, str(annex_1(62, 4))), *_groups(result), *part_blocks(result))
    return Enclosure(title, 1, (antenna_part(result, _("Sheet {number}").format(number=1), blocks),))


def _groups(result: MobileResult) -> Iterator[Block]:
    def name(group: Group) -> str:
        return group.name if len(result.joined.members) > 1 else group.id

    if not result.figures.groups:
        yield Text(_("The installation has no antennas."))
    for group in result.figures.groups:
        yield Heading(_("Antenna group {group}").format(group=name(group)))
        if group.antennas:
            yield facts((_("Description"), group.description), (_("Number of masts"), Cell(group.mast_count)))
            yield from _perimeter(result, group)
        else:
            yield Text(_("All antennas of this group are exempt, so it has no perimeter."))
    for groups in result.figures.on_one_mast:
        heading = _("Groups {groups} together, as one group under {clause}")
        yield Heading(heading.format(groups=joined(map(name, groups)), clause=annex_1(62, 1)))
        yield from _perimeter(result, united(groups))


def _perimeter(result: MobileResult, group: AntennaSet) -> Iterator[Block]:
    antennas, inside = group.antennas, group.sector.antenna_ids
    direction_row = antenna_row(_("Main direction: azimuth [° from north]"), antennas, azimuth)
    sector_row = antenna_row(_("Counts in the worst 90° sector"), antennas, lambda a: Cell(yes_or_no(a.id in inside)))
    yield antenna_columns(result, (*naming_rows(result, antennas), power_row(antennas), direction_row, sector_row))
    factor_row = (_("F: frequency factor"), entered(group.bands.frequency_factor if group.bands else None, 2))
    radius_row = (_("Radius of the perimeter r = F · √ERP90"), Cell(group.perimeter_m, 2, "m", tone=Tone.STRONG))
    yield facts(*sector_facts(result, group), factor_row, radius_row)
