"""Describes the data sheets of an assessment, for the PDF and the workbook to print."""

from collections.abc import Callable
from dataclasses import replace

from nisv_desktop.assessment.assess import in_language, with_search
from nisv_desktop.assessment.core.results import Assessment, InstallationResult
from nisv_desktop.report.core.blocks import Sheet
from nisv_desktop.report.registry import report_of
from nisv_desktop.support import translation
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import LANGUAGE_NAMES, _


def build_sheets(
    assessment: Assessment, installation_id: str | None = None, language: str | None = None
) -> tuple[Sheet, ...]:
    """Returns the data sheet of the named installation or, without a name, the sheets of all.

    Installations that the ordinance joins share one sheet. The language defaults to that of the project's sheet, and
    a pending search is run first. Raises `InputError`, as for an unknown language or id.
    """
    return describe_each(_sheet, assessment, installation_id, language)


def describe_each(
    describe: Callable[[Assessment, InstallationResult, str], Sheet],
    assessment: Assessment,
    installation_id: str | None,
    language: str | None,
) -> tuple[Sheet, ...]:
    """Returns any document for the installations and in the language that `build_sheets` would choose."""
    code = language or assessment.project.sheet.language
    if code not in LANGUAGE_NAMES:
        message = _('the data sheet has no wording in the language "{language}"; choose from {choices}')
        raise InputError(message.format(language=code, choices=", ".join(LANGUAGE_NAMES)))
    assessment = in_language(with_search(assessment), code)
    results = _chosen(assessment, installation_id)
    with translation.language(code):
        return tuple(describe(assessment, result, code) for result in results)


def _sheet(assessment: Assessment, result: InstallationResult, language: str) -> Sheet:
    report = report_of(result.installation.kind)
    sheet = report.load_sheet()(assessment, result, language)
    if assessment.project.sheet.embed_project:
        sheet = replace(sheet, embedded=assessment.project)
    if load := report.load_recalculation:
        return replace(sheet, recalculate=lambda worksheet, printed: load()(result, worksheet, printed))
    return sheet


def _chosen(assessment: Assessment, installation_id: str | None) -> list[InstallationResult]:
    if not assessment.installations:
        raise InputError(_("the project has no installation to write a data sheet for"))
    if installation_id is None:
        return assessment.joined_results
    result = assessment.installation(installation_id)
    if result is None:
        known = ", ".join(result.installation.id for result in assessment.installations)
        message = _('there is no installation "{id}"; choose from {choices}')
        raise InputError(message.format(id=installation_id, choices=known))
    return [result]
