from math import atan2, degrees, hypot

import pytest

from nisv_desktop.model.pattern import Pattern
from nisv_desktop.report.drawings.diagrams import pattern_diagrams
from nisv_desktop.report.scene.shapes import Circle, Text
from tests.report.drawings.site_plans import bounds

PATTERN = Pattern(
    id="P",
    electrical_tilt_deg=-6,
    horizontal=((0, 0), (90, 20), (123.1, 60), (123.2, 7), (123.3, 60), (270, 10)),
    vertical=((6, 0), (30, 12), (180, 30), (330, 25)),
)


def read_off(drawing, name):
    """As with a ruler: the attenuation by bearing on the page, on the scale that the diagram prints."""
    grid = drawing.layers[f"{name}_grid"]
    rings = [each for each in grid if isinstance(each, Circle)]
    x, y = rings[0].centre

    def radius(label):
        written = next(each for each in grid if isinstance(each, Text) and each.text == label)
        return min((ring.radius for ring in rings), key=lambda r: abs(y - r - written.at[1]))

    points = drawing.layers[name][0].runs[0]
    return {
        round(degrees(atan2(px - x, py - y)) % 360, 3): 10
        + 10 * (radius("10") - hypot(px - x, py - y)) / (radius("10") - radius("20"))
        for px, py in points
        if hypot(px - x, py - y) > 1e-6
    }


@pytest.fixture(scope="module")
def drawing():
    return pattern_diagrams(PATTERN, 490, 280)


def test_the_horizontal_cut_runs_clockwise_from_the_top_and_keeps_a_narrow_lobe(drawing):
    values = read_off(drawing, "horizontal")
    assert [values[each] for each in (0, 45, 90, 123.2, 270)] == pytest.approx([0, 10, 20, 7, 10], abs=1e-6)


def test_a_downtilt_points_below_the_horizon_where_the_angles_are_negative(drawing):
    values = read_off(drawing, "vertical")
    assert [values[each] for each in (96, 120, 60, 270)] == pytest.approx([0, 12, 25, 30], abs=1e-6)
    heights = {each.text: each.at[1] for each in drawing.layers["vertical_grid"] if isinstance(each, Text)}
    assert heights["-90°"] < heights["-30°"] < heights["0°"] < heights["+30°"] < heights["+90°"]
    assert any("tilt of -6°" in text for text in heights)


@pytest.mark.parametrize(("width", "height"), [(490, 280), (490, 180), (400, 600)])
def test_the_diagrams_fit_their_room(width, height):
    x_min, y_min, x_max, y_max = bounds(pattern_diagrams(PATTERN, width, height))
    assert 0 <= x_min < x_max <= width
    assert 0 <= y_min < y_max <= height
