from math import log, sqrt

import numpy as np
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.kinds.station.view_pages import view_page
from nisv_desktop.report.kinds.station.view_scene import view_scene
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.studies.station_views import views_of
from tests.report.drawings.site_plans import texts
from tests.stations import project, station, transformer

HOUSE = {"id": "H", "footprint_m": [[8, -3], [15, -3], [15, 6], [8, 6]], "floors_m": [-3, 0, 2.8]}


def drawn(site):
    assessment = assess(site, search=False)
    (result,) = assessment.installations
    return assessment, result, views_of(result.installation, site, result)


@pytest.fixture(scope="module")
def cellar():
    """Its back faces east, so its x runs south and its y east. A flat lies above it."""
    source = transformer(stray_field_ut=1, stray_distance_m=2, position_m=[1, 0, 1])
    placed = {"x_m": 10, "z_m": -3, "rotation_deg": 90, "room_m": [4, 3, 2.6]}
    shield = {"id": "S", "factor": 2, "evidence": "Report"}
    own = station(transformers=[source], runs=[], shields=[shield], **placed)
    return drawn(project(own, (11, -2, 1.5), buildings=[{**HOUSE, "non_sensitive_floors": [0]}]))


@pytest.mark.parametrize(
    ("index", "house_m", "transformer_m", "place_m"), [(1, (-6, 3), (1, -2), (2, 1.5)), (2, (-2, 5), (0, -2), (1, 1.5))]
)
def test_a_section_follows_the_room_and_shows_the_flats_above_it(cellar, index, house_m, transformer_m, place_m):
    _assessment, _result, views = cellar
    view = views.views[index]
    scene = view_scene(views, view, Frame(Box(0, 0, 600, 500), (0, 0), 100))
    (tint,) = (entry.sign[0].style for entry in scene.legend if entry.meaning == "Storey of sensitive use")
    storeys = [Box.holding(shape.runs[0]) for shape in scene.shapes if getattr(shape, "style", None) == tint]
    left, right = house_m
    assert storeys == [pytest.approx((left, 0, right, 2.8)), pytest.approx((left, 2.8, right, 5.6))]
    assert view.transformers_m["T1"][0] == pytest.approx(transformer_m)
    assert view.shields_m["S"][:, 1] == pytest.approx(-0.4)
    assert views.spot_m(view, (11, -2, 1.5)) == pytest.approx(place_m)


def test_the_page_of_a_section_reaches_up_into_the_flat(cellar):
    page = view_page(*cellar, cellar[2].views[1], 780, 520)
    assert page.frame.box_m.contains((2, 1.5))
    assert {"Section A–A", "z = 0.00", "z = -3.00", "T1"} <= set(texts(page))


def test_the_plan_shows_the_electric_field_of_a_bare_wire():
    """A wire over conducting ground has the field of a line charge and its image."""
    wire = {"id": "W", "phases": "U", "path_m": [[0, -20, 5], [0, 20, 5]], "open_air": True, "diameter_mm": 40}
    own = station(
        "substation", transformers=[], runs=[{**wire, "current_a": 1, "voltage_kv": 66, "frequency_hz": 16.7}]
    )
    _assessment, result, views = drawn(project(own))
    volts = max(abs(each.voltage_v or 0) for case in result.figures.emission.electric.cases for each in case.wires)
    points_m = np.vstack(views.views[0].electric_m[0.25])
    x = abs(points_m[np.abs(points_m[:, 1]).argmin(), 0])
    direct, image = np.array([x, -3]) / (x**2 + 3**2), np.array([x, 7]) / (x**2 + 7**2)
    field = volts / log(2 * 5 / 0.02) * sqrt(((direct - image) ** 2).sum())
    assert field == pytest.approx(0.25 * 10_000, rel=0.03)
