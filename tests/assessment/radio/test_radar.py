import numpy as np
import pytest

from nisv_desktop.assessment.antennas.stated import with_stated_angles
from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.edits import antenna_edits
from nisv_desktop.report.results_json import assessment_json
from tests.builders import fm, oka, omen, radar, radio_project

ACROSS = [[0, 0], [1, 3], [3, 28], [20, 35], [180, 50], [350, 30], [358.5, 3]]
DOWN = [[0, 0], [2, 3], [8, 25], [90, 40], [180, 50], [270, 30], [350, 8]]
PATTERN = {"id": "p", "horizontal": ACROSS, "vertical": DOWN}
HOUSE = {"id": "h", "footprint_m": [[60, 80], [110, 70], [115, 100], [65, 110]], "floors_m": [0, 4, 12]}


def site(locations=None, buildings=(), **changes):
    return radio_project(
        "radar", radar(pattern="p", **changes), patterns=[PATTERN], locations=locations, buildings=buildings
    )


def swept(point_m, middle_deg, sector_deg, mechanical_deg=0, electrical_deg=0, steps=20_000):
    """Mean and pulse field of 1 MW at a duty cycle of 0.001, turning the beam step by step."""
    x, y, z = np.subtract(point_m, (0, 0, 10))
    beams = middle_deg + ((np.arange(steps) + 0.5) / steps - 0.5) * sector_deg
    across = np.degrees(np.arctan2(x, y)) - beams
    below = electrical_deg + mechanical_deg * np.cos(np.radians(across)) - np.degrees(np.arctan2(z, np.hypot(x, y)))
    loss = np.interp(across, *np.transpose(ACROSS), period=360) + np.interp(below, *np.transpose(DOWN), period=360)
    squares = 49e6 / (x * x + y * y + z * z) * 10 ** (-loss / 10)
    return np.sqrt(squares.mean() / 1000), np.sqrt(squares.max())


def places(seed):
    random = np.random.default_rng(seed)
    return [oka(str(n), *random.uniform(-300, 300, 2).tolist(), z_m=random.uniform(2, 40)) for n in range(12)] + [
        oka("edge", 200, 201, 10)
    ]


def figures(project):
    [result] = assessment_json(assess(project, search=False))["installations"]
    return [(each["field"], each["pulse_field"]) for each in result["locations"]]


@pytest.mark.parametrize("sector_deg", [0, 10, 90, 360])
def test_mean_and_pulse_agree_with_a_beam_turned_step_by_step(sector_deg):
    project = site(places(sector_deg), scan_sector_deg=sector_deg, electrical_tilt_deg=[1.5, 1.5])
    for (mean, pulse), place in zip(figures(project), project.locations, strict=True):
        expected = swept(place.position_m, 0, sector_deg, electrical_deg=1.5)
        assert mean == pytest.approx(expected[0], rel=1e-4)
        # The steps miss the peak by up to 0.009°.
        assert expected[1] * (1 - 1e-9) <= pulse <= expected[1] * 1.004


@pytest.mark.parametrize("sector_deg", [0.5, 20, 119, 200])
def test_no_permitted_setting_gives_more_than_is_reported(sector_deg):
    project = site(places(1), scan_sector_deg=sector_deg, azimuth_deg=[350, 30], mechanical_tilt_deg=[-1, 3])
    for reported, place in zip(figures(project), project.locations, strict=True):
        settings = [swept(place.position_m, a, sector_deg, m, steps=8000) for a in (-10, 7, 30) for m in (-1, 1, 3)]
        assert np.all(np.max(settings, axis=0) <= np.array(reported) * (1 + 1e-4))


@pytest.mark.parametrize("edition", ["2012", "2023"])
@pytest.mark.parametrize(("share", "verdict"), [(1, "complies"), (0.9999, "exceeds")])
@pytest.mark.parametrize(("mhz", "limit"), [(2800, 1950), (1300, 44 * 1300**0.5), (200, 900)])
def test_the_pulse_can_govern(edition, share, verdict, mhz, limit):
    locations = [oka(y_m=-7e4 / limit * share, z_m=10), omen(y_m=900)]
    result = assess(site(locations, erp_w=1e8, band_mhz=[mhz, mhz]).replace(ordinance=edition)).installations[0]
    assert (result.verdict, result.places[0].exposure_ratio) == (verdict, pytest.approx(1 / share))
    assert result.figures.safety_distance_m == pytest.approx(7e4 / limit)


def test_without_pulse_and_scan_data_the_full_beam_rests_on_every_place():
    project = site([omen(y_m=-1000)], pulse_width_us=None, scan_sector_deg=None)
    assert figures(project) == [pytest.approx((7, 7))]


