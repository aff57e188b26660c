"""Regions in which people can stay, and what barriers and locked rooms take away from them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.assessment.core.figures import ClosedRoom
from nisv_desktop.fields.geometry.relief import Relief
from nisv_desktop.fields.geometry.shells import Shell
from nisv_desktop.fields.geometry.solids import Plane, Region, cells_of, level, shapes_of
from nisv_desktop.model.surroundings import Barrier
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.ordinance.kinds.low_frequency import ROOM_FROM_M, ROOM_TO_M

OPEN_GROUND = -1
_LEAST_HEADROOM_M = 1.0


class Stay(NamedTuple):
    """One region in which people can stay, with the area, floor and building shell that it belongs to."""

    region: Region
    area: int
    """An index into `Surroundings.areas`, or `OPEN_GROUND`."""
    floor: int | None = None
    shell: Shell | None = None


def standing_on(shape: BaseGeometry, floor: Plane, on_ground: bool = False) -> Region:
    """Returns the points 1.5 m above a floor, a roof or the ground."""
    head = _raised(floor, HEIGHT_ABOVE_FLOOR_M)
    return Region(shape, head, head, on_ground)


def heightened(stay: Stay) -> Stay:
    """Returns the stay from 0.2 to 2 m above its floor. A higher one, such as a vacant plot, keeps its top."""
    region = stay.region
    head = _raised(region.bottom, ROOM_TO_M - HEIGHT_ABOVE_FLOOR_M)
    top = head if region.top[:2] == head[:2] and region.top[2] < head[2] else region.top
    return stay._replace(
        region=replace(region, bottom=_raised(region.bottom, ROOM_FROM_M - HEIGHT_ABOVE_FLOOR_M), top=top)
    )


def outside_barriers(stays: Sequence[Stay], barriers: Sequence[Barrier], relief: Relief) -> list[Stay]:
    """Returns the stays, which must lie 1.5 m above their floors, without what the barriers fence off."""
    left = list(stays)
    for number, index in _meeting(fences := shapes_of(barriers)[0], stays):
        region, z_range_m = left[index].region, barriers[number].z_range_m
        if z_range_m is None or _stands_within(region, fences[number], z_range_m, relief):
            left[index] = without(left[index], fences[number])
    return left


def outside_rooms(stays: Sequence[Stay], rooms: Sequence[ClosedRoom], relief: Relief) -> list[Stay]:
    """Returns the stays without what lies in these rooms. What reaches above or well below a low room remains."""
    left = list(stays)
    for room in rooms:
        walls, (floor_m, ceiling_m) = shapely.Polygon(room.footprint_m), room.z_range_m
        for _room, index in _meeting([walls], left):
            region = left[index].region
            if (part := region.shape.intersection(walls)).area:
                x_m, y_m = shapely.get_coordinates(part.centroid).T
                ground_m = relief.level_m(x_m, y_m) * region.on_ground
                low_m, high_m = ((a * x_m + b * y_m + c + ground_m).item() for a, b, c in (region.bottom, region.top))
                if low_m <= ceiling_m and high_m >= floor_m:
                    spans_m = [(ceiling_m, high_m)] * (high_m > ceiling_m) + [(low_m, floor_m)] * (
                        floor_m - low_m > _LEAST_HEADROOM_M
                    )
                    left += [
                        left[index]._replace(region=Region(part, level(low), level(high))) for low, high in spans_m
                    ]
                    left[index] = without(left[index], walls)
    return left


def without(stay: Stay, shape: BaseGeometry) -> Stay:
    """Returns the stay without what lies over this shape."""
    return stay._replace(region=replace(stay.region, shape=stay.region.shape.difference(shape)))


def _meeting(shapes: Sequence[BaseGeometry], stays: Sequence[Stay]) -> list[list[int]]:
    """Returns the index of a shape and that of a stay, for each pair that meets on the plan."""
    if not shapes or not stays:
        return []
    pairs: list[list[int]] = (
        shapely.STRtree([stay.region.shape for stay in stays]).query(shapes, "intersects").T.tolist()
    )
    return pairs


def _raised(plane: Plane, by_m: float) -> Plane:
    return plane[0], plane[1], plane[2] + by_m


def _stands_within(region: Region, fence: BaseGeometry, z_range_m: tuple[float, float], relief: Relief) -> bool:
    """Tells whether all of this region that lies inside the fence is on the barrier's levels."""
    part = region.shape.intersection(fence)
    if not part.area:
        return False
    levels = shapely.get_coordinates(part) @ region.bottom[:2] + region.bottom[2] - HEIGHT_ABOVE_FLOOR_M
    if region.on_ground:
        inner = cells_of([Region(part, level(0), level(0), on_ground=True)], relief)
        while 0 < len(inner) < 250:  # Small cells make the range of the ground tight.
            inner = inner.halved()
        levels = np.ravel(inner.heights_m)
    return bool(min(z_range_m) - 1e-6 <= levels.min() and levels.max() <= max(z_range_m) + 1e-6)
