"""A form over one record of the project."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QFormLayout, QGroupBox, QScrollArea, QWidget

from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import Entry
from nisv_desktop.ui.toolkit.forms.editors import EDITORS, AnyEditor, LinesEditor
from nisv_desktop.ui.toolkit.widgets import Refusal, box, label, tooltip

Write = Callable[[Project, str, Any], Project]
"""A function that returns the project with a key set to a value."""


class Form(QWidget):
    """A column of labelled editors for one record.

    An entered value takes effect at once. A refused one stays in its editor, with the reason.
    """

    def __init__(
        self, document: Document, entries: Sequence[Entry], read: Callable[[Project], Any], write: Write
    ) -> None:
        """Builds a row for each entry. `read` gives the record, or None if it is gone."""
        super().__init__()
        self._document, self._entries, self._read, self._write = document, entries, read, write
        self.editors: dict[str, AnyEditor] = {}
        self.rows = QFormLayout(self, fieldGrowthPolicy=QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.rows.setVerticalSpacing(3)
        self.rows.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        for entry in entries:
            editor = self.editors[entry.key] = EDITORS[entry.codec.editor](partial(self._hand_in, entry))
            editor.setAccessibleName(entry.title())
            if entry.codec.shown_whole:
                editor.setMinimumWidth(self.fontMetrics().horizontalAdvance(entry.codec.shown_whole) + 12)
            caption = label(entry.title())
            for widget in (caption, editor):
                widget.setToolTip(tooltip(_(entry.tip)))
            self.rows.addRow(caption, editor)

    def refresh(self) -> None:
        """Shows the record's current values, unless the record is gone."""
        project = self._document.project
        if (record := self._read(project)) is not None:
            for entry in self._entries:
                self.editors[entry.key].show_text(entry.text(record), entry.codec.choices(project))

    def commit(self) -> None:
        """Enters what is still being typed in any of the editors, before the form turns to another record."""
        for editor in self.editors.values():
            if not editor.commit():
                editor.discard()

    def with_typing(self, project: Project) -> Project:
        """Returns the project as if the multi-line texts that are being typed were entered.

        Other editors are left out, as half a number is worse than none.
        """
        for key, editor in self.editors.items():
            if isinstance(editor, LinesEditor) and editor.document().isModified() and self._read(project) is not None:
                with suppress(InputError):
                    project = self._write(project, key, editor.toPlainText().strip())
        return project

    def _hand_in(self, entry: Entry, text: str) -> None:
        editor = self.editors[entry.key]
        if self._read(self._document.project) is None:
            return
        try:
            value = entry.codec.read(text)
            step = _("Change {what}").format(what=_(entry.label))
            self._document.edit(step, lambda project: self._write(project, entry.key, value))
            Refusal.of(self).hide()
        except InputError as error:
            Refusal.of(self).show_at(editor, QPoint(0, 0), editor.height(), entry.refusal(error))
        self.refresh()


def scrolling(content: QWidget) -> QScrollArea:
    """Returns a frameless scroll area round the widget, which is resized to fit it."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def titled(title: str, content: QWidget) -> QGroupBox:
    """Returns a group box with a title around `content`."""
    frame = QGroupBox(title)
    frame.setLayout(box("column", content, margin=6))
    return frame


def reveal(area: QScrollArea, editor: QWidget) -> None:
    """Scrolls to the editor and lets the user type over it."""
    editor.setFocus(Qt.FocusReason.TabFocusReason)
    area.ensureWidgetVisible(editor)
