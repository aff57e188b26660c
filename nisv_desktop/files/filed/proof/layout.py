"""Which columns of a sheet's tables are the same antenna, and which results belong to which place."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from nisv_desktop.files.filed.sheet import Address, Cells, FiledSheet, Key, Part

RESULT_OF = {Part.OKA: Part.OKA_RESULT, Part.OMEN: Part.OMEN_RESULT}


class Column(NamedTuple):
    """One antenna's column of a table or, where `column` is None, the single values of a block."""

    block: int
    column: int | None = None

    def at(self, *keys: Key) -> tuple[Address, ...]:
        """Returns the addresses of these cells."""
        return tuple(Address(self.block, self.column, key) for key in keys)

    def __call__(self, key: Key) -> Address:
        """Returns the address of one cell."""
        return Address(self.block, self.column, key)


FORM = Column(0)


class Layout:
    """The parts of a sheet, and how they refer to each other."""

    def __init__(self, sheet: FiledSheet) -> None:
        self.sheet = sheet
        self.antennas = [column for table in self.blocks(Part.ANTENNAS) for column in self.columns(table)]
        self.places = self.blocks(Part.OKA, Part.OMEN)
        self.antenna_of: dict[Column, Column] = {}
        """The column of Zusatzblatt 2 for each column of another table, where there is one."""
        for table in self.blocks(Part.GROUP, Part.OKA, Part.OMEN):
            self.antenna_of |= self._paired(self.columns(table), self.antennas, (Key.NUMBER, Key.NAME))
        self.place_of: dict[Column, Column] = {}
        """The sheet 3a or 4a for each result in section 4 or 5, where there is one."""
        for part, result in RESULT_OF.items():
            keys = (Key.NUMBER, Key.DESCRIPTION, Key.FIELD)
            self.place_of |= self._paired(self.blocks(result), self.blocks(part), keys)

    def blocks(self, *parts: Part) -> list[Column]:
        """Returns the single values of each block that is one of these parts."""
        return [Column(index) for index, block in enumerate(self.sheet.blocks) if block.part in parts]

    def columns(self, table: Column) -> list[Column]:
        """Returns the columns of a block's table."""
        return [Column(table.block, index) for index in range(len(self.sheet.blocks[table.block].columns))]

    def cells(self, column: Column) -> Cells:
        """Returns what a column holds."""
        block = self.sheet.blocks[column.block]
        return block.cells if column.column is None else block.columns[column.column]

    def first(self, *addresses: Address) -> Address:
        """Returns the first of these cells that has a value, or else the first."""
        cells = ((at, self.sheet.cell(at)) for at in addresses)
        return next((at for at, cell in cells if cell and cell.value is not None), addresses[0])

    def label(self, column: Column, key: Key) -> str:
        """Returns a cell's value without blanks and case, or nothing if it has none."""
        cell = self.cells(column).get(key)
        return "" if cell is None or cell.value is None else re.sub(r"\s", "", str(cell.value)).casefold()

    def _paired(
        self, copies: Sequence[Column], originals: Sequence[Column], keys: Sequence[Key]
    ) -> dict[Column, Column]:
        """Pairs by the most labels in common. What is then left over pairs in its order, if the counts are equal."""
        labels = {column: [self.label(column, key) for key in keys] for column in (*copies, *originals)}
        scores = [
            (-sum(a == b != "" for a, b in zip(labels[copy], labels[original], strict=True)), abs(i - j), i, j)
            for i, copy in enumerate(copies)
            for j, original in enumerate(originals)
        ]
        pairs: dict[int, int] = {}
        for score, _distance, i, j in sorted(scores):
            if score and i not in pairs and j not in pairs.values():
                pairs[i] = j
        if len(copies) == len(originals):
            free = [j for j in range(len(originals)) if j not in pairs.values()]
            pairs |= dict(zip([i for i in range(len(copies)) if i not in pairs], free, strict=True))
        return {copies[i]: originals[j] for i, j in sorted(pairs.items())}
