"""Against a source without a pattern, whose limit lies on a sphere of radius 7·√ERP / limit."""

from math import inf, sqrt
from random import Random

import numpy as np
import pytest
import shapely

from nisv_desktop.assessment.assess import assess
from nisv_desktop.fields.antennas.far_field import total_field
from nisv_desktop.fields.geometry.ground import ground_m
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Plot
from nisv_desktop.model.terrain import Terrain
from nisv_desktop.studies.maps.field_map import Level, field_map, whole_field_map
from nisv_desktop.studies.maps.grid import Extent
from nisv_desktop.studies.maps.headroom import headroom
from nisv_desktop.studies.maps.marks import Beam, wire_marks
from nisv_desktop.studies.maps.section import section
from nisv_desktop.studies.maps.section_line import SectionLine
from tests import reference
from tests.builders import antenna, mobile, oka, omen, project

SOURCE = antenna(erp_w=400, z_m=40)
RADIUS_M = 35  # 7 · √400 / 4 V/m
SQUARE = [[21, -5], [31, -5], [31, 5], [21, 5]]


def result_of(site):
    return assess(site).installations[0]


def terrain(level):
    x, y = np.meshgrid(*[np.arange(-60, 61, 3.0)] * 2)
    return Terrain(x_m=-60, y_m=-60, step_m=3, columns=41, rows=41, levels_m=level(x, y).astype("<f4").tobytes())


def test_the_isolines_are_closed_circles():
    grid = whole_field_map(result_of(project([SOURCE])), None, Level(19))
    for share, [line] in grid.isolines.items():
        assert np.hypot(*line.T) == pytest.approx(sqrt((RADIUS_M / share) ** 2 - 21**2), abs=0.01)
        assert line[0] == pytest.approx(line[-1])
    assert set(grid.isolines) == {0.8, 1}


def test_a_map_above_ground_follows_the_terrain_and_is_blank_beyond_it():
    slope = terrain(lambda x, y: x / 4)
    grid = field_map(result_of(project([SOURCE])), slope, Level(2, above_ground=True), Extent(-50, -20, 90, 30), 900)
    x, y = np.meshgrid(grid.across_m, grid.up_m)
    expected = np.where(x <= 60, 140 / np.sqrt(x**2 + y**2 + (38 - x / 4) ** 2), np.nan)
    np.testing.assert_allclose(grid.field, expected, rtol=1e-6)


def test_the_default_level_passes_through_the_place():
    place = result_of(project([SOURCE], [omen(x_m=20, y_m=0, z_m=12)])).places[0]
    slope = terrain(lambda x, y: x / 4)
    assert [Level.through(place, slope, on_ground).height_m for on_ground in (False, True)] == pytest.approx([12, 7])


@pytest.mark.parametrize(("ground_z_m", "exact_m"), [(None, 12), (5, 7)])
def test_a_plot_holds_up_to_just_below_the_sphere(ground_z_m, exact_m):
    plot = Plot(id="P", footprint_m=SQUARE, ground_z_m=ground_z_m)
    found = headroom([result_of(project([SOURCE]))], None, plot)
    assert exact_m - 0.45 <= found.lowest_m <= exact_m  # 40 − √(35² − 21²)
    assert found.lowest_at_m[0] == pytest.approx(21, abs=0.5)


def test_far_away_the_limit_holds_at_every_height_unless_another_installation_is_near():
    near = mobile(antenna("2", erp_w=400, z_m=40, x_m=500), id="B")
    first, second = assess(project(installations=[mobile(SOURCE), near])).installations
    area = Extent(495, -5, 505, 5)
    assert headroom([first], None, area).lowest_m == inf
    assert 4.6 <= headroom([first, second], None, area).lowest_m <= 5


def test_no_figure_is_given_where_the_terrain_ends():
    assert headroom([result_of(project([SOURCE]))], terrain(lambda x, y: 0 * x), Extent(50, 0, 70, 9)).lowest_m is None


