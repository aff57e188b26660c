"""From an assessment to the description of its data sheets."""

from collections.abc import Callable
from typing import Any

from nisv_desktop.assessment.assess import with_search
from nisv_desktop.assessment.core.results import Assessment, InstallationResult
from nisv_desktop.report.conductors.content import low_frequency_content
from nisv_desktop.report.conductors.kinds import SHEET_KINDS
from nisv_desktop.report.core.blocks import Sheet
from nisv_desktop.report.kinds.house import house_statement
from nisv_desktop.report.kinds.mobile.content import mobile_content
from nisv_desktop.report.kinds.radio.content import radio_content
from nisv_desktop.report.sheet.frame import Content, framed
from nisv_desktop.support import translation
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import LANGUAGE_NAMES, _

BUILDERS: dict[str, Callable[[Assessment, Any], Content]] = {
    "mobile": mobile_content,
    "broadcast": radio_content,
    "radar": radio_content,
    **dict.fromkeys(SHEET_KINDS, low_frequency_content),
}
"""By installation kind. Each takes the result type of its own kind."""
STATEMENTS: dict[str, Callable[[Assessment, Any, str], Sheet]] = {"house_installation": house_statement}
"""For the kinds that need no data sheet."""


def build_sheets(
    assessment: Assessment, installation_id: str | None = None, language: str | None = None
) -> tuple[Sheet, ...]:
    """A sheet for the named installation, or for each. Installations that the ordinance joins share one."""
    code = language or assessment.project.sheet.language
    if code not in LANGUAGE_NAMES:
        message = _('the data sheet has no wording in the language "{language}"; choose from {choices}')
        raise InputError(message.format(language=code, choices=", ".join(LANGUAGE_NAMES)))
    assessment = with_search(assessment)
    results = _chosen(assessment, installation_id)
    sheets: list[Sheet] = []
    covered: set[str] = set()
    with translation.language(code):
        for result in results:
            if statement := STATEMENTS.get(result.installation.kind):
                sheets.append(statement(assessment, result, code))
            elif result.installation.id not in covered:
                content = BUILDERS[result.installation.kind](assessment, result)
                covered.update(installation.id for installation in content.installations)
                sheets.append(framed(content, assessment, result, code))
    return tuple(sheets)


def _chosen(assessment: Assessment, installation_id: str | None) -> tuple[InstallationResult, ...]:
    if not assessment.installations:
        raise InputError(_("the project has no installation to write a data sheet for"))
    if installation_id is None:
        return assessment.installations
    result = assessment.installation(installation_id)
    if result is None:
        known = ", ".join(result.installation.id for result in assessment.installations)
        message = _('there is no installation "{id}"; choose from {choices}')
        raise InputError(message.format(id=installation_id, choices=known))
    return (result,)
