"""The ground at a mast, which it follows when it is moved."""

import numpy as np

from nisv_desktop.assessment.core.grounding import ground_under_m
from nisv_desktop.assessment.core.placing import building_at
from nisv_desktop.fields.geometry.ground import ground_m
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.edits.antenna_edits import mast_of, move_antennas
from nisv_desktop.model.project import Project


def mast_ground_m(project: Project, point_m: Point) -> float | None:
    """Returns the level of the terrain for a mast at this point, or None if it is unknown.

    It is one level all over a building, as a roof does not slope with the terrain. Beyond the terrain it is the edge's.
    """
    terrain = project.terrain
    if terrain is None:
        return None
    building = building_at(project, point_m)
    level_m = ground_under_m(terrain, [building])[0, 1] if building else np.nan
    if np.isnan(level_m):
        first_m = np.array([terrain.x_m, terrain.y_m])
        last_m = first_m + (np.array([terrain.columns, terrain.rows]) - 1 - 1e-9) * terrain.step_m
        x_m, y_m = np.clip(building.footprint_m[0] if building else point_m, first_m, last_m)[:, None]
        level_m = ground_m(terrain, x_m, y_m)[0]
    return None if np.isnan(level_m) else round(float(level_m), 2)


def move_mast(project: Project, antenna_id: str, x_m: float, y_m: float) -> Project:
    """Moves an antenna to this point, and its whole mast with it. The mast keeps its height above ground."""
    mast = {antenna.id: antenna for antenna in mast_of(project, antenna_id)}
    east_m, north_m = x_m - mast[antenna_id].x_m, y_m - mast[antenna_id].y_m
    first = next(iter(mast.values()))
    before_m = mast_ground_m(project, (first.x_m, first.y_m))
    after_m = mast_ground_m(project, (first.x_m + east_m, first.y_m + north_m))
    rise_m = 0 if before_m is None or after_m is None else after_m - before_m
    return move_antennas(project, mast, east_m, north_m, rise_m)
