import subprocess
import sys
from dataclasses import replace

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.kinds.registry import KINDS
from nisv_desktop.report.registry import REPORTS, report_of
from nisv_desktop.report.results_json import assessment_json
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.report.working import place_working
from tests.builders import project
from tests.power_lines import place
from tests.railways import lone_wire


def test_every_kind_of_the_model_has_a_record():
    assert REPORTS.keys() == KINDS.keys()


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_a_document_and_all_that_calculate_a_field_have_a_recalculation(kind):
    report = report_of(kind)
    assert callable(report.load_sheet())
    assert callable(report.load_recalculation and report.load_recalculation()) == (kind != "house_installation")


def test_an_unknown_kind_gets_no_output_of_any_sort():
    known = assess(project())
    (result,) = known.installations
    result = replace(result, installation=result.installation.model_copy(update={"kind": "laser"}))
    unknown = replace(known, installations=(result,))
    for output in (build_sheets, assessment_json, lambda whole: place_working(whole, result, result.places[0])):
        with pytest.raises(KeyError, match="laser"):
            output(unknown)


def test_the_working_of_conductors_has_one_column_for_the_place():
    assessment = assess(
        project(installations=[lone_wire(140)], locations=[place("1", 0, 1.5, "oka"), place("2", 10, 5.5)]),
        search=False,
    )
    (result,) = assessment.installations
    working = place_working(assessment, result, result.places[1])
    assert working.headings == ["OMEN 2"]
    assert {row.label: row.cells[0].value for row in working.rows}["z [m]"] == 5.5


def test_json_and_working_load_no_pdf_workbook_or_geometry_library(pytestconfig):
    code = """
import sys
from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.results_json import assessment_json
from nisv_desktop.report.working import place_working
from tests.builders import project

assessment = assess(project(), search=False)
(result,) = assessment.installations
assert assessment_json(assessment) and place_working(assessment, result, result.places[0])
print(*{"reportlab", "openpyxl", "shapely", "pypdfium2", "PIL"} & sys.modules.keys())
"""
    run = subprocess.run([sys.executable, "-c", code], cwd=pytestconfig.rootpath, capture_output=True, check=True)
    assert run.stdout.split() == []
