import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.studies.distance_profile import distance_profile
from tests.builders import antenna, omen, project


def result_of(antennas=None, **place):
    return assess(project(antennas, [omen(**place)])).installations[0]


def test_level_with_the_antenna_the_field_falls_with_distance_and_crosses_the_limit():
    result = result_of(x_m=-30, y_m=0)
    profile = distance_profile(result, result.places[0])
    assert (profile.bearing_deg, profile.height_m, profile.place_distance_m) == pytest.approx((270, 10, 30))
    assert profile.total == pytest.approx(70 / profile.distances_m)
    assert profile.last_crossing_m == pytest.approx(17.5, abs=0.01)


def test_the_curve_is_that_of_the_open_air():
    result = result_of(building_materials=["metal"])
    assert (result.places[0].field, distance_profile(result, result.places[0]).open_air_field) == pytest.approx(
        (0.07, 0.7)
    )


def test_a_line_of_its_own_runs_through_no_place():
    result = result_of()
    profile = distance_profile(result, result.places[0], bearing_deg=90, height_m=40)
    assert (profile.place, profile.last_crossing_m) == (None, None)
    assert profile.total == pytest.approx(70 / (profile.distances_m**2 + 900) ** 0.5)


@pytest.mark.parametrize("erp_w", [10, 1e4, 1e6])
def test_the_line_ends_below_the_limit(erp_w):
    assert distance_profile(result_of([antenna(erp_w=erp_w)]), None, 0, 10).total[-1] < 4


def test_there_is_no_curve_without_an_antenna():
    assert distance_profile(result_of([]), None) is None
