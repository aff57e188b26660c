from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.files.tracing.tracing import Click, lobe_tilt_deg, traced
from tests.files.tracing.diagrams import ANGLES, SCALES, Diagram, array_db, panel_db

PRINTS = {
    "clean": {},
    "skewed scan": {"noise": 8, "zero_deg": -87, "squeeze": 0.95, "sense": -1, "colour": "#2040c0", "width_px": 3},
    "black on black": {"colour": "black", "width_px": 4, "noise": 6, "zero_deg": 2},
    "gaps": {"gaps_deg": ((4, 8), (19, 22), (40, 46), (100, 140))},
    "faint": {"noise": 8, "width_px": 1, "zero_deg": 3},
}


def spare_db(tracing, truth):
    return truth(ANGLES) - loss_db(tracing.cut, ANGLES)


@pytest.fixture(scope="module")
def markings():
    return Diagram(panel_db).markings()


@pytest.mark.parametrize(
    ("printed", "scale"), [*product(PRINTS, ["dB", "field"]), *product(["skewed scan"], ["power", "ARRL"])]
)
@pytest.mark.parametrize("truth", [panel_db, array_db])
def test_a_traced_cut_never_attenuates_more_than_the_truth(truth, scale, printed):
    tracing = traced(Diagram(truth, scale, **PRINTS[printed]).markings(len(scale + printed), on_curve_deg=9))
    spare = spare_db(tracing, truth)
    assert spare.min() > -1e-6
    if truth is panel_db and printed != "faint":
        assert np.median(spare[truth(ANGLES) < 15]) < 1.5


@pytest.mark.parametrize(("scale", "name"), [("dB", "40 dB at"), *((name, name) for name in list(SCALES)[1:])])
def test_the_scale_and_the_tilt_are_found(scale, name):
    tracing = traced(Diagram(array_db, scale).markings(on_curve_deg=9))
    assert name in tracing.scale.name()
    assert lobe_tilt_deg(tracing) == -6


def test_a_long_gap_counts_as_no_attenuation_until_it_is_drawn():
    diagram = Diagram(panel_db, gaps_deg=((35, 75),))
    markings = diagram.markings()
    tracing = traced(markings)
    assert not loss_db(tracing.cut, range(37, 74)).any()
    assert loss_db(tracing.cut, 80) > 15
    stroke = tuple(map(tuple, diagram.curve(np.arange(30, 81, 5))))
    # The truth is 12 dB, and the dial's doubt of about 1 % is worth 0.4 dB along the radius and 0.6 dB across it.
    assert 10.5 < loss_db(traced(replace(markings, strokes=(stroke,))).cut, 60) <= 12


def test_a_click_on_the_grid_never_passes_an_inner_ring_for_the_curve():
    diagram = Diagram(panel_db, **PRINTS["faint"])
    markings = diagram.markings()
    for angle, radius in ((0, 1), (30, 0.5), (135, 0.75), (180, 1), (300, 0.25)):
        tracing = traced(replace(markings, on_curve=Click(tuple(diagram.place(angle, radius)))))
        assert "told from the grid" in tracing.problem or spare_db(tracing, panel_db).min() > -1e-6


def test_a_peak_inside_the_outer_ring_is_brought_to_0_db():
    tracing = traced(Diagram(panel_db, peak_db=5).markings())
    assert spare_db(tracing, panel_db).min() > -1e-6
    assert loss_db(tracing.cut, 60) > 9


def test_an_omni_curve_on_the_outer_ring_has_no_attenuation():
    assert not loss_db(traced(Diagram(np.zeros_like, width_px=4).markings()).cut, ANGLES).any()


def test_coarser_clicks_cost_attenuation(markings):
    coarse = replace(markings, frame=tuple(replace(click, error_px=6) for click in markings.frame))
    assert loss_db(traced(coarse).cut, 60) < loss_db(traced(markings).cut, 60) - 0.5


def test_marks_that_cannot_be_right_give_no_cut(markings):
    centre, ahead, right, behind, left = markings.frame
    (outer, _loss), inner = markings.rings
    slips = [
        ("do not form a circle", {"frame": (centre, ahead, behind, right, left)}),
        ("too small", {"frame": (centre,) * 5}),
        ("no known scale", {"rings": ((outer, 20), inner)}),
        ("no known scale", {"rings": ((ahead, 3), inner)}),
        ("different values", {"rings": (inner, inner)}),
        ("no curve at this spot", {"on_curve": Click((100, 100))}),
        ("no curve at this spot", {"on_curve": Click((-500, 9000))}),
    ]
    for cause, slip in slips:
        tracing = traced(replace(markings, **slip))
        assert tracing.cut is None
        assert cause in tracing.problem
