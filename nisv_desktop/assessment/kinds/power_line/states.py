"""The operating states of lines, as wires with currents and voltages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from nisv_desktop.assessment.conductors.route import Route
from nisv_desktop.assessment.kinds.power_line import currents
from nisv_desktop.fields.conductors.segments import Phasors
from nisv_desktop.fields.conductors.wires import Case, Wire
from nisv_desktop.model.kinds.power_line import PowerLine

MOST_REVERSED = 5
"""So many circuits are tried with either load flow, beside the strongest of each frequency."""


@dataclass(frozen=True, eq=False)
class StrungLine:
    """A power line with its wires in space, which gives their currents and voltages for any load."""

    line: PowerLine
    route: Route
    prefix: str
    """Tells its parts from those of the other lines of the installation."""

    @cached_property
    def _responses(self) -> list[Phasors]:
        """Returns the current along every wire for 1 A in each circuit."""
        pairs = zip(self.line.circuits, currents.responses(self.line, self.route), strict=True)
        return [response @ currents.unit_phasors(circuit, circuit.phases) for circuit, response in pairs]

    @property
    def reference_a(self) -> list[float]:
        """Returns each circuit's reference current, signed by its load flow."""
        return [currents.flow_sign(circuit) * circuit.reference_current_a for circuit in self.line.circuits]

    def along_a(self, loads_a: Sequence[float]) -> dict[float, Phasors]:
        """Returns, by frequency, the current along every wire at these loads, a sheath's added to its core's."""
        total: dict[float, Phasors] = {}
        for circuit, response, load_a in zip(self.line.circuits, self._responses, loads_a, strict=True):
            total[circuit.frequency_hz] = total.get(circuit.frequency_hz, np.zeros_like(response)) + load_a * response
        return total

    def wires(self, loads_a: Sequence[float], dead: int | None = None) -> Iterator[Wire]:
        """Yields the phases, sheaths and earth wires at these signed loads. The circuit numbered `dead` is earthed."""
        line, along_a, paths_m = self.line, self.along_a(loads_a), self.route.paths_m
        slices = currents.phase_slices(line.circuits)
        for number, (circuit, own) in enumerate(zip(line.circuits, slices, strict=True)):
            source = f"{self.prefix}{circuit.id} ({circuit.voltage_kv:g} kV)"
            units = currents.unit_phasors(circuit, circuit.phases).tolist()
            voltage_v = 0 if number == dead else currents.voltage_to_earth_v(circuit)
            for index, name, unit in zip(range(own.start, own.stop), circuit.phases.split(), units, strict=True):
                core_a, id_ = loads_a[number] * unit, f"{self.prefix}{circuit.id} {name}"
                if line.is_cable:
                    diameter_m = circuit.sheath_diameter_mm / 1000
                    yield Wire(id_, source, paths_m[index], core_a, circuit.frequency_hz, None, diameter_m)
                else:
                    build = circuit.diameter_mm / 1000, circuit.bundle, circuit.bundle_spacing_mm / 1000
                    yield Wire(id_, source, paths_m[index], core_a, circuit.frequency_hz, voltage_v * unit, *build)
                if line.is_cable and circuit.sheath_ohm_per_km is not None:
                    for frequency_hz, wires_a in along_a.items():
                        sheath_a = wires_a[index] - (core_a if frequency_hz == circuit.frequency_hz else 0)
                        yield Wire(f"{id_} ○", source, paths_m[index], sheath_a, frequency_hz, None, diameter_m)
        for index, wire in enumerate(line.earth_wires, slices[-1].stop):
            for rank, (frequency_hz, wires_a) in enumerate(along_a.items()):
                # One wire takes part in the electric field once, however many frequencies it carries.
                earthed_v, id_ = None if rank or line.is_cable else 0, self.prefix + wire.id
                yield Wire(id_, id_, paths_m[index], wires_a[index], frequency_hz, earthed_v, wire.diameter_mm / 1000)


def reference_case(lines: Sequence[StrungLine]) -> Case:
    """Returns the wires of all lines at their reference currents (Annex 1 no. 13)."""
    return Case([wire for line in lines for wire in line.wires(line.reference_a)])


def reversible(lines: Sequence[StrungLine]) -> list[tuple[int, int]]:
    """Returns the indices of line and circuit for all but the strongest of each frequency, the stronger first."""
    circuits = {(row, n): c for row, strung in enumerate(lines) for n, c in enumerate(strung.line.circuits)}
    ranked = sorted(circuits, key=lambda key: -circuits[key].highest_current_a)
    strongest = {circuits[key].frequency_hz: key for key in reversed(ranked)}.values()
    return [key for key in ranked if key not in strongest]


def highest_cases(lines: Sequence[StrungLine]) -> Iterator[Case]:
    """Yields the highest currents in every combination of load flows, and each overhead circuit dead in turn.

    Only `MOST_REVERSED` circuits are reversed. The flux density is convex in the currents, so no partial load gives
    more than one of these combinations.
    """

    def case(factors: dict[tuple[int, int], int]) -> Case:
        wires: list[Wire] = []
        for row, strung in enumerate(lines):
            own = [factors.get((row, number), 1) for number in range(len(strung.line.circuits))]
            pairs = zip(own, strung.line.circuits, strict=True)
            loads_a = [factor * currents.flow_sign(circuit) * circuit.highest_current_a for factor, circuit in pairs]
            wires += strung.wires(loads_a, own.index(0) if 0 in own else None)
        return Case(wires)

    varied = reversible(lines)[:MOST_REVERSED]
    for signs in product((1, -1), repeat=len(varied)):
        loaded = case(dict(zip(varied, signs, strict=True)))
        # The load flow changes no voltage, so the electric field is calculated for the first alone.
        yield Case([replace(wire, voltage_v=None) for wire in loaded.wires]) if -1 in signs else loaded
    bare = [
        (row, n)
        for row, strung in enumerate(lines)
        if not strung.line.is_cable
        for n in range(len(strung.line.circuits))
    ]
    for key in bare if len(bare) > 1 else ():
        yield case({key: 0})
