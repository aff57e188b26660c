"""The search knows no kind: it takes whatever a kind's record hands to it."""

from dataclasses import dataclass, replace

import numpy as np
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.registry import ASSESSORS, assessor_of
from nisv_desktop.assessment.search.sources import ExposureShare
from nisv_desktop.ordinance.summation import SUMS
from tests.builders import project


@dataclass
class EvenField:
    value: float
    axes_m = np.empty((4, 0))

    def values(self, points_m, _regions):
        return np.full(len(points_m), self.value)

    def bounds(self, cells):
        return np.full(len(cells), self.value)


def test_an_unknown_kind_has_no_fallback():
    with pytest.raises(KeyError):
        assessor_of("wind_turbine")


@pytest.mark.parametrize(
    ("shares", "ratio"),
    [
        ([("222", 0.6), ("222", 0.7)], 0.85**0.5),
        ([("221", 0.6), ("221", 0.7)], 1.3),
        ([("221", 0.6), ("222", 0.7)], 0.7),
    ],
)
def test_shares_add_up_within_their_rule(monkeypatch, shares, ratio):
    rules = {rule.rule: rule for rule in SUMS if rule.quantity == "E"}
    given = [ExposureShare(rules[rule], EvenField(value)) for rule, value in shares]
    monkeypatch.setitem(ASSESSORS, "mobile", replace(ASSESSORS["mobile"], exposure_shares=lambda *_: given))
    house = {"id": "b", "footprint_m": [[-5, 30], [7, 30], [7, 40], [-5, 40]], "floors_m": [0, 8.5]}
    outcome = assess(project(buildings=[house]))
    assert outcome.installations[0].search.oka_by_ratio.field == pytest.approx(ratio)
    assert outcome.compliant == (ratio < 1)
