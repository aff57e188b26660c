"""What a strip of a page consists of, and how it gets onto the canvas.

Positions are in points from the strip's upper left corner, with y pointing down.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from reportlab.lib.colors import Color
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


def paint(canvas: Canvas, left_pt: float, placed: Sequence[tuple[float, Marks]]) -> None:
    """Paints the strips of a page, each given with the height of its upper edge above the foot of the paper."""
    canvas.saveState()
    canvas.translate(left_pt, 0)
    for top_pt, marks in placed:
        if marks.drawing:
            canvas.saveState()
            canvas.translate(0, top_pt - marks.drawing.height)
            PdfPainter(canvas).paint(marks.drawing.shapes)
            canvas.restoreState()
    _paint_patches(canvas, placed)
    _paint_words(canvas, placed)
    canvas.restoreState()


def _paint_patches(canvas: Canvas, placed: Sequence[tuple[float, Marks]]) -> None:
    colour = None
    for top_pt, marks in placed:
        for patch in marks.patches:
            if patch.colour is not colour:
                canvas.setFillColor(colour := patch.colour)
            canvas.rect(patch.x, top_pt - patch.y, patch.width, -patch.height, stroke=0, fill=1)


def _paint_words(canvas: Canvas, placed: Sequence[tuple[float, Marks]]) -> None:
    text, face, colour = canvas.beginText(), None, None
    for top_pt, marks in placed:
        for words in marks.words:
            if (words.font, words.size) != face:
                face = words.font, words.size
                text.setFont(*face)
            if words.colour is not colour:
                text.setFillColor(colour := words.colour)
            text.setTextOrigin(words.x, top_pt - words.y)
            text.textLine(words.text)
    canvas.drawText(text)
