"""The working behind a result, as the data sheet prints it. For the window, so it needs no PDF library."""

from collections.abc import Iterable
from dataclasses import dataclass

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.core.results import Assessment, PlaceResult
from nisv_desktop.model.location import Location
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD, annex_2
from nisv_desktop.report.antennas.forecast_rows import forecast_rows, stated_note
from nisv_desktop.report.core.blocks import Row
from nisv_desktop.report.core.kind_report import PlaceWorking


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


def antenna_working(
    assessment: Assessment, result: AntennaResult, place: PlaceResult, basis: str
) -> PlaceWorking | None:
    """Returns the forecast at one place with a column for each antenna that counts there, or None without antennas.

    `basis` is a translated template, which may use `{limit}`, `{rules}` and `{method}`.
    """
    figures = result.figures
    if not figures.antennas:
        return None
    (working,) = figures.workings([place.location])
    numbers, *rows = forecast_rows(result, place.location, working)
    headings = [f"{n.text}\n{term.field:.2f} {result.unit}" for n, term in zip(numbers.cells, working, strict=True)]
    limit = annex_2(222 if len(figures.sums) == 1 else 22) if place.limit is None else figures.limit_clause
    basis = basis.format(limit=limit, rules=assessment.project.forecast, method=RECOMMENDED_METHOD)
    return PlaceWorking(f"{basis} {stated_note()}" if any(term.stated for term in working) else basis, headings, rows)
