import numpy as np
import pytest

from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.fields.antennas.scan import scan_mean


def summed_db(cut, sector_deg, angle_deg, steps=100_000):
    """The midpoint rule, over the beam's positions."""
    positions = ((np.arange(steps) + 0.5) / steps - 0.5) * sector_deg
    losses = np.interp(angle_deg - positions, *zip(*cut, strict=True), period=360)
    return -10 * np.log10(np.mean(10 ** (-losses / 10)))


@pytest.mark.parametrize("sector_deg", [1, 7.3, 90, 359, 360])
@pytest.mark.parametrize("seed", range(3))
def test_the_mean_is_never_below_a_numerical_integration_and_close_to_it(sector_deg, seed):
    random = np.random.default_rng(seed)
    lobes = zip(np.sort(random.uniform(3, 357, 30)).tolist(), random.uniform(15, 60, 30).tolist(), strict=True)
    cut = ((0, 0), (0.7, 3), *lobes, (359.1, 3))
    edges = sector_deg / 2 + random.uniform(-2, 2, 6)
    for angle_deg in [*random.uniform(0, 360, 6), *edges, *-edges]:
        excess_db = loss_db(scan_mean(cut, sector_deg), angle_deg) - summed_db(cut, sector_deg, angle_deg)
        assert -0.001 < excess_db < 1e-4


def test_a_full_turn_of_a_gaussian_beam_gives_the_textbook_mean():
    """∫ exp(−4·ln 2·(φ/θ)²) dφ = 1.0645·θ"""
    angles = np.arange(-10, 10.01, 0.01)
    cut = tuple(zip(angles.tolist(), (40 * np.log10(2) * (angles / 2) ** 2).tolist(), strict=True))
    assert loss_db(scan_mean(cut, 360), 123) == pytest.approx(-10 * np.log10(1.0645 * 2 / 360), abs=0.001)
