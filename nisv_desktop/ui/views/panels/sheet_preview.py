"""The data sheet as it will be printed."""

from collections.abc import Callable
from functools import lru_cache, partial
from itertools import accumulate

from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtGui import QColor, QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QComboBox, QWidget

from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.forms.form import scrolling
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.theme import colours
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box, configured, label

_GAP = 10
_PAUSE_MS = 300
_PAGES_KEPT = 6
_ZOOMS = (1.0, 1.5, 2.0)

Rendered = tuple[bytes, list[tuple[float, float]]]
"""A PDF and the sizes of its pages."""


class SheetPreview(QWidget):
    """The Data sheet page, which renders the PDF off the GUI thread after each pause in editing."""

    help_page = "data-sheet.md"

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._wanted: tuple[Assessment, str | None] | None = None
        self.status, self.pages = label(muted=True), _Pages()
        self._area = scrolling(self.pages)
        self._area.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._area.setAccessibleName(_("Data sheet"))
        self._area.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self._zoom = configured(QComboBox(), accessibleName=_("Zoom"))
        self._zoom.addItems([_("Page width"), *(f"× {zoom:g}" for zoom in _ZOOMS[1:])])
        self._zoom.currentIndexChanged.connect(self._fit)
        self.setLayout(box("column", box("row", self.status, None, self._zoom, margin=4), self._area, spacing=0))
        self.job = LatestJob(self)
        self.job.done.connect(self._show)
        self.job.refused.connect(self._refused)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._start)
        WhileVisible(self, self._mark_outdated, document.settled)

    def _mark_outdated(self) -> None:
        result = self._document.result
        wanted = self._document.assessment, result.installation.id if result else None
        if wanted != self._wanted:
            self._wanted = wanted
            self.job.drop()
            self.status.setText(_("Waiting for the search…") if wanted[0].pending else _("Updating…"))
            self.pages.set_outdated(True)
            self._pause.start()

    def _start(self) -> None:
        if self._wanted is not None and not self._wanted[0].pending:
            self.job.start(partial(_render, *self._wanted))

    def _show(self, rendered: Rendered) -> None:
        self.pages.show_pdf(*rendered)
        self.status.setText(_("{count} pages").format(count=len(rendered[1])))
        self._fit()

    def _refused(self, error: InputError) -> None:
        self.pages.show_pdf(b"", [])
        self.status.setText(_("No sheet yet: {cause}").format(cause=error))

    def _fit(self) -> None:
        self.pages.lay_out(round(self._area.viewport().width() * _ZOOMS[self._zoom.currentIndex()]))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()


def _render(assessment: Assessment, installation_id: str | None) -> Rendered:
    from nisv_desktop.report.core.raster import page_sizes_pt
    from nisv_desktop.report.pdf import render_pdf
    from nisv_desktop.report.sheets import build_sheets

    pdf = render_pdf(build_sheets(assessment, installation_id))
    return pdf, page_sizes_pt(pdf)


def _page_image(pdf: bytes, index: int, scale: float) -> QImage:
    from nisv_desktop.report.core.raster import render_page

    image = render_page(pdf, index, scale)
    return QImage(image.tobytes(), image.width, image.height, 3 * image.width, QImage.Format.Format_RGB888).copy()


class _Pages(QWidget):
    """The pages of a PDF in a column. Each is turned into a picture only when it comes into view."""

    def __init__(self) -> None:
        super().__init__()
        self.pdf, self._outdated = b"", False
        self._sizes_pt: list[tuple[float, float]] = []
        self._frames: list[QRect] = []
        self._image: Callable[[bytes, int, float], QImage] = lru_cache(_PAGES_KEPT)(_page_image)

    def show_pdf(self, pdf: bytes, sizes_pt: list[tuple[float, float]]) -> None:
        self.pdf, self._sizes_pt, self._frames = pdf, sizes_pt, []
        self.set_outdated(False)

    def set_outdated(self, outdated: bool) -> None:
        self._outdated = outdated
        self.update()

    def lay_out(self, width: int) -> None:
        paper = max(width - 2 * _GAP, 50)
        heights = [round(paper * height / page_width) for page_width, height in self._sizes_pt]
        tops = list(accumulate((height + _GAP for height in heights), initial=_GAP))
        self._frames = [QRect(_GAP, top, paper, height) for top, height in zip(tops, heights, strict=False)]
        self.setMinimumSize(width, tops[-1])
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(colours().grid))
            painter.setOpacity(0.4 if self._outdated else 1)
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            for index, frame in enumerate(self._frames):
                if frame.intersects(event.rect()):
                    scale = frame.width() * self.devicePixelRatioF() / self._sizes_pt[index][0]
                    painter.drawImage(frame, self._image(self.pdf, index, scale))
