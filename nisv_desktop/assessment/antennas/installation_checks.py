"""Findings about the members of any installation with antennas."""

from collections.abc import Iterator

from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.joined import JoinedInstallation
from nisv_desktop.model.project import Installation
from nisv_desktop.ordinance.clauses import SHEET_DATA, Clause, annex_1
from nisv_desktop.support.translation import N_

NO_POWER = FindingType(
    "no_transmitting_antenna",
    Severity.ERROR,
    SHEET_DATA,
    N_("Installation {ids} has no antenna that transmits."),
)
JOINED = FindingType(
    "installations_joined",
    Severity.WARNING,
    annex_1(62, 3),
    N_("Installations {ids} transmit in close proximity and count as one. All figures are those of the whole."),
    on_sheet=True,
)


def member_findings(joined: JoinedInstallation[Installation], extent: Clause) -> Iterator[Finding]:
    """Reports members that do not transmit, and that the clause `extent` has joined several."""
    for member in joined.members:
        if not any(antenna.erp_w > 0 for antenna in member.antennas):
            yield NO_POWER(Subject("installation", (member.id,)))
    if len(joined.members) > 1:
        yield JOINED(Subject("installation", joined.ids), extent)
