"""The findings. Each leads to the field that causes it, and a doubt to the fact that settles it."""

from PySide6.QtCore import QItemSelectionModel, Qt, Signal
from PySide6.QtWidgets import QHeaderView, QInputDialog, QTableWidget, QTableWidgetItem, QWidget

from nisv_desktop.assessment.antennas.installation_checks import JOINED
from nisv_desktop.assessment.core.attaching import NOT_ATTACHED, attach
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, places_of
from nisv_desktop.model.edits import project_edits
from nisv_desktop.studies.pinning import with_listed
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.theme import colours, faded, icon
from nisv_desktop.ui.toolkit.widgets import (
    WhileVisible,
    action,
    box,
    button_bar,
    complaining,
    configured,
    read_only_table,
)
from nisv_desktop.ui.views.panels.settle_dialog import SettleDialog

_ICONS = {
    Severity.ERROR: ("error", "bad"),
    Severity.WARNING: ("warning", "caution"),
    Severity.ADVICE: ("advice", "muted"),
}
_MOST_SHOWN = 300
_SELECT = QItemSelectionModel.SelectionFlag


def is_open_warning(finding: Finding) -> bool:
    """Tells whether a finding is a warning that is neither acknowledged nor settled."""
    return finding.severity is Severity.WARNING and not (finding.reason or finding.fact)


