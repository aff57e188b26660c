"""The issued revisions."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QDialog, QWidget

from nisv_desktop.assessment.core.results import Verdict
from nisv_desktop.files.disk import write_atomically
from nisv_desktop.model.edits.revisions import frozen_file, inputs_of
from nisv_desktop.model.history import Revision, StoredFile
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.command import run_dialog
from nisv_desktop.ui.features.filing.changes_dialog import ChangesDialog
from nisv_desktop.ui.toolkit.dialog_parts import Listing, button, closing_buttons
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import DATE
from nisv_desktop.ui.toolkit.file_dialogs import choose_target, file_stem, revision_stem
from nisv_desktop.ui.toolkit.project_files import ProjectFiles
from nisv_desktop.ui.toolkit.widgets import box, complain, configured, label


class RevisionsDialog(QDialog):
    """Lists the issued revisions, newest first. Saves, compares or opens a copy of the chosen one."""

    def __init__(self, parent: QWidget, document: Document, files: ProjectFiles, status: str = "") -> None:
        super().__init__(parent)
        configured(self, windowTitle=_("Issued revisions"), minimumWidth=720)
        self._document, self._project, self._files = document, document.project, files
        revisions = self._project.history.revisions[::-1]
        header = _("Revision"), _("Date"), _("Verdict"), _("Ordinance"), _("Forecast rules"), _("Program")
        self.listing = Listing(_("Issued revisions"), header)
        self.listing.show_rows(map(_row, revisions), 0)
        none = _("None yet. Site › Issue data sheet freezes one.")
        self.status = label(status if revisions else none, wrap=True, bold=True)

        def on_chosen(run: Callable[[Revision], None]) -> None:
            try:
                run(revisions[self.listing.row])
            except InputError as error:
                complain(self, error)

        self.save_pdf = button(_("Save &PDF…"), partial(on_chosen, self._save_pdf))
        self.save_results = button(_("Save &results…"), partial(on_chosen, self._save_results))
        self.open_copy = button(_("&Open inputs as a copy"), partial(on_chosen, self._open_copy))
        self.compare = button(_("&Compare…"), partial(on_chosen, self._compare))
        commands = self.save_pdf, self.save_results, self.compare, self.open_copy
        for command in commands:
            command.setEnabled(bool(revisions))
        ending = box("row", *commands, closing_buttons(self), spacing=6)
        self.setLayout(box("column", self.listing, self.status, ending, margin=12, spacing=10))
        self.save_pdf.setDefault(True)

    def _save_pdf(self, revision: Revision) -> None:
        self._save(revision, revision.pdf, _("PDF documents (*.pdf)"), ".pdf")

    def _save_results(self, revision: Revision) -> None:
        self._save(revision, revision.working, _("JSON files (*.json)"), ".json")

    def _save(self, revision: Revision, file: StoredFile, kinds: str, suffix: str) -> None:
        content = frozen_file(self._project, revision, file)
        proposal = Path(revision_stem(file_stem(self._project.site.name), revision.label) + suffix)
        if path := choose_target(self, _("Save as issued"), kinds, "export", proposal):
            write_atomically(path, content)
            self.status.setText(_("Written: {names}").format(names=path.name))

    def _compare(self, revision: Revision) -> None:
        run_dialog(ChangesDialog(self, self._document, revision))

    def _open_copy(self, revision: Revision) -> None:
        if self._files.start(inputs_of(self._project, revision)):
            self.accept()


def _row(revision: Revision) -> tuple[str, ...]:
    verdict = Verdict(revision.verdict).label
    state = _("{verdict}, draft").format(verdict=verdict) if revision.draft else verdict
    rules = revision.ordinance, revision.forecast
    return revision.label, DATE.show(revision.date), state, *rules, revision.program_version
