"""What the sheet states of the findings, and the assumptions that its result rests on."""

from collections import Counter
from collections.abc import Iterator, Sequence

from nisv_desktop.assessment.core.findings import Finding, Severity
from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.assessment.core.search_results import Assumption, SearchResult
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Barrier
from nisv_desktop.ordinance.clauses import EXPOSURE_EVERYWHERE, RECOMMENDED_METHOD, SHEET_PLACES, Clause
from nisv_desktop.report.core.blocks import Block, Cell, Heading, Table, Tone
from nisv_desktop.report.core.cells import joined
from nisv_desktop.support.translation import N_, _

_WIDTHS = (7.2, 2.5)
_OF_THE_SEARCH = {
    Assumption.FLAT_GROUND: N_("No terrain is entered. The open ground is taken to lie at reference level 0."),
    Assumption.NEAREST_GROUND: N_(
        "No terrain is entered. The open ground is taken to lie at the level of the nearest building, route or place."
    ),
    Assumption.GROUND_EXTENDED: N_("Beyond the terrain data, the ground is taken to continue at the nearest level."),
}
_OF_BUILDINGS = {
    Assumption.FLOORS: N_("Buildings whose floor levels are assumed: {count} of {total}."),
    Assumption.HEIGHT: N_("Buildings whose height is unknown: {count} of {total}."),
    Assumption.USE: N_("Buildings whose use is assumed: {count} of {total}."),
}


def stated_findings(result: InstallationResult) -> list[Finding]:
    """Returns the findings that the sheet states. A settled doubt is none of them, but a declaration."""
    return [finding for finding in result.findings if finding.is_on_sheet and not finding.fact]


def is_open(finding: Finding) -> bool:
    """Tells whether a finding keeps the sheet from being signed. A broken limit alone does not."""
    return finding.type.makes_draft or (finding.severity is Severity.ERROR and not finding.type.breaks_limit)


def statement_blocks(project: Project, result: InstallationResult) -> Iterator[Block]:
    """Yields the broken limits, the open points and the assumptions, each as a table if there are any."""
    findings = stated_findings(result)
    broken = [_row(finding, Tone.ALARM) for finding in findings if finding.type.breaks_limit]
    open_points = [_row(finding) for finding in findings if is_open(finding)]
    assumed = [_row(finding) for finding in findings if not (finding.type.breaks_limit or is_open(finding))]
    if result.search:
        assumed += [(Cell(text), Cell(str(clause))) for text, clause in _assumptions(project, result.search)]
    tables = (
        (_("Exceeded limit values"), broken),
        (_("Open points"), open_points),
        (_("Assumptions and circumstances"), assumed),
    )
    for title, rows in tables:
        if rows:
            yield Heading(title)
            yield Table((_("Statement of fact"), _("Clause")), tuple(rows), _WIDTHS)


def _row(finding: Finding, tone: Tone = Tone.PLAIN) -> tuple[Cell, Cell]:
    reason = finding.reason and _("The owner's explanation: {reason}").format(reason=finding.reason)
    return Cell(joined((finding.statement, reason), "\n"), tone=tone), Cell(str(finding.clause))


def _assumptions(project: Project, search: SearchResult) -> Iterator[tuple[str, Clause]]:
    """Yields what the search of the surroundings takes for granted, where no finding says so."""
    on_plots = (assumption for plot in search.plots for assumption in plot.assumptions)
    for assumption in dict.fromkeys((*search.assumptions, *on_plots)):
        if assumption in _OF_THE_SEARCH:
            yield _(_OF_THE_SEARCH[assumption]), SHEET_PLACES
    total = len(search.buildings)
    counts = Counter(assumption for building in search.buildings for assumption in building.assumptions)
    for assumption, wording in _OF_BUILDINGS.items():
        if counts[assumption]:
            yield _(wording).format(count=counts[assumption], total=total), SHEET_PLACES
    shells = (building.worst.shell for building in search.buildings if building.worst and search.shielded)
    if credited := sum(bool(shell and (shell.roof_db or shell.facade_db)) for shell in shells):
        wording = _("Buildings whose roof or facades count as attenuating: {count} of {total}.")
        yield wording.format(count=credited, total=total), RECOMMENDED_METHOD
    if closed := sum(not building.roof_accessible for building in project.buildings):
        wording = _("Buildings whose roof counts as closed to people, but for any listed place: {count} of {total}.")
        yield wording.format(count=closed, total=total), EXPOSURE_EVERYWHERE
    if project.barriers:
        wording = _("Barriers keep people out of these areas, so no OKA lies in them: {names}.")
        yield wording.format(names=_names(project.barriers)), EXPOSURE_EVERYWHERE


def _names(barriers: Sequence[Barrier]) -> str:
    return joined((" ".join(barrier.description.split()) or barrier.id for barrier in barriers), "; ")
