import io
import zipfile
from math import dist

import numpy as np
import pypdfium2
import pytest
from PIL import Image

from nisv_desktop.cli import main
from nisv_desktop.files.project_file import save_project
from nisv_desktop.model.background_plan import BackgroundPlan
from nisv_desktop.report.core.raster import render_page
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.label_placement import Label, place_labels
from nisv_desktop.report.scene.shapes import Raster
from tests.builders import project
from tests.report.drawings.site_plans import bounds, prose, shapes, sketch, texts


def square(id, x, y, side=14, **changes):
    return {"id": id, "footprint_m": [(x, y), (x + side, y), (x + side, y + side), (x, y + side)], **changes}


@pytest.mark.parametrize("encoding", ["PNG", "JPEG"])
def test_the_background_reaches_both_exported_files(tmp_path, encoding):
    encoded = io.BytesIO()
    Image.new("RGB", (40, 40), "magenta").save(encoded, encoding)
    corners = {"top_left_m": (-30, 90), "top_right_m": (30, 90), "bottom_left_m": (-30, 30)}
    save_project(project().replace(background=BackgroundPlan(image=encoded.getvalue(), **corners)), tmp_path / "a.nisv")
    pdf, xlsx = tmp_path / "a.pdf", tmp_path / "a.xlsx"
    assert main(["report", str(tmp_path / "a.nisv"), "--pdf", str(pdf), "--xlsx", str(xlsx)]) == 0

    def is_magenta(picture):
        red, green, blue = np.asarray(picture.convert("RGB")).astype(int).T
        return ((red - green > 150) & (blue - green > 150)).mean() > 0.05

    with pypdfium2.PdfDocument(pdf) as document:
        count = len(document)
    assert (
        sum(is_magenta(render_page(pdf.read_bytes(), page, 0.3)) for page in range(count)) == 1
    )  # The other maps show little or none of it.
    with zipfile.ZipFile(xlsx) as book:
        pictures = [Image.open(io.BytesIO(book.read(name))) for name in book.namelist() if "/media/" in name]
    assert sum(map(is_magenta, pictures)) == 1


def test_areas_are_named_where_there_is_room_and_sources_are_credited():
    drawing = sketch(
        buildings=[
            square("7001", 30, 40, floors_m=[0], description="Dorfstrasse 12a", source="av.gpkg: lcsf"),
            square("7002", -50, 40, 1, floors_m=[0], description="Dorfstrasse 13", source="av.gpkg: lcsf"),
            square("7003", 30, 10, floors_m=[0], description="Dorfstrasse 14", source="av.gpkg: lcsf"),
            square("B1", -6, 94, 30, floors_m=[0], excluded_reason="Barn"),
        ],
        parcels=[square("CH1", 25, 35, 30, description="412")],
        plots=[square("P1", -50, 60, 30, description="Matte")],
        neighbours=[{"name": "Other 1", "x_m": -40, "y_m": 10}],
    )
    assert texts(drawing.layers["names"]) == ["P1 Matte", "Dorfstrasse 12a", "14", "B1", "412"]
    assert not any(
        bounds(name).meets(bounds(caption))
        for name in drawing.layers["names"]
        for caption in drawing.layers["captions"]
    )
    assert prose(drawing.layers["sources"]).startswith("Buildings: ")
    assert "av.gpkg" not in prose(drawing)
    assert "Other 1" in texts(drawing.layers["captions"])
    assert {"Building without OMEN", "Station in OFCOM's list"} < set(texts(drawing.layers["legend"]))


def test_a_label_without_a_leader_is_nearest_to_its_own_point():
    for seed in range(30):
        anchors = [tuple(each) for each in np.random.default_rng(seed).uniform(130, 170, (4, 2))]
        markers = [Box.around(each, 3) for each in anchors]
        placements = place_labels([Label(each, 30, 16, 3) for each in anchors], Box(0, 0, 300, 300), markers)
        for anchor, placed in zip(anchors, placements, strict=True):
            gaps = {each: dist(each, placed.box.nearest_to(each)) for each in anchors}
            assert placed.leader or dist(min(gaps, key=gaps.get), anchor) <= 1


def test_a_hidden_background_is_neither_drawn_nor_credited_and_the_names_return():
    encoded = io.BytesIO()
    Image.new("RGB", (40, 40), "magenta").save(encoded, "PNG")
    corners = {"top_left_m": (-30, 90), "top_right_m": (30, 90), "bottom_left_m": (-30, 30)}
    site = {
        "background": BackgroundPlan(image=encoded.getvalue(), source="map.png", **corners),
        "parcels": [square("CH1", 25, 35, 30, description="412")],
    }
    shown, hidden = sketch(**site), sketch(settings={"hidden_layers": ["background"]}, **site)
    assert (len(shapes(shown, Raster)), "Base map" in prose(shown), texts(shown.layers["names"])) == (1, True, [])
    assert (len(shapes(hidden, Raster)), "Base map" in prose(hidden), texts(hidden.layers["names"])) == (
        0,
        False,
        ["412"],
    )
