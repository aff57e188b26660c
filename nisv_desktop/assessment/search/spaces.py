"""Where in the surroundings people stay: the spaces that are searched."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.assessment.core.figures import ClosedRoom
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.fields.arrays import Indices
from nisv_desktop.fields.geometry.cells import Cells
from nisv_desktop.fields.geometry.relief import Relief, relief_of
from nisv_desktop.fields.geometry.shells import Shell, Shells
from nisv_desktop.fields.geometry.solids import (
    Region,
    cells_of,
    level,
    roof_planes,
    roof_sides,
    shapes_of,
    tiles,
    where_above,
)
from nisv_desktop.model.surroundings import Barrier, Building, Plot
from nisv_desktop.ordinance.forecast_rules import FORECAST_RULES, HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.ordinance.kinds.low_frequency import ROOM_FROM_M, ROOM_TO_M

UNKNOWN_HEIGHT_M = 30.0
"""How high a building is taken to be at most, if neither its floors nor its roof are known."""
OPEN_GROUND = -1
_GROUND_M = 100_000.0  # Twice as far from the origin as anything in a project can lie.


class Stay(NamedTuple):
    """One region in which people can stay, with the area, floor and building shell that it belongs to."""

    region: Region
    area: int
    """An index into `Surroundings.areas`, or `OPEN_GROUND`."""
    floor: int | None = None
    shell: Shell | None = None


@dataclass(frozen=True, eq=False)
class Space:
    """Regions that are cut into cells for the search, and grouped into parts that each get a worst point."""

    stays: list[Stay]
    cells: Cells
    shells: Shells
    part_of: Indices
    """For each stay, the part whose worst point is sought."""
    parts: int


class Surroundings:
    """A project's buildings, plots and ground, as the spaces in which OMEN and OKA are sought."""

    def __init__(self, assessment: Assessment) -> None:
        project = self.project = assessment.project
        self._closed = [room for result in assessment.joined_results for room in result.figures.closed_rooms]
        self.areas: tuple[Building | Plot, ...] = (*project.buildings, *project.plots)
        self.shapes, self.repaired = shapes_of(self.areas)
        self.relief: Relief = relief_of(project.terrain)
        self._rules = FORECAST_RULES[project.forecast]

    @cached_property
    def sensitive(self) -> Space:
        """Returns the space of every OMEN, with a part for each building and plot."""
        stays = [stay for stay in self._floors if self._is_sensitive(stay)]
        for index, area in enumerate(self.areas):
            if isinstance(area, Plot):
                stays.append(self._plot(index, area))
        return self._space(stays, by_area=True)

    @cached_property
    def whole_rooms(self) -> Space:
        """Returns the space of every OMEN from near its floor or ground to above head height."""
        return self._space(map(self._heightened, self.sensitive.stays), by_area=True)

    @cached_property
    def whole_plots(self) -> Space:
        """Returns `whole_rooms` without the buildings."""
        stays = (stay for stay in self.sensitive.stays if isinstance(self.areas[stay.area], Plot))
        return self._space(map(self._heightened, stays), by_area=True)

    @cached_property
    def any_height(self) -> Space:
        """Returns every point that could be an OMEN in the buildings whose floors or their use are only assumed."""
        doubtful = (
            (index, building)
            for index, building in enumerate(self.project.buildings)
            if building.floors_assumed and not is_excluded(building) and not _is_known_to_hold_no_omen(building)
        )
        stays = [stay for index, building in doubtful for stay in self._column(index, building)]
        stays += [stay for stay in self._floors if _could_be_more_sensitive(self.project.buildings[stay.area])]
        return self._space(stays, by_area=True)

    @cached_property
    def accessible(self) -> Space:
        """Returns every OKA as one part: the ground, all floors and accessible roofs, outside barriers."""
        spots = {(antenna.x_m, antenna.y_m) for antenna in self.project.antennas}
        spots.update(corner for barrier in self._barriers for corner in barrier.footprint_m)
        ground, head = tiles(_GROUND_M, np.array(list(spots)).reshape(-1, 2)), level(HEIGHT_ABOVE_FLOOR_M)
        stays = [Stay(Region(tile, head, head, on_ground=True), OPEN_GROUND) for tile in ground]
        stays += [Stay(stay.region, stay.area, stay.floor) for stay in self._floors]
        for index, area in enumerate(self.areas):
            if isinstance(area, Building) and area.roof_accessible:
                for shape, (a, b, c) in roof_sides(self.shapes[index], roof_planes(area)):
                    head = a, b, c + HEIGHT_ABOVE_FLOOR_M
                    stays.append(Stay(Region(shape, head, head), index))
            elif isinstance(area, Plot) and area.ground_z_m is not None:
                head = level(area.ground_z_m + HEIGHT_ABOVE_FLOOR_M)
                stays.append(Stay(Region(self.shapes[index], head, head), index))
        return self._space(self._outside_barriers(stays), by_area=False)

    def shell_of(self, index: int, building: Building) -> Shell:
        losses_db = map(self._rules.building_attenuation_db, (building.roof, building.facade))
        return Shell(self.shapes[index], roof_planes(building), *losses_db)

    @cached_property
    def _floors(self) -> list[Stay]:
        """Returns all floors without the rooms of transformer stations. A substation's yard can hold a workplace."""
        stays = []
        rooms = [
            (shapely.Polygon(room.footprint_m), _levels_inside_m(room)) for room in self._closed if room.holds_no_omen
        ]
        for index, building in enumerate(self.project.buildings):
            shell = self.shell_of(index, building)
            for floor, floor_m in enumerate(building.floors_m):
                head, shape = level(floor_m + HEIGHT_ABOVE_FLOOR_M), self.shapes[index]
                if building.ridge and head[2] > building.eaves_m:
                    shape = where_above(where_above(shape, shell.roof[0], head), shell.roof[1], head)
                for room, (low_m, high_m) in rooms:
                    shape = shape.difference(room) if low_m <= floor_m <= high_m else shape
                stays.append(
                    Stay(Region(shape, head, head), index, floor, shell if is_roofed(building, floor) else None)
                )
        return stays

    @cached_property
    def _barriers(self) -> list[Barrier]:
        """Returns the project's barriers, and the locked rooms and fenced yards of stations."""
        rooms = (
            Barrier.model_construct(id="", footprint_m=tuple(room.footprint_m), z_range_m=_levels_inside_m(room))
            for room in self._closed
        )
        return [*self.project.barriers, *rooms]

    def _is_sensitive(self, stay: Stay) -> bool:
        building = self.project.buildings[stay.area]
        return stay.floor not in building.non_sensitive_floors and not is_excluded(building)

    def _plot(self, index: int, plot: Plot) -> Stay:
        shape, ground_m, height_m = self.shapes[index], plot.ground_z_m or 0.0, HEIGHT_ABOVE_FLOOR_M
        if plot.kind == "vacant":
            shape, height_m = shape.buffer(-plot.setback_m) if plot.setback_m else shape, plot.permitted_height_m
        bottom, top = level(ground_m + HEIGHT_ABOVE_FLOOR_M), level(ground_m + height_m)
        return Stay(Region(shape, bottom, top, on_ground=plot.ground_z_m is None), index)

    def _heightened(self, stay: Stay) -> Stay:
        area, region = self.areas[stay.area], stay.region
        is_vacant = isinstance(area, Plot) and area.kind == "vacant"
        floor_m = region.bottom[2] - HEIGHT_ABOVE_FLOOR_M
        bottom, top = level(floor_m + ROOM_FROM_M), region.top if is_vacant else level(floor_m + ROOM_TO_M)
        return stay._replace(region=Region(region.shape, bottom, top, region.on_ground))

    def _column(self, index: int, building: Building) -> Iterator[Stay]:
        shell = self.shell_of(index, building)
        if not has_known_height(building):
            top = level(max(building.ground_m + UNKNOWN_HEIGHT_M, building.eaves_m))
            weaker_db = min(shell.roof_db, shell.facade_db)
            shell = Shell(shell.footprint, (top, top), weaker_db, weaker_db)
        bottom = level(min(building.ground_m, *building.floors_m) + HEIGHT_ABOVE_FLOOR_M)
        for shape, roof in roof_sides(shell.footprint, shell.roof):
            high_enough = shape if building.eaves_m >= bottom[2] else where_above(shape, roof, bottom)
            yield Stay(Region(high_enough, bottom, roof), index, shell=shell)

    def _outside_barriers(self, stays: list[Stay]) -> list[Stay]:
        barriers = self._barriers
        if not barriers:
            return stays
        tree = shapely.STRtree([stay.region.shape for stay in stays])
        for barrier, fenced in zip(barriers, shapes_of(barriers)[0], strict=True):
            for index in tree.query(fenced, predicate="intersects").tolist():
                region = stays[index].region
                if barrier.z_range_m is None or self._stands_within(region, fenced, barrier.z_range_m):
                    left = Region(region.shape.difference(fenced), region.bottom, region.top, region.on_ground)
                    stays[index] = stays[index]._replace(region=left)
        return stays

    def _stands_within(self, region: Region, fenced: BaseGeometry, z_range_m: tuple[float, float]) -> bool:
        """Tells whether all of this region that lies inside the fence is on the barrier's levels."""
        part = region.shape.intersection(fenced)
        if not part.area:
            return False
        levels = shapely.get_coordinates(part) @ region.bottom[:2] + region.bottom[2] - HEIGHT_ABOVE_FLOOR_M
        if region.on_ground and self.project.terrain:
            inner = cells_of([Region(part, level(0), level(0), on_ground=True)], self.relief)
            while 0 < len(inner) < 250:  # Small cells make the range of the ground tight.
                inner = inner.halved()
            levels = np.ravel(inner.heights_m)
        return bool(min(z_range_m) - 1e-6 <= levels.min() and levels.max() <= max(z_range_m) + 1e-6)

    def _space(self, given: Iterable[Stay], *, by_area: bool) -> Space:
        stays = list(given)
        return Space(
            stays,
            cells_of([stay.region for stay in stays], self.relief),
            Shells([stay.shell for stay in stays]),
            np.array([stay.area if by_area else 0 for stay in stays], dtype=np.intp),
            len(self.areas) if by_area else 1,
        )


