"""The typed values of the dialogs, which are read only when the dialog needs them."""

import re
from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QFormLayout, QGridLayout, QLineEdit, QWidget

from nisv_desktop.files.values import read_range
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.entries import Entry
from nisv_desktop.ui.toolkit.widgets import label, tooltip

_MOST_SECTORS = 12


class ValueEdit(QLineEdit):
    """A line for the value of one entry."""

    def __init__(self, entry: Entry, value: Any = None) -> None:
        super().__init__("" if value is None else entry.codec.show(value))
        self.entry = entry
        self.setAccessibleName(entry.title())
        self.setToolTip(tooltip(_(entry.tip)))

    def value(self) -> Any:
        """Returns what is typed, or raises `LineError`."""
        try:
            return self.entry.codec.read(self.text())
        except InputError as error:
            cause = error if self.text().strip() else InputError(_("must not be empty"))
            raise LineError(self, self.entry.refusal(cause)) from None


class LineError(InputError):
    """An error that knows the line in which it can be mended."""

    def __init__(self, edit: QLineEdit, cause: str) -> None:
        super().__init__(cause)
        self.edit = edit


def lead_to(error: InputError) -> None:
    """Puts the cursor into the line that caused the error, if one did."""
    if isinstance(error, LineError):
        error.edit.setFocus()
        error.edit.selectAll()


def add_rows(form: QFormLayout, *edits: ValueEdit) -> None:
    """Appends a labelled row to the form for each line."""
    for edit in edits:
        form.addRow(label(edit.entry.title()), edit)


def grid(headings: Sequence[str], rows: Sequence[Sequence[QWidget]]) -> QWidget:
    """Returns the rows of widgets under their headings."""
    holder = QWidget()
    layout = QGridLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    for row, widgets in enumerate([[label(heading, muted=True) for heading in headings], *rows]):
        for column, widget in enumerate(widgets):
            layout.addWidget(widget, row, column)
    return holder


def read_azimuths(text: str) -> list[tuple[float, float]]:
    """Reads azimuths or ranges of them, such as `30, 150, 270` or `350..10 / 120`.

    `30,150` is refused, as its comma could be a decimal mark.
    """
    if re.search(r"\d,\d", text) and not re.fullmatch(r"\s*\d+(,\d+){2,}\s*", text):
        raise InputError(_("write a space after each comma, and decimals with a point"))
    tight = re.sub(r"\s*(÷|\.{2,3}|…)\s*", "÷", text.strip())
    azimuths = [read_range(part) for part in re.split(r"[\s,;/]+", tight.strip(",;/"))]
    if any(not 0 <= end <= 360 for azimuth in azimuths for end in azimuth):
        raise InputError(_("an azimuth lies between 0° and 360°"))
    if len(azimuths) > _MOST_SECTORS:
        raise InputError(_("at most {most} sectors can be added at once").format(most=_MOST_SECTORS))
    return azimuths
