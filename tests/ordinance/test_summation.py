"""Annex 2 no. 22. The divisors are read off the ordinance, on both sides of each boundary."""

import numpy as np
import pytest

from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.ordinance.summation import SUMS

BELOW, ABOVE = 1 - 1e-9, 1 + 1e-9
BY_NAME = {f"{rule.rule} {rule.quantity}": rule for rule in SUMS}

DIVISORS = {
    "221 E": {BELOW: None, 1: 10_000, 50: 5000, 1e6: 87, 1e6 * ABOVE: 87, 4e6: 87, 1e7: 87, 1e7 * ABOVE: None},
    "221 H": {BELOW: None, 1: 32_000, 50: 80, 65e3: 5, 65e3 * ABOVE: 5, 5e5: 5, 1e7: 5, 1e7 * ABOVE: None},
    "221 B": {BELOW: None, 1: 40_000, 50: 100, 65e3: 6.25, 65e3 * ABOVE: 6.25, 1e7: 6.25, 1e7 * ABOVE: None},
    "222 E": {
        1e5 * BELOW: None,
        1e5: 275.118,
        2.5e5: 174,
        1e6: 87,
        4e6: 43.5,
        9e8: 41.25,
        3e11: 61,
        3e11 * ABOVE: None,
    },
    "222 H": {1e5 * BELOW: None, 1e5: 7.3, 1e6: 0.73, 2e6: 0.365, 9e8: 0.111, 3e11: 0.16, 3e11 * ABOVE: None},
    "222 B": {1e5 * BELOW: None, 1e5: 9.2, 1e6: 0.92, 2e6: 0.46, 9e8: 0.138, 3e11: 0.2, 3e11 * ABOVE: None},
    "223 E": {1e7 * BELOW: None, 1e7: 900, 9e8: 1320, 3e11: 1950, 3e11 * ABOVE: None},
    "223 H": {1e7 * BELOW: None, 1e7: 2.3, 9e8: 3.6, 3e11: 5.1, 3e11 * ABOVE: None},
    "223 B": {1e7 * BELOW: None, 1e7: 2.9, 9e8: 4.5, 3e11: 6.4, 3e11 * ABOVE: None},
    "224 limb": {1e7 * BELOW: None, 1e7: 45, 1.1e8: 45, 1.1e8 * ABOVE: None},
    "225 contact": {BELOW: None, 1: 0.5, 5e4: 10, 1.1e8: 20, 1.1e8 * ABOVE: None},
}


@pytest.mark.parametrize("name", BY_NAME)
def test_divisors(name):
    weights = [BY_NAME[name].weight((hz, hz)) for hz in DIVISORS[name]]
    assert weights == pytest.approx([1 / divisor if divisor else 0 for divisor in DIVISORS[name].values()], rel=1e-5)


def test_a_band_counts_at_its_strictest_frequency():
    assert 1 / BY_NAME["222 E"].weight((100e6, 900e6)) == pytest.approx(27.5)
    assert 1 / BY_NAME["222 E"].weight((1800e6, 2600e6)) == pytest.approx(1.375 * 1800**0.5)


def sums(exposure):
    return {name: list(row) for name, row in zip(BY_NAME, exposure.sums.round(12), strict=True) if row.any()}


def test_221_is_linear_and_222_a_root_of_squares_also_across_installations():
    line = Exposure.of("B", [(50, 50)], np.array([[30.0, 0]])) + Exposure.of("B", [(20, 20)], np.array([[100.0, 25]]))
    radio = Exposure.of("E", [(1e8, 1e8)], np.array([[8.4, 0]])) + Exposure.of(
        "E", [(3e9, 3e9)], np.array([[24.4, 61]])
    )
    assert sums(line + radio) == {"221 B": [0.7, 0.1], "222 E": [0.5, 1]}
    assert (line + radio).ratios == pytest.approx([0.7, 1])


def test_pulses_count_in_223_and_as_the_highest_value_in_221():
    exposure = Exposure.of("E", [(3e9, 3e9), (1e6, 1e6)], np.array([[0.0], [8.7]]), np.array([[975.0], [43.5]]))
    assert sums(exposure) == {"221 E": [0.5], "222 E": [0.1], "223 E": [0.5]}
