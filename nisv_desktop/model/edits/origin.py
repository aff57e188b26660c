"""Giving a project another origin, or another altitude of Höhenkote 0.

Imported things stay where they are in the world. The caller says whether the rest does too.
"""

from collections.abc import Callable
from functools import partial
from math import isclose
from typing import Any, TypeVar

from nisv_desktop.model.background_plan import BackgroundPlan
from nisv_desktop.model.base import Record
from nisv_desktop.model.coordinates import Point, origin_m, tidy
from nisv_desktop.model.kinds.low_frequency import Conductor
from nisv_desktop.model.kinds.power_line import Tower
from nisv_desktop.model.kinds.railway import RoutePoint
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building, Neighbour, Outline, Plot
from nisv_desktop.model.terrain import Terrain
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

R = TypeVar("R", bound=Record)
_Changes = Callable[[Record], dict[str, Any]]
"""Returns new values for a record's own keys, without those of its parts."""
_POINTS = ("footprint_m", "holes_m", "line_m", "top_left_m", "top_right_m", "bottom_left_m")
_LEVELS = ("z_m", "ground_z_m", "roof_z_m", "floors_m", "z_range_m")
_STANDING_M = 1.5


def has_geodata(project: Project) -> bool:
    """Tells whether the project holds imported buildings or plots, or any parcels, neighbours or terrain."""
    return bool(_imported_areas(project) or project.parcels or project.neighbours or project.terrain)


def has_altitudes(project: Project) -> bool:
    """Tells whether the project holds terrain, or buildings or plots that were imported with their altitudes."""
    return bool(project.terrain or _areas_with_altitudes(project))


def with_origin(project: Project, east_m: float | None, north_m: float | None, *, keep_lv95: bool = True) -> Project:
    """Sets the site's origin. Without geodata everything keeps its x and y.

    Geodata keep their LV95 position, as do their places and the background plan. The rest does with `keep_lv95`.
    """
    changed = project.replace(site=project.site.replace(east_m=east_m, north_m=north_m))
    before, after = origin_m(project.site), origin_m(changed.site)
    if before is None or before == after or not has_geodata(project):
        return changed
    if after is None:
        raise InputError(_("must not be empty, as imported geodata count from it"))
    shifted = partial(_shifted, by_m=(before[0] - after[0], before[1] - after[1]))
    if keep_lv95:
        return _throughout(changed, shifted)
    areas = _imported_areas(project)

    def of_geodata(record: Record) -> dict[str, Any]:
        if isinstance(record, Project):
            return {"parcels": [_throughout(parcel, shifted) for parcel in record.parcels]}
        is_imported = isinstance(record, Terrain | Neighbour | BackgroundPlan) or _belongs_to(record, areas)
        return dict(_throughout(record, shifted)) if is_imported else {}

    return _throughout(changed, of_geodata)


def with_altitude(project: Project, altitude_m: float | None, *, keep_altitudes: bool) -> Project:
    """Sets the altitude of Höhenkote 0. Without imported altitudes everything keeps its z.

    Imported things keep their altitude, and so does what stands on or in them. The rest does with `keep_altitudes`.
    """
    changed = project.replace(site=project.site.replace(altitude_m=altitude_m))
    before_m = project.site.altitude_m
    if before_m is None or before_m == altitude_m or not has_altitudes(project):
        return changed
    if altitude_m is None:
        raise InputError(_("must not be empty, as imported geodata count from it"))
    by_m, has_terrain, areas = before_m - altitude_m, project.terrain is not None, _areas_with_altitudes(project)
    raised = partial(_raised, by_m=by_m, has_terrain=has_terrain)
    if keep_altitudes:
        return _throughout(changed, raised)

    def of_geodata(record: Record) -> dict[str, Any]:
        if isinstance(record, Terrain) or _belongs_to(record, areas):
            return dict(_throughout(record, raised))
        if isinstance(record, Location) and has_terrain and not record.building:
            stands = record.kind == "oka" and isclose(record.height_above_ground_m, _STANDING_M, abs_tol=0.05)
            return raised(record) if stands else {"ground_z_m": tidy(record.ground_z_m + by_m)}
        return {}

    return _throughout(changed, of_geodata)


def _imported_areas(project: Project) -> dict[str, Outline]:
    return {area.id: area for area in (*project.buildings, *project.plots) if area.source}


def _areas_with_altitudes(project: Project) -> dict[str, Outline]:
    """Returns by id the buildings and plots whose levels come from imported altitudes, or from the terrain."""

    def has_altitude(area: Building | Plot) -> bool:
        if project.terrain is None:
            return bool(area.source) and area.ground_z_m is not None
        return bool(area.source) or (area.floors_assumed if isinstance(area, Building) else area.ground_z_m is None)

    areas: tuple[Building | Plot, ...] = (*project.buildings, *project.plots)
    return {area.id: area for area in areas if has_altitude(area)}


def _belongs_to(record: Record, areas: dict[str, Outline]) -> bool:
    """Tells whether the record is one of these buildings and plots, or a place that was put or found in one."""
    if isinstance(record, Location):
        return (record.building or (record.origin.area if record.origin else "")) in areas
    return isinstance(record, Building | Plot) and record.id in areas


def _throughout(record: R, changes_of: _Changes) -> R:
    """Returns the record with the changes made to it, and to all its parts that these do not replace."""
    changes = changes_of(record)
    for key, value in record:
        if key in changes:
            continue
        if isinstance(value, Record):
            changes[key] = _throughout(value, changes_of)
        elif isinstance(value, tuple) and value and isinstance(value[0], Record):
            changes[key] = [_throughout(part, changes_of) for part in value]
    return record.replace(**changes) if changes else record


def _shifted(record: Record, by_m: Point) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    for key, value in record:
        if key in ("x_m", "y_m"):
            changes[key] = tidy(value + by_m[key == "y_m"])
        # The path of a station's run counts from the station.
        elif key in _POINTS or (key == "path_m" and isinstance(record, Conductor)) or (key == "centre_m" and value):
            changes[key] = _points(value, by_m)
    return changes


def _points(nested: tuple[Any, ...], by_m: Point) -> tuple[Any, ...]:
    if nested and not isinstance(nested[0], tuple):
        return tidy(nested[0] + by_m[0]), tidy(nested[1] + by_m[1]), *nested[2:]
    return tuple(_points(part, by_m) for part in nested)


def _raised(record: Record, by_m: float, has_terrain: bool) -> dict[str, Any]:
    if isinstance(record, Terrain):
        import numpy as np  # On first use, as it would slow every start.

        return {"levels_m": (np.frombuffer(record.levels_m, "<f4").astype(float) + by_m).astype("<f4").tobytes()}
    if isinstance(record, Conductor):
        return {"path_m": [(x_m, y_m, tidy(z_m + by_m)) for x_m, y_m, z_m in record.path_m]}
    changes: dict[str, Any] = {}
    for key, value in record:
        if key not in _LEVELS:
            continue
        if isinstance(value, tuple):
            changes[key] = [tidy(level_m + by_m) for level_m in value]
        elif value is not None:
            changes[key] = tidy(value + by_m)
        elif isinstance(record, Plot | Tower | RoutePoint) and not has_terrain:  # It stood at the old Höhenkote 0.
            changes[key] = tidy(by_m)
    return changes
