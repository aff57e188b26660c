"""The working behind a result, as the data sheet prints it. For the window, so it needs no PDF library."""

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.core.results import Assessment, PlaceResult
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD, annex_2
from nisv_desktop.report.antennas.forecast_rows import forecast_rows, stated_note
from nisv_desktop.report.core.kind_report import PlaceWorking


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
