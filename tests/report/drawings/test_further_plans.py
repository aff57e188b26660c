from itertools import combinations
from math import dist

import numpy as np
import pytest
import shapely

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.antennas.further_plans import further_plans
from nisv_desktop.report.core.blocks import Table
from nisv_desktop.report.core.paper import Page
from nisv_desktop.report.scene.geometry import PT_PER_MM, Box
from nisv_desktop.report.scene.shapes import Path
from nisv_desktop.report.sheets import build_sheets
from tests.builders import antenna, mobile, oka, omen, project, radar, radio_project
from tests.report.drawings.site_plans import bounds, polygons, prose, random_site, shapes, table, texts
from tests.report.sheet_readers import blocks

ROOF, ELEVATION, OBJECTION = "Roof detail", "Elevation of the masts", "Map of the objection radius"
HOUSE = {"id": "H", "footprint_m": [(-8, -6), (8, -6), (8, 6), (-8, 6)], "floors_m": [0, 3, 6], "roof_z_m": 9}


def plans(site):
    assessment = assess(site, search=False)
    parts = (part for enclosure in further_plans(assessment, assessment.installations[0]) for part in enclosure.parts)
    return {part.name: part.blocks[0].draw(*Page.of(part).room_pt) for part in parts}


def mm_per_m(drawing):
    (scale,) = (text for text in texts(drawing.layers["title_block"]) if text.startswith("1:"))
    return 1000 / int(scale[2:])


@pytest.fixture(scope="module")
def roof_site():
    antennas = [
        antenna("1", mast="A", z_m=14.5, length_m=2),
        antenna("2", mast="B", x_m=5, z_m=12, azimuth_deg=[120, 120]),
    ]
    barrier = {
        "id": "S1",
        "description": "Chain",
        "footprint_m": [(-2, -2), (2, -2), (2, 2), (-2, 2)],
        "z_range_m": [9, 12],
    }
    places = [oka("1", -3, -4, 10.5), omen("2", 0, 100)]
    return plans(project(antennas, places, buildings=[HOUSE], barriers=[barrier], site={"altitude_m": 512.3}))


def test_the_roof_detail_shows_masts_barriers_and_the_places_on_the_roof(roof_site):
    drawing = roof_site[ROOF]
    written = set(texts(drawing.layers["captions"]))
    assert {"Mast A", "Mast B", "x/y 5.00/0.00", "Barrier S1", "Chain", "+9.00 m ÷ +12.00 m", "Roof +9.00 m"} <= written
    assert "OKA 1: 5.00 m" in written  # From (0, 0) to (-3, -4).
    assert table(drawing).keys() == {"OKA", "1"}
    assert mm_per_m(drawing) >= 10


def test_the_elevation_draws_each_antenna_at_its_level_above_hoehenkote_0(roof_site):
    drawing = roof_site[ELEVATION]
    (datum,) = (path for path in shapes(drawing.layers["surroundings"], Path) if len(path.style.dashes) == 4)
    (panel,) = (path for path in shapes(drawing.layers["installation"], Path) if path.style.width_pt > 3)
    above_mm = (np.array(panel.runs[0])[:, 1] - datum.runs[0][0][1]) / PT_PER_MM
    assert above_mm / mm_per_m(drawing) == pytest.approx([14.5, 16.5])
    captions = list(map(texts, drawing.layers["captions"]))
    for caption in (["+14.50 m", "n = 1"], ["+12.00 m", "n = 2"], ["Höhenkote 0", "512.30 m above sea level"]):
        assert caption in captions
    assert "View from the south" in prose(drawing)


def test_masts_behind_each_other_are_seen_from_the_east_with_the_gable():
    house = HOUSE | {"ridge": {"line_m": [(-2, 1), (2, 1)], "z_m": 12}}
    drawing = plans(project([antenna("1", z_m=15), antenna("2", y_m=4, z_m=15)], buildings=[house]))[ELEVATION]
    assert "View from the east" in prose(drawing)
    gable = {tuple(np.round(drawing.frame.ground(*point), 6)) for point in polygons(drawing.layers["surroundings"])[0]}
    assert gable == {(-6, 0), (6, 0), (6, 9), (1, 12), (-6, 9)}


def test_the_objection_map_draws_the_distance_from_the_nearest_antenna():
    drawing = plans(project([antenna("1", erp_w=200), antenna("2", erp_w=200, x_m=40)]))[OBJECTION]
    radius_m = 70 / 4 * 400**0.5
    assert f"r = {radius_m:.2f} m" in texts(drawing.layers["captions"])
    masts = [drawing.frame.point(0, 0), drawing.frame.point(40, 0)]
    for point in (point for run in shapes(drawing.layers["installation"], Path)[0].runs for point in run):
        assert min(dist(point, mast) for mast in masts) / PT_PER_MM / mm_per_m(drawing) == pytest.approx(radius_m)
        assert drawing.frame.box_pt.contains(point)


@pytest.mark.parametrize(
    ("switch", "name"), [("roof_detail", ROOF), ("elevation", ELEVATION), ("objection_map", OBJECTION)]
)
def test_each_further_plan_has_its_switch(switch, name):
    assert plans(project(buildings=[HOUSE], sheet={"plan": {switch: False}})).keys() == {ROOF, ELEVATION, OBJECTION} - {
        name
    }


def test_the_sheet_lists_them_as_enclosures():
    (sheet,) = build_sheets(assess(project()), language="en")
    listed = {row[0].text for one in blocks(sheet, "Main form", Table) for row in one.rows}
    assert {"Detail of the site", ELEVATION, OBJECTION} <= listed & {part.name for part in sheet.parts}


@pytest.mark.parametrize(
    "site",
    [
        lambda: project([antenna(erp_w=0, z_m=0)], []),
        lambda: project(
            [antenna(z_m=-20, azimuth_deg=[0, 360], mast="Ł\x07<b>" * 30)], sheet={"plan": {"orientation": "portrait"}}
        ),
        lambda: project(buildings=[HOUSE | {"footprint_m": [(-8, -6), (8, 6), (8, -6), (-8, 6)]}]),
        lambda: project(buildings=[HOUSE | {"footprint_m": [(0, -6), (0, 6), (0, 1)]}]),
        lambda: radio_project("radar", radar(z_m=300)),
    ],
)
def test_the_labels_of_odd_sites_stay_on_the_page(site):
    drawings = plans(site())
    assert ELEVATION in drawings
    for drawing in drawings.values():
        lettered = bounds([shape for name in ("captions", "legend", "title_block") for shape in drawing.layers[name]])
        assert all(map(Box(0, 0, drawing.width, drawing.height).contains, lettered.corners))


def test_a_site_without_antennas_has_no_further_plans():
    assert plans(project([], [])) == {}


@pytest.mark.parametrize("seed", range(6))
def test_no_label_covers_another_on_random_sites(seed):
    for drawing in plans(project(*random_site(seed), buildings=[HOUSE])).values():
        labels = [shapely.Polygon(polygons(caption)[0]) for caption in drawing.layers["captions"]]
        assert not any(one.intersects(other) for one, other in combinations(labels, 2))
        assert drawing.notices == []


def test_masts_of_joined_installations_are_told_apart():
    members = [mobile(antenna("1", mast="1"), id="A"), mobile(antenna("2", mast="1", x_m=8), id="B")]
    drawings = plans(project(installations=members, buildings=[HOUSE]))
    for name in (ROOF, ELEVATION):
        assert {"Mast A/1", "Mast B/1"} <= set(texts(drawings[name].layers["captions"]))
