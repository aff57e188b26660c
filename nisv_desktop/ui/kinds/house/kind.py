"""What the window has for a house installation."""

from functools import partial

from PySide6.QtWidgets import QWidget

from nisv_desktop.assessment.kinds.house import HouseFigures
from nisv_desktop.model.edits.project_edits import add_installation
from nisv_desktop.model.kinds.house import HouseInstallation
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.report.kinds.house import no_sheet_text, scope_text
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.antennas.plan_layer import mast_tools
from nisv_desktop.ui.kinds.kind_views import KindViews
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import LINES, OPEN_FLAG, Entry
from nisv_desktop.ui.toolkit.forms.form import Form, reveal, scrolling
from nisv_desktop.ui.toolkit.forms.installation_page import InstallationPage
from nisv_desktop.ui.toolkit.parts_editor import PartsEditor
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box, label

_POINTS = {f"checklist.{point.key}": point for rules in EDITIONS.values() for point in rules.house_requirements}
_ENTRIES = (
    *(Entry(key, point.text, OPEN_FLAG) for key, point in _POINTS.items()),
    Entry("measures", N_("Measures"), LINES, tip=N_("How the points are met. It is printed.")),
)


class ChecklistEditor(PartsEditor):
    """The form of a house installation's checklist, under its outcome."""

    edits_type = HouseInstallation

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.form = Form(document, _ENTRIES, self.installation, self.write)
        self.outcome, self._note = label(bold=True, wrap=True), label(wrap=True, muted=True)
        content = QWidget()
        content.setLayout(box("column", self.outcome, self._note, self.form, None, margin=8, spacing=6))
        self._area = scrolling(content)
        self.addTab(self._area, _("Checklist"))
        self.setTabBarAutoHide(True)
        WhileVisible(self, self._refresh, document.changed)

    def show_field(self, key: str) -> bool:
        if editor := self.form.editors.get(key):
            reveal(self._area, editor)
        return editor is not None

    def _refresh(self) -> None:
        if result := self.document.result_with(HouseFigures):
            self.outcome.setText(result.figures.outcome)
            self._note.setText(f"{no_sheet_text()} {scope_text(result)}")
            for key, point in _POINTS.items():
                self.form.rows.setRowVisible(self.form.editors[key], point in result.figures.answers)
                self.form.editors[key].setToolTip(str(point.clause))
            self.form.refresh()


HOUSE_INSTALLATION_VIEWS = KindViews(
    add=partial(add_installation, kind="house_installation"),
    page=InstallationPage,
    editor=ChecklistEditor,
    editor_title=N_("Checklist"),
    plan_tools=mast_tools,  # It has nothing on the plan, where a mast adds to a mobile site.
    help_page="stations.md#house-installations",
)
