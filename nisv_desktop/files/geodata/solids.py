"""From the faces of a 3D model to footprint, ground, eaves and ridge."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.coordinates import Point

_STEEPEST = 0.1
"""A face whose plan has less than this share of its area is a wall."""
_SMALLEST_ROOM_M2 = 12
_TOUCHING_M = 0.02
_LEAST_PITCH_M = 1
_RIDGE_WITHIN_M = 0.2


@dataclass(eq=False)
class Solid:
    """One body of a 3D building: its footprint, its lowest level and the corners of its roof."""

    footprint: BaseGeometry
    base_m: float | None
    """The lowest level of the walls, or None for a roof without walls."""
    roof_points_m: Floats
    part: int = 0
    """The number of the part that it is. Others may have joined it."""
    is_joined: bool = False


@dataclass(frozen=True)
class Roof:
    """A simplified roof: a gable between eaves and ridge, or a flat one if it has no ridge."""

    eaves_m: float
    top_m: float
    ridge: tuple[Point, Point] | None = None


def has_walls(shape: BaseGeometry) -> bool:
    """Tells whether the shape is 3D and has a nearly upright face."""
    return shape.has_z and any(_is_wall(face) for face in polygons_in(shape))


def is_level(shape: BaseGeometry) -> bool:
    """Tells whether all corners of a 3D shape lie at one level."""
    return bool(np.ptp(shapely.get_coordinates(shape, include_z=True)[:, 2]) < _RIDGE_WITHIN_M)


def touching_groups(shapes: Sequence[BaseGeometry], ids: Sequence[str] = ()) -> list[list[int]]:
    """Returns the shapes' indices in groups: of one id where they have one, else of those that touch on the plan."""
    hulls = [shapely.convex_hull(shapely.force_2d(shape)) for shape in shapes]
    tree = shapely.STRtree(hulls)
    named: dict[str, list[int]] = {}
    for at, id_ in enumerate(ids):
        if id_:
            named.setdefault(id_, []).append(at)
    groups = list(named.values())
    grouped = {at for group in groups for at in group}
    for start in range(len(shapes)):
        if start not in grouped:
            groups.append(group := [start])
            grouped.add(start)
            for at in group:
                touching = set(tree.query(hulls[at], "dwithin", _TOUCHING_M).tolist()) - grouped
                group += sorted(touching)
                grouped |= touching
    return groups


def enclosed_by(lines: BaseGeometry, across_gaps: bool) -> tuple[BaseGeometry, bool]:
    """Returns the area within the lines, and whether they were closed. It is empty if there is none.

    With `across_gaps`, the ends of a line that goes most of the way round a room are joined.
    """
    rings, is_closed = [], True
    for line in shapely.get_parts(shapely.line_merge(shapely.force_2d(lines))):
        if len(corners := shapely.get_coordinates(line)) < 4:
            continue
        ring = shapely.Polygon(corners)
        if line.is_closed or (across_gaps and ring.area >= _SMALLEST_ROOM_M2 and ring.length < 1.7 * line.length):
            rings.append(ring)
            is_closed &= line.is_closed
    return flat_area(rings), is_closed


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
    for part in sorted(filter(None, map(_solid, parts, range(len(parts)))), key=lambda body: -body.footprint.area):
        below = next((solid for solid in solids if _stands_on(part, solid)), None)
        if below is None:
            solids.append(part)
        elif part.footprint.area >= _SMALLEST_ROOM_M2:
            below.is_joined = True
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


def _walled(walls: list[shapely.Polygon], number: int) -> Solid | None:
    """Returns the body within walls that have neither floor nor roof."""
    corners = shapely.get_coordinates(walls, include_z=True)
    hull = shapely.MultiPoint(corners[:, :2]).convex_hull
    return Solid(hull, float(corners[:, 2].min()), _wall_tops(corners), number) if hull.area >= 1 else None


def _wall_tops(corners: Floats) -> Floats:
    return np.column_stack([corners[:, :2], np.full(len(corners), corners[:, 2].max())])


def _solid(part: BaseGeometry, number: int) -> Solid | None:
    faces = polygons_in(part)
    lying = [face for face in faces if not _is_wall(face)]
    if not lying:
        return _walled(faces, number)
    base = float(shapely.get_coordinates(part, include_z=True)[:, 2].min()) if len(lying) < len(faces) else None
    corners = [shapely.get_coordinates(face, include_z=True) for face in lying]
    roofs = [corner for corner in corners if base is None or corner[:, 2].max() > base + 1]
    # Without a roof, the walls tell the height.
    roofs = roofs or [_wall_tops(shapely.get_coordinates(part, include_z=True))]
    footprint = flat_area(lying)
    return None if footprint.is_empty else Solid(footprint, base, np.vstack(roofs), number)
