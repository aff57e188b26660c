"""What still stands between a project and a sheet that can be filed."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from nisv_desktop.assessment.core.findings import Finding, Severity
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.assessment.mandatory_fields import FIELD_FINDINGS, MissingField, missing_fields
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.theme import icon
from nisv_desktop.ui.toolkit.widgets import configured

OpenPoint = Finding | MissingField

_MOST_LISTED = 200


def open_points(assessment: Assessment) -> list[OpenPoint]:
    """Returns errors, unsettled doubts and whatever else makes a draft, the gravest first, then the empty fields."""
    findings = (finding for finding in assessment.findings if finding.type not in FIELD_FINDINGS and not finding.fact)
    return [*filter(_is_open, findings), *missing_fields(assessment)]


def _is_open(finding: Finding) -> bool:
    is_open_doubt = finding.is_doubt and finding.severity is Severity.WARNING and not finding.reason
    return finding.severity is Severity.ERROR or finding.type.makes_draft or is_open_doubt


class OpenPointList(QListWidget):
    """Lists the open points. A click or the Enter key chooses one."""

    chosen = Signal(object)
    """Emitted with an `OpenPoint`."""

    def __init__(self) -> None:
        super().__init__()
        configured(self, accessibleName=_("Still missing"), wordWrap=True, alternatingRowColors=True, spacing=1)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.points: list[OpenPoint] = []
        self.itemClicked.connect(self._choose)

    def show_points(self, points: list[OpenPoint]) -> None:
        """Replaces the list, and keeps the current row, where the next point stands once one is dealt with."""
        if points[:_MOST_LISTED] != self.points:
            row, self.points = self.currentRow(), points[:_MOST_LISTED]
            self.clear()
            for point in self.points:
                self.addItem(_item(point))
            self.setCurrentRow(min(row, self.count() - 1))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Left to the list, Enter would go on to the dialog and start the export as well.
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentRow() >= 0:
            self._choose(self.currentItem())
        else:
            super().keyPressEvent(event)

    def _choose(self, item: QListWidgetItem) -> None:
        self.chosen.emit(self.points[self.row(item)])


def _item(point: OpenPoint) -> QListWidgetItem:
    if isinstance(point, MissingField):
        return QListWidgetItem(icon("draw", "caution"), point.label)
    colour = "bad" if point.severity is Severity.ERROR else "caution"
    return QListWidgetItem(icon("doubt" if point.is_doubt else "error", colour), point.message)
