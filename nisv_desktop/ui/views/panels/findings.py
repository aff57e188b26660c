"""The findings. Each leads to the field that causes it."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QInputDialog, QTableWidget, QTableWidgetItem, QWidget

from nisv_desktop.assessment.antennas.installation_checks import JOINED
from nisv_desktop.assessment.core.findings import Finding, Severity
from nisv_desktop.model.edits import project_edits
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.theme import icon
from nisv_desktop.ui.toolkit.widgets import (
    WhileVisible,
    action,
    box,
    button_bar,
    complaining,
    configured,
    read_only_table,
)

_ICONS = {
    Severity.ERROR: ("error", "bad"),
    Severity.WARNING: ("warning", "caution"),
    Severity.ADVICE: ("advice", "muted"),
}
_MOST_SHOWN = 300


class FindingsPanel(QWidget):
    """The Findings tab, where the user goes to a finding's cause or acknowledges a warning."""

    help_page = "findings.md"

    count_changed = Signal(int)
    """Emitted with the number of errors and of warnings that are not acknowledged."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._findings: tuple[Finding, ...] = ()
        self.table = configured(read_only_table(_("Findings"), 3), alternatingRowColors=True)
        self.table.setHorizontalHeaderLabels([_("Kind"), _("Finding"), _("Clause")])
        self.table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header = self.table.horizontalHeader()
        header.hide()
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.go_to = action(self, _("Go to the cause"), self._go_to, icon_name="pointer")
        tip = _("Leave a warning as it is. Your reason is printed on the sheet.")
        self.acknowledge = action(self, _("Acknowledge…"), self._acknowledge, icon_name="check", tip=tip)
        self.merge = action(self, _("Merge the installations"), self._merge, icon_name="mast")
        self.setLayout(box("column", button_bar(self.go_to, self.acknowledge, self.merge), self.table, spacing=0))
        self.table.itemSelectionChanged.connect(self._enable_actions)
        self.table.activated.connect(self._go_to)
        document.settled.connect(self._count)
        WhileVisible(self, self._refresh, document.settled)

    @property
    def current(self) -> Finding | None:
        """Returns the selected finding, or None."""
        rows = self.table.selectionModel().selectedRows()
        return self._findings[rows[0].row()] if rows else None

    def _count(self) -> None:
        findings = self._document.assessment.findings
        is_open = (finding.severity is not Severity.ADVICE and not finding.reason for finding in findings)
        self.count_changed.emit(sum(is_open))

    def _refresh(self) -> None:
        picked, findings = self.current, self._document.assessment.findings
        if findings[:_MOST_SHOWN] != self._findings:
            self.table.setRowCount(0)
            self._findings = findings[:_MOST_SHOWN]
            self.table.setRowCount(len(self._findings))
            for row, finding in enumerate(self._findings):
                self._fill(row, finding)
                if picked and (picked.code, picked.subject) == (finding.code, finding.subject):
                    self.table.selectRow(row)
        self._enable_actions()

    def _fill(self, row: int, finding: Finding) -> None:
        message, symbol = finding.message, _ICONS[finding.severity]
        if finding.reason:
            message += "\n" + _("Acknowledged: {reason}").format(reason=finding.reason)
            symbol = "check", "muted"
        cells = (finding.severity.label, message, str(finding.clause))
        for column, item in enumerate(map(QTableWidgetItem, cells)):
            item.setTextAlignment(Qt.AlignmentFlag.AlignVCenter)
            if column == 0:
                item.setIcon(icon(*symbol))
            self.table.setItem(row, column, item)

    def _enable_actions(self) -> None:
        finding = self.current
        self.go_to.setEnabled(finding is not None)
        self.acknowledge.setEnabled(finding is not None and finding.severity is Severity.WARNING)
        self.merge.setVisible(self._joined_finding() is not None)

    def _joined_finding(self) -> Finding | None:
        candidates = (self.current, *self._findings)
        return next((finding for finding in candidates if finding and finding.type is JOINED), None)

    def _go_to(self) -> None:
        if finding := self.current:
            subject = finding.subject
            self._document.show_field(Selection(subject.kind, next(iter(subject.ids), "")), subject.key)

    def _acknowledge(self) -> None:
        if (finding := self.current) is None:
            return
        question = _("Why may this warning stay? An empty text withdraws the acknowledgement.")
        reason, accepted = QInputDialog.getMultiLineText(self, _("Acknowledge"), question, finding.reason)
        with complaining(self):
            if accepted:
                self._document.edit(
                    _("Acknowledge"),
                    lambda project: project_edits.acknowledge(
                        project, finding.code, finding.subject.address, reason.strip()
                    ),
                )

    def _merge(self) -> None:
        if finding := self._joined_finding():
            ids = finding.subject.ids
            label = _("Merge the installations")
            self._document.edit(label, lambda project: project_edits.merge_installations(project, ids))
