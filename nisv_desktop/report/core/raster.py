"""PDF pages as pictures."""

from contextlib import closing
from io import BytesIO
from typing import NamedTuple

import pypdfium2
from PIL.Image import Image

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.pdfium import opened
from nisv_desktop.support.translation import _

MAX_ENCLOSED_PAGES = 500


def checked_page_count(pdf: bytes) -> int:
    """Returns the number of pages of a user's PDF. Raises `InputError` unless every page of it can be copied."""
    encrypted = InputError(_("the PDF is encrypted; save or print it as a PDF without protection"))
    damaged = InputError(_("the PDF is damaged, or is no PDF"))
    # PDFium would repair a file that is cut off, and show what is left of it.
    if b"%%EOF" not in pdf[-2048:]:
        raise damaged
    try:
        with opened(pdf) as document:
            if pypdfium2.raw.FPDF_GetSecurityHandlerRevision(document) != -1:
                raise encrypted
            if len(document) > MAX_ENCLOSED_PAGES:
                raise InputError(_("an enclosure may have at most {most} pages").format(most=MAX_ENCLOSED_PAGES))
            with closing(pypdfium2.PdfDocument.new()) as trial:
                trial.import_pages(document)
            for index in range(len(document)):
                document[index].close()
            return len(document)
    except pypdfium2.PdfiumError as error:
        locked = error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)
        raise (encrypted if locked else damaged) from None


def with_appearances(pdf: bytes) -> bytes:
    """Returns the PDF written anew, with a stored look for each field and comment that left it to the viewer."""
    stream = BytesIO()
    with opened(pdf) as document:
        document.init_forms()
        for index in range(len(document)):
            with closing(document[index]) as page:
                if pypdfium2.raw.FPDFPage_GetAnnotCount(page):
                    # PDFium makes up a missing look when it first shows it.
                    page.render(scale=16 / max(page.get_size())).close()
        document.save(stream)
    return stream.getvalue()


def page_sizes_pt(pdf: bytes) -> list[tuple[float, float]]:
    """Returns the width and height of each page."""
    with opened(pdf) as document:
        return [document.get_page_size(index) for index in range(len(document))]


class Bookmark(NamedTuple):
    """An entry of a PDF's outline. `level` is 0 at the top, and `page` counts from 0."""

    title: str
    level: int
    page: int
    down: float = 0
    """How far down the page it leads, as a share of the page's height."""

    @property
    def position(self) -> float:
        """Returns the page's index plus `down`."""
        return self.page + self.down


def bookmarks(pdf: bytes) -> list[Bookmark]:
    """Returns the bookmarks that lead to a page, in the outline's order."""
    found = []
    with opened(pdf) as document:
        for entry in document.get_toc():
            if (target := entry.get_dest()) is not None and (page := target.get_index()) is not None:
                mode, view = target.get_view()
                at = {pypdfium2.raw.PDFDEST_VIEW_XYZ: 1, pypdfium2.raw.PDFDEST_VIEW_FITH: 0}.get(mode, len(view))
                top_pt = view[at] if at < len(view) else 0
                down = max(1 - top_pt / document.get_page_size(page)[1], 0) if top_pt > 0 else 0
                found.append(Bookmark(entry.get_title(), entry.level, page, down))
    return found


def render_page(pdf: bytes, index: int, scale: float) -> Image:
    """Returns a page as an RGB picture with `scale` pixels to the point."""
    with opened(pdf) as document, closing(document[index]) as page, closing(page.render(scale=scale)) as bitmap:
        # Converting copies the pixels, which PDFium frees with the bitmap.
        image: Image = bitmap.to_pil().convert("RGB")
        return image
