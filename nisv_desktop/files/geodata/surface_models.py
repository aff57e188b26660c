"""Tells a surface model, which has roofs and treetops in it, from the bare terrain."""

import math
import re

import numpy as np

from nisv_desktop.fields.arrays import Mask
from nisv_desktop.files.geodata.grids import Grid, Levels
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_SURFACE = re.compile(r"swiss ?surface|\b(?:n?dsm|b?dom\d+|mns)\b|oberfl\w+modell")
_LATTICE_M = 2
_COARSEST_M = 10
_WALL_M = 3
_STEEPEST_FOOT = 0.5
_WIDEST_M = 150
_LEAST_ROOFS_M2 = 50


def require_terrain_name(name: str) -> None:
    """Raises `InputError` if a file is named as a surface model. A mast's roof would become the ground."""
    if _SURFACE.search(re.sub(r"[\W_]+", " ", name.lower())):
        raise InputError(_("is a surface model with roofs and trees, and no terrain; use swissALTI3D instead"))


def nearest_roof_m(grid: Grid, point_m: tuple[float, float]) -> tuple[float, float] | None:
    """Returns the nearest spot that has walls falling away on all four sides, if there are enough for a house."""
    every = max(1, math.floor(_LATTICE_M / grid.step_m))
    levels_m, step_m = grid.levels_m[::every, ::every], grid.step_m * every
    if step_m > _COARSEST_M or min(levels_m.shape) < 5:
        return None
    raised = _between_walls(levels_m, step_m) & _between_walls(levels_m.T, step_m).T
    if raised.sum() * step_m**2 < _LEAST_ROOFS_M2:
        return None
    spots_m = np.argwhere(raised)[:, ::-1] * step_m + (grid.east_m, grid.north_m)
    east_m, north_m = spots_m[np.linalg.norm(spots_m - point_m, axis=1).argmin()].tolist()
    return east_m, north_m


def _between_walls(levels_m: Levels, step_m: float) -> Mask:
    return _behind_a_wall(levels_m, step_m) & _behind_a_wall(levels_m[:, ::-1], step_m)[:, ::-1]


def _behind_a_wall(levels_m: Levels, step_m: float) -> Mask:
    """Tells for each point whether, along its row, the last wall before it rises from gentle ground below it."""
    rises_m = np.diff(levels_m, axis=1, prepend=levels_m[:, :1], append=levels_m[:, -1:])
    is_foot = (rises_m[:, 1:] >= max(_WALL_M, step_m)) & (np.abs(rises_m[:, :-1]) <= _STEEPEST_FOOT * step_m)
    columns = np.arange(levels_m.shape[1])
    foot = np.maximum.accumulate(np.where(is_foot, columns, -1), axis=1)
    foot_m = np.take_along_axis(levels_m, foot, axis=1)
    return np.asarray((foot >= 0) & ((columns - foot) * step_m <= _WIDEST_M) & (levels_m >= foot_m + _WALL_M / 2))
