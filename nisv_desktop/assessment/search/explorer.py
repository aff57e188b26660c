"""Finds the worst points of one field in one space."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from nisv_desktop.assessment.core.search_results import WorstPoint
from nisv_desktop.assessment.search.sources import Field
from nisv_desktop.assessment.search.spaces import OPEN_GROUND, Space, Surroundings
from nisv_desktop.fields.antennas.sightlines import TOUCHING_M
from nisv_desktop.fields.arrays import Floats, Indices
from nisv_desktop.fields.geometry.cells import Cells
from nisv_desktop.fields.search.branch_and_bound import Peaks, Precision, climb
from nisv_desktop.model.surroundings import Building
from nisv_desktop.ordinance.comparison import highest_complying


@dataclass(frozen=True, eq=False)
class Explorer:
    """The search for a field's highest values in the surroundings, which `cancelled` can stop."""

    surroundings: Surroundings
    cancelled: Callable[[], bool]

    def worst_points(
        self, space: Space, field: Field, limit: float | None, precision: Precision
    ) -> list[WorstPoint | None]:
        """Returns the worst point of each part of the space, or None for an empty part.

        With an infinite tolerance it only decides the limit.
        """
        quantity, cells = field.behind(space.shells), space.cells
        # Straight below an antenna the forecast is higher than just beside it, so that spot must be tried.
        for x_m, y_m in np.unique(field.axes_m[:2], axis=1).T.tolist():
            cells = cells.pierced(x_m, y_m)
        peaks = Peaks.none(space.parts)
        on_antenna, regions = _points_on_antennas(cells, field.axes_m)
        peaks.offer(quantity, on_antenna, regions, space.part_of)
        touched = peaks.regions >= 0
        highest = np.inf if limit is None else highest_complying(limit)
        climb(peaks, quantity, cells, space.part_of, precision, highest, self.cancelled)

        ground_m = self.surroundings.relief.level_m(*peaks.points_m.T[:2])
        found: list[WorstPoint | None] = [None] * space.parts
        for part in np.flatnonzero(peaks.regions >= 0).tolist():
            stay, (x, y, z) = space.stays[peaks.regions[part]], peaks.points_m[part].tolist()
            area = None if stay.area == OPEN_GROUND else self.surroundings.areas[stay.area]
            stated_m = area.ground_m if isinstance(area, Building) else area.ground_z_m if area else None
            found[part] = WorstPoint(
                x,
                y,
                z,
                field=float(peaks.values[part]),
                upper_bound=float(peaks.bounds[part]),
                limit=limit,
                ground_z_m=float(ground_m[part]) if stated_m is None else stated_m,
                area_id=area.id if area else "",
                floor=stay.floor,
                on_antenna=bool(touched[part]),
                shell=stay.shell,
            )
        return found


def _points_on_antennas(cells: Cells, axes_m: Floats) -> tuple[Floats, Indices]:
    """Returns the points where upright edges of the cells touch an antenna, and their regions."""
    x, y, low, high = cells.edges_m().reshape(4, -1)
    points, regions = [np.empty((0, 3))], [np.empty(0, dtype=np.intp)]
    for x_m, y_m, bottom_m, top_m in np.unique(axes_m, axis=1).T.tolist():
        hit = (np.abs(x - x_m) <= TOUCHING_M) & (np.abs(y - y_m) <= TOUCHING_M)
        hit &= (low <= top_m + TOUCHING_M) & (high >= bottom_m - TOUCHING_M)
        points.append(np.stack([x[hit], y[hit], np.clip(bottom_m, low[hit], high[hit])], axis=1))
        regions.append(cells.regions[np.flatnonzero(hit) % max(1, len(cells))])
    return np.concatenate(points), np.concatenate(regions)
