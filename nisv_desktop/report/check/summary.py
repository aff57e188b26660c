"""The first page of the check report: the verdict, and one line for each thing that a reviewer should look at."""

from collections.abc import Iterable, Iterator, Sequence

from nisv_desktop import __version__
from nisv_desktop.assessment.core.results import Assessment, InstallationResult, PlaceResult, Verdict
from nisv_desktop.assessment.mandatory_fields import missing_fields
from nisv_desktop.report.check.findings import SortedFindings
from nisv_desktop.report.check.margins import near_areas, near_places
from nisv_desktop.report.check.what_ifs import what_if_heading, would_exceed
from nisv_desktop.report.core.blocks import Block, Cell, Heading, Notice, Signature, Table, Text, Tone
from nisv_desktop.report.core.cells import date_text, facts, joined
from nisv_desktop.report.sheet.changes import Changes
from nisv_desktop.report.sheet.cover_notices import draft_reasons
from nisv_desktop.report.text.results_text import place_figure, place_name
from nisv_desktop.report.text.status_text import status_remark
from nisv_desktop.studies.sensitivity import Sensitivity, WhatIf
from nisv_desktop.support.translation import _

_MOST_NAMED = 6

_Point = tuple[str, str, Tone]
"""What was checked, its result, and how much attention that needs."""


def summary_blocks(
    assessment: Assessment,
    result: InstallationResult,
    findings: SortedFindings,
    what_ifs: Sequence[Sensitivity],
    changes: Changes | None,
) -> Iterator[Block]:
    """Yields the verdict, what the report is about, the overview, and the lines for author and reviewer."""
    project = assessment.project
    yield _verdict(result)
    if draft_reasons(result):
        yield Text(_("The sheet is marked as a draft."), Tone.ALARM)
    forecast = f"{_('Forecast rules')} {project.forecast}" if result.figures.antennas else ""
    yield facts(
        (_("Installation"), joined(joined((member.id, member.name), ": ") for member in result.joined.members)),
        (_("Revision"), joined((project.sheet.revision, date_text(project.sheet.date)), " · ")),
        (_("Edition of the ordinance"), joined((project.ordinance, forecast), " · ")),
        (_("Calculated with"), f"NISV Desktop {__version__}"),
    )
    yield Heading(_("Overview"))
    points = (
        *_limits(assessment, result),
        *_counts(findings),
        _count(_("Empty mandatory fields"), len(missing_fields(assessment)), Tone.ALARM),
        *_what_ifs(result, what_ifs),
        *((_changes(changes),) if changes else ()),
    )
    rows = tuple((Cell(what), Cell(outcome, tone=tone)) for what, outcome, tone in points)
    yield Table((_("Item"), _("Result")), rows, (3.75, 6.25))
    yield Heading(_("Second pair of eyes"))
    yield Signature((_("Prepared by, and date"), _("Checked by, and date"), _("Signature of the reviewer")))
    yield Text(_("This report holds working notes. It is not part of the site data sheet."), Tone.NOTE)


def _verdict(result: InstallationResult) -> Notice:
    title = _("Verdict: {verdict}.").format(verdict=result.verdict.label)
    text = _("The installation limit stays exceeded, which the ordinance allows here.") if result.stays_exceeded else ""
    return Notice(title, text, Tone.PLAIN if result.verdict is Verdict.COMPLIES else Tone.ALARM)


def _limits(assessment: Assessment, result: InstallationResult) -> Iterator[_Point]:
    if result.figures.centre_m is None:
        return
    omen = (place for place in result.places if place.share_of_limit is not None)
    worst = (
        (_("OMEN nearest to its limit"), max(omen, key=lambda place: place.share_of_limit or 0, default=None)),
        (_("OKA nearest to its limit"), next(reversed(result.most_exposed_oka), None)),
    )
    for what, place in worst:
        if place:
            figure = joined((place_figure(place, result.unit), status_remark(place.status)))
            yield what, f"{place_name(place.location)}: {figure}", Tone.STRONG if place.compliant else Tone.ALARM
    near = near_places(assessment, result)
    yield _("Places from 80 % of a limit"), _names(near) or "0", Tone.CHANGED if near else Tone.PLAIN
    if result.search and result.search.areas and result.limit is not None:
        count = _("{count} of {total}").format(count=len(near_areas(result)), total=len(result.search.areas))
        yield _("Buildings and plots from 80 % of the installation limit"), count, Tone.PLAIN


def _counts(findings: SortedFindings) -> Iterator[_Point]:
    for what, listed, tone in (
        (_("Errors"), findings.errors, Tone.ALARM),
        (_("Doubts that block the verdict"), findings.open_doubts, Tone.ALARM),
        (_("Declared facts"), findings.declared, Tone.CHANGED),
        (_("Warnings without a reason"), findings.open_warnings, Tone.CHANGED),
        (_("Acknowledged warnings"), findings.acknowledged, Tone.PLAIN),
    ):
        yield _count(what, len(listed), tone)


def _count(what: str, count: int, tone: Tone) -> _Point:
    return what, str(count), tone if count else Tone.PLAIN


def _what_ifs(result: InstallationResult, rows: Sequence[Sensitivity]) -> Iterator[_Point]:
    for case in rows[0].otherwise if rows else ():
        if case is WhatIf.NO_CAP:  # It can only lower the field.
            continue
        if over := _names(row.place for row in would_exceed(rows, case)):
            yield what_if_heading(case, result), _("could be over a limit: {places}").format(places=over), Tone.CHANGED
        else:
            yield what_if_heading(case, result), _("takes no listed place over a limit"), Tone.PLAIN


def _changes(changes: Changes) -> _Point:
    what = _("Changed inputs since revision {label}").format(label=changes.earlier.label)
    return _count(what, len(changes.inputs), Tone.PLAIN)


def _names(places: Iterable[PlaceResult]) -> str:
    names = list(dict.fromkeys(place_name(place.location) for place in places))
    first, more = ", ".join(names[:_MOST_NAMED]), len(names) - _MOST_NAMED
    return _("{names} and {count} more").format(names=first, count=more) if more > 0 else first
