"""The search on the plan: the worst point of the selected area, and how far the limit can be reached."""

from math import dist

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPainter, QTransform

from nisv_desktop.assessment.core.results import PlaceStatus
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Layer, pixel
from nisv_desktop.ui.toolkit.theme import colours
from nisv_desktop.ui.views.surroundings.worst import area_result, current_search, point_status

_CROSS = (QLineF(-4, -4, 4, 4), QLineF(-4, 4, 4, -4))
_SAME_SPOT_M = 0.2
_LARGEST_RADIUS = 20_000


class WorstPointLayer(Layer):
    """A cross at the worst point of the selected building or plot, unless a place lies there."""

    depth = Depth.INSTALLATIONS

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        selection, result, scheme = self.document.selection, self.document.result, colours()
        area = area_result(self.document, selection.id) if selection.kind in ("building", "plot") else None
        if result is None or area is None or (point := area.worst) is None or point.is_bound:
            return []
        if any(dist(point.position_m, place.position_m) <= _SAME_SPOT_M for place in self.document.locations):
            return []
        at, status = pixel(to_pixels, point.x_m, point.y_m), point_status(point, result)
        for line in (pen(scheme.paper, 5), pen(scheme.ink, 2)):
            painter.setPen(line)
            painter.drawLines([stroke.translated(at) for stroke in _CROSS])
        text = shown(point.field, point.limit) + ("" if status is PlaceStatus.WITHIN else f" {status.mark}")
        return [Caption("worst", (at.x(), at.y()), text, scheme.of_status(status))]


class ReachLayer(Layer):
    """The circle on the plan beyond which the field cannot reach the limit."""

    name, depth = N_("Reach of the limit"), Depth.ISOLINES

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        search = current_search(self.document)
        if search is None or not 0 < (radius := search.reach_m * to_pixels.m11()) < _LARGEST_RADIUS:
            return []
        centre, visible = pixel(to_pixels, *search.centre_m), painter.clipBoundingRect().adjusted(20, 30, -20, -40)
        painter.setPen(pen(colours().ink, 1, Qt.PenStyle.DashDotLine))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawEllipse(centre, radius, radius)
        rim: list[QPointF] = [centre + QLineF.fromPolar(radius, angle).p2() for angle in range(20, 380, 20)]
        text = _("Limit out of reach beyond {radius:.0f} m").format(radius=search.reach_m + 0.5)
        return [Caption("reach", (at.x(), at.y()), text, colours().ink, 2) for at in rim if visible.contains(at)][:1]
