import io

import openpyxl
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.templates.power_line_templates import TEMPLATES
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.sheets import build_sheets
from tests.power_lines import RIGHT, circuit, double, line, place, plane_ut, project
from tests.report.sheet_readers import text_of


def sheet_of(*lines, **changes):
    places = [place("1", 5, 1.5, "oka"), place("2", 70, 5)]
    (sheet,) = build_sheets(assess(project(*lines, places=places, **changes)), language="en")
    return sheet


def test_pdf_and_workbook_give_the_fields_before_and_after_the_optimisation():
    sheet = sheet_of(line(circuits=double()))
    before, after = (plane_ut(each, 70, 5) for each in (double(), double(phases="L3 L2 L1")))
    text = text_of(sheet)
    assert "The entered arrangement is not the best." in text
    assert "Circuit 2 L1 L2 L3 L3 L2 L1" in text
    assert f"OMEN 2 {before:.2f} µT {after:.2f} µT" in text
    workbook = openpyxl.load_workbook(io.BytesIO(render_excel([sheet])))
    rows = [[each for each in row if each is not None] for tab in workbook for row in tab.values]
    assert ["OMEN 2", pytest.approx(before, rel=1e-3), pytest.approx(after, rel=1e-3)] in rows


def test_joined_lines_share_a_sheet_with_all_that_was_entered():
    overhead = line(circuits=[circuit(lowered_current_a=1234)])
    overhead["towers"][1]["positions_m"] = {"1": RIGHT}
    cable = TEMPLATES[8].applied_to(PowerLine.checked(line("B", 20)))
    cable = cable.replace(circuits=[cable.circuits[0].replace(sheath_ohm_per_km=0.31)])
    text = text_of(sheet_of(overhead, cable, ordinance="2012"))
    for wanted in ("Overhead line A", "Cable line B", "current [A] 1234", "[Ω/km] 0.31", "2 1 L2 10.00 / 29.00"):
        assert wanted in text


def test_a_line_out_of_scope_has_neither_corridor_nor_optimisation():
    text = text_of(sheet_of(line(circuits=[circuit(voltage_kv=0.4)])))
    assert "Annex 1 no. 11 para. 1" in text
    assert "corridor" not in text
    assert "optimisation" not in text
