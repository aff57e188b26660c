"""The signs that only the window draws, in points from their middle."""

from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.geometry import ORIGIN
from nisv_desktop.report.scene.shapes import Circle, Colour, Path, Shape, Style
from nisv_desktop.ui.toolkit.inks import SELECTED

SELECTION_PT = 7.5
SELECTION_RING = [Circle(ORIGIN, SELECTION_PT, Style(SELECTED, 1.25))]
_SALTIRE = [((-2.5, -2.5), (2.5, 2.5)), ((-2.5, 2.5), (2.5, -2.5))]
WORST_POINT = [Path(_SALTIRE, Style(pen.PAPER, 3)), Path(_SALTIRE, Style(pen.INK, 1.2))]


def knob(radius_pt: float, colour: Colour) -> list[Shape]:
    """Returns the sign of a point that can be dragged."""
    return [Circle(ORIGIN, radius_pt, Style(colour, 0.9, pen.PAPER))]
