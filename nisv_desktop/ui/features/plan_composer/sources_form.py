"""The fields for the publisher and date of each geodata file in the project."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QSizePolicy, QWidget

from nisv_desktop.model.credit import STATION_LIST, Credit
from nisv_desktop.model.edits.credit_edits import credit_of, geodata_files
from nisv_desktop.model.project import Project
from nisv_desktop.report.drawings.credits import CONTENTS
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.credit_editor import CreditFields
from nisv_desktop.ui.toolkit.widgets import box, label, tooltip


class SourcesForm(QWidget):
    """Lists the files under what they hold, each with the credit that the plan prints for it."""

    edited = Signal()

    def __init__(self, project: Project) -> None:
        super().__init__()
        self.fields: dict[str, CreditFields] = {}
        self.changes: dict[str, Credit] = {}
        """What the user has entered, by file."""
        files = geodata_files(project)
        about = _("The plan names its geodata by source and date.") if files else _("The project has no geodata.")
        form = QFormLayout()
        for file in dict.fromkeys(file for names in files.values() for file in names):
            fields = self.fields[file] = CreditFields(self, credit_of(project, file))
            fields.edited.connect(partial(self._take, file))
            form.addRow(label(", ".join(_(CONTENTS[key]) for key in files if file in files[key]), bold=True, wrap=True))
            if file not in ("", STATION_LIST):
                name = label(file, muted=True)
                name.setToolTip(tooltip(file))
                name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
                form.addRow(name)
            form.addRow(_("Source"), fields.publisher)
            form.addRow(_("As of"), fields.date)
        self.setLayout(box("column", label(about, muted=True, wrap=True), form, None, margin=8, spacing=10))

    def _take(self, file: str) -> None:
        self.changes[file] = self.fields[file].entered
        self.edited.emit()
