"""Tells pattern files from other files at a glance, and walks through folders of them."""

import os
import re
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Literal

from nisv_desktop.files.patterns import atoll, msi, nsma
from nisv_desktop.files.text import decode_head

Format = Literal["msi", "atoll", "pafx", "nsma", "saved"]

SAVED_SUFFIX = ".nisv-pattern"
_HEAD_BYTES = 65_536
_FILES_LOOKED_AT = 200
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
            head = stream.read(_HEAD_BYTES)
        if head.startswith(b"PK\x03\x04"):
            with zipfile.ZipFile(path) as archive:
                return "pafx" if any(name.lower().endswith(".paf") for name in archive.namelist()) else None
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        return None
    text = "" if head.startswith(b"%PDF") else decode_head(head)
    if msi.recognises(text) and _MSI_POINTS.search(text):
        return "msi"
    return "nsma" if nsma.recognises(text) else "atoll" if atoll.recognises(text) else None


def holds_patterns(folder: Path) -> bool:
    """Tells whether there is a pattern file among the first files of the folder and its subfolders."""
    return any(map(pattern_format, islice(files_in(folder), _FILES_LOOKED_AT)))


def files_in(folder: Path, on_error: Callable[[OSError], object] | None = None) -> Iterator[Path]:
    """Yields the files of the folder and its subfolders, without hidden ones."""
    for parent, folders, names in os.walk(folder, onerror=on_error):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        yield from (Path(parent, name) for name in sorted(names) if not name.startswith("."))
