"""The one judge: gives each place its status, each installation its verdict, and names the deciding place."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import filterfalse

import numpy as np

from nisv_desktop.assessment.consequences import NOT_INCREASED, RETROFITTED, doubtful_places, with_consequences
from nisv_desktop.assessment.core.declaring import declared_fact
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.figures import Figures, over_limit
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject, in_order, places_of
from nisv_desktop.assessment.core.results import (
    Assessment,
    Deciding,
    InstallationResult,
    KindResult,
    PartField,
    PlaceResult,
    PlaceStatus,
    Verdict,
    exposure_symbols,
)
from nisv_desktop.assessment.core.search_results import Survey
from nisv_desktop.assessment.core.standing import NOT_INCREASED_IN_AREAS, Standing
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.support.translation import N_

LIMIT_EXCEEDED = FindingType(
    "installation_limit_exceeded",
    Severity.ERROR,
    annex_1(65),
    N_("OMEN {ids}: installation {installation} causes {field} {unit}, more than the limit of {limit} {unit}."),
    breaks_limit=True,
)
_TOLERATING = {NOT_INCREASED.code, NOT_INCREASED_IN_AREAS.code, RETROFITTED.code}


@dataclass(frozen=True, eq=False)
class Evidence:
    """All that is known about one joined installation before it is judged."""

    figures: Figures
    standing: Standing
    findings: Sequence[Finding]
    """The findings from the checks of its own data."""


def judge(
    project: Project,
    whole: Project,
    found: Sequence[Location],
    evidence: Iterable[Evidence],
    exposure: Exposure,
    shared: Sequence[Finding],
    survey: Survey,
    *,
    pending: bool,
) -> Assessment:
    """Judges a project at its listed and found places, which `whole` holds together.

    `exposure` and the `shared` findings concern all installations.
    """
    shared = _weighed(shared, project, survey)
    judged = (result for one in evidence for result in _results(project, one, shared, survey, pending))
    by_id = {result.installation.id: result for result in judged}
    results = tuple(by_id[installation.id] for installation in project.installations)
    findings = in_order(finding for result in results for finding in result.findings) or in_order(shared)
    return Assessment(
        project=project,
        locations=whole.locations,
        found=tuple(found),
        survey=survey,
        installations=results,
        exposure=exposure,
        findings=findings,
        verdict=verdict_of(findings, pending),
        deciding=_deciding(results),
        worst_installation=min(results, key=_gravity, default=None),
        pending=pending,
    )


def verdict_of(findings: Iterable[Finding], pending: bool = False) -> Verdict:
    """Returns the verdict that follows from findings. While a search is pending, nothing complies."""
    errors = [finding for finding in findings if finding.severity is Severity.ERROR]
    if broken := [error for error in errors if error.type.breaks_limit]:
        return Verdict.EXCEPTION_REQUIRED if all(error.exception_possible for error in broken) else Verdict.EXCEEDS
    return Verdict.INCOMPLETE if errors or pending else Verdict.COMPLIES


def _results(
    project: Project, evidence: Evidence, shared: Sequence[Finding], survey: Survey, pending: bool
) -> Iterator[InstallationResult]:
    figures, standing = evidence.figures, evidence.standing

    def judged(findings: Iterable[Finding]) -> list[Finding]:
        return _weighed(with_consequences(findings, standing, figures.unit), project, survey)

    at_places = [*shared, *judged([*_exceedances(figures), *evidence.findings])]
    searched = judged(survey.findings.get(figures.joined.ids, ()))
    places = tuple(_places(figures, standing, at_places, len(project.locations)))
    # The search names each building that is over a limit once. Its found places need not say so again.
    named = {finding.type.breaks_installation_limit for finding in searched if finding.type.breaks_limit}
    found_ids = {(place.location.id,) for place in places if place.found}

    def is_repeated(finding: Finding) -> bool:
        is_named = finding.type.breaks_limit and finding.type.breaks_installation_limit in named
        return is_named and finding.subject.kind == "location" and finding.subject.ids in found_ids

    findings = in_order([*filterfalse(is_repeated, at_places), *searched])
    for member in figures.joined.members:
        yield KindResult(
            installation=member,
            figures=figures,
            standing=standing,
            places=places,
            findings=findings,
            verdict=verdict_of(findings, pending),
            stays_exceeded=any(finding.code in _TOLERATING for finding in findings),
            search=survey.searches.get(figures.joined.ids),
            pending=pending,
        )


def _exceedances(figures: Figures) -> Iterator[Finding]:
    for name, limit, fields in figures.limited_fields:
        for column in np.flatnonzero(figures.is_protected & over_limit(fields, limit)).tolist():
            subject = Subject("location", (figures.locations[column].id,), installation=name)
            field, written = shown(float(fields[column]), limit), format(limit, figures.limit_format)
            yield LIMIT_EXCEEDED(subject, field=field, limit=written, unit=figures.unit)


def _places(figures: Figures, standing: Standing, findings: Sequence[Finding], listed: int) -> Iterator[PlaceResult]:
    broken, doubtful = (
        places_of(finding for finding in findings if finding.type.breaks_limit),
        doubtful_places(findings),
    )

    def status(id_: str, is_over: bool) -> PlaceStatus:
        if id_ in broken:
            return PlaceStatus.OVER
        if id_ in doubtful:
            return PlaceStatus.UNDECIDED
        if is_over:
            return (
                PlaceStatus.TOLERATED if standing.is_retrofitted or id_ in standing.tolerated else PlaceStatus.UNDECIDED
            )
        return PlaceStatus.WITHIN

    symbols, parts = exposure_symbols(figures.exposure, [figures]), _worse_parts(figures)
    columns = figures.fields, figures.exposure.ratios, figures.is_protected, figures.omen_over_limit
    rows = zip(figures.locations, figures.source_fields.T, *(column.tolist() for column in columns), strict=True)
    for index, (location, source_fields, field, ratio, is_protected, is_over) in enumerate(rows):
        limit = figures.limit if is_protected else None
        yield PlaceResult(
            location,
            field,
            limit,
            ratio,
            status(location.id, is_over),
            source_fields,
            found=index >= listed,
            exposure_symbol=symbols[index],
            part=parts.get(index),
        )


def _worse_parts(figures: Figures) -> dict[int, PartField]:
    """Returns, by the location's index, the part that is nearest to its limit, where it is nearer than the whole."""
    parts, shares = {}, figures.fields / (figures.limit or np.inf)
    for name, limit, fields in figures.limited_fields:
        for column in np.flatnonzero(figures.is_protected & (fields / limit > shares)).tolist():
            parts[column] = PartField(name, float(fields[column]), limit)
        shares = np.maximum(shares, fields / limit)
    return parts


