"""Colours, text and simple shapes that the drawings share. Lengths are in points."""

from collections.abc import Iterable, Sequence
from math import cos, radians, sin
from typing import Literal

from reportlab.graphics.shapes import Group, Line, Path, Polygon, Rect, Shape, String
from reportlab.lib.colors import Color, HexColor
from reportlab.pdfbase.pdfmetrics import stringWidth

from nisv_desktop.report.core.fonts import REGULAR, printable
from nisv_desktop.report.drawings.label_placement import Box, Point

INK = HexColor("#1a1a1a")
MUTED = HexColor("#5f6368")
FAINT = HexColor("#c4c8cc")
BLUE = HexColor("#1558a6")
PALE_BLUE = Color(BLUE.red, BLUE.green, BLUE.blue, alpha=0.13)
GREEN = HexColor("#1b7340")
AMBER = HexColor("#9a5b00")
RED = HexColor("#c5161d")

TEXT_PT = 6.5
LEADING_PT = 8.0


def text(
    at: Point,
    content: str,
    size_pt: float = TEXT_PT,
    font: str = REGULAR,
    colour: Color = INK,
    anchor: Literal["start", "middle", "end"] = "start",
) -> String:
    """Draws one line of text with its baseline through `at`."""
    return String(*at, content, fontName=font, fontSize=size_pt, fillColor=colour, textAnchor=anchor)


def fitted(content: str, width_pt: float, size_pt: float = TEXT_PT, font: str = REGULAR) -> str:
    """Returns the text on one line, without control characters, and cut short with an ellipsis if it is too wide."""
    content = " ".join(printable(content).split())
    if stringWidth(content, font, size_pt) <= width_pt:
        return content
    room_pt = width_pt - stringWidth("…", font, size_pt)
    for count, character in enumerate(content):
        room_pt -= stringWidth(character, font, size_pt)
        if room_pt < 0:
            return content[:count].rstrip() + "…"
    return content


def line(start: Point, end: Point, colour: Color = INK, width_pt: float = 0.5) -> Line:
    """Draws one straight line."""
    return Line(*start, *end, strokeColor=colour, strokeWidth=width_pt)


def lines(ends: Iterable[tuple[Point, Point]], colour: Color, width_pt: float) -> Path:
    """Draws straight lines as one shape, which is many times faster than a shape for each."""
    path = Path(strokeColor=colour, strokeWidth=width_pt, fillColor=None)
    for start, end in ends:
        path.moveTo(*start)
        path.lineTo(*end)
    return path


def rectangle(box: Box, stroke: Color | None = INK, fill: Color | None = None) -> Rect:
    """Draws the box. A colour of None leaves out the outline or the fill."""
    shape = Rect(box.x_min, box.y_min, box.width, box.height)
    shape.setProperties({"strokeColor": stroke, "fillColor": fill, "strokeWidth": 0.5})
    return shape


def polygon(points: Iterable[Point], stroke: Color | None, fill: Color | None, width_pt: float = 0.5) -> Polygon:
    """Draws a closed outline through the points. A colour of None leaves out the outline or the fill."""
    flat = [value for point in points for value in point]
    return Polygon(flat, strokeColor=stroke, fillColor=fill, strokeWidth=width_pt, strokeLineJoin=1)


def backdrop(box: Box) -> Rect:
    """Draws a translucent white box, which keeps text legible over whatever lies beneath."""
    return rectangle(box, None, Color(1, 1, 1, alpha=0.8))


def cross(at: Point, arm_pt: float, colour: Color, width_pt: float) -> Group:
    """Draws an upright cross centred on the point."""
    x, y = at
    across = line((x - arm_pt, y), (x + arm_pt, y), colour, width_pt)
    return group([across, line((x, y - arm_pt), (x, y + arm_pt), colour, width_pt)])


def arrow(start: Point, bearing_deg: float, length_pt: float, colour: Color) -> Group:
    """Draws an arrow from `start` along the bearing. Its length includes the head."""
    tip = along(start, bearing_deg, length_pt)
    head = [tip, along(tip, bearing_deg + 160, 6), along(tip, bearing_deg - 160, 6)]
    return group([line(start, along(start, bearing_deg, length_pt - 4), colour, 0.9), polygon(head, None, colour)])


def along(start: Point, bearing_deg: float, length_pt: float) -> Point:
    """Returns the point that far from `start` along a bearing, which runs clockwise from the top of the page."""
    return start[0] + length_pt * sin(radians(bearing_deg)), start[1] + length_pt * cos(radians(bearing_deg))


def group(shapes: Sequence[Shape]) -> Group:
    """Joins shapes into one, with the later ones on top."""
    return Group(*shapes)
