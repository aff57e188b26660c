"""A broadcast or radar installation on the plan."""

from nisv_desktop.assessment.kinds.radio.figures import RadioResult
from nisv_desktop.model.project import Project
from nisv_desktop.report.antennas.plan import Ring, antennas_on_plan
from nisv_desktop.report.scene.scene import Subject
from nisv_desktop.report.text.results_text import safety_metres
from nisv_desktop.support.translation import _


def masts_and_safety_distance(project: Project, result: RadioResult) -> Subject:
    """Returns the masts, beams and safety distance, for the plan on paper and in the window."""
    name, radius_m = _("Safety distance"), safety_metres(result.figures.safety_distance_m)
    return antennas_on_plan(
        project, result, [Ring(result.figures.antennas, radius_m, [name, f"r = {radius_m:.1f} m"])], name
    )
