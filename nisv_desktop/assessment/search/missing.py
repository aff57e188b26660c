"""Which of the points that the search has found the list of places lacks (Art. 11 para. 2 let. c)."""

from collections.abc import Iterable
from itertools import takewhile

from nisv_desktop.assessment.core.placing import floor_of, lies_in
from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.assessment.core.search_results import SearchResult, WorstPoint
from nisv_desktop.model.surroundings import Building
from nisv_desktop.ordinance.comparison import exceeds

STANDS_FOR_FROM = 0.99
"""A listed place with this share of the worst value of its building, floor or plot stands for that space."""
_WORST_OMEN = 3


def missing_omen(result: InstallationResult, search: SearchResult, exceeding: Iterable[WorstPoint]) -> list[WorstPoint]:
    """Returns the points among the three worst OMEN, and those over the limit, that no listed place stands for."""
    listed = [place for place in result.ranked("omen") if place.limit is not None]

    def is_missing(point: WorstPoint, same_floor: bool) -> bool:
        area = search.by_id[point.area_id].area
        for place in takewhile(lambda place: place.field >= STANDS_FOR_FROM * point.field, listed):
            is_as_grave = not point.over_limit or exceeds(place.field, point.limit or 0)
            elsewhere = same_floor and isinstance(area, Building) and floor_of(place.location, area) != point.floor
            if is_as_grave and not elsewhere and lies_in(place.location, area):
                return False
        return True

    missing = {point.position_m: point for point in exceeding if is_missing(point, same_floor=True)}
    covered = {point.area_id for point in missing.values()}
    fields = [place.field for place in listed] + [point.field for point in missing.values()]
    for area, point in search.ranked:
        if point.is_bound or sum(field >= point.field for field in fields) >= _WORST_OMEN:
            break
        if area.id not in covered and is_missing(point, same_floor=False):
            missing[point.position_m] = point
            fields.append(point.field)
    return sorted(missing.values(), key=lambda point: -point.field)


def lacks_oka(point: WorstPoint, listed_values: Iterable[float]) -> bool:
    """Tells whether no OKA with one of these fields or ratios stands for the worst accessible point."""
    highest = max(listed_values, default=-1)
    hides_exceedance = point.over_limit and not exceeds(highest, point.limit or 0)
    return not point.is_bound and (highest < STANDS_FOR_FROM * point.field or hides_exceedance)
