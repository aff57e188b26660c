"""Draws a site plan, and reads its shapes and texts."""

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.core.blocks import Picture
from nisv_desktop.report.core.fonts import text_width_pt
from nisv_desktop.report.scene.geometry import Box, along
from nisv_desktop.report.scene.painter import on_page
from nisv_desktop.report.scene.shapes import Circle, Drawing, Path, Raster, Text
from nisv_desktop.report.sheets import build_sheets
from tests.builders import project
from tests.report.sheet_readers import blocks

A4_FRAME, A3_FRAME = (490, 700), (1100, 740)


def plan(*arguments, size=A4_FRAME, **changes):
    sheet = build_sheets(assess(project(*arguments, **changes)), language="en")[0]
    (picture,) = blocks(sheet, "Site plan", Picture)
    return picture.draw(*size)


def shapes(node, kind=object):
    """Returns what a drawing, a layer or one shape paints, in points on the page."""
    listed = node.shapes if isinstance(node, Drawing) else node if isinstance(node, list) else [node]
    return [shape for shape in on_page(listed) if isinstance(shape, kind)]


def polygons(node):
    return [run for path in shapes(node, Path) if path.closed for run in path.runs]


def texts(node):
    return [each.text for each in shapes(node, Text)]


def bounds(node):
    """Returns the box round all that is painted, before any viewport cuts it off."""
    return Box.holding(point for shape in shapes(node) for point in _outermost(shape))


def _outermost(shape):
    if isinstance(shape, Path):
        return [point for run in shape.runs for point in run]
    if isinstance(shape, Circle | Raster):
        return (shape.box if isinstance(shape, Raster) else Box.around(shape.centre, shape.radius)).corners
    width, onwards = text_width_pt(shape.text, shape.size_pt, shape.bold), 90 - shape.angle_deg
    start = along(shape.at, onwards, -width * {"start": 0, "middle": 0.5, "end": 1}[shape.anchor])
    ends = start, along(start, onwards, width)
    return [along(end, onwards - 90, rise * shape.size_pt) for end in ends for rise in (-0.2, 0.75)]
