"""The operating states of a railway, as wires with currents and voltages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product

import numpy as np

from nisv_desktop.assessment.conductors.route import Route
from nisv_desktop.assessment.kinds.railway.currents import response
from nisv_desktop.fields.arrays import Floats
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
    prefix: str = ""
    """Tells its parts from those of the other railways of the installation."""
    direction: int = 1
    """-1 if its currents flow against its route, and so the same way as those of the others."""

    def wires(self, loads_a: Sequence[float]) -> Iterator[Wire]:
        """Yields its wires and rails with these currents in its tracks and feeders."""
        along_a, frequency_hz = (self.direction * self._response @ loads_a).tolist(), self.railway.frequency_hz
        for wire, path_m, current_a in zip(self.railway.wires, self.route.paths_m, along_a, strict=True):
            id_, source = self.prefix + wire.id, self.prefix + wire.part.id
            yield Wire(id_, source, path_m, current_a, frequency_hz, self._voltage_v(wire), _diameter_m(wire))

    @cached_property
    def _response(self) -> Phasors:
        return response(self.railway)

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


def reference_case(railways: Sequence[LaidRailway]) -> Case:
    """Returns the wires of all railways at the mean currents over 24 hours (Annex 1 no. 53)."""
    return _case(railways, _currents_a(railways)[0])


def highest_cases(railways: Sequence[LaidRailway]) -> Iterator[Case]:
    """Yields the highest currents in every combination of directions, as a braking train feeds back.

    Only `MOST_REVERSED` supplies are reversed. The flux density is convex in the currents, so no partial load gives
    more than one of these.
    """
    highest_a = _currents_a(railways)[1]
    varied = np.argsort(-highest_a, kind="stable")[1 : 1 + MOST_REVERSED]
    for signs in product((1, -1), repeat=len(varied)):
        loads_a = highest_a.copy()
        loads_a[varied] *= signs
        yield _case(railways, loads_a)


def taking_turns(railways: Sequence[LaidRailway]) -> Iterator[tuple[float, float, Case]]:
    """Yields the parts of a day on which the supplies are loaded one after another, overlapping as little as can be.

    Each carries its highest current for as long as its mean allows. A part is given as its share of the day, its
    total current as a multiple of the mean, and its wires.
    """
    means_a, highest_a = _currents_a(railways)
    lasting = np.divide(means_a, highest_a, out=np.zeros(len(means_a)), where=highest_a > 0)
    starts = np.cumsum(lasting) - lasting
    for begin, end in pairwise(np.unique([0, 1, *(np.cumsum(lasting) % 1)]).tolist()):
        loads_a = highest_a * (((begin + end) / 2 - starts) % 1 < lasting)
        if loads_a.any():
            yield end - begin, float(loads_a.sum() / means_a.sum()), _case(railways, loads_a)


def _currents_a(railways: Sequence[LaidRailway]) -> Floats:
    """Returns the mean and the highest current of every supply, shaped (2, supplies)."""
    supplies = [supply for laid in railways for supply in laid.railway.supplies]
    return np.array([(s.mean_current_a, s.max_current_a or s.mean_current_a) for s in supplies], dtype=float).T


def _case(railways: Sequence[LaidRailway], loads_a: Floats) -> Case:
    shares_a = np.split(loads_a, np.cumsum([len(laid.railway.supplies) for laid in railways[:-1]], dtype=int))
    return Case([wire for laid, own_a in zip(railways, shares_a, strict=True) for wire in laid.wires(own_a.tolist())])


def _diameter_m(wire: SectionWire) -> float:
    if isinstance(wire.part, Track):
        return _RAIL_DIAMETER_M if wire.role == "rail" else _CONTACT_DIAMETER_M
    return wire.part.diameter_mm / 1000
