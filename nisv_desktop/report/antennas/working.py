"""The working behind a result, as the data sheet prints it. For the window, so it needs no PDF library."""

from collections.abc import Iterable
from dataclasses import dataclass

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.model.location import Location
from nisv_desktop.report.antennas.forecast_rows import forecast_rows
from nisv_desktop.report.core.blocks import Row


@dataclass(frozen=True)
class WorkingRow:
    """A row of the working with its cells as printed text."""

    label: str
    cells: tuple[str, ...]


def working_rows(result: AntennaResult, location: Location) -> list[WorkingRow]:
    """Returns the rows of Zusatzblatt 3a or 4a, with a cell for each antenna that counts at this place."""
    (working,) = result.figures.workings([location])
    return as_text(forecast_rows(result, location, working))


def as_text(rows: Iterable[Row]) -> list[WorkingRow]:
    """Returns the rows with each cell turned into its printed text."""
    return [WorkingRow(row.label, tuple(cell.text for cell in row.cells)) for row in rows]
