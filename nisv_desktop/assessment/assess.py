"""The one way from a project to its figures, findings and verdict."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import compress

from nisv_desktop.assessment.conductors.assessor import LOW_FREQUENCY_ASSESSORS
from nisv_desktop.assessment.consequences import excused_places, standing_of, with_consequences
from nisv_desktop.assessment.core.background_exposure import background_findings, own_workplaces, total_exposure
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.findings import Finding, Severity, in_order
from nisv_desktop.assessment.core.results import Assessment, InstallationResult, KindOutcome, PlaceResult
from nisv_desktop.assessment.kinds.house import assess_houses, has_only_houses
from nisv_desktop.assessment.kinds.mobile.assessor import assess_mobile
from nisv_desktop.assessment.kinds.mobile.measurement_checks import measurement_findings
from nisv_desktop.assessment.kinds.radio.assessor import assess_broadcast, assess_radar
from nisv_desktop.assessment.project_checks import has_surroundings, project_findings
from nisv_desktop.model.project import Project

ASSESSORS: dict[str, Callable[[Project], KindOutcome]] = {
    "mobile": assess_mobile,
    "broadcast": assess_broadcast,
    "radar": assess_radar,
    **LOW_FREQUENCY_ASSESSORS,
    "house_installation": assess_houses,
}


def assess(project: Project, *, search: bool = True) -> Assessment:
    """Without `search` it is quick, and pending if there are surroundings. `with_search` then completes it."""
    listed = _at_listed_places(project)
    return with_search(listed) if search else listed


def with_search(assessment: Assessment, cancelled: Callable[[], bool] = lambda: False) -> Assessment:
    """Completes a pending assessment. If it is cancelled, the assessment comes back as it was, still pending."""
    if not assessment.pending:
        return assessment
    # Imported on first use, as the geometry library would slow every start.
    from nisv_desktop.assessment.search.run import search_surroundings

    project, found = assessment.project, search_surroundings(assessment, cancelled)
    if found is None:
        return assessment
    results = []
    for result in assessment.installations:
        search, findings = found[result.installation.id]
        completed = _acknowledged([*result.findings, *with_consequences(findings, result)], project)
        results.append(replace(result, search=search, findings=completed, pending=False))
    everything = in_order([*assessment.findings, *(finding for result in results for finding in result.findings)])
    return replace(assessment, installations=tuple(results), findings=everything, pending=False)


def _at_listed_places(project: Project) -> Assessment:
    kinds = dict.fromkeys(installation.kind for installation in project.installations)
    joined: dict[Exposure, list[InstallationResult]] = {}
    for result in (result for kind in kinds for result in ASSESSORS[kind](project).results):
        joined.setdefault(result.exposure, []).append(result)
    exposure = total_exposure(project, joined)
    shared = [*project_findings(project, exposure), *background_findings(project, joined)]
    by_id = {
        each.installation.id: each
        for members in joined.values()
        for each in _completed(members, shared, project, exposure)
    }
    results = tuple(by_id[installation.id] for installation in project.installations)
    everything = [*shared, *(finding for result in results for finding in result.findings)]
    return Assessment(project, results, exposure, _acknowledged(everything, project), _needs_search(project))


def _completed(
    members: Sequence[InstallationResult], shared: Sequence[Finding], project: Project, exposure: Exposure
) -> Iterator[InstallationResult]:
    """With their standing in law, and with the project's findings too."""
    standing = standing_of(members, project, ASSESSORS[members[0].installation.kind])
    workplaces = [each.id for each in compress(project.locations, own_workplaces(project, members))]
    for member in members:
        result = replace(member, legal_standing=standing)
        own = [*with_consequences(result.findings, result), *measurement_findings(result, exposure)]
        findings = _acknowledged([*own, *shared], project)
        places = tuple(_judged(result.places, findings, excused_places(result, workplaces)))
        yield replace(result, findings=findings, places=places, pending=_needs_search(project))


def _judged(places: Iterable[PlaceResult], findings: Iterable[Finding], excused: set[str]) -> Iterator[PlaceResult]:
    """A place at which any finding breaks a limit does not comply."""
    broken = {
        id_
        for finding in findings
        if finding.type.breaks_limit and finding.subject.kind == "location"
        for id_ in finding.subject.ids
    }
    for place in places:
        compliant = (place.compliant or place.location.id in excused) and place.location.id not in broken
        yield place if compliant == place.compliant else replace(place, compliant=compliant)


def _needs_search(project: Project) -> bool:
    return bool(project.installations) and has_surroundings(project) and not has_only_houses(project)


def _acknowledged(findings: Iterable[Finding], project: Project) -> tuple[Finding, ...]:
    def with_reason(finding: Finding) -> Finding:
        if finding.severity is not Severity.WARNING or finding.reason:
            return finding
        address = finding.subject.address
        given = next(
            (
                acknowledgement
                for acknowledgement in reversed(project.acknowledgements)
                if acknowledgement.covers(finding.code, address)
            ),
            None,
        )
        return replace(finding, reason=given.reason) if given else finding

    return in_order(map(with_reason, findings) if project.acknowledgements else findings)
