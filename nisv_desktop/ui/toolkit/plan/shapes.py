"""Outlines prepared for drawing, picking and snapping, however many there are."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPolygonF

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.edits.surroundings_edits import rings
from nisv_desktop.model.surroundings import Outline

Point = tuple[float, float]


class Shape:
    """An area's outline with its bounds (left, bottom, right, top), and its path and edges made on demand."""

    def __init__(self, area: Outline) -> None:
        self.area = area
        xs, ys = zip(*area.footprint_m, strict=True)
        self.bounds: tuple[float, float, float, float] = min(xs), min(ys), max(xs), max(ys)

    @cached_property
    def path(self) -> QPainterPath:
        """Returns all rings of the outline as one painter path, in metres."""
        path = QPainterPath()
        for ring in rings(self.area):
            path.addPolygon(QPolygonF([QPointF(x, y) for x, y in ring]))
            path.closeSubpath()
        return path

    @cached_property
    def edges(self) -> Floats:
        """Returns the edges in metres, ring after ring, shaped (edges, start and end, x and y)."""
        return np.concatenate([np.stack([ring, np.roll(ring, -1, 0)], 1) for ring in map(np.array, rings(self.area))])

    @property
    def box_m2(self) -> float:
        left, bottom, right, top = self.bounds
        return (right - left) * (top - bottom)


class Shapes:
    """The shapes of a list of areas, cached: a record that an edit left alone keeps its shape."""

    def __init__(self) -> None:
        self._areas: Sequence[Outline] = ()
        self.all: list[Shape] = []
        self.by_id: dict[str, Shape] = {}
        self.bounds: Floats = np.empty((0, 4))

    def of(self, areas: Sequence[Outline]) -> "Shapes":
        """Brings the shapes up to date with the areas, and returns itself."""
        if areas is not self._areas and areas != self._areas:
            known = {id(shape.area): shape for shape in self.all}
            self.all = [known.get(id(area)) or Shape(area) for area in areas]
            self.by_id = {shape.area.id: shape for shape in reversed(self.all)}
            self.bounds = np.array([shape.bounds for shape in self.all], dtype=float).reshape(-1, 4)
        self._areas = areas
        return self

    def within(self, box_m: QRectF) -> Iterator[Shape]:
        """Yields the shapes whose bounds meet the box."""
        left, bottom, right, top = self.bounds.T
        meets = (right >= box_m.left()) & (left <= box_m.right()) & (top >= box_m.top()) & (bottom <= box_m.bottom())
        return (self.all[index] for index in np.flatnonzero(meets).tolist())

    def near(self, point_m: Point, reach_m: float) -> Iterator[Shape]:
        """Yields the shapes whose bounds come within `reach_m` of the point in both x and y."""
        return self.within(QRectF(point_m[0] - reach_m, point_m[1] - reach_m, 2 * reach_m, 2 * reach_m))

    def at(self, point_m: Point) -> Shape | None:
        """Returns the shape with the smallest bounds among those that hold the point, or None."""
        holding = (shape for shape in self.near(point_m, 0) if shape.path.contains(QPointF(*point_m)))
        return min(holding, key=lambda shape: shape.box_m2, default=None)


@dataclass(frozen=True)
class Snap:
    """A corner of an outline, or a point on an edge, that the pointer snaps to."""

    point_m: Point
    to_corner: bool
    edge: int
    """The index, among the edges of all the shapes, of the one that it lies on or begins."""


def snap_to(shapes: Iterable[Shape], point_m: Point, reach_m: float) -> Snap | None:
    """Returns the nearest corner within reach, else the nearest point of an edge within reach, else None."""
    edges = np.concatenate([np.empty((0, 2, 2)), *(shape.edges for shape in shapes)])
    if not len(edges):
        return None
    starts, along = edges[:, 0], edges[:, 1] - edges[:, 0]
    share = ((point_m - starts) * along).sum(1) / np.maximum((along**2).sum(1), 1e-12)
    for to_corner, points in ((True, starts), (False, np.round(starts + along * np.clip(share, 0, 1)[:, None], 2))):
        gaps = np.hypot(*(points - point_m).T)
        if gaps[nearest := int(gaps.argmin())] <= reach_m:
            x_m, y_m = points[nearest].tolist()
            return Snap((x_m + 0.0, y_m + 0.0), to_corner, nearest)
    return None
