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
    """The sums of Annex 2 no. 22 at many places. Add those of several quantities or installations with `+`."""

    terms: Floats
    """The sums before any root is taken, shaped (sums, places), in the order of `SUMS`."""

    @classmethod
    def none(cls, places: int) -> "Exposure":
        """Returns an exposure of 0 at so many places."""
        return cls(np.zeros((len(SUMS), places)))

    @classmethod
    def of(
        cls, quantity: Quantity, bands_hz: Sequence[Band], values: Floats, pulse_values: Floats | None = None
    ) -> "Exposure":
        """Returns the exposure from rms values shaped (bands, places), in the state in which they are highest.

        Each value is multiplied by its band's weight in a sum. The products add up as they are or as squares, as the
        rule of Annex 2 no. 22 says.
        """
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
        """Joins the exposures of consecutive batches of places."""
        return cls(np.hstack([run.terms for run in runs]))

    def __add__(self, other: "Exposure") -> "Exposure":
        return Exposure(self.terms + other.terms)

    def without(self, places: Mask) -> "Exposure":
        """Returns the exposure with 0 at the marked places."""
        return Exposure(np.where(places, 0, self.terms))

    @cached_property
    def sums(self) -> Floats:
        """Returns the sums with their roots taken, shaped (sums, places). The limit is 1."""
        return np.where(_OF_SQUARES, np.sqrt(self.terms), self.terms)

    @property
    def ratios(self) -> Floats:
        """Returns the largest sum at each place."""
        return np.asarray(self.sums.max(axis=0))
