"""Currents induced in earthed wires that run beside live ones: earth wires, cable sheaths, rails, return conductors.

Carson's equations for long parallel wires, cut after their first terms. That holds while the wires are much closer
to each other and to the ground than the depth of the return current, which is hundreds of metres.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, pi, sqrt

import numpy as np
from numpy.typing import ArrayLike, NDArray

_MU_0 = 4e-7 * pi
SOLID_GMR_PER_RADIUS = exp(-0.25)
"""The geometric mean radius of a round wire without iron, as a share of its radius. That of a thin tube is 1."""


@dataclass(frozen=True)
class EarthedWire:
    """A wire that is earthed at both ends, so that its current returns through the soil and the other earthed wires."""

    resistance_ohm_per_m: float
    gmr_m: float
    radius_m: float = 0
    """The radius of a sheath, which is its distance from the core inside it."""


def return_depth_m(soil_ohm_m: float, frequency_hz: float) -> float:
    """Returns Carson's equivalent depth of the return current, D = 658.87·√(ρ/f), for soil of resistivity ρ."""
    return 658.87 * sqrt(soil_ohm_m / frequency_hz)


def induction(
    live_m: ArrayLike,
    earthed_m: ArrayLike,
    wires: Sequence[EarthedWire],
    frequency_hz: float,
    soil_ohm_m: float,
    lengths_m: ArrayLike | None = None,
) -> NDArray[np.complex128]:
    """Returns the matrix, shaped (earthed, live), that turns the live wires' current phasors into the earthed ones'.

    By Carson's equations, wires at the distance d are coupled by Z = ω·µ0/8 + j·ω·µ0/2π · ln(D/d) in Ω/m, D being the
    depth of the return current. A wire's own Z takes its geometric mean radius for d, and adds its resistance. No
    voltage drops along an earthed wire, so the matrix is −Z(earthed, earthed)⁻¹ · Z(earthed, live).

    Positions are (across, up), shaped (wires, 2). Where they change along the way they are shaped
    (stretches, wires, 2), and `lengths_m` weights the stretches. All currents count in the same direction, so what
    flows in the soil is minus their sum. No two earthed wires may lie in one spot.
    """
    live, earthed = np.asarray(live_m, dtype=float), np.asarray(earthed_m, dtype=float)
    if not wires or not live.size:
        return np.zeros((len(wires), live.shape[-2] if live.size else 0), dtype=complex)
    live, earthed = live.reshape(-1, live.shape[-2], 2), earthed.reshape(-1, len(wires), 2)
    weights = None if lengths_m is None else np.asarray(lengths_m, dtype=float)
    nearest_m = np.array([[max(wire.radius_m, wire.gmr_m)] for wire in wires])
    omega, depth_m = 2 * pi * frequency_hz, return_depth_m(soil_ohm_m, frequency_hz)

    def gaps_m(others: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.asarray(np.maximum(np.linalg.norm(earthed[:, :, None] - others[:, None], axis=-1), nearest_m))

    def ohm_per_m(distances_m: NDArray[np.float64]) -> NDArray[np.complex128]:
        logarithm = np.average(np.log(depth_m / distances_m), axis=0, weights=weights)
        return np.asarray(omega * _MU_0 * (1 / 8 + 1j * logarithm / (2 * pi)), dtype=complex)

    among_m, own = gaps_m(earthed), np.arange(len(wires))
    among_m[:, own, own] = [wire.gmr_m for wire in wires]
    loops = ohm_per_m(among_m) + np.diag([wire.resistance_ohm_per_m for wire in wires])
    return np.asarray(-np.linalg.solve(loops, ohm_per_m(gaps_m(live))), dtype=complex)
