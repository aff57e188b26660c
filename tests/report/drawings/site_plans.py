"""Draws a site plan, and reads its shapes and texts."""

from reportlab.graphics.shapes import Group, String

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.drawings.site_plan import site_plan
from tests.builders import project

A4_FRAME, A3_FRAME = (490, 700), (1100, 740)


def plan(*arguments, size=A4_FRAME, **changes):
    assessment = assess(project(*arguments, **changes))
    return site_plan(assessment, assessment.installations[0], *size)


def shapes(node, kind):
    if isinstance(node, Group):
        return [shape for child in node.contents for shape in shapes(child, kind)]
    return [node] if isinstance(node, kind) else []


def texts(node):
    return [each.text for each in shapes(node, String)]
