"""The flux density of 200 segments at 100,000 points, beside magpylib."""

import magpylib
import numpy as np

from nisv_desktop.fields.conductors.magnetic import FluxDensity
from nisv_desktop.fields.conductors.wires import Case, Wire, phasor
from tests.benchmarks.measuring import Figure, side_by_side_s

POINTS_AT_ONCE = 2_000  # magpylib would need gigabytes for all, and is quickest in small runs.


def by_magpylib(wires, points_m):
    sources = [magpylib.current.Polyline(current=1e6, vertices=wire.path_m) for wire in wires]
    currents_a = np.array([wire.current_a for wire in wires])
    runs = np.split(points_m, len(points_m) // POINTS_AT_ONCE)
    return np.linalg.norm(
        np.concatenate([np.tensordot(currents_a, magpylib.getB(sources, r), 1) for r in runs]), axis=1
    )


def figures(_folder):
    rng = np.random.default_rng(0)
    points_m = rng.uniform(-100, 100, (100_000, 3))
    wires = [Wire("", "", rng.uniform(-50, 50, (21, 3)), phasor(500, 120 * index)) for index in range(10)]
    own, other = [], []
    own_s, other_s = side_by_side_s(
        lambda: own.append(FluxDensity([Case(wires)]).at(points_m)),
        lambda: other.append(by_magpylib(wires, points_m)),
        runs=3,
    )
    yield Figure("Magnetic field, 100,000 points × 200 segments", own_s, "s")
    yield Figure("… faster than magpylib", other_s / own_s, "×", at_least=20)
    yield Figure("… largest relative difference", np.abs(own[0] / other[0] - 1).max(), at_most=1e-6)
