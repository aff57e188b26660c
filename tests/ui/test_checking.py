"""The forecast at OMEN 2 is 0.7 V/m, and the limit 4.0 V/m."""

import pytest
from openpyxl import load_workbook

from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.support.errors import InputError
from nisv_desktop.ui.features.checking import claims
from nisv_desktop.ui.features.checking.claims import ClaimsDialog
from nisv_desktop.ui.features.checking.measurements import MeasurementsDialog
from tests.builders import project
from tests.report.sheet_readers import sheet_of
from tests.ui.driving import CONTROL, Key, click, click_tab, press, type_in_cell


@pytest.fixture
def opened(window, qtbot):
    window.document.open(project())
    shown = []

    def open_(kind):
        shown.append(dialog := kind(window, window.document))
        dialog.show()
        dialog.activateWindow()
        qtbot.waitUntil(dialog.isActiveWindow)
        return dialog

    yield open_
    for each in shown:
        each.reject()


def test_a_measured_value_decides_the_verdict_and_can_be_undone(window, opened):
    dialog = opened(MeasurementsDialog)
    dialog.place.setCurrentIndex(1)
    click(dialog.add)
    type_in_cell(dialog.table, 0, "field_v_per_m", "4.3")
    assert window.document.assessment.verdict == "exceeds"
    assert dialog.list.item(0).text() == "OMEN 2: 4.30 V/m"
    press(Key.Key_Z, CONTROL)
    assert window.document.completed().verdict == "complies"
    click(dialog.remove)
    assert window.document.project.measurements == ()


def test_a_measurements_report_is_enclosed_and_a_file_that_is_no_pdf_is_refused(window, opened, messages, tmp_path):
    dialog, path = opened(MeasurementsDialog), tmp_path / "Report.pdf"
    click(dialog.add)
    path.write_bytes(b"text")
    dialog.enclose_report(path)
    assert "Report.pdf" in messages[0]
    assert dialog.enclosed.text() == "not enclosed"
    path.write_bytes(render_pdf([sheet_of(project())]))
    dialog.enclose_report(path)
    assert dialog.enclosed.text() == window.document.project.sheet.enclosures[0].title == "Report"


def test_measurements_need_a_place(window):
    window.document.open(project(antennas=[], locations=[]))
    with pytest.raises(InputError, match="and a place"):
        MeasurementsDialog(window, window.document)


def test_typed_claims_are_marked_and_exported(window, opened, monkeypatch, tmp_path):
    dialog = opened(ClaimsDialog)
    type_in_cell(dialog.figures, 0, "claimed", "5")
    assert dialog.figures.cells.text(0, 1) == "4.0 ✗"
    click_tab(dialog.tabs, dialog.tabs.widget(1))
    dialog.place.setCurrentIndex(1)
    type_in_cell(dialog.antennas, 0, "field", "0.7")
    assert dialog.antennas.cells.text(0, 11) == "0.70 ✓"
    monkeypatch.setattr(claims, "choose_target", lambda *_arguments: tmp_path / "check.xlsx")
    dialog.export(".xlsx")
    cells = [cell.value for row in load_workbook(tmp_path / "check.xlsx").worksheets[0] for cell in row]
    assert "Verglichene Werte: 2. Abweichend: 1, davon zugunsten des Inhabers: 1." in cells  # The sheet's language.
