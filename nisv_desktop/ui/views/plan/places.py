"""OMEN and OKA in the signs of the printed plan, each with its field."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from nisv_desktop.assessment.core.attaching import attach
from nisv_desktop.assessment.core.placing import building_at, placed
from nisv_desktop.assessment.core.results import PlaceResult, PlaceStatus
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.ordinance.forecast_rules import MEASUREMENT_FROM_SHARE
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.places import add_numbered_place
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.scene import Scene
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.inks import status_ink
from nisv_desktop.ui.toolkit.plan.layer import Depth, Handle, Layer, Point
from nisv_desktop.ui.toolkit.plan.signs import SELECTION_PT, SELECTION_RING
from nisv_desktop.ui.toolkit.selection import Selection

_HALO = pen.dot(4.2, pen.faded(pen.PAPER, 0.9))  # A crosshair is too fine to be seen on the map's colours.
_MOST_CAPTIONS = 60
_MOST_WITH_UNIT = 15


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

    def scene(self, frame: Frame) -> Scene:
        result, locations, ground_m = self.document.result, self.document.locations, frame.box_m
        places, scene = result.places_by_id if result else {}, Scene()
        found = {location.id for location in locations[len(self.document.project.locations) :]}

        def is_selected(location: Location) -> bool:
            return self.document.selection == Selection("location", location.id)

        in_view = [location for location in locations if ground_m.contains((location.x_m, location.y_m))]
        in_view.sort(key=lambda location: (is_selected(location), _urgency(places.get(location.id))), reverse=True)
        unit = f" {result.unit}" if result and len(locations) <= _MOST_WITH_UNIT else ""
        for location in in_view:
            at_m, place = (location.x_m, location.y_m), places.get(location.id)
            add_numbered_place(scene, location, place.status if place else PlaceStatus.WITHIN, at_m)
            text = f"{shown(place.field, place.limit)}{unit}{place.warning_mark}" if place else ""
            text = _("{place} (found)").format(place=text) if location.id in found else text
            scene.captions[-1] = replace(scene.captions[-1], lines=[text], colour=_ink(place))
            scene.mark(at_m, _HALO, 0)
            if is_selected(location):
                scene.mark(at_m, SELECTION_RING, SELECTION_PT)
        del scene.captions[_MOST_CAPTIONS:]
        scene.shapes.reverse()  # Of several floors at one spot, the worst lies on top.
        return scene


def _urgency(place: PlaceResult | None) -> tuple[bool, float]:
    return (not place.compliant, place.share_of_limit or place.exposure_ratio) if place else (False, 0)


def _ink(place: PlaceResult | None) -> str:
    """Returns the colour of a place's caption: that of its status, and amber close to its limit."""
    if place is None:
        return pen.MUTED
    is_close = (place.share_of_limit or place.exposure_ratio) >= MEASUREMENT_FROM_SHARE
    return status_ink(place.status, pen.AMBER if is_close else pen.INK)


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
