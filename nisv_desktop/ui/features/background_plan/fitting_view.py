"""The picture that is being placed, with the project's outlines over it, a ruler and a crop."""

from math import dist
from typing import Literal

import numpy as np
import pyqtgraph as pg
from PIL.Image import Image
from pyqtgraph.GraphicsScene.mouseEvents import MouseClickEvent, MouseDragEvent
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF, QTransform

from nisv_desktop.files.plans.georeference import Georeference, Point
from nisv_desktop.files.plans.picture import Crop, reduced
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import Align, Canvas, draw_note, pen
from nisv_desktop.ui.toolkit.dragging_box import DraggingBox
from nisv_desktop.ui.toolkit.theme import LIGHT, colours

Tool = Literal["point", "move", "stretch", "ruler", "crop"]

_ARM = 9
_SNAP_PIXELS = 10
_LEAST_CROP_PIXELS = 10
_NORTH_PIXELS = 22
# Few plans are printed in these, and the picture is light in dark mode too.
_BUILDINGS, _PARCELS = "#d4008f", "#0090c8"
_VEIL = QColor(60, 60, 60, 150)
_LONGEST_SHOWN = 3600  # An A4 page at 300 dpi keeps every pixel.


class FittingView(Canvas):
    """Shows the picture as it is stored, and over it the buildings and parcels where `reference` puts them."""

    pointed = Signal(object)
    """Emitted with the pixel that was clicked with the point tool."""
    dragged = Signal(object, object)
    """Emitted with a point on the ground, and the pixel to which the user is dragging it."""
    marked = Signal()
    """Emitted when the ruler or the crop has changed."""

    def __init__(self, image: Image, project: Project) -> None:
        super().__init__(_("Picture"), self._draw, DraggingBox(self._drag))
        self.tool: Tool = "point"
        self.reference: Georeference | None = None
        self.points: list[Point | None] = []
        self.ruler: list[Point] = []
        self.crop: Crop | None = None
        self._picture = QRectF(0, 0, *image.size)
        self._held_m: Point | None = None
        self._outlines = {_PARCELS: QPainterPath(), _BUILDINGS: QPainterPath()}
        self._masts_m = list(dict.fromkeys((antenna.x_m, antenna.y_m) for antenna in project.antennas))
        corners_m = [(0.0, 0.0), *self._masts_m]
        for colour, areas in ((_PARCELS, (*project.parcels, *project.plots)), (_BUILDINGS, project.buildings)):
            for ring in (ring for area in areas for ring in (area.footprint_m, *area.holes_m)):
                self._outlines[colour].addPolygon(QPolygonF([QPointF(*corner) for corner in (*ring, ring[0])]))
                corners_m += ring
        self._corners_m = np.array(corners_m)
        self.restyle()
        for side in ("left", "bottom"):
            self.hideAxis(side)
        self.setAspectLocked()
        self.invertY()
        pixels = np.asarray(reduced(image, (0, 0, *image.size), _LONGEST_SHOWN))
        self.addItem(
            pg.ImageItem(pixels, axisOrder="row-major", levels=(0, 255), autoDownsample=True, rect=self._picture)
        )
        self.view_box.enableAutoRange()
        self.viewport().setCursor(Qt.CursorShape.CrossCursor)
        self.scene().sigMouseClicked.connect(self._click)

    @property
    def measured_m(self) -> float | None:
        """Returns the ruler's length on the ground, or None until it has two ends and the picture is placed."""
        if self.reference is None or len(self.ruler) < 2:
            return None
        return dist(*(self.reference.ground(*end) for end in self.ruler)) or None

    def _pixel(self, in_scene: QPointF) -> Point:
        point = self.view_box.mapSceneToView(in_scene)
        return point.x(), point.y()

    def _click(self, event: MouseClickEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        pixel = self._pixel(event.scenePos())
        if self.tool == "point":
            self.pointed.emit(pixel)
        elif self.tool == "ruler":
            self.ruler = [*self.ruler, pixel] if len(self.ruler) == 1 else [pixel]
            self.marked.emit()
        elif self.tool == "crop":
            self.crop = None
            self.marked.emit()

    def _drag(self, event: MouseDragEvent) -> bool:
        start, end = self._pixel(event.buttonDownScenePos()), self._pixel(event.scenePos())
        if self.tool == "crop":
            kept = QRectF(QPointF(*start), QPointF(*end)).normalized().intersected(self._picture)
            is_usable = min(kept.width(), kept.height()) >= _LEAST_CROP_PIXELS
            self.crop = (kept.left(), kept.top(), kept.right(), kept.bottom()) if is_usable else None
            self.marked.emit()
        elif self.tool in ("move", "stretch"):
            if event.isStart():
                self._held_m = self._snapped(self.reference, start) if self.reference else None
            if self._held_m is not None:
                self.dragged.emit(self._held_m, end)
        return self.tool in ("crop", "move", "stretch")

    def _snapped(self, reference: Georeference, pixel: Point) -> Point:
        """Returns the corner that is drawn near this pixel, or else the ground under it."""
        ground_m = reference.ground(*pixel)
        reach_m = _SNAP_PIXELS * self.view_box.viewPixelSize()[0] * abs(reference.per_column)
        x_m, y_m = self._corners_m[np.hypot(*(self._corners_m - ground_m).T).argmin()].tolist()
        return (x_m, y_m) if dist((x_m, y_m), ground_m) <= reach_m else ground_m

    def _draw(self, painter: QPainter, to_pixels: QTransform) -> None:
        if self.crop:
            cut_off = QPainterPath()
            for area in (self._picture, QRectF(QPointF(*self.crop[:2]), QPointF(*self.crop[2:]))):
                cut_off.addRect(to_pixels.mapRect(area))
            painter.fillPath(cut_off, _VEIL)
        if self.reference is not None:
            self._draw_ground(painter, _to_picture(self.reference) * to_pixels)
        for number, pixel in enumerate(self.points, start=1):
            if pixel:
                self._draw_cross(painter, to_pixels.map(QPointF(*pixel)), LIGHT.bad, str(number), Align.AlignBottom)
        ends = [to_pixels.map(QPointF(*end)) for end in self.ruler]
        for end in ends:
            self._draw_cross(painter, end, LIGHT.good)
        if length_m := self.measured_m:
            painter.drawLine(ends[0], ends[1])
            middle = (ends[0] + ends[1]) / 2 - QPointF(0, 4)
            draw_note(painter, middle, f"{length_m:.2f} m", colours().ink, self.area, Align.AlignBottom)

    def _draw_ground(self, painter: QPainter, from_ground: QTransform) -> None:
        for colour, outlines in self._outlines.items():
            # A pen of one pixel is many times faster than a wider one.
            painter.setPen(pen(colour, 1))
            painter.setBrush(QColor(f"#28{colour[1:]}") if colour == _BUILDINGS else Qt.BrushStyle.NoBrush)
            painter.drawPath(from_ground.map(outlines))
        for mast_m in self._masts_m:
            painter.setPen(pen(_BUILDINGS, 2))
            painter.drawEllipse(from_ground.map(QPointF(*mast_m)), 4, 4)
        self._draw_cross(painter, from_ground.map(QPointF()), LIGHT.accent, _("origin"))
        north = from_ground.map(QLineF(0, 0, 0, 1))
        hub = self.area.topRight() + QPointF(-2 * _NORTH_PIXELS, 2 * _NORTH_PIXELS)
        arm = QPointF(north.dx(), north.dy()) * (_NORTH_PIXELS / north.length())
        side = QPointF(-arm.y(), arm.x()) / 4
        painter.setBrush(QColor(LIGHT.accent))
        painter.drawPolygon([hub + arm * 0.7, hub - arm * 0.7 + side, hub - arm * 0.7 - side])
        draw_note(painter, hub + arm * 1.3 - QPointF(0, 7), "N", colours().ink, self.area, Align.AlignHCenter)

    def _draw_cross(
        self, painter: QPainter, at: QPointF, colour: str, text: str = "", align: Align = Align.AlignTop
    ) -> None:
        painter.setPen(pen(colour, 2))
        painter.drawLines([QLineF(at - arm, at + arm) for arm in (QPointF(_ARM, 0), QPointF(0, _ARM))])
        if text:
            draw_note(painter, at + QPointF(_ARM, 0), text, colours().ink, self.area, align)


def _to_picture(reference: Georeference) -> QTransform:
    across, down, corner = reference.per_column, reference.per_row, reference.corner
    return QTransform(across.real, across.imag, down.real, down.imag, corner.real, corner.imag).inverted()[0]
