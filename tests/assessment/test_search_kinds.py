"""The search for kinds that bring nothing sharper than their total field, and the sums of several kinds."""

import numpy as np
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.search import kinds
from nisv_desktop.assessment.search.sources import ExposureShare
from nisv_desktop.fields.search.ball_field import BallField
from nisv_desktop.ordinance.summation import SUMS
from tests.builders import project


def site(distance_m):
    """100 W give 70/d V/m, and the nearest point lies level with the antenna."""
    corners = [[-5, distance_m], [7, distance_m], [7, 40], [-5, 40]]
    return project(buildings=[{"id": "b", "footprint_m": corners, "floors_m": [0, 8.5]}])


@pytest.mark.parametrize(("distance_m", "verdict"), [(17.49, "exceeds"), (17.51, "complies")])
def test_a_kind_without_its_own_sources_is_searched_by_its_total_field(monkeypatch, distance_m, verdict):
    monkeypatch.delitem(kinds.SOURCES, "mobile")
    monkeypatch.delitem(kinds.EXPOSURES, "mobile")
    outcome = assess(site(distance_m))
    worst = outcome.installations[0].search.buildings[0].worst
    assert worst.field <= 70 / distance_m <= worst.upper_bound <= 1.01 * worst.field
    assert outcome.verdict == verdict
    assert "exposure_not_searched" in [each.code for each in outcome.findings]


@pytest.mark.parametrize(
    ("shares", "ratio"),
    [
        ([("222", 0.6), ("222", 0.7)], 0.85**0.5),
        ([("221", 0.6), ("221", 0.7)], 1.3),
        ([("221", 0.6), ("222", 0.7)], 0.7),
    ],
)
def test_shares_add_up_within_their_rule(monkeypatch, shares, ratio):
    def even(value):
        return BallField(lambda points, _within: np.full(len(points), value))

    rules = {each.rule: each for each in SUMS if each.quantity == "E"}
    given = [ExposureShare(rules[rule], even(value)) for rule, value in shares]
    monkeypatch.setitem(kinds.EXPOSURES, "mobile", lambda _project: given)
    outcome = assess(site(30))
    assert outcome.installations[0].search.oka_by_ratio.field == pytest.approx(ratio)
    assert outcome.compliant == (ratio < 1)
