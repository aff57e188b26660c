"""The company profile: where it is kept, and its dialog."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from nisv_desktop.files.templates import load_profile, save_profile
from nisv_desktop.model.edits.project_edits import set_value
from nisv_desktop.model.form import Operator
from nisv_desktop.model.project import Project
from nisv_desktop.model.templates.company import CompanyProfile, with_profile
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.dialog_parts import closing_buttons
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import LINES, Codec, Entry
from nisv_desktop.ui.toolkit.forms.form import Form, titled
from nisv_desktop.ui.toolkit.logo_picker import LogoPicker
from nisv_desktop.ui.toolkit.project_files import empty_project
from nisv_desktop.ui.toolkit.settings import user_folder
from nisv_desktop.ui.toolkit.widgets import box, complain, configured, label
from nisv_desktop.ui.views.site_page import SHEET_LANGUAGE, contact_entries

_ONE_OPERATOR = Codec(
    lambda operators: operators[0].name if operators else "",
    lambda text: (Operator.checked({"name": text.strip()}),),
)
_STANDARDS = (
    Entry("sheet.operators", N_("Operator"), _ONE_OPERATOR),
    SHEET_LANGUAGE,
    Entry("sheet.remarks", N_("Standard remarks"), LINES),
)


def profile_path() -> Path:
    """Returns the file in the user's folder that holds the company profile."""
    return user_folder("company") / "profile.json"


def stored_profile(parent: QWidget) -> CompanyProfile | None:
    """Returns the user's company profile, or None. A damaged one is reported, and then counts as none."""
    try:
        return load_profile(profile_path())
    except InputError as error:
        complain(parent, _("The company profile is left out. {error}").format(error=error))
        return None


def new_project(parent: QWidget) -> Project:
    """Returns an empty project with the entries of the stored company profile, if there is one."""
    project, profile = empty_project(), stored_profile(parent)
    return with_profile(project, profile) if profile else project


class ProfileDialog(QDialog):
    """Edits the profile as the sheet of a project of its own, with the forms of the site page."""

    def __init__(self, parent: QWidget, open_document: Document | None) -> None:
        super().__init__(parent)
        configured(self, windowTitle=_("Company profile"), minimumWidth=760)
        self._open_document, self._scratch = open_document, Document(self)
        self._scratch.open(with_profile(Project(), stored_profile(parent) or CompanyProfile()))
        self._forms: list[Form] = []
        company = self._section(_("Responsible company"), contact_entries("sheet.company"))
        access = self._section(_("Contact for access"), contact_entries("sheet.access_contact"))
        standards = self._section(_("On every sheet"), _STANDARDS)
        self.logo = LogoPicker(self._scratch)
        self._forms[-1].rows.addRow(label(_("Logo")), self.logo)
        self.editors = {key: editor for form in self._forms for key, editor in form.editors.items()}
        self.apply = QCheckBox(_("Apply it to the open site too"))
        self.apply.setEnabled(open_document is not None)
        about = label(_("Every new site starts with these entries. Sites that exist keep their own."), wrap=True)
        ending = box("row", self.apply, closing_buttons(self, _("Save")))
        self.setLayout(box("column", about, box("row", company, access), standards, ending, margin=12, spacing=10))

    def _section(self, title: str, entries: Sequence[Entry]) -> QWidget:
        self._forms.append(Form(self._scratch, entries, lambda project: project, set_value))
        self._forms[-1].refresh()
        return titled(title, self._forms[-1])

    def accept(self) -> None:
        for form in self._forms:
            form.commit()
        sheet = self._scratch.project.sheet
        profile = CompanyProfile(
            logo=sheet.logo,
            company=sheet.company,
            access_contact=sheet.access_contact,
            operator=_ONE_OPERATOR.show(sheet.operators),
            remarks=sheet.remarks,
            language=sheet.language,
        )
        try:
            save_profile(profile, profile_path())
            if self._open_document and self.apply.isChecked():
                apply_profile(self._open_document, profile)
        except InputError as error:
            complain(self, error)
        else:
            super().accept()


def apply_profile(document: Document, profile: CompanyProfile) -> None:
    """Writes the profile's entries into the open project's sheet, as one undo step."""
    document.edit(_("Apply company profile"), lambda project: with_profile(project, profile))
