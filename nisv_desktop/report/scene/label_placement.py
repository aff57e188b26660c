"""Places labels beside their points so that they cover neither each other nor a marker.

Pure geometry in any one unit, points or pixels. It does not matter whether y runs up or down.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from math import atan2, cos, degrees, dist, hypot, inf, radians, sin, sqrt
from typing import TypeAlias

from nisv_desktop.report.scene.geometry import Box, Point, Segment, turned

_Corners: TypeAlias = tuple[float, float, float, float]

# Detours and costs are in label heights, so that they suit any unit.
_DETOURS = (0, 0.5, 1, 1.7, 2.6, 4, 5.5, 7, 9, 12)
_COST_OF_TURNING_AWAY = 0.1
_COST_OF_COVERING_A_LINE = 2.5
_COST_OF_A_LEADER_ACROSS_A_BOX = 4
_COST_OF_STANDING_BY_ANOTHER_POINT = 3
_DIRECTIONS = 16
_FREE_SPOTS_COMPARED = 12
_GRID_STEPS = 30
_STEPS_ALONG = 16


@dataclass(frozen=True)
class Label:
    """A box of text that is to stand near its anchor point."""

    anchor: Point
    width: float
    height: float
    clearance: float = 0
    """Half the side of the marker at the anchor."""
    towards: Point = (1, 0.3)
    """The side on which it would rather stand."""
    along: Segment | None = None
    """The line beside which it is written, in that line's direction, if there is room."""
    offset: Point | None = None
    """Where the user has put its middle, from the anchor."""


@dataclass(frozen=True)
class Placement:
    """The spot found for a label."""

    box: Box
    leader: Segment | None
    """The line from the anchor to the box, where the label had to move away."""
    angle_deg: float = 0
    """How far the box is turned about its middle, from x towards y."""

    @property
    def corners(self) -> list[Point]:
        """Returns the corners of the box once it is turned."""
        return [turned(corner, self.box.centre, self.angle_deg) for corner in self.box.corners]


def place_labels(
    labels: Sequence[Label],
    bounds: Box,
    markers: Sequence[Box] = (),
    lines: Sequence[Segment] = (),
    gap: float = 1,
    strict: bool = False,
) -> list[Placement | None]:
    """Returns one placement per label, or None where no room is left. Earlier labels get the better spots.

    A label stays inside `bounds`, and `gap` away from markers and other labels. It covers `lines` only if it must, and
    with `strict` never. It has a leader wherever it could be taken for that of another point. A label that the user
    has moved stays there, and the others make way.
    """
    board = _Board(bounds, markers, lines, gap, strict)
    rivals = [_rivals(label, labels, gap) for label in labels]
    moved = {row: board.pin(label, label.offset, rivals[row]) for row, label in enumerate(labels) if label.offset}
    return [
        moved.get(row) or board.place_along(label) or board.place(label, rivals[row])
        for row, label in enumerate(labels)
    ]


def _rivals(label: Label, labels: Sequence[Label], gap: float) -> list[Point]:
    """Returns the other points that may lie as near to the label as its own."""
    reach = label.width + 2 * (label.height + label.clearance + gap)
    return [other.anchor for other in labels if gap < dist(other.anchor, label.anchor) < reach]


def _is_ambiguous(box: Box, anchor: Point, rivals: Sequence[Point]) -> bool:
    own = dist(anchor, box.nearest_to(anchor))
    return any(dist(rival, box.nearest_to(rival)) < own + box.height / 3 for rival in rivals)


