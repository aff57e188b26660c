"""The pages of a PDF in a scrolling column, at a chosen zoom."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import partial
from itertools import accumulate
from typing import Literal, NamedTuple

from PySide6.QtCore import QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QImage, QKeyEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea

from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.theme import LIGHT, colours

Zoom = Literal["width", "page"] | float
"""Each page as wide as the view, each page whole in the view, or all at this multiple of their true size."""

ZOOM_FACTORS = (0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 3.0)

_GAP = 10
_PIXELS_PER_POINT = 96 / 72
_MOST_PIXELS = 16_000_000  # An A2 page at 300 % would otherwise take 100 MB.
_PAGES_KEPT_BESIDE = 2


class _Picture(NamedTuple):
    """A page's image, with the PDF and the scale that it was made from."""

    page: int
    pdf: bytes
    scale: float
    image: QImage


class PdfPages(QAbstractScrollArea):
    """Shows pages of any sizes. Each is turned into a picture off the window's thread, once it comes into view."""

    moved = Signal()
    """Emitted when the view scrolls, or its pages or their zoom change."""

    def __init__(self) -> None:
        super().__init__()
        self.pdf, self._outdated = b"", False
        self.zoom: Zoom = "width"
        self._sizes_pt: Sequence[tuple[float, float]] = ()
        self._sizes: list[QSize] = []
        self._tops = [0]
        """Where the gap above each page begins, and at last where the column ends."""
        self._pictures: dict[int, _Picture] = {}
        self.job = LatestJob(self)
        self.job.done.connect(self._take)
        self.setFrameShape(QAbstractScrollArea.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        for bar in (self.horizontalScrollBar(), self.verticalScrollBar()):
            bar.setSingleStep(40)

    @property
    def count(self) -> int:
        """Returns the number of pages."""
        return len(self._sizes)

    @property
    def position(self) -> float:
        """Returns what is at the top of the view: a page's index plus the share of it that has scrolled past."""
        if not self._sizes:
            return 0
        top = self.verticalScrollBar().value()
        page = self._page_at(top)
        return page + (top - self._tops[page]) / (self._tops[page + 1] - self._tops[page])

    @property
    def page(self) -> int:
        """Returns the index of the page being read: the topmost, or the next once little is left of that."""
        top = self.verticalScrollBar().value()
        first = self._page_at(top)
        left = self._tops[first + 1] - top if self._sizes else 0
        is_passed = self.position - first > 0.5 and left < self.viewport().height() / 2
        return min(first + is_passed, max(self.count - 1, 0))

    def show_pdf(self, pdf: bytes, sizes_pt: Sequence[tuple[float, float]], position: float = 0) -> None:
        """Shows another PDF, scrolled to `position`. The old pictures stay, faded, until the new ones are made."""
        self.pdf, self._sizes_pt, self._outdated = pdf, sizes_pt, False
        self._lay_out(position)

    def mark_outdated(self) -> None:
        """Fades the pages until the next PDF is shown."""
        self._outdated = True
        self.viewport().update()

    def go_to(self, position: float) -> None:
        """Scrolls to a position as `position` gives it, or to the nearest page that exists."""
        if self._sizes:
            page = min(max(int(position), 0), self.count - 1)
            passed = position % 1 * (self._tops[page + 1] - self._tops[page])
            self.verticalScrollBar().setValue(self._tops[page] + round(passed))

    def set_zoom(self, zoom: Zoom) -> None:
        """Changes the zoom, and keeps the place."""
        self.zoom = zoom
        self._lay_out(self.position)

    def step_zoom(self, *, closer: bool) -> None:
        """Goes to the next larger or smaller of `ZOOM_FACTORS`, from the size at which the current page is shown."""
        if self._sizes:
            now = self._sizes[self.page].width() / self._sizes_pt[self.page][0] / _PIXELS_PER_POINT
            beyond = [factor for factor in ZOOM_FACTORS if (factor > now * 1.02 if closer else factor < now / 1.02)]
            if beyond:
                self.set_zoom(beyond[0 if closer else -1])

    def frame(self, page: int) -> QRect:
        """Returns where a page lies, in the pixels of the view."""
        size, across = self._sizes[page], self.horizontalScrollBar()
        left = (self.viewport().width() + across.maximum() - size.width()) // 2 - across.value()
        return QRect(left, self._tops[page] + _GAP - self.verticalScrollBar().value(), size.width(), size.height())

    def _page_at(self, y: int) -> int:
        return max(min(bisect_right(self._tops, y), self.count) - 1, 0)

    def _size(self, width_pt: float, height_pt: float) -> QSize:
        if isinstance(self.zoom, str):
            scale = max(self.viewport().width() - 2 * _GAP, 50) / width_pt
            if self.zoom == "page":
                scale = min(scale, max(self.viewport().height() - 2 * _GAP, 50) / height_pt)
        else:
            scale = self.zoom * _PIXELS_PER_POINT
        return QSize(max(round(width_pt * scale), 1), max(round(height_pt * scale), 1))

    def _lay_out(self, position: float) -> None:
        view, across, down = self.viewport().size(), self.horizontalScrollBar(), self.verticalScrollBar()
        middle = across.value() / across.maximum() if across.maximum() else 0.5
        self._sizes = [self._size(*size_pt) for size_pt in self._sizes_pt]
        self._tops = list(accumulate((size.height() + _GAP for size in self._sizes), initial=0))
        # The last page can reach the top too, so that every page number can be gone to.
        down.setRange(0, max(self._tops[-1] + _GAP - view.height(), self._tops[max(self.count - 1, 0)]))
        down.setPageStep(view.height())
        across.setRange(0, max([0, *(size.width() + 2 * _GAP - view.width() for size in self._sizes)]))
        across.setPageStep(view.width())
        across.setValue(round(middle * across.maximum()))
        self.go_to(position)
        self.scrollContentsBy(0, 0)

    def _in_view(self) -> range:
        top = self.verticalScrollBar().value()
        return range(self._page_at(top), min(self._page_at(top + self.viewport().height()) + 1, self.count))

    def _scale(self, page: int) -> float:
        width_pt, height_pt = self._sizes_pt[page]
        sharp = self._sizes[page].width() * self.devicePixelRatioF() / width_pt
        return min(sharp, float((_MOST_PIXELS / (width_pt * height_pt)) ** 0.5))

    def _picture_next(self) -> None:
        """Forgets the pictures far from the view, and starts on the first page in it that lacks its own."""
        shown = self._in_view()
        kept = range(shown.start - _PAGES_KEPT_BESIDE, shown.stop + _PAGES_KEPT_BESIDE)
        self._pictures = {page: picture for page, picture in self._pictures.items() if page in kept}
        for page in () if self.job.busy else (*shown, *range(shown.stop, min(shown.stop + 1, self.count))):
            made = self._pictures.get(page)
            if made is None or made.pdf is not self.pdf or made.scale != self._scale(page):
                self.job.start(partial(_picture, page, self.pdf, self._scale(page)))
                return

    def _take(self, picture: _Picture) -> None:
        self._pictures[picture.page] = picture
        self.viewport().update()
        self._picture_next()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self.viewport().update()
        self._picture_next()
        self.moved.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out(self.position)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier and event.angleDelta().y():
            self.step_zoom(closer=event.angleDelta().y() > 0)
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        match event.key():
            case Qt.Key.Key_PageDown:
                self.go_to(self.page + 1)
            case Qt.Key.Key_PageUp:
                self.go_to(self.page - 1 if self.position <= self.page else self.page)
            case Qt.Key.Key_Home:
                self.go_to(0)
            case Qt.Key.Key_End:
                self.go_to(self.count - 1)
            case Qt.Key.Key_Space:
                self.verticalScrollBar().setValue(self.verticalScrollBar().value() + self.viewport().height() - 40)
            case Qt.Key.Key_Plus | Qt.Key.Key_Minus:
                self.step_zoom(closer=event.key() == Qt.Key.Key_Plus)
            case Qt.Key.Key_0:
                self.set_zoom("width")
            case _:
                super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(colours().grid))
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            for page in self._in_view():
                painter.setOpacity(1)
                painter.fillRect(self.frame(page), QColor(LIGHT.paper))
                if picture := self._pictures.get(page):
                    painter.setOpacity(0.4 if self._outdated or picture.pdf is not self.pdf else 1)
                    painter.drawImage(self.frame(page), picture.image)


def _picture(page: int, pdf: bytes, scale: float) -> _Picture:
    from nisv_desktop.report.core.raster import render_page

    image = render_page(pdf, page, scale)
    pixels = QImage(image.tobytes(), image.width, image.height, 3 * image.width, QImage.Format.Format_RGB888)
    return _Picture(page, pdf, scale, pixels.convertToFormat(QImage.Format.Format_RGB32))
