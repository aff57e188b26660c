"""Findings about a railway."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.conductors.single_conductors import NO_HIGHEST_CURRENT
from nisv_desktop.assessment.core.figures import over_limit
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.kinds.railway.doubts import railway_doubts
from nisv_desktop.assessment.kinds.railway.route import bends_deg, rail_levels_m
from nisv_desktop.assessment.kinds.railway.states import MOST_REVERSED, LaidRailway
from nisv_desktop.model.kinds.railway import Feeder, Railway, Track
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import EXPOSURE_EVERYWHERE, SHEET_DATA, SHEET_PLACES, annex_1, article
from nisv_desktop.ordinance.exposure_limits import field_limit
from nisv_desktop.support.translation import N_

SHARP_BEND_DEG = 30
LEAST_SOIL_PERCENT = 10
_ERROR, _WARNING = Severity.ERROR, Severity.WARNING

NOT_LAID = FindingType(
    "railway_not_laid", _ERROR, SHEET_DATA, N_("Railway {ids} needs a route of two points, and an electrified track.")
)
LEVEL_UNKNOWN = FindingType(
    "rail_level_unknown",
    _ERROR,
    SHEET_DATA,
    N_("Railway {ids}: the terrain does not reach point {points}."),
    remedy=N_("Enter the level of the rails there."),
)
NO_MEAN_CURRENT = FindingType(
    "mean_current_missing",
    _ERROR,
    annex_1(53),
    N_("Railway {ids}: the mean current over 24 hours is missing for: {parts}."),
)
SHARP_BEND = FindingType(
    "sharp_bend",
    _WARNING,
    SHEET_DATA,
    N_("Railway {ids} bends sharply at point {points}."),
    remedy=N_("Give the curve more points."),
    on_sheet=True,
)
LITTLE_IN_SOIL = FindingType(
    "little_current_in_soil",
    _WARNING,
    annex_1(53),
    N_("Railway {ids}: the typed shares leave only {percent:g} % to the soil. That lowers the field at a distance."),
    on_sheet=True,
)
NOT_ALL_DIRECTIONS = FindingType(
    "directions_not_all_tried",
    _WARNING,
    article(14, 4),
    N_("Railway {ids}: for the exposure limit, the {count} weakest currents are not reversed."),
    on_sheet=True,
)
JOINED = FindingType(
    "railways_joined",
    Severity.ADVICE,
    annex_1(52, 1),
    N_("The tracks of railways {ids} run side by side, so they count as one installation."),
)
BEYOND_ROUTE = FindingType(
    "place_beyond_route",
    _WARNING,
    SHEET_PLACES,
    N_("Railway {ids} is only assumed to run straight and level beside these places: {places}."),
    remedy=N_("Extend its route."),
    on_sheet=True,
)
DEPENDS_ON_TIMING = FindingType(
    "limit_depends_on_timing",
    _WARNING,
    annex_1(54),
    N_(
        "If the tracks and feeders of railway {installation} carry their currents at different times, "
        "the mean exceeds the limit at: {names}."
    ),
    facts=(N_("The contact lines are connected in parallel, so they carry their currents at the same time."),),
    about_installation_limit=True,
    on_sheet=True,
)
STATIC_FIELD_EXCEEDED = FindingType(
    "static_field_exceeded",
    _ERROR,
    EXPOSURE_EVERYWHERE,
    N_("Place {ids}: the direct current of railway {installation} exceeds the exposure limit."),
    breaks_limit=True,
)
NO_RETURN_CONDUCTOR = FindingType(
    "return_conductor_missing",
    _WARNING,
    annex_1(55, 2, "a"),
    N_("Railway {ids} exceeds the limit and has no return conductor, which nos. 55 to 57 then ask for."),
    on_sheet=True,
)


def installation_findings(railways: Sequence[Railway], project: Project) -> Iterator[Finding]:
    """Checks what was entered for railways that count as one: their currents, routes, levels and return shares."""
    whole = Subject("installation", tuple(railway.id for railway in railways))
    if len(railways) > 1:
        yield JOINED(whole)
    if (untried := sum(len(railway.supplies) for railway in railways if railway.is_laid) - 1 - MOST_REVERSED) > 0:
        yield NOT_ALL_DIRECTIONS(replace(whole, key="tracks"), count=untried)
    for railway in railways:
        yield from _railway_findings(railway, project)
        yield from railway_doubts(railway)


def _railway_findings(railway: Railway, project: Project) -> Iterator[Finding]:
    def about(key: str) -> Subject:
        return Subject("installation", (railway.id,), key)

    def cell(part: Track | Feeder, column: str) -> Subject:
        return about(f"{'tracks' if isinstance(part, Track) else 'feeders'}/{part.id}/{column}")

    if idle := [supply for supply in railway.supplies if not supply.mean_current_a]:
        yield NO_MEAN_CURRENT(cell(idle[0], "mean_current_a"), parts=", ".join(part.id for part in idle))
    if unknown := [supply for supply in railway.supplies if supply.max_current_a is None]:
        yield NO_HIGHEST_CURRENT(cell(unknown[0], "max_current_a"), conductors=", ".join(part.id for part in unknown))
    if not railway.is_laid:
        if railway.parts:
            yield NOT_LAID(about("route" if len(railway.route) < 2 else "tracks"))
        return
    levels_m = rail_levels_m(railway, project.terrain)
    if ids := [point.id for point, level_m in zip(railway.route, levels_m, strict=True) if np.isnan(level_m)]:
        yield LEVEL_UNKNOWN(about(f"route/{ids[0]}/z_m"), points=", ".join(ids))
    bends = zip(railway.route[1:-1], bends_deg(railway), strict=True)
    if ids := [point.id for point, bend_deg in bends if bend_deg > SHARP_BEND_DEG]:
        yield SHARP_BEND(about(f"route/{ids[0]}"), points=", ".join(ids))
    soil_percent = round(100 - sum(railway.typed_percent), 6)
    if railway.return_shares == "typed" and railway.frequency_hz and soil_percent < LEAST_SOIL_PERCENT:
        yield LITTLE_IN_SOIL(about("return_shares"), percent=soil_percent)


def trackside_findings(figures: LowFrequencyFigures, laid: LaidRailway, reach_m: float) -> Iterator[Finding]:
    """Checks the return conductor and the static field, and how the places within `reach_m` lie."""
    railway, points_m = laid.railway, figures.points_m

    def at(location: Location) -> Subject:
        return Subject("location", (location.id,), installation=railway.id)

    if figures.omen_over_limit.any() and not railway.return_conductors:
        yield NO_RETURN_CONDUCTOR(Subject("installation", (railway.id,), "return_conductors"))
    if not railway.frequency_hz:
        # No sum of Annex 2 no. 22 covers 0 Hz.
        static_ut = figures.emission.highest.by_frequency(points_m)[:, 0].max(axis=0)
        for location in compress(figures.locations, over_limit(static_ut, field_limit("B", 0))):
            yield STATIC_FIELD_EXCEEDED(at(location))
    if beyond := [location.id for location in compress(figures.locations, laid.route.beyond(points_m, reach_m))]:
        yield BEYOND_ROUTE(Subject("installation", (railway.id,), "route"), places=", ".join(beyond))
