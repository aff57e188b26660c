"""The limits of Annexes 1 and 2 over frequency, for the limit explorer."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isclose, log2, log10, nan

import numpy as np

from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.ordinance.exposure_limits import FIELD_LIMITS, GHZ, HZ, KHZ, MHZ, PULSE_LIMITS, FieldQuantity, Row
from nisv_desktop.ordinance.kinds.low_frequency import INSTALLATION_LIMIT_UT, Chapter
from nisv_desktop.ordinance.kinds.mobile import DOWNLINK_MHZ, HIGH_BANDS_FROM_MHZ, LOW_BANDS_UP_TO_MHZ, BandClass
from nisv_desktop.ordinance.kinds.radio import BROADCAST_RULES, MEDIUM_WAVE_UP_TO_MHZ, RADAR_RULES
from nisv_desktop.studies.lessons.chart import Curve
from nisv_desktop.support.translation import _

ZERO_DRAWN_AT_HZ = 0.1
"""A logarithmic axis has no zero. The limits are constant from 0 to 1 Hz, so nothing is lost."""
HIGHEST_HZ = FIELD_LIMITS[-1].highest * FIELD_LIMITS[-1].unit_hz
_UNITS = {HZ: "Hz", KHZ: "kHz", MHZ: "MHz", GHZ: "GHz"}


@dataclass(frozen=True)
class InstallationLimit:
    """A limit of Annex 1, with the frequencies at which its kind of installation is usual.

    The limit goes by the kind, not by these frequencies.
    """

    name: str
    value: float
    clause: Clause
    lowest_hz: float
    highest_hz: float


def installation_limits(quantity: FieldQuantity) -> Iterator[InstallationLimit]:
    """Yields the limits that Annex 1 sets for a quantity, named in the current language."""
    if quantity == "B":
        yield InstallationLimit(_("Railway"), INSTALLATION_LIMIT_UT, Chapter(5).limit, 15, 55)
        for number, name in enumerate((_("Power line"), _("Transformer station"), _("Substation")), start=1):
            yield InstallationLimit(name, INSTALLATION_LIMIT_UT, Chapter(number).limit, 15, 55)
    if quantity == "E":
        first, last = min(DOWNLINK_MHZ), max(DOWNLINK_MHZ.values())[1]
        kinds = (
            (_("Long and medium wave"), BROADCAST_RULES.long_and_medium_wave, 0.03, MEDIUM_WAVE_UP_TO_MHZ),
            (_("Broadcast"), BROADCAST_RULES.limit, MEDIUM_WAVE_UP_TO_MHZ, first),
            (_("Radar"), RADAR_RULES.limit, 1000, 40_000),
        )
        for name, limit, low, high in kinds:
            assert limit is not None
            yield InstallationLimit(name, limit.v_per_m, limit.clause, low * MHZ, high * MHZ)
        for name, bands, low, high in (
            (_("Mobile, low bands"), BandClass.LOW, first, LOW_BANDS_UP_TO_MHZ),
            (_("Mobile, mixed bands"), BandClass.OTHER, first, last),
            (_("Mobile, high bands"), BandClass.HIGH, HIGH_BANDS_FROM_MHZ, last),
        ):
            yield InstallationLimit(name, bands.limit_v_per_m, bands.limit_clause, low * MHZ, high * MHZ)


def decades(frequency_hz: float) -> float:
    """Returns a frequency's position on the logarithmic axis."""
    return log10(max(frequency_hz, ZERO_DRAWN_AT_HZ))


def limit_curves(quantity: FieldQuantity) -> tuple[Curve, ...]:
    """Returns the limits as curves over `decades`. A table row is a power of f, so its two ends suffice."""

    def ends(table: tuple[Row, ...]) -> list[tuple[float, float]]:
        return [(decades(f * r.unit_hz), _value(r, quantity, f)) for r in table for f in (r.lowest, r.highest)]

    fields, pulses = np.array(ends(FIELD_LIMITS)).T, np.array(ends(PULSE_LIMITS)).T
    beside = (
        Curve(
            _("Installation limits"),
            np.array([decades(limit.lowest_hz), decades(limit.highest_hz)]),
            np.full(2, limit.value),
            "limit",
        )
        for limit in installation_limits(quantity)
    )
    pulse_limit = Curve(_("Limit for pulses"), pulses[0], pulses[1], "other")
    return Curve(_("Exposure limit"), fields[0], fields[1]), pulse_limit, *beside


def limit_captions(quantity: FieldQuantity) -> tuple[tuple[float, float, str], ...]:
    """Returns captions with the installation limits' values. Those too close to be told apart share one."""
    crowds: dict[int, list[InstallationLimit]] = {}
    for limit in installation_limits(quantity):
        crowds.setdefault(round(decades(limit.lowest_hz)), []).append(limit)
    captions = []
    for crowd in crowds.values():
        values = sorted({limit.value for limit in crowd})
        low_hz, high_hz = min(limit.lowest_hz for limit in crowd), max(limit.highest_hz for limit in crowd)
        middle = (decades(low_hz) + decades(high_hz)) / 2
        captions.append((middle, values[-1], " / ".join(f"{value:g}" for value in values)))
    return tuple(captions)


def formula(quantity: FieldQuantity, frequency_hz: float) -> str:
    """Returns the formula of Annex 2 that decides at a frequency, such as "E = 1.375·√f", with its range.

    It is read off the table's own function, so that the two cannot differ.
    """
    rows = (row for row in FIELD_LIMITS if row.covers(frequency_hz) and getattr(row, quantity) is not None)
    row = min(rows, key=lambda row: _value(row, quantity, frequency_hz / row.unit_hz))
    factor = _value(row, quantity, 1)
    power = log2(_value(row, quantity, 2) / factor)
    terms = {0: "", 0.5: "·√f", -0.5: " / √f", -1: " / f", -2: " / f²"}
    term = next(text for exponent, text in terms.items() if isclose(exponent, power, abs_tol=1e-9))
    return f"{quantity} = {factor:g}{term}, f = {row.lowest:g} … {row.highest:g} {_UNITS[row.unit_hz]}"


def _value(row: Row, quantity: FieldQuantity, f: float) -> float:
    entry = getattr(row, quantity)
    return float(nan if entry is None else entry(f) if callable(entry) else entry)
