"""A sheet as rows of texts, whatever file it came from."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

MAX_CELLS = 5_000_000
MAX_COLUMNS = 2_000
MAX_ROWS = 100_000


class Exact(str):
    """A stored number, or a text marked as text: nothing about its spelling is in doubt."""


class Starred(Exact):
    """A number that is shown with an asterisk."""


class Formatted(Exact):
    """A stored number with the texts that its format shows round it, such as a unit."""


class Quotient(Exact):
    """The result of a formula of bare numbers, which is what a spreadsheet makes of a typed `-2/-10`."""

    formula: str

    @staticmethod
    def objection_to(formula: str) -> str:
        """Returns the reason why this formula's result is not taken."""
        message = _("the spreadsheet has calculated “{text}”, which looks like a range; write the range with ÷")
        return message.format(text=formula)


class Merged(Exact):
    """A copy of the first cell of a merged range, in one of its other cells."""


class Unusable(str):
    """The reason why a cell has no value to go by. It matters only in a column that is imported."""


class Moment(Unusable):
    """A date, time or duration, which is of use only where one is expected."""

    value: object


@dataclass
class Concealed:
    """The hidden rows and columns of a sheet, and its cells that are struck through. All count from 0."""

    rows: set[int] = field(default_factory=set)
    columns: set[int] = field(default_factory=set)
    cells: set[tuple[int, int]] = field(default_factory=set)

    def __bool__(self) -> bool:
        return bool(self.rows or self.columns or self.cells)

    def covers(self, row: int, column: int) -> bool:
        """Tells whether this cell is hidden or struck through."""
        return row in self.rows or column in self.columns or (row, column) in self.cells

    def in_row(self, row: int, width: int) -> frozenset[int]:
        """Returns the columns in which this row is hidden or struck through."""
        return frozenset(column for column in range(width if self else 0) if self.covers(row, column))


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
    concealed: Concealed = field(default_factory=Concealed)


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
