"""Opens PDFs with pypdf, and reads their entries whatever those hold."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import TypeVar

from pypdf import PdfReader, apply_configuration
from pypdf.generic import DictionaryObject

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

T = TypeVar("T")

_MOST_BYTES = 200_000_000
"""An attached project may be as large as a project file."""

# pypdf would print a line for each flaw that it works round.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


@contextmanager
def reading(pdf: bytes) -> Iterator[PdfReader]:
    """Opens a PDF. pypdf reads lazily, so a flaw that it meets anywhere in the block raises `InputError`."""
    try:
        with apply_configuration(maximum_declared_stream_length=_MOST_BYTES, zlib_maximum_output_length=_MOST_BYTES):
            reader = PdfReader(BytesIO(pdf))
            if reader.is_encrypted:
                raise InputError(_("the PDF is encrypted; save or print it as a PDF without protection"))
            yield reader
    except (InputError, MemoryError):
        raise
    except Exception as error:  # On a damaged file, pypdf raises nearly every built-in error beside its own.
        raise InputError(_("the PDF is damaged, or is no PDF")) from error


def entry(owner: DictionaryObject, key: str, kind: type[T]) -> T:
    """Returns a dictionary's value, or an empty one of that kind if it is missing or of another kind."""
    value = owner[key] if key in owner else None  # noqa: SIM401, `get` would not follow a reference
    return value if isinstance(value, kind) else kind()
