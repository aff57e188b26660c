"""Expected values follow from B = 0.2 µT·m/A · I/r and from the statute."""

from math import hypot, log

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.results import Verdict
from nisv_desktop.studies.distance_profile import distance_profile
from nisv_desktop.studies.maps.section_line import SectionLine
from tests.assessment.conductors.builders import KINDS, conductor, listed, listed_verdict, project
from tests.builders import oka, omen


def _codes(assessment):
    return {finding.code for finding in assessment.findings}


@pytest.mark.parametrize("edition", ["2023", "2012"])
@pytest.mark.parametrize(("kind", "number"), list(zip(KINDS, (1, 2, 3, 5), strict=True)))
def test_both_sides_of_the_installation_limit(kind, number, edition):
    within = listed(project([conductor(current_a=199.99)], kind=kind, ordinance=edition))
    [result] = within.installations
    assert (listed_verdict(within), result.limit, result.unit) == (Verdict.COMPLIES, 1, "µT")
    assert result.figures.limit_clause.number == f"{number}4"
    assert result.places_by_id["2"].field == pytest.approx(0.99995, rel=1e-6)

    over = listed(project([conductor(current_a=200.01)], kind=kind, ordinance=edition))
    assert over.verdict is Verdict.EXCEPTION_REQUIRED
    assert over.findings[0].clause.number == f"{number}5"
    assert [place.compliant for place in over.installations[0].places] == [True, False]


def test_frequencies_add_in_squares_for_annex_1_and_linearly_for_annex_2():
    wires = [conductor(), conductor("U", frequency_hz=16.7, phase_deg=180, max_current_a=400)]
    place = listed(project(wires)).installations[0].places_by_id["2"]
    assert place.field == pytest.approx(hypot(0.5, 0.5), rel=1e-6)
    assert place.exposure_ratio == pytest.approx(0.5 / 100 + 2 / (5000 / 16.7), rel=1e-6)


@pytest.mark.parametrize(("highest_a", "verdict"), [(3980, Verdict.COMPLIES), (4020, Verdict.EXCEEDS)])
def test_the_exposure_limit_takes_the_highest_current(highest_a, verdict):
    """2 m above the ground the wire is 8 m away, where 4000 A give 100 µT."""
    assert assess(project([conductor(max_current_a=highest_a)])).verdict is verdict


def test_the_reference_mode_counts_where_the_highest_currents_cancel():
    wires = [conductor(current_a=1, max_current_a=100), conductor("back", phase_deg=180)]
    place = listed(project(wires)).installations[0].places_by_id["2"]
    assert place.exposure_ratio == pytest.approx(0.2 * 99 / 40 / 100, rel=1e-6)


def test_the_electric_field_can_govern():
    assessment = assess(project([conductor(voltage_v=220_000, diameter_m=0.03)]))
    expected_v_per_m = 220_000 / log(20 / 0.015) * (1 / 8.5 + 1 / 11.5)
    assert assessment.exposure_ratios["1"] == pytest.approx(expected_v_per_m / 5000, rel=1e-4)
    assert assessment.verdict is Verdict.EXCEEDS


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"max_current_a": None}, "highest_current_missing"),
        ({"voltage_v": None}, "voltage_missing"),
        ({"voltage_v": 1000}, "voltage_missing"),
    ],
)
def test_annex_2_is_incomplete_without_its_data(changes, code):
    assessment = assess(project([conductor(**changes)]))
    assert assessment.verdict is Verdict.INCOMPLETE
    assert code in _codes(assessment)
    assert assessment.installations[0].places_by_id["2"].field == pytest.approx(0.5, rel=1e-6)


@pytest.mark.parametrize(("x_m", "inside"), [(0, True), (0.049, True), (0.051, False)])
def test_a_place_inside_a_conductor_is_an_error(x_m, inside):
    places = [oka(x_m=x_m, z_m=10), omen(x_m=40)]
    assessment = assess(project([conductor(current_a=0.1, diameter_m=0.1)], places))
    assert ("place_inside_conductor" in _codes(assessment)) is inside
    assert assessment.compliant is not inside
    assert assessment.installations[0].places[0].compliant is not inside


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("conductors", [[], [conductor(current_a=0)]])
def test_nothing_entered_does_not_comply(kind, conductors):
    assert assess(project(conductors, kind=kind)).verdict is Verdict.INCOMPLETE
    assert listed(project(conductors, [], kind=kind)).installations[0].figures.reach_m >= 0


def test_each_source_is_given_alone():
    wires = [conductor(group="out"), conductor("N", x_m=-10, phase_deg=180, group="back")]
    [result] = listed(project(wires)).installations
    place = result.places_by_id["2"]
    assert result.figures.source_ids == ("out", "back")
    assert [*place.source_fields, place.field] == pytest.approx([0.5, 0.4, 0.1], rel=1e-5)


def test_the_zone_is_measured_across_a_route():
    assert listed(project()).installations[0].figures.emission.zone_m == pytest.approx(20, rel=1e-3)


def test_the_plot_and_the_section_run_across_a_route_from_beside_the_place():
    [result] = listed(project(locations=[oka(y_m=-900, x_m=0), omen(x_m=-40, y_m=700)])).installations
    profile = distance_profile(result, result.places_by_id["2"])
    assert (*profile.origin_m, profile.bearing_deg, profile.place_distance_m) == pytest.approx((0, 700, 270, 40))
    assert profile.last_crossing_m == pytest.approx(20, rel=1e-3)
    under_it = SectionLine.towards(result, result.places_by_id["1"])
    assert (*under_it.centre_m, under_it.bearing_deg) == pytest.approx((0, -900, 90))


def test_the_plotted_total_is_that_of_the_phasors():
    [result] = listed(project([conductor(), conductor("N", x_m=-10, phase_deg=180)])).installations
    assert distance_profile(result, result.places_by_id["2"]).open_air_field == pytest.approx(0.1, rel=1e-5)


def test_zone_and_reach_of_a_small_loop():
    # A dipole of 10,000 A·m²: 0.1 µT·m/A · m/r³ in its plane, and twice that on its axis.
    square_m = [[0.5, 0.5, 0], [-0.5, 0.5, 0], [-0.5, -0.5, 0], [0.5, -0.5, 0], [0.5, 0.5, 0]]
    [result] = listed(project([conductor(current_a=10_000, path_m=square_m)], kind="substation")).installations
    assert result.figures.emission.zone_m == pytest.approx(10, rel=2e-3)
    assert 2000 ** (1 / 3) < result.figures.reach_m < 18


def test_doubts_about_the_ground_under_an_electric_field():
    live = {"voltage_v": 100_000, "diameter_m": 0.03}
    assert "live_conductor_underground" in _codes(listed(project([conductor(z_m=-1, **live)])))
    for ground_z_m, expected in ((0, set()), (-3, {"electric_field_over_other_ground"})):
        codes = _codes(listed(project([conductor(**live)], [oka(ground_z_m=ground_z_m)])))
        assert codes & {"live_conductor_underground", "electric_field_over_other_ground"} == expected


def test_the_oka_nearest_to_an_exposure_limit_is_named_beside_that_with_the_highest_flux_density():
    """4 µT are 4 % of the limit. 60 kV give about 1.5 kV/m, or 30 %."""
    wires = [conductor(z_m=6.5), conductor("2", x_m=90, current_a=1, voltage_v=60_000, diameter_m=0.03)]
    [result] = listed(project(wires, [oka("B", 0, 0), oka("E", 90, 0), oka("neither", 45, 0)])).installations
    assert [each.location.id for each in result.most_exposed_oka] == ["B", "E"]
