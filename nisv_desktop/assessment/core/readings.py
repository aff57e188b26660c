"""Holds measured or typed values against Annex 2, averaged as Art. 14 para. 5 says."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from math import pi, sqrt

import numpy as np

from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.fields.time_series import Steps
from nisv_desktop.model.exposure import Quantity, Reading
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.exposure_limits import MHZ, NoLimitError, SingleLimit, single_limit
from nisv_desktop.ordinance.summation import SUMS, Sum, weights

_PER_A_PER_M = {"H": 1, "B": 0.4 * pi, "E": 376.73}
"""What 1 A/m is in each quantity's unit; for E, in a plane wave."""
PLANE_WAVE_FROM_HZ = 10 * MHZ
SQUARES_FROM_HZ = 0.1 * MHZ


@dataclass(frozen=True, eq=False)
class Line:
    """One reading, or one time series, against the limit of its own frequency."""

    readings: Sequence[Reading]
    limit: SingleLimit | None

    @property
    def first(self) -> Reading:
        """Returns the first reading, whose quantity and frequency are those of all."""
        return self.readings[0]

    @cached_property
    def is_series(self) -> bool:
        return len({reading.time_s for reading in self.readings}) > 1

    @cached_property
    def pulse_value(self) -> float | None:
        """Returns the highest pulse value, or None if none is given."""
        return max((reading.pulse_value for reading in self.readings if reading.pulse_value is not None), default=None)

    @cached_property
    def value(self) -> float:
        """Returns the value that counts: the highest quadratic mean or, without averaging, the highest rms value."""
        return self.highest(self.limit.averaging_s if self.limit else None)

    @property
    def share(self) -> float | None:
        """Returns `value` as a share of its limit, or None where Annex 2 sets none."""
        return self.value / self.limit.value if self.limit else None

    @property
    def pulse_share(self) -> float | None:
        """Returns the pulse value as a share of the limit for pulses, or None if either is missing."""
        if self.limit is None or self.limit.pulse_value is None or self.pulse_value is None:
            return None
        return self.pulse_value / self.limit.pulse_value

    @property
    def ratio(self) -> float:
        """Returns the larger of `share` and `pulse_share`, or 0 without either."""
        return max(self.share or 0, self.pulse_share or 0)

    @property
    def is_too_short(self) -> bool:
        """Tells whether it is a series that does not fill its averaging time."""
        window_s = self.limit.averaging_s if self.limit else None
        return self.is_series and window_s is not None and self.steps(window_s).duration_s < window_s

    def levels(self, window_s: float | None, pulses: bool = False) -> list[float]:
        """Returns each reading's rms or pulse value. Where nothing is averaged, a pulse is the highest rms value."""
        if pulses:
            return [reading.pulse_value or 0 for reading in self.readings]
        return [
            reading.value if window_s else max(reading.value, reading.pulse_value or 0) for reading in self.readings
        ]

    def steps(self, window_s: float | None, pulses: bool = False) -> Steps:
        """Returns the `levels` as a step function of time."""
        times_s = np.array([reading.time_s for reading in self.readings], dtype=float)
        return Steps.of_samples(times_s, np.array(self.levels(window_s, pulses), dtype=float))

    def highest(self, window_s: float | None, pulses: bool = False) -> float:
        """Returns the highest quadratic mean over any window of this length or, without one, the highest level."""
        if window_s is None or not self.is_series:
            return max(self.levels(window_s, pulses))
        return sqrt(self.steps(window_s, pulses).squared().highest_mean(window_s))


@dataclass(frozen=True, eq=False)
class Evaluation:
    """Readings at one place, held against the single limits and the sums of Annex 2."""

    lines: tuple[Line, ...]
    exposure: Exposure
    """The sums of all lines, at a single place."""
    converted: tuple[Line, ...] = ()
    """What the sums hold beside `lines`: magnetic values as E or B."""

    @property
    def sums(self) -> list[float]:
        """Returns the sums of Annex 2 no. 22, in the order of `SUMS`. The limit is 1."""
        return [float(total) for total in self.exposure.sums[:, 0]]

    @cached_property
    def ratio(self) -> float:
        """Returns the largest sum, or the largest share of a single limit: no sum covers less than 1 Hz."""
        return max(*self.sums, *(line.ratio for line in self.lines))

    @property
    def compliant(self) -> bool:
        """Tells whether every sum and every single limit is kept."""
        return not exceeds(self.ratio, 1)

    @cached_property
    def line_of(self) -> Mapping[Reading, Line]:
        """Returns, by reading, the line that it belongs to."""
        return {reading: line for line in self.lines for reading in line.readings}


