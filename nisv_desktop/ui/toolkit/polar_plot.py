"""A pattern's two cuts, on the dials of the printed diagrams."""

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter, QTransform
from PySide6.QtWidgets import QWidget

from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.coordinates import azimuth_deg
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.diagrams import Dial, Plane, cut_curve, dial_grid
from nisv_desktop.report.scene.shapes import Shape, Style
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import Align, Canvas, draw_note
from nisv_desktop.ui.toolkit.scene_view import PIXELS_PER_PT, page_point, paint_shapes
from nisv_desktop.ui.toolkit.theme import colours
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box

_BESIDE_PT = 23
_ABOVE_PT = 12
_TITLE_PT = 10
_SOURCE = Style(pen.faded(pen.MUTED, 0.55), 0.6)


class PolarPlot(Canvas):
    """A polar plot of one cut of an antenna pattern.

    The horizontal one is seen from above, boresight up; the vertical one from the side, boresight to the right.
    """

    def __init__(self, plane: Plane) -> None:
        self._title = _("Horizontal") if plane == "horizontal" else _("Vertical")
        super().__init__(self._title, self._draw)
        self._plane = plane
        self._pattern: Pattern | None = None
        self._sources: tuple[Floats, Floats] | None = None
        self.reading = ""
        for side in ("left", "bottom"):
            self.hideAxis(side)
        self.setMouseEnabled(False, False)
        self.scene().sigMouseMoved.connect(self._hovered)
        WhileVisible(self, self._refresh)

    def show_pattern(self, pattern: Pattern | None, sources: tuple[Floats, Floats] | None = None) -> None:
        """Plots the pattern's cut, or no curve for None.

        `sources` are further curves, drawn thin underneath: angles in degrees, and a row of losses in dB for each
        curve.
        """
        if pattern is not self._pattern or sources is not self._sources:
            self._pattern, self._sources, self.reading = pattern, sources, ""
            self._refresh()

    @property
    def dial(self) -> Dial:
        """Returns the largest dial that fits under the title, in the points of the view."""
        (x, y), size = page_point(self.area.center()), self.area.size() / PIXELS_PER_PT
        radius_pt = min(size.width() / 2 - _BESIDE_PT, (size.height() - _TITLE_PT) / 2 - _ABOVE_PT)
        return Dial((x, y - _TITLE_PT / 2), max(radius_pt, 1), self._plane)

    def curves(self) -> list[Shape]:
        """Returns the curves of the sources, and over them that of the pattern."""
        dial, shapes = self.dial, []
        if self._sources is not None:
            given_deg, rows_db = self._sources
            angles_deg = np.union1d(given_deg, np.arange(360.0))
            for row_db in rows_db:
                shapes.append(dial.curve(angles_deg, np.interp(angles_deg, given_deg, row_db, period=360), _SOURCE))
        return shapes if self._pattern is None else [*shapes, cut_curve(dial, getattr(self._pattern, self._plane))]

    def _refresh(self) -> None:
        self.restyle()
        self.overlay.update()

    def _draw(self, painter: QPainter, _to_pixels: QTransform) -> None:
        paint_shapes(painter, [*dial_grid(self.dial), *self.curves()])
        title = f"{self._title}  {self.reading}" if self.reading else f"{self._title} [dB]"
        draw_note(painter, QPointF(self.area.center().x(), 2), title, colours().ink, self.area, Align.AlignHCenter)

    def _hovered(self, scene_point: QPointF) -> None:
        if self._pattern is not None:
            (x, y), dial = page_point(self.view_box.mapFromScene(scene_point)), self.dial
            angle_deg = round(azimuth_deg((x - dial.centre[0], y - dial.centre[1])) - dial.zero_bearing_deg) % 360
            attenuation_db = float(loss_db(getattr(self._pattern, self._plane), angle_deg))
            self.reading = f"{dial.angle_text(angle_deg)}: {attenuation_db:.1f} dB"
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
