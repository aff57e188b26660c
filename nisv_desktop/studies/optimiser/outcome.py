"""The optimiser's powers, reassessed from scratch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.assessment.project_checks import NO_OMEN
from nisv_desktop.model.project import Project
from nisv_desktop.studies.optimiser.optimiser import Optimiser, Optimum, lacks_omen, require_antennas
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
    switched_off: Sequence[str] = ()
    """The antennas that had or asked for power, and whose share is less than a whole watt."""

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
    require_antennas(project)
    if lacks_omen(project):
        raise InputError(_(NO_OMEN.template))
    optimiser = Optimiser(project, cancelled)
    optimum = optimiser.optimum(request)
    if (erp_w := optimum.erp_w) is None:
        return Outcome(project, optimum, None)
    switched_off = [
        antenna.id
        for antenna, wished_w in zip(project.antennas, requested_w, strict=True)
        if wished_w and request.span_w(antenna)[1] and not erp_w[antenna.id]
    ]
    return Outcome(project, optimum, optimiser.reassessor.searched(erp_w), switched_off)
