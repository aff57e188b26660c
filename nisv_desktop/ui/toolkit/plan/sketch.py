"""What is being drawn or measured, click by click."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import dist

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF, QTransform

from nisv_desktop.model.coordinates import azimuth_deg
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import Align, draw_note, pen
from nisv_desktop.ui.toolkit.plan.layer import Point, pixel
from nisv_desktop.ui.toolkit.theme import colours, faded


@dataclass
class Sketch:
    """The points clicked so far for an outline, a path or a measurement on the plan, in metres."""

    hint: str
    finish: Callable[[list[Point]], None] | None = None
    """Receives the finished points. With None the sketch only measures, and a third click starts anew."""
    is_line: bool = False
    """Whether it ends with its second point."""
    is_open: bool = False
    """Whether it is a path, and not a closed outline."""
    points: list[Point] = field(default_factory=list)

    @property
    def is_full(self) -> bool:
        """Returns whether it is a line that has both its points."""
        return self.is_line and len(self.points) == 2

    def add(self, point: Point) -> None:
        """Appends a point unless it repeats the last. A line's second point ends it, and a third starts anew."""
        if self.is_full:
            self.points.clear()
        if point not in self.points[-1:]:
            self.points.append(point)
        if self.is_full:
            self.end()

    def take_back(self) -> None:
        """Removes the last point, if there is one."""
        del self.points[-1:]

    def end(self) -> None:
        """Passes the points to `finish`, unless there are none or a line lacks its second."""
        if self.finish is not None and (self.is_full or (self.points and not self.is_line)):
            self.finish(list(self.points))

    def draw(self, painter: QPainter, to_pixels: QTransform, pointer: Point | None, area: QRectF) -> None:
        """Draws the sketch up to the pointer, the length and azimuth of its last segment, and the hint."""
        scheme = colours()
        points = self.points if self.is_full or pointer is None else [*self.points, pointer]
        corners = QPolygonF([pixel(to_pixels, *point) for point in points])
        if not self.is_line and not self.is_open:
            painter.setPen(pen(scheme.accent, 1, Qt.PenStyle.DashLine))
            painter.setBrush(faded(scheme.accent, 0.15))
            painter.drawPolygon(corners)
        painter.setPen(pen(scheme.accent, 2))
        painter.drawPolyline(corners)
        painter.setBrush(QColor(scheme.paper))
        for point in self.points:
            painter.drawEllipse(pixel(to_pixels, *point), 3, 3)
        if len(points) > 1 and points[-1] != points[-2]:
            at = pixel(to_pixels, *points[-1]) + QPointF(12, 10)
            draw_note(painter, at, measured(*points[-2:]), scheme.ink, area, Align.AlignLeft)
        draw_note(painter, area.topLeft() + QPointF(6, 6), self.hint, scheme.accent, area, Align.AlignLeft)


def measured(start: Point, end: Point) -> str:
    """Returns the distance and the azimuth from `start` to `end` as a text for the user."""
    azimuth = round(azimuth_deg((end[0] - start[0], end[1] - start[1])), 1) % 360
    return _("{distance:.2f} m, azimuth {azimuth:.1f}°").format(distance=dist(start, end), azimuth=azimuth)
