"""A PDF's pages with the means to find one's way in them: bookmarks, page number and zoom."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QSpinBox, QSplitter, QToolButton, QTreeWidget, QTreeWidgetItem, QWidget

from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.pdf_pages import ZOOM_FACTORS, PdfPages
from nisv_desktop.ui.toolkit.widgets import box, configured, label, tooltip

if TYPE_CHECKING:
    from nisv_desktop.report.core.raster import Bookmark

_POSITION_ROLE = Qt.ItemDataRole.UserRole
_NEAR = 0.005
"""A bookmark that lies this share of a page below the top of the view counts as reached."""
_OUTLINE_WIDTH = 260


@dataclass(frozen=True)
class PagedPdf:
    """A PDF with the sizes of its pages and its bookmarks."""

    pdf: bytes = b""
    sizes_pt: Sequence[tuple[float, float]] = ()
    bookmarks: Sequence["Bookmark"] = ()

    @classmethod
    def read(cls, pdf: bytes) -> "PagedPdf":
        """Reads sizes and bookmarks. It may be called off the window's thread."""
        from nisv_desktop.report.core.raster import bookmarks, page_sizes_pt

        return cls(pdf, page_sizes_pt(pdf), bookmarks(pdf))

    def bookmark_at(self, position: float) -> int | None:
        """Returns the index of the bookmark that a position belongs to: the last that leads to it or before it."""
        reached = (index for index, mark in enumerate(self.bookmarks) if mark.position <= position + _NEAR)
        return max(reached, default=None)

    def position_in(self, newer: "PagedPdf", position: float) -> float:
        """Returns where a position lies in a newer state of this document, in which pages may have come or gone."""
        if (index := self.bookmark_at(position)) is None:
            return position
        mark = self.bookmarks[index]
        earlier = sum(other.title == mark.title for other in self.bookmarks[:index])
        starts = [other.position for other in newer.bookmarks if other.title == mark.title]
        if not starts:
            return position
        start = starts[min(earlier, len(starts) - 1)]
        end = min((other.position for other in newer.bookmarks if other.position > start), default=len(newer.sizes_pt))
        moved = max(start + position - mark.position, 0)
        return moved if moved < end else max(start, moved - int(moved - end) - 1)


class PdfReader(QSplitter):
    """Bookmarks beside the pages. Its owner places `controls`, which hold the page number and the zoom."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.shown = PagedPdf()
        self._items: list[QTreeWidgetItem] = []
        self.outline = configured(QTreeWidget(), headerHidden=True, indentation=12, accessibleName=_("Bookmarks"))
        self.pages = configured(PdfPages(), accessibleName=name)
        self.addWidget(self.outline)
        self.addWidget(self.pages)
        self.setCollapsible(1, False)
        self.setStretchFactor(1, 1)
        self.setSizes([_OUTLINE_WIDTH, 3 * _OUTLINE_WIDTH])
        self.setFocusProxy(self.pages)

        self.number = configured(QSpinBox(), accessibleName=_("Page"), keyboardTracking=False, minimum=1)
        self.number.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.number.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.number.setFixedWidth(self.fontMetrics().horizontalAdvance("0000") + 8)
        self._count = label()
        self.back = self._turner(_("Previous page (Page Up)"), Qt.ArrowType.UpArrow, -1)
        self.forward = self._turner(_("Next page (Page Down)"), Qt.ArrowType.DownArrow, 1)
        self.zoom = configured(QComboBox(), accessibleName=_("Zoom"))
        self.zoom.setToolTip(tooltip(_("Zoom with + and −, or with Ctrl and the wheel. 0 fits the width.")))
        self.zoom.addItem(_("Page width"), "width")
        self.zoom.addItem(_("Whole page"), "page")
        for factor in ZOOM_FACTORS:
            self.zoom.addItem(f"{100 * factor:g} %", factor)
        self.controls = QWidget()
        self.controls.setLayout(box("row", self.back, self.forward, self.number, self._count, self.zoom))

        self.zoom.activated.connect(lambda index: self.pages.set_zoom(self.zoom.itemData(index)))
        self.number.valueChanged.connect(lambda number: self.pages.go_to(number - 1))
        self.outline.currentItemChanged.connect(self._go_to_bookmark)
        self.outline.itemClicked.connect(self._go_to_bookmark)
        self.pages.moved.connect(self._follow_pages)
        self._follow_pages()

    def show_pdf(self, paged: PagedPdf, position: float) -> None:
        """Shows a document, scrolled to a position as `PdfPages.position` gives it."""
        if paged.bookmarks != self.shown.bookmarks:
            self._list(paged.bookmarks)
        self.shown = paged
        self.pages.show_pdf(paged.pdf, paged.sizes_pt, position)

    def _turner(self, name: str, arrow: Qt.ArrowType, step: int) -> QToolButton:
        turner = configured(QToolButton(arrowType=arrow, autoRaise=True), accessibleName=name, toolTip=name)
        turner.clicked.connect(lambda: self.pages.go_to(self.pages.page + step))
        return turner

    def _list(self, bookmarks: Sequence["Bookmark"]) -> None:
        with QSignalBlocker(self.outline):
            self._items = []
            self.outline.clear()
            parents = [self.outline.invisibleRootItem()]
            for mark in bookmarks:
                del parents[mark.level + 1 :]
                item = QTreeWidgetItem(parents[-1], [mark.title])
                item.setData(0, _POSITION_ROLE, mark.position)
                item.setToolTip(0, tooltip(mark.title))
                parents.append(item)
                self._items.append(item)
            self.outline.expandAll()

    def _go_to_bookmark(self, item: QTreeWidgetItem | None) -> None:
        if item is not None:
            self.pages.go_to(item.data(0, _POSITION_ROLE))

    def _follow_pages(self) -> None:
        page, count = self.pages.page, self.pages.count
        with QSignalBlocker(self.number), QSignalBlocker(self.outline):
            self.number.setMaximum(max(count, 1))
            self.number.setValue(page + 1)
            current, position = self.outline.currentItem(), self.pages.position
            # Of several bookmarks at one spot, the one that the user chose stays current.
            is_chosen = current is not None and abs(current.data(0, _POSITION_ROLE) - position) < _NEAR
            if not is_chosen and (index := self.shown.bookmark_at(position)) is not None:
                self.outline.setCurrentItem(self._items[index])
        self._count.setText(f"/ {count}")
        self.zoom.setCurrentIndex(self.zoom.findData(self.pages.zoom))
        self.controls.setEnabled(count > 0)
        self.back.setEnabled(page > 0)
        self.forward.setEnabled(page < count - 1)
