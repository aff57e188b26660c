"""The colours of the paper's drawings, as the window shows them."""

from functools import lru_cache

from PySide6.QtGui import QColor

from nisv_desktop.assessment.core.results import PlaceStatus
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.shapes import Colour
from nisv_desktop.ui.toolkit.scene_painter import as_printed
from nisv_desktop.ui.toolkit.theme import DARK, colours

SELECTED = "#0b62b8"
"""The ink of what the window adds to a drawing: selection, handles and tools."""
_IN_THE_DARK = {
    pen.PAPER: DARK.paper,
    pen.INK: DARK.ink,
    pen.MUTED: DARK.muted,
    pen.BLUE: DARK.accent,
    pen.GREEN: DARK.good,
    pen.AMBER: DARK.caution,
    pen.RED: DARK.bad,
    SELECTED: DARK.accent,
}
_GREY_BELOW_CHROMA = 0.15
_PALE_FROM_LIGHTNESS = 0.85
_DEEP_BELOW_LIGHTNESS = 0.3


def status_ink(status: PlaceStatus, within: Colour = pen.INK) -> Colour:
    """Returns red for a point over a limit, amber if it is tolerated or undecided, and else `within`."""
    return {PlaceStatus.WITHIN: within, PlaceStatus.OVER: pen.RED}.get(status, pen.AMBER)


def themed(colour: Colour) -> QColor:
    """Returns a drawing's colour for the current theme: as printed, or what stands for it in a dark window."""
    return _for_theme(colour, colours() is DARK)


@lru_cache(500)
def _for_theme(colour: Colour, is_dark: bool) -> QColor:
    if not is_dark:
        return as_printed(colour)
    return as_printed((_IN_THE_DARK.get(colour[:7]) or _reversed(QColor(colour[:7])).name()) + colour[7:])


def _reversed(colour: QColor) -> QColor:
    """Turns light into dark and back. A clear colour in between stays, as it may be the key to a table or a bar."""
    lightness = colour.lightnessF()
    is_grey = colour.valueF() * colour.hsvSaturationF() < _GREY_BELOW_CHROMA
    if not is_grey and _DEEP_BELOW_LIGHTNESS <= lightness < _PALE_FROM_LIGHTNESS:
        return colour
    darkest, lightest = QColor(DARK.paper).lightnessF(), QColor(DARK.ink).lightnessF()
    saturation = colour.hslSaturationF() * (0.3 if lightness >= _PALE_FROM_LIGHTNESS else 1)
    return QColor.fromHslF(colour.hslHueF(), saturation, lightest - lightness * (lightest - darkest))
