import json

import numpy as np
import pytest
import shapely
from pyogrio import raw

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.geo_export.content import MapContent
from nisv_desktop.report.geo_export.dxf import dxf
from nisv_desktop.report.geo_export.geojson import geojson
from nisv_desktop.studies.maps.field_map import Level, field_map
from nisv_desktop.studies.maps.grid import Extent
from tests.builders import antenna, oka, omen, project

BERN = (2_600_000, 1_200_000)
AWKWARD = 'Zürich "x"\n0\nEOF ^J Ω'


@pytest.fixture(scope="module")
def content():
    """400 W reach 4 V/m at 35 m, and 80 % of it at 43.75 m."""
    places = [oka(x_m=0, y_m=0), omen(x_m=30, y_m=40, description=AWKWARD)]
    [result] = assess(project([antenna(erp_w=400)], places)).installations
    return MapContent(result, BERN, Level(10), field_map(result, None, Level(10), Extent(-50, -50, 50, 50)), "Note")


def read_back(path, written):
    path.write_bytes(written)
    meta, _ids, shapes, columns = raw.read(path)
    rows = zip(shapely.from_wkb(shapes), *columns, strict=True)
    return meta, [dict(zip(["shape", *meta["fields"]], row, strict=True)) for row in rows]


def test_geojson_is_in_wgs84_with_lv95_beside_it(content, tmp_path):
    written = geojson(content)
    meta, rows = read_back(tmp_path / "map.geojson", written)
    assert meta["crs"] == "EPSG:4326"
    assert set(json.loads(written)) == {"type", "features"}
    assert [(row["kind"], row["field"]) for row in rows[:2]] == [("isoline", 3.2), ("isoline", 4)]
    at_origin, at_omen = rows[2:]
    # The origin of LV95 by swisstopo: 7° 26′ 19.08″ E, 46° 57′ 03.90″ N.
    assert at_origin["shape"].coords[0] == pytest.approx((7.438632, 46.951083), abs=2e-6)
    assert (at_omen["lv95_east_m"], at_omen["lv95_north_m"]) == (2_600_030, 1_200_040)
    assert (at_omen["description"], at_omen["field"]) == (AWKWARD, pytest.approx(2.8))
    _west, south, _east, north = rows[1]["shape"].bounds
    assert (north - south) * 111_170 == pytest.approx(70, abs=0.05)


def test_dxf_has_layers_in_lv95_and_keeps_text_as_text(content, tmp_path):
    _meta, rows = read_back(tmp_path / "map.dxf", dxf(content))
    shapes = {row["Layer"]: shapely.get_coordinates(row["shape"]) - BERN for row in rows}
    assert np.hypot(*shapes["NISV_ISOLINE_100"].T) == pytest.approx(35, abs=0.01)
    assert np.hypot(*shapes["NISV_ISOLINE_80"].T) == pytest.approx(43.75, abs=0.01)
    assert (shapes["NISV_OMEN"].tolist(), shapes["NISV_OKA"].tolist()) == ([[30, 40]], [[0, 0]])
    _oka, label, note = (row["Text"] for row in rows if row["Layer"] == "NISV_TEXT")
    assert label.replace("\\U+03A9", "Ω") == 'OMEN 2, Zürich "x" 0 EOF ^J Ω: 2.80 of 4.0 V/m (70 %)'
    assert note == "Note"
