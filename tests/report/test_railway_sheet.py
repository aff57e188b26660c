import io

import openpyxl
import pytest

from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.sheets import build_sheets
from tests.assessment.railway.modifications import HOUSE, PLACES, modified
from tests.assessment.railway.typed_shares import LIVE, TYPED, rails
from tests.power_lines import place
from tests.railways import assessed, lone_wire, plane_ut, railway
from tests.report.sheet_readers import text_of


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


def test_a_proposal_is_marked_as_one():
    assert "Without (as entered) With (proposed)" in text_of(sheet_of(assessed(railway(), places=PLACES)))


def test_a_direct_current_railway_has_no_limit():
    text = text_of(sheet_of(assessed(railway(frequency_hz=0, voltage_kv=1.5), places=PLACES, buildings=[HOUSE])))
    assert "None applies (Annex 1 no. 51 NISV)" in text
    assert "With and without" not in text


def test_the_cover_says_that_the_limit_stays_exceeded_in_a_searched_building():
    text = text_of(sheet_of(modified(lone_wire(140))))
    assert "The installation limit stays exceeded" in text
    assert "The limit values are complied with" not in text
