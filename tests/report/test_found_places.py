"""Found places on paper. 100 W at a height of 10 m, without a pattern, give 70/d V/m against a limit of 4 V/m."""

import datetime
import json
from io import BytesIO

import pytest
from openpyxl import load_workbook

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.search_results import FIELD_TOLERANCE
from nisv_desktop.model.edits.antenna_edits import change_antenna
from nisv_desktop.model.edits.revisions import frozen_file, inputs_of
from nisv_desktop.report.core.blocks import ColumnTable, Picture, Table
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.issuing import issue
from nisv_desktop.report.rechecking import check_sheet, claims_of
from nisv_desktop.report.sheet.changes import changes_part
from nisv_desktop.report.text.results_text import assessment_text
from tests.assessment.search_cases import REASONS, house
from tests.builders import omen, project
from tests.report.drawings import site_plans
from tests.report.sheet_projects import completed, filled_form
from tests.report.sheet_readers import blocks, columns, facts, sheet_of, texts

MARCH = datetime.date(2026, 3, 1)
AS_PRINTED = FIELD_TOLERANCE + 0.005


def street(*distances_m, **changes):
    """The OKA is found, and gets the number 3. The houses' OMEN follow it, the nearest first."""
    houses = [house(y, str(y), description=f"Weg {y}", floors_m=[8.5], ground_z_m=0) for y in distances_m]
    return project(locations=[omen()], buildings=houses, **filled_form(**REASONS), **changes)


def numbers(cells):
    return [float(text.split()[0]) for text in cells]


def omen_row(sheet, label):
    (row,) = (row for row in blocks(sheet, "Main form", ColumnTable)[1].rows if row.label == label)
    return [cell.text for cell in row.cells]


def test_the_three_worst_are_on_the_form_the_plan_and_in_the_workbook():
    sheet = sheet_of(street(20, 35, 40, 70))
    printed = omen_row(sheet, "Field strength")
    assert numbers(printed) == pytest.approx([0.7, 3.5, 2, 1.75], abs=AS_PRINTED)
    assert omen_row(sheet, "Description and address")[1] == "Weg 20, ground floor"
    assert "Most exposed: OMEN 4, OMEN 5, OMEN 6." in texts(sheet, "Main form")
    assert facts(sheet, "4a OMEN 5")["Electric field strength E = √Σ En²"] == printed[2]
    assert facts(sheet, "3a OKA 3")["Electric field strength E = √Σ En²"] == "8.24 V/m"  # 70 / 8.5
    (picture,) = blocks(sheet, "Site plan", Picture)
    drawing = picture.draw(*site_plans.A4_FRAME)
    assert "place 6" in [label.key for label in drawing.labels]
    assert f"{site_plans.table(drawing)['6'][1]} V/m" == printed[3]
    tab = load_workbook(BytesIO(render_excel([sheet])))["Recalculation"]
    assert "OMEN 4, Weg 20, ground floor" in [cell.value for cell in tab["A"]]


def test_every_building_over_the_limit_has_its_no_and_its_sheet():
    sheet = sheet_of(completed(street(10, 12, 14, 16)))
    assert omen_row(sheet, "Limit values complied with") == ["yes", "no", "no", "no", "no"]
    fields = [facts(sheet, f"4a OMEN {number}")["Electric field strength E = √Σ En²"] for number in range(4, 8)]
    assert numbers(fields) == pytest.approx([7, 70 / 12, 5, 70 / 16], abs=AS_PRINTED)
    assert sheet.stamp == "A limit value is exceeded"


def test_a_declared_absence_gives_way_to_what_is_found():
    sheet = sheet_of(project(locations=[], buildings=[house()], sheet=REASONS))
    assert "no such place" not in texts(sheet, "Main form")
    assert omen_row(sheet, "Field strength") == ["2.33 V/m"]


def test_a_place_prints_the_shell_of_its_building():
    brick = {"materials": ["brick"]}
    site = project(locations=[omen(y_m=35, building="b")], buildings=[house(facade=brick, roof=brick, roof_z_m=12)])
    sheet = sheet_of(site)
    for name, field in (("4a OMEN 2", "1.12"), ("4a OMEN 4", "1.31")):  # 70 / 35 and 70 / 30, less 5 dB
        rows = columns(sheet, name)
        assert (rows["Construction of the building shell"], rows["Building attenuation [dB]"]) == (["brick"], ["5.0"])
        assert rows["Field contribution En = 7/d · √(ERP/(γ·δ)) [V/m]"] == [field]
        assert "Building b: each antenna counts" in texts(sheet, name)


def test_an_own_workplace_says_why_it_has_no_limit():
    sheet = sheet_of(project(locations=[omen(y_m=10, workplace_of=["A"]), omen("3")]))
    reason = "none: workplace of the owner's own staff (Art. 2 para. 2 let. a NISV)"
    assert omen_row(sheet, "Installation limit value") == [reason, "4.0 V/m"]
    assert omen_row(sheet, "Limit values complied with") == ["yes", "yes"]
    assert facts(sheet, "4a OMEN 2")["Installation limit value"] == reason
    assert reason in assessment_text(sheet.assessment)


def test_the_text_of_check_marks_found_places():
    lines = assessment_text(assess(street(20))).splitlines()
    assert lines[2].startswith("    OMEN 4, Weg 20, ")
    assert " (found by the search): 3.50 of 4.0 V/m" in lines[2]
    assert lines[3].startswith("    OMEN 2: 0.70")


def test_issuing_pins_what_is_found_and_a_later_place_gets_a_new_number():
    site = street(20)
    issued = issue(site, "1", MARCH)
    revision = issued.history.latest
    assert issued.locations == (*site.locations, *assess(site).found) == inputs_of(issued, revision).locations
    assert revision.location_ids == ("2", "3", "4")
    (printed,) = json.loads(frozen_file(issued, revision, revision.working))["installations"]
    assert [place["found"] for place in printed["locations"]] == [False] * 3
    moved = change_antenna(issued, "1", x_m=6)
    inputs, fields = (
        [[cell.text for cell in row] for row in block.rows]
        for block in changes_part(assess(moved)).blocks
        if isinstance(block, Table)
    )
    assert [row[:2] for row in inputs[1:]] == [["OKA 5", "added"], ["OMEN 6", "added"]]
    assert [(row[0], row[2], row[3]) for row in fields[2:]] == [
        ("OMEN 4", "3.50", f"{70 / ((6 - issued.locations[2].x_m) ** 2 + 400) ** 0.5:.2f}"),
        ("OKA 5", "–", "8.24"),
        ("OMEN 6", "–", "3.50"),
    ]
    assert issue(moved, "2", MARCH).locations[:3] == issued.locations


def test_a_recheck_names_what_the_sheet_omits_and_holds_no_claim_against_it():
    claim = {"installation": "A", "figure": "field", "value": 3.5, "location": "4"}
    assessment = assess(street(20, claims=[claim]))
    (result,) = assessment.installations
    assert [checked.recalculated for checked in claims_of(assessment, result)] == [None]
    omitted = [block for block in check_sheet(assessment, result).parts[0].blocks if isinstance(block, Table)][-1]
    assert [row[2].text for row in omitted.rows] == ["8.24 V/m", "3.50 V/m"]
