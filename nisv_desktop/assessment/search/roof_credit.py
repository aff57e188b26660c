"""Finds the rooms that keep the installation limit only thanks to the attenuation of their roof."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf

import numpy as np

from nisv_desktop.assessment.core.placing import holds
from nisv_desktop.assessment.core.search_results import AreaResult, WorstPoint
from nisv_desktop.assessment.search.explorer import Explorer
from nisv_desktop.assessment.search.sources import Limited
from nisv_desktop.assessment.search.spaces import Space
from nisv_desktop.fields.geometry.shells import Shell, Shells
from nisv_desktop.fields.geometry.solids import roof_level_m
from nisv_desktop.fields.search.branch_and_bound import Precision
from nisv_desktop.model.surroundings import Building
from nisv_desktop.ordinance.comparison import exceeds

_Position = tuple[float, float, float]


def rooms_under_roofs(
    explorer: Explorer, sources: Limited, areas: Sequence[AreaResult], precision: Precision, shown: Sequence[_Position]
) -> Iterator[WorstPoint]:
    """Yields for each such building the point that would be worst without its roof, with the field that it has.

    The sheet lists it as an OMEN, so that the authority sees the credit. A building is left out if one of the OMEN
    in `shown` would be over the limit without the roof, and so shows the credit already.
    """
    space = explorer.surroundings.sensitive(sources.whole_rooms)
    if sources.proven or sources.field.behind(space.shells) is sources.field:
        return
    roofs = {index: shell for index, area in enumerate(areas) if (shell := _deciding_roof(area, sources.limit))}
    bare = {index: replace(shell, roof_db=0) for index, shell in roofs.items()}
    for index, shell in list(bare.items()):
        inside = (position for position in shown if _is_inside(position, areas[index]))
        if any(exceeds(_field(sources, shell, position), sources.limit) for position in inside):
            del bare[index]
    # The first search only decides the limit, which is quick. The second finds the worst point of those over it.
    over: dict[int, WorstPoint] = {}
    for closeness in (replace(precision, tolerance=inf), precision):
        over = _over_limit(explorer, sources, space, bare, closeness) if bare else {}
        bare = {index: bare[index] for index in over}
    for index, point in over.items():
        field = _field(sources, roofs[index], point.position_m)
        yield replace(point, field=field, upper_bound=field)


def _is_inside(position_m: _Position, found: AreaResult) -> bool:
    home, (x_m, y_m, z_m) = found.area, position_m
    return isinstance(home, Building) and holds(home, (x_m, y_m)) and z_m <= roof_level_m(home, x_m, y_m)


def _deciding_roof(area: AreaResult, limit: float) -> Shell | None:
    """Returns the shell of a building that keeps the limit by less than its roof attenuates."""
    point = area.worst
    if point is None or point.shell is None or not point.within_limit:
        return None
    return point.shell if exceeds(point.upper_bound * 10 ** (point.shell.roof_db / 20), limit) else None


def _over_limit(
    explorer: Explorer, sources: Limited, space: Space, shells: dict[int, Shell], precision: Precision
) -> dict[int, WorstPoint]:
    """Returns by the building's index the worst point over the limit, if the buildings had these shells."""
    chosen = space.divided(lambda stay: stay.area if stay.area in shells else None, space.parts)
    behind = Shells([shells.get(stay.area) for stay in space.stays])
    bare = Space(chosen.stays, chosen.cells, behind, chosen.part_of, chosen.parts)
    points = explorer.worst_points(bare, sources.field, sources.limit, precision)
    return {index: point for index, point in enumerate(points) if point and point.over_limit and not point.on_antenna}


def _field(sources: Limited, shell: Shell, position_m: _Position) -> float:
    quantity = sources.field.behind(Shells([shell]))
    return float(quantity.values(np.array([position_m]), np.zeros(1, dtype=np.intp)).item())
