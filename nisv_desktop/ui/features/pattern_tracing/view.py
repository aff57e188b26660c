"""The picture that is being traced, with the marks and the result over it."""

import numpy as np
import pyqtgraph as pg
from pyqtgraph.GraphicsScene.mouseEvents import MouseClickEvent, MouseDragEvent
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QPainter, QPolygonF, QTransform

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.tracing.dial import LEAST_CLICK_ERROR_PX, Dial, Point
from nisv_desktop.files.tracing.outline import KNOTS_DEG, RAYS_DEG
from nisv_desktop.files.tracing.tracing import Click, Markings, Tracing
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import Align, Canvas, draw_note, pen
from nisv_desktop.ui.toolkit.dragging_box import DraggingBox
from nisv_desktop.ui.toolkit.theme import colours

# Few diagrams are printed in these, and the picture is light in dark mode too.
_MARKS, _RESULT, _GUESSED = "#0090c8", "#00a040", "#ff8000"
_ARM = 7
_FRAME_LABELS = ("", "0°", "90°", "180°", "270°")


class TracingView(Canvas):
    """Shows a diagram. The wheel zooms, and a drag pans unless the user is `drawing`."""

    clicked = Signal(object)
    """Emitted with a `Click`."""
    drawn = Signal(object)
    """Emitted with the points of a finished stroke."""

    def __init__(self) -> None:
        super().__init__(_("Picture"), self._draw, DraggingBox(self._drag))
        self.drawing = False
        self._markings: Markings | None = None
        self._tracing = Tracing()
        self._stroke: list[Point] = []
        self._image = pg.ImageItem(axisOrder="row-major", autoDownsample=True)
        self.restyle()
        for side in ("left", "bottom"):
            self.hideAxis(side)
        self.setAspectLocked()
        self.invertY()
        self.addItem(self._image)
        self.viewport().setCursor(Qt.CursorShape.CrossCursor)
        self.scene().sigMouseClicked.connect(self._click)

    def show_tracing(self, markings: Markings | None, tracing: Tracing) -> None:
        """Shows the markings and what follows from them. Another picture is shown whole."""
        shown, self._markings, self._tracing = self._markings, markings, tracing
        if markings is not None and (shown is None or markings.picture is not shown.picture):
            self._image.setImage(markings.picture, levels=(0, 255))
            self.show_all()
        self.overlay.update()

    def show_all(self) -> None:
        """Zooms out to the whole picture."""
        if self._markings is not None:
            self.view_box.setRange(self._image.boundingRect(), padding=0.02)

    def show_dial(self, dial: Dial) -> None:
        """Zooms in on the diagram."""
        corners = dial.pixels(np.arange(360), 1.12)
        self.view_box.setRange(QRectF(QPointF(*corners.min(axis=0)), QPointF(*corners.max(axis=0))), padding=0)

    def _pixel(self, in_scene: QPointF) -> Point:
        point = self.view_box.mapSceneToView(in_scene)
        return point.x(), point.y()

    def _click(self, event: MouseClickEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._markings is not None:
            # A click is good to a pixel and a half, of the screen or of the picture, whichever is coarser.
            error_px = LEAST_CLICK_ERROR_PX * max(1.0, float(self.view_box.viewPixelSize()[0]))
            self.clicked.emit(Click(self._pixel(event.scenePos()), error_px))

    def _drag(self, event: MouseDragEvent) -> bool:
        if self.drawing:
            if event.isStart():
                self._stroke = [self._pixel(event.buttonDownScenePos())]
            self._stroke.append(self._pixel(event.scenePos()))
            if event.isFinish():
                stroke, self._stroke = tuple(self._stroke), []
                self.drawn.emit(stroke)
            self.overlay.update()
        return self.drawing

    def _draw(self, painter: QPainter, to_pixels: QTransform) -> None:
        if self._markings is None:
            self.draw_hint(painter, _("Open a picture or a PDF with the diagram, or paste a picture."))
            return

        def line(points: Floats) -> QPolygonF:
            return to_pixels.map(QPolygonF([QPointF(*point) for point in points.tolist()]))

        markings, dial, outline = self._markings, self._tracing.dial, self._tracing.outline
        if dial is not None:
            painter.setPen(pen(_MARKS, 1, Qt.PenStyle.DashLine))
            for radius in (1.0, *(float(dial.polar(click.point)[1]) for click, _loss in markings.rings)):
                painter.drawPolygon(line(dial.pixels(np.arange(0, 360, 2), radius)))
            if outline is not None:
                painter.setPen(pen(_RESULT, 2))
                painter.drawPolygon(line(dial.pixels(KNOTS_DEG, self._tracing.radii)))
                guessed = outline.bridged | outline.missing
                painter.setPen(pen(_GUESSED, 4))
                painter.drawPoints(line(dial.pixels(RAYS_DEG[guessed], outline.radii[guessed] + dial.doubt)))
        painter.setPen(pen(_RESULT, 2))
        painter.drawPolyline(line(np.array(self._stroke)))
        rings = [(click, f"{loss:g} dB") for click, loss in markings.rings]
        for click, text in (*zip(markings.frame, _FRAME_LABELS, strict=True), *rings):
            if click is not None:
                self._draw_mark(painter, to_pixels.map(QPointF(*click.point)), text)

    def _draw_mark(self, painter: QPainter, at: QPointF, text: str) -> None:
        painter.setPen(pen(_MARKS, 2))
        painter.drawLines([QLineF(at - arm, at + arm) for arm in (QPointF(_ARM, 0), QPointF(0, _ARM))])
        if text and self.area.contains(at):
            draw_note(painter, at + QPointF(_ARM, _ARM), text, colours().ink, self.area, Align.AlignTop)
