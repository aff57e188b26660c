"""Findings about limits that the search finds broken or cannot prove."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from nisv_desktop.assessment.core.area_names import AreaNames, Spot, area_of
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject, quantity_words
from nisv_desktop.assessment.core.search_results import (
    AreaResult,
    Assumption,
    WorstPoint,
)
from nisv_desktop.assessment.search.buildings import UNKNOWN_HEIGHT_M
from nisv_desktop.assessment.search.sources import Limited, OtherField
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building, Plot
from nisv_desktop.ordinance.clauses import EXPOSURE_EVERYWHERE, RECOMMENDED_METHOD, annex_1
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.support.translation import N_

OVER_LIMIT = FindingType(
    "surroundings_over_limit",
    Severity.ERROR,
    annex_1(65),
    N_("{spot}: installation {installation} causes {field} {unit}, more than the limit of {limit:.1f} {unit}."),
    breaks_limit=True,
)
_VERIFY_FLOORS = N_("Verify the floors and their use.")
OVER_LIMIT_AS_ASSUMED = replace(
    OVER_LIMIT,
    template=N_(
        "{spot}: installation {installation} causes {field} {unit}, more than the limit of {limit:.1f} {unit}. "
        "The building's floors or use are only assumed."
    ),
    remedy=_VERIFY_FLOORS,
)
DECLARED_OVER_LIMIT = FindingType(
    "declared_installation_over_limit_in_surroundings",
    Severity.ERROR,
    annex_1(62, 3),
    N_(
        "The groups declared as installation {installation} together exceed the limit in: {names}. They are too far "
        "apart to be one installation."
    ),
    remedy=N_("Declare them separately."),
)
UNDECIDED = FindingType(
    "search_undecided",
    Severity.ERROR,
    annex_1(65),
    N_("The search cannot decide whether installation {installation} keeps the limit in: {names}."),
    about_installation_limit=True,
)

_NEEDS_PATTERN = N_(
    "Without the antennas' patterns, it cannot be proven that installation {installation} keeps the limit in: {names}."
)
ASSUMED_FLOORS = FindingType(
    "assumed_floors_could_exceed",
    Severity.ERROR,
    annex_1(65),
    N_(
        "The floors or their use are only assumed, and on another floor installation {installation} could exceed the "
        "limit, in: {names}. A building of unknown height is searched up to {height:g} m above the ground."
    ),
    remedy=_VERIFY_FLOORS,
    about_installation_limit=True,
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
        "{spot}: all installations together reach {percent} % of the exposure limit ({quantity}), "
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

EXPOSURE_NEEDS_PATTERN = replace(
    EXPOSURE_UNDECIDED,
    template=N_("{spot}: without the antennas' patterns, it cannot be proven that the exposure limit is kept."),
)
EXPOSURE_BESIDE_ANTENNA = replace(
    EXPOSURE_UNDECIDED,
    template=N_(
        "{spot}: people can come within reach of an antenna, at x = {x:.1f}, y = {y:.1f}, z = {z:.1f} m. The formula "
        "gives {percent} % of the exposure limit, but is unreliable so close."
    ),
    remedy=N_("Fence the spot off, or raise the antenna."),
)
EXPOSURE_IN_OMEN = replace(
    EXPOSURE_OVER_LIMIT,
    template=N_(
        "{spot}: all installations together break the exposure limit in a place of sensitive use, "
        "at x = {x:.1f}, y = {y:.1f}, z = {z:.1f} m."
    ),
)
EXPOSURE_ON_ASSUMED_FLOOR = replace(
    EXPOSURE_UNDECIDED,
    template=N_("{spot}: the floors are only assumed, and at z = {z:.1f} m the exposure limit is not kept."),
    remedy=_VERIFY_FLOORS,
)
GROUND_UNPROVEN = FindingType(
    "ground_not_proven",
    Severity.WARNING,
    EXPOSURE_EVERYWHERE,
    N_(
        "The verdict covers the listed places, but not the open ground: without the antennas' patterns, it cannot be "
        "proven that the exposure limit is kept there."
    ),
    on_sheet=True,
)
ROOF_IN_DOUBT = FindingType(
    "roof_may_be_accessible",
    Severity.WARNING,
    EXPOSURE_EVERYWHERE,
    N_("{names}: on the roof, the exposure can reach {percent} % of its limit ({quantity})."),
    facts=(
        N_("The roof is locked, and is entered only with the transmitters switched off."),
        N_("The roof cannot be walked on."),
    ),
    remedy=N_("It must be closed to people."),
    on_sheet=True,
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


def other_findings(other: OtherField, areas: Sequence[AreaResult], installation: str) -> Iterator[Finding]:
    """Reports the buildings and plots in which only another reading of the sources breaks the limit."""
    if not other.type.facts:
        yield from about_areas(other.type, areas, installation)
        return
    for area in (result.area for result in areas):
        basis = other.basis, area.footprint_m, area.floors_m if isinstance(area, Building) else ()
        yield other.type.doubt(subject_of([area], installation), basis, names=AreaNames([area]))


def limit_findings(sources: Limited, areas: Sequence[AreaResult], unit: str) -> Iterator[Finding]:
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
            type_ = replace(OVER_LIMIT_AS_ASSUMED if assumed else OVER_LIMIT, clause=duty)
            field = shown(point.field, point.limit)
            yield _at(type_, point, found.area, name, field=field, limit=point.limit, unit=unit)
    undecided = (area for area in areas if area.worst and not area.worst.decided)
    template = _NEEDS_PATTERN if sources.proven else UNDECIDED.template
    yield from about_areas(replace(UNDECIDED, clause=duty, template=template), undecided, name)
    doubtful = (
        area for area in areas if area.at_any_height and not area.at_any_height.within_limit and not _over(area)
    )
    type_ = replace(ASSUMED_FLOORS, clause=duty)
    yield from about_areas(type_, doubtful, name, "floors_m", height=UNKNOWN_HEIGHT_M)


def declared_findings(
    name: str, areas: Sequence[AreaResult], by_part: Sequence[Sequence[AreaResult]]
) -> Iterator[Finding]:
    """Reports the areas where the declared whole exceeds its limit although none of its lawful parts does."""
    only_together = (
        area for area, *parts in zip(areas, *by_part, strict=True) if _over(area) and not any(map(_over, parts))
    )
    return about_areas(DECLARED_OVER_LIMIT, only_together, name)


def exposure_findings(point: WorstPoint | None, project: Project) -> Iterator[Finding]:
    """Reports a broken or unproven exposure limit at the worst accessible point."""
    if point is not None:
        area, percent = area_of(point, project), shown(100 * point.field, 100, 1)
        if point.on_antenna:
            yield _at(ANTENNA_IN_SPACE, point, area)
        if point.is_bound:
            yield _at(EXPOSURE_BESIDE_ANTENNA, point, area, percent=percent)
        elif not point.within_limit:
            type_ = EXPOSURE_OVER_LIMIT if point.over_limit else EXPOSURE_UNDECIDED
            yield _at(type_, point, area, percent=percent, quantity=quantity_words(point.quantity))


def sensitive_exposure_finding(point: WorstPoint, project: Project, is_assumed: bool) -> Finding:
    """Returns the finding for a point of a building or plot at which the exposure limit is not proven to be kept."""
    type_ = EXPOSURE_IN_OMEN if point.over_limit else EXPOSURE_UNDECIDED
    return _at(EXPOSURE_ON_ASSUMED_FLOOR if is_assumed else type_, point, area_of(point, project))


def roof_doubt(building: Building, point: WorstPoint | None = None) -> Finding:
    """Returns the doubt whether people can get onto a roof on which the exposure limit is not kept at this point."""
    subject, basis = subject_of([building], key="roof_accessible"), (building.footprint_m, building.eaves_m)
    percent, quantity = (shown(100 * point.field, 100, 0), quantity_words(point.quantity)) if point else ("", "")
    return ROOF_IN_DOUBT.doubt(subject, basis, names=AreaNames([building]), percent=percent, quantity=quantity)


def bound_findings(by_area: Sequence[WorstPoint | None], project: Project) -> Iterator[Finding]:
    """Reports where a mere bound leaves the exposure limit unproven. The last point is that of the open ground."""
    *in_areas, ground = by_area
    for point in in_areas:
        if point and not point.within_limit:
            yield _at(EXPOSURE_NEEDS_PATTERN, point, area_of(point, project))
    if ground and not ground.within_limit:
        yield GROUND_UNPROVEN(Subject("project"))


def _over(area: AreaResult) -> bool:
    return area.worst is not None and area.worst.over_limit


def _at(
    type_: FindingType, point: WorstPoint, area: Building | Plot | None, installation: str = "", **parameters: object
) -> Finding:
    subject = subject_of([area], installation) if area else Subject("location", installation=installation)
    return type_(subject, None, spot=Spot(area, point.floor), x=point.x_m, y=point.y_m, z=point.z_m, **parameters)
