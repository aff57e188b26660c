"""Where the single conductors of a run lie, from the path of its middle."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from nisv_desktop.fields.arrays import Floats

_UPRIGHT = 0.2
"""A leg counts as a riser if it leans less than this, as a sine."""
_SHARPEST_MITRE = -0.5
"""The cosine of the sharpest turn that is mitred."""


def beside_path(path_m: Floats, offsets_m: Sequence[tuple[float, float]]) -> list[Floats]:
    """Returns a parallel path for each offset to the right and upwards. All paths are shaped (points, 3).

    The bundle bends without twisting, so a riser keeps the lie of the leg before it. Each other leg lies level again.
    """
    points_m = path_m[np.concatenate([[True], np.diff(path_m, axis=0).any(axis=1)])]
    legs = np.diff(points_m, axis=0)
    legs /= np.linalg.norm(legs, axis=1, keepdims=True)
    frames = [np.array([right, np.cross(right, leg)]) for right, leg in zip(_rights(legs), legs, strict=True)]
    offsets = np.array(offsets_m, dtype=float)
    corners = [points_m[0] + offsets @ frames[0]]
    for point_m, (before, after), (old, new) in zip(points_m[1:], pairwise(legs), pairwise(frames), strict=False):
        cosine = before @ after
        if cosine > _SHARPEST_MITRE and np.allclose(_bent(old[0], before, after), new[0]):
            shifts_m = offsets @ old
            corners.append(point_m + shifts_m - np.outer(shifts_m @ after, before) / (1 + cosine))
        else:
            corners += [point_m + offsets @ old, point_m + offsets @ new]
    corners.append(points_m[-1] + offsets @ frames[-1])
    return list(np.array(corners).transpose(1, 0, 2))


def _rights(legs: Floats) -> list[Floats]:
    levels = [_level_right(leg) for leg in legs]
    right = next((level for level in levels if level is not None), np.array([1.0, 0, 0]))
    rights = []
    for before, leg, level in zip([legs[0], *legs], legs, levels, strict=False):
        right = _bent(right, before, leg)
        if level is not None:
            right = -level if right @ level < -1e-9 else level
        right = right - (right @ leg) * leg
        rights.append(right := right / np.linalg.norm(right))
    return rights


def _level_right(leg: Floats) -> Floats | None:
    level = np.hypot(leg[0], leg[1])
    return None if level < _UPRIGHT else np.array([leg[1], -leg[0], 0]) / level


def _bent(vector: Floats, before: Floats, after: Floats) -> Floats:
    """Returns a vector that stands across `before`, turned as that direction turns into `after`."""
    cosine = before @ after
    return vector if cosine < -0.999 else np.asarray(vector - (vector @ after) / (1 + cosine) * (before + after))
