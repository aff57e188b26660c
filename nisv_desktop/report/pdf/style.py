"""Colours and type, and the two ways in which plain text gets onto a page."""

import re
from collections.abc import Iterator
from functools import lru_cache
from html import escape

from reportlab.lib.colors import Color, HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Paragraph

from nisv_desktop.report.core.blocks import Tone
from nisv_desktop.report.core.fonts import BOLD, REGULAR, printable

INK = HexColor("#111111")
MUTED = HexColor("#555555")
ACCENT = HexColor("#1f3a5f")
RULE = HexColor("#b8bfc7")
SHADE = HexColor("#edf0f4")
CHANGE_SHADE = HexColor("#fff0b8")
ALARM = HexColor("#b00020")
ALARM_SHADE = HexColor("#fdeeee")

_SYMBOL = re.compile(r"\b(ERP|K(?=AA)|E|[A-Z]{3})(max|90|AA|n)(?![^\W²])")


def font_of(tone: Tone) -> str:
    """Returns the regular font for plain text and notes, and the bold one for every other tone."""
    return REGULAR if tone in (Tone.PLAIN, Tone.NOTE) else BOLD


def colour_of(tone: Tone) -> Color:
    """Returns the colour of text in that tone: red for an alarm, else ink."""
    return ALARM if tone is Tone.ALARM else INK


def text_style(size: float, font: str = REGULAR, colour: Color = INK, **more: float) -> ParagraphStyle:
    """Returns a paragraph style of that size in points. `more` sets further attributes, such as `spaceAfter`."""
    style = ParagraphStyle("", fontName=font, fontSize=size, leading=size * 1.25, textColor=colour)
    vars(style).update(more)
    return style


def paragraph(text: str, style: ParagraphStyle) -> Paragraph:
    """Returns plain text as a paragraph: markup in it is escaped, and its line breaks stay."""
    return Paragraph(_markup(text), style)


def has_symbol(label: str) -> bool:
    """Tells whether the label holds a symbol with an index, such as ERP90, and so needs `label_paragraph`."""
    return _SYMBOL.search(label) is not None


def label_paragraph(label: str, style: ParagraphStyle) -> Paragraph:
    """Sets the indices of symbols such as ERP90 and KAA low. Not for a user's text."""
    return Paragraph(_SYMBOL.sub(rf'\1<sub rise="1.5" size="{style.fontSize * 0.75}">\2</sub>', _markup(label)), style)


def _markup(text: str) -> str:
    return escape(printable(text), quote=False).replace("\n", "<br/>")


@lru_cache(maxsize=4096)
def wrapped(text: str, font: str, size: float, width_pt: float) -> tuple[str, ...]:
    """Breaks the text into lines that fit the width. A word is broken only if it is wider than a whole line."""
    lines = simpleSplit(printable(text), font, size, width_pt)
    return tuple(piece for line in lines for piece in _pieces(line, font, size, width_pt)) or ("",)


def _pieces(line: str, font: str, size: float, width_pt: float) -> Iterator[str]:
    start, used_pt = 0, 0.0
    if stringWidth(line, font, size) > width_pt:
        for index, character in enumerate(line):
            step_pt = stringWidth(character, font, size)
            while used_pt + step_pt > width_pt and index > start:
                end = max(line.rfind(joint, start, index) for joint in "-–/_") + 1 or index
                yield line[start:end]
                start, used_pt = end, stringWidth(line[end:index], font, size)
            used_pt += step_pt
    yield line[start:]


def clipped(text: str, font: str, size: float, width_pt: float) -> str:
    """Returns one line, which ends in an ellipsis if the text is too long.

    Use it only for text that is printed in full elsewhere.
    """
    line = " ".join(printable(text).split())
    if stringWidth(line, font, size) <= width_pt:
        return line
    while line and stringWidth(line + "…", font, size) > width_pt:
        line = line[:-1]
    return line + "…"
