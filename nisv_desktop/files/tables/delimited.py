"""CSV and its relatives, in both directions."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

from nisv_desktop.files.tables.grid import Exact, Sheet, require_size
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

# A comma comes last, as it also stands in numbers.
_SEPARATORS = "\t;|,"
_SAMPLE_CHARACTERS = 20_000
# What a spreadsheet would take for a formula, a date or another number, and what reading would trim.
_NEEDS_GUARD = re.compile(r"[-=+@–—'\s].*|.*\s|0\d+|\d+(?:[-./:,eE]\d+)+|\d{12,}", re.DOTALL)
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")


def delimited_sheet(text: str) -> Sheet:
    """Splits CSV or similar text into cells, at the separator that a `sep=` line names or that fits best."""
    declared = re.match(r'"?sep=([\t;|,])"?[\t;|,]*\n', text)
    separator = declared[1] if declared else _separator(text[:_SAMPLE_CHARACTERS])
    text = text[declared.end() - 1 :] if declared else text
    require_size(text.count("\n"), 0, text.count(separator))
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        rows = [[_unguarded(cell.strip()) if cell[:1] != "'" else _unguarded(cell) for cell in row] for row in reader]
    except csv.Error as error:
        cause = _("a quotation mark is out of place, or a cell is too long ({detail})").format(detail=error)
        raise InputError(cause, place=_("line {line}").format(line=reader.line_num)) from None
    require_size(len(rows), max(map(len, rows), default=0), 0)
    return Sheet("", rows, delimited=True)


def csv_bytes(rows: Iterable[Sequence[str | float | None]]) -> bytes:
    """Returns the rows as CSV with byte-order mark, semicolons and decimal points, as a Swiss Excel expects."""
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(map(_written, row) for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def number_text(value: float) -> str:
    """Writes a number with all its digits. A fourth decimal keeps 1.125 from being taken for a thousand."""
    text = repr(float(value)).removesuffix(".0")
    return text + "0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _written(value: str | float | None) -> str:
    if not isinstance(value, str):
        return "" if value is None else number_text(value)
    text = _CONTROL.sub(" ", value)
    return "'" + text if _NEEDS_GUARD.fullmatch(text) else text


def _unguarded(cell: str) -> str:
    return Exact(cell[1:]) if cell[:1] == "'" and _NEEDS_GUARD.fullmatch(cell[1:]) else cell


def _separator(sample: str) -> str:
    """Returns the first separator that splits nearly as many lines as the best one does: a title may hold a comma."""
    fits = {separator: _fit(sample, separator) for separator in _SEPARATORS}
    return next(mark for mark, fit in fits.items() if 3 * fit > 2 * max(fits.values()) - 1)


def _fit(sample: str, separator: str) -> int:
    """Returns the number of lines that the separator splits."""
    with suppress(csv.Error):
        return sum(len(row) > 1 for row in csv.reader(io.StringIO(sample), delimiter=separator))
    return 0
