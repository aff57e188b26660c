"""Two antennas without a pattern, 100 and 300 W, give 0.7 and 1.212 V/m at the OMEN, and 1.4 V/m together."""

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.claims import claimed_values
from nisv_desktop.report.rechecking import claims_of
from nisv_desktop.studies.rechecking.causes import Causes
from tests.builders import antenna, oka, omen, project

TWO = [antenna(), antenna("2", erp_w=300)]


def claim(figure, value, **address):
    return {"installation": "A", "figure": figure, "value": value, **address}


def checked(*claims, antennas=TWO, **changes):
    """The first claim's outcome and its cause."""
    site = project(antennas, claims=claims, **changes)
    outcome = assess(site)
    [result] = outcome.installations
    [found] = [each for each in claims_of(outcome, result) if each.address == site.claims[0].address]
    return found, Causes(result, claimed_values(site.claims)).of(found)


@pytest.mark.parametrize(
    "true",
    [
        claim("limit", 4),
        claim("erp90_w", 400, group="1"),
        claim("perimeter_m", 53, group="1"),  # 2.63 · √400
        claim("objection_distance_m", 350),  # 70 / 4 · √400
        claim("field", 1.4, location="2"),
        claim("field", 1.21, location="2", antenna="2"),
        claim("distance_m", 21.7, location="1", antenna="1"),  # √(20² + 8.5²)
        claim("exposure_percent", 17.2, location="1"),  # 140 / 21.73 / 37.35
    ],
)
def test_a_true_figure_agrees_and_one_a_tenth_off_differs(true):
    assert not checked(true)[0].differs
    assert checked(true | {"value": true["value"] * 1.1})[0].differs


@pytest.mark.parametrize(
    ("false", "flatters", "cause"),
    [
        (claim("limit", 5), True, "The entered bands give a limit of 4.0 V/m"),
        (claim("objection_distance_m", 280), True, "limit of 5.0 V/m"),
        (claim("erp90_w", 300, group="1"), True, "antenna 1 is left out"),
        (claim("field", 0.7, location="2"), True, "antenna 2 is left out"),
        (claim("field", 2.8, location="2"), False, "-6.0 dB"),
        (claim("distance_m", 20, location="1", antenna="1"), False, "horizontal distance"),
        (claim("building_db", 15, location="2", antenna="1"), True, "another building shell"),
        (claim("field", 1, location="gone"), False, "no such figure"),
    ],
)
def test_a_false_figure_names_its_direction_and_cause(false, flatters, cause):
    found, text = checked(false)
    assert (found.differs, found.flatters) == (True, flatters)
    assert cause in text


def test_a_total_is_traced_to_the_contribution_behind_it():
    _found, cause = checked(claim("field", 0.99, location="2"), claim("field", 0.7, location="2", antenna="2"))
    assert "claimed contribution of antenna 2" in cause


def test_a_tilt_range_that_the_sheet_ignores_is_named():
    # The place lies 45° below, and the pattern loses 1 dB in 3°: 12 dB at -9°, 15 dB when level.
    pattern = {"id": "P", "horizontal": [[0, 0], [180, 25]], "vertical": [[0, 0], [90, 30], [270, 30]]}
    level = 70 / (8 * 2**0.5) * 10 ** (-15 / 20)
    _found, cause = checked(
        claim("field", round(level, 2), location="2"),
        antennas=[antenna(pattern="P", electrical_tilt_deg=[-9, 0])],
        locations=[oka(), omen(y_m=8, z_m=2)],
        patterns=[pattern],
    )
    assert "highest tilt alone" in cause


def test_rounding_does_not_excuse_a_claim_that_hides_an_exceedance():
    found, cause = checked(claim("field", 4, location="2"), antennas=[antenna(erp_w=3270)])
    assert found.flatters
    assert "exceeds the limit" in cause


def test_claims_change_no_result():
    plain, claimed = assess(project(TWO)), assess(project(TWO, claims=[claim("field", 9, location="2")]))
    assert [each.code for each in claimed.findings] == [each.code for each in plain.findings]
    assert claimed.installations[0].places_by_id["2"].field == pytest.approx(1.4)
