"""From the faces of a 3D model to footprint, ground, eaves and ridge."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.coordinates import Point

_STEEPEST = 0.1
"""A face whose plan has less than this share of its area is a wall."""
_SMALLEST_ROOM_M2 = 12
_LEAST_PITCH_M = 1
_RIDGE_WITHIN_M = 0.2


@dataclass(eq=False)
class Solid:
    """One body of a 3D building: its footprint, its lowest level and the corners of its roof."""

    footprint: BaseGeometry
    base_m: float | None
    """The lowest level of the walls, or None for a roof without walls."""
    roof_points_m: Floats


@dataclass(frozen=True)
class Roof:
    """A simplified roof: a gable between eaves and ridge, or a flat one if it has no ridge."""

    eaves_m: float
    top_m: float
    ridge: tuple[Point, Point] | None = None


def has_walls(shape: BaseGeometry) -> bool:
    """Tells whether the shape is 3D and has a nearly upright face."""
    return shape.has_z and any(_is_wall(face) for face in polygons_in(shape))


def polygons_in(shape: BaseGeometry) -> list[shapely.Polygon]:
    """Returns the shape's non-empty polygons, however deeply they are nested."""
    if isinstance(shape, shapely.Polygon):
        return [] if shape.is_empty else [shape]
    return [polygon for part in getattr(shape, "geoms", ()) for polygon in polygons_in(part)]


def flat_area(polygons: list[shapely.Polygon]) -> BaseGeometry:
    """Returns what the polygons cover on the plan, to the millimetre, also where an outline crosses itself."""
    valid = [part for polygon in polygons for part in polygons_in(shapely.make_valid(shapely.force_2d(polygon)))]
    return shapely.union_all(valid, grid_size=0.001)


def solids_of(parts: list[BaseGeometry]) -> list[Solid]:
    """Returns the separate bodies that a building's parts form.

    A part that stands on another, such as a dormer, joins it, unless it is too small for a room, such as a chimney.
    """
    solids: list[Solid] = []
    for part in sorted(filter(None, map(_solid, parts)), key=lambda body: -body.footprint.area):
        below = next((solid for solid in solids if _stands_on(part, solid)), None)
        if below is None:
            solids.append(part)
        elif part.footprint.area >= _SMALLEST_ROOM_M2:
            below.footprint = below.footprint.union(part.footprint)
            below.roof_points_m = np.vstack([below.roof_points_m, part.roof_points_m])
    return solids


def roof_over(points_m: Floats, footprint: shapely.Polygon) -> Roof:
    """Returns the gable roof, or else the flat one, that leaves no point of the real roof outside."""
    top = float(points_m[:, 2].max())
    crest = points_m[points_m[:, 2] > top - _RIDGE_WITHIN_M, :2]
    start = crest[np.hypot(*(crest - crest[0]).T).argmax()]
    end = crest[np.hypot(*(crest - start).T).argmax()]
    if (length := float(np.hypot(*(end - start)))) < 1:
        return Roof(top, top)
    across = np.array([start[1] - end[1], end[0] - start[0]]) / length
    corners, offsets = (shapely.get_coordinates(footprint) - start) @ across, (points_m[:, :2] - start) @ across
    off_ridge = abs(offsets) > 2 * _RIDGE_WITHIN_M
    widths = np.where(offsets > 0, corners.max(), -corners.min())[off_ridge]
    falls = (top - points_m[off_ridge, 2]) * widths / abs(offsets[off_ridge])
    if not len(falls) or falls.min() < _LEAST_PITCH_M:
        return Roof(top, top)
    (x1, y1), (x2, y2) = start.round(3).tolist(), end.round(3).tolist()
    return Roof(max(top - float(falls.min()), float(points_m[:, 2].min())), top, ((x1, y1), (x2, y2)))


def _stands_on(part: Solid, other: Solid) -> bool:
    raised = part.base_m is None or other.base_m is None or part.base_m > other.base_m + 2
    return raised and part.footprint.intersection(other.footprint).area > part.footprint.area / 2


def _is_wall(face: shapely.Polygon) -> bool:
    ring = shapely.get_coordinates(face.exterior, include_z=True)
    normal = np.cross(ring[:-1] - ring[0], ring[1:] - ring[0]).sum(axis=0)
    return bool(abs(normal[2]) < _STEEPEST * np.linalg.norm(normal))


def _solid(part: BaseGeometry) -> Solid | None:
    faces = polygons_in(part)
    lying = [face for face in faces if not _is_wall(face)]
    if not lying:
        return None
    base = float(shapely.get_coordinates(part, include_z=True)[:, 2].min()) if len(lying) < len(faces) else None
    corners = [shapely.get_coordinates(face, include_z=True) for face in lying]
    roofs = [corner for corner in corners if base is None or corner[:, 2].max() > base + 1] or corners
    footprint = flat_area(lying)
    return None if footprint.is_empty else Solid(footprint, base, np.vstack(roofs))
