"""Where the wires hang, and what is found wrong with a line."""

import numpy as np
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.results import Verdict
from nisv_desktop.assessment.kinds.power_line.route import route_of
from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.terrain import Terrain
from tests.assessment.conductors.builders import listed_verdict
from tests.power_lines import RIGHT, circuit, codes, line, place, plane_ut, project, result, towers

TRENCH = [circuit(positions_m=[(-0.25, -1.2), (0, -1.2), (0.25, -1.2)])]


def hill(top_m):
    """From x = −400 to 400: level 0, but for a ridge at x = 0 that is 200 m wide."""
    levels = np.zeros((9, 9), "<f4")
    levels[:, 4] = top_m
    return Terrain(x_m=-400, y_m=-400, step_m=100, columns=9, rows=9, levels_m=levels.tobytes())


def height_m(route, x_m, wire=0):
    return np.interp(x_m, *route.paths_m[wire].T[[0, 2]])


def test_the_sag_is_a_parabola_that_grows_with_the_span_squared():
    earth = [{"id": "E", "position_m": (0, 50), "sag_percent": 50}]
    route = route_of(PowerLine.checked(line(towers=towers((0, 0), (450, 0)), sag_m=8, earth_wires=earth)), None)
    x_m = np.linspace(0, 450, 200)
    dips_m = 18 * 4 * x_m / 450 * (1 - x_m / 450)
    assert height_m(route, x_m) == pytest.approx(38 - dips_m, abs=0.02)
    assert height_m(route, x_m, 3) == pytest.approx(50 - dips_m / 2, abs=0.02)


def test_a_tower_has_its_own_level_height_and_positions():
    route = towers((-300, 0), (0, 0), (300, 0))
    route[0].update(ground_z_m=-4, extra_height_m=6)
    route[2].update(positions_m={"1": RIGHT})
    found = route_of(PowerLine.checked(line(towers=route)), hill(12))
    assert found.paths_m[0, list(found.at_towers)].tolist() == [[-300, 7, 40], [0, 7, 50], [300, -7, 38]]


def test_a_cable_follows_the_terrain():
    cable = PowerLine.checked(line(technology="cable", circuits=TRENCH))
    assert height_m(route_of(cable, hill(10)), [-200, -50, 0]) == pytest.approx([-1.2, 3.8, 8.8])


def test_the_line_runs_on_beyond_its_ends_unless_told_otherwise():
    places = [place("1", 60, 5, x_m=300)]
    on, ending = (result(line(continues_after=each), places=places) for each in (True, False))
    assert on.places[0].field == pytest.approx(plane_ut([circuit()], 60, 5), rel=1e-4)
    assert ending.places[0].field < 0.7 * on.places[0].field
    assert ("line_ends" in codes(on), "line_ends" in codes(ending)) == (False, True)


def test_entering_a_line_backwards_changes_nothing():
    spots, places = [(-300, 0), (0, 20), (250, -90)], [place("1", 40, 5), place("2", -60, 9, x_m=100)]
    mirrored = circuit(positions_m=[(-x, z) for x, z in RIGHT], load_flow="backward")
    one = result(line(towers=towers(*spots), circuits=[circuit(positions_m=RIGHT)], sag_m=9), places=places)
    other = result(line(towers=towers(*spots[::-1]), circuits=[mirrored], sag_m=9), places=places)
    assert [each.field for each in other.places] == pytest.approx([each.field for each in one.places], rel=1e-9)


@pytest.mark.parametrize(
    ("code", "changes", "terrain"),
    [
        ("route_missing", {"towers": towers((0, 0))}, None),
        ("tower_level_unknown", {"towers": towers((0, 0), (401, 0))}, hill(0)),
        ("wire_in_ground", {}, hill(20.1)),
        ("circuit_without_current", {"circuits": [circuit(), circuit("2", RIGHT, current_a=0)]}, None),
    ],
)
def test_a_line_that_cannot_be_so_never_complies(code, changes, terrain):
    places = [place("1", 300, 5), place("2", 200, 5, "oka")]
    assert listed_verdict(result(line(), places=places)) is Verdict.COMPLIES
    found = result(line(**changes), places=places, terrain=terrain)
    assert code in codes(found)
    assert listed_verdict(found) is not Verdict.COMPLIES


@pytest.mark.parametrize(("top_m", "warns"), [(13.9, False), (14.1, True)])
def test_a_low_wire_is_doubted(top_m, warns):
    assert ("low_ground_clearance" in codes(result(line(), terrain=hill(top_m)))) is warns


@pytest.mark.parametrize(("x_m", "across_m", "warns"), [(299, 60, False), (310, 60, True), (310, 500, False)])
def test_a_place_beside_the_assumed_continuation_is_named(x_m, across_m, warns):
    assert ("place_beyond_route" in codes(result(line(), places=[place("1", across_m, 5, x_m=x_m)]))) is warns


def test_a_cable_in_the_air_is_doubted():
    assert "cable_above_ground" in codes(result(line(technology="cable")))
    assert "cable_above_ground" not in codes(result(line(technology="cable", circuits=TRENCH)))


@pytest.mark.parametrize(("z_m", "warns"), [(20.9, False), (21.1, True)])
def test_a_place_above_the_sagging_wires_is_named(z_m, warns):
    """The phases hang at a mean of 29 m, and sag by 8 m."""
    assert ("place_above_wires" in codes(result(line(sag_m=2), places=[place("1", 60, z_m)]))) is warns


@pytest.mark.parametrize(
    ("changes", "above_m", "within_m"), [({}, 38, 6), ({"technology": "cable", "circuits": TRENCH}, -1.2, 1)]
)
def test_beyond_its_end_a_line_goes_over_a_hill_not_through_it(changes, above_m, within_m):
    route = route_of(PowerLine.checked(line(towers=towers((-350, 0), (-200, 0)), **changes)), hill(30))
    assert height_m(route, [-50, 0, 50, 300]) == pytest.approx(np.array([15, 30, 15, 0]) + above_m, abs=within_m)


@pytest.mark.parametrize(("current_a", "verdict"), [(1820, "exceeds"), (1680, "complies")])
def test_the_ground_under_a_line_is_searched_even_without_any_building(current_a, verdict):
    """From 3.5 m above a person's head a lone phase gives 100 µT at 1750 A. The other two are far off."""
    phases = circuit(positions_m=[(0, 5.5), (90, 190), (-90, 190)], voltage_kv=16, current_a=1, max_current_a=current_a)
    found = assess(project(line(circuits=[phases]), places=[place("1", 300, 5), place("2", 200, 1.5, "oka")]))
    assert found.verdict == verdict


def test_the_ground_is_searched_again_after_any_edit_but_of_places_and_form():
    cache = Cache()

    def oka_of(site):
        return assess(site, cache=cache).installations[0].search.oka_by_field

    site = project(line(), places=[place("1", 300, 5)])
    first, fence = oka_of(site), {"id": "F", "footprint_m": [[-900, -30], [900, -30], [900, 30], [-900, 30]]}
    assert oka_of(site.replace(locations=[place("1", 200, 5)], sheet={"revision": "2"})) is first
    assert abs(first.y_m) < 30 == abs(oka_of(site.replace(barriers=[fence])).y_m)
    assert oka_of(site.replace(installations=[line(sag_m=5)])).field > first.field
