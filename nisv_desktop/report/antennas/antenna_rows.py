"""The rows that describe antennas, one antenna a column."""

from collections.abc import Callable, Iterable, Sequence

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.kinds.mobile.grouping import AntennaSet
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.report.core.blocks import Cell, Row
from nisv_desktop.report.core.cells import NOTHING, entered, span, text_cell
from nisv_desktop.support.translation import _


def running_number(result: AntennaResult, antenna_id: str) -> Cell:
    """n: the antenna's column in Zusatzblatt 2, and the same in every other table."""
    row = result.transmitters.row_of.get(antenna_id)
    return Cell(NOTHING if row is None else row + 1)


def running_numbers(result: AntennaResult, antenna_ids: Iterable[str]) -> str:
    return ", ".join(running_number(result, id_).text for id_ in antenna_ids)


def antenna_row(label: str, antennas: Sequence[Antenna], cell: Callable[[Antenna], Cell]) -> Row:
    return Row(label, tuple(map(cell, antennas)))


def band(antenna: Antenna) -> Cell:
    return span(antenna.band_mhz, "–")


def azimuth(antenna: Antenna) -> Cell:
    return span(antenna.azimuth_deg)


def numbering_rows(result: AntennaResult, antennas: Sequence[Antenna]) -> list[Row]:
    """Findings cite an antenna by its id, so the id is printed wherever it is not the running number."""
    numbers = antenna_row(_("Running number n"), antennas, lambda each: running_number(result, each.id))
    ids = antenna_row(_("Antenna id"), antennas, lambda each: Cell(each.id))
    same = all(number.text == antenna.id for number, antenna in zip(numbers.cells, antennas, strict=True))
    return [numbers] if same else [numbers, ids]


def naming_rows(result: AntennaResult, antennas: Sequence[Antenna]) -> list[Row]:
    return [
        *numbering_rows(result, antennas),
        antenna_row(_("Antenna number"), antennas, lambda each: text_cell(each.number)),
        antenna_row(_("Frequency band [MHz]"), antennas, band),
        antenna_row(_("Network operator"), antennas, lambda each: text_cell(each.operator)),
    ]


def power_row(antennas: Sequence[Antenna]) -> Row:
    return antenna_row(_("ERP: transmitting power [W]"), antennas, lambda each: entered(each.erp_w, 2))


def sector_facts(result: AntennaResult, antennas: AntennaSet) -> list[tuple[str, Cell]]:
    sector = antennas.sector
    directions = _("azimuth {first}° to {last}°, with n = {numbers}").format(
        first=entered(sector.from_deg).text,
        last=entered(sector.to_deg).text,
        numbers=running_numbers(result, sector.antenna_ids),
    )
    return [
        (_("Worst 90° sector"), text_cell(directions if sector.antenna_ids else "")),
        (_("ERP90: cumulative ERP in this sector"), Cell(sector.erp_w, 2, "W")),
    ]
