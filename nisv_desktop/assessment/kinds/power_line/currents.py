"""From circuits to the current and voltage of each wire, in the order of `Route`."""

from collections.abc import Sequence
from itertools import pairwise
from math import sqrt

import numpy as np

from nisv_desktop.assessment.conductors.route import Route
from nisv_desktop.fields.conductors.carson import SOLID_GMR_PER_RADIUS, EarthedWire, induction
from nisv_desktop.fields.conductors.segments import Phasors
from nisv_desktop.model.kinds.power_line import RAILWAY_HZ, Circuit, PhaseOrder, PowerLine

SHEATH_GMR_PER_RADIUS = 1.0
"""The geometric mean radius of a thin tube, as a share of its radius."""
_PHASE_DEG = {"L1": 0, "L2": -120, "L3": 120, "U": 0, "V": 180}
# The highest voltage for equipment of IEC 60038, by nominal voltage.
_HIGHEST_KV = {110: 123, 132: 145, 150: 170, 220: 245, 380: 420, 400: 420}
_HIGHEST_PER_NOMINAL = 1.2


def unit_phasors(circuit: Circuit, order: PhaseOrder) -> Phasors:
    """Returns e^(jφ) for each phase of a circuit in this order, with the circuit's phase shift added to φ."""
    return np.exp(1j * np.radians([_PHASE_DEG[name] + circuit.phase_shift_deg for name in order.split()]))


def flow_sign(circuit: Circuit) -> int:
    """Returns 1 if the circuit's load flows forward along the route, and -1 if it flows back."""
    return 1 if circuit.load_flow == "forward" else -1


def highest_voltage_kv(circuit: Circuit) -> float:
    """Returns the highest voltage as entered, else that of IEC 60038, else 1.2 times the nominal voltage."""
    nominal = circuit.voltage_kv
    usual = next((high for low, high in _HIGHEST_KV.items() if low == nominal), _HIGHEST_PER_NOMINAL * nominal)
    return circuit.highest_voltage_kv or usual


def voltage_to_earth_v(circuit: Circuit) -> float:
    """Returns a phase's highest rms voltage to earth, U/√3.

    For a railway circuit it is U/2, as its two phases are symmetric to earth.
    """
    return 1000 * highest_voltage_kv(circuit) / (2 if circuit.frequency_hz == RAILWAY_HZ else sqrt(3))


def phase_slices(circuits: Sequence[Circuit]) -> list[slice]:
    """Returns the range of wire indices that belongs to each circuit."""
    ends = np.cumsum([0, *(len(circuit.positions_m) for circuit in circuits)]).tolist()
    return [slice(start, end) for start, end in pairwise(ends)]


def responses(line: PowerLine, route: Route) -> list[Phasors]:
    """Returns for each circuit the matrix, shaped (wires, its phases), from its currents to those along every wire.

    Earth wires and earthed sheaths carry what `induction` gives. A sheath's current is added to that of its core, as
    both act alike outside the cable.
    """
    slices = phase_slices(line.circuits)
    earthed: dict[int, EarthedWire] = {}
    for circuit, wires in zip(line.circuits, slices, strict=True):
        if line.is_cable and circuit.sheath_ohm_per_km is not None:
            radius_m = circuit.sheath_diameter_mm / 2000
            sheath = EarthedWire(circuit.sheath_ohm_per_km / 1000, SHEATH_GMR_PER_RADIUS * radius_m, radius_m)
            earthed.update(dict.fromkeys(range(wires.start, wires.stop), sheath))
    for index, wire in enumerate(line.earth_wires, slices[-1].stop):
        if wire.resistance_ohm_per_km is not None:
            gmr_m = (wire.gmr_mm or SOLID_GMR_PER_RADIUS * wire.diameter_mm / 2) / 1000
            earthed[index] = EarthedWire(wire.resistance_ohm_per_km / 1000, gmr_m)

    profile_m, axis_m = route.profile_m[route.entered], route.axis_m[route.entered]
    middles_m, lengths_m = (profile_m[1:] + profile_m[:-1]) / 2, np.linalg.norm(np.diff(axis_m, axis=0), axis=1)
    matrices = []
    for circuit, wires in zip(line.circuits, slices, strict=True):
        matrix = np.eye(profile_m.shape[1], dtype=complex)[:, wires]
        matrix[list(earthed)] += induction(
            middles_m[:, wires],
            middles_m[:, list(earthed)],
            list(earthed.values()),
            circuit.frequency_hz,
            line.soil_ohm_m,
            lengths_m,
        )
        matrices.append(matrix)
    return matrices
