"""The levels that something gets when it is put on the plan, or moved there."""

from collections.abc import Collection
from itertools import compress

import numpy as np

from nisv_desktop.assessment.core.figures import Figures, over_limit
from nisv_desktop.assessment.core.grounding import ground_under_m, places_on
from nisv_desktop.model.coordinates import Point, tidy
from nisv_desktop.model.edits.surroundings_edits import shifted
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import STOREY_M, Building, Outline
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M

ON_THE_OUTLINE_M = 1.0
"""An antenna or a place this near to an outline counts as on or in that building or plot."""
_AS_GOOD_AS = 0.98
_FIRST_FLOORS = 3
# A point that was snapped to a wall is rounded, and still belongs to the building.
_ON_THE_WALL_M = 0.02


def building_at(project: Project, point_m: Point) -> Building | None:
    """Returns the building at a point of the plan, if any: of several, the one with the highest floor."""
    holding = (building for building in project.buildings if _holds(building, point_m))
    return max(holding, key=lambda building: max(building.floors_m), default=None)


def lies_in(place: Location, area: Outline) -> bool:
    """Tells whether a place belongs to a building or plot on the plan."""
    return _holds(area, place.position_m[:2], ON_THE_OUTLINE_M)


def _holds(area: Outline, point_m: Point, margin_m: float = _ON_THE_WALL_M) -> bool:
    for values, value in zip(zip(*area.footprint_m, strict=True), point_m, strict=True):
        if not min(values) - margin_m <= value <= max(values) + margin_m:
            return False
    return gap_m(area, point_m) <= margin_m


def is_listed(field: float, area: Outline, figures: Figures, tolerated: Collection[str] = ()) -> bool:
    """Tells whether an OMEN of this building or plot already breaks the limit with about that field."""
    as_strong = figures.omen_over_limit & over_limit(figures.fields, _AS_GOOD_AS * field)
    return any(place.id not in tolerated and lies_in(place, area) for place in compress(figures.locations, as_strong))


def gap_m(area: Outline, point_m: Point) -> float:
    """Returns a point's distance from a building or plot on the plan, which is 0 inside."""
    # Imported on first use, as the geometry library would slow every start.
    import shapely

    return shapely.Polygon(area.footprint_m, area.holes_m).distance(shapely.Point(point_m))


def placed(project: Project, place: Location) -> Location:
    """Returns the place 1.5 m above the top floor of the building that it lies in, else above the ground.

    An OKA goes onto an accessible roof. In a building, the place takes its description and use.
    """
    if building := building_at(project, (place.x_m, place.y_m)):
        on_roof = place.kind == "oka" and building.roof_accessible
        z_m = tidy((building.eaves_m if on_roof else max(building.floors_m)) + HEIGHT_ABOVE_FLOOR_M)
        return place.replace(z_m=z_m, ground_z_m=building.ground_m, description=building.description, use=building.use)
    if project.terrain is not None:
        (place,) = places_on(project.terrain, [place])
    return place.replace(z_m=tidy(place.ground_z_m + HEIGHT_ABOVE_FLOOR_M))


def new_building(project: Project, outline: Outline) -> Building:
    """Returns a building of three floors on this outline. They count as assumed until the user gives them."""
    ground_m = float(np.nan_to_num(_ground_m(project, outline)))
    floors_m = tuple(tidy(ground_m + floor * STOREY_M) for floor in range(_FIRST_FLOORS))
    return Building.checked({**outline.__dict__, "floors_m": floors_m, "floors_assumed": True})


def moved_area(project: Project, area: Outline, east_m: float, north_m: float) -> Outline:
    """Returns the outline shifted on the plan. A building rises and falls with the terrain."""
    rise_m = _ground_m(project, shifted(area, east_m, north_m)) - _ground_m(project, area)
    return shifted(area, east_m, north_m, float(np.nan_to_num(rise_m)))


def _ground_m(project: Project, outline: Outline) -> float:
    return np.nan if project.terrain is None else float(ground_under_m(project.terrain, [outline])[0, 1])
