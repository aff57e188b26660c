from itertools import combinations
from math import atan2, degrees, dist

import numpy as np
import pytest

from nisv_desktop.files.examples import examples
from nisv_desktop.model.kinds.registry import KINDS
from nisv_desktop.report.core.blocks import Picture
from nisv_desktop.report.core.pdf_painter import drawing_pdf
from nisv_desktop.report.core.raster import render_page
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.shapes import Circle, Drawing, Path, Text
from nisv_desktop.report.sheets import build_sheets
from tests.builders import antenna, oka, omen
from tests.report.assessed_examples import assessed_example
from tests.report.drawings.site_plans import A3_FRAME, A4_FRAME, bounds, plan, polygons, shapes, texts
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


# The perimeter is 2.63 · √ERP. The frames leave about 163 and 218 mm for its diameter.
@pytest.mark.parametrize(
    ("erp_w", "size", "scale"),
    [
        (900, A4_FRAME, 1000),
        (1024, A4_FRAME, 1500),
        (1600, A3_FRAME, 1000),
        (400, A3_FRAME, 500),
        (1e4, A4_FRAME, 5000),
    ],
)
def test_lengths_on_paper_follow_the_largest_round_scale_that_fits(erp_w, size, scale):
    drawing = plan([antenna(erp_w=erp_w)], [omen(x_m=30, y_m=-40)], size=size)
    pt_per_m = 1000 / scale * PT_PER_MM
    assert f"1:{scale}" in texts(drawing.layers["title_block"])
    place, (perimeter,) = shapes(drawing.layers["places"], Circle)[0], shapes(drawing.layers["installation"], Circle)
    assert np.subtract(place.centre, mast(drawing)) == pytest.approx([30 * pt_per_m, -40 * pt_per_m])
    assert perimeter.radius == pytest.approx(2.63 * erp_w**0.5 * pt_per_m)
    (stated_m,) = (float(text[:-2]) for text in texts(drawing.layers["orientation"]) if text.endswith("0 m"))
    assert sum(Box.holding(bar).width for bar in polygons(drawing.layers["orientation"])[3:]) == pytest.approx(
        stated_m * pt_per_m
    )


def test_two_places_100_m_apart_are_100_mm_apart_on_the_rendered_page():
    drawing = plan([antenna(erp_w=900)], [omen("2", -50, 0), omen("3", 50, 0)])
    assert "1:1000" in texts(drawing.layers["title_block"])
    drawing = Drawing(drawing.width, drawing.height, {"places": shapes(drawing.layers["places"], Circle)})
    pixels = np.array(render_page(drawing_pdf(drawing), 0, 10 / PT_PER_MM).convert("L"))
    columns = np.nonzero(pixels < 200)[1]
    left = columns < columns.mean()
    assert columns[~left].mean() - columns[left].mean() == pytest.approx(1000, abs=2)


def test_grid_lines_stand_at_their_lv95_coordinates():
    drawing = plan([antenna(erp_w=900)], [omen(y_m=50)], site={"east_m": 2_600_012, "north_m": 1_200_030})
    east = next(each for each in shapes(drawing.layers["grid"], Text) if each.text == "2 600 050")
    north = next(each for each in drawing.layers["grid"] if texts(each) == ["1 200 000"])
    assert east.at[0] - mast(drawing)[0] == pytest.approx(38 * PT_PER_MM)
    assert north.at[1] - mast(drawing)[1] == pytest.approx(-30 * PT_PER_MM)
    assert "Coordinates: LV95" in texts(drawing)
    assert "Coordinates: LV95" not in texts(plan())


def test_bands_of_one_direction_share_an_arrow_and_a_range_is_a_wedge():
    drawing = plan([antenna("1", azimuth_deg=[350, 30]), antenna("2", azimuth_deg=[-10, 30], band_mhz=[3600, 3600])])
    wedge, head = polygons(drawing.layers["installation"])
    centre, first, *_, last = wedge
    assert (bearing(centre, first), bearing(centre, last)) == pytest.approx((350, 30))
    assert bearing(mast(drawing), head[0]) == pytest.approx(10)
    assert ["350° ÷ 30°", "700–900, 3600 MHz"] in map(texts, drawing.layers["captions"])


def test_each_antenna_position_has_its_perimeter():
    one, other = shapes(plan([antenna("1"), antenna("2", x_m=10)]).layers["installation"], Circle)
    assert one.radius == other.radius
    assert dist(one.centre, other.centre) / one.radius == pytest.approx(10 / (2.63 * 200**0.5))


def test_an_exceedance_too_small_for_two_decimals_is_marked_and_shown():
    drawing = plan(locations=[oka(y_m=20, z_m=10), omen(y_m=70 / 4.001)])
    captions = list(map(texts, drawing.layers["captions"]))
    assert ["OMEN 2", "4.001 V/m > 4.0"] in captions
    assert ["OKA 1", "3.50 V/m, 9.4 %"] in captions
    assert (len(shapes(drawing.layers["places"], Circle)), len(polygons(drawing.layers["places"]))) == (
        2,
        2,
    )  # With the found OKA.
    assert "Filled and ringed: limit exceeded" in texts(drawing.layers["legend"])
    assert "Filled and ringed: limit exceeded" not in texts(plan().layers["legend"])


def test_on_a_crowded_plan_no_label_covers_another_or_a_marker():
    random = np.random.default_rng(1)
    antennas = [antenna(str(n), x_m=n // 10 * 3, azimuth_deg=[n % 5 * 70] * 2, erp_w=200) for n in range(40)]
    drawing = plan(antennas, [omen(str(n), *random.normal(0, 40, 2).tolist()) for n in range(50)])
    assert {f"OMEN {n}" for n in range(50)} <= set(texts(drawing.layers["captions"]))
    labels = list(map(bounds, drawing.layers["captions"]))
    markers = list(map(bounds, shapes(drawing.layers["places"])))
    for a, b in [*combinations(labels, 2), *((label, marker) for label in labels for marker in markers)]:
        assert min(a[2], b[2]) <= max(a[0], b[0]) or min(a[3], b[3]) <= max(a[1], b[1])


def test_labels_without_room_are_counted_and_the_worst_place_keeps_its_own():
    drawing = plan(locations=[omen(str(n), n, 400 - n) for n in range(200)], size=(420, 300))
    left_out = 203 - len(drawing.layers["captions"])
    assert f"Labels left out for lack of room: {left_out}" in texts(drawing.layers["legend"])
    assert "OMEN 199" in texts(drawing.layers["captions"])


@pytest.mark.parametrize(
    ("antennas", "locations"),
    [([], []), ([antenna(erp_w=0)], []), ([antenna(azimuth_deg=[0, 360])], [omen("Ł\x07" * 99, 50_000, -50_000)])],
)
def test_odd_sites_stay_inside_the_drawing(antennas, locations):
    sheet = {"revision": "9" * 200, "operators": [{"station_code": "Łódź <b>& Söhne " * 12}]}
    x_min, y_min, x_max, y_max = bounds(plan(antennas, locations, sheet=sheet))
    assert 0 <= x_min < x_max <= A4_FRAME[0]
    assert 0 <= y_min < y_max <= A4_FRAME[1]
