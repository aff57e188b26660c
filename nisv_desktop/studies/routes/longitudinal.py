"""A route unrolled along its axis: the ground, the wires, and how near they come to each other in each span."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from nisv_desktop.assessment.conductors.route import Route
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.geometry.ground import ground_m
from nisv_desktop.model.terrain import Terrain
from nisv_desktop.studies.routes.cuts import chainages_m

_SAMPLES_PER_SPAN = 81


@dataclass(frozen=True, eq=False)
class SpanProfile:
    """The stretch from one tower or point of the route to the next."""

    chainages_m: Floats
    axis_m: Floats
    """The level of the route's axis."""
    ground_m: Floats
    """The level of the ground on the axis. Where no terrain is known, it is that of the axis."""
    wires_m: Floats
    """The level of each wire, shaped (wires, samples)."""
    clearance_m: float
    """The least distance, straight up or down, between a live wire and the ground at that wire.

    It is negative where the wire lies in the ground.
    """
    tightest_m: tuple[float, float]
    """The chainage and the level of the wire there."""

    @property
    def length_m(self) -> float:
        """Returns its length in plan."""
        return float(self.chainages_m[-1] - self.chainages_m[0])


def span_profiles(route: Route, terrain: Terrain | None, live: Sequence[int], is_buried: bool) -> list[SpanProfile]:
    """Returns each span of the entered route. `live` holds the indices of the wires whose clearance counts."""
    sections_m = chainages_m(route)

    def span(first: int, last: int) -> SpanProfile:
        at_m = np.union1d(np.linspace(sections_m[first], sections_m[last], _SAMPLES_PER_SPAN), sections_m[first:last])
        paths_m = (route.axis_m, *route.paths_m)
        x_m, y_m, z_m = (np.array([np.interp(at_m, sections_m, path[:, k]) for path in paths_m]) for k in range(3))
        levels_m = np.full(z_m.shape, np.nan) if terrain is None else ground_m(terrain, x_m, y_m)
        levels_m = np.where(np.isnan(levels_m), z_m[0], levels_m)
        heights_m = (z_m - levels_m)[1:][list(live)]
        wire, sample = np.unravel_index(heights_m.argmax() if is_buried else heights_m.argmin(), heights_m.shape)
        tightest_m = float(at_m[sample]), float(z_m[1 + live[wire], sample])
        return SpanProfile(at_m, z_m[0], levels_m[0], z_m[1:], float(heights_m[wire, sample]), tightest_m)

    return [span(first, last) for first, last in pairwise(route.at_towers)]
