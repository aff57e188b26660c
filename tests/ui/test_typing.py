"""A value that is still being typed is entered before anything else happens, or else holds that up."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QTabWidget, QToolButton

from nisv_desktop.files.examples import example_named, examples
from nisv_desktop.files.project_file import load_project
from nisv_desktop.ui.shell.commands import SAVE, undo_and_redo
from nisv_desktop.ui.toolkit.entries import Entry
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.tables.view import Spreadsheet
from nisv_desktop.ui.toolkit.widgets import Button, Refusal
from tests.ui.driving import CONTROL, Key, click, click_action, click_cell, press, settle, type_in_field, type_text


def start_typing(window, text):
    click_cell(window.workspace.antennas.table, 0, "erp_w")
    type_text(text, then=None)


def first_erp_w(window):
    return window.document.project.antennas[0].erp_w


def bring_forward(widget):
    for tabs in widget.window().findChildren(QTabWidget):
        for index in range(tabs.count()):
            if tabs.isTabVisible(index) and tabs.widget(index).isAncestorOf(widget):
                tabs.setCurrentIndex(index)
    settle()


def first_number(table):
    """Returns the first shown column whose top cell holds one positive number."""
    for index, column in enumerate(table.rows.columns):
        if isinstance(column, Entry) and column.codec.numeric and not table.isColumnHidden(index):
            value = column.value(table.cells.records[0])
            if isinstance(value, float) and value > 0:
                return index, value
    return None, None


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.title)
def test_every_table_enters_its_cell_before_its_buttons_act(window, example):
    window.document.changed.connect(window.document.stop_search)
    window.files.open_example(example)
    window.document.select(Selection("installation", window.document.project.installations[0].id))
    settle()
    probe = QToolButton(window, focusPolicy=Qt.FocusPolicy.NoFocus)
    probe.show()
    seen, tried = [], 0
    probe.clicked.connect(lambda: seen.append(window.document.project))
    for table in window.findChildren(Spreadsheet):
        bring_forward(table)
        column, value = first_number(table) if table.isVisible() and table.cells.records else (None, None)
        if column is None:
            continue
        tried += 1
        seen.clear()
        click_cell(table, 0, column)
        type_text("much", then=None)
        click(probe)
        assert (seen, QApplication.focusWidget().text()) == ([], "much"), table.accessibleName()
        type_text(f"{value + 0.25:.4f}", then=None)
        click(probe)
        assert table.rows.columns[column].value(table.rows.records(seen[0])[0]) == pytest.approx(value + 0.25)
        window.document.undo_stack.undo()
    assert tried or not window.document.project.locations


@pytest.mark.parametrize("button", ["add", "duplicate"])
def test_adding_a_row_keeps_the_typed_value(rooftop, button):
    panel = rooftop.workspace.antennas
    start_typing(rooftop, "7777")
    click_action(panel, panel.add_antenna if button == "add" else panel.table.duplicate_action)
    assert (first_erp_w(rooftop), len(rooftop.document.project.antennas)) == (7777, 10)


def test_a_refused_cell_holds_up_everything_until_escape(rooftop, messages):
    panel, before = rooftop.workspace.antennas, rooftop.document.project
    start_typing(rooftop, "-5")
    for attempt in (
        lambda: click_action(panel, panel.add_antenna),
        lambda: click(rooftop.workspace.plan.view.viewport()),
        lambda: click(panel.table.viewport()),
        lambda: press(Key.Key_N, CONTROL),
        lambda: press(Key.Key_Down),
        lambda: press(Key.Key_Tab),
        rooftop.runner.action(SAVE).trigger,
        rooftop.close,
    ):
        attempt()
        assert rooftop.document.project is before
        assert QApplication.focusWidget().text() == "-5"
        assert Refusal.of(rooftop).isVisible()
        assert Refusal.of(rooftop).text().count("must be at least 0") == Refusal.of(rooftop).text().count("Esc") == 1
    press(Key.Key_Escape)
    assert not Refusal.of(rooftop).isVisible()
    click_action(panel, panel.add_antenna)
    assert (first_erp_w(rooftop), len(rooftop.document.project.antennas), messages) == (550, 10, [])


def test_a_form_enters_or_holds_its_value_like_a_cell(rooftop):
    panel, workspace = rooftop.workspace.antennas, rooftop.workspace
    rooftop.document.select(Selection("location", rooftop.document.project.locations[0].id))
    settle()
    editor = workspace.properties.page.form.editors["distance_m"]
    bring_forward(panel.table)
    type_in_field(editor, "far", then=Key.Key_Tab)
    click_action(panel, panel.add_antenna)
    assert (editor.text(), editor.hasFocus(), rooftop.document.modified) == ("far", True, False)
    type_in_field(editor, "50", then=None)
    click_action(panel, panel.add_antenna)
    place = rooftop.document.project.locations[0]
    assert (place.x_m**2 + place.y_m**2) ** 0.5 == pytest.approx(50, abs=0.02)
    assert len(rooftop.document.project.antennas) == 10


def test_undo_takes_back_the_typed_value_and_redo_returns_it(rooftop):
    start_typing(rooftop, "111")
    press(Key.Key_Return)
    start_typing(rooftop, "222")
    undo, redo = map(rooftop.runner.action, rooftop.context.shared(undo_and_redo))
    click_action(rooftop, undo)
    assert first_erp_w(rooftop) == 111
    click_action(rooftop, redo)
    assert first_erp_w(rooftop) == 222


def test_saving_and_closing_include_the_typed_value(rooftop, tmp_path, messages):
    rooftop.document.path = tmp_path / "site.nisv"
    start_typing(rooftop, "111")
    press(Key.Key_S, CONTROL)
    assert load_project(tmp_path / "site.nisv").antennas[0].erp_w == 111
    start_typing(rooftop, "222")
    messages.answers = [Button.Cancel]
    assert not rooftop.close()
    assert first_erp_w(rooftop) == 222


def test_an_arrow_key_enters_the_value_and_moves_one_row(rooftop):
    start_typing(rooftop, "111")
    press(Key.Key_Down)
    assert (first_erp_w(rooftop), rooftop.workspace.antennas.table.currentIndex().row()) == (111, 1)


def test_results_that_arrive_leave_the_typing_alone(window):
    window.files.open_example(example_named("rooftop"))
    table = window.workspace.antennas.table
    start_typing(window, "12")
    table.cells.dataChanged.emit(table.cells.index(0, 0), table.cells.index(1, len(table.rows.columns) - 1))
    assert QApplication.focusWidget().text() == "12"
