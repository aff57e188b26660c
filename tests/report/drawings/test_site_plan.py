from itertools import combinations
from math import atan2, degrees, dist

import numpy as np
import pytest
import shapely

from nisv_desktop.assessment.core.results import PlaceStatus
from nisv_desktop.files.examples import examples
from nisv_desktop.model.kinds.registry import KINDS
from nisv_desktop.report.core.blocks import Picture
from nisv_desktop.report.core.pdf_painter import drawing_pdf
from nisv_desktop.report.core.raster import render_page
from nisv_desktop.report.drawings.places import bubble
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.shapes import Circle, Drawing, Path, Text
from nisv_desktop.report.sheets import build_sheets
from tests.builders import antenna, oka, omen
from tests.report.assessed_examples import assessed_example
from tests.report.drawings.site_plans import (
    A3_FRAME,
    A4_FRAME,
    A4_LANDSCAPE,
    bounds,
    plan,
    polygons,
    prose,
    random_site,
    shapes,
    sketch,
    table,
    texts,
)
from tests.report.sheet_readers import blocks

PT_PER_MM = 72 / 25.4


def mast(drawing):
    return bounds(shapes(drawing.layers["installation"], Path)[-1]).centre


def bearing(start, end):
    return degrees(atan2(end[0] - start[0], end[1] - start[1])) % 360


def test_every_kind_with_a_data_sheet_can_be_drawn():
    drawn = set()
    for example in examples():
        for sheet in build_sheets(assessed_example(example.name), language="en"):
            if (kind := sheet.result.installation.kind) not in drawn and len(sheet.parts) > 1:
                (picture,) = blocks(sheet, "Site plan", Picture)
                assert shapes(picture.draw(*A4_FRAME).layers["installation"]), kind
                drawn.add(kind)
    assert drawn == KINDS.keys() - {"house_installation"}


def perimeter(drawing):
    (path,) = (path for path in shapes(drawing.layers["installation"], Path) if path.style.dashes)
    return [point for run in path.runs for point in run]


def beams(drawing):
    return [path for path in shapes(drawing.layers["installation"], Path) if path.style.width_pt > 1]


def tips(drawing):
    return [run[0] for run in polygons(drawing.layers["installation"]) if len(run) == 3]


# The perimeter is 2.63 · √ERP. The frames leave about 178 and 255 mm for its diameter.
@pytest.mark.parametrize(
    ("erp_w", "size", "scale"),
    [
        (1140, A4_LANDSCAPE, 1000),
        (1160, A4_LANDSCAPE, 1500),
        (2000, A3_FRAME, 1000),
        (400, A3_FRAME, 500),
        (1e4, A4_FRAME, 5000),
    ],
)
def test_lengths_on_paper_follow_the_largest_round_scale_that_fits(erp_w, size, scale):
    drawing = sketch([antenna(erp_w=erp_w)], [omen(x_m=30, y_m=-40)], size=size)
    pt_per_m = 1000 / scale * PT_PER_MM
    assert f"1:{scale}" in texts(drawing.layers["title_block"])
    (place,) = shapes(drawing.layers["places"], Circle)
    assert np.subtract(place.centre, mast(drawing)) == pytest.approx([30 * pt_per_m, -40 * pt_per_m])
    for point in (*perimeter(drawing), *tips(drawing)):
        assert dist(point, mast(drawing)) == pytest.approx(2.63 * erp_w**0.5 * pt_per_m)
    (stated_m,) = (float(text[:-2]) for text in texts(drawing.layers["orientation"]) if text.endswith("0 m"))
    bars = polygons(drawing.layers["orientation"])[1:-2]
    assert sum(Box.holding(bar).width for bar in bars) == pytest.approx(stated_m * pt_per_m)


