"""Rectangles of samples, their isolines, and the ground under them."""

from dataclasses import dataclass
from math import ceil, sqrt
from typing import NamedTuple

import numpy as np

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.geometry.ground import ground_m
from nisv_desktop.model.terrain import Terrain
from nisv_desktop.ordinance.forecast_rules import MEASUREMENT_FROM_SHARE

ISOLINE_SHARES = (MEASUREMENT_FROM_SHARE, 1.0)


class Extent(NamedTuple):
    """A rectangle along the axes of a plan or a section."""

    left_m: float
    bottom_m: float
    right_m: float
    top_m: float

    @classmethod
    def around(cls, x_m: float, y_m: float, radius_m: float) -> "Extent":
        """Returns the square that encloses a circle."""
        return cls(x_m - radius_m, y_m - radius_m, x_m + radius_m, y_m + radius_m)

    @property
    def width_m(self) -> float:
        """Returns the distance from left to right."""
        return self.right_m - self.left_m

    @property
    def height_m(self) -> float:
        """Returns the distance from bottom to top."""
        return self.top_m - self.bottom_m

    def overlap(self, other: "Extent") -> "Extent | None":
        """Returns the rectangle that both cover, or None if they share no area."""
        common = Extent(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))
        return common if min(common.width_m, common.height_m) > 0 else None

    def axes(self, samples: int) -> tuple[Floats, Floats]:
        """Returns the two axes of a grid of about so many points, from edge to edge and equally dense both ways."""
        columns = min(max(round(sqrt(samples * self.width_m / self.height_m)), 2), samples // 2)
        rows = max(ceil(samples / columns), 2)
        return np.linspace(self.left_m, self.right_m, columns), np.linspace(self.bottom_m, self.top_m, rows)


@dataclass(frozen=True, eq=False)
class FieldGrid:
    """A field sampled over a rectangle, with the lines along which it reaches shares of its limit."""

    across_m: Floats
    up_m: Floats
    field: Floats
    """In the open, shaped (up, across). NaN where the ground is needed but unknown."""
    limit: float
    isolines: dict[float, list[Floats]]
    """By share of the limit; each is shaped (points, 2). A share above 1 is the exposure limit."""

    @classmethod
    def of(
        cls, across_m: Floats, up_m: Floats, field: Floats, limit: float, exposure_limit: float | None
    ) -> "FieldGrid":
        """Traces the isolines of a sampled field, and returns the grid with them."""
        from contourpy import contour_generator

        # Fields fall with distance, so its reciprocal is what interpolates well.
        tracer = contour_generator(across_m, up_m, limit / np.maximum(field, limit * 1e-6), line_type="Separate")
        shares = (*ISOLINE_SHARES, exposure_limit / limit) if exposure_limit else ISOLINE_SHARES
        lines = {share: [np.asarray(line) for line in tracer.lines(1 / share)] for share in shares}
        return cls(across_m, up_m, field, limit, lines)

    @property
    def step_m(self) -> float:
        """Returns the larger of the two spacings of the samples."""
        return float(max(self.across_m[1] - self.across_m[0], self.up_m[1] - self.up_m[0]))


def ground_level_m(terrain: Terrain | None, x_m: Floats, y_m: Floats) -> Floats:
    """Returns the level of the ground at points: Höhenkote 0 without a terrain, and NaN where it has no data."""
    return np.zeros_like(x_m) if terrain is None else ground_m(terrain, x_m, y_m)
