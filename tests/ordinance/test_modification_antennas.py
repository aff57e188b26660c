"""Expected answers are read from Annex 1 nos. 62 para. 5 and 5bis, 72 para. 2 and 82 para. 2."""

import pytest

from nisv_desktop.ordinance.decision import decide
from tests.builders import antenna, mobile, omen, project

PATTERNS = [
    {"id": "P", "horizontal": [[0, 0], [180, 20]], "vertical": [[0, 0]]},
    {"id": "P again", "horizontal": [[0, 0], [180, 20]], "vertical": [[0, 0]]},
    {"id": "Q", "horizontal": [[0, 0], [180, 25]], "vertical": [[0, 0]]},
]
PERMITTED = {"pattern": "P", "azimuth_deg": [350, 20], "electrical_tilt_deg": [-10, -2], "mechanical_tilt_deg": [-2, 0]}
ADAPTIVE = {"adaptive": True, "sub_arrays": 16, "power_limiter": True}


def site(*antennas, **changes):
    return project([antenna(**PERMITTED | own) for own in antennas], patterns=PATTERNS, **changes)


def answers(old, new):
    return {(found.clause.letter or found.clause.paragraph): found.answer for found in decide(old, new).changes}


@pytest.mark.parametrize("edition", ["2012", "2023"])
@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, {}),
        ({"id": "9", "number": "X", "operator": "Other", "pattern": "P again"}, {}),
        ({"z_m": 10.01}, {"a": "yes"}),
        ({"x_m": -0.001}, {"a": "yes"}),
        ({"pattern": "Q"}, {"b": "yes"}),
        ({"pattern": None}, {"b": "maybe"}),
        ({"antenna_type": "Other"}, {"b": "maybe"}),
        ({"adaptive": True}, {"b": "maybe"}),
        ({"band_mhz": [700, 1800]}, {"b": "maybe"}),
        ({"band_mhz": [800, 900]}, {}),
        ({"erp_w": 100.001}, {"d": "yes"}),
        ({"id": "9", "erp_w": 101}, {"d": "yes"}),
        ({"erp_w": 99}, {}),
        ({"azimuth_deg": [-10, 0]}, {}),
        ({"azimuth_deg": [20, 20]}, {}),
        ({"azimuth_deg": [349, 0]}, {"e": "yes"}),
        ({"azimuth_deg": [0, 21]}, {"e": "yes"}),
        ({"azimuth_deg": [20, 350]}, {"e": "yes"}),
        ({"azimuth_deg": [0, 360]}, {"e": "yes"}),
        ({"electrical_tilt_deg": [-8, -4]}, {}),
        ({"electrical_tilt_deg": [-11, -2]}, {"e": "yes"}),
        ({"mechanical_tilt_deg": [0, 1]}, {"e": "yes"}),
        ({"electrical_tilt_deg": [-12, -2], "mechanical_tilt_deg": [0, 0]}, {"e": "maybe"}),
    ],
)
def test_one_mobile_antenna(edition, change, expected):
    assert answers(site({}), site(change, ordinance=edition)) == expected


def test_adding_is_a_modification_and_removing_or_swapping_numbers_is_none():
    one, two = site({}), site({}, {"id": "2", "azimuth_deg": [120, 120]})
    assert (answers(one, two), answers(two, one)) == ({"c": "yes"}, {})
    assert answers(two, site({"id": "2"}, {"id": "1", "azimuth_deg": [120, 120]})) == {}
    assert answers(one, site({}, {"id": "2"})) == {"c": "yes"}, "one permitted antenna covers only one"


def test_power_moved_between_antennas_rises_at_one():
    assert answers(site({}, {"id": "2"}), site({"erp_w": 150}, {"id": "2", "erp_w": 50})) == {"d": "yes"}


def test_a_new_installation_and_a_longer_use_are_never_no():
    both = project(installations=[mobile(antenna()), mobile(antenna("2", x_m=30), id="B")])
    assert answers(project(), both) == {"c": "maybe"}
    assert answers(site({"hours_per_year": 799}), site({"hours_per_year": 800})) == {"c": "maybe"}


