"""Findings about the patterns that antennas use."""

from collections.abc import Iterator, Mapping, Sequence

from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.fields.antennas.pattern_shape import shape_of
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import RadioAntenna
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD
from nisv_desktop.ordinance.kinds.mobile import downlink_mhz
from nisv_desktop.support.translation import N_

# Vendors measure at a few frequencies per band, uplink ones among them.
SAME_BAND_RATIO = 1.12
MAIN_LOBE_OFF_DEG = 2.5
MAIN_LOBE_ASTRAY_DEG = 30
PEAK_LOSS_DB = 0.5

NO_PATTERN = FindingType(
    "pattern_missing",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("Antenna {ids} has no pattern: its field is forecast without directional attenuation."),
)
GENERIC_PATTERN = FindingType(
    "pattern_generic",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("The pattern “{ids}” is generic, not that of a real antenna. A filed sheet needs the manufacturer's."),
)
OTHER_BAND = FindingType(
    "pattern_other_band",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "Antenna {ids}: the pattern “{pattern}” is made for {made_for} MHz and does not cover the band. "
        "A column that sums several bands needs their envelope."
    ),
)
NO_BEAM_ENVELOPE = FindingType(
    "pattern_no_envelope",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("Antenna {ids} is adaptive, but its pattern “{pattern}” is not declared as the envelope of all its beams."),
)
TILT_MISMATCH = FindingType(
    "pattern_tilt_mismatch",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("The pattern “{ids}” is said to contain a tilt of {declared:g}°, but its main lobe lies at {found:g}°."),
)
LOBE_ASTRAY = FindingType(
    "pattern_lobe_astray",
    Severity.ERROR,
    RECOMMENDED_METHOD,
    N_(
        "The main lobe of the pattern “{ids}” lies at {found:g}°, far from its tilt of {declared:g}°. "
        "If its 0° is not the horizon, it understates the field. Use another pattern, or state the tilt it contains."
    ),
)
NO_PEAK = FindingType(
    "pattern_no_peak",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("The pattern “{ids}” attenuates by {loss:.1f} dB even in its main direction, which understates the field."),
)


def pattern_findings(antennas: Sequence[Antenna], project: Project) -> Iterator[Finding]:
    """Checks that each transmitting antenna has a pattern, and that the pattern is sound and suits it."""
    users: dict[str | None, list[Antenna]] = {}
    for antenna in antennas:
        if antenna.erp_w > 0:
            users.setdefault(antenna.pattern, []).append(antenna)
    unread = [
        antenna
        for antenna in users.get(None, ())
        if not project.locations
        or any(antenna.id not in location.stated_attenuation_db for location in project.locations)
    ]
    if unread:
        yield NO_PATTERN(about(unread, "pattern"))
    for pattern in project.patterns:
        if pattern.id in users:
            yield from _shape(pattern)
            yield from _fit(pattern, users[pattern.id])


def peak_loss_db(antenna: Antenna, patterns: Mapping[str, Pattern]) -> float:
    """Returns what an antenna's pattern loses in the main direction, for which the ERP is given.

    It is 0 if that is mere rounding.
    """
    loss_db = 0 if antenna.pattern is None else shape_of(patterns[antenna.pattern]).least_loss_db
    return loss_db if loss_db > PEAK_LOSS_DB else 0


def _shape(pattern: Pattern) -> Iterator[Finding]:
    shape = shape_of(pattern)
    if pattern.generic:
        yield GENERIC_PATTERN(Subject("pattern", (pattern.id,)))
    if shape.least_loss_db > PEAK_LOSS_DB:
        yield NO_PEAK(Subject("pattern", (pattern.id,)), loss=shape.least_loss_db)
    declared, (lowest, highest) = pattern.electrical_tilt_deg, shape.main_lobe_tilt_deg
    found = min(max(declared, lowest), highest)
    subject = Subject("pattern", (pattern.id,), "electrical_tilt_deg")
    if abs(found - declared) > MAIN_LOBE_ASTRAY_DEG:
        yield LOBE_ASTRAY(subject, declared=declared, found=found)
    # An envelope of beams is left where the beams point, so its peak says nothing about a tilt setting.
    elif abs(found - declared) > MAIN_LOBE_OFF_DEG and pattern.envelope != "beams":
        yield TILT_MISMATCH(subject, declared=declared, found=found)


def _fit(pattern: Pattern, antennas: list[Antenna]) -> Iterator[Finding]:
    single = None if pattern.frequency_mhz is None else (pattern.frequency_mhz, pattern.frequency_mhz)
    valid = pattern.frequency_range_mhz or single
    if valid and (misfits := [antenna for antenna in antennas if not _covers(valid, antenna)]):
        made_for = "–".join(f"{edge:g}" for edge in dict.fromkeys(valid))
        yield OTHER_BAND(about(misfits, "pattern"), pattern=pattern.id, made_for=made_for)
    if pattern.envelope != "beams" and (adaptive := [antenna for antenna in antennas if antenna.adaptive]):
        yield NO_BEAM_ENVELOPE(about(adaptive, "pattern"), pattern=pattern.id)


def _covers(valid_mhz: tuple[float, float], antenna: Antenna) -> bool:
    """Tells whether the pattern's frequencies come near the antenna's lowest band and near its highest."""
    edge_bands = [
        (edge, edge) if isinstance(antenna, RadioAntenna) else downlink_mhz((edge, edge)) for edge in antenna.band_mhz
    ]
    return all(
        valid_mhz[0] <= highest * SAME_BAND_RATIO and valid_mhz[1] >= lowest / SAME_BAND_RATIO
        for lowest, highest in edge_bands
    )


def about(antennas: Sequence[Antenna], key: str) -> Subject:
    """Returns the subject of a finding about one key of these antennas."""
    return Subject("antenna", tuple(antenna.id for antenna in antennas), key)
