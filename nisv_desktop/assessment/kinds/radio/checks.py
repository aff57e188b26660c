"""Findings that only broadcast and radar have: scope, what was entered for a radar, and the near field."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import ceil, inf

import numpy as np

from nisv_desktop.assessment.antennas.forecast import Forecast
from nisv_desktop.assessment.antennas.installation_checks import member_findings
from nisv_desktop.assessment.antennas.pattern_checks import about
from nisv_desktop.assessment.core.findings import PLACE_KIND_NAMES, Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.kinds.radio.figures import RadioFigures
from nisv_desktop.assessment.kinds.radio.grouping import with_cap
from nisv_desktop.fields.antennas.near_field import reactive_within_m
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import USUAL_CAP_DB, RadarAntenna
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD, SHEET_DATA, annex_1, article
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.ordinance.exposure_limits import MHZ, averaging_minutes
from nisv_desktop.ordinance.kinds import radio
from nisv_desktop.support.translation import N_

SMALL_POWER = FindingType(
    "out_of_scope_power",
    Severity.WARNING,
    annex_1(71, 1),
    N_("Installation {ids} has an ERP of only {erp:g} W. No installation limit applies, but the exposure limits do."),
    on_sheet=True,
)
SHORT_USE = FindingType(
    "out_of_scope_hours",
    Severity.WARNING,
    annex_1(71, 1),
    N_(
        "Installation {ids} is said to transmit for only {hours:g} hours a year. "
        "No installation limit applies, but the exposure limits do."
    ),
    on_sheet=True,
)
MIXED_WAVES = FindingType(
    "mixed_wavebands",
    Severity.WARNING,
    annex_1(74),
    N_("Installation {ids} transmits both up to and above 1.7 MHz. Its whole field is held against the lower limit."),
    on_sheet=True,
)
HIGH_CAP = FindingType(
    "directional_cap_raised",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("Installation {ids}: directional attenuation counts up to {cap:g} dB, more than the cautious 15 dB."),
    facts=(N_("The patterns hold for the antennas as built, with their mast and surroundings."),),
    on_sheet=True,
)
NO_PULSE_DATA = FindingType(
    "pulse_data_missing",
    Severity.WARNING,
    SHEET_DATA,
    N_("Antenna {ids}: pulse width or pulse rate is missing, so it counts as transmitting without pause."),
    on_sheet=True,
)
NO_SCAN = FindingType(
    "scan_sector_missing",
    Severity.WARNING,
    SHEET_DATA,
    N_("Antenna {ids}: no scan sector is given, so the beam counts as resting on every place."),
    on_sheet=True,
)
TURNING_TILT = FindingType(
    "scan_with_mechanical_tilt",
    Severity.ADVICE,
    RECOMMENDED_METHOD,
    N_(
        "Antenna {ids}: a mechanical tilt counts at its worst throughout the scan. "
        "Enter a beam elevation that is the same in all directions as electrical tilt."
    ),
)
SLOW_SCAN = FindingType(
    "scan_too_slow_to_average",
    Severity.ERROR,
    article(14, 5),
    N_(
        "{kind} {ids}: whole scans do not fill the averaging time of the exposure limit evenly. "
        "In the worst such time, the field can reach {percent} % of that limit."
    ),
)
REACTIVE_FIELD = FindingType(
    "reactive_near_field",
    Severity.ERROR,
    RECOMMENDED_METHOD,
    N_(
        "{kind} {ids} lies within {radius:.1f} m (λ/2π) of antenna {antennas}, where the far-field formula "
        "understates the field. It needs a near-field calculation or a measurement."
    ),
)


def installation_findings(figures: RadioFigures) -> Iterator[Finding]:
    """Checks the scope of a broadcast or radar installation, and what was entered for its antennas."""
    members, whole, rules = figures.joined.members, Subject("installation", figures.joined.ids), figures.rules
    antennas = [antenna for antenna in figures.antennas if antenna.erp_w > 0]
    if USUAL_CAP_DB < (cap_db := min(member.directional_cap_db for member in members)) < inf:
        basis = cap_db, sorted({antenna.pattern or "" for antenna in antennas})
        subject, reading = (
            Subject("installation", whole.ids, "directional_cap_db"),
            partial(with_cap, whole.ids, USUAL_CAP_DB),
        )
        yield HIGH_CAP.doubt(subject, basis, reading, cap=cap_db)
    yield from member_findings(figures.joined, rules.extent)
    if antennas and not radio.has_power(antennas):
        yield SMALL_POWER(whole, rules.scope, erp=radio.total_erp_w(antennas))
    elif antennas and not radio.has_hours(antennas):
        yield SHORT_USE(whole, rules.scope, hours=radio.total_hours(antennas))
    elif len(set(map(radio.is_long_or_medium_wave, antennas))) > 1:
        yield MIXED_WAVES(whole)
    yield from _radar_data([antenna for antenna in antennas if isinstance(antenna, RadarAntenna)])


def _radar_data(antennas: Sequence[RadarAntenna]) -> Iterator[Finding]:
    for type_, key, concerned in (
        (NO_PULSE_DATA, "pulse_width_us", [a for a in antennas if None in (a.pulse_width_us, a.pulse_rate_hz)]),
        (NO_SCAN, "scan_sector_deg", [a for a in antennas if a.scan_sector_deg is None]),
        (
            TURNING_TILT,
            "mechanical_tilt_deg",
            [a for a in antennas if a.scan_sector_deg and any(a.mechanical_tilt_deg)],
        ),
    ):
        if concerned:
            yield type_(about(concerned, key))


def reactive_findings(forecast: Forecast, installation: str) -> Iterator[Finding]:
    """Reports the places within λ/2π of an antenna, where the far-field formula understates the field."""
    antennas = forecast.transmitters.antennas
    radii_m = np.array([reactive_within_m(antenna) * (antenna.erp_w > 0) for antenna in antennas], dtype=float)
    inside = forecast.lines.distance_m < radii_m[:, None]
    for column in np.flatnonzero(inside.any(axis=0)).tolist():
        location, rows = forecast.locations[column], np.flatnonzero(inside[:, column])
        yield REACTIVE_FIELD(
            Subject("location", (location.id,), "x_m", installation),
            kind=PLACE_KIND_NAMES[location.kind],
            antennas=", ".join(antennas[row].id for row in rows),
            radius=float(radii_m[rows].max()),
        )


def slow_scan_findings(forecast: Forecast, installation: str) -> Iterator[Finding]:
    """Reports the places that keep the exposure limit over a whole scan, but not in the worst averaging time."""
    transmitters = forecast.transmitters
    squares = np.square(forecast.fields / transmitters.exposure_limits)
    factors = np.array([_most_over_mean(antenna) for antenna in transmitters.antennas], dtype=float)
    means, worsts = np.sqrt(squares.sum(axis=0)).tolist(), np.sqrt(factors @ squares).tolist()
    for location, mean, worst in zip(forecast.locations, means, worsts, strict=True):
        if exceeds(worst, 1) and not exceeds(mean, 1):
            subject = Subject("location", (location.id,), installation=installation)
            yield SLOW_SCAN(subject, kind=PLACE_KIND_NAMES[location.kind], percent=shown(100 * worst, 100, 0))


def _most_over_mean(antenna: Antenna) -> float:
    """Returns by what factor the power in one averaging time can exceed the mean: ⌈n⌉/n for n scans in that time.

    It may catch all that a scan sends to a place, for every scan that it touches.
    """
    if not isinstance(antenna, RadarAntenna) or not antenna.scan_period_s or not antenna.scan_sector_deg:
        return 1
    scans = 60 * (averaging_minutes(antenna.band_mhz[1] * MHZ) or 0) / antenna.scan_period_s
    return ceil(scans) / scans
