"""A mobile installation on the plan."""

from nisv_desktop.assessment.kinds.mobile.figures import MobileResult
from nisv_desktop.model.project import Project
from nisv_desktop.report.antennas.plan import Ring, antennas_on_plan
from nisv_desktop.report.scene.scene import Subject
from nisv_desktop.support.translation import _


def masts_and_perimeters(project: Project, result: MobileResult) -> Subject:
    """Returns the masts, beams and perimeters, for the plan on paper and in the window."""
    rings = []
    for group in result.figures.groups:
        name = _("Perimeter of group {group}").format(group=group.name if len(result.joined.members) > 1 else group.id)
        rings.append(Ring(group.antennas, group.perimeter_m, [name, f"r = {group.perimeter_m:.2f} m"]))
    return antennas_on_plan(project, result, rings, _("Perimeter"))
