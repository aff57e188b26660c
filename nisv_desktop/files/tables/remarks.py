"""What a workbook tells about its cells beyond their values, whatever its format."""

import re
from dataclasses import dataclass, field

from nisv_desktop.files.tables.formats import Look, as_shown
from nisv_desktop.files.tables.grid import Concealed, Exact, Quotient, Unusable
from nisv_desktop.support.translation import _

_SUBTRACTION = re.compile(r"[-+]?[\d.]+(?: ?- ?[-+]?[\d.]+)+")
_DIVISION = re.compile(r"[-+]?[\d.]+(?: ?[-+/] ?[-+]?[\d.]+)+")


@dataclass
class Remarks:
    """The cells of one sheet that need more than their value. Rows and columns count from 0."""

    unusable: dict[tuple[int, int], Unusable] = field(default_factory=dict)
    quotients: dict[tuple[int, int], str] = field(default_factory=dict)
    looks: dict[tuple[int, int], Look] = field(default_factory=dict)
    concealed: Concealed = field(default_factory=Concealed)

    def add_formula(self, at: tuple[int, int], formula: str, has_value: bool) -> None:
        """Notes a formula that has no value, or that the spreadsheet may have made of a typed range."""
        formula = formula.removeprefix("of:=")
        if not has_value:
            cause = _("the formula has no stored value; open the file in a spreadsheet program and save it")
            self.unusable[at] = Unusable(cause)
        if _SUBTRACTION.fullmatch(formula) or (_DIVISION.fullmatch(formula) and not has_value):
            self.unusable[at] = Unusable(Quotient.objection_to(formula))
        elif _DIVISION.fullmatch(formula):
            self.quotients[at] = formula

    def add_error(self, at: tuple[int, int]) -> None:
        """Notes a cell that holds an error such as #REF!."""
        self.unusable[at] = Unusable(_("the cell holds an error instead of a value"))

    def add_partly_struck(self, at: tuple[int, int]) -> None:
        """Notes a text whose old and new parts would be read as one."""
        self.unusable[at] = Unusable(_("a part of the cell is struck through; delete that part"))

    def apply_to(self, rows: list[list[str]]) -> None:
        """Replaces the cells concerned by ones that carry the remark."""
        for row, column in (*self.unusable, *self.quotients, *self.looks):
            rows += [[] for _row in range(len(rows), row + 1)]
            rows[row] += [""] * (column + 1 - len(rows[row]))
        for (row, column), look in self.looks.items():
            if isinstance(number := rows[row][column], Exact):
                rows[row][column] = as_shown(number, look)
        for (row, column), formula in self.quotients.items():
            if isinstance(rows[row][column], Exact):
                rows[row][column] = quotient = Quotient(rows[row][column])
                quotient.formula = formula
        for (row, column), cause in self.unusable.items():
            rows[row][column] = cause
