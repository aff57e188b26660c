"""The overlaid curves and the difference map, for print."""

from io import BytesIO

import numpy as np
from PIL import Image as Pictures
from reportlab.graphics.charts.lineplots import LinePlot
from reportlab.graphics.shapes import Circle, Drawing, PolyLine, Shape
from reportlab.lib.colors import Color, HexColor, white

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.report.comparison.captions import (
    DASHES,
    curve_labels,
    limit_labels,
    limit_line_labels,
    map_places,
    short_name,
)
from nisv_desktop.report.core.fonts import REGULAR
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.frame import Frame
from nisv_desktop.report.drawings.label_placement import Box, Point
from nisv_desktop.report.drawings.layer import Caption, Layer, lettering
from nisv_desktop.report.drawings.surroundings import EncodedPicture, surroundings
from nisv_desktop.studies.comparison.pictures import Curves, DifferenceMap, difference_colours
from nisv_desktop.studies.comparison.variants import Comparison
from nisv_desktop.support.translation import _

_COLOURS = tuple(map(HexColor, ("#1a1a1a", "#0072b2", "#d55e00", "#009e73", "#aa4499", "#997700")))
_WHITE = (255, 255, 255)
_LEGEND_PT = 190.0
_SIZE_PT = 8.0


def curves_drawing(comparison: Comparison, curves: Curves, width_pt: float, height_pt: float) -> Drawing:
    """Draws each variant's field against distance in one plot, with the limits and the chosen place."""
    box, far_m = Box(34, 28, width_pt - _LEGEND_PT, height_pt - 16), float(curves.distances_m[-1])

    def point(distance_m: float, field: float) -> Point:
        return box.x_min + box.width * distance_m / far_m, box.y_min + box.height * field / curves.top

    plot = LinePlot()
    plot.setProperties({"x": box.x_min, "y": box.y_min, "width": box.width, "height": box.height})
    plot.data = [[(0, 0)]]  # It draws the axes alone, as it cannot leave out what lies above them.
    for axis, top in ((plot.xValueAxis, far_m), (plot.yValueAxis, curves.top)):
        axis.setProperties({"valueMin": 0, "valueMax": top, "strokeWidth": 0.5, "labelTextFormat": "%g"})
        axis.setProperties({"visibleGrid": 1, "gridStrokeColor": pen.FAINT, "gridStrokeWidth": 0.25})
        axis.labels.setProperties({"fontName": REGULAR, "fontSize": _SIZE_PT})
    unit_label = pen.text((box.x_min, box.y_max + 6), comparison.leading.unit, _SIZE_PT, anchor="end")
    shapes: list[Shape] = [unit_label, pen.text((box.x_max, 4), _("Distance [m]"), _SIZE_PT, anchor="end")]
    for index, label in enumerate(curve_labels(comparison, curves)):
        dashes = [1.3 * dash for dash in DASHES[index]]
        for run in _runs_below(curves.fields[index], curves.top):
            fields = np.minimum(curves.fields[index, run], curves.top)
            points = [value for pair in zip(curves.distances_m[run], fields, strict=True) for value in point(*pair)]
            shapes.append(PolyLine(points, strokeColor=_COLOURS[index], strokeWidth=1.3, strokeDashArray=dashes))
        shapes += _key((box.x_max + 12, box.y_max - 8 - 15 * index), label, _COLOURS[index], dashes)
    for limit, label in limit_labels(comparison).items():
        end = point(far_m, limit)
        shapes.append(pen.line(point(0, limit), end, pen.RED, 0.7))
        fitted = pen.fitted(label, box.width, _SIZE_PT)
        shapes.append(pen.text((end[0] - 2, end[1] + 3), fitted, _SIZE_PT, REGULAR, pen.RED, "end"))
    if curves.place:
        x, y = point(curves.place_distance_m, curves.top)
        shapes.append(pen.line((x, box.y_min), (x, y), pen.MUTED))
        name = pen.fitted(short_name(comparison, curves.place), 120, _SIZE_PT)
        shapes.append(pen.text((x, y + 4), name, _SIZE_PT, anchor="middle"))
    return Drawing(width_pt, height_pt, plot, *shapes)


