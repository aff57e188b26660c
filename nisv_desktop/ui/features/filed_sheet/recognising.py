"""Tells a filed sheet from other PDFs, quickly enough for a drop."""

import re
from contextlib import closing
from pathlib import Path

from pypdfium2 import PdfiumError

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.pdfium import opened

_PAGES_LOOKED_AT = 25
_FEWEST_SCANNED_PAGES = 3
# The heading of a supplementary sheet. A site plan may well name the data sheet, but not these.
_HEADING = re.compile(
    r"(zusatzb[l1i]att|fichecompl.mentaire|(scheda|foglio)(sup|com)plementare|supplementarysheet)[1-4]"
)


def looks_filed(path: Path, *, or_scanned: bool) -> bool:
    """Tells whether a PDF has a supplementary sheet. With `or_scanned`, several pages without any text count too."""
    has_text = False
    try:
        with opened(read_bytes(path)) as document:
            for index in range(min(len(document), _PAGES_LOOKED_AT)):
                with closing(document[index]) as page, closing(page.get_textpage()) as text:
                    letters = "".join(text.get_text_bounded().split()).casefold()
                if _HEADING.search(letters):
                    return True
                has_text = has_text or bool(letters)
            return or_scanned and not has_text and len(document) >= _FEWEST_SCANNED_PAGES
    except (PdfiumError, InputError):
        return False
