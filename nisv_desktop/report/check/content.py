"""The check report of an installation of any kind."""

from nisv_desktop.assessment.core.results import Assessment, InstallationResult
from nisv_desktop.report.check.findings import SortedFindings, finding_blocks
from nisv_desktop.report.core.blocks import Part, Sheet, Title
from nisv_desktop.report.core.cells import date_text, joined
from nisv_desktop.report.sheets import describe_each
from nisv_desktop.support.translation import _


def check_reports(
    assessment: Assessment, installation_id: str | None = None, language: str | None = None
) -> tuple[Sheet, ...]:
    """Returns a check report for each data sheet that `build_sheets` gives with these arguments."""
    return describe_each(_check_report, assessment, installation_id, language)


def _check_report(assessment: Assessment, result: InstallationResult, language: str) -> Sheet:
    project, title = assessment.project, _("Check report")
    findings = SortedFindings.of(result.findings)
    parts = [Part(_("Findings"), (Title(title, project.site.name), *finding_blocks(findings)))]
    return Sheet(
        name=result.joined.name,
        title=title,
        header=joined((title, project.sheet.company.name, project.site.name), " · "),
        footer=joined((_("This check is no site data sheet."), date_text(project.sheet.date)), " · "),
        stamp="",
        parts=tuple(parts),
        language=language,
        assessment=assessment,
        result=result,
    )
