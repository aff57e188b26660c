"""What follows from a result, in the words that window and sheet share."""

from collections.abc import Iterator

from nisv_desktop.assessment.consequences import stays_exceeded
from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.assessment.core.standing import Standing
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import Clause, annex_1, article
from nisv_desktop.ordinance.regimes import AMENDED_ON, Proof, Status
from nisv_desktop.support.translation import N_, _

Statement = tuple[str, str]
"""A label and its text."""

_STATUS_TEXTS = {
    Status.NEW: (N_("It counts as a new installation."), article(3, 2)),
    Status.OLD: (N_("It is an old installation, permitted before 1 February 2000."), article(3, 1)),
    Status.MODIFIED_OLD: (
        N_("It is an old installation, permitted before 1 February 2000, and is modified."),
        article(9),
    ),
}


def statements(project: Project, result: InstallationResult) -> Iterator[Statement]:
    for label, texts in (
        (_("Old or new"), _status(project, result.standing)),
        (_("Requirement"), _requirement(result)),
        (_("Duty to submit a sheet"), _sheet_duty(project, result)),
        (_("Exception"), _exception(result)),
        (_("Retrofit"), _retrofit(result)),
        (_("Exposure limits"), _exposure(result)),
        (_("Follow-up duties"), _follow_up(project, result)),
    ):
        if text := "\n".join(texts):
            yield label, text


def proofs_due(result: InstallationResult) -> tuple[Proof, ...]:
    """All for an exception. For an exceedance that may stay, only the one on the retrofit."""
    proofs = result.standing.regime.proofs
    return proofs if _needs_exception(result) else proofs[:1] if stays_exceeded(result) else ()


def _cited(text: str, clause: Clause) -> str:
    return f"{text} ({clause})"


def _over_limit(result: InstallationResult) -> bool:
    return any(finding.type.breaks_installation_limit for finding in result.findings)


def _needs_exception(result: InstallationResult) -> bool:
    return any(finding.exception_possible for finding in result.findings)


def _is_house(result: InstallationResult) -> bool:
    return result.installation.kind == "house_installation"


def _status(project: Project, standing: Standing) -> Iterator[str]:
    text, clause = _STATUS_TEXTS[standing.regime.status]
    if project.sheet.project_type in ("modification", "update") and not any(
        member.permit_date for member in standing.members
    ):
        text = N_("No permit date is given, so it counts as a new installation.")
    yield _cited(_(text), clause)
    early = any(member.permit_date and member.permit_date < AMENDED_ON for member in standing.members)
    if early and project.sheet.project_type in (None, "update"):
        transition = _(
            "It was permitted before 1 September 2009. If it met the ordinance then, the amended Annex 1 binds it "
            "only once it is replaced, moved or modified. It is assessed here under the amended text."
        )
        yield _cited(transition, article(20))


def _requirement(result: InstallationResult) -> Iterator[str]:
    regime = result.standing.regime
    if _is_house(result):
        yield _cited(_("There is no installation limit. The recognised state of the art applies."), regime.clause)
    elif result.limit is None:
        outside = _("Annex 1 does not cover it. The authority limits emissions as far as possible and affordable.")
        yield _cited(outside, article(4, 2))
    else:
        if regime.binds_to_limit:
            yield _cited(_("The installation limit must be kept at every OMEN."), regime.clause)
        elif regime.no_increase is None:
            yield _cited(_("If the installation limit is exceeded at an OMEN, a retrofit is due."), regime.clause)
        if regime.no_increase:
            rule = _("Where the limit was exceeded before, the field must not increase. Elsewhere it must be kept.")
            yield _cited(rule, regime.no_increase)
        if regime.no_increase and not regime.binds_to_limit and not result.standing.baselines:
            yield _("No usable permitted state of it is recorded, so every OMEN is held against the limit.")


def _sheet_duty(project: Project, result: InstallationResult) -> Iterator[str]:
    type_ = project.sheet.project_type
    if _is_house(result) or result.limit is None:
        yield _cited(_("No site data sheet is due."), article(11, 1))
    elif type_ != "update":
        due = _("A site data sheet is due before the installation is built, moved, replaced or modified.")
        yield _cited(due, article(11, 1))
    else:
        yield _cited(_("Without a modification, the data are due when the authority asks for them."), article(10))
        if project.ordinance == "2023" and any(
            antenna.correction_factor < 1 for antenna in result.installation.antennas
        ):
            yield _cited(_("Applying a correction factor to existing antennas needs an updated sheet."), annex_1(63, 4))


def _exception(result: InstallationResult) -> Iterator[str]:
    regime = result.standing.regime
    if regime.exception and _needs_exception(result):
        text = _("The installation limit is exceeded. The authority judges whether the owner's proofs allow that.")
        yield _cited(text, regime.exception)
    elif _over_limit(result) and regime.binds_to_limit:
        yield _cited(_("Annex 1 allows no exception for this kind of installation."), regime.clause)


def _retrofit(result: InstallationResult) -> Iterator[str]:
    standing, retrofit = result.standing, result.standing.regime.retrofit
    if retrofit and (stays_exceeded(result) or (_over_limit(result) and standing.regime.status is Status.OLD)):
        yield _cited(_(retrofit.measure), retrofit.clause)
        period = _("The authority sets a period of at most {years} years, and may extend it by half on request.")
        yield _cited(period.format(years=retrofit.years), article(8, 1))
        yield _cited(_("It may be waived if the owner undertakes to shut down within that period."), article(7, 3))


def _exposure(result: InstallationResult) -> Iterator[str]:
    if any(finding.type.breaks_limit and not finding.type.breaks_installation_limit for finding in result.findings):
        text = _("An exposure limit is exceeded. The authority orders further limits on emissions until it is kept.")
        yield _cited(text, article(5))
        if result.standing.regime.status is Status.OLD:
            period = _(
                "The period is at most three years. Without major investment it is shorter, down to three months."
            )
            yield _cited(period, article(8, 2))


def _follow_up(project: Project, result: InstallationResult) -> Iterator[str]:
    if (result.installation.kind, project.ordinance) == ("mobile", "2023") and result.limit is not None:
        reports = _(
            "Report to OFCOM: the sheet's data within 14 days of the end of the procedure, and before operation "
            "starts; the starting date, by that date; the operating data at least every 14 days, each operator its own."
        )
        yield _cited(reports, Clause("11a"))
    if _needs_exception(result) and result.standing.regime.status is not Status.OLD:
        checks = _(
            "If the exception is granted, the authority measures periodically. Within six months of the start of "
            "operation it checks the operating data and that its orders are followed."
        )
        yield _cited(checks, article(12, 3))