@pytest.mark.parametrize("seed", range(4))
def test_no_point_below_the_height_is_over_the_limit(seed):
    site, rng = reference.random_site(Random(seed), mechanical_range=False), np.random.default_rng(seed)
    if seed % 2:  # A beam far narrower than any step.
        site["patterns"][0]["vertical"] = [[5, 30], [5.02, 0], [5.04, 30]]
    result, rough = result_of(Project.checked(site)), terrain(lambda x, y: rng.uniform(-2, 2, x.shape))
    plot = Plot(id="P", footprint_m=[[-40, -40], [40, -35], [0, 0], [35, 40], [-40, 30]])
    found = headroom([result], rough, plot)
    x, y = rng.uniform(-40, 40, (2, 4000))
    x, y = np.array([x, y])[:, shapely.contains_xy(shapely.Polygon(plot.footprint_m), x, y)]
    heights = np.minimum([found.at(*each) for each in zip(x, y, strict=True)], 80)
    assert not np.isnan(heights).any()
    x, y, heights = (each[heights > 0] for each in (x, y, heights))
    assert len(x) > 100
    for share in (1, *rng.uniform(0, 1, 8)):
        points = np.column_stack([x, y, ground_m(rough, x, y) + share * heights])
        assert total_field(result.figures.source_fields_at(points)).max() <= result.limit


def test_a_section_shows_what_its_line_cuts():
    house = {"id": "H", "footprint_m": SQUARE, "floors_m": [0, 3], "roof_z_m": 6}
    gabled = house | {"ridge": {"line_m": [[26, -5], [26, 5]], "z_m": 9}}
    court = {"id": "C", "footprint_m": [[-12, -9], [-2, -9], [-2, 9], [-12, 9]], "floors_m": [0]}
    court["holes_m"] = [[[-9, -2], [-5, -2], [-5, 2], [-9, 2]]]
    tilted = SOURCE | {"azimuth_deg": [150, 150], "mechanical_tilt_deg": [-4, 0], "electrical_tilt_deg": [-8, -2]}
    site = project([tilted], [omen(x_m=40, y_m=0), oka(x_m=10, y_m=-30)], buildings=[gabled, court])
    result = result_of(site)
    cut = section(site, result, SectionLine.towards(result, result.places[0]), 20_000)
    spans = np.array(sorted(each.along_m[[0, -1]].tolist() for each in cut.buildings))
    assert spans == pytest.approx(np.array([[-12, -9], [-5, -2], [21, 31]]))
    assert cut.buildings[0].roof_m[[0, 15, 30, 60]] == pytest.approx([6, 7.5, 9, 6])
    [near] = (marked for marked in cut.places if not marked.place.found)
    assert {marked.place.location.origin.area for marked in cut.places if marked.place.found} >= {"H"}
    assert (near.place.location.id, round(near.along_m)) == ("2", 40)
    assert near.open_field == pytest.approx(140 / sqrt(40**2 + (40 - near.place.location.z_m) ** 2))
    [beam] = (each for each in cut.marks if isinstance(each, Beam))
    assert (beam.way, *beam.tilt_deg) == pytest.approx((1, -10, -2))
    along, z = np.concatenate(cut.grid.isolines[1]).T
    assert np.hypot(along, z - 40) == pytest.approx(RADIUS_M, abs=0.01)


def test_a_line_keeps_its_ends_and_its_offset_is_to_the_right():
    line = SectionLine.between((1, 2), (11, -8), (11, 32))
    assert (line.bearing_deg, line.offset_m, line.from_m, line.to_m) == pytest.approx((0, 10, -10, 30))
    slanted = SectionLine.between((1, 2), (30, 7), (-4, -20))
    assert np.array(slanted.ends_m) == pytest.approx(np.array([[30, 7], [-4, -20]]))


def test_a_wire_is_a_dot_where_it_pierces_the_section_and_is_cut_off_where_it_is_far():
    eastwards = SectionLine((0, 0), 90, 0, -10, 30)
    dot, near = wire_marks([(0, -20, 8), (8, 20, 4), (8, 90, 4)], eastwards)
    assert np.array(dot.points_m) == pytest.approx(np.array([[4, 6]]))
    assert np.array(near.points_m) == pytest.approx(np.array([[2, 7], [6, 5]]))
    assert (dot.is_aside, near.is_aside) == (False, True)
    assert list(wire_marks([(40, -5, 1), (40, 5, 1)], eastwards)) == []
