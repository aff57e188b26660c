"""Which lines count as one installation (no. 12 para. 4 to 6)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from nisv_desktop.assessment.conductors.joining import chained
from nisv_desktop.assessment.conductors.route import Route, nearest_on
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.kinds.power_line.line_field import LineField
from nisv_desktop.assessment.kinds.power_line.phases import optimised
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.edits.power_line_edits import rephased
from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.project import Edition, Project
from nisv_desktop.model.terrain import Terrain
from nisv_desktop.ordinance.kinds.low_frequency import INSTALLATION_LIMIT_UT
from nisv_desktop.ordinance.kinds.power_line import PhaseGoal, for_near_zone, may_form_one_installation

_BETWEEN = np.linspace(0, 1, 25)[1:-1]
_STARTS = 8
_CLIMBS = 14
_AROUND = np.array(list(product((-1, -0.4, 0, 0.4, 1), repeat=3)))


@dataclass(frozen=True, eq=False)
class NearZone:
    """The space in which one line alone exceeds 1 µT, with its best phase arrangement."""

    half_width_m: float
    field_ut: Callable[[Floats], Floats]
    routes: Sequence[Route]


def joined(lines: Sequence[PowerLine], project: Project, cache: Cache) -> list[list[PowerLine]]:
    """Returns the lines in sets that count as one installation, as a chain of touching near zones does."""
    return chained(lines, lambda one, other: _are_one(one, other, project, cache))


def near_zone(line: PowerLine, terrain: Terrain | None, edition: Edition) -> NearZone:
    """Returns a line's near zone, at the currents that the edition prescribes for it and with optimised phases."""
    loaded = for_near_zone(line, edition)
    best = optimised([loaded], terrain, np.empty((0, 3)), PhaseGoal.OUTSIDE_ROUTE).after
    field = LineField([rephased(loaded, best.phases)], terrain)
    return NearZone(best.half_width_m, field.with_phases(), field.routes)


def _are_one(one: PowerLine, other: PowerLine, project: Project, cache: Cache) -> bool:
    both_exist = all(line.is_strung or line.conductors for line in (one, other))
    if not both_exist or not may_form_one_installation(one, other, project.ordinance):
        return False
    first, second = (cache.result_of(near_zone, line, project.terrain, project.ordinance) for line in (one, other))
    return cache.result_of(_touch, first, second)


def _touch(first: NearZone, second: NearZone) -> bool:
    """Tells whether two zones touch in space, beside the entered section of either."""
    reach_m = first.half_width_m + second.half_width_m
    pairs = [pair for ours in first.routes for theirs in second.routes for pair in ((ours, theirs), (theirs, ours))]
    links_m = np.vstack([_shortest_links_m(*pair, reach_m) for pair in pairs])
    if not len(links_m):
        return False

    def weaker_ut(points_m: Floats) -> Floats:
        return np.minimum(first.field_ut(points_m), second.field_ut(points_m))

    # Where the weaker of the two fields is strongest: first on the links, then by climbing from the best point.
    runs_m = links_m[:, 1] - links_m[:, 0]
    points_m = (links_m[:, None, 0] + _BETWEEN[:, None] * runs_m[:, None]).reshape(-1, 3)
    fields_ut = weaker_ut(points_m)
    step_m = max(0.2 * float(np.linalg.norm(runs_m[fields_ut.argmax() // len(_BETWEEN)])), 0.5)
    for _climb in range(_CLIMBS):
        if not INSTALLATION_LIMIT_UT / 4 < fields_ut.max() < INSTALLATION_LIMIT_UT:
            break
        points_m = points_m[fields_ut.argmax()] + step_m * _AROUND
        fields_ut, step_m = weaker_ut(points_m), 0.6 * step_m
    return bool(fields_ut.max() >= INSTALLATION_LIMIT_UT)


def _shortest_links_m(ours: Route, theirs: Route, reach_m: float) -> Floats:
    """Returns the shortest links between the middles of two routes' wires, shaped (links, both ends, 3).

    Only those within reach in plan count.
    """
    axis_m, their_middle_m = ours.axis_m[ours.entered], theirs.paths_m.mean(axis=0)
    middle_m = ours.paths_m[:, ours.entered].mean(axis=0)
    # Going to and fro leads to a crossing that lies between two vertices.
    starts_m = middle_m
    for _pass in range(3):
        starts_m = nearest_on(middle_m, nearest_on(their_middle_m, starts_m))
    starts_m = np.vstack([middle_m, starts_m])
    on_axis_m = nearest_on(axis_m, starts_m)
    near = np.hypot(*(nearest_on(theirs.axis_m, on_axis_m) - on_axis_m)[:, :2].T) <= reach_m
    links_m = np.unique(np.stack([starts_m, nearest_on(their_middle_m, starts_m)], axis=1)[near].round(2), axis=0)
    return np.asarray(links_m[np.linalg.norm(links_m[:, 1] - links_m[:, 0], axis=1).argsort()[:_STARTS]])
