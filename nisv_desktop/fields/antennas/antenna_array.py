"""Antennas as arrays, ready to be broadcast against points."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from nisv_desktop.fields.antennas.cuts import CutTable, PatternKey
from nisv_desktop.fields.antennas.scan import averaged_sector_deg, scan_mean, scanned_tilts_deg
from nisv_desktop.fields.arrays import Floats, Indices, Mask
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import RadarAntenna
from nisv_desktop.model.pattern import Pattern

_FLAT = ((0.0, 0.0),)


@dataclass(frozen=True, eq=False)
class AntennaArray:
    """The position, power, permitted ranges and patterns of several antennas, in arrays shaped (antennas, 1)."""

    x_m: Floats
    y_m: Floats
    bottom_m: Floats
    top_m: Floats
    erp_w: Floats
    azimuth_to_deg: Floats
    """The clockwise end of the azimuth range."""
    azimuth_width_deg: Floats
    mechanical_from_deg: Floats
    mechanical_to_deg: Floats
    electrical_from_deg: Floats
    electrical_to_deg: Floats
    contained_tilt_deg: Floats
    """The electrical tilt that the pattern's vertical cut already contains."""
    cut_rows: Indices
    """The row of each antenna's pattern in `horizontal` and `vertical`; 0 without a pattern."""
    horizontal: CutTable
    vertical: CutTable

    @classmethod
    def of(cls, antennas: Sequence[Antenna], patterns: Mapping[str, Pattern], pulses: bool = False) -> "AntennaArray":
        """Builds the arrays from antennas and the patterns by id.

        A radar counts with its mean over the scan or, with `pulses`, with its pulse and the beam at its worst.
        """
        sectors = [0 if pulses else averaged_sector_deg(antenna) for antenna in antennas]
        keys = [(antenna.pattern, sector) for antenna, sector in zip(antennas, sectors, strict=True)]
        used = sorted({(id_, sector) for id_, sector in keys if id_ is not None})
        row_of: dict[tuple[str | None, float], int] = {key: row for row, key in enumerate(used, start=1)}
        values = np.array([_values(antenna, patterns, pulses) for antenna in antennas], dtype=float).reshape(-1, 12)
        x, y, bottom, top, erp, azimuth, width, m_from, m_to, e_from, e_to, contained = values.T[:, :, None]
        rows = np.array([row_of.get(key, 0) for key in keys], dtype=np.intp)[:, None]
        tables = _cut_tables(tuple((PatternKey(patterns[id_]), sector) for id_, sector in used))
        return cls(x, y, bottom, top, erp, azimuth, width, m_from, m_to, e_from, e_to, contained, rows, *tables)

    @property
    def has_pattern(self) -> Mask:
        """Which antennas have a pattern. The others attenuate in no direction."""
        return self.cut_rows > 0

    def __len__(self) -> int:
        return len(self.erp_w)


def _values(antenna: Antenna, patterns: Mapping[str, Pattern], pulses: bool) -> tuple[float, ...]:
    directions = antenna.azimuth_deg[1], antenna.azimuth_width_deg
    tilts = (*antenna.mechanical_tilt_deg, *antenna.electrical_tilt_deg)
    if averaged_sector_deg(antenna) and not pulses:
        tilts = scanned_tilts_deg(antenna)
    elif isinstance(antenna, RadarAntenna):
        first_deg, width_deg = antenna.beam_range_deg
        directions = first_deg + width_deg, width_deg
    top_m = antenna.z_m + antenna.length_m
    erp_w = antenna.erp_w if pulses else antenna.mean_erp_w
    pattern_tilt = 0 if antenna.pattern is None else patterns[antenna.pattern].electrical_tilt_deg
    return antenna.x_m, antenna.y_m, antenna.z_m, top_m, erp_w, *directions, *tilts, pattern_tilt


@lru_cache(maxsize=16)
def _cut_tables(keys: tuple[tuple[PatternKey, float], ...]) -> tuple[CutTable, CutTable]:
    """Returns the horizontal and vertical tables for patterns and their scanned sectors.

    Row 0 serves antennas without a pattern. The preferred angle is the one that aims the beam at the place.
    """
    patterns = [key.pattern for key, _sector in keys]
    across = [scan_mean(key.pattern.horizontal, sector) if sector else key.pattern.horizontal for key, sector in keys]
    down, beams_deg = [pattern.vertical for pattern in patterns], [-pattern.electrical_tilt_deg for pattern in patterns]
    return CutTable([_FLAT, *across], [0] * (len(keys) + 1)), CutTable([_FLAT, *down], [0, *beams_deg])
