"""Findings about antennas that differ from the project's copy of their type."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from nisv_desktop.assessment.antennas.cautious_readings import changing_antennas
from nisv_desktop.assessment.antennas.pattern_checks import about
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Words
from nisv_desktop.model.antenna_type import AntennaType
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import SHEET_DATA, annex_1
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.kinds.mobile import lowest_correction_factor
from nisv_desktop.support.translation import N_

Span = tuple[float, float]

TILT_OUTSIDE_TYPE = FindingType(
    "tilt_outside_type",
    Severity.WARNING,
    SHEET_DATA,
    N_("Antenna {ids}: the {tilt} goes beyond the {lowest:g}° to {highest:g}° that the type “{name}” can be set to."),
    facts=(N_("The manufacturer confirms that the antenna can be set to this tilt."),),
    on_sheet=True,
)
UNLIKE_TYPE = FindingType(
    "antenna_unlike_type",
    Severity.WARNING,
    SHEET_DATA,
    N_("Antenna {ids} differs from its type “{name}” in: {fields}."),
    facts=(N_("The manufacturer confirms the antenna's data as they are entered."),),
    on_sheet=True,
)
FACTOR_BEYOND_TYPE = FindingType(
    "correction_factor_beyond_type",
    Severity.ERROR,
    annex_1(63, 3),
    N_("Antenna {ids}: the type “{name}” allows no K_AA below {lowest:.2f} in this band."),
    remedy=N_("Correct K_AA, or the sub-arrays of the type."),
)
_TILTS = {"electrical_tilt_deg": N_("electrical tilt"), "mechanical_tilt_deg": N_("mechanical tilt")}
_FIELDS = {
    "band_mhz": N_("frequency band"),
    "length_m": N_("length of the panel"),
    "adaptive": N_("adaptive operation"),
    "sub_arrays": N_("number of sub-arrays"),
}


def type_findings(antennas: Sequence[Antenna], project: Project) -> Iterator[Finding]:
    """Checks the transmitting antennas against their types, where the project holds those."""
    for type_ in project.antenna_types:
        own = [antenna for antenna in antennas if antenna.erp_w > 0 and type_.is_named(antenna.antenna_type)]
        yield from _tilts(type_, own)
        yield from _differences(type_, own)
        yield from _correction_factors(type_, own)


def _tilts(type_: AntennaType, antennas: Sequence[Antenna]) -> Iterator[Finding]:
    beyond: dict[tuple[str, Span], list[Antenna]] = {}
    for antenna in antennas:
        band = type_.band_for(antenna.band_mhz)
        electrical = band.electrical_tilt_deg if band else None
        for key, limits in zip(_TILTS, (electrical, type_.mechanical_tilt_deg), strict=True):
            lowest, highest = getattr(antenna, key)
            if limits and (lowest < limits[0] or highest > limits[1]):
                beyond.setdefault((key, limits), []).append(antenna)
    for (key, limits), own in beyond.items():
        basis = type_.id, limits, [(antenna.id, getattr(antenna, key)) for antenna in own]
        reading = changing_antennas(own, partial(_reaching, key, limits))
        doubt = TILT_OUTSIDE_TYPE.doubt(
            about(own, key),
            basis,
            reading,
            tilt=Words((_TILTS[key],)),
            lowest=limits[0],
            highest=limits[1],
            name=type_.id,
        )
        # A range that merely overhangs the limits is calculated for more than the antenna can do.
        is_calculated = all(_reaching(key, limits, antenna) == antenna for antenna in own)
        yield replace(doubt, reading=None) if is_calculated else doubt


def _reaching(key: str, limits: Span, antenna: Antenna) -> Antenna:
    """Returns the antenna with its tilt range widened up to the nearest setting that its type has."""
    lowest, highest = getattr(antenna, key)
    return antenna.replace(**{key: (min(lowest, limits[1]), max(highest, limits[0]))})


def _differences(type_: AntennaType, antennas: Sequence[Antenna]) -> Iterator[Finding]:
    by_keys: dict[tuple[str, ...], list[Antenna]] = {}
    for antenna in antennas:
        if keys := _differing_keys(type_, antenna):
            by_keys.setdefault(keys, []).append(antenna)
    for keys, own in by_keys.items():
        basis = type_.id, type_.length_m, [(antenna.id, *(getattr(antenna, key) for key in keys)) for antenna in own]
        reading = changing_antennas(own, lambda antenna: antenna.replace(length_m=type_.length_m))
        fields = Words(tuple(_FIELDS[key] for key in keys))
        doubt = UNLIKE_TYPE.doubt(about(own, keys[0]), basis, reading, name=type_.id, fields=fields)
        yield doubt if "length_m" in keys else replace(doubt, reading=None)


def _differing_keys(type_: AntennaType, antenna: Antenna) -> tuple[str, ...]:
    band = type_.band_for(antenna.band_mhz)
    differs = {
        "band_mhz": band is None,
        "length_m": exceeds(type_.length_m, antenna.length_m),
        "adaptive": band and antenna.adaptive and not band.adaptive,
        "sub_arrays": band and band.sub_arrays is not None and (antenna.sub_arrays or 0) > band.sub_arrays,
    }
    return tuple(key for key in _FIELDS if differs[key])


def _correction_factors(type_: AntennaType, antennas: Sequence[Antenna]) -> Iterator[Finding]:
    for antenna in antennas:
        band = type_.band_for(antenna.band_mhz)
        if band is None or (band.adaptive and band.sub_arrays is None):
            continue
        lowest = lowest_correction_factor(band.sub_arrays or 0) if band.adaptive else 1
        if exceeds(lowest, antenna.correction_factor):
            yield FACTOR_BEYOND_TYPE(about([antenna], "correction_factor"), name=type_.id, lowest=lowest)
