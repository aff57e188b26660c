"""Random sites against the plain-Python forecast of tests/reference.py."""

from copy import deepcopy
from math import cos, hypot, radians, sin
from random import Random

import numpy as np
import pytest

from nisv_desktop.assessment.antennas import forecast as forecast_module
from nisv_desktop.assessment.antennas.forecast import Forecast
from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.project import Project
from tests import reference

seeded = pytest.mark.parametrize("seed", range(12))
CAP_DB = {"2002": 15, "2024": 30}


def result_of(site):
    return assess(Project.checked(site), search=False).installations[0]


def antennas_of(site):
    return site["installations"][0]["antennas"]


def pairs(site):
    """Each antenna and place, with the reference's field as a function of the setting, and the program's working."""
    result, patterns = result_of(site), {each["id"]: each for each in site["patterns"]}
    workings = result.figures.workings([place.location for place in result.places])
    for place, working in zip(site["locations"], workings, strict=True):
        for source, contribution in zip(antennas_of(site), working, strict=True):

            def field(setting, source=source, place=place):
                return reference.field(source, patterns[source["pattern"]], place, setting, CAP_DB[site["forecast"]])

            yield source, place, field, contribution


def figures(site):
    result = result_of(site)
    at_places = [value for place in result.places for value in (place.field, place.exposure_ratio)]
    return [*at_places, result.figures.objection_distance_m, result.figures.groups[0].perimeter_m]


@seeded
def test_fixed_settings_give_the_reference_field(seed):
    site = reference.random_site(Random(seed), azimuth_range=False, mechanical_range=False, electrical_range=False)
    by_place = {place["id"]: [] for place in site["locations"]}
    for source, place, field, contribution in pairs(site):
        expected = field([low for low, _high in reference.ranges(source)])
        assert contribution.field == pytest.approx(expected, rel=1e-8)
        by_place[place["id"]].append(expected)
    assert [each.field for each in result_of(site).places] == pytest.approx(
        [hypot(*each) for each in by_place.values()]
    )


@seeded
def test_no_setting_inside_the_ranges_beats_the_forecast(seed):
    rng = Random(seed)
    for source, _place, field, contribution in pairs(reference.random_site(rng)):
        assert max(field(reference.random_setting(rng, source)) for _ in range(50)) <= contribution.field * (1 + 1e-8)


@seeded
def test_without_mechanical_tilt_the_printed_setting_is_permitted_and_gives_the_forecast(seed):
    site = reference.random_site(Random(seed))
    for source in antennas_of(site):
        source["mechanical_tilt_deg"] = [0, 0]
    for source, _place, field, found in pairs(site):
        (first, last), _, (lowest, highest) = reference.ranges(source)
        assert (found.critical_azimuth_deg - first + 1e-6) % 360 <= last - first + 2e-6
        assert lowest - 1e-6 <= found.critical_tilt_deg <= highest + 1e-6
        assert field([found.critical_azimuth_deg, 0, found.critical_tilt_deg]) == pytest.approx(found.field, rel=1e-7)


@seeded
def test_with_a_fixed_azimuth_some_permitted_tilts_give_the_forecast(seed):
    for source, place, field, found in pairs(reference.random_site(Random(seed), azimuth_range=False)):
        (azimuth, _), mechanical, electrical = reference.ranges(source)
        share = cos(radians(reference.sight(source, place)[1] - azimuth))
        # From the lowest beam to the highest, both tilts rising in step.
        m_low, m_high = mechanical if share > 0 else mechanical[::-1]
        lowest, highest = electrical[0] + m_low * share, electrical[1] + m_high * share
        along = (found.critical_tilt_deg - lowest) / (highest - lowest)
        assert -1e-6 <= along <= 1 + 1e-6
        setting = [azimuth, m_low + along * (m_high - m_low), electrical[0] + along * (electrical[1] - electrical[0])]
        assert field(setting) == pytest.approx(found.field, rel=1e-7)


@seeded
def test_turning_and_shifting_the_whole_site_changes_nothing(seed):
    rng = Random(seed)
    site = reference.random_site(rng)
    moved, turn = deepcopy(site), rng.uniform(0, 360)
    east, north, up = (rng.uniform(-900, 900) for _ in range(3))
    c, s = cos(radians(turn)), sin(radians(turn))
    for each in (*antennas_of(moved), *moved["locations"]):
        x, y = each["x_m"], each["y_m"]
        each.update(x_m=x * c + y * s + east, y_m=y * c - x * s + north, z_m=each["z_m"] + up)
    for each in antennas_of(moved):
        each["azimuth_deg"] = [(end + turn) % 360 for end in each["azimuth_deg"]]
    assert figures(moved) == pytest.approx(figures(site), rel=1e-7)


@seeded
def test_four_times_the_erp_doubles_fields_and_distances(seed):
    site = reference.random_site(Random(seed))
    before = figures(site)
    for each in antennas_of(site):
        each["erp_w"] *= 4
    assert figures(site) == pytest.approx([2 * value for value in before], rel=1e-12)


@seeded
def test_the_building_tolerance_bound_covers_every_antenna_built_that_far_off(seed):
    rng = Random(seed)
    site = reference.random_site(rng)
    # One place so near that half a metre changes every angle.
    near = antennas_of(site)[0]
    site["locations"][1].update(x_m=near["x_m"] + 0.3, y_m=near["y_m"], z_m=near["z_m"] - 2)
    result = result_of(site)
    bounds = Forecast(result.figures.transmitters, [each.location for each in result.places]).fields_if_built_off(
        0.5, 1
    )
    for (source, place, field, _found), bound in zip(pairs(site), bounds.T.ravel(), strict=True):
        for _ in range(15):
            setting, step = reference.random_setting(rng, source), [rng.gauss(0, 1) for _ in range(3)]
            built = source | {
                key: source[key] + 0.5 * by / hypot(*step) for key, by in zip(("x_m", "y_m", "z_m"), step, strict=True)
            }
            assert field(setting, source=built, place=place) <= bound * (1 + 1e-8)
            setting[rng.randrange(3)] += rng.choice([-1, 1])
            assert field(setting) <= bound * (1 + 1e-8)


@seeded
def test_another_floor_is_forecast_like_a_place_listed_there(seed):
    site = reference.random_site(Random(seed))
    result = result_of(site)
    [raised] = Forecast(result.figures.transmitters, [each.location for each in result.places]).fields_if_raised(2.8)
    for place in site["locations"]:
        place["z_m"] += 2.8
    assert pytest.approx(np.array([each.source_fields for each in result_of(site).places]), rel=1e-8) == raised.T


@seeded
def test_working_in_chunks_changes_no_figure_and_no_finding(seed, monkeypatch):
    def outcome():
        return figures(site), sorted(each.message for each in result_of(site).findings)

    site = reference.random_site(Random(seed))
    whole = outcome()
    monkeypatch.setattr(forecast_module, "_VALUES_PER_CHUNK", 8)
    assert outcome() == (pytest.approx(whole[0], rel=1e-12), whole[1])
