"""How a found place is told from a listed one on screen: by a word, and in plots by a hollow symbol."""

from PySide6.QtGui import QColor, QPainter

from nisv_desktop.model.location import Location
from nisv_desktop.report.text.results_text import place_name, place_title
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.theme import colours


def marked_name(location: Location, found: bool) -> str:
    """Returns a place's short name, such as "OMEN 2" or "OMEN 4 (found)"."""
    return _("{place} (found)").format(place=place_name(location)) if found else place_name(location)


def marked_title(location: Location, found: bool) -> str:
    """Returns a place's marked name and its description on one line."""
    return marked_name(location, found) + place_title(location).removeprefix(place_name(location))


def set_symbol_style(painter: QPainter, colour: str, found: bool) -> None:
    """Sets pen and brush for a place's symbol, which is solid for a listed place and hollow for a found one."""
    painter.setPen(pen(colour, 2.5) if found else pen(colours().paper))
    painter.setBrush(QColor(colours().paper if found else colour))
