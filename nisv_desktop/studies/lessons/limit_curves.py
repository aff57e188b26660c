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
    """Annex 1 goes by kind of installation. The frequencies are only those at which the kind is usual."""

    name: str
    value: float
    clause: Clause
    lowest_hz: float
    highest_hz: float


def installation_limits(quantity: FieldQuantity) -> Iterator[InstallationLimit]:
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
    return log10(max(frequency_hz, ZERO_DRAWN_AT_HZ))


def limit_curves(quantity: FieldQuantity) -> tuple[Curve, ...]:
    """Over `decades`. Each row is a power of f, so it is straight between its ends."""

    def ends(table: tuple[Row, ...]) -> list[tuple[float, float]]:
        return [(decades(f * r.unit_hz), _value(r, quantity, f)) for r in table for f in (r.lowest, r.highest)]

    fields, pulses = np.array(ends(FIELD_LIMITS)).T, np.array(ends(PULSE_LIMITS)).T
    beside = (
        Curve(
            _("Installation limits"),
            np.array([decades(each.lowest_hz), decades(each.highest_hz)]),
            np.full(2, each.value),
            "limit",
        )
        for each in installation_limits(quantity)
    )
    return (
        Curve(_("Exposure limit"), fields[0], fields[1]),
        Curve(_("Limit for pulses"), pulses[0], pulses[1], "other"),
        *beside,
    )


def limit_captions(quantity: FieldQuantity) -> tuple[tuple[float, float, str], ...]:
    """The installation limits' values. Those that lie too close to be told apart share a caption."""
    crowds: dict[int, list[InstallationLimit]] = {}
    for each in installation_limits(quantity):
        crowds.setdefault(round(decades(each.lowest_hz)), []).append(each)
    captions = []
    for crowd in crowds.values():
        values = sorted({each.value for each in crowd})
        middle = (decades(min(each.lowest_hz for each in crowd)) + decades(max(each.highest_hz for each in crowd))) / 2
        captions.append((middle, values[-1], " / ".join(f"{value:g}" for value in values)))
    return tuple(captions)


def formula(quantity: FieldQuantity, frequency_hz: float) -> str:
    """That of the row which decides, read off the table's own function so that the two cannot differ."""
    rows = (row for row in FIELD_LIMITS if row.covers(frequency_hz) and getattr(row, quantity) is not None)
    row = min(rows, key=lambda each: _value(each, quantity, frequency_hz / each.unit_hz))
    factor = _value(row, quantity, 1)
    power = log2(_value(row, quantity, 2) / factor)
    terms = {0: "", 0.5: "·√f", -0.5: " / √f", -1: " / f", -2: " / f²"}
    term = next(text for each, text in terms.items() if isclose(each, power, abs_tol=1e-9))
    return f"{quantity} = {factor:g}{term}, f = {row.lowest:g} … {row.highest:g} {_UNITS[row.unit_hz]}"


def _value(row: Row, quantity: FieldQuantity, f: float) -> float:
    entry = getattr(row, quantity)
    return float(nan if entry is None else entry(f) if callable(entry) else entry)
