"""A route and its corridors, on the plan and in the properties."""

from collections.abc import Iterator, Sequence
from typing import Any

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF, QTransform

from nisv_desktop.assessment.conductors.corridor import Corridor, corridor_edges_m, corridor_of
from nisv_desktop.report.conductors.corridors import corridor_captions
from nisv_desktop.support.translation import N_
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.forms.installation_page import InstallationPage
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Layer, Point, pixel
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.theme import colours

_MARK = QPointF(4.5, 4.5)
_LONGEST_DASHED = 20_000  # Qt takes very long to dash a line far longer than the screen.


class CorridorPage(InstallationPage):
    """The properties of a power line or a railway, whose summary adds the widths of its corridors."""

    def summary(self, record: Any) -> str:
        result = self.document.assessment.installation(record.id)
        if (
            result is None
            or result.figures.objection_distance_m is None
            or (corridor := corridor_of(result.figures)) is None
        ):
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


def draw_route(
    painter: QPainter,
    to_pixels: QTransform,
    document: Document,
    installation_id: str,
    points: Sequence[tuple[str, float, float]],
    *,
    towers: bool,
) -> list[Caption]:
    """Draws a route with an arrow for its direction, and returns the captions of its points.

    Each point is a label, x and y in metres. It is marked by a square for `towers`, and else by a circle.
    """
    scheme, spots = colours(), [pixel(to_pixels, x_m, y_m) for _id, x_m, y_m in points]
    colour = scheme.accent if document.selection == Selection("installation", installation_id) else scheme.ink
    painter.setPen(pen(colour, 1.5))
    painter.drawPolyline(spots)
    painter.setBrush(QColor(colour))
    if len(spots) > 1:
        span = QLineF(spots[0], spots[1])
        barbs = (span.center() - QLineF.fromPolar(9, span.angle() + side).p2() for side in (-25, 25))
        painter.drawPolygon(QPolygonF([span.center(), *barbs]))
    painter.setBrush(QColor(scheme.paper))
    for at in spots:
        (painter.drawRect if towers else painter.drawEllipse)(QRectF(at - _MARK, at + _MARK))
    return [
        Caption(("route", installation_id, id_), (at.x(), at.y()), f"{installation_id} {id_}", colour)
        for (id_, _x_m, _y_m), at in zip(points, spots, strict=True)
    ]


def _polyline(to_pixels: QTransform, points_m: Sequence[Point]) -> QPolygonF:
    return QPolygonF([pixel(to_pixels, *point_m) for point_m in points_m])
