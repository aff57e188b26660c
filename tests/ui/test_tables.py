import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from nisv_desktop.ui.toolkit.widgets import Refusal
from tests.ui.driving import CONTROL, LEFT, Key, click_action, click_cell, click_tab, press, type_in_cell, type_text


@pytest.fixture
def table(rooftop):
    return rooftop.workspace.antennas.table


def values(window, key):
    return [getattr(antenna, key) for antenna in window.document.project.antennas]


def select_to(table, row, key):
    cell = table.visualRect(table.model().index(row, table.column_of(key)))
    QTest.mouseClick(table.viewport(), LEFT, Qt.KeyboardModifier.ShiftModifier, cell.center())


def test_enter_moves_down_and_tab_moves_on(rooftop, table):
    click_cell(table, 0, "erp_w")
    type_text("111")
    type_text("222", then=Key.Key_Tab)
    type_text("350..10")
    assert values(rooftop, "erp_w")[:2] == [111, 222]
    assert values(rooftop, "azimuth_deg")[1] == (350, 10)


@pytest.mark.parametrize(
    ("key", "text", "why"),
    [
        ("erp_w", "much", "is not a number"),
        ("erp_w", "-5", "must be at least 0"),
        ("band_mhz", "3.6", "must be at least 100"),
        ("electrical_tilt_deg", "-100", "must be at least -90"),
        ("pattern", "zzz", "there is no pattern"),
    ],
)
def test_a_refused_value_says_why_and_leaves_the_old_one(rooftop, table, key, text, why):
    before = rooftop.document.project
    type_in_cell(table, 1, key, text)
    assert rooftop.document.project is before
    assert Refusal.of(table).isVisible()
    assert why in Refusal.of(table).text()
    assert (table.currentIndex().row(), table.currentIndex().column()) == (1, table.column_of(key))


def test_turning_a_panel_turns_all_its_bands_in_one_step(rooftop, table):
    type_in_cell(table, 0, "azimuth_deg", "55")
    assert [first for first, _last in values(rooftop, "azimuth_deg")] == [55, 160, 280, 55, 160, 280, 40, 160, 280]
    assert rooftop.document.undo_stack.count() == 1


def test_copy_and_paste_a_block_as_one_step(rooftop, table):
    click_cell(table, 0, "band_mhz")
    select_to(table, 1, "erp_w")
    press(Key.Key_C, CONTROL)
    assert QGuiApplication.clipboard().text() == "700-900\t550\n700-900\t600\n"
    click_cell(table, 3, "band_mhz")
    press(Key.Key_V, CONTROL)
    assert values(rooftop, "erp_w")[3:5] == [550, 600]
    assert values(rooftop, "band_mhz")[3:6] == [(700, 900), (700, 900), (1400, 2600)]
    assert rooftop.document.undo_stack.count() == 1


def test_a_block_passes_over_the_headroom_column(rooftop, table):
    at = table.column_of("headroom")
    before, after = (table.rows.columns[at + step].key for step in (-1, 1))
    click_cell(table, 6, before)
    select_to(table, 6, after)
    press(Key.Key_C, CONTROL)
    assert QGuiApplication.clipboard().text().count("\t") == 1
    assert values(rooftop, after)[0] != values(rooftop, after)[6]
    click_cell(table, 0, before)
    press(Key.Key_V, CONTROL)
    assert values(rooftop, after)[0] == values(rooftop, after)[6]


def test_bands_are_typed_as_operators_list_them(rooftop, table):
    type_in_cell(table, 0, "band_mhz", "800/700/1400")
    assert values(rooftop, "band_mhz")[0] == (700, 1400)


def test_a_paste_past_the_end_adds_rows(rooftop, table):
    QGuiApplication.clipboard().setText("1\r\n2\r\n3\r\n")
    click_cell(table, 8, "erp_w")
    press(Key.Key_V, CONTROL)
    assert values(rooftop, "erp_w")[8:] == [1, 2, 3]


def test_a_paste_with_one_bad_cell_changes_nothing_and_points_at_it(rooftop, table):
    before = rooftop.document.project
    QGuiApplication.clipboard().setText("10\t20\n30\t9999")
    click_cell(table, 0, "erp_w")
    press(Key.Key_V, CONTROL)
    assert rooftop.document.project is before
    assert Refusal.of(table).text().startswith("Azimuth")


def test_pasted_heights_hold_even_where_one_panels_bands_differ(rooftop, table):
    QGuiApplication.clipboard().setText("23.5\n31\n32\n33\n34\n35")
    click_cell(table, 0, "z_m")
    press(Key.Key_V, CONTROL)
    assert values(rooftop, "z_m")[:6] == [23.5, 31, 32, 33, 34, 35]


def test_fill_down(rooftop, table):
    click_cell(table, 0, "erp_w")
    select_to(table, 2, "erp_w")
    press(Key.Key_D, CONTROL)
    assert values(rooftop, "erp_w")[:4] == [550, 550, 550, 980]


def test_a_duplicate_turns_without_its_original_but_an_added_band_with_it(rooftop, table):
    panel = rooftop.workspace.antennas
    click_cell(table, 0, "erp_w")
    click_action(panel, table.duplicate_action)
    click_action(panel, panel.add_band)
    type_in_cell(table, 9, "azimuth_deg", "99")
    azimuths = [first for first, _last in values(rooftop, "azimuth_deg")]
    assert (azimuths[0], azimuths[9:]) == (40, [99, 99])
    assert values(rooftop, "band_mhz")[9:] == [(700, 900), (1400, 2600)]


def test_delete_rows(rooftop, table):
    click_cell(table, 1, "erp_w")
    select_to(table, 2, "erp_w")
    click_action(rooftop.workspace.antennas, table.delete_action)
    assert values(rooftop, "id") == ["1", "4", "5", "6", "7", "8", "9"]


def test_choosing_a_generic_pattern_embeds_it(rooftop, table):
    type_in_cell(table, 0, "pattern", "Generic omni")
    project = rooftop.document.project
    assert project.patterns_by_id[project.antennas[0].pattern].generic
    assert project.antennas[0].pattern == "Generic omni"


def test_layers_of_a_building_shell_lower_the_result_in_the_same_row(rooftop):
    workspace = rooftop.workspace
    click_tab(workspace.tables, workspace.locations)
    before = rooftop.document.result.places_by_id["2"].field
    type_in_cell(workspace.locations.table, 1, "building_materials", "brick + wood")
    shown = workspace.locations.table.cells.text(1, workspace.locations.table.column_of("field"))
    assert shown == f"{before * 10 ** (-6 / 20):.2f} V/m"


def test_values_that_are_typed_ahead_each_reach_their_own_cell(rooftop, table):
    click_cell(table, 0, "erp_w")
    for character in "310\r510\r":
        key = Key.Key_Return if character == "\r" else Key(ord(character))
        QApplication.sendEvent(
            rooftop.focusWidget(), QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier, character)
        )
    assert values(rooftop, "erp_w")[:2] == [310, 510]
