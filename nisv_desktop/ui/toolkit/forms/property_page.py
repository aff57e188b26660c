"""The properties of one kind of selection."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtWidgets import QPushButton, QWidget

from nisv_desktop.model.project import Project
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import Entry
from nisv_desktop.ui.toolkit.forms.form import Form
from nisv_desktop.ui.toolkit.widgets import box, label


class PropertyPage(QWidget):
    """The base of the pages that edit the selected object, whose id is `id`: a form, a summary and buttons."""

    entries: Sequence[Entry]

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.id = ""
        self.form = Form(document, self.entries, self.record, self.write)
        self.note = label(wrap=True, muted=True)
        self._layout = box("column", self.form, self.note, None, margin=6, spacing=6)
        self.setLayout(self._layout)

    @abstractmethod
    def record(self, project: Project) -> Any:
        """Returns the record that the entries read from, or None if the selected object is gone."""

    @abstractmethod
    def write(self, project: Project, key: str, value: Any) -> Project:
        """Returns the project with the selected object's entry `key` set to the value."""

    @abstractmethod
    def title(self, record: Any) -> str:
        """Returns the heading that names the record above the page."""

    def summary(self, record: Any) -> str:
        """Returns the text under the form, which says what follows from the entries. It may be empty."""
        return ""

    def add_button(self, text: str, run: Callable[[], object]) -> QPushButton:
        """Adds a button that calls `run` at the end of the page, and returns it."""
        button = QPushButton(text)
        button.clicked.connect(lambda _checked=False: run())
        self._layout.insertWidget(self._layout.count() - 1, button)
        return button

    def refresh(self, record: Any) -> None:
        """Shows the current values in the form, and the record's summary under it."""
        self.form.refresh()
        summary = self.summary(record)
        self.note.setText(summary)
        self.note.setVisible(bool(summary))
