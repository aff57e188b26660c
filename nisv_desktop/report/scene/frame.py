"""From metres on the ground to points on the page, at a round scale with north at the top."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count

from nisv_desktop.report.scene.geometry import PT_PER_MM, Box, Point

_ROUND_SCALES = (100, 150, 200, 250, 500)
_CLOSE_UP_SCALES = (50, 75, 100, 150, 200, 250, 300, 400, 500, 750)
_ROUND_LENGTHS = (1, 2, 5)


@dataclass(frozen=True)
class Frame:
    """A box on the page that shows the ground around `centre_m` at one scale."""

    box_pt: Box
    centre_m: Point
    scale: float
    """1000 stands for 1:1000."""
    stretch: float = 1
    """How many times larger y is drawn than x, as in a longitudinal profile or a chart."""

    @classmethod
    def fitting(cls, extents_m: Sequence[Box], box_pt: Box, margin_pt: float, close_up: bool = False) -> "Frame":
        """Returns the frame at the largest round scale at which all the extents lie in the box, inside that margin."""
        x_min, y_min, x_max, y_max = zip(*(extents_m or [Box.around((0, 0), 50)]), strict=True)
        whole = Box(min(x_min), min(y_min), max(x_max), max(y_max))
        room = box_pt.inset(margin_pt)
        if min(room.width, room.height) <= 0:
            raise ValueError("the box leaves no room for a plan")
        needed = 1000 * PT_PER_MM * max(whole.width / room.width, whole.height / room.height)
        scales = chain(_CLOSE_UP_SCALES if close_up else (), _decades(_ROUND_SCALES))
        return cls(box_pt, whole.centre, next(scale for scale in scales if scale >= needed))

    @classmethod
    def filled_by(cls, extent_m: Box, box_pt: Box) -> "Frame":
        """Returns the frame that the extent fills, stretched if it has another shape. Its scale is not round."""
        stretch = (box_pt.height / extent_m.height) / (box_pt.width / extent_m.width)
        return cls(box_pt, extent_m.centre, 1000 * PT_PER_MM * extent_m.width / box_pt.width, stretch)

    @property
    def scale_text(self) -> str:
        """Returns the scale as it is printed, such as "1:1000"."""
        return f"1:{self.scale:.0f}"

    @property
    def pt_per_m(self) -> float:
        """Returns how many points on the page stand for a metre on the ground."""
        return 1000 * PT_PER_MM / self.scale

    @property
    def box_m(self) -> Box:
        """Returns the ground that the frame shows."""
        east, north = self.centre_m
        half_width, half_height = self.box_pt.width / 2 / self.pt_per_m, self.box_pt.height / 2 / self.pt_per_m
        half_height /= self.stretch
        return Box(east - half_width, north - half_height, east + half_width, north + half_height)

    def point(self, x_m: float, y_m: float) -> Point:
        """Returns where a position on the ground lies on the page."""
        x, y = self.box_pt.centre
        pt_per_m = self.pt_per_m
        return x + (x_m - self.centre_m[0]) * pt_per_m, y + (y_m - self.centre_m[1]) * pt_per_m * self.stretch

    def ground(self, x_pt: float, y_pt: float) -> Point:
        """Returns the position on the ground that a point of the page shows."""
        (x, y), pt_per_m = self.box_pt.centre, self.pt_per_m
        return self.centre_m[0] + (x_pt - x) / pt_per_m, self.centre_m[1] + (y_pt - y) / pt_per_m / self.stretch

    def round_length_m(self, most_pt: float) -> int:
        """Returns the longest of 1, 2, 5, 10, 20 … m that takes no more room than this, and at least 1 m."""
        best = _ROUND_LENGTHS[0]
        for length_m in _decades(_ROUND_LENGTHS):
            if length_m * self.pt_per_m > most_pt:
                break
            best = length_m
        return best


def _decades(steps: Sequence[int]) -> Iterator[int]:
    return (step * 10**power for power in count() for step in steps)
