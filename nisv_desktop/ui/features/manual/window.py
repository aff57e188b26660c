"""The manual's window: contents or search results beside the page."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QLineEdit, QSplitter, QTreeWidget, QTreeWidgetItem, QWidget

from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.manual.browser import Browser
from nisv_desktop.ui.features.manual.pages import Section, search, sections
from nisv_desktop.ui.toolkit.widgets import APPLICATION_NAME, action, box, button_bar, configured, label, tooltip

_KEY = QKeySequence.StandardKey
_ADDRESS = Qt.ItemDataRole.UserRole


class ManualWindow(QWidget):
    """The window in which the manual is read and searched."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(f"{_('Manual')} – {APPLICATION_NAME}")
        self.resize(QSize(1100, 820).boundedTo(self.screen().availableSize() * 0.9))
        self._address = ""
        self._trail: list[tuple[str, int]] = []
        """Addresses and scroll positions to go back to."""
        name = _("Search the manual")
        self.words = configured(QLineEdit(placeholderText=name, clearButtonEnabled=True), accessibleName=name)
        self.contents = configured(QTreeWidget(), accessibleName=_("Contents"), headerHidden=True, indentation=14)
        self.browser, self.note = Browser(), label(muted=True, wrap=True)
        self.back = action(self, _("Back"), self._go_back, _KEY.Back, "undo")
        self.addActions([action(self, name, self._start_search, _KEY.Find), action(self, "", self.close, "Esc")])
        side, splitter = QWidget(), QSplitter(childrenCollapsible=False)
        side.setLayout(box("column", box("row", button_bar(self.back), self.words), self.contents, self.note))
        splitter.addWidget(side)
        splitter.addWidget(self.browser)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([320, 780])
        self.setLayout(box("column", splitter, margin=6))
        self.words.textChanged.connect(self._list)
        self.words.returnPressed.connect(self._next_result)
        self.contents.currentItemChanged.connect(lambda item: self.go_to(item.data(0, _ADDRESS)) if item else None)
        self.browser.followed.connect(self.go_to)
        self.browser.declined.connect(self._decline)
        self._list()

    def open_at(self, address: str) -> None:
        """Brings the window to the front, clears the search, and shows "page.md" or "page.md#heading"."""
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()
        self.words.clear()
        self.go_to(address)
        self.browser.setFocus()

    def go_to(self, address: str) -> None:
        """Shows an address, and remembers the present one for Back."""
        if self._address not in ("", address):
            self._trail.append((self._address, self.browser.verticalScrollBar().value()))
        self._show(address)

    def _go_back(self) -> None:
        address, position = self._trail.pop()
        self._show(address)
        self.browser.verticalScrollBar().setValue(position)

    def _show(self, address: str) -> None:
        self._address = address
        self.browser.show_address(address, self.words.text().split())
        self.back.setEnabled(bool(self._trail))
        self._tell("")
        self._mark_current()

    def _mark_current(self) -> None:
        items = self.contents.findItems("", Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive)
        item = next((item for item in items if item.data(0, _ADDRESS) == self._address), None)
        with QSignalBlocker(self.contents):
            self.contents.setCurrentIndex(self.contents.indexFromItem(item) if item else self.contents.rootIndex())

    def _list(self) -> None:
        words = self.words.text().split()
        titles = {section.page: section.title for section in sections() if section.level == 1}
        with QSignalBlocker(self.contents):
            self.contents.clear()
            self.contents.setRootIsDecorated(not words)
            page = root = self.contents.invisibleRootItem()
            for section in search(words) if words else sections():
                if section.level == 1:
                    page = _item(root, section, section.title)
                elif words:
                    _item(root, section, f"{section.title} – {titles.get(section.page, section.page)}")
                else:
                    _item(page, section, section.title)
        if words and (best := self.contents.topLevelItem(0)):
            self._show(best.data(0, _ADDRESS))
        else:
            self.browser.setExtraSelections([])
            self._tell(_("Nothing found. The manual is in English.") if words else "")
            self._mark_current()

    def _next_result(self) -> None:
        row = self.contents.currentIndex().row() + 1
        if self.words.text() and (item := self.contents.topLevelItem(row) or self.contents.topLevelItem(0)):
            self.contents.setCurrentItem(item)

    def _start_search(self) -> None:
        self.words.setFocus()
        self.words.selectAll()

    def _decline(self, link: str) -> None:
        self._tell(_("Not part of the manual, so not opened: {link}").format(link=link))

    def _tell(self, text: str) -> None:
        self.note.setText(text)
        self.note.setVisible(bool(text))


def _item(parent: QTreeWidgetItem, section: Section, title: str) -> QTreeWidgetItem:
    item = QTreeWidgetItem(parent, [title])
    item.setData(0, _ADDRESS, section.address)
    item.setToolTip(0, tooltip(title))
    return item
