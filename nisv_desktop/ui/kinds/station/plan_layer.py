"""Stations on the plan: dragged by their middle, turned by a knob, and reshaped by their parts."""

from collections.abc import Iterator
from functools import partial
from math import atan2, degrees

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF, QTransform

from nisv_desktop.model.coordinates import tidy
from nisv_desktop.model.edits.station_edits import part_moved, stations_of, with_station
from nisv_desktop.model.kinds.station import Station
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Handle, Layer, Point, pixel
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.theme import colours, faded

_PARTS_FROM_PIXELS_PER_M = 25
"""Farther out, a drag that is meant for the whole station would catch one of its parts."""


class StationLayer(Layer):
    """The plan's layer of transformer stations and substations, with handles to move, turn and reshape them."""

    name, depth = N_("Stations"), Depth.INSTALLATIONS
    _pixels_per_m = 0.0

    def extent_m(self) -> Iterator[Point]:
        for station in self._stations():
            yield from (*station.footprint_m, _knob_m(station))

    def handles(self) -> Iterator[Handle]:
        for station in self._stations():
            selection = Selection("installation", station.id)
            yield _move_handle(station)
            yield Handle(_knob_m(station), selection, _("Turn station"), partial(_turned, station))
            for id_, spot_m in self._part_points(station):
                moved = partial(_part_moved, station, id_, spot_m)
                yield Handle(station.on_site(*spot_m)[:2], selection, _("Move part"), moved)

    def body_at(self, point_m: Point) -> Handle | None:
        for station in self._stations():
            x_m, y_m, _z_m = station.in_own_frame(*point_m)
            if station.room_m and abs(x_m) <= station.room_m[0] / 2 and abs(y_m) <= station.room_m[1] / 2:
                return _move_handle(station)
        return None

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        scheme, captions, self._pixels_per_m = colours(), [], to_pixels.m11()
        for station in self._stations():
            colour = scheme.accent if self._is_picked(station) else scheme.ink
            middle, knob = pixel(to_pixels, station.x_m, station.y_m), pixel(to_pixels, *_knob_m(station))
            painter.setPen(pen(colour, 1.5))
            painter.setBrush(faded(colour, 0.06))
            painter.drawPolygon(QPolygonF([pixel(to_pixels, *corner) for corner in station.footprint_m]))
            painter.setPen(pen(colour, 1, Qt.PenStyle.DotLine))
            painter.drawLine(middle, knob)
            painter.setPen(pen(colour, 1.5))
            painter.setBrush(QColor(scheme.paper))
            painter.drawEllipse(knob, 4, 4)
            for _id, spot_m in self._part_points(station):
                painter.drawEllipse(pixel(to_pixels, *station.on_site(*spot_m)[:2]), 2.5, 2.5)
            painter.setBrush(QColor(colour))
            painter.drawEllipse(middle, 4, 4)
            for transformer in station.transformers:
                draw_transformer(painter, at := pixel(to_pixels, *station.on_site(*transformer.position_m)[:2]), colour)
                text = f"{transformer.id} {transformer.rated_power_kva:.0f} kVA"
                key = ("transformer", station.id, transformer.id)
                captions.append(Caption(key, (at.x(), at.y()), text, colour, 10, (-1, 0)))
        return captions

    def _stations(self) -> list[Station]:
        return [station for station in stations_of(self.document.project) if station.parts or station.room_m]

    def _is_picked(self, station: Station) -> bool:
        return self.document.selection == Selection("installation", station.id)

    def _part_points(self, station: Station) -> list[tuple[str, Point]]:
        """Returns the id, and x and y in the station's frame, of each point of a part that can be dragged now."""
        if not self._is_picked(station) or self._pixels_per_m * max(1, _size_m(station) / 6) < _PARTS_FROM_PIXELS_PER_M:
            return []
        corners = {point[:2]: run.id for run in station.runs for point in run.path_m}
        spots = [(transformer.id, transformer.position_m[:2]) for transformer in station.transformers]
        return [*spots, *((id_, spot_m) for spot_m, id_ in corners.items())]


def draw_transformer(painter: QPainter, at: QPointF, colour: str) -> None:
    """Draws the symbol of a transformer, two overlapping circles, centred on a point in pixels."""
    painter.setPen(pen(colour, 1.3))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for side in (-3, 3):
        painter.drawEllipse(at + QPointF(side, 0), 5, 5)


def placed(station: Station, project: Project, x_m: float, y_m: float) -> Project:
    """Returns the project with the middle of the station at this x and y."""
    return with_station(project, station.replace(x_m=x_m, y_m=y_m))


def _move_handle(station: Station) -> Handle:
    selection = Selection("installation", station.id)
    return Handle((station.x_m, station.y_m), selection, _("Move station"), partial(placed, station))


def _size_m(station: Station) -> float:
    return max(station.room_m[:2]) if station.room_m else 4


def _knob_m(station: Station) -> Point:
    return station.on_site(0, 0.75 * _size_m(station))[:2]


def _turned(station: Station, project: Project, x_m: float, y_m: float) -> Project:
    angle_deg = round(degrees(atan2(x_m - station.x_m, y_m - station.y_m))) % 360
    return with_station(project, station.replace(rotation_deg=angle_deg))


def _part_moved(station: Station, id_: str, from_m: Point, project: Project, x_m: float, y_m: float) -> Project:
    across_m, back_m, _up_m = station.in_own_frame(x_m, y_m)
    return with_station(project, part_moved(station, id_, from_m, (tidy(round(across_m, 2)), tidy(round(back_m, 2)))))
