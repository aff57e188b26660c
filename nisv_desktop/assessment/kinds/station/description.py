"""Stations as the low-frequency assessor needs them."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from nisv_desktop.assessment.conductors.assessor import ConductorKind
from nisv_desktop.assessment.conductors.description import Description
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.figures import ClosedRoom
from nisv_desktop.assessment.kinds.station.checks import station_findings
from nisv_desktop.assessment.kinds.station.shielding import shielding_of
from nisv_desktop.assessment.kinds.station.sources import highest_cases, reference_cases
from nisv_desktop.model.kinds.station import Station, TransformerStation
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.kinds.low_frequency import Chapter
from nisv_desktop.ordinance.kinds.station import exemption


def _describe(chapter: Chapter, members: Sequence[Station], project: Project, _cache: Cache) -> Description:
    (station,) = members
    height_m = np.mean([transformer.position_m[2] for transformer in station.transformers] or [1])
    return Description(
        reference=reference_cases(station, project.ordinance),
        highest=list(highest_cases(station, project.ordinance)),
        shielding=shielding_of(station),
        out_of_scope=exemption(station, chapter.number),
        axis_m=np.array([station.on_site(0, 0, float(height_m))]) if station.parts else None,
        closed_rooms=_closed_rooms(station),
        findings=list(station_findings(station, chapter, project)),
    )


def _closed_rooms(station: Station) -> list[ClosedRoom]:
    if station.room_m is None:
        return []
    z_range_m = station.z_m, station.z_m + station.room_m[2]
    return [ClosedRoom(station.footprint_m, z_range_m, holds_no_omen=isinstance(station, TransformerStation))]


TRANSFORMER_STATION, SUBSTATION = (
    ConductorKind(name, chapter, partial(_describe, chapter)).assessor
    for name, chapter in (("transformer_station", Chapter(2)), ("substation", Chapter(3)))
)
