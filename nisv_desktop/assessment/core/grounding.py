"""Puts buildings and places on the terrain."""

from collections.abc import Sequence

import numpy as np

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.geometry.ground import ground_m
from nisv_desktop.model.coordinates import tidy
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building, Outline
from nisv_desktop.model.terrain import Terrain
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M

LEVEL_KEYS = ("floors_m", "ground_z_m", "roof_z_m", "ridge")
# 3D models carry their walls some 3 m into the ground.
_SUNK_M = 4
_DRAWN_SUNK_M = 0.5
_FLOATING_M = 2
_LOW_BY_M = 0.05


def on_terrain(project: Project) -> Project:
    """Gives every building and place that the terrain covers its ground level. A place keeps its z."""
    if project.terrain is None:
        return project
    levels = ground_under_m(project.terrain, project.buildings)[:, 1].tolist()
    buildings = tuple(map(_building_on, project.buildings, levels))
    locations = places_on(project.terrain, project.locations)
    if buildings == project.buildings and locations == project.locations:
        return project
    return project.replace(buildings=buildings, locations=locations)


def places_on(terrain: Terrain, places: Sequence[Location]) -> tuple[Location, ...]:
    """Returns the places with the terrain's level as their ground, where it has data. They keep their z."""
    x_m, y_m = np.array([(place.x_m, place.y_m) for place in places], dtype=float).reshape(-1, 2).T
    levels = ground_m(terrain, x_m, y_m).round(2).tolist()
    return tuple(
        place if np.isnan(level) or level == place.ground_z_m else place.replace(ground_z_m=level)
        for place, level in zip(places, levels, strict=True)
    )


def ground_under_m(terrain: Terrain, outlines: Sequence[Outline]) -> Floats:
    """Returns the lowest, mean and highest level at each outline's corners, shaped (outlines, 3).

    They are NaN without data.
    """
    if not outlines:
        return np.empty((0, 3))
    x_m, y_m = np.array([corner for outline in outlines for corner in outline.footprint_m], dtype=float).T
    starts = np.cumsum([0, *(len(outline.footprint_m) for outline in outlines[:-1])])
    levels = ground_m(terrain, x_m, y_m)
    with np.errstate(invalid="ignore"):
        mean = np.add.reduceat(np.nan_to_num(levels), starts) / np.add.reduceat(np.isfinite(levels) * 1.0, starts)
    return np.column_stack([np.fmin.reduceat(levels, starts), mean, np.fmax.reduceat(levels, starts)]).round(2)


def follows_terrain(building: Building) -> bool:
    """Tells whether a building's levels count from the ground, so that they move with it.

    An import states `ground_z_m` only where the data give altitudes. Levels that the user has entered never move,
    unless the imported building still stands at Höhenkote 0: counting its floors says nothing about its ground.
    """
    if any(key in building.corrected for key in LEVEL_KEYS):
        return building.ground_z_m is None and building.ground_m == 0
    return building.ground_z_m is None if building.source else building.floors_assumed


def raised(building: Building, by_m: float) -> Building:
    """Returns the building with its floors, ground, roof and ridge that much higher."""
    ground, roof, ridge = building.ground_z_m, building.roof_z_m, building.ridge
    return building.replace(
        floors_m=tuple(tidy(floor + by_m) for floor in building.floors_m),
        ground_z_m=None if ground is None else tidy(ground + by_m),
        roof_z_m=None if roof is None else tidy(roof + by_m),
        ridge=ridge and ridge.replace(z_m=tidy(ridge.z_m + by_m)),
    )


def low_places(project: Project) -> list[Location]:
    """Returns the places that lie less than 1.5 m above their ground, by more than 5 cm."""
    return [
        location for location in project.locations if location.height_above_ground_m < HEIGHT_ABOVE_FLOOR_M - _LOW_BY_M
    ]


def buildings_off_terrain(project: Project) -> list[Building]:
    """Returns the buildings with levels of their own that float above the terrain or are sunk in it."""
    if project.terrain is None:
        return []
    fixed = [building for building in project.buildings if not follows_terrain(building)]
    return [
        building
        for building, (lowest, _mean, highest) in zip(fixed, ground_under_m(project.terrain, fixed), strict=True)
        if min(building.floors_m) > highest + _FLOATING_M
        or min(building.ground_m, *building.floors_m) < lowest - (_SUNK_M if building.source else _DRAWN_SUNK_M)
    ]


def _building_on(building: Building, level_m: float) -> Building:
    if np.isnan(level_m) or level_m == building.ground_m:
        return building
    if follows_terrain(building):
        return raised(building, level_m - building.ground_m)
    return building.replace(ground_z_m=level_m) if building.ground_z_m is None else building
