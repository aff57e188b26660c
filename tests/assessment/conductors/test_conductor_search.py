"""On random sites, no point of a dense grid lies above the search's bound. Its flux density comes from magpylib."""

import random
from functools import cache
from math import log

import numpy as np
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.results import Verdict
from nisv_desktop.model.project import Project
from tests.assessment import dense_grid as grid
from tests.assessment.conductors.builders import conductor, project
from tests.builders import oka, omen

SEEDS = range(3)
NOISE = 1 + 1e-6


@cache
def searched(seed):
    site, numbers = grid.random_surroundings(random.Random(seed)), np.random.default_rng(seed)
    route_m = np.column_stack([numbers.uniform(-40, 40, (3, 2)), numbers.uniform(30, 36, 3)])
    conductors = [
        conductor(
            str(index),
            current_a=numbers.uniform(300, 900),
            phase_deg=120 * index,
            frequency_hz=50 if index < 3 else 16.7,
            path_m=(route_m + numbers.uniform(-2, 2, 3)).tolist(),
        )
        for index in range(4)
    ]
    site["installations"] = [{"id": "A", "kind": "substation", "conductors": conductors}]
    return site, assess(Project.checked(site)).installations[0].search


def by_frequency_ut(site, spots, z_m):
    import magpylib

    points_m, sums = np.column_stack([spots.real, spots.imag, z_m])[::3], {50: 0, 16.7: 0}
    for each in site["installations"][0]["conductors"]:
        unit = magpylib.current.Polyline(current=1e6, vertices=each["path_m"]).getB(points_m).reshape(-1, 3)
        sums[each["frequency_hz"]] += unit * each["current_a"] * np.exp(1j * np.radians(each["phase_deg"]))
    return np.linalg.norm(list(sums.values()), axis=2)


@pytest.mark.parametrize("seed", SEEDS)
def test_buildings_and_plots(seed):
    site, search = searched(seed)
    spaces = [grid.floor_points(each, each["non_sensitive_floors"]) for each in site["buildings"]]
    spaces += [grid.plot_points(site, each) for each in site["plots"]]
    for points, area in zip(spaces, search.areas, strict=True):
        worst = area.worst
        assert np.hypot(*by_frequency_ut(site, *points)).max() <= worst.upper_bound * NOISE
        at_worst = by_frequency_ut(site, np.array([complex(worst.x_m, worst.y_m)]), [worst.z_m])
        assert worst.field == pytest.approx(np.hypot(*at_worst).item(), rel=1e-6)
        assert worst.upper_bound <= worst.field + max(0.002, 0.002 * worst.field)


@pytest.mark.parametrize("seed", SEEDS)
def test_accessible_places(seed):
    site, search = searched(seed)
    mains, railway = by_frequency_ut(site, *grid.accessible_points(site))
    assert np.hypot(mains, railway).max() <= search.oka_by_field.upper_bound * NOISE
    assert (mains / 100 + railway / (5000 / 16.7)).max() <= search.oka_by_ratio.upper_bound * NOISE
    assert search.oka_by_ratio.upper_bound <= 1.011 * search.oka_by_ratio.field + 0.0002


def _house(west_m):
    return {"id": "H", "footprint_m": [[west_m, 0], [60, 0], [60, 10], [west_m, 10]], "floors_m": [0, 8.5]}


@pytest.mark.parametrize(("west_m", "verdict"), [(20.01, Verdict.COMPLIES), (19.99, Verdict.EXCEPTION_REQUIRED)])
def test_a_facade_on_either_side_of_the_limit(west_m, verdict):
    assessment = assess(project(buildings=[_house(west_m)]))
    assert assessment.verdict is verdict
    assert assessment.installations[0].search.buildings[0].worst.field == pytest.approx(20 / west_m, rel=1e-6)


@pytest.mark.parametrize(("share", "verdict"), [(0.98, Verdict.COMPLIES), (1.02, Verdict.EXCEEDS)])
def test_the_electric_field_under_a_line_is_found_where_no_place_is_listed(share, verdict):
    """A wire 10 m up and its image, 2 m above the ground."""
    voltage_v = share * 5000 * log(20 / 0.015) / (1 / 8 + 1 / 12)
    places = [oka(x_m=30), omen(x_m=40)]
    assessment = assess(project([conductor(voltage_v=voltage_v, diameter_m=0.03)], places, buildings=[_house(50)]))
    assert assessment.verdict is verdict
    assert assessment.installations[0].search.oka_by_ratio.field == pytest.approx(share, rel=0.01)


def test_a_conductor_through_a_room_gives_the_field_20_cm_from_its_surface():
    house = {"id": "H", "footprint_m": [[-5, 0], [5, 0], [5, 1], [-5, 1]], "floors_m": [8.5]}
    assessment = assess(project([conductor(diameter_m=0.02, current_a=200)], buildings=[house]))
    assert assessment.installations[0].search.buildings[0].worst.field == pytest.approx(0.2 * 200 / 0.21, rel=0.05)
    assert assessment.verdict == "exceeds"
