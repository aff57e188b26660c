"""The statement that a house installation needs no data sheet, with its checklist."""

from collections.abc import Iterator

from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.assessment.kinds.house import HouseResult
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import EXPOSURE_EVERYWHERE, article
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.report.core.blocks import (
    Block,
    Cell,
    Heading,
    Notice,
    Part,
    Sheet,
    Signature,
    Table,
    Text,
    Title,
    Tone,
)
from nisv_desktop.report.core.cells import date_text, facts, joined, yes_or_no
from nisv_desktop.report.sheet.consequences import standing_blocks
from nisv_desktop.support.translation import _


def no_sheet_text() -> str:
    """Says that house installations need no data sheet, and that the exposure limits still apply."""
    text = _(
        "House installations are exempt from the site data sheet ({exemption}) and have no installation limit. "
        "No field is calculated. The exposure limits still apply ({exposure})."
    )
    return text.format(exemption=article(11, 1), exposure=EXPOSURE_EVERYWHERE)


def scope_text(result: HouseResult) -> str:
    """Says that appliances are not part of a house installation, with the clause."""
    text = _("Fixed and plugged-in appliances are not part of it ({clause}).")
    return text.format(clause=result.figures.limit_clause)


def house_statement(assessment: Assessment, result: HouseResult, language: str) -> Sheet:
    """Returns the document that a house installation gets in place of a data sheet."""
    project, title = assessment.project, _("Statement on a house installation")
    return Sheet(
        name=result.installation.id,
        title=title,
        header=joined((project.sheet.company.name, project.site.name), " · ") or title,
        footer=date_text(project.sheet.date),
        stamp="" if result.figures.is_met else result.figures.outcome,
        parts=(Part(_("Statement"), (Title(title, str(result.standing.regime.clause)), *_blocks(project, result))),),
        language=language,
        assessment=assessment,
        result=result,
    )


def _blocks(project: Project, result: HouseResult) -> Iterator[Block]:
    (house,) = result.figures.joined.members
    yield Notice(_("No site data sheet is due."), f"{no_sheet_text()} {scope_text(result)}", Tone.PLAIN)
    edition = _("Ordinance on Protection against Non-Ionising Radiation (NISV, SR 814.710), as of {date}")
    site_row = (_("Name of the site"), joined((project.site.name, project.site.address)))
    company_row = (_("Company responsible for the installation"), project.sheet.company.name)
    edition_row = (_("Edition of the ordinance"), edition.format(date=date_text(EDITIONS[project.ordinance].as_of)))
    yield facts(site_row, (_("Installation"), joined((house.id, house.name), ": ")), company_row, edition_row)
    yield Heading(_("Checklist"))
    rows = tuple(
        (
            Cell(_(point.text)),
            Cell(str(point.clause)),
            Cell(_("open") if answer is None else yes_or_no(answer), tone=Tone.STRONG if answer else Tone.ALARM),
        )
        for point, answer in result.figures.answers.items()
    )
    if rows:
        yield Table((_("Requirement"), _("Clause"), _("Met")), rows, (5, 3, 1))
    yield Text(result.figures.outcome, Tone.STRONG if result.figures.is_met else Tone.ALARM)
    if house.measures.strip():
        yield Heading(_("Measures"))
        yield Text(house.measures)
    for finding in result.findings:
        if finding.is_on_sheet and finding.subject.kind != "installation":
            yield Text(f"{finding.statement} ({finding.clause})")
    yield from standing_blocks(project, result)
    yield Signature((_("Place and date"), _("Name"), _("Signature and company stamp")))