@pytest.mark.parametrize(("changes", "far_m"), [({"aperture_m": 5}, 2 * 25 / 0.1), ({}, 2 * 2.8**2 / 0.1)])
def test_the_far_field_begins_at_twice_the_squared_aperture_over_the_wavelength(changes, far_m):
    """Without an aperture, the 2.5° beam gives 70 · 0.1 m / 2.5."""
    locations = [oka(y_m=far_m * 0.97, z_m=10), omen(y_m=far_m * 1.03)]
    findings = assess(site(locations, band_mhz=[2998, 2998], **changes), search=False).findings
    assert [each.subject.ids for each in findings if each.code == "near_field"] == [("1",)]


def test_a_stated_attenuation_is_not_averaged_and_lapses_when_the_scan_changes():
    stated = omen(x_m=100, y_m=0, stated_attenuation_db={"1": [14, 6]})
    project = with_stated_angles(site([oka(), stated], scan_sector_deg=60))
    assert figures(project)[1] == pytest.approx((0.07 * 10**0.5, 7))
    wider = antenna_edits.change_antenna(project, "1", scan_sector_deg=180)
    assert [assess(each).verdict for each in (project, wider)] == ["complies", "incomplete"]


@pytest.mark.parametrize("sector_deg", [80, 360])
def test_the_search_bounds_the_mean_in_a_building(sector_deg):
    [building] = assess(site(buildings=[HOUSE], scan_sector_deg=sector_deg)).installations[0].search.buildings
    a, b, _c, d = np.array(HOUSE["footprint_m"])
    grid = [
        (*a + u * (b - a) + v * (d - a), z + 1.5) for u in (0, 0.1, 0.5, 1) for v in (0, 0.3, 1) for z in (0, 4, 12)
    ]
    worst = building.worst
    assert max(swept(each, 0, sector_deg)[0] for each in grid) <= worst.upper_bound <= worst.field + 0.01
    assert worst.field == pytest.approx(swept(worst.position_m, 0, sector_deg)[0], rel=1e-4)


def test_the_search_finds_a_pulse_over_its_limit_where_no_place_is_listed():
    """The top floor's nearest corner is 100 m away and level with the beam: 7·√ERP/100 is 1950 V/m at 776 MW."""
    house = {**HOUSE, "floors_m": [8.5], "ground_z_m": 0}
    far = [oka(y_m=5000), omen(y_m=5000)]
    under, over = (assess(site(far, [house], erp_w=erp_w, pulse_rate_hz=10)) for erp_w in (7.75e8, 7.77e8))
    assert (under.verdict, over.verdict) == ("complies", "exceeds")
    assert over.installations[0].search.oka_by_ratio.field == pytest.approx(0.07 * 7.77e8**0.5 / 1950, abs=2e-4)


def test_the_search_holds_broadcast_to_its_limit_and_its_cap():
    behind = fm(erp_w=1e4, x_m=42, y_m=56, pattern="p", azimuth_deg=[200, 200], z_m=13.5)
    outcome = assess(
        radio_project("broadcast", behind, patterns=[PATTERN], buildings=[HOUSE], locations=[oka(y_m=900)])
    )
    [building] = outcome.installations[0].search.buildings
    assert building.worst.field == pytest.approx(7 / 30 * (1e4 / 10**1.5) ** 0.5, abs=0.01)
    assert outcome.verdict == "exception_required"


def test_maps_and_plots_show_the_mean():
    project = site(places(2), scan_sector_deg=70)
    points_m = np.array([each.position_m for each in project.locations])
    expected = pytest.approx([swept(each, 0, 70)[0] for each in points_m], rel=1e-4)
    [result] = assess(project).installations
    assert result.figures.total_field_at(points_m) == expected
    assert result.figures.source_fields_at(points_m)[0] == expected


@pytest.mark.parametrize(("a_per_m", "warned"), [(2.301, True), (2.29, False)])
def test_a_pulse_within_its_electric_limit_may_break_the_magnetic_one(a_per_m, warned):
    """Up to 400 MHz, Annex 2 no. 11 para. 2 allows 900 V/m but only 2.3 A/m, which is 866 V/m in a plane wave."""
    locations = [oka(y_m=-7e4 / (376.73 * a_per_m), z_m=10), omen(y_m=900)]
    findings = assess(site(locations, erp_w=1e8, band_mhz=[200, 200])).findings
    clauses = [str(each.clause) for each in findings if each.code == "magnetic_limit_in_doubt"]
    assert clauses == ["Annex 2 no. 11 para. 2 NISV"] * warned
