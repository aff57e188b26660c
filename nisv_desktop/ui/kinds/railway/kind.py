"""What the window has for a railway."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QPainter, QTransform

from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.edits.railway_edits import TEMPLATES, point_moved, railways_of, with_railway, with_route
from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.conductors.conductors import add_conductors_tab
from nisv_desktop.ui.kinds.conductors.plan_layer import ConductorLayer
from nisv_desktop.ui.kinds.conductors.routes import CorridorLayer, CorridorPage, draw_route
from nisv_desktop.ui.kinds.railway import tables
from nisv_desktop.ui.kinds.railway.cross_section import CrossSectionTab
from nisv_desktop.ui.kinds.railway.load_profile import offer_load_profile
from nisv_desktop.ui.kinds.railway.returns import ReturnsTab
from nisv_desktop.ui.kinds.registry import KindViews
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.parts_editor import PartsEditor
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Handle, Layer, Point
from nisv_desktop.ui.toolkit.selection import Selection

if TYPE_CHECKING:
    from nisv_desktop.ui.views.plan.page import PlanPage

_ROOM_TO_DRAW_M = ((-120, -45), (120, 45))


class RailwayEditor(PartsEditor):
    """The tabs that edit a railway: route, cross-section, tracks, feeders, return conductors and settings."""

    title, edits_type = N_("Railway"), Railway

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.cross_section, self.returns = CrossSectionTab(self), ReturnsTab(document)
        tracks, feeders = tables.track_rows(self), tables.feeder_rows(self)
        self.add_table(_("Route"), tables.RouteRows(self), _("Add point"))
        self.addTab(self.cross_section, _("Cross-section"))
        offer_load_profile(self.add_table(_("Tracks"), tracks, _("Add track")), tracks)
        offer_load_profile(self.add_table(_("Feeders"), feeders, _("Add feeder")), feeders)
        self.add_table(_("Returns"), tables.return_rows(self), _("Add return conductor"))
        self.addTab(self.returns, _("With/without"))
        self.add_forms(_("Settings"), ("", tables.SYSTEM), ("", tables.RETURN_PATH))
        add_conductors_tab(self)


class RailwayLayer(Layer):
    """The plan's layer of the routes of railways, whose points can be dragged."""

    name, depth = N_("Railway routes"), Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for railway in railways_of(self.document.project):
            yield from ((point.x_m, point.y_m) for point in railway.route)
            if not railway.route and not railway.conductors:
                yield from _ROOM_TO_DRAW_M

    def handles(self) -> Iterator[Handle]:
        for railway in railways_of(self.document.project):
            for point in railway.route:
                moved = partial(_moved, railway.id, point.id)
                yield Handle((point.x_m, point.y_m), Selection("installation", railway.id), _("Move point"), moved)

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        captions = []
        for railway in railways_of(self.document.project):
            points = [(point.id, point.x_m, point.y_m) for point in railway.route]
            captions += draw_route(painter, to_pixels, self.document, railway.id, points, towers=False)
        return captions


def _moved(railway_id: str, point_id: str, project: Project, x_m: float, y_m: float) -> Project:
    railway = next(railway for railway in railways_of(project) if railway.id == railway_id)
    return with_railway(project, point_moved(railway, point_id, x_m, y_m))


def _add(project: Project) -> Project:
    project = project_edits.add_installation(project, "railway")
    return with_railway(project, TEMPLATES[0].applied_to(railways_of(project)[-1]))


def _plan_tools(plan: "PlanPage") -> Sequence[QAction]:
    document = plan.document

    def set_route(points_m: list[Point]) -> None:
        if document.result and isinstance(railway := document.result.installation, Railway):
            document.edit(_("Draw route"), lambda project: with_railway(project, with_route(railway, points_m)))

    hint = _("Click along the railway's axis; that replaces the present route. Enter ends, Escape cancels.")
    return [plan.sketch_tool(_("Route"), "railway", hint, set_route, is_open=True)]


KIND = KindViews(
    CorridorPage,
    RailwayEditor,
    [ConductorLayer, CorridorLayer, RailwayLayer],
    _plan_tools,
    _add,
    help_page="railways.md",
)
