"""The search on the plan: the worst points, and how far the limit can be reached."""

from itertools import takewhile
from math import dist

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPainter, QTransform

from nisv_desktop.assessment.core.search_results import SearchResult, WorstPoint
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Layer, pixel
from nisv_desktop.ui.toolkit.theme import colours
from nisv_desktop.ui.views.surroundings.worst import current_search

_CROSS = (QLineF(-4, -4, 4, 4), QLineF(-4, 4, 4, -4))
_LEAST_MARKED, _MOST_MARKED = 3, 12
_SAME_SPOT_M = 0.2
_LARGEST_RADIUS = 20_000


class WorstPointsLayer(Layer):
    """Crosses at the worst points of the three worst areas, of those over the limit and of the selected one, and at the
    worst OKA.
    """

    name, depth = N_("Worst points"), Depth.INSTALLATIONS

    def marked(self, search: SearchResult) -> dict[str, WorstPoint]:
        """Returns the points to mark by area id, the OKA under the empty id.

        A point that is a listed place is left out, as it has its own symbol.
        """
        ranked = search.ranked[:_MOST_MARKED]
        over = takewhile(lambda pair: pair[1].over_limit, ranked)
        points = {area.id: point for area, point in (*ranked[:_LEAST_MARKED], *over)}
        selection = self.document.selection
        if selection.kind in ("building", "plot") and (picked := search.by_id.get(selection.id)) and picked.worst:
            points[picked.id] = picked.worst
        if search.oka_by_field is not None:
            points[""] = search.oka_by_field
        listed = [location.position_m for location in self.document.project.locations]
        return {
            id_: point
            for id_, point in points.items()
            if all(dist(point.position_m, at) > _SAME_SPOT_M for at in listed)
        }

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        search, scheme, captions = current_search(self.document), colours(), []
        for id_, point in (self.marked(search) if search else {}).items():
            at = pixel(to_pixels, point.x_m, point.y_m)
            for line in (pen(scheme.paper, 5), pen(scheme.ink, 2)):
                painter.setPen(line)
                painter.drawLines([stroke.translated(at) for stroke in _CROSS])
            figure = shown(point.field, point.limit) + (" ✗" if point.over_limit else "")
            text = figure if id_ else _("Worst OKA: {field}").format(field=figure)
            colour = scheme.bad if point.over_limit else scheme.ink
            captions.append(Caption(("worst", id_), (at.x(), at.y()), text, colour))
        return captions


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
