"""The buildings that antennas are mounted on, as far as they are drawn (Annex 1 no. 62 para. 1)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product, starmap
from math import dist
from typing import TYPE_CHECKING

import numpy as np

from nisv_desktop.assessment.core.placing import ON_THE_OUTLINE_M, gap_m
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.surroundings import Building

if TYPE_CHECKING:  # The geometry library would slow every start.
    from shapely import STRtree

WIDEST_BUILDING_M = 100
"""Antennas farther apart are not on one building, unless it is drawn."""
ONE_ROOF_M = 20
"""Antennas this close may be on one undrawn building, even if they are declared apart."""
_ADJOINING_M = 0.5


@dataclass(frozen=True)
class Footing:
    """Where some antennas stand: their spots on the plan, and the drawn buildings that carry them."""

    spots_m: tuple[Point, ...]
    buildings: frozenset[int]

    def gap_m(self, other: "Footing") -> float:
        """Returns the distance between the nearest spots of the two."""
        return min(starmap(dist, product(self.spots_m, other.spots_m)), default=np.inf)


class Hosts:
    """A look-up of the buildings that carry antennas. A building goes by its index in the project."""

    def __init__(self, buildings: Sequence[Building]) -> None:
        self._buildings = buildings
        self._at = lru_cache(1000)(self._nearest)
        self._block_of: dict[int, int] = {}

    def footing(self, antennas: Iterable[Antenna]) -> Footing:
        """Returns the antennas' spots, and the buildings that they stand on or hang on."""
        return self.footing_at((antenna.x_m, antenna.y_m) for antenna in antennas)

    def footing_at(self, spots_m: Iterable[Point]) -> Footing:
        """Returns these spots with the buildings under them."""
        distinct_m = tuple(sorted(set(spots_m)))
        return Footing(distinct_m, frozenset().union(*map(self._at, distinct_m)) if self._buildings else frozenset())

    def may_be_one_building(self, one: Footing, other: Footing, undrawn_m: float) -> bool:
        """Tells whether two footings may be on one building.

        Where both are on drawn ones, those must touch, directly or through others. Else they must lie within
        `undrawn_m`.
        """
        if one.buildings and other.buildings:
            return not set(map(self._block, one.buildings)).isdisjoint(map(self._block, other.buildings))
        return one.gap_m(other) <= undrawn_m

    def basis(self, footings: Iterable[Footing]) -> object:
        """Returns what a fact about these footings rests on: their spots and their buildings' outlines."""
        return sorted(
            (footing.spots_m, sorted(self._buildings[index].footprint_m for index in footing.buildings))
            for footing in footings
        )

    def _block(self, index: int) -> int:
        """Returns a number that all buildings share whose outlines touch, directly or through others."""
        reached = [index]
        while reached := [one for one in reached if one not in self._block_of]:
            self._block_of |= dict.fromkeys(reached, index)
            touching = self._tree.query(self._tree.geometries[reached], "dwithin", _ADJOINING_M)
            reached = np.unique(touching[1]).tolist()
        return self._block_of[index]

    @cached_property
    def _tree(self) -> "STRtree":
        import shapely

        return shapely.STRtree([shapely.Polygon(one.footprint_m, one.holes_m) for one in self._buildings])

    @cached_property
    def _boxes_m(self) -> Floats:
        corners = ([*zip(*building.footprint_m, strict=True)] for building in self._buildings)
        return np.array([(min(x), min(y), max(x), max(y)) for x, y in corners]).reshape(-1, 2, 2)

    def _nearest(self, spot_m: Point) -> frozenset[int]:
        """Returns the buildings under a spot, else the one whose wall it hangs on."""
        low, high = self._boxes_m[:, 0] - ON_THE_OUTLINE_M, self._boxes_m[:, 1] + ON_THE_OUTLINE_M
        near = np.flatnonzero(((low <= spot_m) & (spot_m <= high)).all(axis=1)).tolist()
        gaps_m = {index: gap_m(self._buildings[index], spot_m) for index in near}
        least_m = min([ON_THE_OUTLINE_M, *gaps_m.values()])
        return frozenset(index for index, away_m in gaps_m.items() if away_m <= least_m)