class FindingsPanel(QWidget):
    """The Findings tab, where the user goes to a finding's cause, settles a doubt or acknowledges a warning."""

    help_page = "findings.md"

    count_changed = Signal(int)
    """Emitted with the number of errors and of warnings that are open."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._findings: tuple[Finding, ...] = ()
        self.table = configured(read_only_table(_("Findings"), 3), alternatingRowColors=True)
        self.table.setHorizontalHeaderLabels([_("Kind"), _("Finding"), _("Clause")])
        self.table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(QTableWidget.SelectionMode.ExtendedSelection)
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
        tip = _("Declare the fact that rules it out. Several selected doubts of one kind are settled together.")
        self.settle = action(self, _("Settle the doubt…"), self._settle, icon_name="doubt", tip=tip)
        tip = _("It then takes the building's roof and facades in place of its own values.")
        self.attach = action(self, _("Attach"), self._attach, icon_name="building", tip=tip)
        bar = button_bar(self.go_to, self.settle, self.acknowledge, self.attach, self.merge)
        self.setLayout(box("column", bar, self.table, spacing=0))
        self.setFocusProxy(self.table)
        self.table.itemSelectionChanged.connect(self._enable_actions)
        self.table.activated.connect(lambda: self._settle() if self._doubts() else self._go_to())
        document.settled.connect(self._count)
        WhileVisible(self, self._refresh, document.settled)

    @property
    def selected(self) -> list[Finding]:
        """Returns the selected findings, from the top down."""
        return [self._findings[row] for row in sorted(at.row() for at in self.table.selectionModel().selectedRows())]

    @property
    def current(self) -> Finding | None:
        """Returns the selected finding, or None unless exactly one is selected."""
        return selected[0] if len(selected := self.selected) == 1 else None

    def lead_to(self, finding: Finding) -> None:
        """Selects a finding and, if it is a doubt, opens the dialog that settles it."""
        self._refresh()
        keys = [shown.key for shown in self._findings]
        if finding.key in keys:
            self.table.setCurrentCell(keys.index(finding.key), 0, _SELECT.ClearAndSelect | _SELECT.Rows)
            self._settle()

    def _count(self) -> None:
        findings = self._document.assessment.findings
        self.count_changed.emit(
            sum(finding.severity is Severity.ERROR or is_open_warning(finding) for finding in findings)
        )

    def _refresh(self) -> None:
        findings = self._document.assessment.findings[:_MOST_SHOWN]
        if findings != self._findings:
            picked = {finding.key for finding in self.selected}
            self.table.setRowCount(0)
            self._findings = findings
            self.table.setRowCount(len(findings))
            for row, finding in enumerate(findings):
                self._fill(row, finding)
                if finding.key in picked:
                    self.table.setCurrentCell(row, 0, _SELECT.Select | _SELECT.Rows)
        self._enable_actions()

    def _fill(self, row: int, finding: Finding) -> None:
        kind, message, symbol = finding.severity.label, finding.message, _ICONS[finding.severity]
        blocks = finding.is_doubt and finding.severity is Severity.ERROR
        if finding.fact:
            message += "\n" + _("Declared by the owner: {fact}").format(fact=finding.fact)
            kind, symbol = _("Settled"), ("check", "muted")
        elif finding.reason:
            message += "\n" + _("Acknowledged: {reason}").format(reason=finding.reason)
            symbol = "check", "muted"
        elif finding.is_doubt:
            kind, symbol = _("Doubt") + "\n" + _("decides") if blocks else _("Doubt"), ("doubt", symbol[1])
        for column, item in enumerate(map(QTableWidgetItem, (kind, message, str(finding.clause)))):
            item.setTextAlignment(Qt.AlignmentFlag.AlignVCenter)
            if blocks:
                item.setBackground(faded(colours().caution, 0.16))
            if column == 0:
                item.setIcon(icon(*symbol))
                font = self.table.font()
                font.setBold(blocks)
                item.setFont(font)
            self.table.setItem(row, column, item)

    def _enable_actions(self) -> None:
        finding = self.current
        self.go_to.setEnabled(finding is not None)
        self.settle.setVisible(any(shown.is_doubt for shown in self._findings))
        self.settle.setEnabled(bool(self._doubts()))
        self.acknowledge.setEnabled(finding is not None and finding.severity is Severity.WARNING and not finding.fact)
        self.attach.setVisible(self._first_of(NOT_ATTACHED) is not None)
        self.merge.setVisible(self._first_of(JOINED) is not None)

    def _first_of(self, type_: FindingType) -> Finding | None:
        candidates = (*self.selected, *self._findings)
        return next((finding for finding in candidates if finding.type is type_), None)

    def _doubts(self) -> list[Finding]:
        """Returns the selected findings if they are all doubts of one code or, with none selected, the first."""
        selected = self.selected or [finding for finding in self._findings if finding.is_doubt][:1]
        return selected if len({finding.code for finding in selected}) == 1 and selected[0].is_doubt else []

    def _settle(self) -> None:
        if doubts := self._doubts():
            dialog = SettleDialog(self, self._document, doubts)
            dialog.exec()
            dialog.deleteLater()

    def _attach(self) -> None:
        if finding := self._first_of(NOT_ATTACHED):
            self._document.edit(_("Attach to the building"), lambda project: attach(project, finding.subject.ids))

    def _go_to(self) -> None:
        if finding := self.current:
            subject = finding.subject
            self._document.show_field(Selection(subject.kind, next(iter(subject.ids), "")), subject.key)

    def _acknowledge(self) -> None:
        if (finding := self.current) is None:
            return
        # An acknowledgement goes by number, which a found place keeps only once it is pinned.
        found = self._document.assessment.found
        question = _("Why may this warning stay? An empty text withdraws the acknowledgement.")
        reason, accepted = QInputDialog.getMultiLineText(self, _("Acknowledge"), question, finding.reason)
        with complaining(self):
            if accepted:
                self._document.edit(
                    _("Acknowledge"),
                    lambda project: project_edits.acknowledge(
                        with_listed(project, found, places_of([finding])),
                        finding.code,
                        finding.subject.address,
                        reason.strip(),
                    ),
                )

    def _merge(self) -> None:
        if finding := self._first_of(JOINED):
            ids = finding.subject.ids
            label = _("Merge the installations")
            self._document.edit(label, lambda project: project_edits.merge_installations(project, ids))
