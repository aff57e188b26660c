"""Drawing, editing and verifying buildings. 100 W without a pattern give 70 V/m at one metre; the limit is 4 V/m."""

from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from nisv_desktop.assessment.core.results import Verdict
from nisv_desktop.ui.features.maps.legend import Legend
from nisv_desktop.ui.features.maps.plan_map import PlanMap
from nisv_desktop.ui.toolkit.plan.sketch import measured
from nisv_desktop.ui.toolkit.selection import PROJECT, Selection
from tests.builders import antenna, oka, omen, project
from tests.ui.driving import (
    CONTROL,
    LEFT,
    Key,
    click,
    click_action,
    click_cell,
    click_tab,
    drag,
    on_plan,
    press,
    settle,
    type_in_cell,
    type_text,
)


def house(id, x, y, **changes):
    """Its top floor is level with the antenna."""
    footprint = [(x, y), (x + 20, y), (x + 20, y + 20), (x, y + 20)]
    return {"id": id, "footprint_m": footprint, "floors_m": [0, 4, 8.5], "source": "a.gpkg", **changes}


def show(window, buildings, locations=()):
    window.context.ensure_project()
    window.document.open(project([antenna(z_m=10)], list(locations), buildings=buildings))
    window.document.completed()
    settle()
    view = window.workspace.plan.view
    view.view_box.setRange(xRange=(-70, 70), yRange=(-50, 50))
    view.view_box.sigRangeChangedManually.emit((True, True))
    settle()
    return view


@pytest.fixture
def view(window):
    return show(window, [house("east", 35, -10, floors_assumed=True), house("west", -45, -10, use_assumed=True)])


@pytest.fixture
def page(window):
    show(
        window,
        [house("far", 70, -10), house("mid", -55, -10, use_assumed=True), house("near", -10, 28, use_assumed=True)],
    )
    click_tab(window.workspace.tables, window.workspace.buildings)
    return window.workspace.buildings


def choose(menu, text):
    menu.popup(QPoint(300, 100))
    settle()
    click(menu, menu.actionGeometry(next(each for each in menu.actions() if each.text() == text)).center())
    # Without a window manager, nothing gives the focus back.
    window = menu.parent().window()
    window.activateWindow()
    settle()


def click_at(view, *points):
    for point in points:
        click(view.viewport(), on_plan(view, *point))


def near(points):
    return [pytest.approx(each, abs=0.5) for each in points]


def listed(page):
    return [each.id for each in page.table.cells.records]


@pytest.mark.parametrize(
    ("tool", "kind", "typed", "key", "value"),
    [
        ("Building", "buildings", "2", "floors_m", (0, 2.8)),
        ("Vacant plot", "plots", "14", "permitted_height_m", 14),
        ("Playground", "plots", "Matte", "description", "Matte"),
        ("Barrier", "barriers", "0..3", "z_range_m", (0, 3)),
    ],
)
def test_an_area_is_drawn_and_its_first_value_typed(window, view, tool, kind, typed, key, value):
    before, corners = window.document.project, [(-10, -40), (15, -40), (15, -25)]
    choose(window.workspace.plan.draw_menu, tool)
    click_at(view, *corners, (0, 30))
    press(Key.Key_Backspace)
    press(Key.Key_Return)
    type_text(typed)
    drawn = getattr(window.document.project, kind)[-1]
    assert (list(drawn.footprint_m), getattr(drawn, key)) == (near(corners), value)
    assert window.document.undo_stack.count() == 2
    window.document.undo_stack.setIndex(0)
    assert window.document.project == before


def test_a_crossed_outline_is_refused_and_escape_drops_it(window, view, messages):
    choose(window.workspace.plan.draw_menu, "Building")
    click_at(view, (0, -40), (20, -20), (20, -40), (0, -20))
    press(Key.Key_Return)
    assert "cross itself" in messages[0]
    press(Key.Key_Escape)
    assert (view.sketch, window.document.modified) == (None, False)


def test_the_ruler_snaps_to_corners_unless_that_is_switched_off(window, view):
    plan = window.workspace.plan
    click_action(plan, plan.ruler)
    click_at(view, (-24, 11), (34, 11))
    assert measured(*view.sketch.points) == "60.00 m, azimuth 90.0°"
    click_action(plan, plan.snap)
    click_at(view, (-24, 11))
    assert view.sketch.points == near([(-24, 11)])
    assert not window.document.modified


def test_corners_and_the_whole_outline_are_dragged_and_the_correction_is_noted(window, view):
    def east():
        return window.document.project.buildings[0]

    click_at(view, (42, 3))
    assert window.document.selection == Selection("building", "east")
    drag(view, (55, 10), (63, 22))
    assert east().footprint_m[2] == pytest.approx((63, 22), abs=0.6)
    drag(view, (45, -10), (45, -25))
    assert east().footprint_m[1] == pytest.approx((45, -25), abs=0.6)
    drag(view, (43, 2), (43, 17))
    assert east().footprint_m[0] == pytest.approx((35, 5), abs=0.6)
    assert (east().corrected, window.document.undo_stack.count()) == (("footprint_m",), 3)
    view.setFocus()
    press(Key.Key_Delete)
    assert [each.id for each in window.document.project.buildings] == ["west"]


