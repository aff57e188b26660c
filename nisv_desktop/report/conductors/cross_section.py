"""The wires of a tower, a trench or a railway, each with its name and position."""

from collections.abc import Sequence
from typing import NamedTuple

from reportlab.graphics.shapes import Circle, Drawing

from nisv_desktop.model.kinds.power_line import Position
from nisv_desktop.report.core.cells import coordinates
from nisv_desktop.report.core.fonts import register_fonts
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.label_placement import Box, Point
from nisv_desktop.report.drawings.layer import Caption, Layer, lettering

_MARGIN_PT = 22
_DOT_PT = 2.5


class DrawnWire(NamedTuple):
    """A wire as the cross-section shows it. One with an empty name gets no caption."""

    name: str
    position_m: Position
    is_live: bool
    mast_m: float | None
    """How far across the mast stands that carries it."""


def cross_section_drawing(wires: Sequence[DrawnWire], width_pt: float, height_pt: float) -> Drawing:
    """Draws the wires with their masts and the ground, as seen along the route."""
    register_fonts()
    across_m, up_m = zip((0, 0), *(wire.position_m for wire in wires), strict=True)
    half_m, low_m, high_m = max(*map(abs, across_m), 0.5), min(up_m), max(up_m)
    pt_per_m = min(0.35 * width_pt / half_m, (height_pt - 2 * _MARGIN_PT) / max(high_m - low_m, 0.5))

    def point(across: float, up: float) -> Point:
        return width_pt / 2 + across * pt_per_m, _MARGIN_PT + (up - low_m) * pt_per_m

    ground_m = 1.3 * max(half_m, (high_m - low_m) / 2)
    layer = Layer([pen.line(point(-ground_m, 0), point(ground_m, 0), pen.INK, 0.8)])
    layer.shapes.append(pen.line(point(0, low_m), point(0, high_m), pen.FAINT, 1.2))
    dots = []
    for wire in wires:
        (across, up), at = wire.position_m, point(*wire.position_m)
        if wire.mast_m is not None:
            corner = point(wire.mast_m, up)
            layer.shapes += [pen.line(corner, end, pen.FAINT, 1.2) for end in (at, point(wire.mast_m, 0))]
        colour = pen.BLUE if wire.is_live else pen.MUTED
        dots.append(Circle(*at, _DOT_PT, strokeColor=None, fillColor=colour))
        layer.markers.append(Box.around(at, _DOT_PT))
        if wire.name:
            lines, towards = [wire.name, coordinates((across, up))], (-1 if across < 0 else 1, 0)
            layer.captions.append(Caption(at, lines, colour, _DOT_PT + 2, towards))
    letters, drawing = lettering([layer], Box(0, 0, width_pt, height_pt)), Drawing(width_pt, height_pt)
    drawing.add(pen.group([*layer.shapes, *letters.leaders, *dots, *letters.captions]), "cross_section")
    return drawing
