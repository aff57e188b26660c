"""The font that is embedded in every PDF: Liberation Sans, which has the metrics of Arial."""

import unicodedata
from functools import cache
from threading import Lock
from typing import cast

from reportlab.graphics.shapes import STATE_DEFAULTS
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from nisv_desktop.support.resources import shipped

REGULAR = "LiberationSans-Regular"
BOLD = "LiberationSans-Bold"
EMBEDDING = Lock()
"""The lock to hold while writing a PDF: all cut their subsets from the same fonts, which keep a read position."""

_registering = Lock()


def register_fonts() -> None:
    """Makes `REGULAR` and `BOLD` known to reportlab. Safe to call again, and from any thread."""
    with _registering:
        if BOLD not in pdfmetrics.getRegisteredFontNames():
            for name in (REGULAR, BOLD):
                pdfmetrics.registerFont(TTFont(name, str(shipped("resources", "fonts", f"{name}.ttf"))))
            pdfmetrics.registerFontFamily(REGULAR, normal=REGULAR, bold=BOLD, italic=REGULAR, boldItalic=BOLD)
            # Every drawing starts in this font, which would otherwise be one that is not embedded.
            STATE_DEFAULTS["fontName"] = REGULAR


def printable(text: str) -> str:
    """Returns the text in characters that the font has.

    Line breaks stay; a missing letter is spelt as its code point.
    """
    if text.isascii() and text.isprintable():
        return text
    return "\n".join("".join(map(_drawn, line)) for line in unicodedata.normalize("NFC", text).splitlines())


@cache
def _drawn(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf":
        return ""
    if category == "Cc":
        return " "
    register_fonts()
    if ord(character) in cast(TTFont, pdfmetrics.getFont(REGULAR)).face.charToGlyph:
        return character
    return " " if category == "Zs" else f"[U+{ord(character):04X}]"
