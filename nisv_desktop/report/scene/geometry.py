"""Points and boxes in any one unit. x runs to the right and y up."""

from collections.abc import Iterable, Sequence
from math import cos, radians, sin
from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]
Segment: TypeAlias = tuple[Point, Point]

PT_PER_MM = 72 / 25.4
ORIGIN: Point = (0, 0)


class Box(NamedTuple):
    """A rectangle whose sides run along the axes."""

    x_min: float
    y_min: float
    x_max: float
    y_max: float

    @classmethod
    def around(cls, point: Point, radius: float) -> "Box":
        """Returns the square that reaches `radius` to each side of the point."""
        return cls(point[0] - radius, point[1] - radius, point[0] + radius, point[1] + radius)

    @classmethod
    def holding(cls, points: Iterable[Sequence[float]]) -> "Box":
        """Returns the smallest box that holds the points, of which there must be at least one."""
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def corners(self) -> list[Point]:
        """Returns the four corners in turn, from the lowest x and y."""
        return [(self.x_min, self.y_min), (self.x_max, self.y_min), (self.x_max, self.y_max), (self.x_min, self.y_max)]

    @property
    def width(self) -> float:
        """Returns the extent along x."""
        return self.x_max - self.x_min

    @property
    def height(self) -> float:
        """Returns the extent along y."""
        return self.y_max - self.y_min

    @property
    def centre(self) -> Point:
        """Returns the point midway between the corners."""
        return (self.x_min + self.x_max) / 2, (self.y_min + self.y_max) / 2

    def inset(self, margin: float) -> "Box":
        """Returns the box shrunk by the margin on every side. A negative margin grows it."""
        return Box(self.x_min + margin, self.y_min + margin, self.x_max - margin, self.y_max - margin)

    def nearest_to(self, point: Point) -> Point:
        """Returns the box's point that is nearest to the given one, which is that point itself if it lies inside."""
        return min(max(point[0], self.x_min), self.x_max), min(max(point[1], self.y_min), self.y_max)

    def contains(self, point: Point) -> bool:
        """Tells whether the point lies inside or on the edge."""
        return self.nearest_to(point) == point

    def meets(self, other: "Box") -> bool:
        """Tells whether the boxes have a point in common, if only on their edges."""
        across = self.x_min <= other.x_max and other.x_min <= self.x_max
        return across and self.y_min <= other.y_max and other.y_min <= self.y_max


def along(start: Point, bearing_deg: float, length: float) -> Point:
    """Returns the point that far from `start` along a bearing, which runs clockwise from north or the page's top."""
    return start[0] + length * sin(radians(bearing_deg)), start[1] + length * cos(radians(bearing_deg))


def turned(point: Point, about: Point, angle_deg: float) -> Point:
    """Returns the point turned anticlockwise about another."""
    x, y, cosine, sine = point[0] - about[0], point[1] - about[1], cos(radians(angle_deg)), sin(radians(angle_deg))
    return about[0] + x * cosine - y * sine, about[1] + x * sine + y * cosine
