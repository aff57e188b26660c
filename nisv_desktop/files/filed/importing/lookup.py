"""Gives the conversion the values of a sheet, and collects what it has to ask."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from nisv_desktop.files.filed.importing.names import printed_number
from nisv_desktop.files.filed.importing.typed import impossibility
from nisv_desktop.files.filed.sheet import Address, Bands, Cells, FiledSheet, Key, Part, Span, Value
from nisv_desktop.support.translation import _

_LONGEST_LABEL = 200


@dataclass
class Remarks:
    """What the conversion has to say."""

    questions: dict[Address, str] = field(default_factory=dict)
    """Why a cell must be confirmed. The sheet may not print that cell at all."""
    needed: set[Address] = field(default_factory=set)
    """The cells without whose value there is no project."""
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Lookup:
    """The single values of one part of the form, or one of its columns."""

    sheet: FiledSheet
    remarks: Remarks
    block: int = 0
    column: int | None = None

    @property
    def part(self) -> Part:
        """The part of the form that the values stand in."""
        return self.sheet.blocks[self.block].part

    @property
    def cells(self) -> Cells:
        """The cells as they were read."""
        block = self.sheet.blocks[self.block]
        return block.cells if self.column is None else block.columns[self.column]

    @property
    def id(self) -> str:
        """The printed number, or "" if there is none."""
        return printed_number(self.cells)

    def parts(self, *parts: Part) -> Iterator["Lookup"]:
        """Yields the sheet's blocks that are one of these parts."""
        blocks = enumerate(self.sheet.blocks)
        return (Lookup(self.sheet, self.remarks, index) for index, block in blocks if block.part in parts)

    def columns(self) -> list["Lookup"]:
        """Returns the antenna columns of this block."""
        count = len(self.sheet.blocks[self.block].columns)
        return [Lookup(self.sheet, self.remarks, self.block, column) for column in range(count)]

    def value(self, key: Key) -> Value:
        """Returns the value, or None if there is none. An impossible one is asked about, and counts as none."""
        value = self.cells[key].value if key in self.cells else None
        if cause := impossibility(key, value):
            self.ask(key, cause)
            return None
        return value

    def number(self, *keys: Key) -> float | None:
        """Returns the number of the first of these keys that has one."""
        return next((value + 0.0 for value in map(self.value, keys) if isinstance(value, int | float)), None)

    def span(self, key: Key) -> Span | None:
        """Returns a range of angles."""
        return value if isinstance(value := self.value(key), Span) else None

    def band_mhz(self) -> tuple[float, float] | None:
        """Returns the lowest and the highest frequency."""
        value = self.value(Key.BANDS)
        return (min(value.megahertz), max(value.megahertz)) if isinstance(value, Bands) else None

    def text(self, *keys: Key, longest: int = 20_000) -> str:
        """Returns the texts of these keys, joined by commas."""
        return ", ".join(value.strip() for value in map(self.value, keys) if isinstance(value, str) and value)[:longest]

    def label(self, *keys: Key) -> str:
        """Returns a text that is cut to the length of a project's labels."""
        return self.text(*keys, longest=_LONGEST_LABEL)

    def ask(self, key: Key, reason: str) -> None:
        """Records that the user has to confirm this cell."""
        self.remarks.questions.setdefault(Address(self.block, self.column, key), reason)

    def need(self, key: Key) -> None:
        """Records that the user has to type this cell's value."""
        self.ask(key, _("This value could not be read, and nothing can be calculated without it."))
        self.remarks.needed.add(Address(self.block, self.column, key))


def ids_of(things: list[Lookup]) -> list[str]:
    """Returns the printed numbers as ids. Whatever has none, or repeats an earlier one, gets the next free number."""
    printed, ids = {thing.id for thing in things}, list[str]()
    for thing in things:
        id_ = thing.id
        if not id_ or id_ in ids:
            start = int(ids[-1]) + 1 if ids and ids[-1].isdecimal() else 1
            free = (str(number) for number in range(start, start + 2 * len(things) + 1))
            id_ = next(number for number in free if number not in printed and number not in ids)
        ids.append(id_)
    return ids
