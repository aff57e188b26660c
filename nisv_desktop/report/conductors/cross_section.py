"""The wires of a tower, a trench or a railway, each with its name and position."""

from collections.abc import Sequence
from typing import NamedTuple

from nisv_desktop.model.kinds.power_line import Position
from nisv_desktop.report.core.cells import coordinates
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.lettering import lettering
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.scene import Caption, Scene
from nisv_desktop.report.scene.shapes import Drawing, Path, Style, Viewport

_MARGIN_PT = 22
_DOT_PT = 2.5


class DrawnWire(NamedTuple):
    """A wire as the cross-section shows it. One with an empty name gets no caption."""

    name: str
    position_m: Position
    is_live: bool
    mast_m: float | None
    """How far across the mast stands that carries it."""


def cross_section_scene(wires: Sequence[DrawnWire]) -> Scene:
    """Draws the wires with their masts and the ground, as seen along the route."""
    half_m, low_m, high_m = _size_m(wires)
    ground_m = 1.3 * max(half_m, (high_m - low_m) / 2)
    scene = Scene([pen.line((-ground_m, 0), (ground_m, 0), pen.INK, 0.8)])
    scene.shapes.append(pen.line((0, low_m), (0, high_m), pen.FAINT, 1.2))
    for wire in wires:
        if wire.mast_m is not None:
            arm_m = [wire.position_m, (wire.mast_m, wire.position_m[1]), (wire.mast_m, 0)]
            scene.shapes.append(Path([arm_m], Style(pen.FAINT, 1.2)))
    for wire in wires:
        colour = pen.BLUE if wire.is_live else pen.MUTED
        scene.mark(wire.position_m, pen.dot(_DOT_PT, colour), _DOT_PT)
        if wire.name:
            lines, towards = [wire.name, coordinates(wire.position_m)], (-1 if wire.position_m[0] < 0 else 1, 0)
            scene.captions.append(Caption(wire.position_m, lines, colour, _DOT_PT + 2, towards))
    return scene


def cross_section_drawing(wires: Sequence[DrawnWire], width_pt: float, height_pt: float) -> Drawing:
    """Draws the cross-section as large as the room allows, with its captions."""
    half_m, low_m, high_m = _size_m(wires)
    pt_per_m = min(0.35 * width_pt / half_m, (height_pt - 2 * _MARGIN_PT) / max(high_m - low_m, 0.5))
    side_m, bottom_m = width_pt / 2 / pt_per_m, low_m - _MARGIN_PT / pt_per_m
    ground = Box(-side_m, bottom_m, side_m, bottom_m + height_pt / pt_per_m)
    frame, scene = Frame.filled_by(ground, Box(0, 0, width_pt, height_pt)), cross_section_scene(wires)
    letters = lettering([scene], frame)
    shapes = [*letters.leaders, Viewport(frame, scene.shapes), *letters.captions]
    return Drawing(width_pt, height_pt, {"cross_section": shapes}, frame)


def _size_m(wires: Sequence[DrawnWire]) -> tuple[float, float, float]:
    """Returns how far the wires reach to either side, and the lowest and highest level with the ground."""
    across_m, up_m = zip((0, 0), *(wire.position_m for wire in wires), strict=True)
    return max(*map(abs, across_m), 0.5), min(up_m), max(up_m)
