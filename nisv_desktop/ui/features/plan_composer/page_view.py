"""The page as it will print, on which the map and the labels are moved."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap, QTransform, QWheelEvent
from PySide6.QtWidgets import QApplication, QWidget

from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import PT_PER_MM, Box, Point
from nisv_desktop.report.scene.shapes import PlacedLabel
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.plan_composer.composition import Composition
from nisv_desktop.ui.features.plan_composer.proof import Proof
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.scene_painter import paint_drawing
from nisv_desktop.ui.toolkit.theme import LIGHT, colours

_GAP = 8
_MOST_ZOOM = 8
_ZOOM_STEP = 1.25
_REACH_PIXELS = 3
_STEP_MM, _LONG_STEP_MM = 1, 10
_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}

_Mover = Callable[[QPointF, object], None]
"""Moves something this many points from where it was picked up, as part of a gesture."""


@dataclass(eq=False)
class _Drag:
    start: QPointF
    move: _Mover
    has_begun: bool = field(default=False, init=False)


class PageView(QWidget):
    """Paints a proof on its paper. What has been moved since the proof was made is shown shifted until the next."""

    label_picked = Signal()

    def __init__(self, composition: Composition) -> None:
        super().__init__()
        self.setAccessibleName(_("Site plan"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setMinimumSize(400, 300)
        self._composition = composition
        self.proof: Proof | None = None
        self.picked = ""
        """The key of the label that the arrow keys move. If it is empty, they move the map."""
        self._zoom, self._pan = 1.0, QPointF()
        self._drag: _Drag | None = None
        self._picture, self._painted_for = QPixmap(), object()
        composition.changed.connect(self.update)

    def show_proof(self, proof: Proof | None) -> None:
        """Shows another proof, whole if it has another paper."""
        if not (proof and self.proof and proof.page == self.proof.page):
            self.fit()
        self.proof = proof
        self._pick(self.picked if self.picked in self.labels else "")

    @property
    def frame(self) -> Frame | None:
        """Returns the frame of the map, if the page shown is the site plan."""
        return self.proof.drawing.frame if self.proof and self.proof.is_site_plan else None

    @property
    def labels(self) -> dict[str, PlacedLabel]:
        """Returns the labels that can be moved, by key."""
        placed = self.proof.drawing.labels if self.proof and self.proof.is_site_plan else ()
        return {label.key: label for label in placed if label.key}

    def fit(self) -> None:
        """Shows the whole page."""
        self._zoom, self._pan = 1, QPointF()
        self.update()

    def zoom_by(self, steps: float, about: QPointF | None = None) -> None:
        """Magnifies the page on the screen, about a pixel or else the picked label. The plan's scale stays."""
        middle = QRectF(self.rect()).center()
        if about is None:
            about = self.pixels(self.labels[self.picked].box).center() if self.picked else middle
        zoom = min(max(self._zoom * _ZOOM_STEP**steps, 1), _MOST_ZOOM)
        pan = (self._pan + middle - about) * (zoom / self._zoom) + about - middle
        self._zoom = zoom
        self._pan_to(pan)

    def _pan_to(self, pan: QPointF) -> None:
        spare = (self._paper().size() - QSizeF(self.size())) / 2 + QSizeF(_GAP, _GAP)
        across, up = max(spare.width(), 0), max(spare.height(), 0)
        self._pan = QPointF(min(max(pan.x(), -across), across), min(max(pan.y(), -up), up))
        self.update()

    def _paper(self) -> QRectF:
        room = QSizeF(self.width() - 2 * _GAP, self.height() - 2 * _GAP)
        size = QSizeF(*self.proof.page.size_pt) if self.proof else room
        paper = QRectF(QPointF(), size.scaled(room * self._zoom, Qt.AspectRatioMode.KeepAspectRatio))
        paper.moveCenter(QRectF(self.rect()).center() + self._pan)
        return paper

    @property
    def to_pixels(self) -> QTransform:
        """Returns the transform from the drawing's points to the widget's pixels."""
        if self.proof is None:
            return QTransform()
        paper, page = self._paper(), self.proof.page
        per_pt = paper.width() / page.size_pt[0]
        left, bottom = paper.left() + page.side_pt * per_pt, paper.bottom() - page.bottom_pt * per_pt
        return QTransform(per_pt, 0, 0, -per_pt, left, bottom)

    def pixels(self, box: Box) -> QRectF:
        """Returns where a box of the drawing lies in the widget."""
        return self.to_pixels.mapRect(QRectF(box.x_min, box.y_min, box.width, box.height))

    def _middle_pt(self, label: PlacedLabel) -> Point:
        """Returns where the label stands by the present settings, which may be newer than the proof."""
        offset_mm = self._composition.settings.label_offsets_mm.get(label.key)
        if offset_mm is None or (self.proof and offset_mm == self.proof.settings.label_offsets_mm.get(label.key)):
            return label.box.centre
        return label.anchor[0] + offset_mm[0] * PT_PER_MM, label.anchor[1] + offset_mm[1] * PT_PER_MM

    def _label_mover(self, label: PlacedLabel, frame: Frame) -> _Mover:
        (x, y), (anchor_x, anchor_y), box = self._middle_pt(label), label.anchor, frame.box_pt
        across, up = label.box.width / 2, label.box.height / 2
        room = Box(box.x_min + across, box.y_min + up, box.x_max - across, box.y_max - up)

        def move(by_pt: QPointF, gesture: object) -> None:
            to_x, to_y = room.nearest_to((x + by_pt.x(), y + by_pt.y()))
            offset_mm = (to_x - anchor_x) / PT_PER_MM, (to_y - anchor_y) / PT_PER_MM
            self._composition.move_label(label.key, offset_mm, gesture)

        return move

    def _map_mover(self, frame: Frame) -> _Mover:
        settings = self._composition.settings
        east_m, north_m = settings.centre_m or frame.centre_m

        def move(by_pt: QPointF, gesture: object) -> None:
            centre_m = round(east_m - by_pt.x() / frame.pt_per_m, 2), round(north_m - by_pt.y() / frame.pt_per_m, 2)
            # An automatic scale would change under the pointer, to keep showing everything.
            self._composition.change(gesture, centre_m=centre_m, scale=settings.scale or round(frame.scale))

        return move

    def _view_mover(self) -> _Mover:
        pan, per_pt = QPointF(self._pan), self.to_pixels.m11()
        return lambda by_pt, _gesture: self._pan_to(pan + QPointF(by_pt.x(), -by_pt.y()) * per_pt)

    def _mover(self, frame: Frame) -> _Mover:
        return self._label_mover(self.labels[self.picked], frame) if self.picked else self._map_mover(frame)

    def _label_at(self, pixel: QPointF) -> str:
        reach = (-_REACH_PIXELS, -_REACH_PIXELS, _REACH_PIXELS, _REACH_PIXELS)
        boxes = {key: self._label_pixels(label) for key, label in self.labels.items()}
        near = (key for key, box in boxes.items() if box.adjusted(*reach).contains(pixel))
        return min(near, key=lambda key: (boxes[key].center() - pixel).manhattanLength(), default="")

    def _label_pixels(self, label: PlacedLabel) -> QRectF:
        box = self.pixels(label.box)
        box.moveCenter(self.to_pixels.map(QPointF(*self._middle_pt(label))))
        return box

    def _is_on_map(self, pixel: QPointF) -> bool:
        return self.frame is not None and self.pixels(self.frame.box_pt).contains(pixel)

    def _pick(self, key: str) -> None:
        self.picked = key
        self.label_picked.emit()
        self.update()

    def release_label(self) -> None:
        """Leaves the picked label to the program again."""
        if self.picked:
            self._composition.move_label(self.picked, None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at, frame = event.position(), self.frame
        if frame and event.button() == Qt.MouseButton.LeftButton and self._is_on_map(at):
            self._pick(self._label_at(at))
            self._drag = _Drag(at, self._mover(frame))
        else:
            self._drag = _Drag(at, self._view_mover())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at, shapes = event.position(), Qt.CursorShape
        if (drag := self._drag) is None:
            over_map = shapes.OpenHandCursor if self._is_on_map(at) else shapes.ArrowCursor
            self.setCursor(shapes.SizeAllCursor if self._label_at(at) else over_map)
            return
        moved = at - drag.start
        drag.has_begun = drag.has_begun or moved.manhattanLength() >= QApplication.startDragDistance() / 2
        if drag.has_begun:
            with suppress(InputError):  # The map stops at the edge of the local coordinates.
                drag.move(QPointF(moved.x(), -moved.y()) / self.to_pixels.m11(), drag)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        self._drag = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._pick(self._label_at(event.position()))
        self.release_label()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._drag is None:
            self.zoom_by(event.angleDelta().y() / 120, event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, frame = Qt.Key(event.key()), self.frame
        if frame and key in _ARROWS:
            step_mm = _LONG_STEP_MM if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else _STEP_MM
            with suppress(InputError):
                self._mover(frame)(QPointF(*_ARROWS[key]) * step_mm * PT_PER_MM, ("keys", self.picked))
        elif key in (Qt.Key.Key_PageDown, Qt.Key.Key_PageUp):
            keys = ["", *self.labels]
            self._pick(keys[(keys.index(self.picked) + (1 if key == Qt.Key.Key_PageDown else -1)) % len(keys)])
            self._bring_into_view()
        elif key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.release_label()
        elif key == Qt.Key.Key_Escape and self.picked:
            self._pick("")
        else:
            super().keyPressEvent(event)

    def _bring_into_view(self) -> None:
        area = QRectF(self.rect())
        if self.picked and not area.contains(box := self._label_pixels(self.labels[self.picked])):
            self._pan_to(self._pan + area.center() - box.center())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().grid))
            if self.proof is not None:
                painter.drawPixmap(0, 0, self._painted(self.proof))
                if self.frame is not None:
                    self._paint_moves(painter, self.proof, self.frame)

    def _painted(self, proof: Proof) -> QPixmap:
        """Returns the visible part of the page, which is painted anew only when the proof or the view has changed."""
        to_pixels, ratio = self.to_pixels, self.devicePixelRatioF()
        if (wanted := (proof, to_pixels, self.size(), ratio)) != self._painted_for:
            self._painted_for, self._picture = wanted, QPixmap(self.size() * ratio)
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(Qt.GlobalColor.transparent)
            with QPainter(self._picture) as painter:
                painter.fillRect(self._paper(), Qt.GlobalColor.white)
                top_left = to_pixels.map(QPointF(0, proof.drawing.height))
                paint_drawing(painter, proof.drawing, top_left, to_pixels.m11())
        return self._picture

    def _paint_moves(self, painter: QPainter, proof: Proof, frame: Frame) -> None:
        settings, window = self._composition.settings, self.pixels(frame.box_pt)
        if settings.centre_m and settings.centre_m != proof.settings.centre_m:
            painter.setClipRect(window)
            painter.fillRect(window, Qt.GlobalColor.white)
            shift = window.center() - self.to_pixels.map(QPointF(*frame.point(*settings.centre_m)))
            self._copy(painter, window, window.translated(shift))
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for key, label in self.labels.items():
            box = self._label_pixels(label)
            if self._middle_pt(label) != label.box.centre:
                painter.fillRect(self.pixels(label.box), QColor(255, 255, 255, 200))
                painter.setPen(pen(LIGHT.accent))
                painter.drawLine(self.to_pixels.map(QPointF(*label.anchor)), box.center())
                self._copy(painter, self.pixels(label.box), box)
            if key == self.picked or key in settings.label_offsets_mm:
                painter.setPen(
                    pen(LIGHT.accent, 2) if key == self.picked else pen(LIGHT.accent, 1, Qt.PenStyle.DotLine)
                )
                painter.drawRect(box.adjusted(-2, -2, 2, 2))

    def _copy(self, painter: QPainter, source: QRectF, target: QRectF) -> None:
        ratio = self._picture.devicePixelRatio()
        painter.drawPixmap(target, self._picture, QRectF(source.topLeft() * ratio, source.size() * ratio))
