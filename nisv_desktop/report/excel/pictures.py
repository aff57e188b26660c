"""Drawings as pictures on tabs. They are rendered on another thread, while further cells are written."""

from concurrent.futures import Executor, Future
from io import BytesIO

from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.worksheet.worksheet import Worksheet
from reportlab.lib.units import inch

from nisv_desktop.report.core.pdf_painter import drawing_pdf
from nisv_desktop.report.core.raster import render_page
from nisv_desktop.report.scene.shapes import Drawing

_DPI = 220
_EMU_PER_PT = 12_700


class Pictures:
    """The drawings of one workbook that are being rendered in the background."""

    def __init__(self, threads: Executor) -> None:
        self._threads = threads
        self._begun: list[tuple[Worksheet, OneCellAnchor, Future[BytesIO]]] = []

    def begin(self, worksheet: Worksheet, rows_above: int, drawing: Drawing) -> None:
        """Starts rendering a drawing, which goes under that many rows at its own size to keep its scale true."""
        size = XDRPositiveSize2D(round(drawing.width * _EMU_PER_PT), round(drawing.height * _EMU_PER_PT))
        anchor = OneCellAnchor(AnchorMarker(col=0, row=rows_above), size)
        self._begun.append((worksheet, anchor, self._threads.submit(_png, drawing_pdf(drawing))))

    def finish(self) -> None:
        """Waits for all the pictures and puts them on their tabs."""
        for worksheet, anchor, png in self._begun:
            image = Image(png.result())
            image.anchor = anchor
            worksheet.add_image(image)


def _png(pdf: bytes) -> BytesIO:
    stream = BytesIO()
    render_page(pdf, 0, _DPI / inch).save(stream, "PNG", compress_level=3)
    return stream
