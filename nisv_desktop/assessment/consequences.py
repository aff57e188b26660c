"""What follows from a broken installation limit: an exception, a retrofit, or nothing if the field does not grow."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import starmap

import numpy as np

from nisv_desktop.assessment.core.figures import Figures
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject, places_of
from nisv_desktop.assessment.core.standing import NOT_INCREASED_IN_AREAS, BeforeAndAfter, Standing
from nisv_desktop.model.edits.variants import layout_of
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1, article
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.ordinance.regimes import regime_of, status_of
from nisv_desktop.support.translation import N_

NOT_INCREASED = FindingType(
    "limit_exceeded_without_increase",
    Severity.WARNING,
    article(9, 1),
    N_(
        "OMEN {ids}: installation {installation} causes {field} {unit}, more than the limit but no more than the "
        "{before} {unit} before its modification."
    ),
    on_sheet=True,
)

RETROFITTED = FindingType(
    "limit_exceeded_after_retrofit",
    Severity.WARNING,
    annex_1(16),
    N_("The old installation {ids} stays over the installation limit. Its retrofit is done, so it owes no more."),
    on_sheet=True,
)
RETROFIT_UNPROVEN = FindingType(
    "retrofit_not_stated",
    Severity.ERROR,
    article(7, 1),
    N_("The old installation {ids} stays over the limit."),
    remedy=N_("State under Consequences how it is retrofitted."),
)
RETURN_CONDUCTOR_DUE = FindingType(
    "return_conductor_due",
    Severity.ERROR,
    annex_1(56),
    N_("The old railway {ids} stays over the limit, so it must have a return conductor."),
    remedy=N_("Enter it."),
)
PROOFS_MISSING = FindingType(
    "exception_proofs_missing",
    Severity.WARNING,
    article(4, 1),
    N_("Installation {ids} needs an exception, but the owner's reasons are incomplete."),
    makes_draft=True,
    remedy=N_("Enter them under Consequences."),
    on_sheet=True,
)


def standing_of(
    figures: Figures, project: Project, calculate: Callable[[Project], Iterable[tuple[Figures, Sequence[Finding]]]]
) -> Standing:
    """Returns the regime of a joined installation and, where that bans an increase, its permitted state.

    `calculate` gives the figures and findings of all installations of this kind in a project.
    """
    joined, permitted = figures.joined, project.permitted_variant
    dates = [member.permit_date for member in joined.members]
    status = status_of(joined.kind, dates, project.sheet.project_type, project.ordinance)
    regime = regime_of(joined.kind, status, project.ordinance)
    if permitted is None or not regime.no_increase:
        return Standing(regime, joined)
    before = [pair for pair in calculate(layout_of(project, permitted.name)) if set(pair[0].joined.ids) & {*joined.ids}]
    if not before:
        return Standing(regime, joined)
    baselines = tuple(baseline for baseline, _findings in before)
    may_stay = not regime.binds_to_limit and all(starmap(_is_baseline, before))
    doubtful = doubtful_places(finding for _baseline, findings in before for finding in findings)
    comparison = tuple(_compared(figures, baselines, lambda id_: may_stay and id_ not in doubtful))
    return Standing(regime, joined, comparison, baselines if may_stay else ())


def _is_baseline(before: Figures, findings: Iterable[Finding]) -> bool:
    """Tells whether it had a limit to exceed, and no error puts its reference mode in doubt."""
    # Art. 14 concerns other operating states.
    return before.limit is not None and all(
        error.is_doubt or error.subject.kind == "location" or error.clause == article(14, 4)
        for error in _data_errors(findings)
    )


def _compared(
    after: Figures, baselines: Sequence[Figures], may_stay: Callable[[str], bool]
) -> Iterator[BeforeAndAfter]:
    # Of installations that only the modification joins, the weakest is the cautious baseline.
    fields_before = np.min([baseline.fields for baseline in baselines], axis=0).tolist()
    rows = zip(after.locations, after.is_protected, fields_before, after.fields.tolist(), strict=True)
    for location, is_protected, before, field in rows:
        if is_protected and after.limit is not None:
            allowed = max(before, after.limit) if may_stay(location.id) else after.limit
            yield BeforeAndAfter(location, before, field, after.limit, allowed)


def with_consequences(findings: Iterable[Finding], standing: Standing, unit: str) -> Iterator[Finding]:
    """Gives each broken installation limit the clause that governs it, and says what is then missing."""
    regime, subject = standing.regime, Subject("installation", standing.joined.ids)
    for finding in findings:
        ids = finding.subject.ids
        if finding.code == NOT_INCREASED_IN_AREAS.code:
            yield from (replace(finding, clause=regime.no_increase or regime.clause), *_retrofit_due(standing))
        elif not finding.type.breaks_installation_limit:
            yield from () if finding.type.about_installation_limit and standing.is_retrofitted else [finding]
        elif standing.is_retrofitted:
            yield RETROFITTED(subject, regime.clause)
        elif finding.subject.kind == "location" and ids and all(id_ in standing.tolerated for id_ in ids):
            yield from (_not_increased(standing.tolerated[id_], standing, unit) for id_ in ids)
            yield from _retrofit_due(standing)
        else:
            yield replace(finding, clause=regime.clause, exception_possible=regime.exception is not None)
            if regime.owes_only_retrofit:
                yield from _retrofit_due(standing)
            elif standing.missing_proofs:
                yield PROOFS_MISSING(replace(subject, key="exception_reasons"), regime.exception)


def _retrofit_due(standing: Standing) -> Iterator[Finding]:
    regime, subject = standing.regime, Subject("installation", standing.joined.ids)
    # The measure of the retrofit is the first proof that an exception would need.
    if regime.retrofit and regime.proofs and regime.proofs[0] in standing.missing_proofs:
        yield RETROFIT_UNPROVEN(replace(subject, key="exception_reasons"), regime.retrofit.clause)
    if regime.retrofit and standing.lacks_retrofit:
        yield RETURN_CONDUCTOR_DUE(replace(subject, key="return_conductors"))


def _not_increased(place: BeforeAndAfter, standing: Standing, unit: str) -> Finding:
    field, before = shown(place.after, place.limit), shown(place.before, place.limit)
    subject = Subject("location", (place.location.id,), installation=standing.joined.name)
    return NOT_INCREASED(subject, standing.regime.no_increase, field=field, before=before, unit=unit)


def doubtful_places(findings: Iterable[Finding]) -> set[str]:
    """Returns the ids of the places whose figures an error puts in doubt."""
    return places_of(_data_errors(findings))


def _data_errors(findings: Iterable[Finding]) -> Iterator[Finding]:
    return (finding for finding in findings if finding.severity is Severity.ERROR and not finding.type.breaks_limit)