class _Board:
    """The room taken so far, in plain tuples and searched lazily, as this runs on every edit in the window."""

    def __init__(self, bounds: Box, markers: Sequence[Box], lines: Sequence[Segment], gap: float, strict: bool) -> None:
        self._bounds = bounds
        self._gap = gap
        self._taken: list[_Corners] = [(*marker.inset(-gap),) for marker in markers]
        self._lines = [(_hull(line), line) for line in lines]
        self._barred = self._lines if strict else []

    def pin(self, label: Label, offset: Point, rivals: Sequence[Point]) -> Placement:
        angle_deg = _reading_angle_deg(label.along) if label.along else 0
        hull = Box.holding(Placement(_box_at((0, 0), label), None, angle_deg).corners)
        left, low, right, high = self._bounds
        room = Box(left + hull.x_max, low + hull.y_max, right - hull.x_max, high - hull.y_max)
        box = _box_at(room.nearest_to((label.anchor[0] + offset[0], label.anchor[1] + offset[1])), label)
        nearest = turned(box.nearest_to(turned(label.anchor, box.centre, -angle_deg)), box.centre, angle_deg)
        is_away = dist(nearest, label.anchor) > 1.5 * (label.clearance + 2 * self._gap)
        needs_leader = is_away or (not label.along and _is_ambiguous(box, label.anchor, rivals))
        return self._take(Placement(box, (label.anchor, nearest) if needs_leader else None, angle_deg))

    def place_along(self, label: Label) -> Placement | None:
        if label.along is None or (slack := dist(*label.along) - label.width) <= 0:
            return None
        (start, end), angle_deg = label.along, _reading_angle_deg(label.along)
        shares = (
            (label.width / 2 + slack * step / _STEPS_ALONG) / dist(start, end) for step in range(_STEPS_ALONG + 1)
        )
        feet = [(start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])) for share in shares]
        aside = label.height / 2 + label.clearance + 1.01 * self._gap
        for x, y in sorted(feet, key=lambda foot: dist(foot, label.anchor)):
            for side in (aside, -aside):
                placement = Placement(_box_at(turned((x, y + side), (x, y), angle_deg), label), None, angle_deg)
                if self._is_free_turned(placement):
                    return self._take(placement)
        return None

    def place(self, label: Label, rivals: Sequence[Point]) -> Placement | None:
        best, least_cost, compared = None, inf, 0
        for cost, x, y, moved in self._spots(label):
            if cost >= least_cost or compared == _FREE_SPOTS_COMPARED:
                break
            if not self._is_free(x, y, x + label.width, y + label.height):
                continue
            box = Box(x, y, x + label.width, y + label.height)
            if not moved and _is_ambiguous(box, label.anchor, rivals):
                continue
            compared += 1
            placement = Placement(box, (label.anchor, box.nearest_to(label.anchor)) if moved else None)
            cost += self._nuisance(placement)
            too_near = label.height / 2 + label.clearance
            if moved and any(dist(rival, box.nearest_to(rival)) < too_near for rival in rivals):
                cost += _COST_OF_STANDING_BY_ANOTHER_POINT
            if cost < least_cost:
                best, least_cost = placement, cost
        return best and self._take(best)

    def _take(self, placement: Placement) -> Placement:
        if placement.angle_deg:
            # Its outline and diagonals stand for a turned label.
            outline = Placement(placement.box.inset(-self._gap / 2), None, placement.angle_deg).corners
            self._barred += [(_hull(line), line) for line in combinations(outline, 2)]
        else:
            self._taken.append((*placement.box.inset(-self._gap),))
        if placement.leader is not None:
            self._lines.append((_hull(placement.leader), placement.leader))
        return placement

    def _is_free_turned(self, placement: Placement) -> bool:
        box, corners = placement.box, placement.corners
        if not all(map(self._bounds.contains, corners)):
            return False
        hull = Box.holding(corners)
        obstacles = [Box(*taken).corners for taken in self._taken if hull.meets(Box(*taken))]
        obstacles += [list(line) for around, line in (*self._lines, *self._barred) if hull.meets(Box(*around))]
        for obstacle in obstacles:
            upright = [turned(point, box.centre, -placement.angle_deg) for point in obstacle]
            if box.meets(Box.holding(upright)) and (len(upright) > 2 or _splits((upright[0], upright[1]), box)):
                return False
        return True

    def _spots(self, label: Label) -> Iterator[tuple[float, float, float, bool]]:
        """Yields cost, lowest corner and need of a leader, by rising cost: in rings round the point, then anywhere."""
        x, y = label.anchor[0] - label.width / 2, label.anchor[1] - label.height / 2
        apart = label.clearance + 1.01 * self._gap
        reach_x, reach_y = label.width / 2 + apart, label.height / 2 + apart
        for detour in _DETOURS:
            away = detour * label.height
            for cost, east, north, side_x, side_y in _directions(label.towards):
                yield detour + cost, x + side_x * reach_x + east * away, y + side_y * reach_y + north * away, detour > 0
        bounds, shares = self._bounds, [step / _GRID_STEPS for step in range(_GRID_STEPS + 1)]
        xs = [bounds.x_min + share * (bounds.width - label.width) for share in shares]
        ys = [bounds.y_min + share * (bounds.height - label.height) for share in shares]
        for distance, far_x, far_y in sorted((hypot(a - x, b - y), a, b) for a in xs for b in ys):
            yield _DETOURS[-1] + distance / label.height, far_x, far_y, True

    def _is_free(self, x_min: float, y_min: float, x_max: float, y_max: float) -> bool:
        left, low, right, high = self._bounds
        if x_min < left or y_min < low or x_max > right or y_max > high:
            return False
        for index, (left, low, right, high) in enumerate(self._taken):
            if x_min < right and left < x_max and y_min < high and low < y_max:
                # What blocks this spot will likely block the next.
                self._taken.insert(0, self._taken.pop(index))
                return False
        box = x_min, y_min, x_max, y_max
        for (left, low, right, high), line in self._barred:
            if x_min < right and left < x_max and y_min < high and low < y_max and _splits(line, box):
                return False
        return True

    def _nuisance(self, placement: Placement) -> float:
        cost = 0.0
        x_min, y_min, x_max, y_max = placement.box
        for (left, low, right, high), line in self._lines:
            if x_min < right and left < x_max and y_min < high and low < y_max and _splits(line, placement.box):
                cost += _COST_OF_COVERING_A_LINE
                break
        if placement.leader is not None:
            x_min, y_min, x_max, y_max = _hull(placement.leader)
            x, y = placement.leader[0]
            for left, low, right, high in self._taken:
                if x_min < right and left < x_max and y_min < high and low < y_max:
                    is_at_anchor = left <= x <= right and low <= y <= high
                    if not is_at_anchor and _splits(placement.leader, (left, low, right, high)):
                        return cost + _COST_OF_A_LEADER_ACROSS_A_BOX
        return cost


