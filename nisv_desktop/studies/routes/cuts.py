"""Vertical cuts at right angles to a route, as seen looking along it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import atan2, degrees

import numpy as np

from nisv_desktop.assessment.conductors.axis import Axis
from nisv_desktop.assessment.conductors.route import Route
from nisv_desktop.assessment.core.results import PlaceResult
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.studies.maps.section_line import SectionLine

SAME_CUT_M = 0.5
"""Places this near a cut share it, as the floors of a house do."""
_ON_THE_CUT_M = 1e-6


@dataclass(frozen=True, eq=False)
class RouteCut:
    """A cut across the routes. Distances on it count from the axis of one of them, and are positive to the right."""

    line: SectionLine
    route: int
    """The index of the route that it crosses at right angles."""
    chainage_m: float
    """How far along that route it lies, from the first tower."""
    places: tuple[PlaceResult, ...] = ()
    """The places that it runs through. It was laid through the first."""


def chainages_m(route: Route) -> Floats:
    """Returns how far along the route each of its sections lies, in plan and from the first tower."""
    along_m = np.concatenate([[0], np.linalg.norm(np.diff(route.axis_m[:, :2], axis=0), axis=1).cumsum()])
    return np.asarray(along_m - along_m[route.at_towers[0]])


def cut_through(routes: Sequence[Route], x_m: float, y_m: float) -> RouteCut:
    """Returns the cut through a spot, across the route that is nearest to it. Its line has no length yet."""
    spot_m = np.array([x_m, y_m, 0.0])
    index = int(np.argmin([route.gaps_m(spot_m[None]).item() for route in routes]))
    axis = Axis.through(routes[index].axis_m)
    station_m = axis.station_of(x_m, y_m)
    foot_m, right = axis.at(station_m)[:2], axis.across(station_m)[:2]
    away_m, ahead = spot_m[:2] - foot_m, np.array([-right[1], right[0]])
    beyond_m = float(away_m @ ahead)
    if min(station_m, axis.length_m - station_m) < _ON_THE_CUT_M:
        foot_m, station_m = foot_m + beyond_m * ahead, station_m + beyond_m
    elif abs(beyond_m) > _ON_THE_CUT_M:
        # On the outside of a bend, the corner itself is nearest.
        right = away_m if away_m @ right >= 0 else -away_m
    line = SectionLine((foot_m.item(0), foot_m.item(1)), degrees(atan2(*right)) % 360, 0, 0, 0)
    return RouteCut(line, index, station_m + chainages_m(routes[index]).item(0))


def cuts_through(routes: Sequence[Route], places: Iterable[PlaceResult]) -> list[RouteCut]:
    """Returns cuts through all the places, in their order. A place that lies on an earlier cut gets none of its own."""
    cuts: list[RouteCut] = []
    for place in places:
        spot_m = place.location.position_m[:2]
        own = cut_through(routes, *spot_m)
        for index, cut in enumerate(cuts):
            is_abreast = cut.route == own.route and abs(cut.chainage_m - own.chainage_m) <= SAME_CUT_M
            if is_abreast and abs(cut.line.place_of(*spot_m)[1]) <= SAME_CUT_M:
                cuts[index] = RouteCut(cut.line, cut.route, cut.chainage_m, (*cut.places, place))
                break
        else:
            cuts.append(RouteCut(own.line, own.route, own.chainage_m, (place,)))
    return cuts


def piercing_m(path_m: Floats, line: SectionLine) -> tuple[float, float] | None:
    """Returns how far across and how high a path pierces the cut, nearest to the axis, or None if it does not."""
    at_origin, east, north = (np.array(line.place_of(*spot_m)) for spot_m in ((0, 0), (1, 0), (0, 1)))
    across_m, aside_m = (at_origin + path_m[:, :2] @ np.array([east - at_origin, north - at_origin])).T
    aside_m = np.where(np.abs(aside_m) < _ON_THE_CUT_M, 0, aside_m)
    legs = np.flatnonzero((aside_m[:-1] * aside_m[1:] <= 0) & (aside_m[:-1] != aside_m[1:]))
    if not legs.size:
        return None
    shares = aside_m[legs] / (aside_m[legs] - aside_m[legs + 1])
    at_m, z_m = (values[legs] + shares * (values[legs + 1] - values[legs]) for values in (across_m, path_m[:, 2]))
    nearest = int(np.abs(at_m).argmin())
    return at_m.item(nearest), z_m.item(nearest)
