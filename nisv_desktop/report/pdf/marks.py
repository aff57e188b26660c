"""What a strip of a page consists of, and how it gets onto the canvas.

Positions are in points from the strip's upper left corner, with y pointing down.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

from reportlab.lib.colors import Color
from reportlab.pdfbase.pdfmetrics import getFont
from reportlab.pdfgen.canvas import Canvas

from nisv_desktop.report.core.pdf_painter import PdfPainter
from nisv_desktop.report.scene.shapes import Drawing


class Words(NamedTuple):
    """Printable text on one baseline."""

    x: float
    y: float
    text: str
    font: str
    size: float
    colour: Color


class Patch(NamedTuple):
    """A filled rectangle: a shade, or a rule if it is thin."""

    x: float
    y: float
    width: float
    height: float
    colour: Color


@dataclass(slots=True)
class Marks:
    """All that is printed in one strip."""

    words: list[Words] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)
    drawing: Drawing | None = None
    part: str | None = None
    """The name of the part that starts here."""
    heading: str | None = None
    """The heading that starts here."""


class Placed(NamedTuple):
    """A strip on its page."""

    marks: Marks
    top_pt: float
    """The height of its upper edge above the foot of the paper."""
    lift_pt: float
    """How far its words move up because it is tightened."""
    squeeze: float
    """The share of its height that it keeps."""


class StripPainter:
    """Paints strips onto one canvas.

    It writes the operators for texts and rules itself: a sheet has tens of thousands, and most texts repeat.
    """

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._shown = cache(self._show)

    def paint(self, left_pt: float, placed: Sequence[Placed]) -> None:
        """Paints the strips of a page."""
        canvas = self._canvas
        for marks, top_pt, *_tightening in placed:
            if marks.drawing:
                canvas.saveState()
                canvas.translate(left_pt, top_pt - marks.drawing.height)
                PdfPainter(canvas).paint(marks.drawing.shapes)
                canvas.restoreState()
        patches = (
            (colour, f"{x:.2f} {top_pt - y * squeeze:.2f} {width:.2f} {-height * squeeze:.2f} re f")
            for marks, top_pt, _lift_pt, squeeze in placed
            for x, y, width, height, colour in marks.patches
        )
        words = (
            (colour, f"1 0 0 1 {x:.2f} {top_pt + lift_pt - y:.2f} Tm {self._shown(text, font, size)}")
            for marks, top_pt, lift_pt, _squeeze in placed
            for x, y, text, font, size, colour in marks.words
        )
        operators = (f"q 1 0 0 1 {left_pt:.2f} 0 cm", *_coloured(patches), "BT", *_coloured(words), "ET Q")
        canvas.addLiteral("\n".join(operators))

    def _show(self, text: str, font_name: str, size: float) -> str:
        """Returns the operators that show a text, and has its letters embedded."""
        font: Any = getFont(font_name)
        document = self._canvas._doc  # type: ignore[attr-defined]
        return " ".join(
            f"{font.getSubsetInternalName(subset, document)} {size:g} Tf <{codes.hex()}> Tj"
            for subset, codes in font.splitString(text, document)
        )


def _coloured(operators: Iterable[tuple[Color, str]]) -> Iterator[str]:
    present = None
    for colour, operator in operators:
        if colour is not present:
            present = colour
            yield f"{colour.red:.3f} {colour.green:.3f} {colour.blue:.3f} rg"
        yield operator
