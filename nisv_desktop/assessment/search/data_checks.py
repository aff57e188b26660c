"""Findings about the data that a search rests on."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from nisv_desktop.assessment.core.area_names import AreaNames
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.grounding import follows_terrain
from nisv_desktop.assessment.core.search_results import Assumption, SearchResult
from nisv_desktop.assessment.search.buildings import has_sensitive_floor, is_excluded
from nisv_desktop.assessment.search.limit_checks import about_areas, subject_of
from nisv_desktop.assessment.search.sources import Sources
from nisv_desktop.assessment.search.spaces import Surroundings
from nisv_desktop.fields.geometry.ground import ground_m
from nisv_desktop.fields.geometry.solids import roof_planes
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building, Plot
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD, SHEET_PLACES, article
from nisv_desktop.support.translation import N_

GROUND_TOLERANCE_M = 3.0
"""How far a building's ground may lie off the terrain, as its lowest floor may well be a cellar."""


def _warning(code: str, template: str, remedy: str = "") -> FindingType:
    return FindingType(code, Severity.WARNING, SHEET_PLACES, template, remedy=remedy, on_sheet=True)


EXCLUDED = FindingType(
    "building_excluded",
    Severity.WARNING,
    article(3, 3),
    N_("Not searched for OMEN: {names}. Reason: {reason}"),
    on_sheet=True,
)
USE_ASSUMED_HARMLESS = _warning(
    "assumed_not_sensitive",
    N_("Not searched for OMEN, although it is only assumed that no floor is sensitive: {names}."),
)
NO_ROOM = _warning(
    "no_room_to_search",
    N_("Not searched for OMEN, as the building line or the roof leaves no room to stand: {names}."),
)
REPAIRED = _warning(
    "outline_mended", N_("The outline crosses itself or has no area, and all that it encloses was searched: {names}.")
)
OFF_TERRAIN = _warning(
    "building_off_terrain", N_("The ground level differs from the terrain by up to {difference:.1f} m: {names}.")
)
OFF_FLAT_GROUND = _warning(
    "ground_not_flat",
    N_(
        "Without terrain, the ground is searched at the nearest known level. "
        "These stand up to {difference:.1f} m above or below reference level 0: {names}."
    ),
)
GROUND_UNKNOWN = _warning(
    "ground_unknown",
    N_(
        "The imported buildings stand at reference level 0, as there is no terrain. On a slope that understates the "
        "field."
    ),
    remedy=N_("Import the terrain, or confirm that the ground is level."),
)
BEYOND_TERRAIN = _warning(
    "plot_beyond_terrain", N_("The terrain has no data here, so the nearest known level is continued: {names}.")
)
ENDS_SHORT = _warning(
    "buildings_end_short",
    N_(
        "Installation {installation} could reach its limit up to {reach:.0f} m away, but in at least one direction "
        "the buildings and plots end after {covered:.0f} m."
    ),
    remedy=N_("Make sure that none is missing."),
)
NO_PATTERN = FindingType(
    "searched_without_pattern",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "Antenna {ids} has no pattern and is searched without directional attenuation. "
        "An attenuation that is stated for a listed place holds there only."
    ),
    on_sheet=True,
)
ANTENNA_INDOORS = FindingType(
    "antenna_inside_building",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("An antenna of installation {installation} lies below the roof, so no attenuation counts for it, in: {names}."),
    on_sheet=True,
)


def data_findings(surroundings: Surroundings) -> Iterator[Finding]:
    """Reports what the search leaves out or has to doubt in the buildings, plots and ground."""
    project = surroundings.project
    yield from _left_out(surroundings)
    yield from _ground(project)
    repaired = [area for area, faulty in zip(surroundings.areas, surroundings.repaired, strict=True) if faulty]
    yield from _about(REPAIRED, repaired, "footprint_m")


def source_findings(name: str, sources: Sources, search: SearchResult, surroundings: Surroundings) -> Iterator[Finding]:
    """Reports what weakens the search for one installation.

    That is antennas without a pattern or under a roof, and surroundings or terrain that end within its reach.
    """
    if sources.without_pattern:
        yield NO_PATTERN(Subject("antenna", sources.without_pattern, "pattern"))
    if sources.declared is None or not surroundings.areas:
        return
    beyond = (area for area in search.plots if Assumption.GROUND_EXTENDED in area.assumptions)
    yield from about_areas(BEYOND_TERRAIN, beyond, "", "ground_z_m")
    hull = shapely.GeometryCollection(surroundings.shapes).convex_hull
    centre = shapely.Point(search.centre_m)
    covered_m = hull.boundary.distance(centre) if hull.contains(centre) else 0.0
    if covered_m < search.reach_m:
        yield ENDS_SHORT(Subject("building", installation=name), reach=search.reach_m, covered=covered_m)
    footprints = np.array(surroundings.shapes[: len(search.buildings)], dtype=object)
    hosts = {
        search.buildings[index]
        for x, y, bottom in np.unique(sources.declared.field.axes_m[:3], axis=1).T.tolist()
        for index in np.flatnonzero(shapely.intersects_xy(footprints, x, y)).tolist()
        if all(a * x + b * y + c > bottom for a, b, c in roof_planes(surroundings.project.buildings[index]))
    }
    yield from about_areas(ANTENNA_INDOORS, (area for area in search.buildings if area in hosts), name)


def _left_out(surroundings: Surroundings) -> Iterator[Finding]:
    by_reason, harmless, cramped = defaultdict(list), [], []
    space = surroundings.sensitive()
    searched = set(space.part_of[space.cells.regions].tolist())
    for index, area in enumerate(surroundings.areas):
        if isinstance(area, Building) and is_excluded(area):
            by_reason[area.excluded_reason.strip()].append(area)
        elif isinstance(area, Building) and not has_sensitive_floor(area):
            harmless += [area] if area.use_assumed else []
        elif index not in searched:
            cramped.append(area)
    for reason, buildings in by_reason.items():
        yield from _about(EXCLUDED, buildings, "excluded_reason", reason=reason)
    yield from _about(USE_ASSUMED_HARMLESS, harmless, "non_sensitive_floors")
    yield from _about(NO_ROOM, cramped, "")


def _ground(project: Project) -> Iterator[Finding]:
    buildings = project.buildings
    if not buildings:
        return
    if project.terrain is None and any(building.source and follows_terrain(building) for building in buildings):
        yield GROUND_UNKNOWN(Subject("building"))
    x, y = np.array([corner for building in buildings for corner in building.footprint_m]).T
    levels = np.zeros(len(x)) if project.terrain is None else ground_m(project.terrain, x, y)
    starts = np.cumsum([0, *(len(building.footprint_m) for building in buildings[:-1])])
    stated = np.array([building.ground_m for building in buildings])
    off_m = np.nan_to_num(np.fmax(np.fmin.reduceat(levels, starts) - stated, stated - np.fmax.reduceat(levels, starts)))
    astray = [buildings[index] for index in np.argsort(-off_m).tolist() if off_m[index] > GROUND_TOLERANCE_M]
    type_ = OFF_FLAT_GROUND if project.terrain is None else OFF_TERRAIN
    yield from _about(type_, astray, "ground_z_m", difference=float(off_m.max()))


def _about(type_: FindingType, areas: Sequence[Building | Plot], key: str, **parameters: object) -> Iterator[Finding]:
    for kind in (Building, Plot):
        if named := [area for area in areas if isinstance(area, kind)]:
            yield type_(subject_of(named, key=key), None, names=AreaNames(named), **parameters)