@lru_cache(maxsize=64)
def _directions(towards: Point) -> list[tuple[float, ...]]:
    """Returns each direction's cost, unit vector, and offset in half labels to face the point, cheapest first."""
    length = hypot(*towards) or 1
    directions: list[tuple[float, ...]] = []
    for step in range(_DIRECTIONS):
        angle = radians(360 * step / _DIRECTIONS)
        east, north = round(cos(angle), 12), round(sin(angle), 12)
        cost = _COST_OF_TURNING_AWAY * (1 - (east * towards[0] + north * towards[1]) / length)
        directions.append((cost, east, north, *(min(max(sqrt(2) * unit, -1), 1) for unit in (east, north))))
    return sorted(directions)


def _box_at(middle: Point, label: Label) -> Box:
    x, y = middle
    return Box(x - label.width / 2, y - label.height / 2, x + label.width / 2, y + label.height / 2)


def _reading_angle_deg(line: Segment) -> float:
    """Returns the line's angle, or the opposite one where text would stand on its head."""
    (x1, y1), (x2, y2) = line
    return 90 - round(90 - degrees(atan2(y2 - y1, x2 - x1)), 6) % 180


def _hull(line: Segment) -> _Corners:
    (x1, y1), (x2, y2) = line
    return min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)


def _splits(line: Segment, box: _Corners) -> bool:
    """Tells whether the line, drawn on without end, passes through the box."""
    ((x1, y1), (x2, y2)), (left, low, right, high) = line, box
    run, rise = x2 - x1, y2 - y1
    aside = run * (low + high - 2 * y1) - rise * (left + right - 2 * x1)
    return abs(aside) <= (right - left) * abs(rise) + (high - low) * abs(run)
