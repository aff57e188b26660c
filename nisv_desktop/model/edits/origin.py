"""Giving a project another origin."""

from typing import Any, TypeVar

from nisv_desktop.model.base import Record
from nisv_desktop.model.coordinates import Point, origin_m, tidy
from nisv_desktop.model.kinds.low_frequency import Conductor
from nisv_desktop.model.project import Project

R = TypeVar("R", bound=Record)
_POINTS = ("footprint_m", "holes_m", "line_m", "top_left_m", "top_right_m", "bottom_left_m")


def has_geodata(project: Project) -> bool:
    """Tells whether the project holds imported buildings or plots, or any parcels, neighbours or terrain."""
    imported = any(area.source for area in (*project.buildings, *project.plots))
    return imported or bool(project.parcels or project.neighbours or project.terrain)


def with_origin(project: Project, east_m: float | None, north_m: float | None) -> Project:
    """Sets the site's origin.

    Geodata belong where they were imported. With any, everything keeps its LV95 position; else its x and y.
    """
    changed = project.replace(site=project.site.replace(east_m=east_m, north_m=north_m))
    before, after = origin_m(project.site), origin_m(changed.site)
    if before is None or after is None or before == after or not has_geodata(project):
        return changed
    return _shifted(changed, (before[0] - after[0], before[1] - after[1]))


def _shifted(record: R, by_m: Point) -> R:
    changes: dict[str, Any] = {}
    for key, value in record:
        if key in ("x_m", "y_m"):
            changes[key] = tidy(value + by_m[key == "y_m"])
        # The path of a station's run counts from the station.
        elif key in _POINTS or (key == "path_m" and isinstance(record, Conductor)):
            changes[key] = _points(value, by_m)
        elif isinstance(value, Record):
            changes[key] = _shifted(value, by_m)
        elif isinstance(value, tuple) and value and isinstance(value[0], Record):
            changes[key] = [_shifted(part, by_m) for part in value]
    return record.replace(**changes) if changes else record


def _points(nested: tuple[Any, ...], by_m: Point) -> tuple[Any, ...]:
    if nested and not isinstance(nested[0], tuple):
        return tidy(nested[0] + by_m[0]), tidy(nested[1] + by_m[1]), *nested[2:]
    return tuple(_points(part, by_m) for part in nested)
