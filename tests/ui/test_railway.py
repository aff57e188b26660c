import pytest
from PySide6.QtWidgets import QToolBar, QWidget

from nisv_desktop.ui.kinds.railway import load_profile
from nisv_desktop.ui.toolkit.selection import Selection
from tests.power_lines import codes, place, project
from tests.railways import railway
from tests.single_wires import site
from tests.ui.driving import Key, click, click_action, click_tab, drag, on_plan, press, searched, settle, type_in_cell


def railway_of(window):
    return window.document.project.installations[0]


@pytest.fixture
def editor(window):
    window.document.open(project(railway(), places=[place("1", 10, 5)]))
    settle()
    return window.workspace.sources.parts


def test_a_route_is_started_by_keyboard(window):
    window.add_installation("railway")
    settle()
    for key in (Key.Key_F5, Key.Key_Insert, Key.Key_Insert):
        press(key)
    assert len(railway_of(window).route) == 2


def test_from_nothing_to_a_corridor(window):
    window.add_installation("railway")
    settle()
    plan, editor = window.workspace.plan, window.workspace.sources.parts
    click_action(plan, next(each for each in plan.findChild(QToolBar).actions() if each.text() == "Route"))
    for spot in ((-100, 0), (100, 0)):
        click(plan.view.viewport(), on_plan(plan.view, *spot))
    press(Key.Key_Return)
    assert [each.x_m for each in railway_of(window).route] == pytest.approx([-100, 100], abs=1)
    assert "mean_current_missing" in codes(window.document.result)

    window.document.show_field(Selection("installation", "A"), "tracks/1/mean_current_a")
    for row in (0, 1):
        type_in_cell(editor.tables["tracks"].table, row, "mean_current_a", "120")
    assert "mean_current_missing" not in codes(window.document.result)
    assert window.document.result.figures.objection_distance_m > 30


def test_the_cross_section_is_dragged_and_replaced_without_losing_currents(window, editor):
    tab = editor.cross_section
    click_tab(editor, tab)
    drag(tab.view, (0, 5.5), (1, 4.5))
    [track] = railway_of(window).tracks
    assert (track.across_m, track.contact_height_m) == pytest.approx((1, 4.5), abs=0.15)
    tab.templates.actions()[0].trigger()
    assert [each.mean_current_a for each in railway_of(window).tracks] == [100, 0]


def test_the_proposed_return_conductor_is_shown_and_fitted(window, editor):
    click_tab(editor, editor.returns)
    editor.returns.job.finish()
    shown, before_ut = editor.returns.view.toPlainText(), window.document.result.places[0].field
    click(editor.returns.fit)
    assert len(railway_of(window).return_conductors) == 1
    assert f"{before_ut:.2f} µT\n{window.document.result.places[0].field:.2f} µT" in shown


def test_a_load_profile_is_imported_or_refused(window, editor, tmp_path, monkeypatch):
    path, complaints, table = tmp_path / "load.csv", [], editor.tables["tracks"]
    monkeypatch.setattr(load_profile, "choose_file", lambda *_arguments: path)
    monkeypatch.setattr(load_profile, "complain", lambda _parent, problem: complaints.append(str(problem)))
    for hours, mean_a in ((12, 100), (24, 11.5)):
        path.write_text("time [h];current\n" + "".join(f"{hour};{hour}\n" for hour in range(hours)))
        table.bar.actions()[-1].trigger()
        assert railway_of(window).tracks[0].mean_current_a == mean_a
    assert ["at least 24" in each for each in complaints] == [True]


def test_the_verdict_says_why_a_place_over_the_limit_complies(window):
    old = {"permit_date": "1980-01-01", "exception_reasons": {"return_conductor": "Fitted."}}
    window.document.open(site("railway", 90, 100, **old))
    searched(window)
    assert any("stays exceeded, lawfully" in each.accessibleDescription() for each in window.findChildren(QWidget))
