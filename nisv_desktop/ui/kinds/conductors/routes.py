"""A route and its corridors, on the plan and in the properties."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QAction, QColor, QPainter, QPolygonF, QTransform

from nisv_desktop.assessment.conductors.corridor import Corridor, corridor_edges_m, corridor_of
from nisv_desktop.model.kinds.low_frequency import LowFrequencyInstallation
from nisv_desktop.model.kinds.power_line import Tower
from nisv_desktop.model.kinds.railway import RoutePoint
from nisv_desktop.model.project import Project
from nisv_desktop.report.conductors.corridors import corridor_captions
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.conductors.parts import changed
from nisv_desktop.ui.kinds.kind_views import PlanTools
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.forms.installation_page import InstallationPage
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Handle, Layer, Point, pixel
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.theme import colours

RoutedT = TypeVar("RoutedT", bound=LowFrequencyInstallation)

_MARK = QPointF(4.5, 4.5)
_LONGEST_DASHED = 20_000  # Qt takes very long to dash a line far longer than the screen.


class CorridorPage(InstallationPage):
    """The properties of a power line or a railway, whose summary adds the widths of its corridors."""

    def summary(self, record: Any) -> str:
        result = self.document.assessment.installation(record.id)
        corridor = corridor_of(result.figures) if result else None
        if result is None or corridor is None or result.figures.objection_distance_m is None:
            return super().summary(record)
        corridors = corridor_captions(corridor.half_width_m, result.figures.objection_distance_m)
        return "\n".join([super().summary(record), *(text for _width_m, text in corridors)])


class CorridorLayer(Layer):
    """The plan's layer of the edges of each route's installation-limit corridor and objection corridor."""

    name, depth = N_("Corridors"), Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for corridor, _objection_m in self._corridors():
            for edge_m in corridor_edges_m(corridor.axes_m, corridor.half_width_m):
                yield from edge_m

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        scheme, captions = colours(), []
        for number, (corridor, objection_m) in enumerate(self._corridors()):
            widths = corridor_captions(corridor.half_width_m, objection_m)
            styles = (scheme.bad, Qt.PenStyle.DashLine), (scheme.muted, Qt.PenStyle.DotLine)
            for (width_m, text), (colour, style) in zip(widths, styles, strict=True):
                edges = [_polyline(to_pixels, edge_m) for edge_m in corridor_edges_m(corridor.axes_m, width_m)]
                for edge in edges:
                    is_huge = edge.boundingRect().width() + edge.boundingRect().height() > _LONGEST_DASHED
                    painter.setPen(pen(colour, 1, Qt.PenStyle.SolidLine if is_huge else style))
                    painter.drawPolyline(edge)
                for edge in edges[:1]:
                    at = QLineF(edge.at(0), edge.at(1)).pointAt(0.3)
                    captions.append(Caption(("corridor", number, colour), (at.x(), at.y()), text, colour, 1))
        return captions

    def _corridors(self) -> Iterator[tuple[Corridor, float]]:
        results = self.document.assessment.installations
        found = {corridor_of(result.figures): result.figures.objection_distance_m for result in results}
        return ((corridor, width_m) for corridor, width_m in found.items() if corridor and width_m is not None)


@dataclass(frozen=True, kw_only=True)
class Route(Generic[RoutedT]):
    """How a kind's route is read, drawn and edited on the plan. Its texts are marked with `N_`."""

    type_: type[RoutedT]
    points: Callable[[RoutedT], Sequence[Tower | RoutePoint]]
    has_towers: Callable[[RoutedT], bool]
    """Tells whether its points are marked by squares, and not by circles."""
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


class RouteLayer(Layer):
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

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        captions = []
        for routed, points in self._routes():
            is_selected = self.document.selection == Selection("installation", routed.id)
            colour = colours().accent if is_selected else colours().ink
            spots = [pixel(to_pixels, point.x_m, point.y_m) for point in points]
            _draw_route(painter, spots, colour, towers=self.route.has_towers(routed))
            captions += [
                Caption(("route", routed.id, point.id), (at.x(), at.y()), f"{routed.id} {point.id}", colour)
                for point, at in zip(points, spots, strict=True)
            ]
        return captions

    def _routes(self) -> Iterator[tuple[LowFrequencyInstallation, Sequence[Tower | RoutePoint]]]:
        for installation in self.document.project.installations:
            if isinstance(installation, self.route.type_):
                yield installation, self.route.points(installation)

    def _moved(self, installation_id: str, point_id: str, project: Project, x_m: float, y_m: float) -> Project:
        return changed(installation_id, lambda old: self.route.moved(old, point_id, x_m, y_m), project)


def _draw_route(painter: QPainter, spots: list[QPointF], colour: str, *, towers: bool) -> None:
    """Draws a route through points in pixels, with an arrow for its direction."""
    painter.setPen(pen(colour, 1.5))
    painter.drawPolyline(spots)
    painter.setBrush(QColor(colour))
    if len(spots) > 1:
        span = QLineF(spots[0], spots[1])
        barbs = (span.center() - QLineF.fromPolar(9, span.angle() + side).p2() for side in (-25, 25))
        painter.drawPolygon(QPolygonF([span.center(), *barbs]))
    painter.setBrush(QColor(colours().paper))
    for at in spots:
        (painter.drawRect if towers else painter.drawEllipse)(QRectF(at - _MARK, at + _MARK))


def _polyline(to_pixels: QTransform, points_m: Sequence[Point]) -> QPolygonF:
    return QPolygonF([pixel(to_pixels, *point_m) for point_m in points_m])
