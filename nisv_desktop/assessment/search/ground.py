"""The level of the open ground: the terrain, or without one the nearest ground that the project knows."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.assessment.core.figures import Figures
from nisv_desktop.assessment.core.grounding import follows_terrain
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.station import Station
from nisv_desktop.model.location import Location
from nisv_desktop.model.surroundings import STOREY_M, Building, Plot
from nisv_desktop.model.terrain import Terrain

EVIDENCE_WITHIN_M = 150
"""A level farther than this from every source counts only if it is that of a place, and nothing is nearer."""
_SAME_LEVEL_M = 0.3
_STANDING_UP_TO_M = 2.1
_GUESS_WITHIN_M = 5
_EARTH_COVER_M = 2
_DEEPEST_GARAGE_M = 7
_GRID_POINTS = 200
_LEAST_STEP_M = 0.5


class _Known(NamedTuple):
    shape: BaseGeometry
    level_m: float
    is_guess: bool = False
    """It is the lowest floor entered, which may be an upper one. Beside a firm level it holds only close by."""


def ground_of(
    assessment: Assessment, areas: Sequence[Building | Plot], shapes: Sequence[BaseGeometry]
) -> Terrain | None:
    """Returns the terrain, or a grid that has the nearest known level everywhere. None: the ground is at Höhenkote 0.

    Levels are known under routes, at buildings and plots, at listed places outside them, or else at stations.
    """
    project, installations = assessment.project, [result.figures for result in assessment.joined_results]
    if project.terrain is not None:
        return project.terrain
    routes_m = [route_m for figures in installations for route_m in figures.routes_m]
    masts = shapely.MultiPoint([(antenna.x_m, antenna.y_m) for antenna in project.antennas])
    levels_m = ((area, shape, _level_m(area, shape, masts)) for area, shape in zip(areas, shapes, strict=True))
    of_areas = [_Known(shape, z, z != 0 and area.ground_z_m is None) for area, shape, z in levels_m if z is not None]
    of_places = [_Known(shapely.Point(place.x_m, place.y_m), place.ground_z_m) for place in _telling(project.locations)]
    of_stations = list(_station_floors(installations))
    levels = [known.level_m for known in (*of_areas, *of_places, *of_stations)]
    if not any(levels) and not any(path[:, 2].any() for path in routes_m):
        return None
    sources = source_shapes(installations)
    known, places = (_near(candidates, sources) for candidates in (of_areas, of_places))
    if not (known or places or routes_m):
        # From far away a level may raise the ground, which is cautious, but never take it away from the sources.
        places = of_stations or [place for place in of_places if place.level_m >= 0]
    inside = (
        set(shapely.STRtree([one.shape for one in known]).query([p.shape for p in places], "intersects")[0])
        if places
        else ()
    )
    places = [place for index, place in enumerate(places) if index not in inside]
    # A place that agrees with what is known already moves no boundary between two levels.
    while places:
        spots_m = shapely.get_coordinates([place.shape.centroid for place in places])
        differs = ~(np.abs(_levels_m(known, routes_m, spots_m) - [place.level_m for place in places]) <= _SAME_LEVEL_M)
        if not differs.any():
            break
        known.append(places.pop(int(differs.argmax())))
    # Only a floor above Höhenkote 0 can be an upper one, and only a firm level speaks against it.
    has_firm = bool(routes_m) or not all(one.is_guess for one in known)
    known = [one._replace(is_guess=one.is_guess and has_firm and one.level_m > 0) for one in known]
    known += _under_stations(of_stations, shapes[: len(project.buildings)], known, routes_m)
    known += _under_antennas(project.antennas, known, routes_m)
    return _grid(known, routes_m, sources) if any(one.level_m for one in known) or routes_m else None


def source_shapes(installations: Iterable[Figures]) -> BaseGeometry:
    """Returns all antennas, routes and other conductors on the plan, as one shape."""
    paths_m: list[Floats] = []
    for figures in installations:
        paths_m += [np.array([[antenna.x_m, antenna.y_m]]) for antenna in figures.antennas]
        paths_m += figures.routes_m or [path_m for path_m, _radius_m in figures.keep_clear]
    return shapely.GeometryCollection([_shape(path_m) for path_m in paths_m])


def _shape(path_m: Floats) -> BaseGeometry:
    return shapely.LineString(path_m[:, :2]) if np.ptp(path_m[:, :2], axis=0).any() else shapely.Point(path_m[0, :2])


def _level_m(area: Building | Plot, shape: BaseGeometry, masts: BaseGeometry) -> float | None:
    if isinstance(area, Plot) or area.ground_z_m is not None:
        return area.ground_z_m
    if follows_terrain(area):
        return None
    # Floors that reach below Höhenkote 0 are cellars. If all do, it is a buried garage or the datum is a roof.
    is_buried = area.ground_m >= -_DEEPEST_GARAGE_M and _is_at_datum(area.eaves_m) and not shape.intersects(masts)
    return 0 if is_buried or min(area.floors_m) <= 0 <= max(area.floors_m) else area.ground_m


def _is_at_datum(top_m: float) -> bool:
    return -_EARTH_COVER_M <= top_m <= _SAME_LEVEL_M


def _station_floors(installations: Iterable[Figures]) -> Iterator[_Known]:
    """Yields the floor of each station that neither reaches Höhenkote 0 nor is buried just below it."""
    for member in (member for figures in installations for member in figures.joined.members):
        if isinstance(member, Station):
            ceiling_m = member.z_m + (member.room_m[2] if member.room_m else STOREY_M)
            if member.z_m > _SAME_LEVEL_M or ceiling_m < -_EARTH_COVER_M:
                yield _Known(shapely.Point(member.x_m, member.y_m), member.z_m)


def _under_stations(
    floors: Sequence[_Known], buildings: Sequence[BaseGeometry], known: Sequence[_Known], routes_m: Sequence[Floats]
) -> list[_Known]:
    """Returns the floors of the stations outside all buildings that would float above the nearest known level."""
    outside = [floor for floor in floors if not any(floor.shape.intersects(shape) for shape in buildings)]
    spots_m = shapely.get_coordinates([floor.shape for floor in outside])
    levels_m = _levels_m(known, routes_m, spots_m).tolist()
    return [floor for floor, z_m in zip(outside, levels_m, strict=True) if not floor.level_m <= z_m + _SAME_LEVEL_M]


def _under_antennas(antennas: Sequence[Antenna], known: Sequence[_Known], routes_m: Sequence[Floats]) -> list[_Known]:
    """Returns Höhenkote 0 under each antenna that the nearest known level would bury, as beside a hill."""
    spots_m = np.array([(antenna.x_m, antenna.y_m) for antenna in antennas]).reshape(-1, 2)
    levels_m = _levels_m(known, routes_m, spots_m).tolist()
    return [
        _Known(shapely.Point(a.x_m, a.y_m), 0) for a, z_m in zip(antennas, levels_m, strict=True) if 0 < a.z_m <= z_m
    ]


def _telling(places: Iterable[Location]) -> Iterator[Location]:
    """Yields the user's own places that state a ground level, or stand on the ground at the default of 0."""
    return (p for p in places if not p.origin and (p.ground_z_m or 0 <= p.z_m <= _STANDING_UP_TO_M))


