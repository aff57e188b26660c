from dataclasses import replace

import numpy as np
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.drawings.section import section_places, section_sources, section_surroundings
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.studies.maps.section import section
from nisv_desktop.studies.maps.section_line import SectionLine
from tests.builders import antenna, omen, project

FRAME = Frame.filled_by(Box(-10, -5, 90, 45), Box(0, 0, 400, 200))
HOUSE = {"id": "H", "footprint_m": [[-5, 40], [5, 40], [5, 52], [-5, 52]], "floors_m": [0, 3], "floors_assumed": True}


@pytest.fixture(scope="module")
def assessment():
    source = antenna(z_m=20, azimuth_deg=[0, 0], electrical_tilt_deg=[-30, 0], mechanical_tilt_deg=[0, 0])
    place = omen(x_m=4, y_m=45, z_m=4.5, building_attenuation_db=10)
    return assess(project([source], [place], buildings=[HOUSE]), search=False)


@pytest.fixture
def cut(assessment):
    return section(assessment.project, assessment.installations[0], SectionLine((0, 0), 0, 0, -10, 90), 16)


def test_assumed_floors_are_dashed_from_wall_to_wall(cut):
    (floors,) = (shape for shape in section_surroundings(cut, FRAME).shapes if shape.style.dashes)
    assert np.array(floors.runs) == pytest.approx(np.array([[(40, 0), (52, 0)], [(40, 3), (52, 3)]]))


def test_no_ground_is_drawn_across_a_gap_in_the_terrain(cut):
    gappy = replace(cut, buildings=[], ground_m=np.where((cut.along_m > 20) & (cut.along_m < 30), np.nan, 0))
    lines = [shape.runs[0] for shape in section_surroundings(gappy, FRAME).shapes if not shape.closed]
    assert [x for line in lines for x, _z in (line[0], line[-1])] == pytest.approx([-10, 20, 30, 90], abs=0.3)


def test_the_wedge_spans_the_tilts(cut):
    (apex, lowest, *_arc, highest) = section_sources(cut).shapes[0].runs[0]
    assert [*apex, *lowest, *highest] == pytest.approx([0, 20, 15 * 3**0.5, 5, 30, 20])


def test_a_place_says_how_far_off_it_lies_and_what_its_field_is_in_the_open(assessment, cut):
    (caption,) = section_places(assessment, cut).captions
    assert caption.anchor_m == pytest.approx((45, 4.5))
    assert caption.lines[-1].startswith("4.0 m off the section (")
    in_the_open = float(caption.lines[-1].split("(")[1].split()[0])
    assert in_the_open == pytest.approx(cut.places[0].place.field * 10**0.5, abs=0.01)
