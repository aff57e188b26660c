"""The flux density behind the shields of several stations, each of which encloses only its own parts."""

from collections.abc import Sequence

import numpy as np

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.conductors.magnetic import FluxDensity
from nisv_desktop.fields.conductors.wires import Case, Shielding


def flux_density(cases: Sequence[Case], shieldings: Sequence[Shielding]) -> FluxDensity:
    """Returns the flux density of these cases, with each shielding credited for its own sources alone."""
    return _BehindSeveral(cases, shieldings) if len(shieldings) > 1 else FluxDensity(cases, *shieldings)


class _BehindSeveral(FluxDensity):
    """Credits one shielding alone, or the weakest share for the sources of all: whichever leaves less."""

    def __init__(self, cases: Sequence[Case], shieldings: Sequence[Shielding]) -> None:
        def weakest(points_m: Floats, within_m: Floats) -> Floats:
            return np.asarray(np.max([shielding.share(points_m, within_m) for shielding in shieldings], axis=0))

        sources = frozenset(source for shielding in shieldings for source in shielding.sources)
        super().__init__(cases, Shielding(sources, weakest))
        self._singly = [FluxDensity(cases, shielding) for shielding in shieldings]

    def by_frequency(self, points_m: Floats) -> Floats:
        singly = (field.by_frequency(points_m) for field in self._singly)
        return np.asarray(np.min([super().by_frequency(points_m), *singly], axis=0))

    def bounds_by_frequency(self, corners_m: Floats) -> Floats:
        singly = (field.bounds_by_frequency(corners_m) for field in self._singly)
        return np.asarray(np.min([super().bounds_by_frequency(corners_m), *singly], axis=0))
