"""Issuing the data sheet."""

import datetime
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QLineEdit, QMessageBox, QWidget

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.disk import require_no_project, write_together
from nisv_desktop.model.edits.revisions import proposed_label
from nisv_desktop.model.project import Project
from nisv_desktop.report.documents import FILING, DocumentType, stem_of
from nisv_desktop.report.issuing import issue_with
from nisv_desktop.report.sheet.cover_notices import draft_warning
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.dialog_parts import button, closing_buttons
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import DATE
from nisv_desktop.ui.toolkit.file_dialogs import choose_folder, file_stem, last_folder, may_replace, revision_stem
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.theme import colours
from nisv_desktop.ui.toolkit.widgets import ask, box, configured, label, tooltip
from nisv_desktop.ui.views.pin_dialog import agreed_pinning, found_proposal


class IssueDialog(QDialog):
    """Freezes the project as a revision and writes its documents. Warns if it is a draft or does not comply."""

    help_page = "office.md"

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        configured(self, windowTitle=_("Issue data sheet"), minimumWidth=540)
        self._document, project = document, document.project
        today = datetime.date.today()
        self.revision = QLineEdit(proposed_label(project), maxLength=200)
        self.date = QLineEdit(DATE.show(project.sheet.date or today))
        self.print_changes = QCheckBox(_("List the changes since the last revision on the sheet"))
        self.print_changes.setChecked(project.sheet.print_changes)
        self.as_permitted = QCheckBox(_("Afterwards, make this layout the permitted state"))
        tip = _("The next sheet then prints it as the current data. The Variants menu does so later.")
        self.as_permitted.setToolTip(tooltip(tip))
        self.written: Sequence[Path] = ()
        path = document.path
        self.name = QLineEdit(path.stem if path else file_stem(project.site.name))
        self.folder = configured(
            QLineEdit(str(path.parent if path else last_folder("export"))), accessibleName=_("Folder")
        )
        self.files = label(wrap=True, muted=True)
        for entry in (self.revision, self.name):
            entry.textChanged.connect(lambda _text: self._show_files())
        self._show_files()
        form = QFormLayout()
        form.addRow(_("Revision"), self.revision)
        form.addRow(_("Date"), self.date)
        if project.sheet.replaces_sheet_of:
            form.addRow(_("Replaces sheet of"), label(DATE.show(project.sheet.replaces_sheet_of)))
        form.addRow(_("File name"), self.name)
        form.addRow(_("Folder"), box("row", self.folder, button(_("Browse…"), self._browse)))
        form.addRow(_("Files"), self.files)
        form.addRow("", self.print_changes)
        form.setRowVisible(self.print_changes, project.history.latest is not None)
        form.addRow("", self.as_permitted)
        about = _(
            "Issuing freezes the inputs, the rules, the results and the PDF of every installation in this project. "
            "The project then moves on to the next revision."
        )
        reservations = _reservations(self._with_entries(project, proposed_label(project), today))
        self.state = label(
            "\n".join(reservations) or _("The site complies, and the form is complete."), wrap=True, bold=True
        )
        self.state.setStyleSheet(f"color: {colours().bad if reservations else colours().good}")
        found = len(document.completed().found)
        pins = _("Issuing pins the found places ({count}), so that their numbers last.").format(count=found)
        about = f"{about} {pins}" if found else about
        self.status = label(wrap=True, bold=True)
        buttons = closing_buttons(self, _("Issue"))
        self.issue = buttons.button(buttons.StandardButton.Ok)
        parts = label(about, wrap=True), self.state, form, self.status, None, buttons
        self.setLayout(box("column", *parts, margin=12, spacing=10))
        self.job = LatestJob(self)
        self.job.done.connect(self._issued)
        self.job.refused.connect(self._refused)

    def _browse(self) -> None:
        if folder := choose_folder(self, _("Folder"), "export"):
            self.folder.setText(str(folder))

    def _targets(self) -> dict[DocumentType, Path]:
        """Returns each document's file. The revision is part of its name, so that no earlier one is replaced."""
        folder, stem = Path(self.folder.text().strip()).expanduser(), stem_of(self.name.text())
        return {document: document.path_in(folder, revision_stem(stem, self.revision.text())) for document in FILING}

    def _show_files(self) -> None:
        self.files.setText("\n".join(path.name for path in self._targets().values()))

    def _checked_targets(self) -> dict[DocumentType, Path]:
        if not stem_of(self.name.text()) or not self.folder.text().strip():
            raise InputError(_("Give a file name and a folder."))
        targets = self._targets()
        for path in targets.values():
            require_no_project(path)
        return targets

    def _with_entries(self, project: Project, revision: str, date: datetime.date) -> Project:
        sheet = project.sheet.replace(revision=revision, date=date, print_changes=self.print_changes.isChecked())
        return project.replace(sheet=sheet)

    def accept(self) -> None:
        revision, answers = self.revision.text().strip(), QMessageBox.StandardButton
        try:
            date, targets = DATE.read(self.date.text()), self._checked_targets()
            pinned = agreed_pinning(self, found_proposal(self._document), _("Issue"))
            if pinned is None:
                return
            project = self._with_entries(pinned.project, revision, date)
        except InputError as error:
            self._refused(error)
            return
        reservations = _reservations(project)
        question = "\n".join([*reservations, "", _("Issue it anyway?")])
        if reservations and ask(self, question, answers.Yes | answers.No) != answers.Yes:
            return
        if not may_replace(self, list(targets.values())):
            return
        self.written = ()
        self.issue.setEnabled(False)
        self.status.setText(_("Issuing…"))
        self.job.start(partial(_issue, project, revision, date, targets, as_permitted=self.as_permitted.isChecked()))

    def _issued(self, outcome: tuple[Project, Sequence[Path]]) -> None:
        project, self.written = outcome
        step = _("Issue revision {label}").format(label=project.history.revisions[-1].label)
        self._document.edit(step, lambda _before: project)
        super().accept()

    def _refused(self, error: InputError) -> None:
        self.status.setText(str(error))
        self.issue.setEnabled(True)

    def done(self, result: int) -> None:
        """Issuing under way is finished first, so that no files lie about of a revision that the project lacks."""
        if self.job.busy:
            self.job.finish()
            return
        self.job.close()
        super().done(result)


def _issue(
    project: Project, label: str, date: datetime.date, targets: Mapping[DocumentType, Path], *, as_permitted: bool
) -> tuple[Project, Sequence[Path]]:
    """Returns the project with its new revision, once all files are written. If one fails, there is no revision."""
    issued = issue_with(project, label, date, targets, as_permitted=as_permitted)
    write_together({path: issued.contents[document] for document, path in targets.items()})
    return issued.project, list(targets.values())


def _reservations(project: Project) -> list[str]:
    assessment, reservations = assess(project), []
    if not assessment.compliant:
        text = _("The sheet does not show compliance, and says so on every page. Verdict: {verdict}.")
        reservations.append(text.format(verdict=assessment.verdict.label))
    if draft := draft_warning(assessment):
        reservations.append(draft)
    return reservations
