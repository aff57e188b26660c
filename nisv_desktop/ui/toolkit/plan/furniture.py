"""Grid, north arrow, scale bar and captions."""

from collections.abc import Sequence
from functools import lru_cache
from math import ceil, floor, log10

from PySide6.QtCore import QLineF, QObject, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPolygonF, QStaticText, QTransform
from PySide6.QtWidgets import QWidget

from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.label_placement import Label, place_labels
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import Align, draw_note, pen, small
from nisv_desktop.ui.toolkit.plan.layer import Caption, pixel
from nisv_desktop.ui.toolkit.theme import colours, faded

_LONGEST_STEP = 130
_REST_MS = 200


def grid_step_m(to_pixels: QTransform) -> float:
    """Returns the spacing of the grid at this zoom: 1, 2 or 5 metres times a power of ten."""
    most_m = _LONGEST_STEP / to_pixels.m11()
    decade = 10.0 ** floor(log10(most_m))
    return max(factor * decade for factor in (1, 2, 5) if factor * decade <= most_m * 1.000001)


def draw_grid(painter: QPainter, to_pixels: QTransform, area: QRectF) -> None:
    """Draws faint lines over the area, at the multiples of the grid's step from the site's origin."""
    step, origin = grid_step_m(to_pixels) * to_pixels.m11(), pixel(to_pixels, 0, 0)

    def stops(zero: float, length: float) -> list[float]:
        return [round(zero % step + n * step) + 0.5 for n in range(ceil(length / step))]

    painter.setPen(pen(faded(colours().muted, 0.14)))
    painter.drawLines([QLineF(x, 0, x, area.height()) for x in stops(origin.x(), area.width())])
    painter.drawLines([QLineF(0, y, area.width(), y) for y in stops(origin.y(), area.height())])


def draw_scale_and_north(painter: QPainter, to_pixels: QTransform, area: QRectF) -> list[QRectF]:
    """Draws a scale bar one grid step long at the bottom left and the north arrow, and returns what they cover."""
    ink, step_m = colours().ink, grid_step_m(to_pixels)
    left, tick = area.bottomLeft() + QPointF(12.5, -11.5), QPointF(0, 4)
    right = left + QPointF(round(step_m * to_pixels.m11()), 0)
    alignment = Align.AlignHCenter | Align.AlignBottom
    draw_note(painter, (left + right) / 2 - QPointF(0, 2), f"{step_m:g} m", ink, area, alignment)
    painter.drawLines([QLineF(left, right), QLineF(left, left - tick), QLineF(right, right - tick)])
    tip = area.topRight() + QPointF(-20, 8)
    draw_note(painter, tip + QPointF(0, 19), _("N"), ink, area, Align.AlignHCenter)
    painter.setBrush(QColor(ink))
    painter.drawPolygon(QPolygonF([tip, tip + QPointF(5, 17), tip + QPointF(0, 13), tip + QPointF(-5, 17)]))
    line = painter.fontMetrics().height()
    return [QRectF(left - QPointF(0, line + 2), right), QRectF(tip.x() - 8, tip.y(), 16, 19 + line)]


class CaptionPainter(QObject):
    """Draws the plan's captions so that they do not cover each other.

    Placing them is slow. So each follows its anchor, and all are placed afresh once things stand still.
    """

    placed = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._metrics = QFontMetrics(small(parent.font()))
        self._width = lru_cache(1000)(lambda text: self._metrics.horizontalAdvance(text) + 4)
        self._wanted: tuple[dict[object, Label], Box, list[Box]] | None = None
        self._offsets: dict[object, tuple[float, float, bool] | None] = {}
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self.place)

    def draw(
        self, painter: QPainter, captions: Sequence[Caption], area: QRectF, covered: Sequence[QRectF] = ()
    ) -> None:
        """Draws the captions whose anchors are in view, at their last offsets, and schedules a placing if needed.

        They keep off what is `covered`, such as a legend.
        """
        bounds, height = Box(0, 0, area.width(), area.height()), self._metrics.height()
        shown = {caption.key: caption for caption in captions if bounds.contains(caption.anchor)}
        labels = {
            key: Label(caption.anchor, self._width(caption.text), height, caption.clearance, caption.towards)
            for key, caption in shown.items()
        }
        taken = [Box(box.left(), box.top(), box.right(), box.bottom()) for box in covered]
        if (labels, bounds, taken) != self._wanted:
            self._wanted = labels, bounds, taken
            self._rest.start()
        veil, colour = faded(colours().paper, 0.75), ""
        for key, label in labels.items():
            offset = self._offsets.get(key, (label.clearance + 1, -height, False))
            if offset is None or not shown[key].text:  # Without a text, it only keeps the others off its anchor.
                continue
            x, y = label.anchor[0] + offset[0], label.anchor[1] + offset[1]
            painter.fillRect(QRectF(x, y, label.width, height), veil)
            if shown[key].colour != colour:
                painter.setPen(QColor(colour := shown[key].colour))
            painter.drawStaticText(QPointF(x + 2, y), _laid_out(shown[key].text))
            if offset[2]:
                end = Box(x, y, x + label.width, y + height).nearest_to(label.anchor)
                painter.drawLine(QLineF(*label.anchor, *end))

    def place(self) -> None:
        """Finds free positions for the captions drawn last, and emits `placed`."""
        if self._wanted is None:
            return
        labels, bounds, taken = self._wanted
        markers = [Box.around(label.anchor, label.clearance) for label in labels.values()]
        placements = place_labels(list(labels.values()), bounds, [*taken, *markers])
        self._offsets = {
            key: (spot.box.x_min - label.anchor[0], spot.box.y_min - label.anchor[1], bool(spot.leader))
            if spot
            else None
            for (key, label), spot in zip(labels.items(), placements, strict=True)
        }
        self.placed.emit()


@lru_cache(1000)
def _laid_out(text: str) -> QStaticText:
    laid_out = QStaticText(text)
    laid_out.setTextFormat(Qt.TextFormat.PlainText)
    return laid_out
