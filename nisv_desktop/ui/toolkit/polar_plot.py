"""A pattern's two cuts as polar plots."""

from typing import Literal

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPainter, QTransform
from PySide6.QtWidgets import QWidget

from nisv_desktop.fields.antennas.cuts import knots, loss_db
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import Align, Canvas, draw_note, pen
from nisv_desktop.ui.toolkit.theme import colours, faded
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box

_DEPTH_DB = 40
_RINGS_DB = (0, 10, 20, 30)


class PolarPlot(Canvas):
    """A polar plot of one cut of an antenna pattern.

    The horizontal one is seen from above, boresight up; the vertical one from the side, boresight to the right.
    """

    def __init__(self, plane: Literal["horizontal", "vertical"]) -> None:
        self._title = _("Horizontal") if plane == "horizontal" else _("Vertical")
        super().__init__(self._title, self._draw)
        self._plane, self._zero_deg = plane, 0 if plane == "horizontal" else 90
        self._pattern: Pattern | None = None
        self._reading = ""
        self.curve = pg.PlotCurveItem(antialias=True)
        self._sources: tuple[Floats, Floats] | None = None
        self.source_curves = pg.PlotCurveItem(antialias=True)
        self.view_box.addItem(self.source_curves)
        self.view_box.addItem(self.curve)
        for side in ("left", "bottom"):
            self.hideAxis(side)
        self.setAspectLocked()
        self.setMouseEnabled(False, False)
        self.view_box.sigResized.connect(self._fit)
        self.scene().sigMouseMoved.connect(self._hovered)
        WhileVisible(self, self._refresh)

    def show_pattern(self, pattern: Pattern | None, sources: tuple[Floats, Floats] | None = None) -> None:
        """Plots the pattern's cut, or no curve for None.

        `sources` are further curves, drawn thin underneath: angles in degrees, and a row of losses in dB for each
        curve.
        """
        if pattern is not self._pattern or sources is not self._sources:
            self._pattern, self._sources, self._reading = pattern, sources, ""
            self._refresh()

    def _fit(self) -> None:
        self.view_box.setRange(xRange=(-1.32, 1.32), yRange=(-1.3, 1.45), padding=0)

    def _refresh(self) -> None:
        self.restyle()
        self.curve.setPen(pg.mkPen(colours().accent, width=1.6))
        if self._pattern is None:
            self.curve.setData([], [])
        else:
            cut = getattr(self._pattern, self._plane)
            angles = np.union1d(knots(cut)[0], np.arange(361.0))
            self.curve.setData(*self._points(angles, loss_db(cut, angles)))
        self.source_curves.setPen(pg.mkPen(faded(colours().muted, 0.55), width=1))
        if self._sources is None:
            self.source_curves.setData([], [])
        else:
            given, rows = self._sources
            angles = np.union1d(given, np.arange(361.0))
            x, y = self._points(angles, np.array([np.interp(angles, given, row, period=360) for row in rows]))
            self.source_curves.setData(x.ravel(), y.ravel(), connect=np.tile(angles < 360, len(rows)))
        self.overlay.update()

    def _points(self, angles_deg: Floats, losses_db: Floats) -> tuple[Floats, Floats]:
        radii, turned = np.maximum(1 - losses_db / _DEPTH_DB, 0), np.radians(angles_deg + self._zero_deg)
        return radii * np.sin(turned), radii * np.cos(turned)

    def _draw(self, painter: QPainter, to_pixels: QTransform) -> None:
        scheme, area, centre = colours(), self.area, to_pixels.map(QPointF(0, 0))
        radius, half_line = to_pixels.m11(), QPointF(0, painter.fontMetrics().height() / 2)

        def at(angle_deg: float, length: float) -> QPointF:
            return centre + QLineF.fromPolar(length, 90 - angle_deg - self._zero_deg).p2()

        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(pen(faded(scheme.muted, 0.3)))
        for ring_db in _RINGS_DB:
            painter.drawEllipse(centre, *[radius * (1 - ring_db / _DEPTH_DB)] * 2)
        painter.drawLines([QLineF(centre, at(angle, radius)) for angle in range(0, 360, 30)])
        for angle in range(0, 360, 90):
            text = f"{angle}°"
            is_sideways = (angle + self._zero_deg) % 180
            clear = 4 + (painter.fontMetrics().horizontalAdvance(text) / 2 if is_sideways else half_line.y())
            draw_note(painter, at(angle, radius + clear) - half_line, text, scheme.muted, area, Align.AlignHCenter)
        for ring_db in _RINGS_DB[1:]:
            spot = at(225 - self._zero_deg, radius * (1 - ring_db / _DEPTH_DB)) - half_line
            draw_note(painter, spot, f"−{ring_db}", scheme.muted, area, Align.AlignHCenter)
        title = f"{self._title}  {self._reading}" if self._reading else f"{self._title} [dB]"
        draw_note(painter, QPointF(area.center().x(), 2), title, scheme.ink, area, Align.AlignHCenter)

    def _hovered(self, scene_point: QPointF) -> None:
        if self._pattern is not None:
            point = self.view_box.mapSceneToView(scene_point)
            angle = round(np.degrees(np.arctan2(point.x(), point.y())) - self._zero_deg) % 360
            self._reading = f"{angle}°: {float(loss_db(getattr(self._pattern, self._plane), angle)):.1f} dB"
            self.overlay.update()


class PatternPlots(QWidget):
    """The horizontal and the vertical polar plot of a pattern, side by side."""

    def __init__(self) -> None:
        super().__init__()
        self.horizontal, self.vertical = PolarPlot("horizontal"), PolarPlot("vertical")
        self.setLayout(box("row", self.horizontal, self.vertical, spacing=0))

    def show_pattern(self, pattern: Pattern | None) -> None:
        """Plots both cuts of the pattern, or no curves for None."""
        self.horizontal.show_pattern(pattern)
        self.vertical.show_pattern(pattern)
