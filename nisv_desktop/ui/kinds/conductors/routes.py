"""A route and its corridors, on the plan and in the properties."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from PySide6.QtGui import QAction

from nisv_desktop.assessment.conductors.corridor import Corridor, corridor_edges_m, corridor_of
from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.model.coordinates import azimuth_deg
from nisv_desktop.model.kinds.low_frequency import LowFrequencyInstallation
from nisv_desktop.model.kinds.power_line import Tower
from nisv_desktop.model.kinds.railway import RoutePoint
from nisv_desktop.model.project import Project
from nisv_desktop.report.conductors.corridors import corridor_captions, corridors_on_plan
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import ORIGIN
from nisv_desktop.report.scene.scene import Scene
from nisv_desktop.report.scene.shapes import Path, Style, Symbol
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.conductors.parts import changed
from nisv_desktop.ui.kinds.kind_views import PlanTools
from nisv_desktop.ui.toolkit.forms.installation_page import InstallationPage
from nisv_desktop.ui.toolkit.inks import SELECTED
from nisv_desktop.ui.toolkit.plan.layer import Depth, Handle, Point
from nisv_desktop.ui.toolkit.plan.printed_layer import PrintedLayer
from nisv_desktop.ui.toolkit.scene_view import captions_from_legend
from nisv_desktop.ui.toolkit.selection import Selection

RoutedT = TypeVar("RoutedT", bound=LowFrequencyInstallation)

_KNOB_PT = 2.0


class CorridorPage(InstallationPage):
    """The properties of a power line or a railway, whose summary adds the widths of its corridors."""

    def summary(self, record: Any) -> str:
        result = self.document.assessment.installation(record.id)
        corridor = corridor_of(result.figures) if result else None
        if result is None or corridor is None or result.figures.objection_distance_m is None:
            return super().summary(record)
        corridors = corridor_captions(corridor.half_width_m, result.figures.objection_distance_m)
        return "\n".join([super().summary(record), *(text for _width_m, text in corridors)])


class CorridorLayer(PrintedLayer):
    """The plan's layer of the edges of each route's installation-limit corridor and objection corridor."""

    name, depth = N_("Corridors"), Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for corridor, _objection_m in self._corridors():
            for edge_m in corridor_edges_m(corridor.axes_m, corridor.half_width_m):
                yield from edge_m

    def printed(self, frame: Frame) -> Iterator[Scene]:
        results = self.document.assessment.results_with(LowFrequencyFigures)
        for result in {corridor_of(result.figures): result for result in results}.values():
            scene = corridors_on_plan(result).draw(frame)
            yield scene + captions_from_legend(scene, frame)

    def _corridors(self) -> Iterator[tuple[Corridor, float]]:
        results = self.document.assessment.installations
        found = {corridor_of(result.figures): result.figures.objection_distance_m for result in results}
        return ((corridor, width_m) for corridor, width_m in found.items() if corridor and width_m is not None)


@dataclass(frozen=True, kw_only=True)
class Route(Generic[RoutedT]):
    """How a kind's route is read, drawn and edited on the plan. Its texts are marked with `N_`."""

    type_: type[RoutedT]
    points: Callable[[RoutedT], Sequence[Tower | RoutePoint]]
    room_to_draw_m: Callable[[RoutedT], Sequence[Point]]
    """Returns the corners of what the plan shows while there is neither a route nor a conductor."""
    moved: Callable[[RoutedT, str, float, float], RoutedT]
    move_label: str
    redrawn: Callable[[RoutedT, Sequence[Point]], RoutedT]
    icon_name: str
    hint: str

    def tools(self, plan: PlanTools) -> list[QAction]:
        """Returns the plan's tool that replaces the current installation's route by clicked points."""
        document = plan.document

        def redraw(points_m: list[Point]) -> None:
            if document.result and isinstance(routed := document.result.installation, self.type_):
                document.edit(_("Draw route"), partial(changed, routed.id, lambda old: self.redrawn(old, points_m)))

        return [plan.sketch_tool(_("Route"), self.icon_name, _(self.hint), redraw, is_open=True)]


class RouteLayer(PrintedLayer):
    """The base of the plan's layers that draw the routes of one kind, whose points can be dragged."""

    route: Route[Any]
    depth = Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for routed, points in self._routes():
            yield from ((point.x_m, point.y_m) for point in points)
            if not points and not routed.conductors:
                yield from self.route.room_to_draw_m(routed)

    def handles(self) -> Iterator[Handle]:
        for routed, points in self._routes():
            for point in points:
                selection, moved = Selection("installation", routed.id), partial(self._moved, routed.id, point.id)
                yield Handle((point.x_m, point.y_m), selection, _(self.route.move_label), moved)

    def printed(self, frame: Frame) -> Iterator[Scene]:
        return iter(())

    def additions(self, frame: Frame) -> Scene:
        scene = Scene()
        named_m = {caption.anchor_m for caption in self.printed_scene(frame).captions}
        for routed, points in self._routes():
            colour = SELECTED if self.document.selection == Selection("installation", routed.id) else pen.INK
            spots_m = [(point.x_m, point.y_m) for point in points]
            scene.shapes.append(Path([spots_m], Style(colour, 0.9)))
            if len(spots_m) > 1:
                (x0, y0), (x1, y1) = spots_m[:2]
                arrow = pen.arrow(ORIGIN, azimuth_deg((x1 - x0, y1 - y0)), 6, colour)
                scene.shapes.append(Symbol(((x0 + x1) / 2, (y0 + y1) / 2), arrow))
            for point, at_m in zip(points, spots_m, strict=True):
                names = [] if at_m in named_m else [f"{routed.id} {point.id}"]
                scene.mark(at_m, pen.dot(_KNOB_PT, colour), _KNOB_PT, *names, colour=colour)
        return scene

    def _routes(self) -> Iterator[tuple[LowFrequencyInstallation, Sequence[Tower | RoutePoint]]]:
        for installation in self.document.project.installations:
            if isinstance(installation, self.route.type_):
                yield installation, self.route.points(installation)

    def _moved(self, installation_id: str, point_id: str, project: Project, x_m: float, y_m: float) -> Project:
        return changed(installation_id, lambda old: self.route.moved(old, point_id, x_m, y_m), project)
