"""The sums of Annex 2 no. 22 at many places at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nisv_desktop.fields.arrays import Floats, Mask
from nisv_desktop.model.exposure import Quantity
from nisv_desktop.ordinance.summation import SUMS, Band, weights

_OF_SQUARES = np.array([rule.of_squares for rule in SUMS])[:, None]


@dataclass(frozen=True, eq=False)
class Exposure:
    """Add those of several quantities or installations with `+`."""

    terms: Floats
    """Shaped (sums, places), in the order of `SUMS`, before any root is taken."""

    @classmethod
    def none(cls, places: int) -> "Exposure":
        return cls(np.zeros((len(SUMS), places)))

    @classmethod
    def of(
        cls, quantity: Quantity, bands_hz: Sequence[Band], values: Floats, pulse_values: Floats | None = None
    ) -> "Exposure":
        """From rms values shaped (bands, places), in the operating state in which they are highest."""
        terms = np.zeros((len(SUMS), values.shape[1]))
        table = np.array([weights(quantity, band) for band in bands_hz], dtype=float).reshape(-1, len(SUMS))
        for index in np.flatnonzero(table.any(axis=0)).tolist():
            rule, covered = SUMS[index], table[:, index] > 0
            counted = pulse_values if rule.of_pulses else values
            if pulse_values is not None and not rule.of_squares:
                counted = np.maximum(values, pulse_values)  # Nothing is averaged, so the highest rms value counts.
            if counted is not None:
                shares = counted[covered] * table[covered, index, None]
                terms[index] = (np.square(shares) if rule.of_squares else shares).sum(axis=0)
        return cls(terms)

    @classmethod
    def side_by_side(cls, runs: Sequence["Exposure"]) -> "Exposure":
        """Joins runs of places."""
        return cls(np.hstack([run.terms for run in runs]))

    def __add__(self, other: "Exposure") -> "Exposure":
        return Exposure(self.terms + other.terms)

    def without(self, places: Mask) -> "Exposure":
        return Exposure(np.where(places, 0, self.terms))

    @cached_property
    def sums(self) -> Floats:
        """Shaped (sums, places). 1 is the limit."""
        return np.where(_OF_SQUARES, np.sqrt(self.terms), self.terms)

    @property
    def ratios(self) -> Floats:
        """At each place, the largest sum."""
        return np.asarray(self.sums.max(axis=0))
