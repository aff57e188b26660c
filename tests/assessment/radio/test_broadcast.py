"""Without a pattern, P watts give 7·√P/d V/m."""

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, fm, mobile, oka, omen, project, radar, radio, radio_project

EDITIONS = pytest.mark.parametrize("edition", ["2012", "2023"])
FAR_OKA = oka(y_m=5000)
ALOFT = {"z_m": 40}
"""So high that 10 kW keep the exposure limit on the ground."""
BEAM = {"id": "p", "horizontal": [[0, 0], [90, 40], [270, 40]], "vertical": [[0, 0]]}


def result_of(*antennas, kind="broadcast", **changes):
    return assess(radio_project(kind, *antennas, **changes)).installations[0]


@EDITIONS
@pytest.mark.parametrize(
    ("kind", "antennas", "limit"),
    [
        ("broadcast", [fm(erp_w=6)], None),
        ("broadcast", [fm(erp_w=6.001)], 3.0),
        ("broadcast", [fm(erp_w=3), fm("2", erp_w=3)], None),
        ("broadcast", [fm(erp_w=3), fm("2", erp_w=3.001)], 3.0),
        ("broadcast", [fm(hours_per_year=799.9)], None),
        ("broadcast", [fm(hours_per_year=800)], 3.0),
        ("broadcast", [fm(hours_per_year=400), fm("2", hours_per_year=400)], 3.0),
        ("broadcast", [fm(hours_per_year=400), fm("2", erp_w=0)], None),
        ("broadcast", [fm(band_mhz=[0.15, 1.7])], 8.5),
        ("broadcast", [fm(band_mhz=[0.15, 1.701])], 3.0),
        ("broadcast", [fm(band_mhz=[1, 1]), fm("2")], 3.0),
        ("broadcast", [fm(band_mhz=[1, 1]), fm("2", erp_w=0)], 8.5),
        ("radar", [radar(erp_w=6000)], None),
        ("radar", [radar(erp_w=6001)], 5.5),
        ("radar", [radar(hours_per_year=799.9)], None),
        ("radar", [radar(hours_per_year=800)], 5.5),
    ],
)
def test_scope_and_limit(edition, kind, antennas, limit):
    assert result_of(*antennas, kind=kind, ordinance=edition).limit == limit


@EDITIONS
@pytest.mark.parametrize(
    ("kind", "source", "limit", "clause"),
    [
        ("broadcast", fm(erp_w=1e4), 3.0, "75"),
        ("broadcast", fm(erp_w=1e4, band_mhz=[1.5, 1.5]), 8.5, "75"),
        ("radar", radar(erp_w=1e7), 5.5, "85"),
    ],
)
def test_a_field_at_the_limit_complies_and_one_over_it_needs_an_exception(edition, kind, source, limit, clause):
    at, over = (
        result_of(
            source | ALOFT, kind=kind, ordinance=edition, locations=[FAR_OKA, omen(y_m=700 / limit * share, **ALOFT)]
        )
        for share in (1, 0.99999)
    )
    assert (at.places[1].field, at.verdict, over.verdict) == (pytest.approx(limit), "complies", "exception_required")
    assert over.findings[0].clause.number == clause


@pytest.mark.parametrize(("y_m", "verdict"), [(25, "complies"), (24.99, "exceeds")])
def test_outside_the_scope_the_exposure_limit_still_holds(y_m, verdict):
    result = result_of(fm(erp_w=1e4, hours_per_year=10, **ALOFT), locations=[FAR_OKA, omen(y_m=y_m, **ALOFT)])
    assert (result.limit, result.verdict, result.figures.safety_distance_m) == (None, verdict, pytest.approx(700 / 28))


def test_medium_waves_add_up_linearly_for_stimulation():
    waves = [fm(id_, erp_w=1e6, band_mhz=[mhz, mhz]) for id_, mhz in (("1", 0.5), ("2", 0.8))]
    result = result_of(*waves, locations=[oka(y_m=1000, z_m=10)])
    assert result.places[0].exposure_ratio == pytest.approx((7 + 7) / 87)
    assert result.figures.safety_distance_m == pytest.approx(14_000 / 87)


def test_a_frequency_is_not_read_as_the_name_of_a_mobile_band():
    assert result_of(fm(band_mhz=[700, 700])).places[1].exposure_ratio == pytest.approx(0.7 / (1.375 * 700**0.5))


@pytest.mark.parametrize(("changes", "loss_db"), [({}, 15), ({"directional_cap_db": 20}, 20)])
def test_the_cap_is_the_installations_whatever_the_forecast_rules(changes, loss_db):
    installation = radio("broadcast", fm(pattern="p", azimuth_deg=[180, 180]), **changes)
    [result] = assess(project(installations=[installation], patterns=[BEAM], forecast="2024")).installations
    assert result.places[1].field == pytest.approx(0.7 / 10 ** (loss_db / 20))


@EDITIONS
@pytest.mark.parametrize(("erp_w", "x_m", "joined"), [(100, 35, 1), (100, 35.1, 0), (4, 10, 1), (4, 10.1, 0)])
def test_installations_on_one_mast_or_in_each_others_radius_are_one(edition, erp_w, x_m, joined):
    """The radius is 3.5·√ERP."""
    both = [radio("broadcast", fm(erp_w=900)), radio("broadcast", fm("2", erp_w=erp_w, x_m=x_m), id="B")]
    result = assess(project(installations=both, ordinance=edition)).installations[1]
    assert result.figures.source_ids == (("1", "2") if joined else ("2",))


def test_kinds_on_one_mast_keep_their_own_limits_and_share_the_exposure_limit():
    kinds = [mobile(antenna(band_mhz=[2100, 2100])), radio("broadcast", fm("2"), id="B")]
    outcome = assess(project(installations=[*kinds, radio("radar", radar("3", erp_w=1e5), id="C")]))
    assert [(each.limit, round(each.places[1].field, 9)) for each in outcome.installations] == [
        (6, 0.7),
        (3, 0.7),
        (5.5, 0.7),
    ]
    assert outcome.exposure_ratios["2"] == pytest.approx(0.7 * (2 / 61**2 + 1 / 28**2) ** 0.5)


@pytest.mark.parametrize(
    ("kind", "source", "place"),
    [
        ("mobile", fm(), "band_mhz"),
        ("broadcast", fm(band_mhz=[0.09, 1]), "band_mhz"),
        ("broadcast", fm(correction_factor=0.5), "correction_factor"),
        ("broadcast", radar(), "pulse_width_us"),
        ("radar", radar(band_mhz=[2.8, 2.8]), "band_mhz"),
        ("radar", radar(pulse_width_us=1001), "overlap"),
    ],
)
def test_what_the_kind_cannot_have_is_refused(kind, source, place):
    with pytest.raises(InputError, match=place):
        radio_project(kind, source)
