"""Which stations count as one installation (nos. 22 and 32). The distances are our reading."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from nisv_desktop.assessment.conductors.joining import chained
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.placing import ON_THE_OUTLINE_M, holds
from nisv_desktop.assessment.kinds.station.shielding import room_box_m
from nisv_desktop.assessment.kinds.station.sources import in_own_frame, on_site
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.kinds.station import Station, Substation
from nisv_desktop.model.project import Project

if TYPE_CHECKING:  # The geometry library would slow every start.
    from shapely.geometry.base import BaseGeometry

TOUCHING_M = 0.05
NEARBY_STATION_M, NEARBY_YARD_M = 10, 25
"""So near each other, two transformer stations or two substations may be one."""


def joined(stations: Sequence[Station], _project: Project, _cache: Cache) -> list[list[Station]]:
    """Returns the stations in sets whose rooms or yards touch, overlap or hold each other's parts."""
    return chained(stations, lambda one, other: _touch(one, other) or _holds(one, other) or _holds(other, one))


def nearby(one: Station, other: Station, project: Project, _cache: Cache) -> object:
    """Returns where two stations stand if they are near each other or in one building, and otherwise None."""
    pair = one, other
    if not all(station.parts or station.conductors for station in pair):
        return None
    shapes = _outline(one), _outline(other)
    middles_m = [(shape.centroid.x, shape.centroid.y) for shape in shapes]
    is_near = shapes[0].distance(shapes[1]) <= (NEARBY_YARD_M if isinstance(one, Substation) else NEARBY_STATION_M)
    if is_near or any(all(holds(house, at_m, ON_THE_OUTLINE_M) for at_m in middles_m) for house in project.buildings):
        return [(middle_m, station.z_m, station.footprint_m) for middle_m, station in zip(middles_m, pair, strict=True)]
    return None


def _touch(one: Station, other: Station) -> bool:
    if one.room_m is None or other.room_m is None:
        return False
    above_m = max(one.z_m - other.z_m - other.room_m[2], other.z_m - one.z_m - one.room_m[2])
    is_level = above_m <= TOUCHING_M or isinstance(one, Substation)
    return is_level and _outline(one).distance(_outline(other)) <= TOUCHING_M


def _holds(host: Station, guest: Station) -> bool:
    """Tells whether a transformer, or a corner of a run or conductor, lies in the host's room or above its yard."""
    if host.room_m is None:
        return False
    (low_m, high_m), at_m = room_box_m(host), in_own_frame(host, _corners_m(guest))
    if isinstance(host, Substation):
        high_m[2] = np.inf
    return bool(((at_m >= low_m) & (at_m <= high_m)).all(axis=1).any())


def _corners_m(station: Station) -> Floats:
    own_m = [*(unit.position_m for unit in station.transformers), *(at for run in station.runs for at in run.path_m)]
    single_m = [at for conductor in station.conductors for at in conductor.path_m]
    return np.vstack([on_site(station, np.reshape(own_m, (-1, 3))), np.reshape(single_m, (-1, 3))])


def _outline(station: Station) -> "BaseGeometry":
    """Returns its room on the plan, else its transformers, else all its parts."""
    import shapely

    transformers_m = [station.on_site(*transformer.position_m)[:2] for transformer in station.transformers]
    return shapely.MultiPoint(station.footprint_m or transformers_m or _corners_m(station)[:, :2].tolist()).convex_hull
