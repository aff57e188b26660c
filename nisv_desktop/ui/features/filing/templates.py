"""Saving a site as a template, and starting a site from one."""

import datetime

from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QLineEdit, QMessageBox, QWidget

from nisv_desktop.files.project_file import SUFFIX, load_project
from nisv_desktop.files.templates import delete_template, save_template, templates_in
from nisv_desktop.model.project import Project
from nisv_desktop.model.templates.company import CompanyProfile
from nisv_desktop.model.templates.site_templates import as_template, site_from
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.features.filing.profile import stored_profile
from nisv_desktop.ui.toolkit.dialog_parts import Listing, button, closing_buttons
from nisv_desktop.ui.toolkit.file_dialogs import file_stem, may_replace
from nisv_desktop.ui.toolkit.project_files import ProjectFiles
from nisv_desktop.ui.toolkit.settings import user_folder
from nisv_desktop.ui.toolkit.widgets import ask, box, complain, configured, label

_KEPT = N_(
    "A template holds the antennas with their heights, directions and powers, the patterns, the operators' names, "
    "the company, its logo and the sheet's language."
)
_LEFT = N_(
    "What is true of one site only stays behind: address, coordinates, station codes, dates, places and their "
    "attenuations, microwave links and other transmitters, the check for neighbours, acknowledgements, the permitted "
    "state and issued revisions. A new site starts under the rules in force."
)


class SaveTemplateDialog(QDialog):
    """Asks for a name, and saves what other sites can reuse of a project in the user's templates."""

    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent)
        configured(self, windowTitle=_("Save as template"), minimumWidth=520)
        self._project = project
        self.name = QLineEdit(maxLength=80)
        self.with_texts = QCheckBox(_("Keep the remarks and the enclosed PDFs"))
        form = QFormLayout()
        form.addRow(_("Name"), self.name)
        form.addRow("", self.with_texts)
        about = label(_(_KEPT), wrap=True), label(_(_LEFT), wrap=True, muted=True)
        self.setLayout(box("column", form, *about, None, closing_buttons(self, _("Save")), margin=12, spacing=10))

    def accept(self) -> None:
        path = user_folder("templates") / (file_stem(self.name.text()) + SUFFIX)
        if not self.name.text().strip():
            complain(self, _("Give the template a name."))
        elif may_replace(self, [path]):
            try:
                save_template(as_template(self._project, with_texts=self.with_texts.isChecked()), path)
            except InputError as error:
                complain(self, error)
            else:
                super().accept()


class NewFromTemplateDialog(QDialog):
    """Lists the user's templates, and starts a site from one or deletes it."""

    def __init__(self, parent: QWidget, files: ProjectFiles) -> None:
        super().__init__(parent)
        configured(self, windowTitle=_("New from template"), minimumWidth=520)
        self._files = files
        self.templates = Listing(_("Templates"), [_("Template")])
        self.templates.itemDoubleClicked.connect(self.accept)
        self.about = label(wrap=True)
        self.delete = button(_("Delete…"), self._delete)
        buttons = closing_buttons(self, _("Create site"))
        self._create = buttons.button(buttons.StandardButton.Ok)
        ending = box("row", self.delete, buttons)
        self.setLayout(box("column", self.templates, self.about, ending, margin=12, spacing=10))
        self._list()

    def _list(self) -> None:
        self._paths = templates_in(user_folder("templates"))
        self.templates.show_rows(([path.stem] for path in self._paths), 0)
        for control in (self.delete, self._create):
            control.setEnabled(bool(self._paths))
        check = _("Check the antennas' heights, directions and powers for the new site, and enter its places.")
        none = _("There is no template yet. Open a site and choose File › Save as template.")
        self.about.setText(check if self._paths else none)

    def _delete(self) -> None:
        path, answers = self._paths[self.templates.row], QMessageBox.StandardButton
        question = _("Delete the template “{name}”?").format(name=path.stem)
        if ask(self, question, answers.Yes | answers.No) == answers.Yes:
            try:
                delete_template(path)
            except InputError as error:
                complain(self, error)
            self._list()

    def accept(self) -> None:
        try:
            template = load_project(self._paths[self.templates.row])
            site = site_from(template, stored_profile(self) or CompanyProfile(), datetime.date.today())
        except InputError as error:
            complain(self, error)
            return
        if self._files.start(site):
            super().accept()
