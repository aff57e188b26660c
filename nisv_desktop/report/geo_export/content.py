"""What a map export holds, whatever its format."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.studies.maps.field_map import Level
from nisv_desktop.studies.maps.grid import FieldGrid


@dataclass(frozen=True, eq=False)
class MapContent:
    """One installation's result, and its field on one level, to be exported as a map."""

    result: InstallationResult
    origin_m: tuple[float, float]
    """The site's origin in LV95."""
    level: Level
    grid: FieldGrid | None
    note: str
    """A sentence on what the isolines are, for formats without attributes."""

    def lv95_m(self, local_m: Floats | tuple[float, float]) -> Floats:
        """Converts the site's x and y to LV95, rounded to the millimetre."""
        return np.asarray(np.round(np.add(local_m, self.origin_m), 3), dtype=float)

    def isolines(self) -> Iterator[tuple[int, float, Floats]]:
        """Yields each isoline's percentage of the limit, its field, and its points in LV95."""
        if self.grid is not None:
            for share, lines in self.grid.isolines.items():
                for line in lines:
                    yield round(100 * share), round(share * self.grid.limit, 9), self.lv95_m(line)
