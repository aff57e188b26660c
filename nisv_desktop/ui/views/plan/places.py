"""OMEN as circles and OKA as triangles, as on the printed plan. Found ones are hollow."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPolygonF, QTransform

from nisv_desktop.assessment.core.attaching import attach
from nisv_desktop.assessment.core.placing import building_at, placed
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.place_marks import set_symbol_style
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
        return ((location.x_m, location.y_m) for location in self.document.locations)

    def handles(self) -> Iterator[Handle]:
        for location in self.document.locations:
            selection, moved = Selection("location", location.id), partial(self._moved, location)
            yield Handle((location.x_m, location.y_m), selection, _("Move place"), moved)

    def _moved(self, start: Location, project: Project, x_m: float, y_m: float) -> Project:
        return _dragged(self.document.with_listed(project, [start.id]), start, x_m, y_m)

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        scheme, result, locations = colours(), self.document.result, self.document.locations
        places, visible = result.places_by_id if result else {}, painter.clipBoundingRect()
        selection, captions = self.document.selection, []
        selected_id = selection.id if selection.kind == "location" else None
        listed = len(self.document.project.locations)
        for index, location in enumerate(locations):
            at, place = pixel(to_pixels, location.x_m, location.y_m), places.get(location.id)
            if not visible.contains(at):
                continue
            selected = location.id == selected_id
            if selected:
                painter.setPen(pen(scheme.accent, 2))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawEllipse(at, 2 * _RADIUS, 2 * _RADIUS)
            set_symbol_style(painter, place_colour(place) if place else scheme.muted, index >= listed)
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


def _dragged(project: Project, start: Location, x_m: float, y_m: float) -> Project:
    """Moves a place, which takes new levels only if it enters a building or leaves the one that it belongs to.

    It goes by the place as it was when the drag began, so that the buildings on the way leave no trace.
    """
    left, entered = building_at(project, (start.x_m, start.y_m)), building_at(project, (x_m, y_m))
    place = start.replace(x_m=x_m, y_m=y_m)
    changes_home = entered is not left and bool(entered or start.building)
    if changes_home:
        own = {key: text for key in ("description", "use") if (text := _own_text(start, key, left))}
        place = placed(project, place.replace(description="", use="")).replace(**own)
    project = project.replace(locations=[place if old.id == place.id else old for old in project.locations])
    return attach(project, [place.id]) if changes_home else project


def _own_text(place: Location, key: str, home: Building | None) -> str:
    """Returns a place's description or use, unless it only repeats that of its building or of the search."""
    text: str = getattr(place, key)
    return "" if any(text == getattr(source, key) for source in (home, place.origin) if source) else text
