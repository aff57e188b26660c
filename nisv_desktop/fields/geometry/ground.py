"""The level of the ground."""

import numpy as np

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.terrain import Terrain


def terrain_levels_m(terrain: Terrain) -> Floats:
    """Returns the levels above Höhenkote 0, shaped (rows, columns) from the south-west. NaN is no data."""
    levels = np.frombuffer(terrain.levels_m, dtype="<f4").reshape(terrain.rows, terrain.columns)
    return np.where(np.isfinite(levels), levels, np.nan).astype(float)


def ground_m(terrain: Terrain, x_m: Floats, y_m: Floats) -> Floats:
    """Returns the level at x and y, which broadcast, interpolated bilinearly. NaN outside the grid and beside a gap."""
    levels = np.frombuffer(terrain.levels_m, dtype="<f4").reshape(terrain.rows, terrain.columns)
    across, up = (x_m - terrain.x_m) / terrain.step_m, (y_m - terrain.y_m) / terrain.step_m
    column = np.clip(across, 0, terrain.columns - 2).astype(np.intp)
    row = np.clip(up, 0, terrain.rows - 2).astype(np.intp)
    east, north = across - column, up - row
    with np.errstate(invalid="ignore"):
        south_edge = levels[row, column] * (1 - east) + levels[row, column + 1] * east
        north_edge = levels[row + 1, column] * (1 - east) + levels[row + 1, column + 1] * east
        level = south_edge * (1 - north) + north_edge * north
    inside = (east >= 0) & (east <= 1) & (north >= 0) & (north <= 1)
    return np.where(inside & np.isfinite(level), level, np.nan)
