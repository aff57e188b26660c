"""Opens PDFs with PDFium. It is not thread-safe, so every use of it goes through this module."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from threading import Lock

import pypdfium2

_PDFIUM_LOCK = Lock()


@contextmanager
def opened(pdf: bytes) -> Iterator[pypdfium2.PdfDocument]:
    """Opens a PDF under PDFium's lock.

    Whatever is taken from the document must be closed inside the block too: the garbage collector does not hold the
    lock.
    """
    with _PDFIUM_LOCK, closing(pypdfium2.PdfDocument(pdf)) as document:
        yield document
