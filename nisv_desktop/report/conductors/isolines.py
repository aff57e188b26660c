"""Lines of equal flux density, and paths cut to a drawing's frame."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

import numpy as np
from reportlab.graphics.shapes import PolyLine, Shape
from reportlab.lib.colors import Color

from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.ordinance.kinds.low_frequency import INSTALLATION_LIMIT_UT
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.frame import Frame
from nisv_desktop.report.drawings.label_placement import Point
from nisv_desktop.report.drawings.layer import Caption, Layer, LegendEntry
from nisv_desktop.studies.maps.grid import Extent, FieldGrid

_SAMPLES = 220 * 220


def isolines(
    result: InstallationResult, frame: Frame, in_space: Callable[[Floats, Floats], Floats], meaning: str
) -> Layer:
    """Draws the isolines of the installation limit and the exposure limit.

    `in_space` turns the frame's metres into x, y and z. `meaning` is the legend's text, with a `{field}`.
    """
    across_m, up_m = Extent(*frame.box_m).axes(_SAMPLES)
    points_m = in_space(*(mesh.ravel() for mesh in np.meshgrid(across_m, up_m)))
    field = result.figures.total_field_at(points_m).reshape(len(up_m), len(across_m))
    grid = FieldGrid.of(across_m, up_m, field, INSTALLATION_LIMIT_UT, result.figures.mapped_exposure_limit)
    layer = Layer()
    for share, lines in grid.isolines.items():
        if share < 1 or not lines:
            continue
        draw = partial(stroke, colour=pen.RED, width_pt=1.0 if share == 1 else 0.6, dashes=() if share == 1 else (2, 1))
        text = f"{share * INSTALLATION_LIMIT_UT:.0f} µT"
        runs = [[frame.point(*point) for point in line.tolist()] for line in lines]
        longest = max(runs, key=len)
        layer.shapes += map(draw, runs)
        layer.lines += pairwise(longest[::8])
        layer.captions.append(Caption(longest[len(longest) // 3], [text], pen.RED, 2))
        layer.legend.append(LegendEntry(partial(sample, draw), meaning.format(field=text)))
    return layer


def stroke(points: list[Point], colour: Color, width_pt: float, dashes: tuple[float, ...] = ()) -> Shape:
    """Draws an open line through the points."""
    flat = [value for point in points for value in point]
    return PolyLine(flat, strokeColor=colour, strokeWidth=width_pt, strokeDashArray=list(dashes), strokeLineJoin=1)


def sample(draw: Callable[[list[Point]], Shape], at: Point) -> Shape:
    """Draws a short piece of a line, for a legend."""
    return draw([(at[0] - 7, at[1]), (at[0] + 7, at[1])])


def within(frame: Frame, path_m: Floats) -> Iterator[list[Point]]:
    """Yields the parts of a path, shaped (points, 2), that lie in the frame, as points on the page."""
    import shapely

    for part in shapely.get_parts(shapely.clip_by_rect(shapely.LineString(path_m), *frame.box_m)):
        if len(corners := shapely.get_coordinates(part)) > 1:
            yield [frame.point(*corner) for corner in corners.tolist()]
