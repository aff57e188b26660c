"""The captions of a scene in a view, in the window's own letters."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QLineF, QObject, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QFontMetrics, QPainter, QStaticText, QTransform

from nisv_desktop.report.scene.geometry import Box, Point, Segment
from nisv_desktop.report.scene.label_placement import Label, place_labels
from nisv_desktop.report.scene.scene import Caption, Scene
from nisv_desktop.report.scene.shapes import Symbol
from nisv_desktop.ui.toolkit.canvas import Canvas, small
from nisv_desktop.ui.toolkit.inks import themed
from nisv_desktop.ui.toolkit.scene_view import PIXELS_PER_PT
from nisv_desktop.ui.toolkit.theme import colours, faded

_REST_MS = 200
_PADDING = 2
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


class CaptionPainter(QObject):
    """Draws captions so that they cover neither each other, nor a sign, nor a legend.

    Placing them is slow. So each follows its anchor, and all are placed afresh once things stand still.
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
                shown[name, namesakes[name]] = caption, self._label(caption, anchor)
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
            key: _Offset(spot.box.x_min - label.anchor[0], spot.box.y_min - label.anchor[1], bool(spot.leader))
            if spot
            else None
            for (key, label), spot in zip(labels.items(), placements, strict=True)
        }
        self.placed.emit()

    def _label(self, caption: Caption, anchor: Point) -> Label:
        width = max(self._fitted(line)[1] for line in caption.lines) + 2 * _PADDING
        height, (right, up) = len(caption.lines) * self._metrics.height(), caption.towards
        return Label(anchor, width, height, caption.clearance_pt * PIXELS_PER_PT, (right, -up))

    def _write(self, painter: QPainter, caption: Caption, label: Label, offset: _Offset) -> None:
        x, y = label.anchor[0] + offset.x, label.anchor[1] + offset.y
        painter.fillRect(QRectF(x, y, label.width, label.height), faded(colours().paper, 0.75))
        painter.setPen(themed(caption.colour))
        for row, line in enumerate(caption.lines):
            painter.drawStaticText(QPointF(x + _PADDING, y + row * self._metrics.height()), self._fitted(line)[0])
        if offset.has_leader:
            end = Box(x, y, x + label.width, y + label.height).nearest_to(label.anchor)
            painter.drawLine(QLineF(*label.anchor, *end))

    def _fit(self, line: str) -> tuple[QStaticText, int]:
        """Returns a line laid out as plain text, cut short if it is too wide, and its width."""
        line = self._metrics.elidedText(" ".join(line.split()), Qt.TextElideMode.ElideRight, _WIDEST)
        laid_out = QStaticText(line)
        laid_out.setTextFormat(Qt.TextFormat.PlainText)
        return laid_out, self._metrics.horizontalAdvance(line)


def _first_offset(label: Label) -> _Offset:
    """Returns where a caption stands until it is placed."""
    return _Offset(-label.width - label.clearance if label.towards[0] < 0 else label.clearance + 1, -label.height)


def _pixel(to_pixels: QTransform, at_m: Point) -> Point:
    at = to_pixels.map(QPointF(*at_m))
    return at.x(), at.y()


def _box(area: QRectF) -> Box:
    return Box(area.left(), area.top(), area.right(), area.bottom())
