"""From terrain tiles to the project's one grid."""

import math
from collections.abc import Sequence

import numpy as np

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.geometry.ground import terrain_levels_m
from nisv_desktop.files.geodata.grids import Grid, Levels
from nisv_desktop.model.coordinates import Point, tidy
from nisv_desktop.model.terrain import Terrain

_MOST_STEPS = 800
_MARGIN_M = 50
"""Extra terrain for the buildings that touch the radius."""


def cropped(grid: Grid, centre_m: Point, radius_m: float) -> Grid | None:
    """Returns the square round the centre, thinned to the same lattice in every tile. None where it has no data."""
    reach = radius_m + _MARGIN_M
    every = math.ceil(2 * reach / grid.step_m / _MOST_STEPS)
    padded = reach + every * grid.step_m
    rows, columns = (
        np.flatnonzero((abs(axis - at) <= padded) & (np.floor(axis / grid.step_m + 1e-3) % every == 0))
        for axis, at in ((grid.norths_m, centre_m[1]), (grid.easts_m, centre_m[0]))
    )
    part = grid.part(rows, columns, every)
    return part if part and np.isfinite(part.levels_m).any() else None


def thinned(grid: Grid, most_steps: int) -> Grid:
    """Returns the grid with only every n-th row and column, so that no side has more than `most_steps` points."""
    every = math.ceil(max(grid.levels_m.shape) / most_steps)
    return Grid(grid.east_m, grid.north_m, grid.step_m * every, grid.levels_m[::every, ::every].copy())


def joined(grids: Sequence[Grid]) -> Grid:
    """Joins the tiles into one grid on the lattice of the finest. Where they overlap, the later one counts."""
    finest = min(reversed(grids), key=lambda grid: grid.step_m)
    east_span = (min(grid.east_m for grid in grids), max(grid.easts_m[-1] for grid in grids), finest.east_m)
    north_span = (min(grid.north_m for grid in grids), max(grid.norths_m[-1] for grid in grids), finest.north_m)
    spans = [east_span, north_span]
    longest = max(high - low for low, high, _on in spans)
    step = finest.step_m * max(1, math.ceil(longest / finest.step_m / (2 * _MOST_STEPS)))
    easts, norths = (
        on + step * np.arange(math.ceil((low - on) / step - 1e-6), math.floor((high - on) / step + 1e-6) + 1.0)
        for low, high, on in spans
    )
    levels = np.full((len(norths), len(easts)), np.nan, dtype=np.float32)
    for grid in grids:
        sampled = levels_at(grid, easts, norths)
        levels = np.where(np.isnan(sampled), levels, sampled)
    return Grid(float(easts[0]), float(norths[0]), step, levels)


def levels_at(grid: Grid, easts_m: Floats, norths_m: Floats) -> Levels:
    """Returns the levels at these columns and rows, interpolated linearly and shaped (rows, columns).

    A point's level holds for its whole cell, so tiles meet without a seam.
    """
    along_rows = _interpolated(grid.levels_m, (norths_m - grid.north_m) / grid.step_m)
    return _interpolated(along_rows.T, (easts_m - grid.east_m) / grid.step_m).T


def _interpolated(levels: Levels, at: Floats) -> Levels:
    last = len(levels) - 1
    inside = np.clip(at, 0, last)
    low, high, nearest = (levels[snap(inside).astype(np.intp)] for snap in (np.floor, np.ceil, np.round))
    between = low + (high - low) * (inside % 1).astype(np.float32)[:, None]
    found: Levels = np.where(np.isnan(between), nearest, between)
    found[abs(at - inside) > 0.5] = np.nan
    return found


def grid_of(terrain: Terrain, origin_m: Point, altitude_m: float) -> Grid:
    """Converts a project's terrain from local metres to LV95 and altitudes."""
    levels = (terrain_levels_m(terrain) + altitude_m).astype(np.float32)
    return Grid(origin_m[0] + terrain.x_m, origin_m[1] + terrain.y_m, terrain.step_m, levels)


def terrain_of(grid: Grid, origin_m: Point, altitude_m: float, source: str) -> Terrain:
    """Converts a grid to a project's terrain, in metres from the origin and above the altitude of Höhenkote 0."""
    levels = (grid.levels_m.astype(float) - altitude_m).round(3)
    levels = np.pad(levels, [(0, max(0, 2 - size)) for size in levels.shape], constant_values=np.nan)
    return Terrain.checked(
        {
            "x_m": tidy(grid.east_m - origin_m[0]),
            "y_m": tidy(grid.north_m - origin_m[1]),
            "step_m": grid.step_m,
            "columns": levels.shape[1],
            "rows": levels.shape[0],
            "levels_m": levels.astype("<f4").tobytes(),
            "source": source[:200],
        }
    )
