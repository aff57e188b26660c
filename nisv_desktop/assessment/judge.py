"""The one judge: gives each place its status, each installation its verdict, and names the deciding place."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from nisv_desktop.assessment.consequences import doubtful_places, with_consequences
from nisv_desktop.assessment.core.background_exposure import own_workplaces
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.figures import Figures, over_limit
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject, in_order, places_of
from nisv_desktop.assessment.core.results import (
    Assessment,
    Deciding,
    InstallationResult,
    KindResult,
    PlaceResult,
    PlaceStatus,
    Verdict,
)
from nisv_desktop.assessment.core.search_results import SearchResult, WorstPoint
from nisv_desktop.assessment.core.standing import NOT_INCREASED_IN_AREAS, Standing
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.support.translation import N_

# An adopted place is rounded, so it may fall short of its building's worst point by about this share of the limit.
_SAME_SHARE = 0.002

LIMIT_EXCEEDED = FindingType(
    "installation_limit_exceeded",
    Severity.ERROR,
    annex_1(65),
    N_("OMEN {ids}: installation {installation} causes {field} {unit}, more than the limit of {limit} {unit}."),
    breaks_limit=True,
)


@dataclass(frozen=True, eq=False)
class Evidence:
    """All that is known about one joined installation before it is judged."""

    figures: Figures
    standing: Standing
    findings: Sequence[Finding]
    """The findings from the checks of its own data."""


def judge(
    project: Project,
    evidence: Iterable[Evidence],
    exposure: Exposure,
    shared: Sequence[Finding],
    *,
    pending: bool,
) -> Assessment:
    """Judges a project at its listed places. `exposure` and the `shared` findings concern all installations."""
    by_id = {result.installation.id: result for one in evidence for result in _results(project, one, shared, pending)}
    results = [by_id[installation.id] for installation in project.installations]
    return _assessment(project, results, exposure, shared, pending)


def judge_searched(
    listed: Assessment, found: Mapping[str, tuple[SearchResult | None, Sequence[Finding]]]
) -> Assessment:
    """Judges a pending assessment again, with what the search has found for each installation id."""
    results = []
    for result in listed.installations:
        search, findings = found[result.installation.id]
        own = with_consequences(findings, result.standing, result.unit)
        everything = _acknowledged([*result.findings, *own], listed.project)
        tolerated = result.stays_exceeded or any(finding.code == NOT_INCREASED_IN_AREAS.code for finding in everything)
        verdict = verdict_of(everything)
        results.append(
            replace(
                result, search=search, findings=everything, verdict=verdict, stays_exceeded=tolerated, pending=False
            )
        )
    return _assessment(listed.project, results, listed.exposure, listed.findings, pending=False)


def verdict_of(findings: Iterable[Finding], pending: bool = False) -> Verdict:
    """Returns the verdict that follows from findings. While a search is pending, nothing complies."""
    errors = [finding for finding in findings if finding.severity is Severity.ERROR]
    if broken := [error for error in errors if error.type.breaks_limit]:
        return Verdict.EXCEPTION_REQUIRED if all(error.exception_possible for error in broken) else Verdict.EXCEEDS
    return Verdict.INCOMPLETE if errors or pending else Verdict.COMPLIES


def _results(
    project: Project, evidence: Evidence, shared: Sequence[Finding], pending: bool
) -> Iterator[InstallationResult]:
    figures, standing = evidence.figures, evidence.standing
    own = list(with_consequences([*_exceedances(figures), *evidence.findings], standing, figures.unit))
    findings = _acknowledged([*own, *shared], project)
    places = tuple(_places(figures, standing, findings, doubtful_places(own)))
    for member in figures.joined.members:
        yield KindResult(
            installation=member,
            figures=figures,
            standing=standing,
            places=places,
            findings=findings,
            verdict=verdict_of(findings, pending),
            stays_exceeded=bool(standing.tolerated),
            search=None,
            pending=pending,
        )


def _exceedances(figures: Figures) -> Iterator[Finding]:
    for name, limit, fields in figures.limited_fields:
        for column in np.flatnonzero(figures.is_omen & over_limit(fields, limit)).tolist():
            subject = Subject("location", (figures.locations[column].id,), installation=name)
            field, written = shown(float(fields[column]), limit), format(limit, figures.limit_format)
            yield LIMIT_EXCEEDED(subject, field=field, limit=written, unit=figures.unit)


def _places(
    figures: Figures, standing: Standing, findings: Sequence[Finding], doubtful: Collection[str]
) -> Iterator[PlaceResult]:
    broken = places_of(finding for finding in findings if finding.type.breaks_limit)
    void = places_of(finding for finding in findings if finding.type.voids_figures)
    ratios, over = figures.exposure.ratios, figures.omen_over_limit
    keeps_limits = (~over & ~over_limit(ratios, 1)).tolist()
    # The exposure limits leave out a company's own sources at its workplaces.
    excused = (~over & own_workplaces(figures)).tolist()

    def status(column: int, id_: str) -> PlaceStatus:
        if id_ in broken:
            return PlaceStatus.OVER
        if id_ in standing.tolerated and id_ not in doubtful:
            return PlaceStatus.TOLERATED
        is_within = (keeps_limits[column] and id_ not in void) or (excused[column] and id_ not in doubtful)
        return PlaceStatus.WITHIN if is_within else PlaceStatus.UNDECIDED

    rows = zip(figures.locations, figures.fields.tolist(), ratios.tolist(), figures.source_fields.T, strict=True)
    for column, (location, field, ratio, source_fields) in enumerate(rows):
        limit = figures.limit if location.kind == "omen" else None
        yield PlaceResult(location, field, limit, ratio, status(column, location.id), source_fields)


def _assessment(
    project: Project,
    results: Sequence[InstallationResult],
    exposure: Exposure,
    shared: Sequence[Finding],
    pending: bool,
) -> Assessment:
    findings = _acknowledged([*shared, *(finding for result in results for finding in result.findings)], project)
    return Assessment(
        project=project,
        installations=tuple(results),
        exposure=exposure,
        findings=findings,
        verdict=verdict_of(findings, pending),
        deciding=_deciding(results),
        worst_installation=min(results, key=_gravity, default=None),
        pending=pending,
    )


def _gravity(result: InstallationResult) -> tuple[int, float]:
    share = max((place.share_of_limit or 0 for place in result.places), default=0)
    return list(Verdict).index(result.verdict), -share


def _deciding(results: Sequence[InstallationResult]) -> Deciding | None:
    """Returns a place that fails, else the OMEN or searched point nearest to its limit, else the most exposed OKA."""
    listed = max(
        ((result, place) for result in results for place in result.places),
        key=lambda pair: (not pair[1].compliant, pair[1].share_of_limit or 0, pair[1].exposure_ratio),
        default=None,
    )
    searched = ((result, *worst) for result in results if result.search for worst in result.search.ranked[:1])
    found = max(searched, key=lambda triple: triple[2].share_of_limit or 0, default=None)
    if found and (listed is None or _outranks(found[2], listed[1])):
        result, area, point = found
        over = (
            PlaceStatus.TOLERATED if result.stays_exceeded and result.verdict is Verdict.COMPLIES else PlaceStatus.OVER
        )
        status = over if point.over_limit else PlaceStatus.WITHIN if point.within_limit else PlaceStatus.UNDECIDED
        return Deciding(result, status, point.share_of_limit or 0, area=area)
    if listed is None:
        return None
    result, place = listed
    return Deciding(result, place.status, place.share_of_limit or place.exposure_ratio, place)


def _outranks(point: WorstPoint, place: PlaceResult) -> bool:
    if point.over_limit == place.compliant:
        return point.over_limit
    return (point.share_of_limit or 0) > (place.share_of_limit or 0) + _SAME_SHARE


def _acknowledged(findings: Iterable[Finding], project: Project) -> tuple[Finding, ...]:
    """Returns the findings in order, each warning with the reason that the user has given for it."""

    def with_reason(finding: Finding) -> Finding:
        if finding.severity is not Severity.WARNING or finding.reason:
            return finding
        address = finding.subject.address
        given = next((one for one in reversed(project.acknowledgements) if one.covers(finding.code, address)), None)
        return replace(finding, reason=given.reason) if given else finding

    return in_order(map(with_reason, findings) if project.acknowledgements else findings)
