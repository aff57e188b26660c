"""The colours of a map, and painting them with their isolines."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QTransform

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.studies.maps.grid import Extent, FieldGrid
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.theme import DARK, colours, faded

HEIGHT_EDGES_M = (30, 20, 15, 10, 5)
# From harmless to worst. Each stands out more from the paper than the last, so hue is never needed.
_ON_LIGHT = (
    "#22ffe680",
    "#4affd34d",
    "#60fca636",
    "#72ee6f47",
    "#78c0397e",
    "#808a1fa0",
    "#8c5320a0",
    "#9c2a1a80",
    "#b00c0c40",
)
_ON_DARK = (
    "#2c5b4bc4",
    "#487a4fc9",
    "#5cad50b8",
    "#70e0628a",
    "#7cfa8f55",
    "#84fcc050",
    "#90fde470",
    "#a0fff7b0",
    "#b4ffffff",
)

Bands = NDArray[np.uint8]
"""A colour number for each cell, in rows from the bottom up. 0 is left clear, and n takes the nth colour."""


def band_colours() -> list[QColor]:
    """Returns the map's translucent colours for the current theme, from harmless to worst."""
    return [QColor(colour) for colour in (_ON_DARK if colours() is DARK else _ON_LIGHT)]


@dataclass(frozen=True, eq=False)
class Picture:
    """A map as colour bands and isolines. It is made off the GUI thread, and takes its colours only when painted."""

    bands: Bands
    extent: Extent
    isolines: dict[float, list[Floats]]
    smooth: bool
    cover: Bands | None = None
    """The cells in which the picture hides what lies below it."""

    @classmethod
    def of_field(cls, grid: FieldGrid, steps: Sequence[float]) -> "Picture":
        """Returns the picture of a field, which takes the next colour above each of the steps."""
        bands = np.zeros(grid.field.shape, dtype=np.uint8)
        for step in steps:
            bands += grid.field > step
        x, y = grid.across_m, grid.up_m
        half_x, half_y = (x[1] - x[0]) / 2, (y[1] - y[0]) / 2
        return cls(bands, Extent(x[0] - half_x, y[0] - half_y, x[-1] + half_x, y[-1] + half_y), grid.isolines, True)

    @classmethod
    def of_heights(cls, heights_m: Floats, extent: Extent, covers: bool) -> "Picture":
        """Returns the picture of the heights within the limit. If it `covers`, it hides what lies below it."""
        bands = np.isfinite(heights_m).astype(np.uint8)
        for edge_m in HEIGHT_EDGES_M:
            bands += heights_m < edge_m
        return cls(bands, extent, {}, False, (~np.isnan(heights_m)).astype(np.uint8) if covers else None)

    def draw_bands(self, painter: QPainter, to_pixels: QTransform) -> None:
        """Draws the colour bands, over the cover if there is one."""
        if self.cover is not None:
            self._draw(painter, to_pixels, self.cover, [QColor(colours().paper)])
        self._draw(painter, to_pixels, self.bands, band_colours())

    def _draw(self, painter: QPainter, to_pixels: QTransform, bands: Bands, fills: list[QColor]) -> None:
        rows, columns = bands.shape
        image = QImage(bands.data, columns, rows, columns, QImage.Format.Format_Indexed8)
        image.setColorTable([0, *(fill.rgba() for fill in fills)])
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, self.smooth)
        painter.setTransform(to_pixels, combine=True)
        target = QRectF(QPointF(*self.extent[:2]), QPointF(*self.extent[2:]))
        painter.drawImage(target, image.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied))
        painter.restore()

    def draw_isolines(self, painter: QPainter, to_pixels: QTransform, over_a_plan: bool = False) -> None:
        """Draws the isolines. A background plan may be light in a dark window, so over one they get a rim."""
        for share, lines in self.isolines.items():
            for line in lines:
                points = to_pixels.map(pg.functions.arrayToQPolygonF(*line.T))
                if over_a_plan and colours() is DARK:
                    painter.setPen(pen(faded(colours().paper, 0.8), 3))
                    painter.drawPolyline(points)
                painter.setPen(isoline_pen(share))
                painter.drawPolyline(points)


def isoline_pen(share: float) -> QPen:
    """Returns the pen for the isoline at a share of the limit: dotted below the limit, and bold above it."""
    return pen(colours().ink, 2.5 if share > 1 else 1, Qt.PenStyle.DotLine if share < 1 else Qt.PenStyle.SolidLine)
