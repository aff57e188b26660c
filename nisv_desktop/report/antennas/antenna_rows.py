"""The rows that describe antennas, one antenna a column."""

from collections.abc import Callable, Iterable, Sequence

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.core.operators import only_operator_of
from nisv_desktop.assessment.kinds.mobile.grouping import AntennaSet
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.report.core.blocks import COLUMNS_PER_PAGE, Block, Cell, ColumnTable, Part, Row
from nisv_desktop.report.core.cells import NOTHING, entered, span, text_cell
from nisv_desktop.support.translation import _

_COLUMNS_IN_PORTRAIT = 6


def antenna_columns(result: AntennaResult, rows: Iterable[Row]) -> ColumnTable:
    """Returns a table with a column for each antenna, and as many of them a page as its orientation holds."""
    return ColumnTable(tuple(rows), COLUMNS_PER_PAGE if _is_landscape(result) else _COLUMNS_IN_PORTRAIT)


def antenna_part(result: AntennaResult, name: str, blocks: Iterable[Block]) -> Part:
    """Returns a part that holds such tables: portrait as on the filed sheets, unless the project asks otherwise."""
    return Part(name, tuple(blocks), landscape=_is_landscape(result))


def _is_landscape(result: AntennaResult) -> bool:
    return result.figures.transmitters.project.sheet.landscape


def operator_cells(project: Project) -> Callable[[Antenna], Cell]:
    """Returns the maker of an antenna's cell for its operator. The only operator of a site runs all its antennas."""
    only_operator = only_operator_of(project)
    return lambda antenna: text_cell(antenna.operator.strip() or only_operator)


def running_number(result: AntennaResult, antenna_id: str) -> Cell:
    """Returns n, the antenna's column in Zusatzblatt 2 and in every other table, or a dash if it has none."""
    row = result.figures.transmitters.row_of.get(antenna_id)
    return Cell(NOTHING if row is None else row + 1)


def running_numbers(result: AntennaResult, antenna_ids: Iterable[str]) -> str:
    """Returns the running numbers of these antennas as a list such as "1, 4, 7"."""
    return ", ".join(running_number(result, id_).text for id_ in antenna_ids)


def antenna_row(label: str, antennas: Sequence[Antenna], cell: Callable[[Antenna], Cell]) -> Row:
    """Returns a labelled row with the cell that `cell` makes for each antenna."""
    return Row(label, tuple(map(cell, antennas)))


def band(antenna: Antenna) -> Cell:
    """Returns the antenna's frequency or frequency band as a cell, in MHz."""
    return span(antenna.band_mhz, "–")


def azimuth(antenna: Antenna) -> Cell:
    """Returns the antenna's azimuth or permitted range of azimuths as a cell, in degrees."""
    return span(antenna.azimuth_deg)


def numbering_rows(result: AntennaResult, antennas: Sequence[Antenna]) -> list[Row]:
    """Returns the row of running numbers, and one of ids if they differ, since findings cite an antenna by its id."""
    numbers = antenna_row(_("Running number n"), antennas, lambda a: running_number(result, a.id))
    ids = antenna_row(_("Antenna id"), antennas, lambda a: Cell(a.id))
    same = all(number.text == antenna.id for number, antenna in zip(numbers.cells, antennas, strict=True))
    return [numbers] if same else [numbers, ids]


def naming_rows(result: AntennaResult, antennas: Sequence[Antenna]) -> list[Row]:
    """Returns the rows that identify the antennas at the head of a table: numbers, band and operator."""
    number_row = antenna_row(_("Antenna number"), antennas, lambda a: text_cell(a.number))
    band_row = antenna_row(_("Frequency band [MHz]"), antennas, band)
    operator_row = antenna_row(_("Network operator"), antennas, operator_cells(result.figures.transmitters.project))
    return [*numbering_rows(result, antennas), number_row, band_row, operator_row]


def power_row(antennas: Sequence[Antenna]) -> Row:
    """Returns the row with each antenna's ERP as entered."""
    return antenna_row(_("ERP: transmitting power [W]"), antennas, lambda a: entered(a.erp_w, 2))


def sector_facts(result: AntennaResult, antennas: AntennaSet) -> list[tuple[str, Cell]]:
    """Returns the labelled values of the antennas' worst 90° sector and its cumulative ERP."""
    sector = antennas.sector
    numbers = running_numbers(result, sector.antenna_ids)
    wording = _("azimuth {first}° to {last}°, with n = {numbers}")
    directions = wording.format(first=entered(sector.from_deg).text, last=entered(sector.to_deg).text, numbers=numbers)
    sector_row = (_("Worst 90° sector"), text_cell(directions if sector.antenna_ids else ""))
    return [sector_row, (_("ERP90: cumulative ERP in this sector"), Cell(sector.erp_w, 2, "W"))]
