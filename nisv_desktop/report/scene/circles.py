"""The one outline round several circles, such as the perimeter of antennas that stand apart."""

from collections.abc import Iterable, Iterator, Sequence
from math import acos, atan2, ceil, degrees, dist, sqrt
from typing import TypeAlias

from nisv_desktop.report.scene.geometry import ORIGIN, Point, along

Disc: TypeAlias = tuple[Point, float]
"""A circle's centre and radius."""

_STEP_DEG = 3


def outline_of(discs: Iterable[Disc]) -> list[list[Point]]:
    """Returns the arcs that lie in no other circle. Together they are the outline of the circles' union."""
    distinct = [disc for disc in dict.fromkeys(discs) if disc[1] > 0]
    arcs = []
    for centre, radius in distinct:
        for first_deg, last_deg in _free_spans_deg((centre, radius), distinct):
            steps = ceil((last_deg - first_deg) / _STEP_DEG)
            bearings_deg = (first_deg + (last_deg - first_deg) * step / steps for step in range(steps + 1))
            arcs.append([along(centre, bearing_deg, radius) for bearing_deg in bearings_deg])
    return arcs


def way_out(start: Point, bearing_deg: float, discs: Sequence[Disc]) -> float:
    """Returns how far a ray runs until it first leaves the circles' union. It is 0 from outside."""
    east, north = along(ORIGIN, bearing_deg, 1)
    chords = []
    for (x, y), radius in discs:
        ahead = (x - start[0]) * east + (y - start[1]) * north
        if (half_squared := radius**2 - dist(start, (x, y)) ** 2 + ahead**2) > 0:
            chords.append((ahead - sqrt(half_squared), ahead + sqrt(half_squared)))
    reached = 0.0
    for enters, leaves in sorted(chords):
        if enters <= reached:
            reached = max(reached, leaves)
    return reached


def _free_spans_deg(disc: Disc, discs: Sequence[Disc]) -> Iterator[tuple[float, float]]:
    (centre, radius), covered = disc, [(360.0, 360.0)]
    for other, other_radius in discs:
        apart = dist(centre, other)
        if (other, other_radius) == disc or apart >= radius + other_radius or apart + other_radius <= radius:
            continue
        if apart + radius <= other_radius:
            return
        half_deg = degrees(acos(min(max((radius**2 + apart**2 - other_radius**2) / (2 * radius * apart), -1), 1)))
        first_deg = (degrees(atan2(other[0] - centre[0], other[1] - centre[1])) - half_deg) % 360
        covered += [(first_deg + turn, first_deg + turn + 2 * half_deg) for turn in (0, -360)]
    reached_deg = 0.0
    for first_deg, last_deg in sorted(covered):
        if first_deg > reached_deg:
            yield reached_deg, first_deg
        reached_deg = max(reached_deg, last_deg)
