"""The user's own PDFs, which follow the sheet's last page."""

from functools import lru_cache

from nisv_desktop.model.form import MAX_ENCLOSURES, SheetData
from nisv_desktop.report.core.blocks import Appended
from nisv_desktop.report.core.raster import checked_page_count
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

enclosed_pages = lru_cache(maxsize=MAX_ENCLOSURES)(checked_page_count)
"""`checked_page_count` with a cache, as the preview asks again after every edit."""


def appended_pdfs(data: SheetData) -> tuple[Appended, ...]:
    """Returns the user's PDFs with their page counts. Raises an `InputError` that names one that cannot be used."""
    appended = []
    for enclosure in data.enclosures:
        try:
            appended.append(Appended(enclosure.title, enclosure.pdf, enclosed_pages(enclosure.pdf)))
        except InputError as error:
            raise error.located(place=_('enclosure "{title}"').format(title=enclosure.title)) from None
    return tuple(appended)
