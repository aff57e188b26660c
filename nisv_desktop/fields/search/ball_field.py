"""Any field that can be bounded around a point, as a quantity to search."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from nisv_desktop.fields.arrays import Floats, Indices
from nisv_desktop.fields.geometry.cells import Cells
from nisv_desktop.fields.geometry.shells import Shells


@dataclass(frozen=True, eq=False)
class BallField:
    """Bounds each cell by the ball around it. No building attenuates it."""

    total_at: Callable[[Floats, Floats | None], Floats]
    """At points shaped (points, 3). Given radii too, a bound for all that lies so near each point."""

    @property
    def axes_m(self) -> Floats:
        return np.empty((4, 0))

    def behind(self, _shells: Shells, /) -> Self:
        return self

    def values(self, points_m: Floats, _regions: Indices, /) -> Floats:
        return self.total_at(points_m, None)

    def bounds(self, cells: Cells, /) -> Floats:
        corners = np.concatenate([np.stack([*cells.corners_m[:2], z_m]) for z_m in cells.heights_m], axis=1)
        centres = (corners.min(axis=1) + corners.max(axis=1)) / 2
        radii = np.sqrt(np.square(corners - centres[:, None]).sum(axis=0).max(axis=0))
        return self.total_at(centres.T, radii)
