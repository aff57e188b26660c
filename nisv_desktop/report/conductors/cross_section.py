"""The wires of a tower, a trench or a railway, each with its name and position."""

from collections.abc import Sequence

from nisv_desktop.report.conductors.dimensions import AXIS, dimension, help_line
from nisv_desktop.report.conductors.drawn_route import DrawnWire as DrawnWire
from nisv_desktop.report.conductors.legend_columns import legend_columns
from nisv_desktop.report.conductors.supports import support_scene
from nisv_desktop.report.core.cells import coordinates
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.lettering import lettering
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import ORIGIN, Box
from nisv_desktop.report.scene.scene import Caption, LegendEntry, Scene
from nisv_desktop.report.scene.shapes import Circle, Drawing, Path, Shape, Style, Viewport

_MARGIN_PT = 22
_DOT_PT = 2.0
_LIVE = pen.dot(_DOT_PT, pen.BLUE)
_RAIL: list[Shape] = [pen.rectangle(Box.around(ORIGIN, 1.3), None, pen.INK)]
_EARTHED: list[Shape] = [Circle(ORIGIN, _DOT_PT - 0.4, Style(pen.INK, 0.8, pen.FAINT))]


def wires_scene(wires: Sequence[DrawnWire], with_positions: bool = False) -> Scene:
    """Draws each wire as a dot, whose caption would rather stand on the side away from the others."""
    scene = Scene()
    middle_m = sum(wire.position_m[0] for wire in wires) / max(len(wires), 1)
    for wire in wires:
        sign = _LIVE if wire.is_live else _RAIL if wire.is_rail else _EARTHED
        scene.mark(wire.position_m, sign, _DOT_PT)
        scene.legend.append(LegendEntry(sign, wire.meaning))
        if wire.name:
            lines = [wire.name, coordinates(wire.position_m)] if with_positions else [wire.name]
            towards = -1 if wire.position_m[0] < middle_m else 1, 0
            scene.captions.append(Caption(wire.position_m, lines, pen.BLUE if wire.is_live else pen.MUTED, 3, towards))
    return scene


def cross_section_scene(wires: Sequence[DrawnWire], with_positions: bool = True) -> Scene:
    """Draws the wires with their support and the ground, as seen along the route."""
    half_m, low_m, high_m = _size_m(wires)
    ground_m = 1.3 * max(half_m, (high_m - low_m) / 2)
    spare_m = 0.05 * max(high_m - low_m, 2)
    axis = Path([((0, low_m - spare_m), (0, high_m + spare_m))], AXIS)
    ground = Scene([pen.line((-ground_m, 0), (ground_m, 0), pen.INK, 0.8), axis])
    return ground + support_scene(wires) + wires_scene(wires, with_positions)


def cross_section_drawing(wires: Sequence[DrawnWire], width_pt: float, height_pt: float) -> Drawing:
    """Draws the dimensioned cross-section as large as the room allows."""
    scene = cross_section_scene(wires)
    legend, legend_pt = legend_columns(scene.legend, width_pt, 3)
    frame = cross_section_frame(wires, Box(0, legend_pt, width_pt, height_pt))
    scene += _dimensions(wires, frame)
    letters = lettering([scene], frame)
    shapes = [*letters.leaders, Viewport(frame, scene.shapes), *letters.captions]
    return Drawing(width_pt, height_pt, {"cross_section": shapes, "legend": legend}, frame, letters.labels)


def cross_section_frame(wires: Sequence[DrawnWire], box: Box) -> Frame:
    """Returns the frame that shows the wires and the ground in the box, with room for captions at the sides."""
    half_m, low_m, high_m = _size_m(wires)
    pt_per_m = min(0.3 * box.width / half_m, (box.height - 2 * _MARGIN_PT) / max(high_m - low_m, 0.5))
    side_m, up_m, middle_m = box.width / 2 / pt_per_m, box.height / 2 / pt_per_m, (low_m + high_m) / 2
    return Frame.filled_by(Box(-side_m, middle_m - up_m, side_m, middle_m + up_m), box)


def _dimensions(wires: Sequence[DrawnWire], frame: Frame) -> Scene:
    """Dimensions the width of the live wires, and the height or depth of the one nearest to the ground."""
    live_m = [wire.position_m for wire in wires if wire.is_live]
    if not live_m:
        return Scene()
    nearest_m, side_m = min(live_m, key=lambda at_m: (abs(at_m[1]), -at_m[0])), _size_m(wires)[0] + 62 / frame.pt_per_m
    scene = dimension((side_m, 0), (side_m, nearest_m[1]), abs(nearest_m[1]), decimals=2)
    scene += help_line(nearest_m, (side_m, nearest_m[1])) + help_line((0, 0), (side_m, 0))
    left_m, right_m, row_m = min(live_m), max(live_m), _size_m(wires)[1] - 15 / frame.pt_per_m
    if left_m[0] < right_m[0]:
        scene += dimension((left_m[0], row_m), (right_m[0], row_m), right_m[0] - left_m[0], decimals=2)
        scene += help_line(left_m, (left_m[0], row_m)) + help_line(right_m, (right_m[0], row_m))
    return scene


def _size_m(wires: Sequence[DrawnWire]) -> tuple[float, float, float]:
    """Returns how far wires and support reach to either side, and their lowest and highest level with the ground."""
    outline_m = [end_m for line_m in support_scene(wires).lines_m for end_m in line_m]
    across_m, up_m = zip((0, 0), *outline_m, *(wire.position_m for wire in wires), strict=True)
    return max(*map(abs, across_m), 0.5), min(up_m), max(up_m)
