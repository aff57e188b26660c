"""Parts of space as upright triangular prisms, which follow any outline exactly and can be halved for ever."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from nisv_desktop.fields.arrays import Floats, Indices, Mask
from nisv_desktop.fields.geometry.relief import Relief

NEXT = [1, 2, 0]
"""The corner that follows each corner of a triangle."""
# Beams are narrower vertically than horizontally, so flat cells give tighter bounds than cubes.
_HEIGHT_WEIGHT = 3


@dataclass(frozen=True, eq=False)
class Cells:
    """Upright triangular prisms, each of which is a part of one region of a search."""

    corners_m: Floats
    """The x, y, bottom and top at each corner, shaped (4, 3, cells). Bottom and top are equal for a surface."""
    regions: Indices
    """Which region each cell is a part of."""
    on_ground: Mask
    """By region: whether its heights count from the ground instead of Höhenkote 0."""
    relief: Relief

    def __len__(self) -> int:
        return len(self.regions)

    def __getitem__(self, chosen: Mask | Indices | slice) -> "Cells":
        return replace(self, corners_m=self.corners_m[:, :, chosen], regions=self.regions[chosen])

    @cached_property
    def heights_m(self) -> tuple[Floats, Floats]:
        """A bottom and a top above Höhenkote 0 at each corner. The cell lies between the planes through them."""
        x, y, bottom, top = self.corners_m
        raised = self.on_ground[self.regions]
        if raised.any():
            lowest, highest = self.relief.range_m(x[:, raised], y[:, raised])
            bottom, top = bottom.copy(), top.copy()
            bottom[:, raised] += lowest
            top[:, raised] += highest
        return bottom, top

    @property
    def size_m(self) -> Floats:
        """Each cell's larger extent in x or y, plus its greatest thickness."""
        return np.asarray(np.ptp(self.corners_m[:2], axis=1).max(axis=0) + self._thickness_m)

    def edges_m(self) -> Floats:
        """Returns the upright edges, shaped like `corners_m`, with their true heights above Höhenkote 0."""
        edges, raised = self.corners_m.copy(), self.on_ground[self.regions]
        if raised.any():
            edges[2:, :, raised] += self.relief.level_m(edges[0][:, raised], edges[1][:, raised])
        return edges

    def vertices(self) -> tuple[Floats, Indices]:
        """Returns the cells' corner points, shaped (points, 3), and the region of each."""
        x, y, bottom, top = self.edges_m().reshape(4, -1)
        regions, tall = np.tile(self.regions, 3), top > bottom
        points = np.concatenate([np.stack([x, y, bottom]), np.stack([x, y, top])[:, tall]], axis=1)
        return points.T, np.concatenate([regions, regions[tall]])

    def halved(self) -> "Cells":
        """Returns twice as many cells, by cutting each across its longest edge or, if it is tall, its height."""
        x, y = self.corners_m[:2]
        squares = np.square(x[NEXT] - x) + np.square(y[NEXT] - y)
        order = (squares.argmax(axis=0) + np.arange(3)[:, None]) % 3
        one = np.take_along_axis(self.corners_m, order[None], axis=1)
        other = one.copy()
        tall = np.square(_HEIGHT_WEIGHT * self._thickness_m) > squares.max(axis=0)
        middle, level = (one[:, 0] + one[:, 1]) / 2, (one[2] + one[3]) / 2
        for half, corner, face in ((one, 0, 2), (other, 1, 3)):
            np.copyto(half[:, corner], middle, where=~tall)
            np.copyto(half[face], level, where=tall)
        return replace(self, corners_m=np.concatenate([one, other], axis=2), regions=np.tile(self.regions, 2))

    def pierced(self, x_m: float, y_m: float) -> "Cells":
        """Returns the same space, with an upright edge on this spot wherever a cell lies over it."""
        x, y = self.corners_m[0] - x_m, self.corners_m[1] - y_m
        areas = x * y[NEXT] - y * x[NEXT]
        hit = ((areas >= 0).all(axis=0) | (areas <= 0).all(axis=0)) & (areas.sum(axis=0) != 0)
        if not hit.any():
            return self
        shares = (areas[:, hit] / areas[:, hit].sum(axis=0))[NEXT]
        first = self.corners_m[:, 0, hit]
        spot = first + ((self.corners_m[:, :, hit] - first[:, None]) * shares).sum(axis=1)
        spot[0], spot[1] = x_m, y_m
        parts = [self[~hit]]
        for corner in range(3):
            part = self[hit]
            part.corners_m[:, corner] = spot
            parts.append(part[shares[corner] > 0])
        corners = np.concatenate([part.corners_m for part in parts], axis=2)
        return replace(self, corners_m=corners, regions=np.concatenate([part.regions for part in parts]))

    @property
    def _thickness_m(self) -> Floats:
        return np.asarray((self.corners_m[3] - self.corners_m[2]).max(axis=0))
