from io import BytesIO

from openpyxl import load_workbook

from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.pdf import render_pdf
from tests.assessment.measurement_cases import measured, measurement
from tests.builders import antenna, oka, project
from tests.report.sheet_readers import columns, facts, sheet_of, texts


def test_sheets_3b_and_4b_show_the_extrapolation():
    taken = [measurement(1.5, 0.5), measurement(6, 4, place=oka())]
    sheet = sheet_of(project([antenna(erp_w=400), antenna("2", erp_w=900)], measurements=taken))
    assert columns(sheet, "4b OMEN 2")["En,new = En,old · √(ERPnew/ERPold) [V/m]"] == ["3.00", "1.50"]
    assert facts(sheet, "4b OMEN 2")["Electric field strength E = √Σ En,new²"] == "3.35 V/m"
    # √(12² + 12²) / (1.375 · √738)
    assert facts(sheet, "3b OKA 1")["Share of the exposure limit value = √Σ (En,new/ELVn)²"] == "45.4 %"
    assert render_pdf([sheet]).startswith(b"%PDF")
    assert {"3b OKA 1", "4b OMEN 2", "Measurements"} <= set(load_workbook(BytesIO(render_excel([sheet]))).sheetnames)


def test_without_their_conditions_the_sheet_says_why_they_are_missing():
    sheet = sheet_of(measured(0.5, erp_w=200, electrical_tilt_deg=[-4, 0]))
    assert [part.name for part in sheet.parts if part.name.startswith("4b")] == []
    assert "4b is not written. More than the power has changed at antenna 1." in texts(sheet, "Measurements")
