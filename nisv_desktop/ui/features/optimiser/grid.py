"""A small table of values that belong to a dialog, not to the project."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.entries import Entry
from nisv_desktop.ui.toolkit.widgets import Refusal, configured, tooltip

_FLAG, _CHECK = Qt.ItemFlag, Qt.CheckState


class Grid(QTableWidget):
    """A table that shows a dictionary per row, and writes what is typed back into it."""

    edited = Signal()

    def __init__(
        self, name: str, entries: Sequence[Entry], rows: Mapping[str, dict[str, Any]], editable: Sequence[str]
    ) -> None:
        """Builds the table from `rows`, the values by heading and key. Only the keys in `editable` can be edited."""
        super().__init__(len(rows), len(entries))
        configured(self, accessibleName=name, alternatingRowColors=True, wordWrap=False, tabKeyNavigation=False)
        self._entries, self.rows = entries, rows
        self.setVerticalHeaderLabels([row or "–" for row in rows])
        self.verticalHeader().setMinimumSectionSize(0)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for column, entry in enumerate(entries):
            header = QTableWidgetItem(entry.title())
            header.setToolTip(tooltip(_(entry.tip) if entry.tip else ""))
            self.setHorizontalHeaderItem(column, header)
            use = _FLAG.ItemIsUserCheckable if entry.codec.editor == "check" else _FLAG.ItemIsEditable
            for row in range(len(rows)):
                item = QTableWidgetItem()
                selectable = _FLAG.ItemIsEnabled | _FLAG.ItemIsSelectable
                item.setFlags(selectable | (use if entry.key in editable else _FLAG(0)))
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                self.setItem(row, column, item)
        self.refresh()
        self.itemChanged.connect(self._read)

    def refresh(self) -> None:
        """Shows the values of `rows` again, without emitting `edited`."""
        self.blockSignals(True)
        for row, values in enumerate(self.rows.values()):
            for column, entry in enumerate(self._entries):
                item = self.item(row, column)
                assert item is not None
                if entry.codec.editor == "check":
                    item.setCheckState(_CHECK.Checked if values[entry.key] else _CHECK.Unchecked)
                else:
                    item.setText(entry.codec.show(values[entry.key]))
        self.blockSignals(False)

    def _read(self, item: QTableWidgetItem) -> None:
        entry, values = self._entries[item.column()], list(self.rows.values())[item.row()]
        try:
            checked = item.checkState() == _CHECK.Checked
            values[entry.key] = checked if entry.codec.editor == "check" else entry.codec.read(item.text())
        except InputError as error:
            area = self.visualItemRect(item)
            Refusal.of(self).show_at(self.viewport(), area.topLeft(), area.height(), entry.refusal(error))
        else:
            Refusal.of(self).hide()
            self.edited.emit()
        self.refresh()
