"""A sketch of what the files hold, with the site and the radius on it."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPen, QTransform

from nisv_desktop.files.geodata.grids import Grid
from nisv_desktop.files.geodata.reading import Found
from nisv_desktop.model.coordinates import Point
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import Canvas
from nisv_desktop.ui.toolkit.theme import colours

_CROSS_PX = 8


class Overview(Canvas):
    """A small map of the files' outlines and terrain, on which the site can be clicked."""

    clicked = Signal(float, float)
    """The clicked point, east and north in LV95."""

    def __init__(self) -> None:
        super().__init__(_("Overview of the files"), self._draw)
        self._origin_m: Point | None = None
        self._radius_m = 0.0
        self.is_empty = True
        self.restyle()
        self.view_box.setAspectLocked(True)
        for side in ("left", "bottom"):
            self.hideAxis(side)
        self.scene().sigMouseClicked.connect(self._click)

    def sketch(self, found: Found) -> None:
        """Draws what was found. Zooms to all of it at first, and to the site once there is one; else keeps the zoom."""
        self.clear()
        for grid in found.sketched_grids:
            if np.isfinite(grid.levels_m).any():
                self.addItem(_relief(grid))
        if lines := [np.vstack([line, [np.nan, np.nan]]) for line in found.sketch if len(line) > 1]:
            self.addItem(pg.PlotCurveItem(*np.vstack(lines).T, connect="finite", pen=colours().ink, antialias=False))
        if dots := [dot for dot in found.sketch if len(dot) == 1]:
            self.addItem(pg.ScatterPlotItem(*np.vstack(dots).T, size=5, pen=None, brush=colours().ink))
        if self.is_empty and (found.sketch or found.sketched_grids):
            self.is_empty = False
            self.view_box.autoRange()
        if found.origin_m and found.nearest_m <= found.radius_m:
            square, shown = _square(found.origin_m, found.radius_m), self.view_box.viewRect()
            if not shown.contains(square.center()) or shown.width() > 3 * square.width():
                self.view_box.setRange(square, padding=0.15)

    def mark(self, origin_m: Point | None, radius_m: float) -> None:
        """Draws a cross at the site, and the circle within which data are imported."""
        self._origin_m, self._radius_m = origin_m, radius_m
        self.overlay.update()

    def _click(self, event: "pg.GraphicsScene.mouseEvents.MouseClickEvent") -> None:
        if event.button() == Qt.MouseButton.LeftButton and not self.is_empty:
            at = self.view_box.mapSceneToView(event.scenePos())
            self.clicked.emit(at.x(), at.y())

    def _draw(self, painter: QPainter, to_pixels: QTransform) -> None:
        if self._origin_m is None or self.is_empty:
            return
        centre = to_pixels.map(QPointF(*self._origin_m))
        painter.setPen(QPen(QColor(colours().accent), 2))
        painter.drawEllipse(to_pixels.mapRect(_square(self._origin_m, self._radius_m)))
        for arm in (QPointF(_CROSS_PX, 0), QPointF(0, _CROSS_PX)):
            painter.drawLine(centre - arm, centre + arm)


def _square(centre_m: Point, radius_m: float) -> QRectF:
    return QRectF(centre_m[0] - radius_m, centre_m[1] - radius_m, 2 * radius_m, 2 * radius_m)


def _relief(grid: Grid) -> pg.ImageItem:
    """Returns the terrain as a relief, lit from the north-west as on the national map."""
    levels = np.pad(grid.levels_m, 1, mode="edge")
    light = (levels[:-2, 2:] - levels[2:, :-2]) / (2 * grid.step_m)
    shade = np.where(np.isfinite(grid.levels_m), np.nan_to_num(light), np.nan)
    image = pg.ImageItem(shade, axisOrder="row-major", levels=(-1.8, 0.8))
    rows, columns = shade.shape
    half = grid.step_m / 2
    image.setRect(QRectF(grid.east_m - half, grid.north_m - half, columns * grid.step_m, rows * grid.step_m))
    return image
