"""Printed numbers as the intervals that their rounding allows."""

from typing import NamedTuple

from nisv_desktop.files.filed.sheet import Bands, Cell, Key, Span, Value

NOISE = 1e-6
"""What floating-point arithmetic may add to a difference."""
SPANS = frozenset({Key.AZIMUTH, Key.MECHANICAL_TILT, Key.ELECTRICAL_TILT, Key.TOTAL_TILT, Key.DIRECTION})


class Interval(NamedTuple):
    """All values from `low` to `high`."""

    low: float
    high: float

    def plus(self, other: "Interval") -> "Interval":
        """Returns the interval of all sums."""
        return Interval(self.low + other.low, self.high + other.high)

    def minus(self, other: "Interval") -> "Interval":
        """Returns the interval of all differences."""
        return Interval(self.low - other.high, self.high - other.low)

    def size(self) -> "Interval":
        """Returns the interval of the absolute values."""
        return Interval(max(0, self.low, -self.high), max(-self.low, self.high))

    def meets(self, other: "Interval") -> bool:
        """Returns whether some value lies in both."""
        return self.low <= other.high + NOISE and other.low <= self.high + NOISE

    def meets_on_circle(self, other: "Interval") -> bool:
        """Returns whether some direction lies in both, where 360° is 0°."""
        gap = self.minus(other)
        return (gap.high + NOISE) % 360 <= gap.high - gap.low + 2 * NOISE


class Figure(NamedTuple):
    """The numbers of one cell: one for a single value, two for a range, and any number for bands."""

    numbers: tuple[float, ...]
    decimals: int = 0

    @property
    def value(self) -> float:
        """The single value, or the first end of a range."""
        return self.numbers[0]

    @property
    def rounding(self) -> float:
        """Half a unit of the last printed digit."""
        return 0.5 / 10.0**self.decimals

    @property
    def interval(self) -> Interval:
        """All values that are printed like this, or that lie in the printed range."""
        return Interval(min(self.numbers) - self.rounding, max(self.numbers) + self.rounding)

    @property
    def arc(self) -> Interval:
        """The directions from the first end clockwise to the last, without rounding."""
        width = self.numbers[-1] - self.value
        return Interval(self.value, self.value + (width if width >= 0 else width % 360))

    @property
    def is_direction(self) -> bool:
        """Whether a compass has such angles. 515° points like 155°, but only the end of a range goes beyond 360°."""
        return abs(self.value) <= 360 and abs(self.numbers[-1] - self.value) <= 360

    @property
    def text(self) -> str:
        """The figure as a message shows it."""
        return " … ".join(f"{number:.{self.decimals}f}" for number in self.numbers)


def figure_of(cell: Cell | None) -> Figure | None:
    """Returns the numbers of a cell, or None if it holds none. Yes is 1, and no is 0."""
    if cell is None or cell.value is None or isinstance(cell.value, str):
        return None
    value = cell.value
    if isinstance(value, Bands):
        return Figure(value.megahertz, cell.decimals) if value.megahertz else None
    if isinstance(value, Span):
        return Figure((value.low,) if value.low == value.high else (value.low, value.high), cell.decimals)
    return Figure((float(value),), cell.decimals)


def value_of(figure: Figure, key: Key, before: Value) -> Value:
    """Returns a figure as the sort of value that the key holds. Bands stay a list if they were one `before`."""
    if key is Key.BANDS:
        return Bands(figure.numbers, before.is_range if isinstance(before, Bands) else len(figure.numbers) == 2)
    return Span(figure.value, figure.numbers[-1]) if key in SPANS else figure.value
