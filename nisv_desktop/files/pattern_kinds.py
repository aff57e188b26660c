"""Tells pattern files from other files at a glance, and walks through folders of them."""

import os
import re
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Literal

from nisv_desktop.files.patterns import archive, atoll, basta, msi, nsma, pafx, radio_mobile
from nisv_desktop.files.patterns.reading import HEAD_BYTES
from nisv_desktop.files.text import decode_head
from nisv_desktop.support.errors import InputError

Format = Literal["msi", "atoll", "pafx", "nsma", "basta", "radio mobile", "zip", "saved"]

SAVED_SUFFIX = ".nisv-pattern"
_FILES_LOOKED_AT = 200
_INNER_NAME = re.compile(rb"\w\w\.(?:msi|pln|adf|pa[fp]|ant|3drp)", re.IGNORECASE)
_POSITIVE_LINE = re.compile(r"^[ \t+]*[1-9][\d.,]*[ \t;]*$", re.MULTILINE)
# A table may have a row headed "Horizontal" too, but no rows of just two numbers after it.
_GAP = r'[ \t\xa0";,]'
_NUMBER = r"[-+−]?\d++(?:\.\d++|,\d++(?=[ \t\";]++[-+−\d]))?"
_MSI_POINTS = re.compile(
    rf"(?:horizontal|vertical)[^\n]{{0,80}}\n(?:[\s\";,]*+{_NUMBER}{_GAP}++[-+−]?[\d.,]++{_GAP}*+\n){{2}}",
    re.IGNORECASE,
)


def pattern_format(path: Path) -> Format | None:
    """Returns the format of a pattern file, judged by its beginning. None for any other or an unreadable file."""
    try:
        if not path.is_file():
            return None
        if path.suffix.lower() == SAVED_SUFFIX:
            return "saved"
        with path.open("rb") as stream:
            head = stream.read(HEAD_BYTES)
        if archive.recognises(head):
            with zipfile.ZipFile(path) as packed:
                return _archive_format(packed)
    except (*archive.ZIP_ERRORS, InputError):
        return None
    return _text_format(head)


def _archive_format(packed: zipfile.ZipFile) -> Format | None:
    members = archive.members_of(packed)
    if any(member.filename.lower().endswith(pafx.LIST_SUFFIX) for member in members):
        return "pafx"
    for member in members[:_FILES_LOOKED_AT]:
        head = archive.head_of(packed, member, HEAD_BYTES)
        # An inner archive shows the names of its first members unpacked.
        if _text_format(head) or (archive.recognises(head) and _INNER_NAME.search(head)):
            return "zip"
    return None


def _text_format(head: bytes) -> Format | None:
    text = "" if head.startswith(b"%PDF") else decode_head(head)
    if msi.recognises(text) and _MSI_POINTS.search(text):
        return "msi"
    # A column of measurements looks alike, but has no gains below a peak.
    if radio_mobile.recognises(text) and not _POSITIVE_LINE.search(text):
        return "radio mobile"
    if basta.recognises(text):
        return "basta"
    return "nsma" if nsma.recognises(text) else "atoll" if atoll.recognises(text) else None


def holds_patterns(folder: Path) -> bool:
    """Tells whether there is a pattern file among the first files of the folder and its subfolders."""
    return any(map(pattern_format, islice(files_in(folder), _FILES_LOOKED_AT)))


def files_in(folder: Path, on_error: Callable[[OSError], object] | None = None) -> Iterator[Path]:
    """Yields the files of the folder and its subfolders, without hidden ones."""
    for parent, folders, names in os.walk(folder, onerror=on_error):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        yield from (Path(parent, name) for name in sorted(names) if not name.startswith("."))