def _near(candidates: Sequence[_Known], sources: BaseGeometry) -> list[_Known]:
    shapes = np.array([known.shape for known in candidates], dtype=object)
    return list(compress(candidates, shapely.dwithin(shapes, sources, EVIDENCE_WITHIN_M)))


def _levels_m(known: Sequence[_Known], routes_m: Sequence[Floats], spots_m: Floats, route_band_m: float = 0) -> Floats:
    """Returns the nearest known level at each spot, or NaN if none is known. Within its band a route wins."""
    spots, levels_m, gaps_m = shapely.points(spots_m), np.full(len(spots_m), np.nan), np.full(len(spots_m), np.inf)
    for is_guess in (False, True):
        if alike := [one for one in known if one.is_guess is is_guess]:
            tree = shapely.STRtree([one.shape for one in alike])
            (_spots, nearest), own_m = tree.query_nearest(spots, return_distance=True, all_matches=False)
            wins = np.isnan(levels_m) | (own_m <= np.minimum(gaps_m, _GUESS_WITHIN_M))
            levels_m = np.where(wins, np.array([one.level_m for one in alike], dtype=float)[nearest], levels_m)
            gaps_m = np.where(wins, own_m + route_band_m, gaps_m)
    for route_m in routes_m:
        line = shapely.LineString(route_m[:, :2])
        stations_m = np.concatenate([[0], np.linalg.norm(np.diff(route_m[:, :2], axis=0), axis=1).cumsum()])
        own_m = np.asarray(shapely.distance(line, spots))
        under_m = np.interp(shapely.line_locate_point(line, spots), stations_m, route_m[:, 2])
        levels_m, gaps_m = np.where(own_m <= gaps_m, under_m, levels_m), np.minimum(own_m, gaps_m)
    return levels_m


def _grid(known: Sequence[_Known], routes_m: Sequence[Floats], sources: BaseGeometry) -> Terrain:
    west, south, east, north = np.array(sources.bounds) + np.array([-1, -1, 1, 1]) * EVIDENCE_WITHIN_M
    step_m = max(max(east - west, north - south) / _GRID_POINTS, _LEAST_STEP_M)
    levels = {one.level_m for one in known}.union(*(route_m[:, 2].tolist() for route_m in routes_m))
    if len(levels) == 1:
        grid_m = np.full((2, 2), levels.pop())
    else:
        x_m, y_m = np.meshgrid(np.arange(west, east + step_m, step_m), np.arange(south, north + step_m, step_m))
        spots_m = np.column_stack([x_m.ravel(), y_m.ravel()])
        grid_m = _levels_m(known, routes_m, spots_m, route_band_m=2 * step_m).reshape(x_m.shape)
    (rows, columns), levels_m = grid_m.shape, grid_m.astype("<f4").tobytes()
    return Terrain.model_construct(x_m=west, y_m=south, step_m=step_m, columns=columns, rows=rows, levels_m=levels_m)
