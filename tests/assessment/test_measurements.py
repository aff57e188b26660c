"""Expected values follow from En,new = En,old · √(ERPnew/ERPold), and from 7·√ERP / d for the forecast."""

from math import hypot

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.kinds.mobile.extrapolation import obstacles
from nisv_desktop.model.edits.project_edits import change_pattern
from nisv_desktop.support.errors import InputError
from tests.assessment.measurement_cases import measured, measurement
from tests.builders import antenna, fm, mobile, oka, omen, project, radio


def evaluated(site):
    [found] = assess(site).installations[0].figures.measured
    return found


def reasons(site):
    return " ".join(obstacles(evaluated(site), site))


def test_each_contribution_is_scaled_with_the_root_of_its_own_power():
    site = project([antenna(erp_w=400), antenna("2", erp_w=900)], measurements=[measurement(1.5, 0.5)])
    assert evaluated(site).field == pytest.approx(hypot(1.5 * 2, 0.5 * 3))
    assert reasons(site) == ""


def test_a_total_that_is_not_split_is_scaled_with_the_largest_ratio():
    total = measurement(None, None, field_v_per_m=1.2)
    site = project([antenna(erp_w=400), antenna("2", erp_w=900)], measurements=[total])
    assert evaluated(site).field == pytest.approx(1.2 * 3)
    assert "measured contribution of antenna 1, 2 is missing" in reasons(site)


def test_a_total_above_its_contributions_is_not_lost():
    site = project([antenna(), antenna("2")], measurements=[measurement(1, 1, field_v_per_m=4.2)])
    assert evaluated(site).field == pytest.approx(4.2)
    assert assess(site).verdict == "exceeds"


def test_an_antenna_that_was_not_measured_adds_its_forecast():
    site = project([antenna(), antenna("2", erp_w=400)], measurements=[measurement(3.9)])
    assert evaluated(site).field == pytest.approx(hypot(3.9, 1.4))
    assert assess(site).verdict == "exceeds"


def test_a_low_measurement_never_mends_the_forecast():
    site = measured(0.1, erp_w=3300)
    assert assess(site).verdict == "exceeds"
    assert assess(site).installations[0].places_by_id["2"].field == pytest.approx(0.07 * 3300**0.5)


@pytest.mark.parametrize(
    "edited",
    [
        {"antennas": [antenna("renamed")]},
        {"locations": [oka(), omen("renamed")]},
        {"locations": [oka(), omen(y_m=200)]},
        {"installations": [mobile(antenna(), id="B")]},
        {"antennas": [antenna(electrical_tilt_deg=[-6, 0])]},
    ],
)
def test_no_edit_that_leaves_the_field_as_it_is_hides_a_measured_exceedance(edited):
    assert assess(project(**edited, measurements=[measurement(4.5)])).verdict == "exceeds"


def test_renaming_a_pattern_keeps_the_measurement():
    pattern = {"id": "P", "horizontal": [[0, 0], [180, 25]], "vertical": [[0, 0], [90, 30], [270, 30]]}
    antennas = [antenna(pattern="P")]
    site = project(antennas, patterns=[pattern], measurements=[measurement(4.5, antennas=antennas)])
    assert assess(change_pattern(site, "P", id="Q")).verdict == "exceeds"


def test_less_power_mends_a_measured_exceedance():
    assert [assess(measured(5, erp_w=erp_w)).verdict for erp_w in (65, 64)] == ["exceeds", "complies"]


@pytest.mark.parametrize(
    ("planned", "reason"),
    [
        ({"erp_w": 100}, "no measured antenna is increased"),
        ({"erp_w": 50}, "antenna 1 is lowered"),
        ({"z_m": 10.1}, "More than the power"),
        ({"band_mhz": [1800, 1800]}, "More than the power"),
        ({"azimuth_deg": [0, 5]}, "More than the power"),
        ({"electrical_tilt_deg": [-2, 0]}, "More than the power"),
    ],
)
def test_only_a_pure_power_increase_may_be_extrapolated(planned, reason):
    assert reason in reasons(measured(1, **{"erp_w": 200} | planned))


@pytest.mark.parametrize(
    "planned", [{"antenna_type": "X"}, {"band_mhz": [700, 960]}, {"adaptive": True}, {"sub_arrays": 16}]
)
def test_completing_an_antenna_s_data_hides_no_measured_exceedance(planned):
    assert assess(measured(4.1, **planned)).verdict == "exceeds"
    assert "More than the power" in reasons(measured(1, erp_w=200, **planned))


def test_the_report_must_be_named():
    site = project([antenna(erp_w=200)], measurements=[measurement(1, laboratory=" ")])
    assert "measuring company" in reasons(site)


@pytest.mark.parametrize(
    ("tilt_deg", "reason"), [(None, "direction of antenna 1"), (0, "critical direction"), (-6, None)]
)
def test_an_antenna_with_a_range_must_have_pointed_at_the_place(tilt_deg, reason):
    pattern = {"id": "P", "horizontal": [[0, 0], [180, 25]], "vertical": [[0, 0], [90, 30], [270, 30]]}
    ranged, low = {"pattern": "P", "electrical_tilt_deg": [-6, 0]}, omen(y_m=20, z_m=2)
    taken = measurement(1, place=low, antennas=[antenna(**ranged)])
    taken["antennas"][0]["electrical_tilt_deg"] = tilt_deg
    found = reasons(project([antenna(erp_w=120, **ranged)], [oka(), low], patterns=[pattern], measurements=[taken]))
    assert reason in found if reason else found == ""


def test_a_measurement_at_no_power_is_refused():
    with pytest.raises(InputError, match="ERP above 0 W"):
        project(measurements=[measurement(1, antennas=[antenna(erp_w=0)])])


def exposure_findings(site):
    outcome = assess(site)
    return outcome.verdict, [finding.message for finding in outcome.findings if finding.type.breaks_limit]


# Annex 2 no. 11 allows 1.375 · √738 = 37.353 V/m in the 700 band, and 28 V/m at 98 MHz. No. 222 adds the squared
# shares: (30 / 37.353)² = 0.6450 for the measurement, (17.5 / 28)² = 0.3906 or (16 / 28)² = 0.3265 for the rest.
TOGETHER = [
    (17.5, ("exceeds", ["OKA 1: with the acceptance measurement, the exposure reaches 101.8 % of its limit."])),
    (16, ("complies", [])),
]


@pytest.mark.parametrize(("other_v_per_m", "expected"), TOGETHER)
def test_a_measured_exposure_is_summed_with_another_installation(other_v_per_m, expected):
    """The transmitter is 100 m above the OKA, and out of use for so long that only the exposure limit applies."""
    above = fm("9", erp_w=(100 * other_v_per_m / 7) ** 2, y_m=20, z_m=101.5, hours_per_year=10)
    transmitter = radio("broadcast", above, id="B")
    site = project(installations=[mobile(antenna()), transmitter], measurements=[measurement(30, place=oka())])
    assert exposure_findings(site) == expected


@pytest.mark.parametrize("listed", [oka(), oka("elsewhere", x_m=50)], ids=["listed", "not listed"])
@pytest.mark.parametrize(("other_v_per_m", "expected"), TOGETHER)
def test_a_measured_exposure_is_summed_with_the_background(listed, other_v_per_m, expected):
    background = [{"frequency_hz": 98e6, "quantity": "E", "value": other_v_per_m}]
    site = project(None, [listed, omen()], measurements=[measurement(30, place=oka())], background_exposure=background)
    assert exposure_findings(site) == expected
