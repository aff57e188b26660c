import cmath
import math

import numpy as np
import pytest

from nisv_desktop.fields.conductors.carson import EarthedWire, induction, return_depth_m

ALUMINIUM = EarthedWire(2e-4, 0.008)


def test_the_earth_wires_of_a_double_circuit_carry_what_epri_enviro_printed():
    """Sample 1 of ENVIRO (1996): 500 kV, 500 A, 60 Hz."""
    live = [(-14.20368, 10.668), (-5.66928, 10.668), (-5.66928, 22.2504)]
    live += [(14.20368, 10.668), (5.66928, 22.2504), (5.66928, 10.668)]
    currents = [cmath.rect(500, math.radians(angle)) for angle in (0, 240, 120) * 2]
    wires = [EarthedWire(0.000144593, 0.00166733)] * 2
    induced = induction(live, [(-3.6576, 25.908), (3.6576, 25.908)], wires, 60, 100) @ currents
    assert induced == pytest.approx([46.0 - 28.11j, 29.69 + 42.88j], rel=0.01)


def test_one_wire_follows_the_textbook_impedances():
    """Per km at 50 Hz: 0.04935 Ω of soil, and 0.1447 Ω for each decade of distance."""
    assert return_depth_m(100, 50) == pytest.approx(931.8, abs=0.1)
    mutual = 0.04935 + 0.14468j * math.log10(931.8 / 5)
    own = 0.2 + 0.04935 + 0.14468j * math.log10(931.8 / 0.008)
    assert induction([(0, 10)], [(3, 14)], [ALUMINIUM], 50, 100)[0, 0] == pytest.approx(-mutual / own, rel=1e-4)


def test_a_perfect_sheath_returns_all_of_its_core_s_current():
    assert induction([(0, -1)], [(0, -1)], [EarthedWire(0, 0.035, 0.035)], 50, 100)[0, 0] == pytest.approx(-1)


def test_stretches_lie_in_series():
    """A third at 1 m and two thirds at 8 m act as their geometric mean, 4 m."""
    varying = induction([[(0, 0)], [(0, 0)]], [[(0, 1)], [(0, 8)]], [ALUMINIUM], 50, 100, [100, 200])
    assert varying == pytest.approx(induction([(0, 0)], [(0, 4)], [ALUMINIUM], 50, 100))


def test_nothing_is_induced_without_earthed_or_live_wires():
    assert (induction([(0, 1)], [], [], 50, 100) @ np.ones(1)).shape == (0,)
    assert (induction([], [(0, 1)], [ALUMINIUM], 50, 100) @ np.ones(0)).tolist() == [0]
