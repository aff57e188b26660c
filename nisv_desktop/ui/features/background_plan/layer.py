"""The background picture on the plan."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPixmap, QTransform

from nisv_desktop.model.background_plan import BackgroundPlan
from nisv_desktop.support.translation import N_
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.plan.layer import Depth, Layer
from nisv_desktop.ui.toolkit.theme import DARK, colours


class PictureLayer(Layer):
    """The layer that draws the project's background plan, faded, under everything else."""

    name, depth = N_("Background plan"), Depth.BACKGROUND

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._background: BackgroundPlan | None = None
        self._pyramid: list[QImage] = []
        self._view: tuple[QTransform, QRectF] | None = None
        self._pixmap = QPixmap()

    def draw(self, painter: QPainter, to_pixels: QTransform) -> None:
        background, area = self.document.project.background, painter.clipBoundingRect()
        if background is not self._background:
            self._background, self._view = background, None
            self._pyramid = [QImage.fromData(background.image)] if background else []
        if background is None or self._pyramid[0].isNull():
            return
        if (to_pixels, area) != self._view:
            self._view = QTransform(to_pixels), area
            self._pixmap = self._rendered(background, to_pixels, area, painter.device().devicePixelRatioF())
        painter.setOpacity(0.3 if colours() is DARK else 0.75)
        painter.drawPixmap(area.topLeft(), self._pixmap)
        painter.setOpacity(1)

    def _rendered(self, background: BackgroundPlan, to_pixels: QTransform, area: QRectF, ratio: float) -> QPixmap:
        """Paints the visible part. The caller keeps it until the view moves, as edits repaint far more often."""
        corners_m = (background.top_left_m, background.top_right_m, background.bottom_left_m)
        corner, right, bottom = (to_pixels.map(QPointF(*point)) - area.topLeft() for point in corners_m)
        across, down = right - corner, bottom - corner
        image = self._no_finer_than(2 * ratio * QPointF.dotProduct(across, across) ** 0.5)
        across, down = across / image.width(), down / image.height()
        pixmap = QPixmap((area.size() * ratio).toSize())
        pixmap.setDevicePixelRatio(ratio)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.setTransform(QTransform(across.x(), across.y(), down.x(), down.y(), corner.x(), corner.y()))
            painter.drawImage(0, 0, image)
        return pixmap

    def _no_finer_than(self, width: float) -> QImage:
        """Returns the picture halved down to this width, as drawing skips pixels and would lose thin lines."""
        while self._pyramid[-1].width() > max(width, 64):
            last = self._pyramid[-1]
            self._pyramid.append(last.scaledToWidth(last.width() // 2, Qt.TransformationMode.SmoothTransformation))
        return next((image for image in self._pyramid if image.width() <= width), self._pyramid[-1])
