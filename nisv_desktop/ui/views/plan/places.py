"""OMEN as circles and OKA as triangles, as on the printed plan."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF, QTransform

from nisv_desktop.model.edits.project_edits import change_location
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Handle, Layer, Point, pixel
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.theme import colours, place_colour

_RADIUS = 5.5
_TRIANGLE = QPolygonF([QPointF(0, -7), QPointF(7, 5), QPointF(-7, 5)])
_MOST_CAPTIONS = 60
_MOST_NAMED = 15


class PlacesLayer(Layer):
    """The plan's layer of OMEN and OKA, which are coloured by their result and can be dragged."""

    name, depth = N_("OMEN and OKA"), Depth.PLACES

    def extent_m(self) -> Iterator[Point]:
        return ((location.x_m, location.y_m) for location in self.document.project.locations)

    def handles(self) -> Iterator[Handle]:
        for location in self.document.project.locations:
            selection, moved = Selection("location", location.id), partial(_moved, location.id)
            yield Handle((location.x_m, location.y_m), selection, _("Move place"), moved)

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        scheme, result, locations = colours(), self.document.result, self.document.project.locations
        places, visible = result.places_by_id if result else {}, painter.clipBoundingRect()
        selection, captions = self.document.selection, []
        selected_id = selection.id if selection.kind == "location" else None
        painter.setPen(pen(scheme.paper))
        for location in locations:
            at, place = pixel(to_pixels, location.x_m, location.y_m), places.get(location.id)
            if not visible.contains(at):
                continue
            selected = location.id == selected_id
            if selected:
                painter.setPen(pen(scheme.accent, 2))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawEllipse(at, 2 * _RADIUS, 2 * _RADIUS)
                painter.setPen(pen(scheme.paper))
            painter.setBrush(QColor(place_colour(place) if place else scheme.muted))
            if location.kind == "omen":
                painter.drawEllipse(at, _RADIUS, _RADIUS)
            else:
                painter.drawPolygon(_TRIANGLE.translated(at))
            text = place_name(location) if len(locations) <= _MOST_NAMED else location.id
            if place:
                text += f": {shown(place.field, place.limit)}{place.warning_mark}"
            colour = scheme.of_status(place.status) if place else scheme.ink
            urgency = selected, (place.share_of_limit or place.exposure_ratio) if place else 0
            radius = 2 * _RADIUS if selected else _RADIUS
            captions.append((urgency, Caption(("place", location.id), (at.x(), at.y()), text, colour, radius)))
        if len(captions) > _MOST_CAPTIONS:
            captions = sorted(captions, key=lambda pair: pair[0])[-_MOST_CAPTIONS:]
        return [caption for _urgency, caption in captions]


def _moved(location_id: str, project: Project, x_m: float, y_m: float) -> Project:
    return change_location(project, location_id, x_m=x_m, y_m=y_m)
