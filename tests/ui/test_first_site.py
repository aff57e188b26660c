"""From an empty window to an exported sheet."""

from math import dist, hypot, sqrt

import openpyxl
import pypdfium2
import pytest
from PySide6.QtCore import QTimer

from nisv_desktop.assessment.core.results import Verdict
from nisv_desktop.ui.features.export.dialog import ExportDialog
from tests.ui.driving import (
    CONTROL,
    Key,
    click,
    click_action,
    click_tab,
    on_plan,
    press,
    searched,
    type_in_cell,
    type_in_field,
    type_text,
)


def export(window, qtbot, folder):
    def fill_in():
        dialog = window.findChild(ExportDialog)
        try:
            dialog.activateWindow()
            qtbot.waitUntil(dialog.isActiveWindow)
            type_in_field(dialog.name, "sheet", then=None)
            type_in_field(dialog.folder, str(folder))
            qtbot.waitUntil(lambda: bool(dialog.written), timeout=60_000)
        finally:
            dialog.reject()

    QTimer.singleShot(0, fill_in)
    press(Key.Key_E, CONTROL)


def test_window_pdf_and_workbook_show_the_same_site(window, qtbot, tmp_path):
    workspace = window.workspace
    antennas, places, results = workspace.antennas.table, workspace.locations.table, workspace.results
    click(window.start_page.new_button)
    assert results.verdict.verdict is Verdict.INCOMPLETE
    assert results.worst_omen.bars == []

    click_action(workspace.antennas, workspace.antennas.add_antenna)
    for text in ("1800", "900", "45", "0", "-8..-2", "24"):
        type_text(text, then=Key.Key_Tab)

    click_action(workspace.plan, workspace.plan.omen)
    click(workspace.plan.view.viewport(), on_plan(workspace.plan.view, 30, 30))
    type_text("14")
    omen = window.document.project.locations[0]
    assert (omen.x_m, omen.y_m, omen.z_m) == pytest.approx((30, 30, 14), abs=0.5)
    assert [place.kind for place in searched(window).found] == ["oka"]

    click_tab(workspace.tables, workspace.locations)
    click_action(workspace.locations, workspace.locations.add_oka)
    for text in ("Roof", "0", "-6", "16"):
        type_text(text, then=Key.Key_Tab)
    click(workspace.plan.view.viewport(), on_plan(workspace.plan.view, omen.x_m, omen.y_m))

    def expected(erp_w, position):
        return 7 * sqrt(erp_w) / dist((0, 0, 24), position)

    def shown_by_plots():
        distances, curve = results.distance.total_curve.getData()
        return results.worst_omen.bars[0].place.field, curve[abs(distances - hypot(omen.x_m, omen.y_m)).argmin()]

    searched(window)
    assert results.verdict.verdict is Verdict.COMPLIES
    assert shown_by_plots() == pytest.approx([expected(900, omen.position_m)] * 2)
    pictures = [plot.grab().toImage() for plot in (results.worst_omen, results.distance)]

    click_tab(workspace.tables, workspace.antennas)
    type_in_cell(antennas, 0, "erp_w", "2'000")
    at_omen, at_oka = expected(2000, omen.position_m), expected(2000, (0, -6, 16))
    assert results.verdict.verdict is Verdict.EXCEEDS
    assert shown_by_plots() == pytest.approx([at_omen] * 2)
    assert results.distance.profile.last_crossing_m == pytest.approx(sqrt((7 * sqrt(2000) / 6) ** 2 - 10**2), abs=0.05)
    assert results.worst_omen.grab().toImage() != pictures[0]
    assert results.distance.grab().toImage() != pictures[1]
    assert results.verdict.figure.startswith(f"{at_omen:.2f} of 6.0 V/m")
    assert [places.cells.text(row, places.column_of("field")) for row in (0, 1)] == [
        f"{at_omen:.2f} V/m",
        f"{at_oka:.2f} V/m",
    ]

    export(window, qtbot, tmp_path)
    with pypdfium2.PdfDocument(tmp_path / "sheet.pdf") as pdf:
        text = " ".join(page.get_textpage().get_text_bounded() for page in pdf)
    book = openpyxl.load_workbook(tmp_path / "sheet.xlsx")
    numbers = [value for tab in book for row in tab.values for value in row if isinstance(value, float)]
    for field in (at_omen, at_oka):
        assert f"{field:.2f}" in text
        assert pytest.approx(field) in numbers
