"""Grid, north arrow and scale bar."""

from math import ceil, floor, log10

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPolygonF, QTransform

from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import Align, draw_note, pen
from nisv_desktop.ui.toolkit.plan.layer import pixel
from nisv_desktop.ui.toolkit.theme import colours, faded

_LONGEST_STEP = 130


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
