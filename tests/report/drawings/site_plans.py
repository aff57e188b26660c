"""Draws a site plan, and reads its shapes and texts."""

from itertools import product

import numpy as np

from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.plan_settings import PlanSettings
from nisv_desktop.report.antennas.plan import Ring, antennas_on_plan
from nisv_desktop.report.core.blocks import Picture
from nisv_desktop.report.core.fonts import text_width_pt
from nisv_desktop.report.core.paper import Page
from nisv_desktop.report.drawings.site_plan import site_plan
from nisv_desktop.report.scene.geometry import Box, along
from nisv_desktop.report.scene.painter import on_page
from nisv_desktop.report.scene.shapes import Circle, Drawing, Path, Raster, Text
from nisv_desktop.report.sheets import build_sheets
from tests.builders import antenna, oka, omen, project
from tests.report.sheet_readers import blocks

A4_FRAME, A3_FRAME, A4_LANDSCAPE = (490, 700), (1100, 740), (785, 521)


def plan(*arguments, size=A4_FRAME, **changes):
    sheet = build_sheets(assess(project(*arguments, **changes)), language="en")[0]
    (picture,) = blocks(sheet, "Site plan", Picture)
    return picture.draw(*size)


def sketch(*arguments, size=A4_LANDSCAPE, settings=None, **changes):
    """Draws the site plan without the search, so that it is quick and has the listed places alone."""
    site = project(*arguments, **changes)
    assessment = assess(site, search=False)
    result = assessment.installations[0]
    rings = [
        Ring(group.antennas, group.perimeter_m, [group.id, f"r = {group.perimeter_m:.2f} m"])
        for group in result.figures.groups
    ]
    installation = antennas_on_plan(site, result, rings, "Perimeter")
    return site_plan(assessment, result, *size, installation, PlanSettings(**settings or {}))


def random_site(seed):
    """Returns up to 27 antennas of three operators on their own masts, and up to 30 places."""
    random = np.random.default_rng(seed)
    antennas = []
    for operator in "ABC"[: 1 + seed % 3]:
        (x_m, y_m), first_deg = random.normal(0, 6, 2).tolist(), 10 * int(random.integers(12))
        for sector, band in product(range(3), range(1 + seed % 2 * 2)):
            azimuth_deg = first_deg + 120 * sector
            own = {
                "operator": operator,
                "group": operator,
                "number": f"{sector}{operator}C070{band}",
                "x_m": x_m,
                "y_m": y_m,
            }
            antennas.append(
                antenna(str(len(antennas)), erp_w=400, azimuth_deg=[azimuth_deg, azimuth_deg + seed % 4 * 5], **own)
            )
    spots_m = random.normal(0, 35, (int(random.integers(3, 30)), 2)).tolist()
    return antennas, [(oka if n % 5 == 0 else omen)(str(n), *spot) for n, spot in enumerate([*spots_m, spots_m[0]])]


def drawn(sheet, name="Site plan"):
    """Returns the drawing of a part, at the size that its paper gives it."""
    (part,) = (part for part in sheet.parts if part.name == name)
    return part.blocks[0].draw(*Page.of(part).room_pt)


def table(drawing):
    """Returns the figures in the strip's table by the place's number."""
    return {row[0]: row[1:] for row in map(texts, drawing.layers["table"]) if len(row) == 4}


def prose(node):
    return " ".join(texts(node))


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