def test_positions_are_compared_on_the_ground():
    origin = {"east_m": 2_600_000.1, "north_m": 1_200_000, "altitude_m": 500}
    old, moved = site({}, site=origin), origin | {"east_m": 2_600_005.3, "altitude_m": 502}
    assert answers(old, site({"x_m": -5.2, "z_m": 8}, site=moved)) == {}
    assert answers(old, site({}, site=moved)) == {"a": "yes"}


def test_patterns_are_compared_by_their_data():
    swapped = project([antenna(**PERMITTED)], patterns=[PATTERNS[2] | {"id": "P"}])
    assert answers(site({}), swapped) == {"b": "yes"}
    stated = [project(locations=[omen(stated_attenuation_db={"1": [db, 0]})]) for db in (3, 5)]
    assert answers(*stated) == {"b": "maybe"}


@pytest.mark.parametrize(
    ("old", "new", "edition", "expected"),
    [
        ({}, {"correction_factor": 0.2}, "2023", {"5bis": "no"}),
        ({}, {"correction_factor": 0.2}, "2012", {"d": "yes"}),
        ({}, {"correction_factor": 0.19}, "2023", {"d": "yes"}),
        ({}, {"correction_factor": 0.2, "erp_w": 101}, "2023", {"d": "yes"}),
        ({"adaptive": False}, {"correction_factor": 0.2}, "2023", {"b": "maybe", "d": "yes"}),
        ({"correction_factor": 0.2}, {"correction_factor": 0.2}, "2023", {}),
        ({"correction_factor": 0.2}, {"correction_factor": 0.2, "power_limiter": False}, "2023", {"d": "yes"}),
        ({"correction_factor": 0.2}, {"erp_w": 500}, "2023", {"d": "yes"}),
        ({"correction_factor": 0.2}, {}, "2023", {}),
    ],
)
def test_correction_factor(old, new, edition, expected):
    assert answers(site(ADAPTIVE | old), site(ADAPTIVE | new, ordinance=edition)) == expected


def test_every_clause_of_the_edition_is_answered():
    def clauses(edition):
        return [str(case.clause) for case in decide(site({}), site({}, ordinance=edition)).cases]

    letters = [f"Annex 1 no. 62 para. 5 let. {letter} NISV" for letter in "abcde"]
    assert (clauses("2012"), clauses("2023")) == (letters, [*letters, "Annex 1 no. 62 para. 5bis NISV"])


def radio(kind, **changes):
    one = antenna(band_mhz=[2800, 2800], **changes)
    return project(installations=[{"id": "A", "kind": kind, "antennas": [one]}])


@pytest.mark.parametrize(("kind", "number"), [("broadcast", "72"), ("radar", "82")])
def test_broadcast_and_radar_cite_their_own_numbers(kind, number):
    found = decide(radio(kind), radio(kind, z_m=11, erp_w=200, azimuth_deg=[1, 1])).changes
    assert [str(change.clause) for change in found] == [f"Annex 1 no. {number} para. 2 let. {x} NISV" for x in "ade"]
    assert answers(radio(kind), radio(kind, erp_w=50)) == {}


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"scan_sector_deg": 90}, {"f": "yes"}),
        ({"scan_sector_deg": 360}, {"e": "yes", "f": "yes"}),
        ({"scan_sector_deg": None}, {"e": "maybe", "f": "maybe"}),
        ({"pulse_width_us": 2}, {"d": "maybe", "f": "maybe"}),
        ({"pulse_rate_hz": 500}, {"f": "maybe"}),
        ({"aperture_m": 4}, {"b": "maybe"}),
        ({"scan_period_s": 5}, {"f": "yes"}),
        ({"scan_period_s": None}, {"f": "maybe"}),
    ],
)
def test_a_radars_pulses_and_scan(change, expected):
    permitted = {"scan_sector_deg": 180, "scan_period_s": 4, "pulse_width_us": 1, "pulse_rate_hz": 1000}
    assert answers(radio("radar", **permitted), radio("radar", **permitted | change)) == expected


def test_coming_into_scope_may_be_a_modification():
    assert answers(site({"indoor": True}), site({"indoor": False})) == {"c": "maybe"}
    other = {"id": "2", "x_m": 1, "hours_per_year": 400}
    before, under, at = (site({"hours_per_year": hours}, other) for hours in (300, 399, 400))
    assert (answers(before, under), answers(before, at)) == ({}, {"c": "maybe"})
