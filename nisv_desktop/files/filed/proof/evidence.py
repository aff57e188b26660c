"""The checks that tie a sheet's cells together, and which of them hold."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from nisv_desktop.files.filed.proof.figures import NOISE, Figure, figure_of
from nisv_desktop.files.filed.proof.readings import neighbours
from nisv_desktop.files.filed.sheet import Address, FiledSheet
from nisv_desktop.support.translation import N_, _

REPEATED = N_("a value is the same wherever the sheet repeats it")


@dataclass(frozen=True, eq=False)
class Check:
    """One thing that the form states twice. The first cell is the result, which follows from the others."""

    rule: str
    cells: tuple[Address, ...]
    holds: Callable[..., bool]
    """Takes the figures of the cells, in their order."""
    at_stake: Address | None = None
    """The entry that is in doubt if the author's own figures break the rule."""
    is_loose: bool = False
    """Whether it only asks for a value within a range, and so vouches for little."""


def repetition(copy: Address, original: Address, holds: Callable[..., bool] | None = None) -> Check:
    """Returns the check that two cells state the same."""
    return Check(REPEATED, (copy, original), holds or same, original)


def same(one: Figure, other: Figure) -> bool:
    """Returns whether two figures are equal once the finer one is rounded like the coarser one."""
    allowed = max(one.rounding, other.rounding) + NOISE
    return all(abs(end(one.numbers) - end(other.numbers)) <= allowed for end in (min, max))


def rules_text(checks: Iterable[Check]) -> str:
    """Returns the translated rules of these checks, each once."""
    return "; ".join(_(rule) for rule in dict.fromkeys(check.rule for check in checks))


class Evidence:
    """The figures of a sheet as they are read at present, with the outcome of every check."""

    def __init__(self, sheet: FiledSheet, checks: Iterable[Check]) -> None:
        self.cells = dict(sheet.cells())
        self._scanned_pages = sheet.scanned_pages
        self.figures = {at: figure for at, cell in self.cells.items() if (figure := figure_of(cell))}
        self._checks_of: dict[Address, list[Check]] = defaultdict(list)
        self._outcomes: dict[Check, bool | None] = {}
        for check in checks:
            if all(at in self.cells for at in check.cells):
                self._outcomes[check] = self.outcome(check)
                for at in dict.fromkeys(check.cells):
                    self._checks_of[at].append(check)

    def is_scanned(self, at: Address) -> bool:
        """Returns whether the cell's text comes from character recognition."""
        return self.cells[at].page in self._scanned_pages

    def outcome(self, check: Check, at: Address | None = None, reading: Figure | None = None) -> bool | None:
        """Returns whether the check holds, with one cell read otherwise if given. It is None if a figure is lacking."""
        figures = [reading if cell == at else self.figures.get(cell) for cell in check.cells]
        if None in figures:
            return None
        try:
            return check.holds(*figures)
        except (ArithmeticError, ValueError, LookupError):  # A misread figure may be negative, zero or huge.
            return False

    def checks(self, at: Address) -> list[Check]:
        """Returns all checks in which the cell takes part."""
        return self._checks_of.get(at, [])

    def broken(self, at: Address | None = None) -> list[Check]:
        """Returns the checks that fail, of one cell or of the whole sheet."""
        return [check for check in (self.checks(at) if at else self._outcomes) if self._outcomes[check] is False]

    def kept(self, at: Address) -> list[Check]:
        """Returns the cell's checks that hold."""
        return [check for check in self.checks(at) if self._outcomes[check]]

    def fitting(self, at: Address, readings: Iterable[Figure], checks: list[Check]) -> Iterator[Figure]:
        """Yields those readings of a cell that break none of these checks."""
        return (one for one in readings if all(self.outcome(check, at, one) is not False for check in checks))

    def twins(self, at: Address) -> set[Figure]:
        """Returns what the sheet states wherever it repeats the cell."""
        cells = (twin for check in self.checks(at) if check.rule == REPEATED for twin in check.cells if twin != at)
        return {self.figures[twin] for twin in cells if twin in self.figures}

    def could_explain(self, at: Address, broken: list[Check]) -> bool:
        """Returns whether another reading of a scanned cell would satisfy these checks and break no other."""
        if not self.is_scanned(at):
            return False
        readings = neighbours(self.figures[at]) | self.twins(at) | self.beside(at)
        return any(self.fitting(at, readings, broken + self.kept(at)))

    def beside(self, at: Address) -> set[Figure]:
        """Returns the figures to the left and right of a cell in its table."""
        cells = () if at.column is None else (at._replace(column=at.column + step) for step in (-1, 1))
        return {self.figures[cell] for cell in cells if cell in self.figures}

    def read_as(self, at: Address, reading: Figure) -> None:
        """Takes another reading of a cell, and works out its checks again."""
        self.figures[at] = reading
        self._outcomes.update({check: self.outcome(check) for check in self.checks(at)})
