"""The one way from a project to its figures, findings and verdict."""

from collections.abc import Callable, Sequence

from nisv_desktop.assessment.consequences import standing_of
from nisv_desktop.assessment.core.background_exposure import background_findings, total_exposure
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.figures import Figures
from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.assessment.judge import Evidence, judge, judge_searched
from nisv_desktop.assessment.project_checks import has_surroundings, needs_sheet, project_findings
from nisv_desktop.assessment.registry import assessor_of, exposure_shares
from nisv_desktop.model.project import Project


def assess(project: Project, *, search: bool = True, cache: Cache | None = None) -> Assessment:
    """Returns the figures, findings and verdict of a project.

    Without `search` it is quick, and pending if there are surroundings; `with_search` then completes it.
    A caller that assesses one edit after another passes its own `cache`.
    """
    cache = cache or Cache()
    kinds = dict.fromkeys(installation.kind for installation in project.installations)
    calculated = [figures for kind in kinds for figures in assessor_of(kind).figures(project, cache)]
    exposure = total_exposure(project, calculated)
    shared = [*project_findings(project, exposure), *background_findings(project, calculated)]
    evidence = [_evidence(figures, project, exposure, cache) for figures in calculated]
    needs_search = bool(project.installations) and has_surroundings(project) and needs_sheet(project)
    listed = judge(project, evidence, exposure, shared, pending=needs_search)
    return with_search(listed, cache=cache) if search else listed


def with_search(
    assessment: Assessment, cancelled: Callable[[], bool] = lambda: False, cache: Cache | None = None
) -> Assessment:
    """Completes a pending assessment. If it is cancelled, the assessment comes back as it was, still pending."""
    if not assessment.pending:
        return assessment
    # Imported on first use, as the geometry library would slow every start.
    from nisv_desktop.assessment.search.run import search_surroundings

    project, results = assessment.project, assessment.joined_results
    sources = [assessor_of(result.joined.kind).sources(result, project) for result in results]
    shares = exposure_shares([result.figures for result in results], project)
    found = search_surroundings(assessment, sources, shares, cancelled, cache or Cache())
    return assessment if found is None else judge_searched(assessment, found)


def _evidence(figures: Figures, project: Project, exposure: Exposure, cache: Cache) -> Evidence:
    assessor = assessor_of(figures.joined.kind)

    def calculate(other: Project) -> list[tuple[Figures, Sequence[Finding]]]:
        return [(one, [*assessor.findings(one, other, one.exposure)]) for one in assessor.figures(other, cache)]

    return Evidence(figures, standing_of(figures, project, calculate), [*assessor.findings(figures, project, exposure)])