def _gravity(result: InstallationResult) -> tuple[int, float]:
    share = max((place.share_of_limit or 0 for place in result.places), default=0)
    return list(Verdict).index(result.verdict), -share


def _deciding(results: Sequence[InstallationResult]) -> Deciding | None:
    """Returns the place with the gravest status, and among those the OMEN nearest to its limit, else the worst OKA."""
    statuses = list(PlaceStatus)

    def gravity(deciding: Deciding) -> tuple[float, ...]:
        return -statuses.index(deciding.place.status), deciding.place.share_of_limit or 0, deciding.place.exposure_ratio

    return max((Deciding(result, place) for result in results for place in result.places), key=gravity, default=None)


def _weighed(findings: Iterable[Finding], project: Project, survey: Survey) -> list[Finding]:
    """Returns each doubt with its consequence or its declared fact, and each warning with the user's reason."""

    def weighed(finding: Finding) -> Finding:
        if finding.is_doubt and (fact := declared_fact(finding, project)):
            return replace(finding, fact=fact)
        if finding.reading and (consequence := survey.consequences.get(finding.key)):
            return replace(finding, decides=True, consequence=consequence)
        if finding.severity is not Severity.WARNING or not project.acknowledgements:
            return finding
        address = finding.subject.address
        given = next((one for one in reversed(project.acknowledgements) if one.covers(finding.code, address)), None)
        return replace(finding, reason=given.reason) if given else finding

    return list(map(weighed, findings))
