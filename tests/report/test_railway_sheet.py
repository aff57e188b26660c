import io

import openpyxl
import pytest

from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.report.working import place_working
from tests.assessment.conductors.neighbours import beside
from tests.assessment.railway.modifications import EVERYWHERE, HOUSE, PLACES, modified
from tests.assessment.railway.typed_shares import LIVE, TYPED, rails
from tests.power_lines import place
from tests.railways import IDLE_RETURN, assessed, lone_wire, plane_ut, railway
from tests.report.sheet_readers import columns, text_of


def sheet_of(assessment):
    (sheet,) = build_sheets(assessment, language="en")
    return sheet


def test_pdf_and_workbook_give_both_cases():
    sheet = sheet_of(assessed(TYPED, places=[PLACES[0], place("2", 14, 4.5)]))
    without, fitted = (plane_ut([*LIVE, *back], 14, 4.5) for back in (rails(140), [*rails(88), (3, 7, -60)]))
    text = text_of(sheet)
    assert f"OMEN 2 {without:.2f} µT {fitted:.2f} µT" in text
    assert "Feeder F 40 300 typed" in text
    assert "In the soil 30 % 26 %" in text
    workbook = openpyxl.load_workbook(io.BytesIO(render_excel([sheet])))
    rows = [[each for each in row if each is not None] for tab in workbook for row in tab.values]
    assert ["OMEN 2", pytest.approx(without, rel=1e-3), pytest.approx(fitted, rel=1e-3)] in rows


def test_joined_railways_share_a_sheet_with_all_that_was_entered():
    [sheet] = build_sheets(assessed(lone_wire(30), beside(4), places=PLACES, barriers=[EVERYWHERE]), language="en")
    text = text_of(sheet)
    wanted = ["Railway A", "Railway B", "A: Track 1 30 500", "B: Track 1 40 500", "B: With and without", "B: 1 Fd"]
    assert [words for words in wanted if words not in text] == []


def test_a_proposal_is_marked_as_one():
    assert "Without (as entered) With (proposed)" in text_of(
        sheet_of(assessed(railway(), places=PLACES, barriers=[EVERYWHERE]))
    )


def test_a_direct_current_railway_has_no_limit():
    text = text_of(sheet_of(assessed(railway(frequency_hz=0, voltage_kv=1.5), places=PLACES, buildings=[HOUSE])))
    assert "None applies (Annex 1 no. 51 NISV)" in text
    assert "With and without" not in text


def test_the_cover_says_that_the_limit_stays_exceeded_in_a_searched_building():
    text = text_of(sheet_of(modified(lone_wire(140))))
    assert "The installation limit stays exceeded" in text
    assert "The limit values are complied with" not in text


def test_a_tolerated_place_is_worded_alike_wherever_the_sheet_says_whether_it_complies():
    # At 10 m, 150 A gave about 3 µT and 140 A give about 2.8 µT: over the limit, but no increase.
    old = {"permit_date": "1980-01-01", "exception_reasons": {"return_conductor": "Fitted."}}
    permitted = {"name": "P", "permitted": True, "installations": [lone_wire(150)]}
    after = lone_wire(140) | old | IDLE_RETURN
    assessment = assessed(
        after, places=PLACES, barriers=[EVERYWHERE], sheet={"project_type": "modification"}, variants=[permitted]
    )
    sheet = sheet_of(assessment)
    question, answer = "Limit values complied with", "no, but tolerated"
    assert columns(sheet, "Main form", 1)[question] == [answer]
    assert columns(sheet, "Calculation")[question] == ["yes", answer]
    in_the_window = place_working(assessment, sheet.result, sheet.result.places[1]).rows[-1]
    assert (in_the_window.label, in_the_window.cells[0].text) == (question, answer)
    cells = [
        cell for tab in openpyxl.load_workbook(io.BytesIO(render_excel([sheet]))) for row in tab.values for cell in row
    ]
    text = text_of(sheet)
    assert cells.count(answer) == text.count(answer) == 2
    assert "The installation limit stays exceeded" in text
    assert "The limit values are complied with" not in text
