"""The check report's tables of findings, with the reasons and facts that answer them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nisv_desktop.assessment.core.findings import Finding, Severity
from nisv_desktop.report.core.blocks import Block, Cell, Heading, Table, Text, Tone
from nisv_desktop.report.core.cells import joined
from nisv_desktop.support.translation import _

_NUMBER, _CLAUSE, _WHOLE = 0.55, 1.9, 10


@dataclass(frozen=True)
class SortedFindings:
    """An installation's findings by what they ask of the engineer. Each is in exactly one list."""

    errors: Sequence[Finding]
    open_doubts: Sequence[Finding]
    """The doubts that block the verdict."""
    declared: Sequence[Finding]
    open_warnings: Sequence[Finding]
    acknowledged: Sequence[Finding]
    advice: Sequence[Finding]

    @classmethod
    def of(cls, findings: Sequence[Finding]) -> "SortedFindings":
        """Sorts the findings into the lists, keeping their order."""
        errors, warnings, advice = (
            [finding for finding in findings if finding.severity is severity and not finding.fact]
            for severity in (Severity.ERROR, Severity.WARNING, Severity.ADVICE)
        )
        return cls(
            errors=[error for error in errors if not error.is_doubt],
            open_doubts=[error for error in errors if error.is_doubt],
            declared=[finding for finding in findings if finding.fact],
            open_warnings=[warning for warning in warnings if not warning.reason],
            acknowledged=[warning for warning in warnings if warning.reason],
            advice=advice,
        )


def finding_blocks(findings: SortedFindings) -> Iterator[Block]:
    """Yields a table for each list that holds a finding. The findings are numbered through, for a reviewer to cite."""
    tables = (
        (_("Errors"), findings.errors, ""),
        (_("Doubts that block the verdict"), findings.open_doubts, _("What could settle it")),
        (_("Declared facts"), findings.declared, _("The owner's declaration")),
        (_("Warnings without a reason"), findings.open_warnings, ""),
        (_("Acknowledged warnings"), findings.acknowledged, _("Reason")),
        (_("Points of advice"), findings.advice, ""),
    )
    first = 1
    for title, listed, answer_heading in tables:
        if listed:
            yield Heading(title)
            yield _table(listed, first, answer_heading)
            first += len(listed)
    if first == 1:
        yield Text(_("There are no findings."))


def _table(findings: Sequence[Finding], first: int, answer_heading: str) -> Table:
    rows = []
    for number, finding in enumerate(findings, first):
        tone = Tone.ALARM if finding.severity is Severity.ERROR else Tone.PLAIN
        answer = (_answer(finding),) if answer_heading else ()
        rows.append((Cell(number, tone=tone), Cell(finding.message), *answer, Cell(str(finding.clause))))
    room = _WHOLE - _NUMBER - _CLAUSE
    headings, widths = ((answer_heading,), (0.58 * room, 0.42 * room)) if answer_heading else ((), (room,))
    return Table((_("No."), _("Finding"), *headings, _("Clause")), tuple(rows), (_NUMBER, *widths, _CLAUSE))


def _answer(finding: Finding) -> Cell:
    if given := finding.fact or finding.reason:
        return Cell(given, tone=Tone.STRONG)
    return Cell(joined((f"– {_(fact)}" for fact in finding.type.facts), "\n"))
