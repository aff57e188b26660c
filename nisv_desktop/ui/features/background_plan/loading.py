"""Reads a background plan from an image file or a PDF."""

from contextlib import closing
from pathlib import Path

from pypdfium2 import PdfiumError

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.files.plans.lettering import credit_in, scale_in
from nisv_desktop.files.plans.picture import LONGEST_SIDE, PlanPicture, read_picture
from nisv_desktop.model.credit import credit_by_name
from nisv_desktop.report.core.raster import page_sizes_pt, render_page
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.pdfium import opened
from nisv_desktop.support.translation import _

_METRES_PER_PT = 0.0254 / 72
_FINEST_PIXELS_PER_PT = 300 / 72


def load_picture(path: Path) -> PlanPicture:
    """Returns the picture in an image file, or the first page of a PDF at up to 300 dpi. Raises `InputError`."""
    content = read_bytes(path)
    if b"%PDF-" not in content[:1024]:
        return read_picture(path)
    try:
        sizes_pt = page_sizes_pt(content)
        image = render_page(content, 0, min(_FINEST_PIXELS_PER_PT, LONGEST_SIDE / max(sizes_pt[0])))
        lettering = _lettering(content)
    except (PdfiumError, IndexError):
        raise InputError(_("the PDF is damaged or needs a password"), file=path) from None
    note = _("The first of {count} pages is used.").format(count=len(sizes_pt)) if len(sizes_pt) > 1 else ""
    paper_m_per_pixel = _METRES_PER_PT * sizes_pt[0][0] / image.width
    credit = credit_in(lettering).completed_by(credit_by_name(path.name))
    return PlanPicture(path.name, image, paper_m_per_pixel, None, note, credit, scale_in(lettering))


def _lettering(pdf: bytes) -> str:
    with opened(pdf) as document, closing(document[0]) as page, closing(page.get_textpage()) as text:
        return str(text.get_text_bounded())
