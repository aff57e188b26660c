"""Stations as the low-frequency assessor needs them."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from nisv_desktop.assessment.conductors.description import ConductorKind, Description
from nisv_desktop.assessment.kinds.station.checks import station_findings
from nisv_desktop.assessment.kinds.station.rooms import room_findings
from nisv_desktop.assessment.kinds.station.shielding import shielding_of
from nisv_desktop.assessment.kinds.station.sources import highest_cases, reference_cases
from nisv_desktop.model.kinds.station import Station
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.kinds.low_frequency import Chapter
from nisv_desktop.ordinance.kinds.station import exemption


def _describe(chapter: Chapter, members: Sequence[Station], project: Project) -> Description:
    (station,) = members
    height_m = np.mean([transformer.position_m[2] for transformer in station.transformers] or [1])
    return Description(
        reference=reference_cases(station, project.ordinance),
        highest=list(highest_cases(station, project.ordinance)),
        shielding=shielding_of(station),
        out_of_scope=exemption(station, chapter.number),
        axis_m=np.array([station.on_site(0, 0, float(height_m))]) if station.parts else None,
        findings=list(station_findings(station, chapter, project)),
    )


TRANSFORMER_STATION, SUBSTATION = (
    ConductorKind(chapter, follows_route=False, describe=partial(_describe, chapter), findings=room_findings)
    for chapter in (Chapter(2), Chapter(3))
)
