"""A quick look at a file or a text, to tell whether it is a table to import."""

import zipfile
from contextlib import suppress
from pathlib import Path

from nisv_desktop.files.tables.choices import Choices
from nisv_desktop.files.tables.headers import TableKind
from nisv_desktop.files.tables.importing import kinds_in
from nisv_desktop.files.tables.source import parse_table
from nisv_desktop.files.tables.workbook import is_workbook
from nisv_desktop.support.errors import InputError

_SUFFIXES = {".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods"}
_HEAD_BYTES = 32_000


def is_table_file(path: Path) -> bool:
    """Tells whether the file is a table, by its suffix, its headers or the parts of a workbook in it."""
    if path.suffix.lower() in _SUFFIXES or kinds_in_file(path):
        return True
    with suppress(OSError, ValueError, NotImplementedError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        return bool({"xl/workbook.xml", "content.xml"}.intersection(archive.namelist()))
    return False


def kinds_in_file(path: Path) -> list[TableKind]:
    """Returns the kinds of table that the beginning of a text file shows. Empty for any other file."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as stream:
                return kinds_in_text(stream.read(_HEAD_BYTES + 1), Choices())
    return []


def kinds_in_text(content: bytes, choices: Choices) -> list[TableKind]:
    """Returns the kinds of table that the beginning of a text shows. Empty for a workbook or unreadable text."""
    head = content if len(content) <= _HEAD_BYTES else content[: content.rfind(b"\n", 0, _HEAD_BYTES) // 2 * 2]
    with suppress(InputError):
        return [] if is_workbook(head) else kinds_in(parse_table(head, ""), choices)
    return []
