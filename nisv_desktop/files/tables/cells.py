"""The cells of one antenna or place, by their meaning."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

from nisv_desktop.files.tables.choices import Notes
from nisv_desktop.files.tables.grid import Exact, Quotient, Unusable, cell_at
from nisv_desktop.files.tables.headers import RANGE_END, Meaning, plain_words
from nisv_desktop.files.tables.layout import Line, Table
from nisv_desktop.files.tables.quantities import without_unit
from nisv_desktop.files.values import read_number, read_range
from nisv_desktop.model.base import Record
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

T = TypeVar("T")
R = TypeVar("R", bound=Record)
Span = tuple[float, float]
DIGITS = 9  # Keeps 24.8 + 0.1 from becoming 24.900000000000002.

_NOTHING = {"", "-", "–", "—", "n/a"}
_DECIMAL = re.compile(r"[-+−]?[\d'’]{1,12}([.,])(?:\d{1,2}|\d{4,17})(?: ?\D{1,4})?")
_WHOLE = re.compile(r"\d+\.0")
_LIKE_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}([.,])\d{3}")
_LIKE_A_DATE = re.compile(r"0[1-9]\.(?:0[1-9]|1[0-2])|\d\d?\.\d\d?\.(?:\d\d|\d{4})?")
_LABELS = {"id", "running", "number", "group", "mast", "panel"}
_TEXTS = _LABELS | {"description", "use", "remark", "antenna_type", "pattern"}


class Columns:
    """A table's columns by their meaning, and the decimal marks that it shows beyond doubt. Iterating gives `Cells`."""

    def __init__(self, table: Table, keys: Sequence[str], meanings: Mapping[str, Meaning], notes: Notes) -> None:
        self.table, self.meanings, self.notes = table, meanings, notes
        self.of: dict[str, list[int]] = {}
        for index, key in enumerate(keys):
            self.of.setdefault(key, []).append(index)
        figures = [index for index, key in enumerate(keys) if key in meanings and key not in _TEXTS]
        cells = (cell_at(line.cells, index) for line in table.lines for index in figures)
        self.marks = {found[1] for cell in cells if not isinstance(cell, Exact) and (found := _DECIMAL.fullmatch(cell))}

    def __contains__(self, key: str) -> bool:
        return key in self.of

    def __iter__(self) -> Iterator["Cells"]:
        return (Cells(self, line) for line in self.table.lines)

    def header(self, key: str) -> str:
        """Returns the header of the first column with this meaning, or the meaning's own name if there is none."""
        return self.table.headers[self.of[key][0]] if key in self.of else self.meanings[key].name

    def require(self, *keys: str) -> None:
        """Raises `InputError` unless the table has a column for at least one of these meanings."""
        if not any(key in self for key in keys):
            raise InputError(_("no header is understood as “{meaning}”").format(meaning=self.header(keys[0])))


