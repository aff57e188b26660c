"""Paints drawings and scenes with Qt."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QFontMetricsF, QImage, QPainter, QPainterPath, QPen, QPolygonF

from nisv_desktop.report.core.fonts import BOLD, REGULAR
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.painter import Painter
from nisv_desktop.report.scene.shapes import SHARE_BEFORE, Circle, Colour, Drawing, Path, Raster, Style, Text
from nisv_desktop.support.resources import shipped

_FONT_PIXELS = 100  # Large and unhinted, so that a scaled text is as wide as on paper.


def as_printed(colour: Colour) -> QColor:
    """Returns a drawing's colour unchanged. Qt itself would read the opacity from the front."""
    shown = QColor(colour[:7])
    shown.setAlpha(int(colour[7:] or "ff", 16))
    return shown


class ScenePainter(Painter):
    """The painter for a `QPainter` whose unit is the point and whose y runs up. `ink` may adapt colours to a theme."""

    def __init__(self, painter: QPainter, ink: Callable[[Colour], QColor] = as_printed) -> None:
        self._painter, self._ink = painter, ink

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        self._painter.save()
        self._painter.setClipRect(QRectF(box.x_min, box.y_min, box.width, box.height), Qt.ClipOperation.IntersectClip)
        try:
            yield
        finally:
            self._painter.restore()

    def path(self, path: Path) -> None:
        outline = QPainterPath()
        for run in path.runs:
            outline.addPolygon(QPolygonF([QPointF(x, y) for x, y in run]))
            if path.closed:
                outline.closeSubpath()
        self._use(path.style)
        self._painter.drawPath(outline)

    def circle(self, circle: Circle) -> None:
        self._use(circle.style)
        self._painter.drawEllipse(QPointF(*circle.centre), circle.radius, circle.radius)

    def text(self, text: Text) -> None:
        painter, font, factor = self._painter, _font(text.bold), text.size_pt / _FONT_PIXELS
        painter.save()
        painter.translate(*text.at)
        painter.rotate(text.angle_deg)
        painter.scale(factor, -factor)
        painter.setFont(font)
        painter.setPen(self._ink(text.colour))
        start = -SHARE_BEFORE[text.anchor] * QFontMetricsF(font).horizontalAdvance(text.text)
        painter.drawText(QPointF(start, 0), text.text)
        painter.restore()

    def raster(self, raster: Raster) -> None:
        painter, box = self._painter, raster.box
        painter.save()
        painter.translate(box.x_min, box.y_max)
        painter.scale(1, -1)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(QRectF(0, 0, box.width, box.height), _decoded(raster.encoded))
        painter.restore()

    def _use(self, style: Style) -> None:
        self._painter.setPen(pen_for(style, self._ink))
        self._painter.setBrush(self._ink(style.fill) if style.fill else Qt.BrushStyle.NoBrush)


def pen_for(style: Style, ink: Callable[[Colour], QColor]) -> QPen:
    """Returns the pen that strokes in the style, with its width in points."""
    if not style.stroke:
        return QPen(Qt.PenStyle.NoPen)
    pen = QPen(ink(style.stroke), style.width_pt)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if style.dashes:
        pen.setDashPattern([dash / style.width_pt for dash in style.dashes])
    return pen


def paint_drawing(painter: QPainter, drawing: Drawing, top_left: QPointF, pixels_per_pt: float) -> None:
    """Paints a drawing as it prints, with its upper left corner at that pixel."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.translate(top_left + QPointF(0, drawing.height * pixels_per_pt))
    painter.scale(pixels_per_pt, -pixels_per_pt)
    ScenePainter(painter).paint(drawing.shapes)
    painter.restore()


@cache
def _font(bold: bool) -> QFont:
    added = QFontDatabase.addApplicationFont(str(shipped("resources", "fonts", f"{BOLD if bold else REGULAR}.ttf")))
    font = QFont(QFontDatabase.applicationFontFamilies(added))
    font.setPixelSize(_FONT_PIXELS)
    font.setBold(bold)
    font.setKerning(False)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


@lru_cache(2)
def _decoded(encoded: bytes) -> QImage:
    return QImage.fromData(encoded)
