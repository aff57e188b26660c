"""Finds the most power that keeps every limit, at listed places and in the surroundings.

A squared field is linear in the ERP, so each limit at each place is one inequality. The optimiser solves these,
searches the surroundings with the new powers, adds the worst points as further places, and repeats until the search
proves the limits. Other powers can change the grouping, a limit class or an exemption; then it starts again with the
limits that follow.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import ceil, floor
from typing import TYPE_CHECKING

import numpy as np

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.assessment.core.search_results import WorstPoint
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.search.branch_and_bound import CancelledError
from nisv_desktop.model.edits.antenna_edits import with_powers
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.comparison import highest_complying
from nisv_desktop.studies.optimiser.limits import Limit, LimitAtPlaces, Place, limits_of, listed_rows
from nisv_desktop.studies.optimiser.programme import Programme
from nisv_desktop.studies.optimiser.request import Goal, PowerRequest, Span
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

if TYPE_CHECKING:
    from nisv_desktop.studies.optimiser.searching import SurroundingsSearcher

_MARGIN = 0.002
"""The share of the power left free at searched points: their neighbours are a little worse, and must comply too."""
_PATIENT_ROUNDS, _MOST_ROUNDS = 20, 32
_MOST_GROUPINGS = 8
_NEAR = 0.99


@dataclass(frozen=True)
class Binding:
    """A place that is at a limit or over it, and so keeps the power from rising."""

    place: Place
    limit: Limit
    value: float

    @property
    def share(self) -> float:
        """Returns the value as a share of the limit."""
        return self.value / self.limit.value


@dataclass(frozen=True)
class Optimum:
    """The most power that keeps the limits, and the places that forbid more."""

    erp_w: Mapping[str, float] | None
    """By antenna id. None if no powers keep the limits."""
    bindings: Sequence[Binding]
    """The highest share of a limit first. Without powers, the limits that even the least powers break."""
    regrouped: bool = False
    """The new powers have another limit class, grouping or exemption than the present ones."""
    at_threshold: bool = False
    """More power would change one of those, and then break a limit."""


def optimise(project: Project, request: PowerRequest, cancelled: Callable[[], bool] = lambda: False) -> Optimum:
    """Returns the most power that the request and the limits allow.

    Raises `CancelledError`, and `InputError` where the request makes no sense.
    """
    return Optimiser(project, cancelled).optimum(request)


class Optimiser:
    """Optimises one project's powers. It keeps the worst points found, so that further requests are quicker."""

    def __init__(self, project: Project, cancelled: Callable[[], bool]) -> None:
        require_something_to_limit(project)
        self._project, self._cancelled = project, cancelled
        self._ids = [antenna.id for antenna in project.antennas]
        self._present_w = np.array([antenna.erp_w for antenna in project.antennas], dtype=float)
        self._cache = Cache()
        self._searcher = searcher_of(assess(project, search=False, cache=self._cache), cancelled)
        self._points: dict[bool, list[WorstPoint]] = {True: [], False: []}
        """By whether they are OMEN."""

    def optimum(self, request: PowerRequest) -> Optimum:
        """Returns the most power for one request, and raises as `optimise` does."""
        self._request, self._base = request, _programme(self._project, request)
        start_w, present = self._base.start_w, self._limits_at(self._present_w)
        held, overshot = self._candidates(present)
        if not held and self._holds(start_w):
            held.append(start_w)
        if not held:
            return Optimum(None, self._bindings(start_w, highest_complying(1)))
        best_w, at_threshold = max(held, key=self._merit), False
        for beyond_w in overshot:
            if self._merit(beyond_w) > self._merit(best_w):
                nearer_w = self._towards(best_w, beyond_w)
                if self._merit(nearer_w) >= self._merit(best_w):
                    best_w, at_threshold = nearer_w, True
        regrouped = _keys(self._limits_at(best_w)) != _keys(present)
        return Optimum(self._by_id(best_w), self._bindings(best_w), regrouped, at_threshold)

    def _candidates(self, limits: Sequence[Limit]) -> tuple[list[Floats], list[Floats]]:
        """Solves again whenever the powers change the limits. Returns the powers that comply, and those that do not."""
        held: list[Floats] = []
        overshot: list[Floats] = []
        seen: list[list[object]] = []
        while _keys(limits) not in seen and len(seen) < _MOST_GROUPINGS:
            seen.append(_keys(limits))
            powers_w = self._solved(limits)
            limits = self._limits_at(self._base.start_w if powers_w is None else powers_w)
            if powers_w is not None:
                (held if _keys(limits) == seen[-1] or self._holds(powers_w) else overshot).append(powers_w)
        return held, overshot

    def _solved(self, limits: Sequence[Limit]) -> Floats | None:
        """Returns the most power under fixed limits. Worst points are added until the search proves the limits."""
        margin, base = _MARGIN, self._base
        near_w = np.clip(base.requested_w, base.least_w, base.most_w)
        for round_ in range(_MOST_ROUNDS):
            matrices, rooms = [base.matrix], [base.room]
            for rows in self._rows(limits):
                matrix, room = rows.inequalities(near_w)
                matrices.append(matrix)
                rooms.append(np.clip(matrix @ base.start_w, room * (1 - margin), room) if rows.searched else room)
            powers_w = replace(base, matrix=np.vstack(matrices), room=np.hstack(rooms)).solve(self._request.goal)
            if powers_w is None or self._search_proves(limits, powers_w):
                return powers_w
            if round_ >= _PATIENT_ROUNDS or np.array_equal(powers_w, near_w):
                margin = min(2 * margin, 1)
            near_w = powers_w
        return None

    def _search_proves(self, limits: Sequence[Limit], powers_w: Floats) -> bool:
        proven = True
        for limit in limits if self._searcher else ():
            assert self._searcher is not None
            points = self._searcher.worst_points(limit, powers_w, _NEAR * limit.value)
            self._points[limit.rule is None] += points
            proven &= all(point.within_limit for point in points)
        return proven

    def _holds(self, powers_w: Floats) -> bool:
        limits, base = self._limits_at(powers_w), self._base
        if base.broken_at(powers_w).any() or (base.operators @ powers_w < base.operator_least_w).any():
            return False
        kept = ((rows.values(powers_w) <= highest_complying(rows.limit.value)).all() for rows in self._rows(limits))
        return all(kept) and self._search_proves(limits, powers_w)

    def _towards(self, held_w: Floats, beyond_w: Floats) -> Floats:
        """Returns the last powers that still comply, on the way from complying ones to ones that do not."""
        low, high, best_w = 0.0, 1.0, held_w
        while ((high - low) * np.abs(beyond_w - held_w) > np.maximum(0.25, _MARGIN * best_w)).any():
            middle = (low + high) / 2
            powers_w = np.clip(np.floor(held_w + middle * (beyond_w - held_w)), self._base.least_w, self._base.most_w)
            low, high, best_w = (middle, high, powers_w) if self._holds(powers_w) else (low, middle, best_w)
        return best_w

    def _limits_at(self, powers_w: Floats) -> list[Limit]:
        if self._cancelled():
            raise CancelledError
        request, project = self._request, with_powers(self._project, self._by_id(powers_w))
        assessment = assess(project, search=False, cache=self._cache)
        limits = limits_of(assessment, request.target, request.tolerance)
        if not request.own_limits_only:
            return limits
        free = np.array([id_ not in request.locked for id_ in self._ids])
        return [limit for limit in limits if any(free[t.at_1_w.columns] @ t.weights[:, 0] for t in limit.terms)]

    def _rows(self, limits: Sequence[Limit]) -> Iterator[LimitAtPlaces]:
        yield from listed_rows(limits, len(self._ids))
        for limit in limits:
            if self._searcher and (points := self._points[limit.rule is None]):
                yield self._searcher.rows(limit, points)

    def _bindings(self, powers_w: Floats, least_share: float | None = None) -> list[Binding]:
        """Returns the places above `least_share` of a limit or, without it, those at a limit or a watt short of it."""
        found = []
        for rows in self._rows(self._limits_at(powers_w)):
            values, limit = rows.values(powers_w), rows.limit
            chosen = values > (least_share or _NEAR) * limit.value
            if least_share is None:
                chosen |= rows.values(np.minimum(powers_w + 1, self._base.most_w)) > limit.value
            found += [Binding(rows.places[at], limit, float(values[at])) for at in np.flatnonzero(chosen).tolist()]
        fullest: dict[tuple[int, int], Binding] = {}
        for binding in sorted(found, key=lambda one: -one.share):
            fullest.setdefault((id(getattr(binding.place, "area", binding.place)), id(binding.limit)), binding)
        return list(fullest.values())

    def _merit(self, powers_w: Floats) -> tuple[float, ...]:
        base = self._base
        if self._request.goal is Goal.TOTAL:
            return (float(base.weights @ powers_w),)
        free = (base.requested_w > 0) & (base.least_w < base.most_w)
        return tuple(sorted((powers_w[free] / base.requested_w[free]).tolist()))

    def _by_id(self, powers_w: Floats) -> dict[str, float]:
        return dict(zip(self._ids, powers_w.tolist(), strict=True))