def test_a_ridge_is_drawn_over_its_building(window, view):
    choose(window.workspace.plan.draw_menu, "Ridge of a roof")
    click_at(view, (35, 0), (55, 0))
    type_text("15")
    ridge = window.document.project.buildings[0].ridge
    assert (list(ridge.line_m), ridge.z_m) == (near([(35, 0), (55, 0)]), 15)


def test_a_hidden_layer_is_neither_drawn_nor_picked_but_still_searched(window, view):
    def colours():
        picture = view.grab().toImage()
        return [picture.pixel(on_plan(view, x, 3)) for x in range(38, 52)]

    before = colours()
    choose(window.workspace.plan.layers_menu, "Buildings")
    assert colours() != before
    click_at(view, (42, 3))
    assert window.document.selection == PROJECT
    assert len(window.document.completed().installations[0].search.buildings) == 2


def test_a_caption_steps_out_from_under_the_legend(window, qtbot, monkeypatch):
    view = show(window, [], [omen("1", 30, 20)])
    view.view_box.setRange(xRange=(25, 225), yRange=(-70, 24), padding=0)
    (left, _right), (_bottom, top) = view.view_box.viewRange()
    view.view_box.translateBy(x=25 - left, y=24 - top)
    view._fitted, legends, texts, draw = False, [], {}, Legend.draw
    monkeypatch.setattr(Legend, "draw", lambda *given: legends.append(draw(*given)) or legends[-1])
    qtbot.waitUntil(lambda: window.findChild(PlanMap).live.is_current, timeout=20_000)
    view.grab()
    view._captions.place()
    monkeypatch.setattr(QPainter, "drawStaticText", lambda _painter, at, text: texts.update({text.text(): at}))
    view.grab()
    assert legends[-1].contains(on_plan(view, 30, 20).toPointF())
    assert any("V/m" in text for text in texts)
    assert not any(legends[-1].contains(at) for at in texts.values())


def test_labels_of_close_places_do_not_overlap(window, qtbot, monkeypatch):
    view = show(window, [], [omen(str(n), 30 + n % 3, 20 + n // 3) for n in range(8)])
    view.grab()
    with qtbot.waitSignal(view._captions.placed):
        pass
    boxes = []

    def note(painter, at, text):
        boxes.append(painter.fontMetrics().boundingRect(text.text()).translated(at.toPoint()))

    monkeypatch.setattr(QPainter, "drawStaticText", note)
    view.grab()
    assert len(boxes) >= 8
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))


def test_the_list_is_ranked_and_narrows_to_those_to_verify(page):
    assert listed(page) == ["near", "mid", "far"]
    fields = [page.table.cells.text(row, page.table.column_of("field")) for row in range(3)]
    assert fields == ["2.50 V/m", "2.00 V/m", "1.00 V/m"]
    click_action(page, page.to_verify)
    assert listed(page) == ["near", "mid"]
    click_cell(page.table, 0, "description")
    click_action(page, page.confirm)
    click_action(page, page.rank_again)
    assert listed(page) == ["mid"]


def test_floors_are_filled_down_in_one_step(window, page):
    type_in_cell(page.table, 0, "floor_count", "2")
    click_cell(page.table, 0, "floor_count")
    last = page.table.visualRect(page.table.model().index(2, page.table.column_of("floor_count")))
    QTest.mouseClick(page.table.viewport(), LEFT, Qt.KeyboardModifier.ShiftModifier, last.center())
    press(Key.Key_D, CONTROL)
    assert [each.floors_m for each in window.document.project.buildings] == [(0, 2.8)] * 3
    assert window.document.undo_stack.count() == 2


@pytest.mark.parametrize(("reason", "complaints"), [("Barn", 0), ("", 1)])
def test_exclusion_needs_a_reason(window, page, messages, reason, complaints):
    def answer():
        dialog = QApplication.activeModalWidget()
        QTest.keyClicks(dialog.focusWidget(), reason)
        QTest.keyClick(dialog, Key.Key_Return)

    click_cell(page.table, 0, "description")
    QTimer.singleShot(0, answer)
    click_action(page, page.exclude)
    assert [each.excluded_reason for each in window.document.project.buildings] == ["", "", reason]
    assert len(messages) == complaints


def test_the_worst_point_of_a_building_is_pinned_once(window, page):
    for _click in range(2):
        click_tab(window.workspace.tables, page)
        click_cell(page.table, 2, "description")
        click_action(page, page.pin)
    (place,) = window.document.project.locations
    assert (place.building, window.document.undo_stack.count()) == ("far", 1)
    assert place.position_m == pytest.approx((70, 0, 10), abs=0.5)


def test_the_verdict_follows_a_found_place_while_the_search_runs(window, qtbot):
    show(window, [house("B1", 35, -10)], [oka(), omen()])
    verdict, table = window.workspace.results.verdict, window.workspace.antennas.table
    assert verdict.headline == Verdict.COMPLIES.label
    seen = []
    window.document.changed.connect(lambda: seen.append((window.document.assessment.pending, verdict.headline)))
    type_in_cell(table, 0, "erp_w", "200")
    qtbot.waitUntil(lambda: not window.document.assessment.pending)
    assert seen[-2:] == [(True, "Pending"), (False, Verdict.COMPLIES.label)]
    type_in_cell(table, 0, "erp_w", "900")
    assert (True, Verdict.EXCEEDS.label) in seen
    assert verdict.figure.startswith("6.00")
    assert "(found), Gebäude B1" in verdict.detail  # A place is described in the language of its sheet.
