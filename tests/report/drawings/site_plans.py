"""Draws a site plan, and reads its shapes and texts."""

from reportlab.graphics.shapes import Group, String

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.core.blocks import Picture
from nisv_desktop.report.sheets import build_sheets
from tests.builders import project
from tests.report.sheet_readers import blocks

A4_FRAME, A3_FRAME = (490, 700), (1100, 740)


def plan(*arguments, size=A4_FRAME, **changes):
    sheet = build_sheets(assess(project(*arguments, **changes)), language="en")[0]
    (picture,) = blocks(sheet, "Site plan", Picture)
    return picture.draw(*size)


def shapes(node, kind):
    if isinstance(node, Group):
        return [shape for child in node.contents for shape in shapes(child, kind)]
    return [node] if isinstance(node, kind) else []


def texts(node):
    return [string.text for string in shapes(node, String)]
