"""The field over the plan, at one height."""

from dataclasses import dataclass

import numpy as np

from nisv_desktop.assessment.core.results import InstallationResult, PlaceResult
from nisv_desktop.model.terrain import Terrain
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.studies.maps.grid import ISOLINE_SHARES, Extent, FieldGrid, ground_level_m

PREVIEW_SAMPLES = 100 * 100
LIVE_SAMPLES = 300 * 300
FINE_SAMPLES = 700 * 700
FAINTEST_SHARE = 0.2
"""A map leaves out the distances at which the field cannot reach this share of the limit."""


@dataclass(frozen=True)
class Level:
    """The height at which a map is calculated."""

    height_m: float
    above_ground: bool = False
    """Whether the height follows the terrain. Otherwise it counts from Höhenkote 0."""

    @classmethod
    def through(cls, place: PlaceResult | None, terrain: Terrain | None, above_ground: bool) -> "Level":
        """Returns the level of a place or, without one, the usual height of 1.5 m."""
        if place is None:
            return cls(HEIGHT_ABOVE_FLOOR_M, above_ground)
        at = place.location
        if not above_ground:
            return cls(at.z_m)
        ground = ground_level_m(terrain, np.array([at.x_m]), np.array([at.y_m])).item()
        return cls(at.z_m - (at.ground_z_m if np.isnan(ground) else ground), above_ground)


def field_map(
    result: InstallationResult, terrain: Terrain | None, level: Level, extent: Extent, samples: int = LIVE_SAMPLES
) -> FieldGrid | None:
    """Returns the field over the part of the extent where it is not faint.

    Returns None without a source or a limit, and where the field is faint all over the extent.
    """
    figures = result.figures
    if result.limit is None or figures.centre_m is None:
        return None
    near = extent.overlap(Extent.around(*figures.centre_m[:2], figures.reach_m / FAINTEST_SHARE))
    if near is None:
        return None
    east, north = near.axes(samples)
    points = np.empty((3, len(north), len(east)))
    points[0], points[1], points[2] = east, north[:, None], level.height_m
    ground = ground_level_m(terrain, points[0], points[1]) if level.above_ground else np.zeros(1)
    points[2] += np.nan_to_num(ground)
    field = figures.total_field_at(points.reshape(3, -1).T).reshape(points.shape[1:])
    field = np.where(np.isnan(ground), np.nan, field)
    return FieldGrid.of(east, north, field, result.limit, figures.mapped_exposure_limit)


def whole_field_map(result: InstallationResult, terrain: Terrain | None, level: Level) -> FieldGrid | None:
    """Returns a fine map that is wide enough for its edge to cut no isoline."""
    if result.figures.centre_m is None:
        return None
    extent = Extent.around(*result.figures.centre_m[:2], 1.02 * result.figures.mapped_reach_m / min(ISOLINE_SHARES))
    return field_map(result, terrain, level, extent, FINE_SAMPLES)
