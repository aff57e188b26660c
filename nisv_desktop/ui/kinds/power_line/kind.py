"""What the window has for a power line."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.edits.power_line_edits import lines_of, with_line, with_route
from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.project import Project
from nisv_desktop.model.templates.power_line_templates import TEMPLATES
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.conductors.conductors import add_conductors_tab
from nisv_desktop.ui.kinds.conductors.plan_layer import ConductorLayer
from nisv_desktop.ui.kinds.conductors.routes import CorridorLayer, CorridorPage
from nisv_desktop.ui.kinds.power_line import tables
from nisv_desktop.ui.kinds.power_line.cross_section import CrossSectionTab
from nisv_desktop.ui.kinds.power_line.phases import PhasesTab
from nisv_desktop.ui.kinds.power_line.plan_layer import RouteLayer
from nisv_desktop.ui.kinds.registry import KindViews
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.parts_editor import PartsEditor
from nisv_desktop.ui.toolkit.plan.layer import Point

if TYPE_CHECKING:
    from nisv_desktop.ui.views.plan.page import PlanPage


class LineEditor(PartsEditor):
    """The tabs that edit a power line: route, cross-section, circuits, earth wires, settings and phases."""

    title, edits_type = N_("Line"), PowerLine

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.add_table(_("Route"), tables.TowerRows(self), _("Add tower"))
        self.cross_section, self.phases = CrossSectionTab(self), PhasesTab(document)
        self.addTab(self.cross_section, _("Cross-section"))
        self.add_table(_("Circuits"), tables.CircuitRows(self), _("Add circuit"))
        self.add_table(_("Earth wires"), tables.EarthWireRows(self), _("Add earth wire"))
        self.add_forms(_("Settings"), (_("Construction"), tables.CONSTRUCTION), (_("Assumptions"), tables.ASSUMPTIONS))
        self.addTab(self.phases, _("Phase optimisation"))
        add_conductors_tab(self)

    def show_field(self, key: str) -> bool:
        if key == "phases":
            self.setCurrentWidget(self.phases)
        return key == "phases" or super().show_field(key)


def _add(project: Project) -> Project:
    project = project_edits.add_installation(project, "power_line")
    return with_line(project, TEMPLATES[0].applied_to(lines_of(project)[-1]))


def _plan_tools(plan: "PlanPage") -> Sequence[QAction]:
    document = plan.document

    def set_route(points_m: list[Point]) -> None:
        if document.result and isinstance(line := document.result.installation, PowerLine):
            document.edit(_("Draw route"), lambda project: with_line(project, with_route(line, points_m)))

    hint = _("Click the towers in turn; they replace the present route. Enter ends, Escape cancels.")
    return [plan.sketch_tool(_("Route"), "tower", hint, set_route, is_open=True)]


KIND = KindViews(
    CorridorPage, LineEditor, [ConductorLayer, CorridorLayer, RouteLayer], _plan_tools, _add, help_page="power-lines.md"
)
