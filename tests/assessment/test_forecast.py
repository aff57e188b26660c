"""Single rules of the forecast, on figures that can be checked by hand: 100 W at 10 m give 7 V/m."""

import pytest

from nisv_desktop.assessment.assess import assess
from tests.builders import antenna, oka, omen, project

PANEL = {
    "id": "P",
    "horizontal": [[0, 0], [90, 10], [180, 40], [270, 20]],
    "vertical": [[0, 0], [10, 20], [20, 6], [30, 20], [180, 40], [350, 20]],
}


def working(place, rules="2024", pattern=PANEL, **changes):
    site = project([antenna(**{"pattern": "P", **changes})], [place], patterns=[pattern], forecast=rules)
    return assess(site, search=False).installations[0].figures.workings(site.locations)[0][0]


@pytest.mark.parametrize(("z_m", "distance_m"), [(7, 5), (10, 4), (11, 4), (12, 4), (15, 5)])
def test_distance_runs_from_the_nearest_edge_of_the_panel(z_m, distance_m):
    assert working(omen(y_m=4, z_m=z_m), length_m=2).distance_m == distance_m


@pytest.mark.parametrize(("x_m", "loss_db"), [(10, 10), (-10, 20)])
def test_the_horizontal_cut_runs_clockwise(x_m, loss_db):
    assert working(omen(x_m=x_m, y_m=0)).field == pytest.approx(7 * 10 ** (-loss_db / 20))


@pytest.mark.parametrize(("rules", "cap_db"), [("2002", 15), ("2024", 30)])
def test_directional_attenuation_is_capped(rules, cap_db):
    found = working(omen(y_m=-10), rules)
    assert (found.horizontal_db, found.field) == pytest.approx((40, 7 * 10 ** (-cap_db / 20)))


@pytest.mark.parametrize(("azimuth", "tilt"), [(0, -10), (60, -6), (90, -2), (180, 6)])
def test_mechanical_tilt_acts_with_the_cosine_and_electrical_tilt_all_round(azimuth, tilt):
    found = working(omen(), azimuth_deg=[azimuth] * 2, mechanical_tilt_deg=[-8, -8], electrical_tilt_deg=[-2, -2])
    assert found.critical_tilt_deg == pytest.approx(tilt)


def test_the_tilt_that_a_pattern_contains_is_not_applied_twice():
    tilted = PANEL | {"electrical_tilt_deg": -45, "vertical": [[45, 0], [55, 20], [35, 20]]}
    assert working(omen(y_m=8, z_m=2), pattern=tilted, electrical_tilt_deg=[-45, -45]).vertical_db == pytest.approx(0)


def test_a_side_lobe_can_be_the_critical_direction():
    found = working(omen(), electrical_tilt_deg=[8, 25])
    assert (found.critical_tilt_deg, found.vertical_db) == pytest.approx((20, 6))


def test_straight_below_the_least_horizontal_loss_counts():
    assert working(oka(y_m=0), azimuth_deg=[140, 140]).horizontal_db == 0


def test_a_stated_attenuation_replaces_the_pattern_and_prints_the_nearest_setting():
    found = working(omen(y_m=10, stated_attenuation_db={"1": [12, 8]}), electrical_tilt_deg=[8, 25])
    assert (found.field, found.critical_tilt_deg) == pytest.approx((0.7, 8))


@pytest.mark.parametrize(
    ("materials", "db_2002", "db_2024"),
    [
        ([], 0, 0),
        (["reinforced_concrete"], 15, 15),
        (["metal"], 15, 20),
        (["brick"], 5, 5),
        (["wood"], 0, 1),
        (["roof_tiles"], 0, 1),
        (["glass"], 0, 0),
        (["wall_with_windows"], 0, 0),
        (["reinforced_concrete", "brick"], 5, 20),
        (["reinforced_concrete", "metal"], 15, 30),
    ],
)
def test_building_attenuation(materials, db_2002, db_2024):
    place = omen(y_m=10, building_materials=materials)
    fields = [working(place, rules).field for rules in ("2002", "2024")]
    assert fields == pytest.approx([7 * 10 ** (-db / 20) for db in (db_2002, db_2024)])


def test_an_antenna_can_have_its_own_shell():
    place = omen(y_m=10, building_materials=["metal"], shielding_by_antenna={"2": {"materials": ["glass"]}})
    [result] = assess(project([antenna("1"), antenna("2")], [place])).installations
    assert result.places[0].source_fields.tolist() == pytest.approx([0.7, 7])


def test_no_shell_counts_at_an_oka():
    place = oka(y_m=10, z_m=10, building_attenuation_db=15, shielding_by_antenna={"1": {"attenuation_db": 5}})
    assert working(place).field == pytest.approx(7)
