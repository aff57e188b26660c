"""From the points of the route and the cross-section to wires in space."""

import numpy as np

from nisv_desktop.assessment.conductors.route import CONTINUED_M, Route, cross_arms, filled, levels_at_m
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.model.terrain import Terrain

_LEAST_COSINE = 0.5


def rail_levels_m(railway: Railway, terrain: Terrain | None) -> Floats:
    """Returns the level of the rails at each point of the route.

    It is NaN where the project has a terrain that does not reach a point without a level of its own.
    """
    return levels_at_m(_spots_m(railway), [point.z_m for point in railway.route], terrain)


def bends_deg(railway: Railway) -> Floats:
    """Returns the angle by which the route turns at each point but the first and the last."""
    headings = _headings(railway)
    return np.asarray(np.degrees(np.arccos(np.clip((headings[1:] * headings[:-1]).sum(axis=1), -1, 1))))


def route_of(railway: Railway, terrain: Terrain | None) -> Route:
    """Returns the wires of a railway that `is_laid`. It runs on straight and level beyond both ends."""
    points_m = np.column_stack([_spots_m(railway), filled(rail_levels_m(railway, terrain))])
    headings = _headings(railway)
    # Stretched in a bend, so that the tracks keep their spacing on both legs.
    cosines = np.maximum(np.cos(np.radians([0, *bends_deg(railway), 0]) / 2), _LEAST_COSINE)
    right = cross_arms(headings) / cosines[:, None]
    before_m, after_m = (
        points_m[end] + side * CONTINUED_M * np.append(headings[end], 0) for end, side in ((0, -1), (-1, 1))
    )
    axis_m = np.vstack([before_m, points_m, after_m])
    profile_m = np.tile(np.array([wire.position_m for wire in railway.wires], dtype=float), (len(axis_m), 1, 1))
    return Route(axis_m, np.vstack([right[0], right, right[-1]]), profile_m, tuple(range(1, len(axis_m) - 1)))


def with_middles(route: Route) -> Route:
    """Returns the route with a further section half-way along each entered leg, where the corridor is sought too."""
    sections = np.sort([*range(len(route.axis_m)), *(tower + 0.5 for tower in route.at_towers[:-1])])
    low, high = np.floor(sections).astype(int), np.ceil(sections).astype(int)
    axis_m, right, profile_m = ((rows[low] + rows[high]) / 2 for rows in (route.axis_m, route.right, route.profile_m))
    return Route(axis_m, right, profile_m, tuple(range(1, len(sections) - 1, 2)))


def _spots_m(railway: Railway) -> Floats:
    return np.array([(point.x_m, point.y_m) for point in railway.route], dtype=float).reshape(-1, 2)


def _headings(railway: Railway) -> Floats:
    legs_m = np.diff(_spots_m(railway), axis=0)
    return np.asarray(legs_m / np.linalg.norm(legs_m, axis=1, keepdims=True))
