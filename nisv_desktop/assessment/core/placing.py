"""The levels that something gets when it is put on the plan, or moved there."""

import numpy as np

from nisv_desktop.assessment.core.grounding import ground_under_m, places_on
from nisv_desktop.model.coordinates import Point, tidy
from nisv_desktop.model.edits.surroundings_edits import shifted
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import STOREY_M, Building, Outline, Plot
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M

ON_THE_OUTLINE_M = 1.0
"""An antenna or a place this near to an outline counts as on or in that building or plot."""
_FIRST_FLOORS = 3
# A point that was snapped to a wall is rounded, and still belongs to the building.
_ON_THE_WALL_M = 0.02


def building_at(project: Project, point_m: Point) -> Building | None:
    """Returns the building at a point of the plan, if any: of several, the one with the highest floor."""
    holding = (building for building in project.buildings if holds(building, point_m))
    return max(holding, key=lambda building: max(building.floors_m), default=None)


def lies_in(place: Location, area: Outline) -> bool:
    """Tells whether a place belongs to a building or plot on the plan."""
    return holds(area, place.position_m[:2], ON_THE_OUTLINE_M)


def searched_area(project: Project, place: Location) -> Building | Plot | None:
    """Returns the building or plot whose search covers an OMEN, if it lies on a sensitive floor or in a plot."""
    # Most buildings of a town lie wholly to the west or east, which is quick to tell.
    west, east = (place.x_m - ON_THE_OUTLINE_M,), (place.x_m + ON_THE_OUTLINE_M, np.inf)
    for building in [one for one in project.buildings if min(one.footprint_m) <= east and max(one.footprint_m) >= west]:
        if lies_in(place, building) and not building.excluded_reason.strip():
            floor = floor_of(place, building)
            if floor is not None and floor not in building.non_sensitive_floors:
                return building
    return next((plot for plot in project.plots if lies_in(place, plot)), None)


def floor_of(place: Location, building: Building) -> int | None:
    """Returns the index of the floor that a place stands on by its height, or None above and below the rooms."""
    below = [(level_m, floor) for floor, level_m in enumerate(building.floors_m) if level_m <= place.z_m]
    return max(below)[1] if below and place.z_m - max(below)[0] < STOREY_M else None


def holds(area: Outline, point_m: Point, margin_m: float = _ON_THE_WALL_M) -> bool:
    """Tells whether a point of the plan lies in a building or plot, or within the margin around it."""
    for values, value in zip(zip(*area.footprint_m, strict=True), point_m, strict=True):
        if not min(values) - margin_m <= value <= max(values) + margin_m:
            return False
    return gap_m(area, point_m) <= margin_m


def gap_m(area: Outline, point_m: Point) -> float:
    """Returns a point's distance from a building or plot on the plan, which is 0 inside."""
    # Imported on first use, as the geometry library would slow every start.
    import shapely

    return shapely.Polygon(area.footprint_m, area.holes_m).distance(shapely.Point(point_m))


def placed(project: Project, place: Location) -> Location:
    """Returns the place 1.5 m above the top floor of the building that it lies in, else above the ground.

    An OKA goes onto an accessible roof. In a building, the place belongs to it and takes its description and use.
    """
    if building := building_at(project, (place.x_m, place.y_m)):
        on_roof = place.kind == "oka" and building.roof_accessible
        z_m = tidy((building.eaves_m if on_roof else max(building.floors_m)) + HEIGHT_ABOVE_FLOOR_M)
        texts = {"description": building.description, "use": building.use}
        return place.replace(z_m=z_m, ground_z_m=building.ground_m, building=building.id, **texts)
    if project.terrain is not None:
        (place,) = places_on(project.terrain, [place])
    return place.replace(z_m=tidy(place.ground_z_m + HEIGHT_ABOVE_FLOOR_M), building="")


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
