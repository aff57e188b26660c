"""What the search found, in words. While it runs there is nothing to tell."""

from math import ceil

from nisv_desktop.assessment.core.results import InstallationResult, PlaceStatus
from nisv_desktop.assessment.core.search_results import AreaResult, SearchResult, WorstPoint
from nisv_desktop.assessment.core.standing import NOT_INCREASED_IN_AREAS
from nisv_desktop.model.surroundings import Building
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.theme import colours


def current_search(document: Document) -> SearchResult | None:
    """Returns the search result of the current installation, or None if it has none yet."""
    return document.result.search if document.result else None


def area_result(document: Document, area_id: str) -> AreaResult | None:
    """Returns what the current installation's search found in a building or plot, or None."""
    search = current_search(document)
    return search.by_id.get(area_id) if search else None


def bound_text(point: WorstPoint) -> str:
    """Returns a point's upper bound with three decimals, rounded up as a bound must be."""
    return f"{ceil(point.upper_bound * 1000) / 1000:.3f}"


def field_text(point: WorstPoint) -> str:
    """Returns a point's field without the unit or, where that is only a bound, "at most" and the bound rounded up."""
    if point.is_bound:
        return _("at most {field}").format(field=f"{ceil(point.upper_bound * 100) / 100:.2f}")
    return shown(point.field, point.limit)


def point_status(point: WorstPoint, result: InstallationResult) -> PlaceStatus:
    """Returns how the worst point of a building or plot stands, in the terms of a place."""
    if point.within_limit:
        return PlaceStatus.WITHIN
    not_increased = (finding for finding in result.findings if finding.type is NOT_INCREASED_IN_AREAS)
    if result.standing.is_retrofitted or any(point.area_id in finding.subject.ids for finding in not_increased):
        return PlaceStatus.TOLERATED
    return PlaceStatus.OVER if point.over_limit else PlaceStatus.UNDECIDED


def status(found: AreaResult, result: InstallationResult) -> tuple[str, str]:
    """Returns the text and the colour of a searched area's status, such as "to verify"."""
    scheme, area, worst = colours(), found.area, found.worst
    match point_status(worst, result) if worst else None:
        case PlaceStatus.OVER:
            return _("over the limit ✗"), scheme.bad
        case PlaceStatus.TOLERATED:
            return _("tolerated (✗)"), scheme.caution
        case PlaceStatus.UNDECIDED:
            return _("undecided"), scheme.caution
    if isinstance(area, Building):
        if area.excluded_reason:
            return _("excluded"), scheme.muted
        if found.at_any_height is not None and not found.at_any_height.within_limit:
            return _("could be over"), scheme.caution
        if area.floors_assumed or area.use_assumed:
            return _("to verify"), scheme.caution
    return (_("no OMEN"), scheme.muted) if worst is None else (_("within ✓"), scheme.good)


def worst_text(document: Document, area_id: str) -> str:
    """Returns lines that give an area's status and worst points. They are empty if it was not searched."""
    if document.assessment.pending:
        return _("Searching…")
    found, result = area_result(document, area_id), document.result
    if found is None or result is None:
        return ""
    lines = [_("Status: {status}").format(status=status(found, result)[0])]
    if (worst := found.worst) is not None and worst.is_bound:
        text = _("The field is {field} {unit}. That is only a bound, and no place is proven to receive it.")
        lines.append(text.format(field=field_text(worst), unit=result.unit))
    elif worst is not None:
        text = _("Worst point: {field} {unit} at x {x:z.1f}, y {y:z.1f}, z {z:z.1f} m. None exceeds {bound} {unit}.")
        field, bound = shown(worst.field, worst.limit), bound_text(worst)
        lines.append(text.format(field=field, unit=result.unit, x=worst.x_m, y=worst.y_m, z=worst.z_m, bound=bound))
    if (possible := found.at_any_height) is not None:
        text = _("With other floors: up to {field} {unit}, at z {z:.1f} m.")
        lines.append(text.format(field=shown(possible.field, possible.limit), unit=result.unit, z=possible.z_m))
    return "\n".join(lines)
