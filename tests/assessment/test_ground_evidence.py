"""No guess at the ground, and no fence, may hide a place where people can be."""

import math

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.project import Project
from tests import stations
from tests.assessment.search_cases import box, house, plot
from tests.builders import antenna, fm, oka, omen, project, radio_project

ON_THE_GROUND = "exposure_limit_exceeded_in_surroundings"


def errors(assessment):
    return {finding.code for finding in assessment.findings if finding.severity == "error"}


@pytest.mark.parametrize(
    "building",
    [
        house(140, floors_m=[-3]),
        house(30, floors_m=[-3], non_sensitive_floors=[0], roof_z_m=-0.3),
        house(100, floors_m=[12]),
        house(60, floors_m=[6, 9]),
    ],
    ids=["sunken shed", "buried garage", "house on a hill", "upper floors only"],
)
def test_a_neighbour_does_not_move_the_ground_away_from_a_low_mast(building):
    site = project([antenna(z_m=3.2)], [omen()], buildings=[building])
    assessment = assess(site)
    worst = assessment.installations[0].ranked("oka")[0]
    assert worst.field == pytest.approx(7 * math.sqrt(site.antennas[0].erp_w) / (3.2 - 1.5), rel=0.011)
    assert ON_THE_GROUND in errors(assessment)


@pytest.mark.parametrize("distance_m", [140, 160, 900])
def test_the_only_known_level_counts_however_far_its_place_is(distance_m):
    site = project([antenna(z_m=23.2)], [omen(y_m=distance_m, z_m=21.5, ground_z_m=20)])
    assert assess(site).installations[0].ranked("oka")[0].location.z_m == pytest.approx(21.5)


@pytest.mark.parametrize("floor_m", [0, 20, -20])
def test_a_lone_station_stands_on_the_ground(floor_m):
    runs = [stations.far_feed(), stations.run(path_m=[[0, -1, -0.1], [0, 9, -0.1]], spacing_m=0.2)]
    station = stations.station(z_m=floor_m, room_m=[4, 4, 3], runs=runs)
    assessment = assess(Project.checked({"installations": [station]}))
    assert assessment.installations[0].ranked("oka")[0].location.z_m == pytest.approx(floor_m + 0.2)
    assert assessment.verdict == "exceeds"


def test_a_low_neighbour_does_not_sink_a_playground():
    site = project([antenna(z_m=3.6)], [omen()], plots=[plot(15, kind="playground")])
    assert assess(site).verdict == "exceeds"
    assert assess(site.replace(buildings=[house(-60, floors_m=[-12])])).verdict == "exceeds"


def test_an_oka_at_the_very_level_of_a_roof_opens_it():
    host = house(-5, floors_m=[0], non_sensitive_floors=[0], roof_z_m=6.8)
    assert ON_THE_GROUND in errors(assess(project(None, [oka(), omen(), oka("3", 7, 4, 6.8)], buildings=[host])))


@pytest.mark.parametrize(
    ("height_m", "surroundings", "verdict"),
    [
        (3, {"buildings": [house(5)], "barriers": [{"id": "f", "footprint_m": box(-30, -30, 30, 30)}]}, "exceeds"),
        (15, {"plots": [plot(3, permitted_height_m=20)]}, "exceeds"),
        (15, {"buildings": [house(3, floors_m=[0], floors_assumed=True, roof_z_m=30)]}, "incomplete"),
    ],
    ids=["home behind a fence", "permitted volume", "assumed floors"],
)
def test_the_exposure_limit_holds_in_every_omen_without_an_installation_limit(height_m, surroundings, verdict):
    # 1000 W give 28 V/m at 7.9 m. Under 800 hours a year Annex 1 no. 71 does not apply.
    transmitter = fm(erp_w=1000, hours_per_year=700, z_m=height_m)
    assert assess(radio_project("broadcast", transmitter, **surroundings)).verdict == verdict


def test_an_upper_floor_entered_alone_lifts_no_ground_into_mid_air():
    places = [oka(x_m=0, y_m=-90, z_m=1.5), omen()]
    site = project([antenna(z_m=10.5)], places, buildings=[house(40, floors_m=[8.5])])
    assessment = assess(site)
    assert assessment.installations[0].ranked("oka")[0].location.position_m == pytest.approx((0, 0, 1.5))
    assert assessment.verdict == "complies"


def test_a_place_far_down_the_hill_does_not_take_the_ground_from_under_a_mast():
    site = project([antenna(z_m=3.2)], [omen(y_m=405, z_m=-18.5, ground_z_m=-20)])
    assert ON_THE_GROUND in errors(assess(site))


@pytest.mark.parametrize("room_m", [None, [4, 4, 3]])
def test_a_station_up_the_hill_does_not_float_above_the_ground_of_a_house(room_m):
    runs = [stations.far_feed(), stations.run(path_m=[[0, -1, -0.1], [0, 9, -0.1]], spacing_m=0.2)]
    station = stations.station(z_m=8, room_m=room_m, runs=runs)
    site = Project.checked({"installations": [station], "buildings": [house(120, floors_m=[0])]})
    assert ON_THE_GROUND in errors(assess(site))


def test_of_two_guessed_levels_the_nearer_one_counts():
    houses = [house(25, floors_m=[6.8], non_sensitive_floors=[0]), house(-90, "low", floors_m=[-5])]
    assert ON_THE_GROUND in errors(assess(project([antenna(z_m=10)], [omen()], buildings=houses)))
