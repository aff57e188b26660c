from io import BytesIO

from openpyxl import load_workbook

from nisv_desktop.model.edits.measurement_reports import with_report, with_report_renamed
from nisv_desktop.report.core.blocks import Notice
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.pdf import render_pdf
from tests.assessment.measurement_cases import measured, measurement
from tests.builders import antenna, oka, project
from tests.report.sheet_projects import completed, filled_form
from tests.report.sheet_readers import blocks, columns, facts, sheet_of, texts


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


def test_a_sheet_4b_is_a_draft_until_its_report_is_enclosed():
    """The antenna's type is filled in after the measurement, and its pattern shows that it is the same."""
    old, patterns = [antenna(pattern="P")], [{"id": "P", "horizontal": [[0, 0]], "vertical": [[0, 0]]}]
    taken = [measurement(0.3, antennas=old), measurement(1, place=oka(), antennas=old)]
    site = completed(project([antenna(erp_w=400, pattern="P")], measurements=taken, patterns=patterns, **filled_form()))
    draft = sheet_of(site)
    assert (draft.stamp, facts(draft, "4b OMEN 2")["Enclosed as"]) == ("Draft", "not enclosed")
    assert "its report is not enclosed" in blocks(draft, "Cover", Notice)[-1].text
    report = render_pdf([draft])
    enclosed = with_report(with_report(site, 0, "Report", report), 1, "Again", report)
    sheet = sheet_of(enclosed)
    assert (sheet.stamp, [one.title for one in sheet.appended]) == ("", ["Report"])
    assert facts(sheet, "3b OKA 1")["Enclosed as"] == "Report"
    assert [one.enclosure for one in with_report_renamed(enclosed, "Report", "New").measurements] == ["New", "New"]
