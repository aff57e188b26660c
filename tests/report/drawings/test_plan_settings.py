import numpy as np
import pytest
import shapely

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.drawings.plan_layers import LAYERS
from nisv_desktop.report.scene.geometry import PT_PER_MM
from nisv_desktop.report.sheets import build_sheets
from tests.builders import antenna, omen, project
from tests.report.drawings.site_plans import drawn, prose, shapes, sketch, texts


def square(id, x, y, **changes):
    return {"id": id, "footprint_m": [(x, y), (x + 20, y), (x + 20, y + 20), (x, y + 20)], **changes}


def labels(drawing):
    return {label.key: label for label in drawing.labels}


def test_the_chosen_scale_and_centre_are_drawn():
    drawing = sketch(settings={"scale": 1250, "centre_m": (10, 30)})
    assert "1:1250" in texts(drawing.layers["title_block"])
    from_centre_mm = np.subtract(labels(drawing)["place 2"].anchor, drawing.frame.box_pt.centre) / PT_PER_MM
    assert from_centre_mm == pytest.approx([-10 / 1.25, 70 / 1.25])
    assert drawing.notices == []


def test_a_chosen_centre_alone_gets_a_scale_that_still_shows_everything():
    drawing = sketch(settings={"centre_m": (0, -200)})
    assert (drawing.frame.centre_m, drawing.frame.scale, drawing.notices) == ((0, -200), 5000, [])


@pytest.mark.parametrize(
    ("settings", "notice"),
    [
        ({"scale": 500, "centre_m": (0, 0)}, "Outside this plan: OMEN 2"),
        ({"scale": 500, "centre_m": (0, 100)}, "Outside this plan: Installation, OKA 1"),
        ({"hidden_layers": ["places", "grid"]}, "Hidden on this plan: OMEN and OKA"),
    ],
)
def test_what_the_plan_must_show_but_does_not_is_printed(settings, notice):
    drawing = sketch(settings=settings)
    assert drawing.notices == [notice]
    assert notice in prose(drawing.layers["legend"])


def test_the_sheet_takes_the_paper_and_adds_an_overview_to_a_plan_that_omits_a_place():
    settings = {"paper": "A3", "orientation": "portrait", "scale": 200, "centre_m": (0, 0)}
    (sheet,) = build_sheets(assess(project(sheet={"plan": settings})), language="en")
    plans = [(part.paper, part.landscape) for part in sheet.parts if part.name in ("Site plan", "Overview plan")]
    assert plans == [("A3", False)] * 2
    assert "place 2" not in labels(drawn(sheet))
    assert "place 2" in labels(drawn(sheet, "Overview plan"))


@pytest.mark.parametrize("layer", sorted(LAYERS.keys() - {"background"}))
def test_each_layer_can_be_hidden(layer):
    site = {
        "buildings": [square("B1", 30, 40, floors_m=[0])],
        "parcels": [square("P1", -60, 10)],
        "plots": [square("V1", -50, 60)],
        "barriers": [square("S1", -10, -10)],
        "neighbours": [{"name": "Other", "x_m": 40, "y_m": 10}],
    }

    def on_map(drawing):
        return shapes(
            [
                shape
                for name in ("surroundings", "grid", "names", "installation", "places")
                for shape in drawing.layers[name]
            ]
        )

    assert len(on_map(sketch(settings={"hidden_layers": [layer]}, **site))) < len(on_map(sketch(**site)))


@pytest.mark.parametrize("key", ["place 2", "azimuth 1", "antennas 1", "perimeter"])
def test_a_moved_label_stays_put_when_the_site_changes(key):
    for erp_w, x_m in ((400, 0), (900, 25)):
        site = [antenna(erp_w=erp_w, azimuth_deg=[130, 130])], [omen(x_m=x_m, y_m=40)]
        drawing = sketch(*site, settings={"label_offsets_mm": {key: (12, -7), "place gone": (1, 1)}})
        label = labels(drawing)[key]
        assert np.subtract(label.box.centre, label.anchor) / PT_PER_MM == pytest.approx([12, -7])
        assert any(leader.runs[0][0] == label.anchor for leader in drawing.layers["leaders"])


def test_other_labels_make_way_for_a_moved_one_which_stays_on_the_map():
    places = [omen("2", 10, 50), omen("3", 30, 50)]
    before = labels(sketch(locations=places))
    onto_3 = np.subtract(before["place 3"].box.centre, before["place 2"].anchor) / PT_PER_MM
    drawing = sketch(
        locations=places, settings={"label_offsets_mm": {"place 2": onto_3.tolist(), "perimeter": (-600, 600)}}
    )
    after = labels(drawing)
    assert after["place 2"].box.centre == pytest.approx(before["place 3"].box.centre)
    assert not after["place 2"].box.meets(after["place 3"].box)
    assert shapely.box(*drawing.frame.box_pt).contains(shapely.box(*after["perimeter"].box))
