"""The properties that an installation of any kind has."""

from collections.abc import Sequence
from typing import Any

from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.kinds.registry import kind_name
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.entries import TEXT, Entry
from nisv_desktop.ui.toolkit.forms.property_page import PropertyPage

INSTALLATION_ENTRIES = (Entry("id", N_("Label"), TEXT), Entry("name", N_("Name"), TEXT))


class InstallationPage(PropertyPage):
    """The properties of the selected installation: its label, its name and its installation limit."""

    entries: Sequence[Entry] = INSTALLATION_ENTRIES

    def record(self, project: Project) -> Any:
        return next((installation for installation in project.installations if installation.id == self.id), None)

    def write(self, project: Project, key: str, value: Any) -> Project:
        return project_edits.change_installation(project, self.id, lambda old: project_edits.set_value(old, key, value))

    def title(self, record: Any) -> str:
        return f"{kind_name(record.kind)} {record.id}"

    def summary(self, record: Any) -> str:
        result = self.document.assessment.installation(record.id)
        if result is None or result.limit is None:
            return _("No installation limit applies.")
        message = _("Limit {limit:.1f} {unit} ({clause})")
        return message.format(limit=result.limit, unit=result.unit, clause=result.figures.limit_clause)
