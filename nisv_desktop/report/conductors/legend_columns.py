"""A legend in columns along the foot of a drawing."""

from collections.abc import Sequence
from math import ceil

from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.scene import LegendEntry
from nisv_desktop.report.scene.shapes import Shape, Symbol, Text

_SIGN_PT = 20
_GAP_PT = 2


def legend_columns(entries: Sequence[LegendEntry], width_pt: float, columns: int) -> tuple[list[Shape], float]:
    """Returns the legend, standing on y = 0, and its height. Of entries that mean the same, one is kept."""
    signs = {entry.meaning: entry.sign for entry in entries}
    column_pt, rows = width_pt / columns, ceil(len(signs) / columns)
    placed: list[tuple[float, float, Sequence[Shape], list[str]]] = []
    depth_pt = height_pt = 0.0
    for index, (meaning, sign) in enumerate(signs.items()):
        depth_pt = depth_pt if index % rows else 0
        lines = pen.wrapped(meaning, column_pt - _SIGN_PT - 6)
        placed.append((index // rows * column_pt, depth_pt + pen.TEXT_PT, sign, lines))
        depth_pt += len(lines) * pen.LEADING_PT + _GAP_PT
        height_pt = max(height_pt, depth_pt + _GAP_PT)
    shapes: list[Shape] = []
    for x, below_pt, sign, lines in placed:
        y = height_pt - below_pt
        shapes.append(Symbol((x + 8, y + 2.2), sign))
        shapes += [Text((x + _SIGN_PT, y - row * pen.LEADING_PT), line) for row, line in enumerate(lines)]
    return shapes, height_pt
