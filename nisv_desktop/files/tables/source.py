"""The sheets of a file or of pasted text, whose format is told by content."""

from dataclasses import dataclass
from pathlib import Path

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.files.tables.data_sheet import gathered_sheets
from nisv_desktop.files.tables.delimited import delimited_sheet
from nisv_desktop.files.tables.grid import Sheet
from nisv_desktop.files.tables.workbook import is_workbook, workbook_sheets
from nisv_desktop.files.text import decode_text
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _


@dataclass(frozen=True)
class Source:
    """The sheets of a table file or of pasted text, and the name by which messages call it."""

    name: str
    sheets: tuple[Sheet, ...]
    """At least one sheet, none of them empty."""


def read_table_file(path: Path) -> Source:
    """Reads the sheets of a CSV, xlsx, xls or ods file, or raises `InputError`."""
    return parse_table(read_bytes(path), str(path))


def parse_table(content: bytes, name: str) -> Source:
    """Returns the filled sheets in a file's content. Of a data sheet's workbook, it returns the gathered ones."""
    try:
        sheets = workbook_sheets(content) if is_workbook(content) else [delimited_sheet(decode_text(content))]
        if gathered := gathered_sheets(sheets):
            # The other tabs repeat parts of these, and would pass for tables of antennas.
            sheets = [*gathered, *(sheet.permitted for sheet in gathered if sheet.permitted)]
    except InputError as error:
        raise error.located(file=name) from None
    if not (filled := tuple(sheet for sheet in sheets if any(map(any, sheet.rows)))):
        raise InputError(_("is empty"), file=name)
    return Source(name, filled)


def pasted_table(text: str) -> Source:
    """Returns text from the clipboard as a source with one sheet."""
    return parse_table(text.encode(errors="replace"), _("Clipboard"))
