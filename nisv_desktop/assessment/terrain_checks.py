"""Antennas that the terrain contradicts."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.fields.geometry.ground import ground_m
from nisv_desktop.model.edits.antenna_edits import change_antennas
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import SHEET_DATA
from nisv_desktop.support.translation import N_

_BURIED_FROM_M = 0.5

BELOW_GROUND = FindingType(
    "antenna_below_ground",
    Severity.WARNING,
    SHEET_DATA,
    N_("Antenna {ids} lies below the terrain. Its level may have been meant as a height above the ground."),
    facts=(N_("The antenna is in a tunnel or an underground room."),),
    on_sheet=True,
)


def terrain_findings(project: Project) -> Iterator[Finding]:
    """Doubts the antennas below the terrain that are not declared as indoors, as no place is sought beside them."""
    outdoors = [antenna for antenna in project.antennas if not getattr(antenna, "indoor", False)]
    if project.terrain is None or not outdoors:
        return
    levels_m = ground_m(project.terrain, *np.array([(antenna.x_m, antenna.y_m) for antenna in outdoors]).T).tolist()
    buried = [(one, z_m) for one, z_m in zip(outdoors, levels_m, strict=True) if one.z_m < z_m - _BURIED_FROM_M]
    if buried:
        raised = {antenna.id: {"z_m": level_m + max(antenna.z_m, 0)} for antenna, level_m in buried}
        basis = [(antenna.id, antenna.x_m, antenna.y_m, antenna.z_m) for antenna, _level_m in buried]
        reading = partial(change_antennas, changes_by_id=raised)
        yield BELOW_GROUND.doubt(Subject("antenna", tuple(raised), "z_m"), basis, reading, regroups=True)
