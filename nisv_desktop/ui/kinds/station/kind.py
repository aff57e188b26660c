"""What the window has for a transformer station."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QPushButton

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.core.results import has_figures
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.edits.station_edits import stations_of, with_station
from nisv_desktop.model.kinds.station import Station, TransformerStation
from nisv_desktop.model.project import Project
from nisv_desktop.model.templates.station_templates import TEMPLATES, StationTemplate
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.conductors.conductors import add_conductors_tab
from nisv_desktop.ui.kinds.conductors.plan_layer import ConductorLayer
from nisv_desktop.ui.kinds.registry import KindViews
from nisv_desktop.ui.kinds.station import tables
from nisv_desktop.ui.kinds.station.plan_layer import StationLayer, placed
from nisv_desktop.ui.kinds.station.views import ViewsTab
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import Entry
from nisv_desktop.ui.toolkit.forms.installation_page import INSTALLATION_ENTRIES, InstallationPage
from nisv_desktop.ui.toolkit.parts_editor import PartsEditor
from nisv_desktop.ui.toolkit.widgets import action, tooltip

if TYPE_CHECKING:
    from nisv_desktop.ui.views.plan.page import PlanPage


class StationEditor(PartsEditor):
    """The tabs that edit a station's transformers, runs, shields and settings, with a menu of templates."""

    title = N_("Station")
    edits_type: type[Station] = TransformerStation
    kind = "transformer_station"
    transformer_columns: Sequence[Entry] = ()
    settings: Sequence[Entry] = tables.SETTINGS

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.add_table(_("Transformers"), tables.TransformerRows(self, self.transformer_columns), _("Add transformer"))
        self.add_table(_("Runs"), tables.RunRows(self), _("Add run"))
        self.add_table(_("Shields"), tables.shield_rows(self), _("Add shield"))
        self.add_forms(_("Settings"), (_("Position"), tables.PLACEMENT), (_("Operation"), self.settings))
        self.views = ViewsTab(document)
        self.addTab(self.views, _("Three views"))
        add_conductors_tab(self)
        self.templates = QMenu(self)
        self.templates.addActions([action(self, _(t.name), partial(self._apply, t)) for t in TEMPLATES[self.kind]])
        button = QPushButton(_("Template"))
        button.setMenu(self.templates)
        button.setToolTip(tooltip(_("Replaces all parts. Templates are examples: enter the station's own dimensions.")))
        self.setCornerWidget(button, Qt.Corner.BottomRightCorner)

    def _apply(self, template: StationTemplate) -> None:
        if station := self.installation(self.document.project):
            self.document.edit(_("Apply template"), lambda project: with_station(project, template.applied_to(station)))


class StationPage(InstallationPage):
    """The properties of a transformer station or a substation, with its position and rotation."""

    entries = (*INSTALLATION_ENTRIES, *tables.PLACEMENT)

    def summary(self, record: Any) -> str:
        result = self.document.assessment.installation(record.id)
        if not has_figures(result, LowFrequencyFigures) or result.limit is None or result.figures.centre_m is None:
            return super().summary(record)
        return "\n".join(
            [super().summary(record), _("On the plan, drag its middle to move it and its knob to turn it.")]
        )


def add_station(kind: str, project: Project) -> Project:
    """Returns the project with a new station of this kind, built from the kind's first template."""
    project = project_edits.add_installation(project, kind)
    return with_station(project, TEMPLATES[kind][0].applied_to(stations_of(project)[-1]))


def _plan_tools(plan: "PlanPage") -> Sequence[QAction]:
    document = plan.document

    def place(x_m: float, y_m: float) -> None:
        if document.result and isinstance(station := document.result.installation, Station):
            document.edit(_("Move station"), lambda project: placed(station, project, x_m, y_m))

    return [plan.point_tool(_("Station"), "mast", place, _("Click where the middle of the station is."))]


KIND = KindViews(
    StationPage,
    StationEditor,
    [ConductorLayer, StationLayer],
    _plan_tools,
    partial(add_station, "transformer_station"),
    help_page="stations.md",
)
