"""The annex that lists the worst point of every building and plot, for any kind of installation."""

from collections.abc import Iterator
from math import ceil

from nisv_desktop.assessment.core.area_names import Spot, area_name, area_of, floor_name
from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.assessment.core.search_results import AreaResult, SearchResult, WorstPoint
from nisv_desktop.assessment.search.buildings import UNKNOWN_HEIGHT_M, is_excluded
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building
from nisv_desktop.ordinance.comparison import decimals_to_show
from nisv_desktop.report.core.blocks import Block, Cell, Part, Table, Text, Title, Tone
from nisv_desktop.report.core.cells import NOTHING, against_limit, entered, exposure_percent, facts, joined, text_cell
from nisv_desktop.support.translation import _

_WIDTHS = (9, 3.6, 2, 2, 9.4)
_WIDTHS_ANY_FLOOR = (*_WIDTHS[:4], 2.4, 7)


def search_annex(project: Project, result: InstallationResult, search: SearchResult) -> Part:
    """Returns the landscape part of the sheet that holds the search's results."""
    blocks = (Title(_("Search of the surroundings")), *search_blocks(project, result, search))
    return Part(_("Search"), blocks, landscape=True)


def search_blocks(project: Project, result: InstallationResult, search: SearchResult) -> Iterator[Block]:
    """Yields what was searched, the worst points for the OKA, and the worst point of each building and plot."""
    yield Text(
        _(
            "Searched: every sensitive floor and playground at a height of 1.50 m, and the whole permitted volume of "
            "every vacant plot. For the OKA: the ground, all floors and accessible roofs, outside barriers. "
            "No point of a building or plot exceeds its bound."
        )
    )
    yield facts(*_summary(result, search))
    position, unit = "x / y / z [m]", result.unit
    figures = _("Worst value"), _("Bound")
    if rows := tuple(_oka_rows(project, search, unit)):
        yield Table((_("OKA"), position, *figures, _("Remarks")), rows, _WIDTHS)
    if result.limit is not None and search.areas:
        areas = (*(area for area, _point in search.ranked), *(area for area in search.areas if area.worst is None))
        any_floor = any(building.at_any_height for building in search.buildings)
        headings = (*figures, _("On any floor")) if any_floor else figures
        header = (_("Building or plot"), position, *(f"{heading} [{unit}]" for heading in headings), _("Remarks"))
        area_rows = tuple(_area_row(area, any_floor, search.shielded) for area in areas)
        yield Table(header, area_rows, _WIDTHS_ANY_FLOOR if any_floor else _WIDTHS)
        if any_floor:
            note = _(
                "On any floor: the bound whatever the assumed floors and uses turn out to be, up to the roof, "
                "or up to {height:g} m where the height is unknown."
            )
            yield Text(note.format(height=UNKNOWN_HEIGHT_M), Tone.NOTE)


def _summary(result: InstallationResult, search: SearchResult) -> Iterator[tuple[str, str | Cell]]:
    yield _("Installation limit value"), entered(result.limit, 1, result.unit)
    if result.limit is not None and search.reach_m:
        x_m, y_m = search.centre_m
        radius = _("{radius} m around x = {x:z.1f}, y = {y:z.1f}").format(radius=ceil(search.reach_m), x=x_m, y=y_m)
        yield _("Radius beyond which the limit cannot be reached"), radius
    yield _("Assumptions"), joined((assumption.label for assumption in search.assumptions), "; ")


def _oka_rows(project: Project, search: SearchResult, unit: str) -> Iterator[tuple[Cell, ...]]:
    def place(point: WorstPoint) -> tuple[Cell, Cell]:
        return Cell(str(Spot(area_of(point, project), point.floor))), _position(point)

    if point := search.oka_by_field:
        figures = against_limit(point.field, None, 2, unit), _bound(point.upper_bound, None, 2, unit)
        yield *place(point), *figures, Cell(_("Highest field"))
    if point := search.oka_by_ratio:
        figures = exposure_percent(point.field), _bound(100 * point.upper_bound, 100, 1, "%")
        yield *place(point), *figures, Cell(_("Share of the exposure limit value, all installations of the project"))


def _area_row(found: AreaResult, any_floor: bool, shielded: bool) -> tuple[Cell, ...]:
    cells = [Cell(area_name(found.area)), Cell(NOTHING), Cell(NOTHING), Cell(NOTHING)]
    if point := found.worst:
        floor = floor_name(found.area, point.floor) if isinstance(found.area, Building) else ""
        figures = against_limit(point.field, point.limit, 2), _bound(point.upper_bound, point.limit, 2)
        cells = [Cell(joined((area_name(found.area), floor))), _position(point), *figures]
    if any_floor:
        column = found.at_any_height
        cells.append(_bound(column.upper_bound, column.limit, 2) if column else Cell(NOTHING))
    return *cells, text_cell(joined(_remarks(found, shielded), "; "))


def _remarks(found: AreaResult, shielded: bool) -> Iterator[str]:
    area, point = found.area, found.worst
    if isinstance(area, Building) and is_excluded(area):
        yield _("excluded: {reason}").format(reason=area.excluded_reason)
    elif point is None:
        yield _("holds no OMEN")
    elif not point.within_limit:
        yield _("over the limit") if point.over_limit else _("undecided")
    if found.at_any_height and not found.at_any_height.within_limit and not (point and point.over_limit):
        yield _("could be over the limit")
    if shielded and point and point.shell and (point.shell.roof_db or point.shell.facade_db):
        wording = _("roof {roof:g} dB, facades {facade:g} dB")
        yield wording.format(roof=point.shell.roof_db, facade=point.shell.facade_db)
    yield from (assumption.label for assumption in found.assumptions)


def _position(point: WorstPoint) -> Cell:
    return Cell(" / ".join(f"{value_m:z.1f}" for value_m in point.position_m))


def _bound(value: float, limit: float | None, usual: int, unit: str = "") -> Cell:
    """Returns a cell for an upper bound, rounded up so that it holds as printed."""
    decimals = decimals_to_show(value, limit, usual)
    return Cell(ceil(value * 10**decimals - 1e-9) / 10**decimals, decimals, unit)
