import math
import random

import numpy as np
import pytest
import shapely

from nisv_desktop.assessment.kinds.power_line.route import route_of
from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.surroundings import Barrier
from nisv_desktop.studies.maps.section_line import SectionLine
from nisv_desktop.studies.routes.cuts import cut_through, cuts_through, piercing_m
from nisv_desktop.studies.routes.lateral import lateral_profile
from nisv_desktop.studies.routes.longitudinal import span_profiles
from nisv_desktop.studies.routes.tiles import MOST_SHEETS, tiling
from tests.power_lines import circuit, line, place, plane_ut, result, towers
from tests.railways import lone_wire

ACROSS = SectionLine((0, 0), 180, 0, -50, 60)


def route(**changes):
    return route_of(PowerLine.checked(line(**changes)), None)


@pytest.mark.parametrize(("y_m", "across_m"), [(-40, 40), (25, -25), (0, 0)])
def test_a_cut_looks_along_the_route_whichever_side_the_place_is_on(y_m, across_m):
    cut = cut_through([route()], 100, y_m)
    assert cut.line.place_of(100, y_m) == pytest.approx((across_m, 0), abs=1e-9)
    assert cut.chainage_m == pytest.approx(400)


def test_a_cut_runs_through_a_place_outside_a_bend_or_beyond_the_end():
    bent = route(towers=towers((-300, 0), (0, 0), (0, 300)), continues_after=False)
    assert cut_through([bent], 30, -40).line.place_of(30, -40) == pytest.approx((50, 0), abs=1e-9)
    beyond = cut_through([bent], -20, 350)
    assert (*beyond.line.place_of(-20, 350), beyond.chainage_m) == pytest.approx((-20, 0, 650), abs=1e-9)
    assert piercing_m(bent.paths_m[0], beyond.line) is None


def test_places_abreast_share_a_cut():
    places = result(line(), places=[place("1", 40, 2), place("2", -30, 5), place("3", 40, 2, x_m=9)]).places
    assert [[one.location.id for one in cut.places] for cut in cuts_through([route()], places)] == [["1", "2"], ["3"]]


def test_a_wire_pierces_the_cut_at_the_height_of_its_parabola():
    sagging = route(sag_m=2)  # 8 m on 600 m, of which three quarters at a quarter of the span.
    assert piercing_m(sagging.paths_m[2], cut_through([sagging], -150, 9).line) == pytest.approx((-8, 14), abs=0.03)


def test_the_clearance_on_a_slope_is_that_of_the_lowest_phase():
    ends = [{"id": "1", "x_m": 0, "y_m": 0, "ground_z_m": 0}, {"id": "2", "x_m": 300, "y_m": 0, "ground_z_m": 60}]
    ends[1]["extra_height_m"] = 8
    (span,) = span_profiles(route(towers=ends, sag_m=10), None, [0, 1, 2], False)
    # 20 + 8·s − 40·s·(1 − s) is least at s = 0.4.
    assert span.clearance_m == pytest.approx(13.6, abs=0.02)
    assert span.tightest_m[0] == pytest.approx(120, abs=10)


def test_the_depth_of_a_cable_is_that_of_the_shallowest_phase():
    cable = route(technology="cable", circuits=[circuit(positions_m=[(-0.1, -1.3), (0, -1.1), (0.1, -1.3)])])
    assert span_profiles(cable, None, [0, 1, 2], True)[0].clearance_m == pytest.approx(-1.1)


def test_the_flux_density_follows_amperes_law_on_both_sides():
    profile = lateral_profile(result(line(circuits=[circuit(max_current_a=3840)])).figures, ACROSS, 7)
    assert (profile.across_m[0], profile.across_m[-1]) == (-50, 60)
    assert profile.reference_ut == pytest.approx(plane_ut([circuit()], profile.across_m, 7), rel=1e-3)
    assert profile.magnetic.over_ground == pytest.approx(2 * plane_ut([circuit()], profile.across_m, 2), rel=1e-3)
    assert (profile.magnetic.limit, profile.electric.limit) == (100, 5000)


def test_the_electric_field_is_that_of_a_wire_and_its_image():
    profile = lateral_profile(result(lone_wire(100)).figures, ACROSS, 0)
    under_v_per_m = 17_250 / math.log(4 * 5.5 / 0.013) * 2 * 5.5 / (5.5**2 + profile.across_m**2)
    assert profile.electric.at_level == pytest.approx(under_v_per_m, rel=0.01)
    assert profile.electric.limit == 10_000


def test_two_frequencies_add_by_the_shares_of_their_limits():
    railway = circuit("2", [(5, 20), (9, 20)], voltage_kv=132, current_a=900, frequency_hz=16.7, phases="U V")
    profile = lateral_profile(result(line(circuits=[circuit(), railway])).figures, ACROSS, 3)
    at_m = profile.across_m
    weighted_ut = plane_ut([circuit()], at_m, 3) + plane_ut([railway], at_m, 3) * 16.7 / 50
    assert profile.magnetic.at_level == pytest.approx(weighted_ut, rel=3e-3)


@pytest.mark.parametrize(("z_range_m", "fenced_m"), [(None, [-4, 6]), ((10, 20), [])])
def test_only_a_barrier_on_the_ground_fences_it_off(z_range_m, fenced_m):
    fence = Barrier(id="1", footprint_m=[(-9, 4), (9, 4), (9, -6), (-9, -6)], z_range_m=z_range_m)
    profile = lateral_profile(result(lone_wire(100)).figures, ACROSS, None, [fence])
    assert np.ravel(profile.fenced_m).tolist() == pytest.approx(fenced_m)
    assert profile.is_accessible.all() == (not fenced_m)


@pytest.mark.parametrize("seed", range(12))
def test_few_sheets_show_the_whole_corridor(seed):
    chance = random.Random(seed)
    headings = np.cumsum([chance.uniform(-1, 1) for _ in range(chance.choice([2, 30, 60]))])
    axis_m = np.cumsum(chance.uniform(20, 400) * np.column_stack([np.cos(headings), np.sin(headings), 0 * headings]), 0)
    width_m = chance.uniform(2, 120)
    sheets = tiling([axis_m], width_m, (190, 150))
    assert len(sheets.centres_m) <= MOST_SHEETS
    half_m = np.array([95, 75]) * sheets.scale / 1000
    shown = shapely.union_all([shapely.box(*(at_m - half_m), *(at_m + half_m)) for at_m in np.array(sheets.centres_m)])
    assert shown.contains(shapely.LineString(axis_m[:, :2]).buffer(width_m, cap_style="flat"))


def test_a_level_through_a_wire_is_not_clear_there():
    profile = lateral_profile(result(lone_wire(100)).figures, ACROSS, 5.5)
    gap_m = profile.across_m[~profile.is_level_clear]
    assert 0.1 < np.abs(gap_m).max() <= 0.2
