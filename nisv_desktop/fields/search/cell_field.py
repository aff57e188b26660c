"""The far field of antennas as a quantity to search: its value at points, and its bound over cells."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Self

import numpy as np

from nisv_desktop.fields.antennas.antenna_array import AntennaArray
from nisv_desktop.fields.antennas.far_field import FarField, total_field
from nisv_desktop.fields.antennas.sightlines import ON_AXIS_M, TOUCHING_M, Sightlines, sightlines
from nisv_desktop.fields.arrays import Floats, Indices, chunks, signed_deg
from nisv_desktop.fields.geometry.cells import NEXT, Cells

if TYPE_CHECKING:  # The geometry library would slow every start.
    from nisv_desktop.fields.geometry.shells import Shells


@dataclass(frozen=True, eq=False)
class CellField:
    """The quantity √Σ(weight · Eₙ)², with Eₙ in V/m as in `FarField`. Arrays are shaped (antennas, 1)."""

    antennas: AntennaArray
    cap_db: float
    weights: Floats | float = 1.0
    relief_db: Floats | float = 0.0
    """What is taken off each pattern's loss, before the cap."""
    rear_lobes: bool = False
    """Behind an antenna, the rear half of its vertical cut is believed where it is worse."""
    shells: "Shells | None" = None
    of_squares: bool = True
    """False: Σ weight · Eₙ."""
    off_m: float = 0.0
    """Each antenna counts as if it stood at the worst spot within this distance."""

    @property
    def axes_m(self) -> Floats:
        """The x, y, bottom and top of each antenna, shaped (4, antennas)."""
        antennas = self.antennas
        return np.stack([antennas.x_m, antennas.y_m, antennas.bottom_m, antennas.top_m])[:, :, 0]

    def behind(self, shells: "Shells", /) -> Self:
        """Returns the same field, attenuated by the building shells around the regions."""
        return replace(self, shells=shells)

    def values(self, points_m: Floats, regions: Indices) -> Floats:
        """Returns the quantity at points shaped (points, 3), each behind the shell of its region."""
        shell_db = self._shell_db(points_m.T[[0, 1, 2, 2], None], regions)
        totals = np.empty(len(regions))
        for chunk in chunks(len(regions), len(self.antennas)):
            totals[chunk] = self._total(sightlines(self.antennas, points_m[chunk]), shell_db[:, chunk])
        return totals

    def source_fields(self, points_m: Floats, regions: Indices) -> Floats:
        """Returns each antenna's weight · Eₙ at points shaped (points, 3), as (antennas, points)."""
        shell_db = self._shell_db(points_m.T[[0, 1, 2, 2], None], regions)
        return self._fields(sightlines(self.antennas, points_m), shell_db)

    def bounds(self, cells: Cells) -> Floats:
        """Returns an upper bound for each cell: every antenna at its least distance and its least loss towards it."""
        corners = np.stack([*cells.corners_m[:2], *cells.heights_m])
        shell_db = self._shell_db(corners, cells.regions)
        totals = np.empty(len(cells))
        for chunk in chunks(len(cells), len(self.antennas)):
            totals[chunk] = self._total(self._sightlines_to(corners[:, :, chunk]), shell_db[:, chunk])
        return totals

    @cached_property
    def _distinct_axes(self) -> tuple[Floats, Indices]:
        """The distinct `axes_m`, and the one that each antenna has. The columns of a panel share its geometry."""
        axes, rows = np.unique(self.axes_m, axis=1, return_inverse=True)
        return axes, rows.ravel()

    @cached_property
    def _weighted(self) -> AntennaArray:
        return replace(self.antennas, erp_w=self.antennas.erp_w * np.square(self.weights))

    def _shell_db(self, corners_m: Floats, regions: Indices) -> Floats:
        """Returns the shells' least loss, shaped (distinct axes, cells)."""
        axes = self._distinct_axes[0]
        if self.shells is None:
            return np.zeros((axes.shape[1], len(regions)))
        return self.shells.least_db(axes, corners_m, regions)

    def _total(self, lines: Sightlines, shell_db: Floats) -> Floats:
        fields = self._fields(lines, shell_db)
        return total_field(fields) if self.of_squares else np.asarray(fields.sum(axis=0))

    def _fields(self, lines: Sightlines, shell_db: Floats) -> Floats:
        if self.off_m:
            lines = lines.loosened(self.off_m, 0)
        far_field = FarField.along(self._weighted, lines, self.cap_db, shell_db[self._distinct_axes[1]])
        return far_field.fields(self.relief_db, self.rear_lobes)

    def _sightlines_to(self, corners_m: Floats) -> Sightlines:
        """Returns sightlines with the least distance to each cell, and spreads that cover all of it."""
        axes, rows = self._distinct_axes
        x, y, bottom, top = axes[:, :, None]
        nearest, farthest, azimuth, spread = _on_plan(corners_m[0][:, None] - x, corners_m[1][:, None] - y)
        low, high = (z - np.clip(z, bottom, top) for z in (corners_m[2].min(axis=0), corners_m[3].max(axis=0)))
        rise = np.clip(0, low, high)
        lowest = np.degrees(np.arctan2(low, np.where(low < 0, nearest, farthest)))
        highest = np.degrees(np.arctan2(high, np.where(high > 0, nearest, farthest)))
        return Sightlines(
            horizontal_m=nearest[rows],
            rise_m=rise[rows],
            distance_m=np.maximum(np.sqrt(nearest * nearest + rise * rise), TOUCHING_M)[rows],
            azimuth_deg=azimuth[rows],
            elevation_deg=((lowest + highest) / 2)[rows],
            azimuth_spread_deg=spread[rows],
            elevation_spread_deg=((highest - lowest) / 2)[rows],
        )


def _on_plan(east_m: Floats, north_m: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """Returns the least and largest distance, middle azimuth and spread of triangles, whose corners are axis 0."""
    run_east, run_north = east_m[NEXT] - east_m, north_m[NEXT] - north_m
    lengths = np.maximum(run_east * run_east + run_north * run_north, 1e-300)
    along = np.clip(-(east_m * run_east + north_m * run_north) / lengths, 0, 1)
    nearest = np.sqrt((np.square(east_m + along * run_east) + np.square(north_m + along * run_north)).min(axis=0))
    farthest = np.sqrt((east_m * east_m + north_m * north_m).max(axis=0))
    azimuths = np.degrees(np.arctan2(east_m, north_m))
    turns = signed_deg(azimuths - azimuths[0])
    left, right = turns.min(axis=0), turns.max(axis=0)
    around = right - left >= 180
    spread = np.where(around | (nearest < ON_AXIS_M), 180, (right - left) / 2)
    return np.where(around, 0, nearest), farthest, azimuths[0] + (left + right) / 2, spread
