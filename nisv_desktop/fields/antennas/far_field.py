"""The far field of antennas."""

from math import log

import numpy as np

from nisv_desktop.fields.antennas.antenna_array import AntennaArray
from nisv_desktop.fields.antennas.directivity import aim
from nisv_desktop.fields.antennas.sightlines import sightlines
from nisv_desktop.fields.arrays import Floats

FIELD_CONSTANT = 7
"""√(30 Ω · 1.64), rounded as the enforcement recommendation does."""
_NEPERS_PER_DB = -log(10) / 20  # exp is several times faster than a power of ten.
_VALUES_PER_CHUNK = 16_000  # Keeps the intermediate arrays in the processor's cache.


def field_v_per_m(erp_w: Floats, distance_m: Floats, attenuation_db: Floats) -> Floats:
    """E = 7/d · √(ERP/(γ·δ)), with both factors given as one attenuation."""
    return FIELD_CONSTANT / distance_m * np.sqrt(erp_w) * np.exp(attenuation_db * _NEPERS_PER_DB)


def total_field(fields: Floats) -> Floats:
    """E = √ΣEₙ² over the first axis."""
    return np.asarray(np.sqrt(np.square(fields).sum(axis=0)))


def reach_m(erp_w: float, field: float) -> float:
    """The distance beyond which this power stays below that field, even without any attenuation."""
    return FIELD_CONSTANT * float(np.sqrt(erp_w)) / field


def open_air_fields(antennas: AntennaArray, points_m: Floats, cap_db: float) -> Floats:
    """Each antenna's worst-case field in V/m, shaped (antennas, points), without building attenuation."""
    fields = np.empty((len(antennas), len(points_m)))
    step = max(1, _VALUES_PER_CHUNK // max(1, len(antennas)))
    for start in range(0, len(points_m), step):
        lines = sightlines(antennas, points_m[start : start + step])
        angles = aim(antennas, lines)
        attenuation = np.minimum(angles.horizontal_db() + angles.vertical_db(), cap_db)
        fields[:, start : start + step] = field_v_per_m(antennas.erp_w, lines.distance_m, attenuation)
    return fields
