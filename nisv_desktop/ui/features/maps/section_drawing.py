"""Ground, buildings, sources and places of a section, painted in pixels."""

from math import cos, radians, sin
from typing import TYPE_CHECKING

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPolygonF, QTransform

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.studies.maps.marks import Beam, Stroke
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.place_marks import marked_name, set_symbol_style
from nisv_desktop.ui.toolkit.plan.layer import Caption, pixel
from nisv_desktop.ui.toolkit.theme import colours, faded, place_colour

if TYPE_CHECKING:
    from nisv_desktop.studies.maps.section import Section

_TRIANGLE = QPolygonF([QPointF(0, -6), QPointF(6, 4), QPointF(-6, 4)])
_MOST_CAPTIONS = 12
_IN_PLANE_M = 0.5
_LEAST_DIFFERENCE = 0.01


def draw_ground(painter: QPainter, to_pixels: QTransform, cut: "Section") -> None:
    """Draws the ground, translucent, wherever its height is known."""
    known = np.flatnonzero(~np.isnan(cut.ground_m))
    painter.setPen(pen(colours().muted))
    # Cables and cellars lie below it, so the field shows through.
    painter.setBrush(faded(colours().grid, 0.75))
    for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1) if known.size else ():
        painter.drawPolygon(_down_to(to_pixels, cut.along_m[run], cut.ground_m[run], cut.extent.bottom_m - 1))


def draw_buildings(painter: QPainter, to_pixels: QTransform, cut: "Section") -> None:
    """Draws the buildings that the section cuts, with their floors, which are dashed if assumed."""
    scheme = colours()
    for sliced in cut.buildings:
        building = sliced.building
        painter.setPen(pen(scheme.muted, 1.5))
        painter.setBrush(faded(scheme.muted, 0.15))
        bottom_m = min(building.ground_m, *building.floors_m)
        painter.drawPolygon(_down_to(to_pixels, sliced.along_m, sliced.roof_m, bottom_m))
        painter.setPen(pen(scheme.muted, 1, Qt.PenStyle.DashLine if building.floors_assumed else Qt.PenStyle.SolidLine))
        for floor_m in building.floors_m:
            if (under := sliced.along_m[sliced.roof_m >= floor_m]).size:
                painter.drawLine(pixel(to_pixels, under[0], floor_m), pixel(to_pixels, under[-1], floor_m))


def draw_beams(painter: QPainter, to_pixels: QTransform, cut: "Section") -> list[Caption]:
    """Draws the antennas' tilt ranges as wedges, and returns their captions.

    Antennas at one spot share a wedge, from the lowest tilt of any of them to the highest.
    """
    scheme, length_m = colours(), 0.3 * cut.extent.width_m
    wedges: dict[tuple[int, int, int], tuple[float, float, float, float]] = {}
    for mark in cut.marks:
        if isinstance(mark, Beam):
            key = round(mark.along_m / 2), round(mark.z_m), mark.way
            x, z, low, high = wedges.get(key, (mark.along_m, mark.z_m, *mark.tilt_deg))
            wedges[key] = x, z, min(low, mark.tilt_deg[0]), max(high, mark.tilt_deg[1])
    captions = []
    painter.setPen(pen(faded(scheme.accent, 0.8)))
    painter.setBrush(faded(scheme.accent, 0.14))
    for key, (x, z, low, high) in wedges.items():
        tilts = [radians(low + (high - low) * step / 8) for step in range(9)]
        arc = [pixel(to_pixels, x + key[2] * length_m * cos(tilt), z + length_m * sin(tilt)) for tilt in tilts]
        painter.drawPolygon(QPolygonF([pixel(to_pixels, x, z), *arc]))
        text = " ÷ ".join(dict.fromkeys(f"{round(tilt, 1) + 0.0:g}°" for tilt in (low, high)))
        captions.append(Caption(key, (arc[4].x(), arc[4].y()), text, scheme.accent, 2, (key[2], 0)))
    return captions


def draw_sources(painter: QPainter, to_pixels: QTransform, cut: "Section") -> None:
    """Draws the sources in bold, over the thin strokes that are marked as aside."""
    scheme = colours()
    for source in sorted((mark for mark in cut.marks if isinstance(mark, Stroke)), key=lambda mark: not mark.is_aside):
        stroke = pen(scheme.muted, 1.5) if source.is_aside else pen(scheme.ink, 5)
        stroke.setCapStyle(Qt.PenCapStyle.RoundCap)
        painter.setPen(stroke)
        points = [pixel(to_pixels, *point) for point in source.points_m]
        painter.drawPoint(points[0])
        painter.drawPolyline(points)


def draw_places(painter: QPainter, to_pixels: QTransform, cut: "Section") -> list[Caption]:
    """Draws the OMEN and OKA, and returns captions for the worst of them."""
    scheme, captions = colours(), []
    for marked in sorted(cut.places, key=lambda marked: (marked.place.compliant, -marked.place.field)):
        place, at = marked.place, pixel(to_pixels, marked.along_m, marked.place.location.z_m)
        set_symbol_style(painter, place_colour(place), place.found)
        if place.location.kind == "omen":
            painter.drawEllipse(at, 5, 5)
        else:
            painter.drawPolygon(_TRIANGLE.translated(at))
        text = f"{marked_name(place.location, place.found)}: {shown(place.field, place.limit)}{place.warning_mark}"
        if marked.open_field > place.field + _LEAST_DIFFERENCE:
            text += " " + _("({field} in the open)").format(field=shown(marked.open_field, place.limit))
        if abs(marked.aside_m) > _IN_PLANE_M:
            text += " " + _("({distance:.0f} m aside)").format(distance=abs(marked.aside_m))
        colour = scheme.of_status(place.status)
        captions.append(Caption(place.location.id, (at.x(), at.y()), text, colour))
    return captions[:_MOST_CAPTIONS]


def _down_to(to_pixels: QTransform, along_m: Floats, top_m: Floats, bottom_m: float) -> QPolygonF:
    x, z = np.append(along_m, along_m[[-1, 0]]), np.append(top_m, [bottom_m, bottom_m])
    outline: QPolygonF = pg.functions.arrayToQPolygonF(x, z)
    return to_pixels.map(outline)
