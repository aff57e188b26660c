"""A sheet as rows of texts, whatever file it came from."""

from collections.abc import Sequence
from dataclasses import dataclass

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

MAX_CELLS = 5_000_000
MAX_COLUMNS = 2_000
MAX_ROWS = 100_000


class Exact(str):
    """A stored number, or a text marked as text: nothing about its spelling is in doubt."""


class Starred(Exact):
    """A number that is shown with an asterisk."""


class Merged(Exact):
    """A copy of the first cell of a merged range, in one of its other cells."""


class Unusable(str):
    """The reason why a cell has no value to go by. It matters only in a column that is imported."""


class Moment(Unusable):
    """A date, time or duration, which is of use only where one is expected."""

    value: object


@dataclass(frozen=True)
class Sheet:
    """One tab of a workbook, or a whole text file, as rows that may differ in length."""

    name: str
    rows: Sequence[Sequence[str]]
    delimited: bool = False
    """Whether it comes from text, in which a stray separator shifts the cells after it."""
    hidden: bool = False
    gathered: bool = False
    """Whether it was put together from several tabs of a data sheet's workbook."""
    permitted: "Sheet | None" = None
    """The permitted state that goes with these antennas."""


def cell_at(row: Sequence[str], index: int) -> str:
    """Returns the row's cell at this index, or an empty text beyond the row's end."""
    return row[index] if index < len(row) else ""


def column_name(index: int) -> str:
    """Returns a spreadsheet's name for the column at this index: A for 0, then B, … Z, AA."""
    before, letter = divmod(index, 26)
    return (column_name(before - 1) if before else "") + chr(ord("A") + letter)


def require_size(rows: int, columns: int, cells: int) -> None:
    """Raises `InputError` if any of these counts exceeds its limit."""
    if rows > MAX_ROWS or columns > MAX_COLUMNS or cells > MAX_CELLS:
        message = _("is too large: a table may span {rows} rows and {columns} columns, and a file {cells} cells")
        raise InputError(message.format(rows=MAX_ROWS, columns=MAX_COLUMNS, cells=MAX_CELLS))
