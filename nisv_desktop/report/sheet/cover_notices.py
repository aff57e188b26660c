"""What the cover and every page say about the verdict, and about what it covers."""

from collections.abc import Iterator

from nisv_desktop.assessment.core.findings import Severity
from nisv_desktop.assessment.core.results import Assessment, InstallationResult, Verdict
from nisv_desktop.assessment.search.limit_checks import GROUND_UNPROVEN
from nisv_desktop.report.core.blocks import Notice, Tone
from nisv_desktop.report.core.cells import joined
from nisv_desktop.report.sheet.statements import is_open, stated_findings
from nisv_desktop.report.text.status_text import is_own_workplace
from nisv_desktop.support.translation import N_, _

_MOST_ON_COVER = 4
_VERDICT_NOTICES = {
    Verdict.EXCEEDS: (
        N_("A limit value is exceeded"),
        N_("The installation as described here does not comply with the ordinance."),
    ),
    Verdict.EXCEPTION_REQUIRED: (
        N_("An exception is required"),
        N_("A limit value is exceeded. The installation needs an exception from the authority."),
    ),
    Verdict.INCOMPLETE: (
        N_("Open errors"),
        N_("This sheet has open errors and does not show that the limit values are complied with."),
    ),
    Verdict.COMPLIES: (
        N_("The limit values are complied with"),
        N_("This holds by calculation, in the reference operating mode."),
    ),
}
_NOT_INCREASED_NOTICE = (
    N_("The requirements for a modified old installation are met"),
    N_("The installation limit stays exceeded at some OMEN, but the field there does not increase."),
)
_RETROFITTED_NOTICE = (
    N_("The old installation complies with the ordinance"),
    N_(
        "The installation limit stays exceeded at some OMEN. The retrofit is done, so the ordinance asks for no more "
        "({clause})."
    ),
)


def draft_reasons(result: InstallationResult) -> list[str]:
    """Returns why the sheet is not ready to sign, if it is not. A broken limit alone makes no draft."""
    findings = list(filter(is_open, stated_findings(result)))
    errors = [finding for finding in findings if finding.severity is Severity.ERROR]
    reasons = [finding.statement for finding in findings if finding.type.makes_draft]
    if any(error.is_doubt for error in errors):
        reasons.append(_("A doubt that decides the verdict is not settled."))
    if any(not error.is_doubt and not error.type.makes_draft for error in errors):
        reasons.append(_("An error in the data is open."))
    return reasons


def draft_warning(assessment: Assessment) -> str:
    """Returns the words that tell before an export that a sheet will be a draft and why, or nothing if none will."""
    reasons = dict.fromkeys(reason for result in assessment.installations for reason in draft_reasons(result))
    if not reasons:
        return ""
    # The first reason is enough for a dialog. The cover lists them all.
    first, *others = reasons
    return joined((_("The sheet is marked as a draft."), first, "…" if others else ""), " ")


def stamp(result: InstallationResult) -> str:
    """Returns what marks every page of a draft, and of a sheet that does not show compliance."""
    draft = _("Draft") if draft_reasons(result) else ""
    failure = "" if result.verdict is Verdict.COMPLIES else _(_VERDICT_NOTICES[result.verdict][0])
    return joined((draft, failure), " · ")


def notices(result: InstallationResult) -> Iterator[Notice]:
    """Yields the framed verdict and, for a draft, why it is one."""
    title, text = _verdict_wording(result)
    lines = [text, *_broken_limits(result), _coverage(result)]
    if any(is_own_workplace(result, place) for place in result.places):
        lines.append(_("The installation limit does not apply at the workplaces of the owner's own staff."))
    if any(finding.fact for finding in result.findings):
        lines.append(_("The result rests on facts that the owner declares above the signature."))
    yield Notice(title, "\n".join(lines), Tone.PLAIN if result.verdict is Verdict.COMPLIES else Tone.ALARM)
    if reasons := draft_reasons(result):
        yield Notice(_("Draft: not ready to sign"), joined(reasons, "\n"))


def _broken_limits(result: InstallationResult) -> Iterator[str]:
    broken = [finding for finding in stated_findings(result) if finding.type.breaks_limit]
    yield from (finding.statement for finding in broken[:_MOST_ON_COVER])
    if len(broken) > _MOST_ON_COVER:
        yield _("The main form lists the further exceedances.")


def _coverage(result: InstallationResult) -> str:
    """Returns the sentences that say for which places the verdict holds."""
    search = result.search
    if search and search.areas:
        places = _("The verdict covers the listed places, and the buildings and plots that are entered.")
    elif search and search.oka_by_field and search.oka_by_field.is_bound:
        places = _(
            "The verdict covers the listed places. The stated attenuations hold there alone, and no buildings are "
            "entered."
        )
    else:
        places = _("The verdict covers the listed places. No buildings are entered.")
    if search is None or any(finding.code == GROUND_UNPROVEN.code for finding in result.findings):
        return places
    return f"{places} {_('The open ground is searched too.')}"


def _verdict_wording(result: InstallationResult) -> tuple[str, str]:
    title, text = _VERDICT_NOTICES[result.verdict]
    if result.verdict is Verdict.COMPLIES and result.stays_exceeded:
        title, text = _RETROFITTED_NOTICE if result.standing.is_retrofitted else _NOT_INCREASED_NOTICE
    return _(title), _(text).format(clause=result.standing.regime.clause)
