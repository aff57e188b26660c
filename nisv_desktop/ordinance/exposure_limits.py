"""Annex 2 no. 1: the exposure limits for a single frequency. Both editions have the same tables."""

from collections.abc import Callable
from dataclasses import dataclass
from math import sqrt
from typing import Literal

from nisv_desktop.model.exposure import Quantity
from nisv_desktop.ordinance.clauses import Clause, annex_2

FieldQuantity = Literal["E", "H", "B"]
"""E in V/m, H in A/m, B in µT."""
Formula = Callable[[float], float]

HZ, KHZ, MHZ, GHZ = 1.0, 1e3, 1e6, 1e9
USUAL_AVERAGING_S = 360.0
MAGNETIC_OVER_ELECTRIC_SHARE = 1.0182
"""From 10 MHz, a plane wave takes at most so much more of the limit for H or B than of that for E."""
MAGNETIC_OVER_ELECTRIC_PULSE_SHARE = 1.0387
"""The same for pulses, where 900 V/m stand beside 2.3 A/m."""


class NoLimitError(LookupError):
    """Annex 2 sets no such limit at that frequency."""


@dataclass(frozen=True)
class Row:
    """One frequency range of a table of limits. In its range and its formulas, f counts in `unit_hz`."""

    lowest: float
    highest: float
    unit_hz: float
    E: Formula | float | None
    H: Formula | float
    B: Formula | float
    averaging_min: Formula | float | None = None

    def covers(self, frequency_hz: float) -> bool:
        """Returns whether the frequency lies in the row's range, both ends included."""
        return self.lowest <= frequency_hz / self.unit_hz <= self.highest


# No. 11 para. 1
FIELD_LIMITS = (
    Row(0, 1, HZ, None, 32_000, 40_000),
    Row(1, 8, HZ, 10_000, lambda f: 32_000 / f**2, lambda f: 40_000 / f**2),
    Row(8, 25, HZ, 10_000, lambda f: 4000 / f, lambda f: 5000 / f),
    Row(0.025, 0.8, KHZ, lambda f: 250 / f, lambda f: 4 / f, lambda f: 5 / f),
    Row(0.8, 3, KHZ, lambda f: 250 / f, 5, 6.25),
    Row(3, 100, KHZ, 87, 5, 6.25),
    Row(100, 150, KHZ, 87, 5, 6.25, 6),
    Row(0.15, 1, MHZ, 87, lambda f: 0.73 / f, lambda f: 0.92 / f, 6),
    Row(1, 10, MHZ, lambda f: 87 / sqrt(f), lambda f: 0.73 / f, lambda f: 0.92 / f, 6),
    Row(10, 400, MHZ, 28, 0.073, 0.092, 6),
    Row(400, 2000, MHZ, lambda f: 1.375 * sqrt(f), lambda f: 0.0037 * sqrt(f), lambda f: 0.0046 * sqrt(f), 6),
    Row(2, 10, GHZ, 61, 0.16, 0.20, 6),
    Row(10, 300, GHZ, 61, 0.16, 0.20, lambda f: 68 / f**1.05),
)

# No. 11 para. 2
PULSE_LIMITS = (
    Row(10, 400, MHZ, 900, 2.3, 2.9),
    Row(400, 2000, MHZ, lambda f: 44 * sqrt(f), lambda f: 0.12 * sqrt(f), lambda f: 0.15 * sqrt(f)),
    Row(2, 300, GHZ, 1950, 5.1, 6.4),
)


def field_limit(quantity: FieldQuantity, frequency_hz: float) -> float:
    """Returns the exposure limit for the rms value of a field (no. 11 para. 1).

    Where two rows share an end point, the lower value holds. Raises `NoLimitError` where none is set.
    """
    return _lowest(FIELD_LIMITS, quantity, frequency_hz)


def pulse_limit(quantity: FieldQuantity, frequency_hz: float) -> float:
    """Returns the limit for the rms value over the duration of a pulse (no. 11 para. 2)."""
    return _lowest(PULSE_LIMITS, quantity, frequency_hz)


def averaging_minutes(frequency_hz: float) -> float | None:
    """Returns the averaging time of no. 11 para. 1, or None where the highest rms value counts (Art. 14 para. 5)."""
    if any(row.covers(frequency_hz) and row.averaging_min is None for row in FIELD_LIMITS):
        return None
    return _lowest(FIELD_LIMITS, "averaging_min", frequency_hz)


def limb_current_limit_ma(frequency_hz: float) -> float:
    """Returns the limit for the current through a limb, which no. 12 sets from 10 to 110 MHz."""
    if not 10 * MHZ <= frequency_hz <= 110 * MHZ:
        raise NoLimitError(frequency_hz)
    return 45


def contact_current_limit_ma(frequency_hz: float) -> float:
    """Returns the limit for the contact current, which no. 13 sets up to 110 MHz."""
    if not 0 <= frequency_hz <= 110 * MHZ:
        raise NoLimitError(frequency_hz)
    if frequency_hz < 2.5 * KHZ:
        return 0.5
    return 0.2 * frequency_hz / KHZ if frequency_hz <= 100 * KHZ else 20


@dataclass(frozen=True)
class SingleLimit:
    """All that no. 1 sets for one quantity at one frequency."""

    clause: Clause
    value: float
    averaging_s: float | None = None
    """The averaging time, or None where the highest rms value counts."""
    pulse_value: float | None = None


def single_limit(quantity: Quantity, frequency_hz: float) -> SingleLimit:
    """Returns the limit for one quantity at one frequency, with its clause, averaging time and pulse limit."""
    if quantity == "limb":
        return SingleLimit(annex_2(12), limb_current_limit_ma(frequency_hz), USUAL_AVERAGING_S)
    if quantity == "contact":
        return SingleLimit(annex_2(13), contact_current_limit_ma(frequency_hz))
    minutes = averaging_minutes(frequency_hz)
    pulse = pulse_limit(quantity, frequency_hz) if any(row.covers(frequency_hz) for row in PULSE_LIMITS) else None
    return SingleLimit(annex_2(11), field_limit(quantity, frequency_hz), minutes and 60 * minutes, pulse)


def _lowest(table: tuple[Row, ...], column: str, frequency_hz: float) -> float:
    entries = [(getattr(row, column), frequency_hz / row.unit_hz) for row in table if row.covers(frequency_hz)]
    values: list[float] = [entry(f) if callable(entry) else entry for entry, f in entries if entry is not None]
    if not values:
        raise NoLimitError(frequency_hz)
    return min(values)
