"""Findings about the patterns that antennas use."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from nisv_desktop.assessment.antennas.cautious_readings import (
    changing_antennas,
    changing_patterns,
    is_better_than,
    no_better_than,
    rescaled,
    steered,
    tilted_also,
)
from nisv_desktop.assessment.core.findings import Finding, FindingType, Reading, Severity, Subject
from nisv_desktop.fields.antennas.generic_patterns import (
    GENERIC_DIPOLE,
    GENERIC_HIGH,
    GENERIC_LOW,
    GENERIC_OMNI,
    GENERIC_RADAR,
    GenericAntenna,
)
from nisv_desktop.fields.antennas.pattern_shape import shape_of
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import RadarAntenna, RadioAntenna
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
_LOW_BANDS_TO_MHZ = 1000

NO_PATTERN = FindingType(
    "pattern_missing",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("Antenna {ids} has no pattern: its field is forecast without directional attenuation."),
    on_sheet=True,
)
GENERIC_PATTERN = FindingType(
    "pattern_generic",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("The pattern “{ids}” is generic, not that of a real antenna."),
    remedy=N_("A filed sheet needs the manufacturer's."),
    on_sheet=True,
)
BETTER_THAN_PLAIN = FindingType(
    "pattern_better_than_plain",
    Severity.ADVICE,
    RECOMMENDED_METHOD,
    N_(
        "Antenna {ids}: the generic pattern “{pattern}” promises more attenuation than a plain antenna of this kind "
        "has. The antenna may radiate like “{plain}”."
    ),
    facts=(N_("By the manufacturer's data, the antenna attenuates at least as much as this pattern."),),
)
OTHER_BAND = FindingType(
    "pattern_other_band",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "Antenna {ids}: the pattern “{pattern}” is made for {made_for} MHz and does not cover the band. "
        "In the band, its lobes may be wider or lie elsewhere."
    ),
    facts=(N_("The pattern is the envelope of all bands that the antenna uses."),),
    on_sheet=True,
)
NO_BEAM_ENVELOPE = FindingType(
    "pattern_no_envelope",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "Antenna {ids} is adaptive, but its pattern “{pattern}” is not declared as the envelope of all its beams. "
        "They may swing by 60° to the side and 15° up or down."
    ),
    facts=(N_("The pattern is the manufacturer's envelope of all beams."),),
    on_sheet=True,
)
TILT_MISMATCH = FindingType(
    "pattern_tilt_mismatch",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "The pattern “{ids}” is said to contain a tilt of {declared:g}°, but its main lobe lies at {found:g}°. "
        "The stated tilt may be wrong."
    ),
    facts=(N_("The manufacturer confirms the tilt that the pattern is said to contain."),),
    on_sheet=True,
)
TILT_LEFT_OUT = FindingType(
    "tilt_left_out",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "Antenna {ids} has no electrical tilt, so the {tilt:g}° that its pattern “{pattern}” contains are taken out. "
        "The antenna may be built with that tilt."
    ),
    facts=(N_("The electrical tilt is set to 0°, and stays so."),),
    on_sheet=True,
)
LOBE_ASTRAY = FindingType(
    "pattern_lobe_astray",
    Severity.ERROR,
    RECOMMENDED_METHOD,
    N_(
        "The main lobe of the pattern “{ids}” lies at {found:g}°, far from its tilt of {declared:g}°. If its 0° is "
        "not the horizon, it understates the field."
    ),
    remedy=N_("Use another pattern, or state the tilt it contains."),
)
NO_PEAK = FindingType(
    "pattern_no_peak",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("The pattern “{ids}” attenuates by {loss:.1f} dB even in its main direction, which understates the field."),
    on_sheet=True,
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
        if own := users.get(pattern.id):
            yield from _shape(pattern, own)
            yield from _tilt(pattern, own, project)
            yield from _band(pattern, own)
            yield from _plainness(pattern, own)


def peak_loss_db(antenna: Antenna, patterns: Mapping[str, Pattern]) -> float:
    """Returns what an antenna's pattern loses in the main direction, for which the ERP is given.

    It is 0 if that is mere rounding.
    """
    loss_db = 0 if antenna.pattern is None else shape_of(patterns[antenna.pattern]).least_loss_db
    return loss_db if loss_db > PEAK_LOSS_DB else 0


def _shape(pattern: Pattern, antennas: list[Antenna]) -> Iterator[Finding]:
    if (loss_db := shape_of(pattern).least_loss_db) > PEAK_LOSS_DB:
        yield NO_PEAK(Subject("pattern", (pattern.id,)), loss=loss_db)
    if pattern.envelope != "beams" and (adaptive := [antenna for antenna in antennas if antenna.adaptive]):
        yield _doubt(NO_BEAM_ENVELOPE, adaptive, pattern, changing_patterns(adaptive, steered))


def _tilt(pattern: Pattern, antennas: list[Antenna], project: Project) -> Iterator[Finding]:
    declared, (lowest, highest) = pattern.electrical_tilt_deg, shape_of(pattern).main_lobe_tilt_deg
    found = min(max(declared, lowest), highest)
    subject = Subject("pattern", (pattern.id,), "electrical_tilt_deg")
    if abs(found - declared) > MAIN_LOBE_ASTRAY_DEG:
        yield LOBE_ASTRAY(subject, declared=declared, found=found)
    # An envelope of beams is left where the beams point, so its peak says nothing about a tilt setting.
    elif abs(found - declared) > MAIN_LOBE_OFF_DEG and pattern.envelope != "beams":
        # All installations share this finding, so it is read for the pattern's users in all of them.
        users = [antenna for antenna in project.antennas if antenna.pattern == pattern.id]
        reading = changing_antennas(users, partial(tilted_also, declared - found))
        yield TILT_MISMATCH.doubt(subject, (pattern.id, declared, found), reading, declared=declared, found=found)
    if declared and (level := [antenna for antenna in antennas if not any(antenna.electrical_tilt_deg)]):
        as_built = changing_antennas(level, partial(tilted_also, declared))
        yield _doubt(TILT_LEFT_OUT, level, pattern, as_built, "electrical_tilt_deg", tilt=declared)


def _band(pattern: Pattern, antennas: list[Antenna]) -> Iterator[Finding]:
    single = None if pattern.frequency_mhz is None else (pattern.frequency_mhz, pattern.frequency_mhz)
    valid = pattern.frequency_range_mhz or single
    if valid and (misfits := [antenna for antenna in antennas if not _covers(valid, antenna)]):
        edges_mhz = [edge for antenna in misfits for edge in antenna.band_mhz]
        ratios = min(min(edges_mhz) / valid[0], 1), max(max(edges_mhz) / valid[1], 1)
        made_for = "–".join(f"{edge:g}" for edge in dict.fromkeys(valid))
        reading = changing_patterns(misfits, partial(rescaled, ratios))
        doubt = _doubt(OTHER_BAND, misfits, pattern, reading, made_for=made_for)
        # An envelope from within the column's bands is the owner's statement that it stands for them.
        is_own = pattern.envelope and all(_lies_within(valid, antenna) for antenna in misfits)
        yield replace(doubt, reading=None) if is_own else doubt


def _lies_within(valid_mhz: tuple[float, float], antenna: Antenna) -> bool:
    return valid_mhz[0] <= antenna.band_mhz[1] and valid_mhz[1] >= antenna.band_mhz[0]


def _plainness(pattern: Pattern, antennas: list[Antenna]) -> Iterator[Finding]:
    if not pattern.generic:
        return
    yield GENERIC_PATTERN(Subject("pattern", (pattern.id,)))
    by_plain: dict[GenericAntenna, list[Antenna]] = {}
    is_round = shape_of(pattern).omnidirectional
    for antenna in antennas:
        by_plain.setdefault(_plain_antenna(antenna, is_round), []).append(antenna)
    for plain, users in by_plain.items():
        if is_better_than(plain, pattern):
            reading = changing_patterns(users, partial(no_better_than, plain))
            yield _doubt(BETTER_THAN_PLAIN, users, pattern, reading, plain=plain.id)


def _plain_antenna(antenna: Antenna, is_omnidirectional: bool) -> GenericAntenna:
    """Returns the simplest antenna that is usual for this service and band."""
    if isinstance(antenna, RadioAntenna):
        return GENERIC_RADAR if isinstance(antenna, RadarAntenna) else GENERIC_DIPOLE
    if is_omnidirectional:
        return GENERIC_OMNI
    return GENERIC_LOW if antenna.band_mhz[0] <= _LOW_BANDS_TO_MHZ else GENERIC_HIGH


def _doubt(
    type_: FindingType,
    antennas: Sequence[Antenna],
    pattern: Pattern,
    reading: Reading,
    key: str = "pattern",
    **parameters: Any,
) -> Finding:
    """Returns a doubt whether a pattern suits these antennas. Its fact outlasts a change of power or position."""
    makes = [(antenna.id, antenna.antenna_type, antenna.band_mhz) for antenna in antennas]
    basis = pattern.id, pattern.electrical_tilt_deg, pattern.sources, makes
    return type_.doubt(about(antennas, key), basis, reading, pattern=pattern.id, **parameters)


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