class Cells:
    """One line of a table, whose cells are read by the key of their meaning. Errors name the line and the header."""

    def __init__(self, columns: Columns, line: Line) -> None:
        self.columns, self.place, self.notes, self._cells = columns, line.place, columns.notes, line.cells

    def refusal(self, key: str, cause: str) -> InputError:
        """Returns an error, for the caller to raise, that points at this line and the column with this meaning."""
        return InputError(cause, place=f"{self.place}, “{self.columns.header(key)[:80]}”")

    def filled(self, key: str) -> list[tuple[str, str]]:
        """Returns text and header of each cell with this meaning that holds something. Refuses an `Unusable` one."""
        found = []
        for index in self.columns.of.get(key, ()):
            cell = cell_at(self._cells, index)
            if isinstance(cell, Unusable):
                raise self.refusal(key, str(cell))
            if cell not in _NOTHING or (cell and key in _TEXTS and type(cell) is Exact):
                found.append((cell, self.columns.table.headers[index]))
        return found

    def read_all(self, key: str, read: Callable[[str, str], T]) -> list[T]:
        """Returns what `read` makes of the text and header of each filled cell with this meaning."""
        filled = self.filled(key)
        try:
            return [read(*cell) for cell in filled]
        except InputError as error:
            raise self.refusal(key, error.cause) from None

    def read(self, key: str, read: Callable[[str, str], T]) -> T | None:
        """Returns what `read` makes of the cell's text and header, or None if it is empty.

        Columns with the same meaning must agree.
        """
        if key not in self.columns.of:
            return None
        values = self.read_all(key, read)
        if any(value != values[0] for value in values[1:]):
            raise self.disagreement(key)
        return values[0] if values else None

    def disagreement(self, key: str) -> InputError:
        """Returns the error that several columns with this meaning hold different values."""
        headers = ", ".join(f"“{header}”" for _text, header in self.filled(key))
        return InputError(_("{headers} mean the same, but differ; keep one").format(headers=headers), place=self.place)

    def plain(self, key: str, read: Callable[[str], T]) -> T | None:
        """Returns what `read` makes of the cell's text alone, or None if it is empty."""
        return self.read(key, lambda text, _header: read(text)) if key in self.columns.of else None

    def text(self, key: str) -> str:
        """Returns the cell's text, which may be empty. Different texts with the same meaning are joined by commas."""
        if key not in self.columns.of:
            return ""
        return ", ".join(dict.fromkeys(_label(text) for text, _header in self.filled(key)))

    def figure(self, text: str, bare: str, *, may_be_thousands: bool = False) -> float:
        """Reads the number `bare`, which is the cell's `text` without its unit.

        `1.125` and `1,125` are settled by the decimal marks in the rest of the table, or refused.
        """
        if not isinstance(text, Exact) and (found := _LIKE_THOUSANDS.fullmatch(bare)):
            if self.columns.marks == {found[1]} and not may_be_thousands:
                return read_number(bare + "0")
            if may_be_thousands or "," in self.columns.marks:
                message = _("“{text}” could mean {small} or {large}; write one of these")
                small, large = bare.replace(",", ".") + "0", bare.replace(found[1], "")
                raise InputError(message.format(text=bare, small=small, large=large))
        return read_number(bare)

    def number(self, key: str, units: Mapping[str, float]) -> float | None:
        """Returns the cell's number times the factor that `units` holds for its unit, or None if it is empty."""
        if key not in self.columns.of:
            return None

        def read(text: str, header: str) -> float:
            bare, scale = without_unit(text, header, units)
            return _scaled(self.figure(text, bare), scale)

        return self.read(key, read)

    def span(self, key: str, units: Mapping[str, float], ends_of: Callable[[str], Span] = read_range) -> Span | None:
        """Returns the ends of a range in one cell, or in two headed `min` and `max` or `from` and `to`, or None."""

        def read(text: str, header: str) -> Span:
            if isinstance(text, Quotient):
                raise InputError(text.objection_to(text.formula))
            if not isinstance(text, Exact) and _LIKE_A_DATE.fullmatch(text):
                message = _("“{text}” looks like a date made of a range; write the range with ÷")
                raise InputError(message.format(text=text))
            bare, scale = without_unit(text, header, units)
            first, last = ends_of(bare)
            return _scaled(first, scale), _scaled(last, scale)

        ends = [RANGE_END.search(plain_words(header)) for _text, header in self.filled(key)]
        if len(ends) != 2 or not (ends[0] and ends[1]) or ends[0][0] == ends[1][0]:
            return self.read(key, read)
        first, last = self.read_all(key, read)[:: -1 if ends[0][0] in ("max", "to", "bis") else 1]
        return first[0], last[1]

    def needed(self, key: str, value: T | None) -> T:
        """Returns the value that was read for this meaning, and refuses the cell as empty if it is None."""
        if value is None:
            raise self.refusal(key, _("is empty"))
        return value

    def record(self, kind: type[R], values: Mapping[str, Any]) -> R:
        """Builds a checked record, and traces an error to its column. Values that are None keep their default."""
        try:
            return kind.checked({key: value for key, value in values.items() if value is not None})
        except InputError as error:
            key = re.split(r"[.\[]", error.place)[0]
            known = key in self.columns.meanings
            raise (self.refusal(key, error.cause) if known else error.located(place=self.place)) from None


def _label(text: str) -> str:
    """Returns the text without the `.0` that some programs add to a whole number."""
    return text[:-2] if not isinstance(text, Exact) and _WHOLE.fullmatch(text) else str(text)


def _scaled(value: float, scale: float | None) -> float:
    return value if scale in (None, 1) or not math.isfinite(value) else round(value * (scale or 1), DIGITS)
