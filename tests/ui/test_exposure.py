import datetime

import pytest
from PySide6.QtGui import QAction, QGuiApplication
from PySide6.QtWidgets import QLabel

from nisv_desktop.ui.features.exposure.consequences import ConsequencesPage
from nisv_desktop.ui.features.exposure.dialogs import ExposureDialog, background_editor
from nisv_desktop.ui.toolkit.selection import Selection
from tests.single_wires import HOUSE, site
from tests.ui.driving import Key, click_action, click_tab, settle, type_in_cell, type_in_field


def test_the_calculator_takes_typed_and_pasted_values_without_a_project(window, qtbot):
    next(each for each in window.findChildren(QAction) if "xposure calculator" in each.text()).trigger()
    dialog = window.findChild(ExposureDialog)
    qtbot.waitUntil(dialog.isActiveWindow)
    panel = dialog.panel
    click_action(panel, panel.add_action)
    type_in_cell(panel.table, 0, "frequency_hz", "100 MHz")
    type_in_cell(panel.table, 0, "value", "14")
    assert panel.verdict.text() == "Complies: 50.0 % of the exposure limit"
    QGuiApplication.clipboard().setText("quantity\tfrequency_hz\tvalue\nB\t50\t120\n")
    panel.table.paste()
    assert panel.verdict.text() == "Limit exceeded: 120.0 % of the exposure limit"
    assert [each for each in panel.bars.sums if each] == pytest.approx([1.2, 0.5])
    assert not window.document.project.background_exposure
    dialog.close()


def test_background_changes_the_verdict_and_is_undone(rooftop, qtbot):
    dialog = background_editor(rooftop, rooftop.document)
    dialog.show()
    qtbot.waitUntil(dialog.isActiveWindow)
    click_action(dialog.panel, dialog.panel.add_action)
    type_in_cell(dialog.panel.table, 0, "value", "41.2")
    assert rooftop.document.assessment.verdict == "exceeds"
    rooftop.document.undo_stack.undo()
    assert rooftop.document.assessment.verdict != "exceeds"
    dialog.close()


def test_permit_date_and_reason_make_a_modified_railway_comply(window):
    window.document.open(site("railway", 90, 100))
    page = window.findChild(ConsequencesPage)
    click_tab(window.workspace.pages, page)
    assert list(page.reasons.editors) == ["return_conductor", "measures"]
    type_in_field(page.date.editors["permit_date"], "01.05.1980")
    assert window.document.project.installations[0].permit_date == datetime.date(1980, 5, 1)
    assert "1.80 µT" in [each.text() for each in page.tables.findChildren(QLabel)]
    window.document.show_field(Selection("installation", "A"), "exception_reasons")
    settle()
    assert page.reasons.editors["return_conductor"].hasFocus()
    type_in_field(page.reasons.editors["return_conductor"], "Fitted.", Key.Key_Tab)
    assert window.document.completed().verdict == "complies"


def test_the_reasons_stay_in_view_while_the_search_runs_again(window):
    window.document.open(site("railway", 45, None, "new").replace(buildings=[HOUSE]))
    window.document.completed()
    page = window.findChild(ConsequencesPage)
    click_tab(window.workspace.pages, page)
    type_in_field(page.reasons.editors["return_conductor"], "Fitted.", Key.Key_Tab)
    assert window.document.project.installations[0].exception_reasons == {"return_conductor": "Fitted."}
    assert page.reasons.editors["measures"].hasFocus()
