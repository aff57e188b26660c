"""The captions of a scene in a view, in the window's own letters."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from math import atan2, dist, radians, sin
from typing import NamedTuple

from PySide6.QtCore import QLineF, QObject, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QFontMetrics, QPainter, QStaticText, QTransform

from nisv_desktop.report.scene.geometry import Box, Point, Segment
from nisv_desktop.report.scene.label_placement import Label, Placement, place_labels
from nisv_desktop.report.scene.scene import Caption, Scene
from nisv_desktop.report.scene.shapes import Symbol
from nisv_desktop.ui.toolkit.canvas import Canvas, small
from nisv_desktop.ui.toolkit.inks import themed
from nisv_desktop.ui.toolkit.scene_view import PIXELS_PER_PT, page_point, paint_shapes
from nisv_desktop.ui.toolkit.theme import colours, faded

_REST_MS = 200
_PADDING = 2
_PARALLEL = 0.01
_WIDEST = 260
_MOST_CAPTIONS = 100
_MOST_OBSTACLES = 400


class _Wanted(NamedTuple):
    """What is to be placed, in pixels."""

    labels: dict[object, Label]
    bounds: Box
    covered: list[Box]


class _Offset(NamedTuple):
    x: float
    y: float
    has_leader: bool = False
    angle_deg: float = 0


class CaptionPainter(QObject):
    """Draws captions so that they cover neither each other, nor a sign, nor a legend.

    A caption with a badge shows it before its text. Placing them is slow. So each follows its anchor, and all
    are placed afresh once things stand still.
    """

    placed = Signal()

    def __init__(self, view: Canvas) -> None:
        super().__init__(view)
        self._metrics = QFontMetrics(small(view.font()))
        self._fitted = lru_cache(1000)(self._fit)
        self._wanted: _Wanted | None = None
        self._painted = Scene(), QTransform()
        self._offsets: dict[object, _Offset | None] = {}
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self.place)
        self.placed.connect(view.overlay.update)

    def draw(
        self, painter: QPainter, scene: Scene, to_pixels: QTransform, area: QRectF, covered: Sequence[QRectF] = ()
    ) -> None:
        """Draws the captions whose anchors are in view, at their last offsets, and schedules a placing if needed."""
        bounds, self._painted = _box(area), (scene, QTransform(to_pixels))
        shown: dict[object, tuple[Caption, Label]] = {}
        namesakes = Counter[object]()
        for caption in scene.captions:
            name = caption.key or tuple(caption.lines[:1])
            namesakes[name] += 1
            anchor = _pixel(to_pixels, caption.anchor_m)
            if caption.lines and bounds.contains(anchor) and len(shown) < _MOST_CAPTIONS:
                label = self._label(caption, anchor, to_pixels)
                if label.along is None or dist(*label.along) > label.width:
                    shown[name, namesakes[name]] = caption, label
        wanted = _Wanted({key: label for key, (_caption, label) in shown.items()}, bounds, list(map(_box, covered)))
        if wanted != self._wanted:
            self._wanted = wanted
            self._rest.start()
        for key, (caption, label) in reversed(shown.items()):
            if offset := self._offsets.get(key, _first_offset(label)):
                self._write(painter, caption, label, offset)

    def place(self) -> None:
        """Finds free positions for the captions drawn last, and emits `placed`."""
        if self._wanted is None:
            return
        (labels, bounds, covered), (scene, to_pixels) = self._wanted, self._painted
        signs = (shape for shape in scene.shapes if isinstance(shape, Symbol) and shape.clear_pt)
        markers = [Box.around(_pixel(to_pixels, sign.at), sign.clear_pt * PIXELS_PER_PT) for sign in signs]
        markers = [*covered, *filter(bounds.meets, markers)][:_MOST_OBSTACLES]
        markers += [Box.around(label.anchor, label.clearance) for label in labels.values()]
        lines: list[Segment] = [(_pixel(to_pixels, start), _pixel(to_pixels, end)) for start, end in scene.lines_m]
        lines = [line for line in lines if bounds.meets(Box.holding(line))][:_MOST_OBSTACLES]
        placements = place_labels(list(labels.values()), bounds, markers, lines)
        self._offsets = {
            key: _Offset(
                spot.box.x_min - label.anchor[0], spot.box.y_min - label.anchor[1], bool(spot.leader), spot.angle_deg
            )
            if spot and _keeps_to_its_line(label, spot)
            else None
            for (key, label), spot in zip(labels.items(), placements, strict=True)
        }
        self.placed.emit()

    def _label(self, caption: Caption, anchor: Point, to_pixels: QTransform) -> Label:
        badge_width, badge_height = _badge_size(caption)
        width = badge_width + max(self._fitted(line)[1] for line in caption.lines) + 2 * _PADDING * any(caption.lines)
        height, (right, up) = max(len(caption.lines) * self._metrics.height(), badge_height), caption.towards
        along = caption.along_m and (_pixel(to_pixels, caption.along_m[0]), _pixel(to_pixels, caption.along_m[1]))
        return Label(anchor, width, height, caption.clearance_pt * PIXELS_PER_PT, (right, -up), along)

    def _write(self, painter: QPainter, caption: Caption, label: Label, offset: _Offset) -> None:
        box = QRectF(label.anchor[0] + offset.x, label.anchor[1] + offset.y, label.width, label.height)
        badge_width, line_height = _badge_size(caption)[0], self._metrics.height()
        painter.save()
        painter.setPen(themed(caption.colour))
        if offset.has_leader:
            painter.drawLine(QLineF(*label.anchor, *_box(box).nearest_to(label.anchor)))
        if offset.angle_deg:
            painter.translate(box.center())
            painter.rotate(offset.angle_deg)
            painter.translate(-box.center())
        if any(caption.lines):
            painter.fillRect(box.adjusted(badge_width / 2, 0, 0, 0), faded(colours().paper, 0.75))
        x, y = box.left() + badge_width + _PADDING, box.center().y() - len(caption.lines) * line_height / 2
        for row, line in enumerate(caption.lines):
            painter.drawStaticText(QPointF(x, y + row * line_height), self._fitted(line)[0])
        if caption.badge:
            middle = page_point(QPointF(box.left() + badge_width / 2, box.center().y()))
            paint_shapes(painter, [Symbol(middle, caption.badge.sign)])
        painter.restore()

    def _fit(self, line: str) -> tuple[QStaticText, int]:
        """Returns a line laid out as plain text, cut short if it is too wide, and its width."""
        line = self._metrics.elidedText(" ".join(line.split()), Qt.TextElideMode.ElideRight, _WIDEST)
        laid_out = QStaticText(line)
        laid_out.setTextFormat(Qt.TextFormat.PlainText)
        return laid_out, self._metrics.horizontalAdvance(line)


def _keeps_to_its_line(label: Label, spot: Placement) -> bool:
    """Tells whether a caption lies along its line, if it has one. Away from it, it could be taken for another's."""
    if label.along is None:
        return True
    (x0, y0), (x1, y1) = label.along
    return not spot.leader and abs(sin(atan2(y1 - y0, x1 - x0) - radians(spot.angle_deg))) < _PARALLEL


def _badge_size(caption: Caption) -> tuple[float, float]:
    badge = caption.badge
    return (badge.width_pt * PIXELS_PER_PT, badge.height_pt * PIXELS_PER_PT) if badge else (0, 0)


def _first_offset(label: Label) -> _Offset | None:
    """Returns where a caption stands until it is placed. One along a line waits."""
    if label.along:
        return None
    return _Offset(-label.width - label.clearance if label.towards[0] < 0 else label.clearance + 1, -label.height)


def _pixel(to_pixels: QTransform, at_m: Point) -> Point:
    at = to_pixels.map(QPointF(*at_m))
    return at.x(), at.y()


def _box(area: QRectF) -> Box:
    return Box(area.left(), area.top(), area.right(), area.bottom())
