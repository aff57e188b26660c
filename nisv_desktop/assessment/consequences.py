"""What follows from a broken installation limit: an exception, a retrofit, or nothing if the field does not grow."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.results import InstallationResult, KindOutcome
from nisv_desktop.assessment.core.standing import BeforeAndAfter, Standing
from nisv_desktop.model.edits.variants import layout_of
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1, article
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.ordinance.regimes import lacks_return_conductor, regime_of, status_of
from nisv_desktop.support.translation import N_

NOT_INCREASED = FindingType(
    "limit_exceeded_without_increase",
    Severity.WARNING,
    article(9, 1),
    N_(
        "OMEN {ids}: installation {installation} causes {field} {unit}, more than the limit but no more than the "
        "{before} {unit} before its modification."
    ),
)
NOT_INCREASED_IN_AREAS = FindingType(
    "surroundings_without_increase",
    Severity.WARNING,
    article(9, 1),
    N_("Installation {installation} may exceed the limit, but at no point by more than before, in: {names}."),
)
RETROFIT_UNPROVEN = FindingType(
    "retrofit_not_stated",
    Severity.ERROR,
    article(7, 1),
    N_("The old installation {ids} stays over the limit. State under Consequences how it is retrofitted."),
)
RETURN_CONDUCTOR_DUE = FindingType(
    "return_conductor_due",
    Severity.ERROR,
    annex_1(56),
    N_("The old railway {ids} stays over the limit, so it must have a return conductor. Enter it."),
)
PROOFS_MISSING = FindingType(
    "exception_proofs_missing",
    Severity.WARNING,
    article(4, 1),
    N_("Installation {ids} needs an exception, but the owner's reasons are incomplete. Enter them under Consequences."),
    makes_draft=True,
)


def standing_of(
    members: Sequence[InstallationResult], project: Project, assessor: Callable[[Project], KindOutcome]
) -> Standing:
    """Of installations that are assessed as one."""
    installations = tuple(member.installation for member in members)
    kind, dates = installations[0].kind, [installation.permit_date for installation in installations]
    regime = regime_of(kind, status_of(kind, dates, project.sheet.project_type, project.ordinance), project.ordinance)
    ids, permitted = {installation.id for installation in installations}, project.permitted_variant
    earlier = permitted.installations if permitted and regime.no_increase else ()
    if permitted is None or not any(each.kind == kind and each.id in ids for each in earlier):
        return Standing(regime, installations)
    results = assessor(layout_of(project, permitted.name)).results
    before = [result for result in results if result.installation.id in ids]
    may_stay = not regime.binds_to_limit and all(map(_is_baseline, before))
    comparison = tuple(_compared(members[0], before, may_stay=may_stay))
    return Standing(regime, installations, comparison, tuple(before) if may_stay else ())


def _is_baseline(before: InstallationResult) -> bool:
    """It had a limit to exceed, and no error puts its reference mode in doubt. Art. 14 concerns other states."""
    errors = (
        finding for finding in before.findings if finding.severity is Severity.ERROR and not finding.type.breaks_limit
    )
    return before.limit is not None and all(
        error.subject.kind == "location" or error.clause == article(14, 4) for error in errors
    )


def _compared(
    result: InstallationResult, before: Sequence[InstallationResult], *, may_stay: bool
) -> Iterator[BeforeAndAfter]:
    doubtful = {id_ for each in before for id_ in _meaningless_at(each.findings)}
    for index, place in enumerate(result.places):
        if place.limit is not None:
            # Of installations that only the modification joins, the weakest is the cautious yardstick.
            field = min(each.places[index].field for each in before)
            allowed = max(field, place.limit) if may_stay and place.location.id not in doubtful else place.limit
            yield BeforeAndAfter(place.location, field, place.field, place.limit, allowed)


def with_consequences(findings: Iterable[Finding], result: InstallationResult) -> Iterator[Finding]:
    """Gives each broken installation limit the clause that governs it, and says what is then missing."""
    standing = result.standing
    regime, subject = standing.regime, Subject("installation", tuple(member.id for member in standing.members))
    unproven = [proof for proof in regime.proofs if not standing.reason(proof)]
    retrofit_unproven = []
    # The measure of the retrofit is the first proof that an exception would need.
    if regime.retrofit and regime.proofs and regime.proofs[0] in unproven:
        retrofit_unproven = [RETROFIT_UNPROVEN(replace(subject, key="exception_reasons"), regime.retrofit.clause)]
    if regime.retrofit and any(map(lacks_return_conductor, standing.members)):
        retrofit_unproven.append(RETURN_CONDUCTOR_DUE(replace(subject, key="return_conductors")))
    for finding in findings:
        ids = finding.subject.ids
        if finding.code == NOT_INCREASED_IN_AREAS.code:
            yield from (replace(finding, clause=regime.no_increase or regime.clause), *retrofit_unproven)
        elif not finding.type.breaks_installation_limit:
            yield finding
        elif finding.subject.kind == "location" and ids and all(id_ in standing.tolerated for id_ in ids):
            yield from (_not_increased(standing.tolerated[id_], result) for id_ in ids)
            yield from retrofit_unproven
        else:
            yield replace(finding, clause=regime.clause, exception_possible=regime.exception is not None)
            if unproven:
                yield PROOFS_MISSING(replace(subject, key="exception_reasons"), regime.exception)


def _not_increased(place: BeforeAndAfter, result: InstallationResult) -> Finding:
    name = " + ".join(member.id for member in result.standing.members)
    field, before = (shown(each, place.limit) for each in (place.after, place.before))
    subject = Subject("location", (place.location.id,), installation=name)
    return NOT_INCREASED(subject, result.standing.regime.no_increase, field=field, before=before, unit=result.unit)


def stays_exceeded(result: InstallationResult) -> bool:
    """Lawfully, at a listed OMEN or in a searched building or plot."""
    return bool(result.standing.tolerated) or any(
        finding.code == NOT_INCREASED_IN_AREAS.code for finding in result.findings
    )


def excused_places(result: InstallationResult, workplace_ids: Iterable[str]) -> set[str]:
    """Those that comply in law, whatever the kind's own figures say."""
    workplaces = {id_ for id_ in workplace_ids if not exceeds(result.places_by_id[id_].share_of_limit or 0, 1)}
    return {*result.standing.tolerated, *workplaces} - _meaningless_at(result.findings)


def _meaningless_at(findings: Iterable[Finding]) -> set[str]:
    """The places whose figures an error puts in doubt."""
    errors = (finding for finding in findings if finding.severity is Severity.ERROR and not finding.type.breaks_limit)
    return {id_ for error in errors if error.subject.kind == "location" for id_ in error.subject.ids}
