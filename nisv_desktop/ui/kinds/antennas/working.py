"""The working at one place, antenna by antenna."""

from nisv_desktop.assessment.antennas.figures import AntennaFigures
from nisv_desktop.assessment.core.results import PlaceResult
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD, annex_2
from nisv_desktop.report.antennas.forecast_rows import STATED_MARK, stated_note
from nisv_desktop.report.antennas.working import working_rows
from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.kind_views import WorkingTable
from nisv_desktop.ui.toolkit.document import Document


def antenna_working(method: str, document: Document, place: PlaceResult) -> WorkingTable | None:
    """Returns the rows of Zusatzblatt 3a or 4a. `method` is the note above them, marked with `N_`."""
    result = document.result_with(AntennaFigures)
    if result is None or not result.figures.antennas:
        return None
    figures = result.figures
    exposure_clause = annex_2(222 if len(figures.sums) == 1 else 22)
    limit = exposure_clause if place.limit is None else figures.limit_clause
    basis = _(method).format(limit=limit, rules=document.project.forecast, method=RECOMMENDED_METHOD)
    numbers, *rows = working_rows(result, place.location)
    if any(STATED_MARK in cell for row in rows for cell in row.cells):
        basis += f" {stated_note()}"
    fields = (f"{source.field:.2f} {result.unit}" for source in figures.workings([place.location])[0])
    return WorkingTable(basis, ["\n".join(lines) for lines in zip(numbers.cells, fields, strict=True)], rows)
