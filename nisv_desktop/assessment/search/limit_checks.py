"""Findings about limits that the search finds broken or cannot prove, and about places that the sheet leaves out."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import shapely

from nisv_desktop.assessment.core.area_names import AreaNames, Spot, area_of
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.placing import ON_THE_OUTLINE_M
from nisv_desktop.assessment.core.results import Assessment, InstallationResult
from nisv_desktop.assessment.core.search_results import (
    FIELD_TOLERANCE,
    RATIO_TOLERANCE,
    AreaResult,
    Assumption,
    SearchResult,
    WorstPoint,
)
from nisv_desktop.assessment.search.sources import Limited
from nisv_desktop.assessment.search.spaces import UNKNOWN_HEIGHT_M, Surroundings
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building, Plot
from nisv_desktop.ordinance.clauses import EXPOSURE_EVERYWHERE, RECOMMENDED_METHOD, SHEET_PLACES, annex_1
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.support.translation import N_

OVER_LIMIT = FindingType(
    "surroundings_over_limit",
    Severity.ERROR,
    annex_1(65),
    N_("{spot}: installation {installation} causes {field} {unit}, more than the limit of {limit:.1f} {unit}."),
    breaks_limit=True,
)
_OVER_LIMIT_AS_ASSUMED = N_(
    "{spot}: installation {installation} causes {field} {unit}, more than the limit of {limit:.1f} {unit}. "
    "The building's floors or use are only assumed: verify them."
)
DECLARED_OVER_LIMIT = FindingType(
    "declared_installation_over_limit_in_surroundings",
    Severity.ERROR,
    annex_1(62, 3),
    N_(
        "The groups declared as installation {installation} together exceed the limit in: {names}. "
        "They are too far apart to be one installation: declare them separately."
    ),
)
UNDECIDED = FindingType(
    "search_undecided",
    Severity.ERROR,
    annex_1(65),
    N_("The search cannot decide whether installation {installation} keeps the limit in: {names}."),
)
ASSUMED_FLOORS = FindingType(
    "assumed_floors_could_exceed",
    Severity.ERROR,
    annex_1(65),
    N_(
        "The floors or their use are only assumed, and on another floor installation {installation} could exceed the "
        "limit, in: {names}. Verify them. A building of unknown height is searched up to {height:g} m above the ground."
    ),
)
ANTENNA_IN_SPACE = FindingType(
    "antenna_in_searched_space",
    Severity.ERROR,
    RECOMMENDED_METHOD,
    N_("{spot}: an antenna lies where people can stay, at x = {x:.1f}, y = {y:.1f}, z = {z:.1f} m."),
)
EXPOSURE_OVER_LIMIT = FindingType(
    "exposure_limit_exceeded_in_surroundings",
    Severity.ERROR,
    EXPOSURE_EVERYWHERE,
    N_(
        "{spot}: all installations together reach {percent} % of the exposure limit, "
        "at x = {x:.1f}, y = {y:.1f}, z = {z:.1f} m, outside any marked barrier."
    ),
    breaks_limit=True,
)
EXPOSURE_UNDECIDED = FindingType(
    "exposure_search_undecided",
    Severity.ERROR,
    EXPOSURE_EVERYWHERE,
    N_("{spot}: the search cannot decide whether the exposure limit is kept."),
)
UNLISTED = FindingType(
    "unlisted_place_worse",
    Severity.WARNING,
    SHEET_PLACES,
    N_("The sheet must show the three most exposed OMEN of installation {installation}, but leaves out: {names}."),
)
WORSE_THAN_LISTED = FindingType(
    "worse_point_than_listed",
    Severity.WARNING,
    SHEET_PLACES,
    N_("{spot}: the search finds {field} {unit}, more than the {listed:.2f} {unit} at the listed OMEN {number}."),
)
WORSE_OKA = FindingType(
    "worse_oka",
    Severity.WARNING,
    SHEET_PLACES,
    N_(
        "{spot}: installation {installation} causes {field:.2f} {unit} at x = {x:.1f}, y = {y:.1f}, z = {z:.1f} m, "
        "more than at any listed OKA."
    ),
)
WORSE_OKA_BY_RATIO = FindingType(
    "worse_oka_by_ratio",
    Severity.WARNING,
    SHEET_PLACES,
    N_(
        "{spot}: all installations together reach {percent} % of the exposure limit "
        "at x = {x:.1f}, y = {y:.1f}, z = {z:.1f} m, more than at any listed OKA."
    ),
)


def subject_of(areas: Sequence[Building | Plot], installation: str = "", key: str = "") -> Subject:
    """Returns the subject of a finding about these areas, which are all buildings or all plots."""
    ids = tuple(area.id for area in areas)
    return Subject("building" if isinstance(areas[0], Building) else "plot", ids, key, installation)


def about_areas(
    type_: FindingType, areas: Iterable[AreaResult], installation: str, key: str = "", **parameters: object
) -> Iterator[Finding]:
    """Yields one finding for the buildings and one for the plots, each naming the worst first."""
    ranked = sorted(areas, key=lambda area: -area.possible_field)
    for kind in ("building", "plot"):
        if named := [area.area for area in ranked if area.kind == kind]:
            yield type_(subject_of(named, installation, key), None, names=AreaNames(named), **parameters)


def limit_findings(sources: Limited, areas: Sequence[AreaResult], result: InstallationResult) -> Iterator[Finding]:
    """Reports the areas where an installation, as the ordinance groups it, breaks its limit or is not proven to keep
    it.
    """
    name, duty = sources.name, sources.duty
    over = [(area, area.worst) for area in areas if area.worst and (area.worst.over_limit or area.worst.on_antenna)]
    for found, point in sorted(over, key=lambda pair: -pair[1].field):
        if point.on_antenna:
            yield _at(ANTENNA_IN_SPACE, point, found.area)
        if point.over_limit:
            assumed = Assumption.FLOORS in found.assumptions or Assumption.USE in found.assumptions
            template = _OVER_LIMIT_AS_ASSUMED if assumed else OVER_LIMIT.template
            type_, field = replace(OVER_LIMIT, clause=duty, template=template), shown(point.field, point.limit)
            yield _at(type_, point, found.area, name, field=field, limit=point.limit, unit=result.unit)
    undecided = (area for area in areas if area.worst and not area.worst.decided)
    yield from about_areas(replace(UNDECIDED, clause=duty), undecided, name)
    doubtful = (
        area for area in areas if area.at_any_height and not area.at_any_height.within_limit and not _over(area)
    )
    type_ = replace(ASSUMED_FLOORS, clause=duty)
    yield from about_areas(type_, doubtful, name, "floors_m", height=UNKNOWN_HEIGHT_M)


def room_findings(breach: FindingType, point: WorstPoint, area: AreaResult, name: str) -> Iterator[Finding]:
    """Reports a point off the usual height that is over the limit or, where that would be an error, undecided."""
    if point.over_limit:
        yield _at(breach, point, area.area, name, field=shown(point.field, point.limit))
    elif not point.within_limit and breach.severity is Severity.ERROR:
        yield from about_areas(replace(UNDECIDED, clause=breach.clause), [area], name)


def declared_findings(
    name: str, areas: Sequence[AreaResult], by_part: Sequence[Sequence[AreaResult]]
) -> Iterator[Finding]:
    """Reports the areas where the declared whole exceeds its limit although none of its lawful parts does."""
    only_together = (
        area for area, *parts in zip(areas, *by_part, strict=True) if _over(area) and not any(map(_over, parts))
    )
    return about_areas(DECLARED_OVER_LIMIT, only_together, name)


def exposure_findings(point: WorstPoint | None, assessment: Assessment) -> Iterator[Finding]:
    """Reports the most exposed accessible point if it is on an antenna, may break the limit or tops all listed OKA."""
    if point is None:
        return
    project = assessment.project
    area, percent = area_of(point, project), shown(100 * point.field, 100, 1)
    listed = [assessment.exposure_ratios[location.id] for location in project.locations if location.kind == "oka"]
    if point.on_antenna:
        yield _at(ANTENNA_IN_SPACE, point, area)
    if not point.within_limit:
        yield _at(EXPOSURE_OVER_LIMIT if point.over_limit else EXPOSURE_UNDECIDED, point, area, percent=percent)
    elif listed and point.field > max(listed) + RATIO_TOLERANCE:
        yield _at(WORSE_OKA_BY_RATIO, point, area, percent=percent)


def omission_findings(
    name: str, search: SearchResult, result: InstallationResult, surroundings: Surroundings
) -> Iterator[Finding]:
    """Reports searched points that are more exposed than the OMEN and OKA that the sheet lists."""
    yield from _omitted_omen(name, search, result, surroundings)
    yield from _omitted_oka(name, search.oka_by_field, result, surroundings.project)


def _omitted_omen(
    name: str, search: SearchResult, result: InstallationResult, surroundings: Surroundings
) -> Iterator[Finding]:
    listed = result.ranked("omen")
    third, rivals = (listed[2].field, search.ranked) if len(listed) >= 3 else (0.0, search.ranked[:3])
    tree = shapely.STRtree([shapely.Point(omen.location.x_m, omen.location.y_m) for omen in listed])
    shapes = {area.id: shape for area, shape in zip(surroundings.areas, surroundings.shapes, strict=True)}
    unlisted = []
    for rival, point in rivals:
        if point.field <= third + FIELD_TOLERANCE:
            break
        own = tree.query(shapes[rival.id], predicate="dwithin", distance=ON_THE_OUTLINE_M).tolist()
        if not own:
            unlisted.append(rival)
        elif point.field > (best := listed[min(own)]).field + FIELD_TOLERANCE:
            figures = {"field": shown(point.field, point.limit), "listed": best.field, "unit": result.unit}
            yield _at(WORSE_THAN_LISTED, point, rival.area, name, number=best.location.id, **figures)
    yield from about_areas(UNLISTED, unlisted, name)


def _omitted_oka(
    name: str, point: WorstPoint | None, result: InstallationResult, project: Project
) -> Iterator[Finding]:
    listed = result.worst_oka
    # Where none is listed and no reason is given, that is an error already.
    if point and (point.field > listed.field + FIELD_TOLERANCE if listed else project.sheet.no_oka_reason.strip()):
        yield _at(WORSE_OKA, point, area_of(point, project), name, field=point.field, unit=result.unit)


def _over(area: AreaResult) -> bool:
    return area.worst is not None and area.worst.over_limit


def _at(
    type_: FindingType, point: WorstPoint, area: Building | Plot | None, installation: str = "", **parameters: object
) -> Finding:
    subject = subject_of([area], installation) if area else Subject("location", installation=installation)
    return type_(subject, None, spot=Spot(area, point.floor), x=point.x_m, y=point.y_m, z=point.z_m, **parameters)