def test_two_places_100_m_apart_are_100_mm_apart_on_the_rendered_page():
    drawing = sketch([antenna(erp_w=900)], [omen("2", -50, 0), omen("3", 50, 0)])
    assert "1:1000" in texts(drawing.layers["title_block"])
    drawing = Drawing(drawing.width, drawing.height, {"places": shapes(drawing.layers["places"], Circle)})
    pixels = np.array(render_page(drawing_pdf(drawing), 0, 10 / PT_PER_MM).convert("L"))
    columns = np.nonzero(pixels < 200)[1]
    left = columns < columns.mean()
    assert columns[~left].mean() - columns[left].mean() == pytest.approx(1000, abs=2)


def test_grid_lines_stand_at_their_lv95_coordinates():
    drawing = sketch([antenna(erp_w=900)], [omen(y_m=50)], site={"east_m": 2_600_012, "north_m": 1_200_030})
    east = next(each for each in shapes(drawing.layers["grid"], Text) if each.text == "2 600 050")
    north = next(each for each in drawing.layers["grid"] if texts(each) == ["1 200 000"])
    assert east.at[0] - mast(drawing)[0] == pytest.approx(38 * PT_PER_MM)
    assert north.at[1] - mast(drawing)[1] == pytest.approx(-30 * PT_PER_MM)
    assert "Coordinates: LV95" in texts(drawing)
    assert "Coordinates: LV95" not in texts(sketch())


def test_bands_of_one_direction_share_a_beam_and_a_range_is_a_wedge():
    drawing = sketch([antenna("1", azimuth_deg=[350, 30]), antenna("2", azimuth_deg=[-10, 30], band_mhz=[3600, 3600])])
    wedge, head = polygons(drawing.layers["installation"])
    centre, first, *_, last = wedge
    assert (bearing(centre, first), bearing(centre, last)) == pytest.approx((350, 30))
    assert bearing(mast(drawing), head[0]) == pytest.approx(10)
    assert {"350° ÷ 30°", "n = 1, 2"} <= set(texts(drawing.layers["captions"]))


@pytest.mark.parametrize(("azimuth_deg", "angle_deg"), [(0, 90), (60, 30), (120, -30), (180, 90), (240, 30), (270, 0)])
def test_antenna_numbers_run_along_their_beam_and_never_stand_on_their_head(azimuth_deg, angle_deg):
    drawing = sketch([antenna(erp_w=900, number="1SC0709", azimuth_deg=[azimuth_deg] * 2)], [])
    (number,) = (text for text in shapes(drawing.layers["captions"], Text) if text.text == "1SC0709")
    assert number.angle_deg == pytest.approx(angle_deg)
    assert shapely.LineString(beams(drawing)[0].runs[0]).distance(shapely.Point(number.at)) < 10


def test_operators_on_one_line_each_keep_their_colour():
    drawing = sketch([antenna("1", operator="Alpha"), antenna("2", operator="Beta"), antenna("3", operator="Alpha")])
    one, other = beams(drawing)
    assert one.style.stroke != other.style.stroke
    assert dist(one.runs[0][0], other.runs[0][0]) > one.style.width_pt
    assert {"Alpha: n = 1, 3", "Beta: n = 2"} <= set(texts(drawing.layers["legend"]))


def test_the_perimeter_of_several_positions_is_one_outline_to_which_the_beams_run():
    spots_m = [(0, 0), (30, 0), (12, 20), (13, 5)]
    drawing = sketch([antenna(str(n), x_m=x, y_m=y, azimuth_deg=[80, 80]) for n, (x, y) in enumerate(spots_m)], [])
    radius_pt = 2.63 * 400**0.5 * drawing.frame.pt_per_m
    whole = shapely.union_all([shapely.Point(drawing.frame.point(*spot)).buffer(radius_pt, 90) for spot in spots_m])
    points = shapely.points([*perimeter(drawing), *tips(drawing)])
    assert shapely.distance(whole.exterior, points).max() < 0.05
    (path,) = (path for path in shapes(drawing.layers["installation"], Path) if path.style.dashes)
    assert shapely.MultiLineString(path.runs).length == pytest.approx(whole.exterior.length, rel=1e-3)


