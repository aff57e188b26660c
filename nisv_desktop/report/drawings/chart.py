"""The axes of a chart, whose frame shows any two quantities in place of metres."""

from collections.abc import Iterator
from math import ceil, floor, log10

from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.shapes import Shape, Text

_PITCH_PT = 45, 28


def chart_axes(
    frame: Frame, across: str, up: str, size_pt: float = pen.TEXT_PT, logarithmic: bool = False
) -> Iterator[Shape]:
    """Draws a grid at round values, with its numbers and the names of both axes outside the frame.

    If it is `logarithmic`, y is the power of ten of the quantity.
    """
    box, shown = frame.box_pt, frame.box_m
    for value in _round_values(shown.x_min, shown.x_max, box.width / _PITCH_PT[0]):
        x = frame.point(value, 0)[0]
        yield pen.line((x, box.y_min - 2), (x, box.y_max), pen.FAINT, 0.25)
        yield Text((x, box.y_min - 3 - size_pt), f"{value:zg}", size_pt, anchor="middle")
    decades = range(ceil(shown.y_min - 1e-9), floor(shown.y_max + 1e-9) + 1) if logarithmic else ()
    for value in decades or _round_values(shown.y_min, shown.y_max, box.height / _PITCH_PT[1]):
        y = frame.point(0, value)[1]
        yield pen.line((box.x_min - 2, y), (box.x_max, y), pen.FAINT, 0.25)
        yield Text((box.x_min - 4, y - 0.35 * size_pt), f"{10**value if decades else value:zg}", size_pt, anchor="end")
    yield pen.rectangle(box)
    yield Text((box.x_max, box.y_min - 7 - 2 * size_pt), across, size_pt, anchor="end")
    yield Text((box.x_min - 16, box.y_max + 6), up, size_pt)


def _round_values(low: float, high: float, most_steps: float) -> list[float]:
    least = (high - low) / max(most_steps, 1)
    decade = 10.0 ** floor(log10(least))
    step = next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least)
    return [index * step for index in range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)]
