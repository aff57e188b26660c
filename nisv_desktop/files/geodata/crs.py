"""From a file's coordinates to LV95."""

import warnings
from functools import lru_cache

import numpy as np
import pyproj

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.coordinates import LV03, LV95, WGS84, from_lv03, is_lv95, is_national

_LARGEST_DEG = 180


def to_lv95(points: Floats, tag: str) -> tuple[Floats, str] | None:
    """Returns the points, shaped (n, 2 or 3), in LV95, and the name of the system that they came in.

    Returns None unless they lie in Switzerland. The magnitude outranks the tag, so that LV95 numbers under an LV03 tag
    are not shifted again.
    """
    if not len(points) or not np.isfinite(points).all():
        return None
    first, second = points[0, :2].tolist()
    moved = points.copy()
    if is_national(first, second):
        moved[:, :2] = points[:, :2] if first > second else points[:, 1::-1]
        system = LV95 if is_lv95(*moved[0, :2]) else LV03
        if system == LV03:
            moved[:, 0], moved[:, 1] = from_lv03(moved[:, 0], moved[:, 1])
    else:
        degrees = max(abs(first), abs(second)) <= _LARGEST_DEG
        found = _transformer("EPSG:4326" if degrees else tag)
        if found is None:
            return None
        x, y = points[:, 1::-1].T if degrees and first > second else points[:, :2].T
        moved[:, 0], moved[:, 1] = found[0].transform(x.tolist(), y.tolist())
        system = WGS84 if degrees else found[1]
    corners = moved[:, :2].min(axis=0), moved[:, :2].max(axis=0)
    return (moved, system) if all(is_lv95(*corner) for corner in corners) else None


@lru_cache(maxsize=16)
def _transformer(tag: str) -> tuple[pyproj.Transformer, str] | None:
    pyproj.network.set_network_enabled(False)  # type: ignore[attr-defined]
    try:
        with warnings.catch_warnings(action="ignore"):
            source = pyproj.CRS(tag)
            return pyproj.Transformer.from_crs(source, "EPSG:2056", always_xy=True), source.name
    except (pyproj.exceptions.ProjError, ValueError):
        return None
