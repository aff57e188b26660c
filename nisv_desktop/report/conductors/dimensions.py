"""Dimension lines, as on a technical drawing."""

from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.geometry import Point
from nisv_desktop.report.scene.scene import Caption, Scene
from nisv_desktop.report.scene.shapes import Path, Shape, Style, Symbol

_LINE = Style(pen.INK, 0.35)
_HELP_LINE = Style(pen.MUTED, 0.25, dashes=(1.5, 1.5))
_TICK = [pen.line((-1.8, -1.8), (1.8, 1.8), pen.INK, 0.7)]
AXIS = Style(pen.MUTED, 0.35, dashes=(7, 2, 1, 2))


def dimension(start_m: Point, end_m: Point, length_m: float, *notes: str, decimals: int = 1) -> Scene:
    """Draws a line with a tick at each end, and captions it with the length."""
    middle_m = (start_m[0] + end_m[0]) / 2, (start_m[1] + end_m[1]) / 2
    towards = (1, 0) if start_m[0] == end_m[0] else (0, 1)
    caption = Caption(middle_m, [f"{length_m:z.{decimals}f} m", *notes], pen.INK, 1, towards)
    shapes: list[Shape] = [Path([(start_m, end_m)], _LINE), Symbol(start_m, _TICK), Symbol(end_m, _TICK)]
    return Scene(shapes, [caption], [(start_m, end_m)])


def help_line(start_m: Point, end_m: Point) -> Scene:
    """Draws the fine line that leads from an object to its dimension."""
    return Scene([Path([(start_m, end_m)], _HELP_LINE)], lines_m=[(start_m, end_m)])
