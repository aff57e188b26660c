"""The buildings that antennas are mounted on, as far as they are drawn (Annex 1 no. 62 para. 1)."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

import numpy as np

from nisv_desktop.assessment.core.placing import ON_THE_OUTLINE_M, gap_m
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.surroundings import Building

_ADJOINING_M = 0.1


class Hosts:
    """A look-up of the buildings that carry antennas. A building goes by its index in the project."""

    def __init__(self, buildings: Sequence[Building]) -> None:
        self._buildings = buildings
        self._at = lru_cache(1000)(self._nearest)

    def of(self, antennas: Iterable[Antenna]) -> frozenset[int]:
        """Returns the buildings that these antennas stand on or hang on."""
        return frozenset().union(*(self._at((antenna.x_m, antenna.y_m)) for antenna in antennas))

    def adjoin(self, some: Iterable[int], others: Iterable[int]) -> bool:
        """Tells whether two sets of buildings share one or touch, and so may be parts of one building."""
        import shapely

        shapes = ([shapely.Polygon(self._buildings[index].footprint_m) for index in ids] for ids in (some, others))
        return bool(shapely.distance(*map(shapely.GeometryCollection, shapes)) <= _ADJOINING_M)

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
