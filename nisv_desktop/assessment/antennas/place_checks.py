"""Findings about what was entered for a place, and about how near it is to an antenna."""

from collections.abc import Iterator

import numpy as np

from nisv_desktop.assessment.antennas.forecast import Forecast
from nisv_desktop.assessment.antennas.stated import outdated
from nisv_desktop.assessment.core.findings import PLACE_KIND_NAMES, Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.shell_claims import doubtful_claims
from nisv_desktop.fields.antennas.near_field import far_field_from_m
from nisv_desktop.fields.antennas.sightlines import TOUCHING_M
from nisv_desktop.model.location import Location
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD
from nisv_desktop.ordinance.forecast_rules import ForecastRules
from nisv_desktop.support.translation import N_

STATED_OUTDATED = FindingType(
    "stated_attenuation_outdated",
    Severity.ERROR,
    RECOMMENDED_METHOD,
    N_("{kind} {ids}: the angles towards antenna {antennas} have changed since their attenuation was stated."),
)
ON_ANTENNA = FindingType(
    "place_on_antenna",
    Severity.ERROR,
    RECOMMENDED_METHOD,
    N_("{kind} {ids} lies on antenna {antennas}. No field can be forecast there."),
)
NEAR_FIELD = FindingType(
    "near_field",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("{kind} {ids} is only {distance:.1f} m from antenna {antennas}. The far-field formula is doubtful so close."),
    on_sheet=True,
)
UNFOUNDED_ATTENUATION = FindingType(
    "attenuation_without_reason",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("OMEN {ids}: a building attenuation of {claimed:g} dB is claimed without a material or a reason that gives it."),
    on_sheet=True,
)
NO_MATERIAL = FindingType(
    "attenuation_without_material",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("OMEN {ids}: a building attenuation of {claimed:g} dB is claimed, but no material is named."),
    makes_draft=True,
    on_sheet=True,
)
ATTENUATION_OVER_CAP = FindingType(
    "attenuation_over_cap",
    Severity.ERROR,
    RECOMMENDED_METHOD,
    N_(
        "OMEN {ids}: a building attenuation of {claimed:g} dB is claimed without a reason, "
        "but the forecast rules allow at most {cap:g} dB."
    ),
)
ATTENUATION_BEYOND_RULES = FindingType(
    "attenuation_beyond_rules",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("OMEN {ids}: a building attenuation of {claimed:g} dB is claimed, more than the forecast rules' {cap:g} dB."),
    on_sheet=True,
)
ATTENUATION_AT_OKA = FindingType(
    "attenuation_at_oka",
    Severity.ADVICE,
    RECOMMENDED_METHOD,
    N_("OKA {ids}: building attenuation counts at an OMEN only, and is left out here."),
)


def place_findings(forecast: Forecast, installation: str) -> Iterator[Finding]:
    """Checks each place's stated and building attenuations, and whether it lies in an antenna's near field."""
    for location, antenna_ids in outdated(forecast):
        subject = Subject("location", (location.id,), "stated_attenuation_db", installation)
        yield STATED_OUTDATED(subject, kind=PLACE_KIND_NAMES[location.kind], antennas=", ".join(antenna_ids))
    yield from _too_close(forecast, installation)
    for location in forecast.locations:
        if location.kind == "oka" and location.is_shielded:
            yield ATTENUATION_AT_OKA(_shell_of(location))
        elif not location.building and (location.building_attenuation_db or location.shielding_by_antenna):
            yield from _claims(location, forecast.transmitters.rules)


def _too_close(forecast: Forecast, installation: str) -> Iterator[Finding]:
    antennas, distances = forecast.transmitters.antennas, forecast.lines.distance_m
    radii = [far_field_from_m(antenna, forecast.transmitters.patterns) * (antenna.erp_w > 0) for antenna in antennas]
    near = distances < np.array(radii, dtype=float)[:, None]
    for column in np.flatnonzero(near.any(axis=0)).tolist():
        location, rows = forecast.locations[column], np.flatnonzero(near[:, column])
        distance = float(distances[rows, column].min())
        yield (ON_ANTENNA if distance <= TOUCHING_M else NEAR_FIELD)(
            Subject("location", (location.id,), "z_m", installation),
            kind=PLACE_KIND_NAMES[location.kind],
            antennas=", ".join(antennas[row].id for row in rows),
            distance=distance,
        )


def _shell_of(location: Location) -> Subject:
    return Subject("location", (location.id,), "building_attenuation_db")


def _claims(location: Location, rules: ForecastRules) -> Iterator[Finding]:
    subject = _shell_of(location)
    shells = [*location.shielding_by_antenna.values()]
    if location.building_attenuation_db:
        shells.append(location.shielding)
    types = {
        "no_material": NO_MATERIAL,
        "unfounded": UNFOUNDED_ATTENUATION,
        "over_cap": ATTENUATION_OVER_CAP,
        "beyond_rules": ATTENUATION_BEYOND_RULES,
    }
    for claim, claimed in doubtful_claims(shells, rules):
        yield types[claim](subject, claimed=claimed, cap=rules.building_cap_db)
