"""People can be wherever nothing keeps them out. Without a pattern, 100 W give 70/d V/m."""

from math import hypot

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.results import PlaceStatus
from tests import power_lines, stations
from tests.assessment.search_cases import box, flat_terrain, house, plot
from tests.builders import antenna, fm, oka, omen, project, radar, radio

EXPOSURE_LIMIT = 1.375 * 738**0.5
"""Annex 2 no. 11 at the lower edge of the band of 700 MHz: 37.35 V/m."""
STATED = {"stated_attenuation_db": {"1": [10, 5]}}


def codes(assessment, severity="error"):
    return {finding.code for finding in assessment.findings if finding.severity == severity}


def worst_oka(assessment):
    return assessment.installations[0].worst_oka


@pytest.mark.parametrize(("gap_m", "verdict"), [(1.85, "exceeds"), (1.9, "complies")])
def test_the_open_ground_is_searched_without_any_building(gap_m, verdict):
    assessment = assess(project([antenna(x_m=3, y_m=-7, z_m=1.5 + gap_m)]))
    place = worst_oka(assessment)
    assert (assessment.verdict, place.found) == (verdict, True)
    assert place.location.position_m == pytest.approx((3, -7, 1.5), abs=0.05)
    assert place.exposure_ratio == pytest.approx(70 / gap_m / EXPOSURE_LIMIT, rel=1e-3)


@pytest.mark.parametrize(
    ("installation", "ratio"),
    [(radio("broadcast", fm(z_m=3.5)), 70 / 2 / 28), (radio("radar", radar(z_m=4.5)), 7 * 1000**0.5 / 3 / 61)],
    ids=["broadcast", "radar"],
)
def test_the_ground_is_searched_beside_other_transmitters_too(installation, ratio):
    assessment = assess(project(installations=[installation]))
    assert assessment.verdict == "exceeds"
    assert worst_oka(assessment).exposure_ratio == pytest.approx(ratio, rel=1e-3)


def test_a_fence_moves_the_worst_place_to_its_edge():
    assessment = assess(project([antenna(z_m=3.2)], barriers=[{"id": "f", "footprint_m": box(-1, -2, 3, 2)}]))
    assert assessment.verdict == "complies"
    assert worst_oka(assessment).field == pytest.approx(70 / hypot(1, 1.7), abs=0.01)


def store(**changes):
    """Its roof lies 3.2 m below an antenna at 10 m, which gives 110 % there."""
    return house(-5, **{"floors_m": [0, 3], "non_sensitive_floors": [0, 1], "roof_z_m": 6.8, **changes})


@pytest.mark.parametrize(
    ("changes", "places"), [({"roof_accessible": True}, []), ({}, [oka("3", 7, 4, 8.3)])], ids=["marked", "with an OKA"]
)
def test_an_accessible_roof_is_searched_all_over(changes, places):
    assessment = assess(project(None, [oka(), omen(), *places], buildings=[store(**changes)]))
    place = worst_oka(assessment)
    assert (assessment.verdict, place.found, place.status) == ("exceeds", True, PlaceStatus.OVER)
    assert place.location.position_m == pytest.approx((0, 0, 8.3), abs=0.05)
    assert place.exposure_ratio == pytest.approx(70 / 1.7 / EXPOSURE_LIMIT, rel=1e-3)


@pytest.mark.parametrize("place", [oka("3", 7, 4, 4.5), oka("3", 9, 4, 8.3)], ids=["indoors", "beside it"])
def test_a_place_that_is_not_on_the_roof_leaves_it_in_doubt(place):
    assessment = assess(project(None, [oka(), omen(), place], buildings=[store()]))
    assert (assessment.verdict, codes(assessment)) == ("incomplete", {"roof_may_be_accessible"})


def test_with_the_datum_on_the_roof_the_ground_is_that_of_the_building():
    """At Höhenkote 0, the ground beside the eaves would lie 1.7 m from the antenna."""
    host = house(0.1, floors_m=[-12, -9], non_sensitive_floors=[0, 1], roof_z_m=-3)
    assessment = assess(project([antenna(z_m=3.2)], [omen(z_m=3.2)], buildings=[host]))
    assert assessment.verdict == "complies"
    assert worst_oka(assessment).field == pytest.approx(70 / (3.2 + 7.5), abs=0.01)


@pytest.mark.parametrize(
    "evidence",
    [
        {"locations": [omen(), oka(z_m=8.3, ground_z_m=6.8)]},
        {"locations": [omen(y_m=40, z_m=14, ground_z_m=6.8)]},
        {"locations": [omen()], "buildings": [house(40, floors_m=[6.8])]},
        {"locations": [omen()], "buildings": [house(40, floors_m=[4, 6.8], ground_z_m=6.8)]},
        {"locations": [omen()], "plots": [{"id": "p", "footprint_m": box(40, 0, 50, 9), "ground_z_m": 6.8}]},
        {"locations": [omen()], "terrain": flat_terrain(6.8), "buildings": [house(40)]},
    ],
    ids=["OKA", "OMEN", "lowest floor", "building", "plot", "terrain before a building"],
)
def test_the_ground_lies_at_the_level_that_the_project_knows(evidence):
    assessment = assess(project(**evidence))
    place = worst_oka(assessment).location
    assert (place.z_m, place.ground_z_m) == pytest.approx((8.3, 6.8), abs=1e-3)
    assert assessment.verdict == "exceeds"


