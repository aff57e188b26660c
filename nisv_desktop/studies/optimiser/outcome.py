"""The optimiser's powers, reassessed from scratch."""

from collections.abc import Callable
from dataclasses import dataclass

from nisv_desktop.assessment.assess import assess, with_search
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.assessment.project_checks import NO_OMEN
from nisv_desktop.model.edits.antenna_edits import with_powers
from nisv_desktop.model.project import Project
from nisv_desktop.studies.optimiser.optimiser import Optimum, optimise, require_something_to_limit
from nisv_desktop.studies.optimiser.request import Goal, PowerRequest
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _


@dataclass(frozen=True, eq=False)
class Outcome:
    """The optimiser's answer, with a fresh assessment of the project at the new powers."""

    before: Project
    optimum: Optimum
    after: Assessment | None
    """The assessment at the new powers. None if no powers keep the limits."""

    @property
    def usable(self) -> Project | None:
        """Returns the project with the new powers, if any antenna has some and no limit is broken."""
        after = self.after
        if after is None or any(finding.type.breaks_limit for finding in after.findings):
            return None
        return after.project if any(antenna.erp_w for antenna in after.project.antennas) else None


def outcome_of(project: Project, request: PowerRequest, cancelled: Callable[[], bool] = lambda: False) -> Outcome:
    """Optimises the powers and assesses the result, so that no verdict rests on the optimiser alone.

    Raises as `optimise` does, and `InputError` where OMEN are missing or all requested powers are zero.
    """
    requested_w = [
        request.requested_w.get(antenna.id, antenna.erp_w) or request.span_w(antenna)[0] for antenna in project.antennas
    ]
    if requested_w and not any(requested_w) and request.goal is not Goal.TOTAL:
        raise InputError(_("All wished powers are 0 W. Enter the proportions that you want."))
    require_something_to_limit(project)
    has_omen = project.buildings or project.plots or any(location.kind == "omen" for location in project.locations)
    if not has_omen and not project.sheet.no_omen_reason.strip():
        raise InputError(_(NO_OMEN.template))
    optimum = optimise(project, request, cancelled)
    if optimum.erp_w is None:
        return Outcome(project, optimum, None)
    return Outcome(project, optimum, with_search(assess(with_powers(project, optimum.erp_w), search=False), cancelled))
