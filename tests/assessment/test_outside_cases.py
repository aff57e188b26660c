"""Figures that others computed. Each `expected` file in cases/ names its origin and its tolerance."""

import json
from pathlib import Path

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.project_file import load_project
from tests.builders import antenna, omen, project

CASES = Path(__file__).parent / "cases"
FILED = json.loads((CASES / "filed-2022.expected.json").read_text(encoding="utf-8"))
ROOFTOP = json.loads((CASES / "operator-rooftop.expected.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def filed():
    return assess(load_project(CASES / "filed-2022.nisv")).installations[0]


def test_filed_sheet_installation(filed):
    assert filed.limit == FILED["limit"]
    assert filed.figures.groups[0].sector.erp_w == FILED["erp90_w"]
    assert round(filed.figures.groups[0].perimeter_m, 2) == FILED["perimeter_m"]
    assert round(filed.figures.objection_distance_m, 2) == FILED["objection_distance_m"]
    assert filed.verdict == "complies"


@pytest.mark.parametrize("id_", FILED["locations"])
def test_filed_sheet_place(filed, id_):
    printed, place = FILED["locations"][id_], filed.places_by_id[id_]
    [working] = filed.figures.workings([place.location])
    assert place.field == pytest.approx(printed["field"], **FILED["tolerance"])
    assert [each.field for each in working] == pytest.approx(printed["contributions"], abs=0.04)
    assert [round(each.distance_m, 1) for each in working] == printed["distance_m"]
    if place.location.kind == "omen":
        assert [each.critical_tilt_deg for each in working] == pytest.approx(printed["critical_tilt_deg"], abs=0.55)
    else:
        assert round(place.exposure_ratio, 3) == printed["exposure_ratio"]
        assert [round(each.exposure_limit, 2) for each in working] == printed["exposure_limits"]


def test_operator_rooftop_with_a_vendor_pattern(shared):
    [result] = assess(load_project(shared / "cases" / "operator-rooftop.nisv")).installations
    expected = {id_: each["field"] for id_, each in ROOFTOP["locations"].items()}
    assert {each.location.id: each.field for each in result.places if not each.found} == pytest.approx(
        expected, **ROOFTOP["tolerance"]
    )
    assert result.limit == ROOFTOP["limit"]
    assert [each.location.id for each in result.places if not each.compliant] == ["2"]


def test_foen_2002_perimeter_example():
    """Both edges of the sector count, and it crosses north."""
    antennas = [antenna(str(at), erp_w=1000, azimuth_deg=[at, at]) for at in (0, 30, 120, 150, 240, 300, 345)]
    sector = assess(project(antennas)).installations[0].figures.groups[0].sector
    assert (sector.erp_w, sector.from_deg, sector.to_deg) == (4000, 300, 30)


def test_foen_2002_vertical_direction_example():
    site = project([antenna(z_m=12, electrical_tilt_deg=[-6, -6])], [omen(y_m=13.2, z_m=6.4)])
    [[found]] = assess(site).installations[0].figures.workings(site.locations)
    assert (round(found.distance_m, 1), round(found.elevation_deg), round(found.vertical_angle_deg)) == (14.3, -23, -17)


def test_objection_distance_of_bge_128_ii_168():
    [result] = assess(project([antenna(erp_w=710, band_mhz=[1800, 1800])])).installations
    assert (result.limit, round(result.figures.objection_distance_m)) == (6, 311)
