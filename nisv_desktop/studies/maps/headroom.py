"""Art. 16: up to what height above ground the installation limits hold.

Each cell of the area is climbed from the ground. A step counts only if a bound on the field in its whole box
is within the limit, so no narrow beam can slip between samples.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np
import shapely

from nisv_desktop.assessment.core.figures import Figures
from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.fields.arrays import Floats, Mask
from nisv_desktop.fields.geometry.ground import ground_m
from nisv_desktop.model.surroundings import Outline, Plot
from nisv_desktop.model.terrain import Terrain
from nisv_desktop.studies.maps.grid import Extent

HEIGHT_STEP_M = 0.1
_FIRST_STEP_M = HEIGHT_STEP_M * 64
_CELLS = 8_000
_CELL_UNIT_M = 0.25


@dataclass(frozen=True, eq=False)
class Headroom:
    """The heights above ground up to which the installation limits hold, in the square cells of an area."""

    extent: Extent
    cell_m: float
    heights_m: Floats
    """Shaped (north, east). Infinite where the limits hold at every height; NaN off the area or the terrain."""
    lacks_ground: bool
    """The terrain does not cover all of the area."""

    @property
    def lowest_m(self) -> float | None:
        """Returns the height that holds for the whole area, or None if some of its ground is unknown."""
        return None if self.lacks_ground else float(np.nanmin(self.heights_m))

    @property
    def lowest_at_m(self) -> tuple[float, float]:
        """Returns the centre of the cell with the least height."""
        row, column = divmod(int(np.nanargmin(self.heights_m)), self.heights_m.shape[1])
        return self.extent.left_m + (column + 0.5) * self.cell_m, self.extent.bottom_m + (row + 0.5) * self.cell_m

    def at(self, x_m: float, y_m: float) -> float:
        """Returns the height in the cell that holds a point, or NaN off the area."""
        row, column = (y_m - self.extent.bottom_m) // self.cell_m, (x_m - self.extent.left_m) // self.cell_m
        rows, columns = self.heights_m.shape
        return float(self.heights_m[int(row), int(column)]) if 0 <= row < rows and 0 <= column < columns else np.nan


def headroom(results: Sequence[InstallationResult], terrain: Terrain | None, area: Outline | Extent) -> Headroom:
    """Returns how high one may build on an area. Each installation is held against its own limit, in the open."""
    if isinstance(area, Extent):
        shape = shapely.make_valid(shapely.box(*area))
    else:
        shape = shapely.make_valid(shapely.Polygon(area.footprint_m, area.holes_m))
    bounds = Extent(*shape.bounds)
    cell_m = _CELL_UNIT_M * max(ceil((bounds.width_m * bounds.height_m / _CELLS) ** 0.5 / _CELL_UNIT_M), 1)
    east = bounds.left_m + cell_m * np.arange(max(ceil(bounds.width_m / cell_m), 1) + 1.0)
    north = bounds.bottom_m + cell_m * np.arange(max(ceil(bounds.height_m / cell_m), 1) + 1.0)
    x, y = np.meshgrid(east[:-1] + cell_m / 2, north[:-1] + cell_m / 2)
    shapely.prepare(shape)
    half = cell_m / 2
    wanted: Mask = shapely.intersects(shape, shapely.box(x - half, y - half, x + half, y + half))

    given_m = area.ground_z_m if isinstance(area, Plot) else None
    if terrain is None or given_m is not None:
        lowest = highest = np.full(x.shape, given_m or 0.0)
    else:
        lowest, highest = _ground_range_m(terrain, east, north)
    known = wanted & ~np.isnan(lowest)
    ceiling = np.full(int(known.sum()), np.inf)
    for result in results:
        ceiling = np.minimum(ceiling, _ceiling_m(result.figures, x[known], y[known], lowest[known], cell_m))
    heights = np.full(x.shape, np.nan)
    heights[known] = np.maximum(np.floor((ceiling - highest[known]) / HEIGHT_STEP_M + 1e-9), 0) * HEIGHT_STEP_M
    extent = Extent(float(east[0]), float(north[0]), float(east[-1]), float(north[-1]))
    return Headroom(extent, cell_m, heights, lacks_ground=bool((wanted & ~known).any()))


def _ceiling_m(figures: Figures, x_m: Floats, y_m: Floats, ground_z_m: Floats, cell_m: float) -> Floats:
    """The level up to which each cell is proven. A step doubles after a success and halves after a failure."""
    centre = figures.centre_m
    if figures.limit is None or centre is None:
        return np.full(len(x_m), np.inf)
    nearest_m = np.maximum(np.hypot(x_m - centre[0], y_m - centre[1]) - cell_m / 2**0.5, 0)
    span_m = np.sqrt(np.maximum(figures.reach_m**2 - nearest_m**2, 0))
    level, top = np.maximum(ground_z_m, centre[2] - span_m), centre[2] + span_m
    step, grows = np.full(len(x_m), _FIRST_STEP_M), np.ones(len(x_m), dtype=bool)
    climbing = np.flatnonzero(level < top)
    while climbing.size:
        rise = step[climbing]
        middles = np.column_stack([x_m[climbing], y_m[climbing], level[climbing] + rise / 2])
        holds = figures.total_field_at(middles, np.sqrt(cell_m**2 / 2 + rise**2 / 4)) <= figures.limit
        level[climbing] += rise * holds
        step[climbing] = rise * np.where(holds, np.where(grows[climbing], 2, 1), 0.5)
        grows[climbing] = holds
        climbing = climbing[(step[climbing] > 0.75 * HEIGHT_STEP_M) & (level[climbing] < top[climbing])]
    return np.where(level < top, level, np.inf)


def _ground_range_m(terrain: Terrain, east_m: Floats, north_m: Floats) -> tuple[Floats, Floats]:
    """The lowest and highest ground of each cell. Both lie where its edges and the terrain's lines meet."""

    def stops(edges: Floats, first_m: float, count: int) -> Floats:
        lines = first_m + terrain.step_m * np.arange(count)
        return np.union1d(edges, lines[(lines > edges[0]) & (lines < edges[-1])])

    xs, ys = stops(east_m, terrain.x_m, terrain.columns), stops(north_m, terrain.y_m, terrain.rows)
    columns, rows = np.searchsorted(xs, east_m), np.searchsorted(ys, north_m)
    lowest, highest = np.empty((2, len(north_m) - 1, len(east_m) - 1))
    for row in range(len(lowest)):
        strip = ground_m(terrain, *np.meshgrid(xs, ys[rows[row] : rows[row + 1] + 1]))
        for extreme, found in ((np.minimum, lowest), (np.maximum, highest)):
            line = extreme.reduce(strip)
            found[row] = extreme(extreme.reduceat(line, columns[:-1]), line[columns[1:]])
    return lowest, highest
