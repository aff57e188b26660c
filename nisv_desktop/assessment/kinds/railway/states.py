"""The operating states of a railway, as wires with currents and voltages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from nisv_desktop.assessment.conductors.route import Route
from nisv_desktop.assessment.kinds.railway.currents import response
from nisv_desktop.fields.conductors.segments import Phasors
from nisv_desktop.fields.conductors.wires import Case, Wire
from nisv_desktop.model.kinds.railway import Feeder, Railway, SectionWire, Track

MOST_REVERSED = 5
"""So many tracks and feeders are tried in either direction, beside the strongest."""
_CONTACT_DIAMETER_M = 0.013
_RAIL_DIAMETER_M = 0.15


@dataclass(frozen=True, eq=False)
class LaidRailway:
    """A railway with its wires in space, which gives their currents and voltages in each operating state."""

    railway: Railway
    route: Route

    @property
    def reference(self) -> Case:
        """Returns the wires at the mean currents over 24 hours (Annex 1 no. 53)."""
        return self._case([supply.mean_current_a for supply in self.railway.supplies])

    def one_by_one(self) -> list[Case]:
        """Returns a case for each supply's mean current alone, with what returns of it."""
        return [self._case(row) for row in np.diag([s.mean_current_a for s in self.railway.supplies]).tolist()]

    def highest(self) -> Iterator[Case]:
        """Yields the highest currents in every combination of directions, as a braking train feeds back.

        Only `MOST_REVERSED` supplies are reversed. The flux density is convex in the currents, so no partial load gives
        more than one of these.
        """
        highest_a = np.array(
            [supply.max_current_a or supply.mean_current_a for supply in self.railway.supplies], dtype=float
        )
        varied = np.argsort(-highest_a, kind="stable")[1 : 1 + MOST_REVERSED]
        for signs in product((1, -1), repeat=len(varied)):
            loads_a = highest_a.copy()
            loads_a[varied] *= signs
            yield self._case(loads_a.tolist())

    @cached_property
    def _response(self) -> Phasors:
        return response(self.railway)

    def _case(self, loads_a: Sequence[float]) -> Case:
        along_a, frequency_hz = (self._response @ np.array(loads_a)).tolist(), self.railway.frequency_hz
        return Case(
            [
                Wire(wire.id, wire.part.id, path_m, current_a, frequency_hz, self._voltage_v(wire), _diameter_m(wire))
                for wire, path_m, current_a in zip(self.railway.wires, self.route.paths_m, along_a, strict=True)
            ]
        )

    def _voltage_v(self, wire: SectionWire) -> float | None:
        """Returns a wire's voltage to earth, or None if it is left out of the electric field.

        Rails count as a part of the ground, and Annex 2 sets no limit for a static electric field.
        """
        if (
            wire.role == "rail"
            or not self.railway.frequency_hz
            or (isinstance(wire.part, Feeder) and wire.part.screened)
        ):
            return None
        return 0 if wire.role == "return" else 1000 * self.railway.top_voltage_kv


def _diameter_m(wire: SectionWire) -> float:
    if isinstance(wire.part, Track):
        return _RAIL_DIAMETER_M if wire.role == "rail" else _CONTACT_DIAMETER_M
    return wire.part.diameter_mm / 1000
