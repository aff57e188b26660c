"""Edits of a railway, and cross-sections to start from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from nisv_desktop.model.coordinates import Point, route_points, tidy
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.kinds.power_line import Position
from nisv_desktop.model.kinds.railway import Feeder, Railway, ReturnConductor, RoutePoint, SectionWire, Track
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_

_TRACK_SPACING_M = 4.0
_MAST_M = 3.0
"""The distance of a mast from the middle of the outermost track."""
_RETURN_BESIDE_M = 1.5
_RETURN_ABOVE_M = 1.5
"""The offset of a proposed return conductor from its contact wire: clear of the pantograph."""


@dataclass(frozen=True)
class RailwayTemplate:
    """A cross-section to start from, with plausible dimensions of no real line. It gives no currents."""

    name: str
    tracks_m: tuple[float, ...]
    returns_m: tuple[Position, ...] = ()
    feeders_m: tuple[Position, ...] = ()
    rail_spacing_m: float = 1.5
    voltage_kv: float = 15

    def applied_to(self, railway: Railway) -> Railway:
        """Gives the railway this cross-section.

        It keeps its route, and the currents of tracks and feeders that stay.
        """

        def loads(parts: Sequence[Track | Feeder], index: int) -> dict[str, object]:
            keys = ("mean_current_a", "max_current_a", "profile")
            return {key: getattr(part, key) for part in parts[index : index + 1] for key in keys}

        feeders = enumerate(self.feeders_m)
        return railway.replace(
            voltage_kv=self.voltage_kv,
            highest_voltage_kv=None,
            return_shares="solved",
            tracks=[
                {"id": str(n + 1), "across_m": at, "rail_spacing_m": self.rail_spacing_m, **loads(railway.tracks, n)}
                for n, at in enumerate(self.tracks_m)
            ],
            feeders=[{"id": f"F{n + 1}", "position_m": at, **loads(railway.feeders, n)} for n, at in feeders],
            return_conductors=[{"id": f"R{n + 1}", "position_m": at} for n, at in enumerate(self.returns_m)],
        )


TEMPLATES = (
    RailwayTemplate(N_("Double track"), (-2, 2), ((-5, 7), (5, 7))),
    RailwayTemplate(N_("Double track with feeders"), (-2, 2), ((-5, 7), (5, 7)), ((-5, 9), (5, 9))),
    RailwayTemplate(N_("Double track without return conductors"), (-2, 2)),
    RailwayTemplate(N_("Single track"), (0,), ((3, 7),)),
    RailwayTemplate(N_("Single track without a return conductor"), (0,)),
    RailwayTemplate(N_("Four tracks"), (-6.5, -2.5, 2.5, 6.5), ((-9.5, 7), (0, 7.5), (9.5, 7))),
    RailwayTemplate(N_("Metre gauge, single track, 11 kV"), (0,), ((2.6, 7),), rail_spacing_m=1.07, voltage_kv=11),
)


def with_railway(project: Project, railway: Railway) -> Project:
    """Puts the railway in place of the installation with its id."""
    return project_edits.change_installation(project, railway.id, lambda _old: railway)


def with_route(railway: Railway, points_m: Sequence[Point]) -> Railway:
    """Replaces the route by these points, numbered from 1 and without levels of their own."""
    return railway.replace(route=route_points(points_m))


def point_moved(railway: Railway, id_: str, x_m: float, y_m: float) -> Railway:
    """Returns the railway with one route point at another spot on the plan."""
    return railway.replace(route=[old.replace(x_m=x_m, y_m=y_m) if old.id == id_ else old for old in railway.route])


def next_point(railway: Railway) -> RoutePoint:
    """Proposes a point that continues the route straight on, by the length of the last leg."""
    id_, route = project_edits.next_number(point.id for point in railway.route), railway.route
    if len(route) < 2:
        return route[0].replace(id=id_, x_m=route[0].x_m + 200) if route else RoutePoint(id=id_, x_m=-100, y_m=0)
    return _towards(route[-1], route[-2], -1, id_)


def point_inserted(railway: Railway, index: int) -> Railway:
    """Inserts a point half-way from the one at `index` to the next. After the last, it continues the route."""
    route, new = list(railway.route), next_point(railway)
    route.insert(index + 1, _towards(route[index], route[index + 1], 0.5, new.id) if index + 1 < len(route) else new)
    return railway.replace(route=route)


def _towards(point: RoutePoint, other: RoutePoint, share: float, id_: str) -> RoutePoint:
    def between(own: float, others: float) -> float:
        return tidy(own + share * (others - own))

    z_m = point.z_m if point.z_m is None or other.z_m is None else between(point.z_m, other.z_m)
    return point.replace(id=id_, x_m=between(point.x_m, other.x_m), y_m=between(point.y_m, other.y_m), z_m=z_m)


def next_track(railway: Railway, like: Track | None = None) -> Track:
    """Proposes a track to the right of all others, as a copy of `like` if that is given."""
    across_m = max((track.across_m + _TRACK_SPACING_M for track in railway.tracks), default=0)
    return (like or Track(id="1")).replace(id=_free_id(railway, ""), across_m=across_m)


def next_feeder(railway: Railway, like: Feeder | None = None) -> Feeder:
    """Proposes a feeder at a free spot on a mast, as a copy of `like` if that is given."""
    new = Feeder.checked({"id": _free_id(railway, "F"), "position_m": _free_on_mast(railway, 9)})
    return like.replace(id=new.id, position_m=new.position_m) if like else new


def next_return_conductor(railway: Railway, like: ReturnConductor | None = None) -> ReturnConductor:
    """Proposes a return conductor at a free spot on a mast. A copy of `like` starts with no typed share."""
    new = ReturnConductor.checked({"id": _free_id(railway, "R"), "position_m": _free_on_mast(railway, 7)})
    return like.replace(id=new.id, position_m=new.position_m, share_percent=0) if like else new


def with_proposed_returns(railway: Railway) -> Railway:
    """Adds a return conductor beside each contact wire. No typed shares exist for that, so they are solved."""
    railway = railway.replace(return_shares="solved")
    for track in (track for track in railway.tracks if track.electrified):
        across_m = track.across_m + (-_RETURN_BESIDE_M if track.across_m < 0 else _RETURN_BESIDE_M)
        at = _free_above(railway, [across_m], track.contact_height_m + _RETURN_ABOVE_M)
        new = {"id": _free_id(railway, "R"), "position_m": at}
        railway = railway.replace(return_conductors=[*railway.return_conductors, new])
    return railway


def wires_moved(railway: Railway, moves: Mapping[int, Position]) -> Railway:
    """Moves wires, named by their index in `wires`. A track moves sideways as a whole; its rails stay at height 0."""
    wires, parts = railway.wires, {part.id: part for part in railway.parts}
    for index, to in moves.items():
        wire = wires[index]
        parts[wire.part.id] = parts[wire.part.id].replace(**_moving(wire, to))
    keys = ("tracks", "feeders", "return_conductors")
    return railway.replace(**{key: [parts[part.id] for part in getattr(railway, key)] for key in keys})


def _moving(wire: SectionWire, to: Position) -> dict[str, object]:
    if not isinstance(wire.part, Track):
        return {"position_m": to}
    height = {} if wire.role == "rail" else {f"{wire.role}_height_m": to[1]}
    return {"across_m": tidy(wire.part.across_m + to[0] - wire.position_m[0]), **height}


def _free_id(railway: Railway, prefix: str) -> str:
    taken = {part.id for part in railway.parts}
    return next(id_ for number in count(1) if (id_ := f"{prefix}{number}") not in taken)


def _free_on_mast(railway: Railway, up_m: float) -> Position:
    tracks_m = [track.across_m for track in railway.tracks] or [0]
    return _free_above(railway, [max(tracks_m) + _MAST_M, min(tracks_m) - _MAST_M], up_m)


def _free_above(railway: Railway, across_m: Sequence[float], up_m: float) -> Position:
    taken = [wire.position_m for wire in railway.wires]
    spots = ((tidy(across), tidy(up_m + step / 2)) for step in count() for across in across_m)
    return next((x, y) for x, y in spots if all(abs(x - a) + abs(y - b) > 0.45 for a, b in taken))
