"""The PDFs that are appended to the sheet."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QWidget

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.model.edits.measurement_reports import with_report_renamed
from nisv_desktop.model.edits.project_edits import set_value
from nisv_desktop.model.form import EnclosedPdf
from nisv_desktop.report.core.blocks import Appended
from nisv_desktop.report.sheet.appended import enclosed_pages
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.dialog_parts import Listing, button, closing_buttons
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.drops import local_files
from nisv_desktop.ui.toolkit.file_dialogs import choose_files
from nisv_desktop.ui.toolkit.widgets import box, complain, configured, label

_TITLE_LENGTH = 200


def enclose(document: Document, paths: Sequence[Path]) -> None:
    """Adds the PDFs to the sheet's enclosures as one undo step, or adds none and raises `InputError`."""
    enclosures = (*document.project.sheet.enclosures, *map(_read, paths))
    document.edit(_("Add enclosure"), lambda project: set_value(project, "sheet.enclosures", enclosures))


def _read(path: Path) -> EnclosedPdf:
    from nisv_desktop.report.pdf.appending import require_appendable  # The window starts without the PDF libraries.

    try:
        pdf = read_bytes(path)
        require_appendable(Appended(path.stem, pdf, enclosed_pages(pdf)))
        return EnclosedPdf.checked({"title": path.stem[:_TITLE_LENGTH], "pdf": pdf})
    except InputError as error:
        raise error.located(file=path) from None


class EnclosuresDialog(QDialog):
    """Adds, renames, orders and removes enclosed PDFs. Each change takes effect at once, as an undo step."""

    help_page = "office.md"

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        configured(self, windowTitle=_("Enclosed PDFs"), minimumWidth=600, acceptDrops=True)
        self._document = document
        self.listing = Listing(_("Enclosed PDFs"), [_("Title"), _("Size"), _("Pages")])
        self.listing.currentItemChanged.connect(self._offer)
        self.title = QLineEdit(maxLength=_TITLE_LENGTH)
        self.title.editingFinished.connect(self._rename)
        self.add = button(_("&Add…"), self._choose)
        self.up, self.down = button(_("&Up"), lambda: self._move(-1)), button(_("&Down"), lambda: self._move(1))
        self.remove = button(_("&Remove"), self._remove)
        about = _(
            "They are kept in the project, listed under Beilagen, and follow the sheet's last page in this order."
        )
        form = QFormLayout()
        form.addRow(_("&Title"), self.title)
        middle = box("row", self.listing, box("column", self.add, self.up, self.down, self.remove, None), spacing=8)
        parts = label(about, wrap=True), middle, form, closing_buttons(self)
        self.setLayout(box("column", *parts, margin=12, spacing=10))
        self._list(len(self._enclosures))

    @property
    def _enclosures(self) -> list[EnclosedPdf]:
        return list(self._document.project.sheet.enclosures)

    def take(self, paths: Sequence[Path]) -> None:
        """Encloses the files and lists them, or tells the user why not."""
        try:
            enclose(self._document, paths)
        except InputError as error:
            complain(self, error)
        self._list(len(self._enclosures))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter ends a title, and must not close the dialog too."""
        if self.focusWidget() is not self.title or event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(local_files(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        paths = local_files(event.mimeData())
        # Later, or the program that the files come from would hang while a refusal is shown.
        QTimer.singleShot(0, self, lambda: self.take(paths))

    def _choose(self) -> None:
        self.take(choose_files(self, _("Enclose PDFs"), _("PDF documents (*.pdf)"), "enclosures"))

    def _rename(self) -> None:
        enclosures, row, title = self._enclosures, self.listing.row, self.title.text().strip()
        if row >= 0 and title and title != enclosures[row].title:
            renamed = with_report_renamed(self._document.project, enclosures[row].title, title)
            enclosures[row] = enclosures[row].replace(title=title)
            self._document.edit(_("Rename enclosure"), lambda _now: set_value(renamed, "sheet.enclosures", enclosures))
            self._list(row)
        self._offer()

    def _move(self, step: int) -> None:
        enclosures, row = self._enclosures, self.listing.row
        enclosures.insert(row + step, enclosures.pop(row))
        self._store(_("Move enclosure"), enclosures, row + step)

    def _remove(self) -> None:
        enclosures, row = self._enclosures, self.listing.row
        del enclosures[row]
        self._store(_("Remove enclosure"), enclosures, row)

    def _store(self, step: str, enclosures: Sequence[EnclosedPdf], current: int) -> None:
        self._document.edit(step, lambda project: set_value(project, "sheet.enclosures", enclosures))
        self._list(current)

    def _list(self, current: int) -> None:
        rows = ((file.title, f"{len(file.pdf) / 1000:.0f} kB", _pages(file)) for file in self._enclosures)
        # While the list is empty the title would be disabled, and lose the focus.
        with QSignalBlocker(self.listing):
            self.listing.show_rows(rows, current)
        self._offer()

    def _offer(self) -> None:
        enclosures, row = self._enclosures, self.listing.row
        chosen = 0 <= row < len(enclosures)
        self.title.setText(enclosures[row].title if chosen else "")
        self.title.setEnabled(chosen)
        self.remove.setEnabled(chosen)
        self.up.setEnabled(row > 0)
        self.down.setEnabled(0 <= row < len(enclosures) - 1)


def _pages(enclosure: EnclosedPdf) -> str:
    try:
        return str(enclosed_pages(enclosure.pdf))
    except InputError as error:
        return str(error)
