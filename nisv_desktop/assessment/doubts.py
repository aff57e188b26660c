"""Finds out which doubts decide, by assessing the project as each of them reads it."""

from collections.abc import Callable, Sequence

from nisv_desktop.assessment.core.findings import Finding, Severity, Subject
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.model.project import Project


def deciding_doubts(
    assessment: Assessment, assess_reading: Callable[[Project], Assessment]
) -> dict[tuple[str, Subject], Finding]:
    """Returns, by the key of each unsettled doubt whose reading breaks a limit, the finding that it leads to.

    Doubts that are harmless alone can break a limit together. Where a limit is broken anyway, none decides.
    """
    doubts = [finding for finding in assessment.findings if finding.reading and not finding.fact]
    if not doubts or any(finding.type.breaks_limit for finding in assessment.findings):
        return {}
    known = {finding.key for finding in assessment.findings}

    def breach(chosen: Sequence[Finding]) -> Finding | None:
        project = assessment.project
        for doubt in chosen:
            project = doubt.reading(project) if doubt.reading else project
        new = (finding for finding in assess_reading(project).findings if finding.severity is Severity.ERROR)
        return next((one for one in new if one.type.breaks_limit or (_may_break(one) and one.key not in known)), None)

    def culprits(chosen: Sequence[Finding], beside: Sequence[Finding] = ()) -> dict[tuple[str, Subject], Finding]:
        together = breach([*beside, *chosen]) if chosen else None
        if together is None:
            return {}
        alone = {doubt.key: found for doubt in chosen if len(chosen) > 1 and (found := breach([*beside, doubt]))}
        return alone or dict.fromkeys((doubt.key for doubt in chosen), together)

    raising, regrouping = ([doubt for doubt in doubts if doubt.regroups is flag] for flag in (False, True))
    deciding = culprits(raising)
    # Joining installations can also lift a limit, so each grouping is tried without the others too.
    beside = () if deciding else raising
    for doubt in regrouping:
        deciding |= culprits([doubt], beside)
    return deciding or (culprits(regrouping, beside) if len(regrouping) > 1 else {})


def _may_break(error: Finding) -> bool:
    return error.decides or error.type.about_installation_limit