def _levels_inside_m(room: ClosedRoom) -> tuple[float, float]:
    """Returns the floor levels whose assessed point lies in the room."""
    return room.z_range_m[0] - HEIGHT_ABOVE_FLOOR_M, room.z_range_m[1] - HEIGHT_ABOVE_FLOOR_M


def is_excluded(building: Building) -> bool:
    """Tells whether the user has given a reason not to search a building for OMEN."""
    return bool(building.excluded_reason.strip())


def is_roofed(building: Building, floor: int) -> bool:
    """Tells whether a floor's assessed point lies under the roof, which it does not if a flat roof is too low."""
    return building.ridge is not None or building.floors_m[floor] + HEIGHT_ABOVE_FLOOR_M <= building.eaves_m


def has_known_height(building: Building) -> bool:
    """Tells whether a building has a roof level or a ridge."""
    return building.roof_z_m is not None or building.ridge is not None


def has_sensitive_floor(building: Building) -> bool:
    """Tells whether any floor of a building is not marked as without sensitive use."""
    return len(set(building.non_sensitive_floors)) < len(building.floors_m)


def _is_known_to_hold_no_omen(building: Building) -> bool:
    return not building.use_assumed and not has_sensitive_floor(building)


def _could_be_more_sensitive(building: Building) -> bool:
    return building.use_assumed and bool(building.non_sensitive_floors) and not is_excluded(building)
