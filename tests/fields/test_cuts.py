from random import Random

import numpy as np
import pytest

from nisv_desktop.fields.antennas.cuts import CutTable, loss_db
from tests import reference


@pytest.mark.parametrize("seed", range(20))
def test_the_table_finds_the_least_loss_that_brute_force_finds(seed):
    rng = Random(seed)
    cuts = [reference.random_cut(rng, rng.randrange(360)) for _ in range(3)] + [[[77, 4]]]
    table = CutTable(cuts, [0, 6, -3, 0])
    queries = [
        (
            rng.randrange(len(cuts)),
            rng.choice([rng.uniform(-720, 720), rng.randrange(-360, 361), 0, 360, -1e-17]),
            rng.choice([0, rng.uniform(0, 3), rng.uniform(0, 360), rng.randrange(360), 360, 400]),
        )
        for _ in range(100)
    ]
    rows, starts, widths = (np.array(column) for column in zip(*queries, strict=True))
    found = zip(table.least_db(rows, starts, widths), table.least_at_deg(rows, starts, widths), strict=True)
    for (row, start, width), (least, offset) in zip(queries, found, strict=True):
        cut = cuts[row]
        inside = [loss for at, loss in cut if (at - start) % 360 <= width]
        expected = min(reference.loss_db(cut, start), reference.loss_db(cut, start + width), *inside)
        assert least == pytest.approx(expected, abs=1e-8)
        assert -1e-9 <= offset <= width + 1e-9
        assert reference.loss_db(cut, start + offset) == pytest.approx(expected, abs=1e-8)


def test_loss_is_linear_in_db_round_the_circle():
    assert loss_db([(10, 4), (350, 8)], [0, 5, 180, -10]).tolist() == pytest.approx([6, 5, 6, 8])


def test_of_two_values_for_one_angle_the_lower_counts():
    assert loss_db([(0, 3), (180, 20), (360, 1)], 0) == 1


@pytest.mark.parametrize(("start", "width", "angle"), [(-20, 50, 0), (10, 30, 10), (-40, 30, -10)])
def test_on_a_tie_the_angle_nearest_to_the_preferred_one_wins(start, width, angle):
    offset = CutTable([[(90, 5), (270, 5)]], [0]).least_at_deg(np.array([0]), np.array([start]), np.array([width]))
    assert start + offset[0] == pytest.approx(angle)