def test_values_stand_in_the_table_and_an_exceedance_too_small_for_two_decimals_is_shown():
    # E = 7 · √ERP / d
    drawing = sketch(locations=[oka(y_m=20, z_m=10), omen(y_m=70 / 4.001), omen("3", y_m=70)])
    assert table(drawing)["1"] == ["10.00", "3.50", "9.4"]
    assert table(drawing)["2"][:2] == ["10.00", "4.001"]
    assert table(drawing)["3"] == ["10.00", "1.00", "25"]
    for words in ("over the limit", "% of the installation limit of 4.0 V/m", "% of the exposure limit"):
        assert words in prose(drawing.layers["table"])
    assert "V/m" not in prose(drawing.layers["captions"])
    assert "Filled and ringed: limit exceeded" in texts(drawing.layers["legend"])
    assert "Filled and ringed: limit exceeded" not in texts(sketch().layers["legend"])


def test_kind_and_status_of_a_bubble_show_without_colour():
    def in_black_and_white(kind, status):
        return tuple(
            (len(path.runs[0]), path.style.fill == "#ffffff")
            for path in shapes(list(bubble("1", kind, status).sign), Path)
        )

    assert len({in_black_and_white(kind, status) for kind in ("omen", "oka") for status in PlaceStatus}) == 8


@pytest.mark.parametrize("seed", range(18))
def test_no_label_covers_a_beam_a_place_or_another_label_on_random_sites(seed):
    antennas, locations = random_site(seed)
    drawing = sketch(antennas, locations, size=A4_FRAME if seed % 5 == 4 else A4_LANDSCAPE)
    assert drawing.notices == []
    assert {f"place {place['id']}" for place in locations} <= {label.key for label in drawing.labels}
    assert {place["id"] for place in locations} <= table(drawing).keys() or seed % 5 == 4
    labels = [shapely.Polygon(polygons(caption)[0]) for caption in drawing.layers["captions"]]
    assert not any(one.intersects(other) for one, other in combinations(labels, 2))
    marks = [shapely.Point(place.centre).buffer(place.radius) for place in shapes(drawing.layers["places"], Circle)]
    marks += [shapely.LineString(beam.runs[0]) for beam in beams(drawing)]
    assert not shapely.intersects(shapely.union_all(marks), labels).any()
    assert shapely.contains(shapely.box(*drawing.frame.box_pt), labels).all()


def test_what_finds_no_room_is_counted_and_the_worst_place_keeps_its_own():
    drawing = sketch(locations=[omen(str(n), n / 20, 400 - n / 20) for n in range(330)])
    left_out = 333 - len(drawing.labels)
    assert left_out > 0
    assert f"Labels left out for lack of room: {left_out}" in prose(drawing.layers["legend"])
    assert "329" in texts(drawing.layers["captions"])
    assert "329" in table(drawing)
    listed = table(drawing).keys() - {"OMEN"}
    assert f"which the data sheet lists: {330 - len(listed)}" in prose(drawing.layers["table"])


@pytest.mark.parametrize(
    ("antennas", "locations"),
    [([], []), ([antenna(erp_w=0)], []), ([antenna(azimuth_deg=[0, 360])], [omen("Ł\x07" * 99, 50_000, -50_000)])],
)
def test_odd_sites_stay_inside_the_drawing(antennas, locations):
    sheet = {"revision": "9" * 200, "operators": [{"station_code": "Łódź <b>& Söhne " * 12}]}
    x_min, y_min, x_max, y_max = bounds(plan(antennas, locations, sheet=sheet))
    assert 0 <= x_min < x_max <= A4_FRAME[0]
    assert 0 <= y_min < y_max <= A4_FRAME[1]


@pytest.mark.parametrize("count", [10, 16, 22, 40])
def test_a_long_legend_pushes_no_place_out_of_the_table(count):
    antennas = [antenna(str(n), group=str(n), operator=f"Operator {n}", erp_w=100 + n) for n in range(6)]
    drawing = sketch(antennas, [omen(str(n), 5 * n, 100) for n in range(count)])
    assert table(drawing).keys() == {"OMEN", *map(str, range(count))}
    assert "…" not in texts(drawing.layers["legend"])
    assert not bounds(drawing.layers["table"]).inset(0.1).meets(bounds(drawing.layers["legend"]))