@pytest.mark.parametrize(
    ("near_m", "far_m", "verdict"), [(6.8, -5, "exceeds"), (-5, 6.8, "complies"), (0, 6.8, "complies")]
)
def test_of_two_known_levels_the_nearer_counts(near_m, far_m, verdict):
    houses = [house(25, floors_m=[near_m], ground_z_m=near_m), house(-90, "c", floors_m=[far_m], ground_z_m=far_m)]
    assessment = assess(project(None, [], buildings=houses))
    assert assessment.verdict == verdict
    assert worst_oka(assessment).field == pytest.approx(70 / (8.5 - near_m), abs=0.01)


def test_the_ground_under_a_route_is_that_of_its_towers():
    circuit = power_lines.circuit(positions_m=[(-3, 12), (0, 12), (3, 12)], voltage_kv=50, current_a=500)
    towers = [tower | {"ground_z_m": -30} for tower in power_lines.towers((-30, 0), (30, 0))]
    place = worst_oka(assess(power_lines.project(power_lines.line(towers=towers, circuits=[circuit]))))
    assert (place.location.z_m, place.location.ground_z_m) == pytest.approx((-28, -30), abs=0.01)
    assert place.field == pytest.approx(power_lines.plane_ut([circuit], 0, 2), rel=0.01)


@pytest.mark.parametrize(
    "building",
    [house(140, floors_m=[-3]), house(30, floors_m=[-3], roof_z_m=-0.3), house(100, floors_m=[12])],
    ids=["sunk shed", "buried garage", "house above the antenna"],
)
def test_a_building_that_says_nothing_about_the_masts_foot_leaves_it_at_the_datum(building):
    assessment = assess(project([antenna(z_m=3.2)], [omen()], buildings=[building]))
    assert assessment.verdict == "exceeds"
    assert worst_oka(assessment).field == pytest.approx(70 / 1.7, rel=0.01)


def test_a_distant_level_counts_where_no_other_is_known():
    assessment = assess(project([antenna(z_m=23.2)], [omen(y_m=160, z_m=21.5, ground_z_m=20)]))
    assert (assessment.verdict, worst_oka(assessment).location.z_m) == ("exceeds", 21.5)


def test_a_stations_floor_tells_the_level_of_its_ground():
    """909 A in phases 0.2 m apart give several times 100 µT at 0.3 m."""
    runs = [stations.far_feed(), stations.run(path_m=[[0, -1, -0.1], [0, 9, -0.1]], spacing_m=0.2)]
    assessment = assess(project(installations=[stations.station(z_m=20, room_m=[4, 4, 3], runs=runs)], locations=[]))
    assert assessment.verdict == "exceeds"
    assert worst_oka(assessment).location.z_m == pytest.approx(20.2)


def test_an_inferred_ground_does_not_sink_a_playground():
    site = project([antenna(z_m=3.6)], [], plots=[plot(15, kind="playground")], buildings=[house(-60, floors_m=[-12])])
    assert assess(site).installations[0].worst_omen[0].field == pytest.approx(70 / hypot(15, 2.1), abs=0.01)


FENCE = {"id": "f", "footprint_m": box(-30, -30, 30, 30)}


@pytest.mark.parametrize(
    ("surroundings", "verdict"),
    [
        ({"barriers": [FENCE]}, "complies"),
        ({"barriers": [FENCE], "buildings": [house(5)]}, "exceeds"),
        ({"plots": [plot(5, permitted_height_m=20)]}, "exceeds"),
        ({"buildings": [house(5, floors_m=[0], floors_assumed=True, roof_z_m=30)]}, "incomplete"),
    ],
    ids=["nobody", "home behind a fence", "permitted volume", "assumed floors"],
)
def test_the_exposure_limit_holds_in_every_omen_where_no_installation_limit_does(surroundings, verdict):
    """Annex 1 no. 71 spares 700 hours a year. Of 28 V/m, 900 W give 88 % on the ground and 150 % at 5 m."""
    installation = radio("broadcast", fm(erp_w=900, hours_per_year=700))
    assert assess(project(installations=[installation], **surroundings)).verdict == verdict


@pytest.mark.parametrize(("south_m", "verdict"), [(17, "incomplete"), (18, "complies")])
def test_stated_attenuations_leave_only_a_bound_in_a_building(south_m, verdict):
    """Without any attenuation there would be 4.12 and 3.89 V/m."""
    assessment = assess(project(None, [oka(**STATED), omen(**STATED)], buildings=[house(south_m)]))
    assert (assessment.verdict, assessment.found) == (verdict, ())
    assert codes(assessment) == ({"search_undecided"} if verdict == "incomplete" else set())


def test_an_antenna_that_is_known_proves_an_exceedance_beside_one_that_is_only_stated():
    sources = [antenna(), antenna("2")]
    assessment = assess(project(sources, [oka(**STATED), omen(**STATED)], buildings=[house(17)]))
    assert assessment.verdict == "exceeds"


@pytest.mark.parametrize(("z_m", "says_so"), [(3.2, True), (3.5, False)])
def test_without_buildings_stated_attenuations_give_a_verdict_on_the_listed_places(z_m, says_so):
    assessment = assess(project([antenna(z_m=z_m)], [oka(**STATED), omen(**STATED)]))
    assert (assessment.verdict, assessment.found) == ("complies", ())
    assert ("ground_not_proven" in codes(assessment, "warning")) is says_so
