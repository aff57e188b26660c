"""Puts the user's own PDFs into the finished sheet, each page at its true size."""

import ctypes
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from io import BytesIO

import pypdfium2
from pypdfium2 import raw

from nisv_desktop.report.core.fonts import REGULAR, printable
from nisv_desktop.report.core.raster import opened
from nisv_desktop.support.resources import shipped

_SIZE_PT = 7.0
_FROM_RIGHT_PT = 30.0
_FROM_BOTTOM_PT = 13.0


@dataclass(frozen=True)
class Insertion:
    """An appended PDF, with where it goes in the finished document and what its footers say."""

    index: int
    """The index of the blank page that the enclosure's bookmark leads to."""
    pdf: bytes
    footers: Sequence[str]
    """The footer of each of its pages."""


def with_insertions(pdf: bytes, insertions: Sequence[Insertion]) -> bytes:
    """Returns the PDF with the appended ones in place of their blank pages.

    PDFium cannot write bookmarks, so a first page is drawn onto the blank one, and the others are copied after it.
    Drawing them all would repeat their fonts and pictures on every page.
    """
    face = shipped("resources", "fonts", f"{REGULAR}.ttf").read_bytes()
    stream = BytesIO()
    with opened(pdf) as document:
        data = (ctypes.c_uint8 * len(face)).from_buffer_copy(face)
        font = raw.FPDFText_LoadFont(document, data, len(face), raw.FPDF_FONT_TRUETYPE, True)
        try:
            for insertion in reversed(insertions):
                with closing(pypdfium2.PdfDocument(insertion.pdf)) as source:
                    _flatten(source)
                    _draw_first_page(source, document, insertion.index)
                    if len(source) > 1:
                        document.import_pages(source, list(range(1, len(source))), insertion.index + 1)
                for index, footer in enumerate(insertion.footers, insertion.index):
                    with closing(document[index]) as page:
                        _write_footer(document, page, font, footer)
            document.save(stream, version=17)
        finally:
            raw.FPDFFont_Close(font)
    return stream.getvalue()


def _flatten(source: pypdfium2.PdfDocument) -> None:
    """Makes stamps, signatures and filled-in fields part of the page. They would be lost on the way."""
    for index in range(len(source)):
        with closing(source[index]) as page:
            raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY)


def _draw_first_page(source: pypdfium2.PdfDocument, document: pypdfium2.PdfDocument, index: int) -> None:
    size_pt = source.get_page_size(0)
    with closing(document[index]) as blank, closing(source.page_as_xobject(0, document)) as form:
        blank.set_mediabox(0, 0, *size_pt)
        blank.insert_obj(form.as_pageobject())
        blank.gen_content()


def _write_footer(document: pypdfium2.PdfDocument, page: pypdfium2.PdfPage, font: object, footer: str) -> None:
    """Writes the footer at the lower right as the page is seen, whichever way it is stored."""
    text = raw.FPDFPageObj_CreateTextObj(document, font, _SIZE_PT)
    letters = ctypes.create_string_buffer(f"{printable(footer)}\0".encode("utf-16-le"))
    raw.FPDFText_SetText(text, ctypes.cast(letters, raw.FPDF_WIDESTRING))
    raw.FPDFPageObj_SetFillColor(text, 85, 85, 85, 255)
    bounds = [ctypes.c_float() for _side in range(4)]
    raw.FPDFPageObj_GetBounds(text, *bounds)
    raw.FPDFPageObj_Transform(text, 1, 0, 0, 1, page.get_width() - _FROM_RIGHT_PT - bounds[2].value, _FROM_BOTTOM_PT)
    box = raw.FS_RECTF()
    raw.FPDF_GetPageBoundingBox(page, box)
    turns = {
        0: (1, 0, 0, 1, box.left, box.bottom),
        90: (0, 1, -1, 0, box.right, box.bottom),
        180: (-1, 0, 0, -1, box.right, box.top),
        270: (0, -1, 1, 0, box.left, box.top),
    }
    raw.FPDFPageObj_Transform(text, *turns[page.get_rotation()])
    raw.FPDFPage_InsertObject(page, text)
    page.gen_content()
