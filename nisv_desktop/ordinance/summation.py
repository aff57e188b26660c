"""Annex 2 no. 22: the eleven sums over several frequencies, each of which is limited to 1."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial
from math import sqrt

from nisv_desktop.model.exposure import Quantity
from nisv_desktop.ordinance.exposure_limits import (
    FIELD_LIMITS,
    GHZ,
    KHZ,
    MHZ,
    USUAL_AVERAGING_S,
    FieldQuantity,
    contact_current_limit_ma,
    field_limit,
    limb_current_limit_ma,
    pulse_limit,
)
from nisv_desktop.support.translation import N_

Band = tuple[float, float]
"""The lowest and highest frequency of a band in Hz. Both are the same for a single frequency."""

_BREAKS_HZ = (*(row.highest * row.unit_hz for row in FIELD_LIMITS), 2.5 * KHZ, 65 * KHZ, 110 * MHZ)

QUANTITY_NAMES: dict[Quantity, str] = {
    "E": "E",
    "H": "H",
    "B": "B",
    "limb": N_("Limb current"),
    "contact": N_("Contact current"),
}


@dataclass(frozen=True)
class Sum:
    """One summation rule for one quantity, with the frequencies that it covers."""

    rule: str
    """The rule's number in Annex 2, from "221" to "225"."""
    quantity: Quantity
    lowest_hz: float
    highest_hz: float
    divisor: Callable[[float], float]
    """What the value at a frequency in Hz is divided by."""

    @property
    def of_squares(self) -> bool:
        """Whether the weighted values add as squares under a root, rather than linearly."""
        return self.rule not in ("221", "225")

    @property
    def of_pulses(self) -> bool:
        """Whether the sum takes the rms values over the duration of a pulse (no. 223)."""
        return self.rule == "223"

    @property
    def averaging_s(self) -> float | None:
        """The time over which values are averaged, or None where the highest values count."""
        return USUAL_AVERAGING_S if self.rule in ("222", "224") else None

    def weight(self, band_hz: Band) -> float:
        """Returns one over the divisor at the band's strictest frequency, or 0 if the sum does not cover the band."""
        lowest, highest = max(band_hz[0], self.lowest_hz), min(band_hz[1], self.highest_hz)
        if lowest > highest:
            return 0
        # Between two breaks each divisor is monotonic.
        frequencies = (lowest, highest, *(break_hz for break_hz in _BREAKS_HZ if lowest < break_hz < highest))
        return 1 / min(map(self.divisor, frequencies))


def _stimulation(quantity: FieldQuantity, up_to_hz: float, above: float) -> Sum:
    return Sum("221", quantity, 1, 10 * MHZ, lambda f: field_limit(quantity, f) if f <= up_to_hz else above)


def _heating(quantity: FieldQuantity, up_to_1_mhz: Callable[[float], float]) -> Sum:
    return Sum(
        "222", quantity, 100 * KHZ, 300 * GHZ, lambda f: up_to_1_mhz(f / MHZ) if f <= MHZ else field_limit(quantity, f)
    )


def _pulses(quantity: FieldQuantity) -> Sum:
    return Sum("223", quantity, 10 * MHZ, 300 * GHZ, partial(pulse_limit, quantity))


SUMS = (
    _stimulation("E", 1 * MHZ, 87),
    _stimulation("H", 65 * KHZ, 5),
    _stimulation("B", 65 * KHZ, 6.25),
    _heating("E", lambda f: 87 / sqrt(f)),
    _heating("H", lambda f: 0.73 / f),
    _heating("B", lambda f: 0.92 / f),
    _pulses("E"),
    _pulses("H"),
    _pulses("B"),
    Sum("224", "limb", 10 * MHZ, 110 * MHZ, limb_current_limit_ma),
    Sum("225", "contact", 1, 110 * MHZ, contact_current_limit_ma),
)


@lru_cache(maxsize=4096)
def weights(quantity: Quantity, band_hz: Band) -> tuple[float, ...]:
    """Returns the weight of a value in each of the `SUMS`, which is 0 in those of another quantity."""
    return tuple(rule.weight(band_hz) if rule.quantity == quantity else 0 for rule in SUMS)
