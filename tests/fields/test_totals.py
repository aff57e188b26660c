from random import Random

import numpy as np
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.fields.antennas.antenna_array import AntennaArray
from nisv_desktop.fields.antennas.far_field import FarField, total_field
from nisv_desktop.fields.antennas.sightlines import sightlines
from nisv_desktop.fields.antennas.totals import open_air_total
from nisv_desktop.model.project import Project
from tests import reference
from tests.builders import antenna, project


def random_project(seed):
    """With shared poles and panels, steep tilts, full circles and antennas without a pattern or power."""
    rng = Random(seed)
    ranges = {f"{name}_range": rng.random() < 0.6 for name in ("azimuth", "mechanical", "electrical")}
    site = reference.random_site(rng, **ranges)
    antennas = site["installations"][0]["antennas"]
    changes = [
        {},
        {"pattern": None},
        {"erp_w": 0},
        {"z_m": 30},
        {"azimuth_deg": [0, 360]},
        {"mechanical_tilt_deg": [0, 0]},
        {"mechanical_tilt_deg": [-90, 90], "electrical_tilt_deg": [-90, 90]},
        {"mechanical_tilt_deg": [-3, -1], "electrical_tilt_deg": [-7.3, -0.1]},
    ]
    antennas += [rng.choice(antennas) | change | {"id": f"x{n}"} for n, change in enumerate(changes)]
    return Project.checked(site)


@pytest.mark.parametrize("seed", range(24))
def test_the_tuned_total_equals_that_of_the_far_field(seed):
    site, rng, cap_db = random_project(seed), np.random.default_rng(seed), (30, 15, np.inf)[seed % 3]
    antennas, counted = AntennaArray.of(site.antennas, site.patterns_by_id), rng.random(len(site.antennas)) < 0.9
    steps = np.array([[x, y, z] for x in (-3, 0, 1e-7, 2e-3) for y in (-3, 0, 3) for z in (-5, 0, 1)])
    awkward = [steps + np.array([column.x_m, column.y_m, column.z_m]) for column in site.antennas]
    points = np.concatenate([rng.normal(0, 25, (3000 if seed else 50_000, 3)), *awkward])
    expected = total_field(FarField.along(antennas, sightlines(antennas, points), cap_db).fields()[counted])
    np.testing.assert_allclose(open_air_total(antennas, counted, points, cap_db), expected, rtol=1e-9)


@pytest.mark.parametrize("seed", range(8))
def test_no_point_nearby_exceeds_the_bound(seed):
    result, rng = assess(random_project(seed)).installations[0], np.random.default_rng(seed)
    points, within = rng.normal(10, 15, (200, 3)), rng.uniform(0.05, 8, 200)
    steps = rng.normal(size=(40, 200, 3))
    steps *= (within * rng.uniform(0, 1, (40, 200)) ** 0.2 / np.linalg.norm(steps, axis=2))[..., None]
    nearby = total_field(result.figures.source_fields_at((points + steps).reshape(-1, 3))).reshape(40, 200)
    assert (nearby <= result.figures.total_field_at(points, within)).all()


def test_exempt_antennas_are_left_out():
    site = project([antenna(), antenna("2", erp_w=900, hours_per_year=100, x_m=0.001)])
    [result] = assess(site).installations
    assert result.figures.total_field_at(np.array([[0.0, 100, 10]])) == pytest.approx([7 / 100 * 100**0.5])
    assert result.figures.total_field_at(np.empty((0, 3))).shape == (0,)