def require_something_to_limit(project: Project) -> None:
    """Raises `InputError` if the project has no antennas, or no places that could limit their power."""
    if not project.antennas:
        raise InputError(_("The project has no antennas."))
    if not has_places(project):
        raise InputError(_("Nothing limits the power yet. Add places or buildings."))


def has_places(project: Project) -> bool:
    """Tells whether the project has listed places, or surroundings to search."""
    return bool(project.locations or project.buildings or project.plots or project.terrain)


def searcher_of(assessment: Assessment, cancelled: Callable[[], bool]) -> "SurroundingsSearcher | None":
    """Returns a searcher for the project's surroundings, or None if it has none."""
    # Imported on first use, as the geometry library would slow every start.
    from nisv_desktop.studies.optimiser.searching import SurroundingsSearcher

    return SurroundingsSearcher(assessment, cancelled)


def _keys(limits: Sequence[Limit]) -> list[object]:
    return [limit.key for limit in limits]


def _programme(project: Project, request: PowerRequest) -> Programme:
    """Returns the request as a programme whose only inequalities are the operators' upper bounds."""
    antennas, bounds_w = project.antennas, request.operator_bounds_w
    least_w, most_w = np.array([_whole(request.span_w(antenna)) for antenna in antennas], dtype=float).T
    if (least_w > most_w).any():
        message = _("Antenna {id}: its bounds cannot be met.")
        raise InputError(message.format(id=antennas[int(np.argmax(least_w > most_w))].id))
    operators = np.array([[antenna.operator == name for antenna in antennas] for name in bounds_w], dtype=float)
    operators = operators.reshape(-1, len(antennas))
    for own, (name, (least, most)) in zip(operators, bounds_w.items(), strict=True):
        if own @ least_w > most or own @ most_w < least:
            message = _("Operator “{name}”: its bounds contradict the bounds and locks of its antennas.")
            raise InputError(message.format(name=name))
    operator_least_w, operator_most_w = np.array(list(bounds_w.values()), dtype=float).reshape(-1, 2).T
    requested_w = np.array([request.requested_w.get(antenna.id, antenna.erp_w) for antenna in antennas], dtype=float)
    weights = np.array([request.weights.get(antenna.id, 1) for antenna in antennas], dtype=float)
    return Programme(operators, operator_most_w, least_w, most_w, requested_w, weights, operators, operator_least_w)


def _whole(span_w: Span) -> Span:
    least, most = ceil(span_w[0]), floor(span_w[1])
    return (least, most) if least <= most else span_w