def map_drawing(comparison: Comparison, found: DifferenceMap, width_pt: float, height_pt: float) -> Drawing:
    """Draws the difference between two variants in colour, with both limit lines and the worst OMEN."""
    side_pt = min(height_pt, width_pt - _LEGEND_PT) - 1
    box, extent = Box(0.5, 0.5, side_pt, side_pt), found.extent
    frame = Frame.filled_by(Box(*extent), box)
    shapes: list[Shape] = [_coloured(found.difference[::-1] / found.full_scale, box)]
    shapes += surroundings(comparison.project.replace(background=None), frame).shapes
    left = box.x_max + 14
    for index, (lines, label) in enumerate(zip(found.limit_lines, limit_line_labels(comparison, found), strict=True)):
        dashes = list(DASHES[1 - index])
        for line in lines:
            points = [value for x_m, y_m in line for value in frame.point(x_m, y_m)]
            shapes.append(PolyLine(points, strokeColor=pen.INK, strokeWidth=0.8, strokeDashArray=dashes))
        shapes += _key((left, box.y_max - 70 - 15 * index), label, pen.INK, dashes)
    places = Layer()
    for location, text in map_places(comparison, found):
        at = frame.point(location.x_m, location.y_m)
        shapes.append(Circle(*at, 2.2, fillColor=pen.INK, strokeColor=white, strokeWidth=0.6))
        places.markers.append(Box.around(at, 2.5))
        places.captions.append(Caption(at, [text], pen.INK, 3))
    letters = lettering([places], box.inset(4))
    shapes += [*letters.leaders, *letters.captions, pen.rectangle(box), *_scale(comparison, found, left, box.y_max)]
    length_m = frame.round_length_m(110)
    bar = pen.line((left, 16), (left + length_m * frame.pt_per_m, 16), width_pt=2)
    bar_label = pen.text((left, 4), f"{length_m} m", _SIZE_PT)
    north = pen.text((left + 140, 33), "N", _SIZE_PT, anchor="middle")
    shapes += [bar, bar_label, pen.arrow((left + 140, 4), 0, 26, pen.INK), north]
    return Drawing(width_pt, height_pt, *shapes)


def _runs_below(fields: Floats, top: float) -> list[slice]:
    """Returns the stretches of a curve up to the top, each with the samples at which it leaves the plot."""
    edges = np.flatnonzero(np.diff(np.pad(fields <= top, 1))).reshape(-1, 2)
    return [slice(max(first - 1, 0), last + 1) for first, last in edges.tolist()]


def _coloured(shares: Floats, box: Box) -> Shape:
    encoded = BytesIO()
    Pictures.fromarray(difference_colours(shares, _WHITE)).save(encoded, "PNG")
    return EncodedPicture(encoded.getvalue(), box)


def _key(at: Point, label: str, colour: Color, dashes: list[float]) -> list[Shape]:
    x, y = at
    stroke = PolyLine([x, y + 3, x + 24, y + 3], strokeColor=colour, strokeWidth=1.3, strokeDashArray=dashes)
    return [stroke, pen.text((x + 29, y), pen.fitted(label, _LEGEND_PT - 44, _SIZE_PT), _SIZE_PT)]


def _scale(comparison: Comparison, found: DifferenceMap, left: float, top: float) -> list[Shape]:
    bar = Box(left, top - 26, left + 160, top - 16)
    return [
        pen.text((left, top - 9), f"{_('Difference')} [{comparison.leading.unit}]", _SIZE_PT),
        _coloured(np.linspace(-1, 1, 100)[None], bar),
        pen.rectangle(bar),
        pen.text((bar.x_min, top - 37), f"≤ −{found.full_scale:g}", _SIZE_PT),
        pen.text((bar.centre[0], top - 37), "0", _SIZE_PT, anchor="middle"),
        pen.text((bar.x_max, top - 37), f"≥ +{found.full_scale:g}", _SIZE_PT, anchor="end"),
    ]
