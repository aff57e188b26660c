"""Exports the data sheet as PDF and Excel."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from nisv_desktop.assessment.core.findings import Severity
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.files.disk import write_together
from nisv_desktop.model.edits.project_edits import set_value
from nisv_desktop.report.sheet.cover_notices import draft_warning
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import LANGUAGE_NAMES, _
from nisv_desktop.ui.toolkit.dialog_parts import button
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.file_dialogs import choose_folder, file_stem, last_folder, may_replace
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.widgets import box, configured, label

_PDF, _EXCEL = ".pdf", ".xlsx"


class ExportDialog(QDialog):
    """Asks for name, folder, formats and language, and writes the data sheet off the window's thread."""

    help_page = "data-sheet.md"

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        configured(self, windowTitle=_("Export data sheet"), minimumWidth=520)
        self._document = document
        assessment, project, path = document.completed(), document.project, document.path
        self.written: Sequence[Path] = []
        folder = path.parent if path else last_folder("export")
        self.folder = configured(QLineEdit(str(folder)), accessibleName=_("Folder"))
        self.name = QLineEdit(path.stem if path else file_stem(project.site.name))
        self.pdf, self.excel = (configured(QCheckBox(name), checked=True) for name in ("PDF", "Excel"))
        self.language, self.installation = QComboBox(), QComboBox()
        for code in LANGUAGE_NAMES:
            self.language.addItem(LANGUAGE_NAMES[code], code)
        self.language.setCurrentIndex(max(self.language.findData(project.sheet.language), 0))
        self.installation.addItem(_("All"))
        for installation in project.installations:
            self.installation.addItem(f"{installation.id} {installation.name}", installation.id)
        self.annex = QCheckBox(_("List every building and plot with its worst value"))
        self.annex.setChecked(project.sheet.print_search)
        self.annex.toggled.connect(self._set_annex)
        self.status = label(wrap=True, bold=True)

        form = QFormLayout()
        form.addRow(_("File name"), self.name)
        form.addRow(_("Folder"), box("row", self.folder, button(_("Browse…"), self._browse)))
        form.addRow(_("Formats"), box("row", self.pdf, self.excel, None, spacing=12))
        form.addRow(_("Language"), self.language)
        form.addRow(_("Installation"), self.installation)
        form.setRowVisible(self.installation, len(project.installations) > 1)
        form.addRow(_("Annex"), self.annex)
        form.setRowVisible(self.annex, any(result.search for result in assessment.installations))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        self.export = buttons.addButton(_("Export"), buttons.ButtonRole.AcceptRole)
        self.export.clicked.connect(self._export)
        self.show_result = buttons.addButton(_("Open"), buttons.ButtonRole.ResetRole)
        self.show_result.clicked.connect(lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(self.written[0])))
        self.show_result.hide()
        self._close = buttons.button(QDialogButtonBox.StandardButton.Close)
        state = label(_state(assessment), wrap=True)
        self.setLayout(box("column", state, form, self.status, None, buttons, margin=12, spacing=10))
        self.export.setDefault(True)
        self.job = LatestJob(self)
        self.job.done.connect(self._exported)
        self.job.refused.connect(self._report)

    def _set_annex(self, on: bool) -> None:
        self._document.edit(_("Annex of the search"), lambda project: set_value(project, "sheet.print_search", on))

    def _browse(self) -> None:
        if folder := choose_folder(self, _("Folder"), "export"):
            self.folder.setText(str(folder))

    def _export(self) -> None:
        stem = self.name.text().strip().removesuffix(_PDF).removesuffix(_EXCEL)
        folder = Path(self.folder.text().strip()).expanduser()
        paths = [folder / (stem + suffix) for suffix, on in ((_PDF, self.pdf), (_EXCEL, self.excel)) if on.isChecked()]
        if not paths or not stem:
            self._report(_("Give a file name, and choose PDF, Excel or both."))
        elif may_replace(self, paths):
            self.export.setEnabled(False)
            self.status.setText(_("Writing…"))
            choices = self.installation.currentData(), self.language.currentData()
            self.job.start(partial(_write, self._document.completed(), *choices, paths))

    def _exported(self, paths: Sequence[Path]) -> None:
        self.written = paths
        self._report(_("Written: {names}").format(names=", ".join(path.name for path in paths)))
        self.show_result.show()
        self._close.setDefault(True)
        self._close.setFocus()

    def _report(self, message: InputError | str) -> None:
        self.status.setText(str(message))
        self.export.setEnabled(True)

    def done(self, result: int) -> None:
        """An export under way is finished first; if it fails, the dialog stays to say so."""
        if self.job.busy:
            self.written = ()
            self.job.finish()
            if not self.written:
                return
        self.job.close()
        super().done(result)


def _state(assessment: Assessment) -> str:
    lines = [_("Verdict: {verdict}.").format(verdict=assessment.verdict.label)]
    if any(finding.severity is Severity.ERROR for finding in assessment.findings):
        lines.append(_("There are open errors, and the cover will say so."))
    if draft := draft_warning(assessment):
        lines.append(draft)
    if latest := assessment.project.history.latest:
        text = _("This exports the work in progress. Revision {label}, as issued, is under Site › Issued revisions.")
        lines.append(text.format(label=latest.label))
    return " ".join(lines)


def _write(assessment: Assessment, installation_id: str | None, language: str, paths: Sequence[Path]) -> Sequence[Path]:
    from nisv_desktop.report.excel import render_excel
    from nisv_desktop.report.pdf import render_pdf
    from nisv_desktop.report.sheets import build_sheets

    sheets = build_sheets(assessment, installation_id, language)
    write_together({path: (render_pdf if path.suffix == _PDF else render_excel)(sheets) for path in paths})
    return paths