def evaluate(readings: Sequence[Reading], *, beside_calculated: bool = False) -> Evaluation:
    """Holds readings against Annex 2, each alone and in the sums of no. 22.

    Fields that are given in different quantities must meet in one sum. So where there are several, or calculated fields
    will be added, each magnetic value also counts as B = µ₀·H below 10 MHz, and from there as E = 376.73 Ω · H.
    """
    is_mixed = beside_calculated or len({reading.quantity for reading in readings} & {"E", "H", "B"}) > 1
    lines, converted = tuple(_lines(readings)), tuple(_lines(list(_converted(readings)))) if is_mixed else ()
    weighted: list[list[tuple[Line, float]]] = [[] for _sum in SUMS]
    for line in lines + converted:
        for members, weight in zip(weighted, weights(line.first.quantity, (line.first.frequency_hz,) * 2), strict=True):
            if weight:
                members.append((line, weight))
    terms = [_term(rule, members) for rule, members in zip(SUMS, weighted, strict=True)]
    return Evaluation(lines, Exposure(np.array(terms, dtype=float)[:, None]), converted)


def _converted(readings: Sequence[Reading]) -> Iterator[Reading]:
    """Yields the magnetic readings as E or B.

    Where the same signal is given in a quantity that counts there already, only the excess over it is yielded: near a
    source that is much.
    """
    lowest: dict[object, tuple[float, float]] = {}
    for reading in readings:
        value, pulse = lowest.get(reading.series, (np.inf, np.inf))
        lowest[reading.series] = min(value, reading.value), min(pulse, reading.pulse_value or 0)
    signals = Counter((reading.series, reading.time_s) for reading in readings)
    for reading in readings:
        target: Quantity = "E" if reading.frequency_hz >= PLANE_WAVE_FROM_HZ else "B"
        if reading.quantity not in ("H", "B") or reading.quantity == target:
            continue
        # Of several signals it is not known which the other quantity belongs to.
        is_alone = signals[reading.series, reading.time_s] == 1
        given = [
            [level * _PER_A_PER_M[target] / _PER_A_PER_M[other] for level in levels]
            for other in {target, "B"} - {reading.quantity}
            if is_alone and (levels := lowest.get((reading.frequency_hz, other, reading.source)))
        ]
        factor = _PER_A_PER_M[target] / _PER_A_PER_M[reading.quantity]
        power = 2 if reading.frequency_hz >= SQUARES_FROM_HZ else 1
        value = _beyond(reading.value * factor, [one[0] for one in given], power)
        excess = reading.pulse_value and _beyond(reading.pulse_value * factor, [one[1] for one in given], power)
        if value or excess:
            yield reading.model_copy(update={"quantity": target, "value": value, "pulse_value": excess})


def _beyond(value: float, given: Sequence[float], power: int) -> float:
    return float(max(value**power - max(given, default=0) ** power, 0) ** (1 / power))


def _lines(readings: Sequence[Reading]) -> Iterator[Line]:
    grouped: dict[object, list[Reading]] = defaultdict(list)
    seen: dict[object, int] = defaultdict(int)
    for index, reading in enumerate(readings):
        if reading.time_s is None:
            grouped[index].append(reading)
        else:
            # A second sample at the same time is another signal on that frequency, and adds to the first.
            seen[reading.series, reading.time_s] += 1
            grouped[reading.series, seen[reading.series, reading.time_s]].append(reading)
    for members in grouped.values():
        limit = None
        with suppress(NoLimitError):
            limit = single_limit(members[0].quantity, members[0].frequency_hz)
        yield Line(members, limit)


def _term(rule: Sum, members: Sequence[tuple[Line, float]]) -> float:
    """Returns one sum before its root is taken.

    Series are summed moment by moment. Outside its own time, each counts with its highest value.
    """
    power, window_s, pulses = 2 if rule.of_squares else 1, rule.averaging_s, rule.of_pulses
    steady = sum((line.highest(window_s, pulses) * weight) ** power for line, weight in members if not line.is_series)
    series = [(line, line.steps(window_s, pulses), weight) for line, weight in members if line.is_series]
    if not series:
        return steady
    edges_s = np.unique(np.concatenate([steps.edges_s for _line, steps, _weight in series]))
    total = np.zeros(len(edges_s) - 1)
    for line, steps, weight in series:
        total += (steps.on(edges_s, line.highest(window_s, pulses)) * weight) ** power
    return steady + Steps(edges_s, total).highest_mean(window_s)
