"""The pages of a filed sheet, with frames round the cells that the review is about."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen

from nisv_desktop.files.filed.importing.review import Item, Status
from nisv_desktop.ui.toolkit.pdf_pages import PdfPages
from nisv_desktop.ui.toolkit.theme import LIGHT, Colours, faded

_MARGIN_PX = 3


def ink_of(status: Status, palette: Colours) -> str:
    """Returns the colour that marks a status, on the page and in the list."""
    if status.is_open:
        return palette.bad
    answered = {Status.CONFIRMED: palette.good, Status.CORRECTED: palette.good}
    return {Status.MENDED: palette.caution, Status.INCONSISTENT: palette.caution, **answered}.get(status, palette.muted)


class MarkedPages(PdfPages):
    """Frames every item that is not simply as printed, and the current one more heavily."""

    picked = Signal(str)
    """Emitted with the key of an item that was clicked."""

    def __init__(self) -> None:
        super().__init__()
        self._items: Sequence[Item] = ()
        self._current: Item | None = None

    def mark(self, items: Sequence[Item], current: Item | None) -> None:
        """Shows these items, and scrolls to the current one unless it is in view."""
        self._items, self._current = [item for item in items if item.page < self.count], current
        if current is not None and current.page < self.count:
            view, spot = QRectF(self.viewport().rect()), self.rectangle(current)
            if not view.adjusted(0, 40, 0, -40).contains(spot):
                across, down = self.horizontalScrollBar(), self.verticalScrollBar()
                is_placed = current.box.right > current.box.left
                across.setValue(across.value() + round(spot.center().x() - view.center().x()))
                down.setValue(down.value() + round(spot.top() - is_placed * view.center().y()))
        self.viewport().update()

    def rectangle(self, item: Item) -> QRectF:
        """Returns where an item lies, in the pixels of the view."""
        frame, (left, top, right, bottom) = self.frame(item.page), item.box
        scale = frame.width() / self._sizes_pt[item.page][0]
        box = QRectF(frame.x() + left * scale, frame.y() + top * scale, (right - left) * scale, (bottom - top) * scale)
        return box.adjusted(-_MARGIN_PX, -_MARGIN_PX, _MARGIN_PX, _MARGIN_PX)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        hits = [item for item in self._items if self.rectangle(item).contains(event.position())]
        if hits:
            self.picked.emit(min(hits, key=lambda item: self.rectangle(item).width()).key)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        shown = self._in_view()
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for item in self._items:
                is_current = item is self._current
                if item.page not in shown or item.box.right <= item.box.left:
                    continue
                # The paper is white in every theme.
                ink = ink_of(item.status, LIGHT)
                if item.status is not Status.READ:
                    style = Qt.PenStyle.SolidLine if item.status.is_open else Qt.PenStyle.DashLine
                    painter.setPen(QPen(QColor(ink), 1.2, style))
                    painter.setBrush(faded(ink, 0.14))
                    painter.drawRoundedRect(self.rectangle(item), 2, 2)
                if is_current:
                    painter.setPen(QPen(QColor(LIGHT.accent), 2.5))
                    painter.setBrush(Qt.BrushStyle.NoBrush)
                    painter.drawRoundedRect(self.rectangle(item).adjusted(-3, -3, 3, 3), 4, 4)
