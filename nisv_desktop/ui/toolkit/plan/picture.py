"""A layer's drawing kept as an image, so that thousands of outlines are not drawn for every frame."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QImage, QPainter, QTransform

_MARGIN = 120
_REST_MS = 120

Render = Callable[[QPainter, QTransform, QRectF], None]
"""A function that paints a layer. It gets the transform from metres to pixels, and the box to cover in metres."""


class Picture(QObject):
    """A cached image of a layer. It is shifted and stretched while the view moves, and drawn afresh once it rests."""

    outdated = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._image = QImage()
        self._content: object = None
        self._drawn_for = self._asked_for = (QTransform(), QRectF())
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self.outdated)

    def draw(self, painter: QPainter, to_pixels: QTransform, content: object, render: Render) -> None:
        """Paints the cached image, after rendering it again if it is outdated.

        `content` must compare equal for as long as `render` would draw the same.
        """
        view = QTransform(to_pixels), painter.clipBoundingRect()
        if view != self._asked_for:
            self._rest.start()
        self._asked_for = view
        if content != self._content or (view != self._drawn_for and not self._rest.isActive()):
            self._render(*view, painter.device().devicePixelRatioF(), render)
        self._content = content
        painter.save()
        if view != self._drawn_for:
            painter.setTransform(self._drawn_for[0].inverted()[0] * to_pixels, combine=True)
        painter.drawImage(self._corner, self._image)
        painter.restore()

    def _render(self, to_pixels: QTransform, visible: QRectF, ratio: float, render: Render) -> None:
        covered = visible.toAlignedRect().adjusted(-_MARGIN, -_MARGIN, _MARGIN, _MARGIN)
        self._drawn_for, self._corner = (to_pixels, visible), QPointF(covered.topLeft())
        self._image = QImage(covered.size() * ratio, QImage.Format.Format_ARGB32_Premultiplied)
        self._image.setDevicePixelRatio(ratio)
        self._image.fill(Qt.GlobalColor.transparent)
        with QPainter(self._image) as painter:
            painter.translate(-self._corner)
            render(painter, to_pixels, to_pixels.inverted()[0].mapRect(QRectF(covered)))
