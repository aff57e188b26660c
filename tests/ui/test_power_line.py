import pytest
from PySide6.QtWidgets import QToolBar

from nisv_desktop.ui.toolkit.selection import Selection
from tests.assessment.railway.modifications import EVERYWHERE
from tests.power_lines import double, line, place, project
from tests.ui.driving import Key, click, click_action, click_tab, drag, on_plan, press, searched, settle, type_in_cell


def line_of(window):
    return window.document.project.installations[0]


@pytest.fixture
def editor(window):
    window.document.open(project(line(circuits=double()), places=[place("1", 70, 5)], barriers=[EVERYWHERE]))
    settle()
    return window.workspace.sources.parts


def test_a_route_is_drawn_dragged_and_typed(window):
    window.add_installation("power_line")
    settle()
    plan, editor = window.workspace.plan, window.workspace.sources.parts
    click_action(plan, next(each for each in plan.findChild(QToolBar).actions() if each.text() == "Route"))
    for spot in ((-300, 0), (0, 40), (300, 0)):
        click(plan.view.viewport(), on_plan(plan.view, *spot))
    press(Key.Key_Return)
    assert [each.x_m for each in line_of(window).towers] == pytest.approx([-300, 0, 300], abs=3)
    assert window.document.result.figures.objection_distance_m > 100

    drawn = line_of(window)
    drag(plan.view, (drawn.towers[1].x_m, drawn.towers[1].y_m), (50, -60))
    assert (line_of(window).towers[1].x_m, line_of(window).towers[1].y_m) == pytest.approx((50, -60), abs=4)
    window.document.undo_stack.undo()
    assert line_of(window) == drawn

    type_in_cell(editor.tables["towers"].table, 0, "sag_m", "7,5")
    assert line_of(window).sags_m[0] == 7.5


def test_the_cross_section_is_dragged_typed_and_replaced(window, editor):
    tab, before = editor.cross_section, line_of(window)
    click_tab(editor, tab)
    drag(tab.view, (-10, 29), (-14, 33))
    assert line_of(window).circuits[0].positions_m[1] == pytest.approx((-14, 33), abs=0.4)
    window.document.undo_stack.undo()
    assert line_of(window) == before

    tab.show_tower("2")
    type_in_cell(tab.table, 5, "up_m", "22")
    assert (line_of(window).circuits, line_of(window).towers[1].positions_m["2"][2]) == (before.circuits, (8, 22))
    click(tab.reset)
    assert line_of(window) == before

    tab.templates.actions()[-1].trigger()
    assert (line_of(window).technology, line_of(window).towers) == ("cable", before.towers)


def test_circuits_are_copied_changed_and_removed(window, editor):
    window.document.show_field(Selection("installation", "A"), "circuits/2/current_a")
    table = editor.tables["circuits"].table
    table.duplicate_rows()
    type_in_cell(table, 2, "current_a", "700")
    assert table.cells.type_in("Change", {(2, table.column_of("frequency_hz")): "16,7"})
    assert [(each.current_a, each.phases) for each in line_of(window).circuits[1:]] == [
        (1920, "L1 L2 L3"),
        (700, "U V"),
    ]
    table.delete_rows()
    assert len(line_of(window).circuits) == 2


def test_the_optimised_phases_are_applied_as_one_step(window, editor, qtbot):
    before, tab = window.document.project, editor.phases
    assert not window.document.result.places[0].compliant
    window.document.show_field(Selection("installation", "A"), "phases")
    searched(window)
    qtbot.waitUntil(tab.apply.isEnabled)
    promised = tab.table.item(tab.table.rowCount() - 1, 2).text()
    click(tab.apply)
    assert [each.phases for each in line_of(window).circuits] == ["L1 L2 L3", "L3 L2 L1"]
    assert f"{window.document.result.places[0].field:.2f} µT" == promised
    assert window.document.result.places[0].compliant
    searched(window)
    qtbot.waitUntil(lambda: tab.outcome.text() == "The entered arrangement is the best.")
    assert not tab.apply.isEnabled()
    window.document.undo_stack.undo()
    assert window.document.project == before
