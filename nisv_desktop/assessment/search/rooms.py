"""Searches above and below the usual height, where the field changes within one storey."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf

from nisv_desktop.assessment.core.findings import Finding, Severity
from nisv_desktop.assessment.core.placing import is_listed
from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.assessment.core.search_results import AreaResult, WorstPoint
from nisv_desktop.assessment.core.standing import NOT_INCREASED_IN_AREAS
from nisv_desktop.assessment.search import limit_checks
from nisv_desktop.assessment.search.explorer import Explorer
from nisv_desktop.assessment.search.sources import Field, Limited, WholeRooms
from nisv_desktop.assessment.search.spaces import Space, Surroundings
from nisv_desktop.fields.search.branch_and_bound import Precision


@dataclass(frozen=True)
class RoomSearch:
    """The search of one installation's field from near the floor to above head height."""

    explorer: Explorer
    surroundings: Surroundings
    sources: Limited
    wanted: WholeRooms
    precision: Precision

    def run(
        self, areas: Sequence[AreaResult], excused: Sequence[AreaResult], result: InstallationResult
    ) -> tuple[list[AreaResult], list[Finding]]:
        """Returns the areas, each with its point off the usual height if that decides, and the findings."""
        sources, breach = self.sources, self.wanted.breach
        lawful = {at for at, area in enumerate(areas) if area in excused or (area.worst and area.worst.within_limit)}
        over = self._failing(sources.field, sources.limit) & lawful
        risen = over & self._failing(sources.rise, 1) if over and sources.rise else over
        tolerated = (areas[index] for index in sorted(over - risen) if areas[index] not in excused)
        findings = list(limit_checks.about_areas(NOT_INCREASED_IN_AREAS, tolerated, sources.name))
        worst = self.explorer.worst_points(self._space, sources.field, sources.limit, self.precision) if risen else ()
        points = {index: point for index, point in enumerate(worst) if point and index in risen}
        for index, point in points.items():
            if not is_listed(point.field, areas[index].area, result.figures, result.standing.tolerated):
                findings += limit_checks.room_findings(breach, point, areas[index], sources.name)
        if breach.severity is not Severity.ERROR:
            return list(areas), findings
        points.update(self._sampled(lawful))
        deciding = {index: point for index, point in points.items() if point.over_limit}
        return [replace(area, off_height=deciding.get(index)) for index, area in enumerate(areas)], findings

    @property
    def _space(self) -> Space:
        return self.surroundings.whole_plots if self.wanted.sampled else self.surroundings.whole_rooms

    def _failing(self, field: Field, limit: float) -> set[int]:
        points = self.explorer.worst_points(self._space, field, limit, replace(self.precision, tolerance=inf))
        return {index for index, point in enumerate(points) if point and not point.within_limit}

    def _sampled(self, indices: Iterable[int]) -> Iterator[tuple[int, WorstPoint]]:
        buildings = self.surroundings.project.buildings
        for index in indices:
            if self.wanted.sampled and index < len(buildings):
                building = buildings[index]
                field, (x_m, y_m, z_m) = self.wanted.sampled(building)
                below = ((level_m, floor) for floor, level_m in enumerate(building.floors_m) if level_m < z_m)
                floor = max(below, default=(0, None))[1]
                limit, ground_m = self.sources.limit, building.ground_m
                yield index, WorstPoint(x_m, y_m, z_m, field, inf, limit, ground_m, building.id, floor)
