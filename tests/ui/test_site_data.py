import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLabel

from nisv_desktop.files.project_file import save_project
from nisv_desktop.ui.features.site_data import commands
from nisv_desktop.ui.features.site_data.takeover_dialog import TakeoverDialog
from nisv_desktop.ui.kinds.antennas.erp_dialog import ErpDialog
from nisv_desktop.ui.toolkit.selection import PROJECT, Selection
from nisv_desktop.ui.toolkit.widgets import Refusal
from nisv_desktop.ui.views.panels.properties import Properties
from tests.builders import antenna, omen, project

SITE = {"east_m": 2_600_000, "north_m": 1_200_000, "altitude_m": 500}


@pytest.fixture
def enter(window, qtbot, qapp):
    """Types into a property page, and returns all that the page then shows."""

    def type_in(selection, key, text):
        window.document.select(selection)
        qapp.processEvents()
        page = window.findChild(Properties).page
        page.form.editors[key].selectAll()
        qtbot.keyClicks(page.form.editors[key], text)
        qtbot.keyClick(page.form.editors[key], Qt.Key.Key_Return)
        qtbot.waitUntil(lambda: not window.document.is_settling)
        shown = {key: each.text() for key, each in page.form.editors.items() if hasattr(each, "text")}
        return shown | {"note": " ".join(each.text() for each in page.findChildren(QLabel) if each.isVisible())}

    return type_in


def run(window, text):
    next(each for each in window.findChildren(QAction) if text in each.text().replace("&", "")).trigger()


def test_the_ways_to_give_a_place_follow_each_other(window, enter):
    window.files.start(project(None, [omen(ground_z_m=-2)], site=SITE))
    place = Selection("location", "2")
    shown = enter(place, "national", "599970 / 200040")
    assert [shown[key] for key in ("x_m", "y_m", "distance_m", "bearing_deg")] == ["-30", "40", "50", "323.13"]
    assert "1.5 m" in shown["note"]
    shown = enter(place, "distance_m", "100")
    assert shown["national"] == "2599940 / 1200080"
    assert "LV03" not in shown["note"]
    assert enter(place, "bearing_deg", "90")["national"] == "2600100 / 1200000"
    assert enter(place, "height_above_ground_m", "7.1")["z_m"] == "5.1"
    assert window.document.project.locations[0].position_m == (100, 0, 5.1)
    assert window.document.undo_stack.count() == 4


def test_national_coordinates_need_the_origin(window, enter):
    window.files.start(project([antenna("1", mast="M"), antenna("2", mast="M", x_m=0.5)]))
    mast = Selection("mast", "1")
    enter(mast, "national", "2602040.74 / 1191775.03")
    assert "origin first" in Refusal.of(window).text()
    assert "WGS84" in enter(PROJECT, "origin", "46.877094601, 7.465273196")["note"]
    enter(mast, "national", "2602040.74 / 1191775.03")
    assert [each.x_m for each in window.document.project.antennas] == pytest.approx([10, 10.5], abs=0.05)


def test_the_erp_of_the_selected_antennas(window, qtbot, qapp, monkeypatch, messages):
    def fill_in(dialog):
        qtbot.keyClicks(dialog.power, "40")
        assert "Enter the gain" in dialog.problem.text()
        assert not dialog.apply.isEnabled()
        dialog.loss.setText("2")
        qtbot.keyClicks(dialog.gain, "17,15")
        dialog.apply.click()

    monkeypatch.setattr(ErpDialog, "exec", fill_in)
    window.files.start(project([antenna("1"), antenna("2", correction_factor=0.2)]))
    run(window, "ERP from transmitter")
    assert "Select" in messages[0]
    window.document.select(Selection("antenna", "1"))
    qapp.processEvents()
    window.workspace.antennas.table.selectAll()
    run(window, "ERP from transmitter")
    # 40 W and 13 dB give 798.10 W.
    assert [each.erp_w for each in window.document.project.antennas] == [798.2, 159.7]
    assert window.document.undo_stack.count() == 1


def test_an_operators_antennas_are_replaced_in_one_step(window, tmp_path, monkeypatch):
    def fill_in(dialog):
        assert "no altitude" in dialog.problem.text()
        assert not dialog.take.isEnabled()
        dialog.same_datum.click()
        assert "x +8.00 m" in dialog.shift.text()
        rows = map(dialog.preview.topLevelItem, range(dialog.preview.topLevelItemCount()))
        assert [(row.text(0), row.text(1)) for row in rows] == [("Removed", "Antenna 2"), ("Added", "Antenna 3")]
        dialog.take.click()

    own = project([antenna("1", operator="Sunrise"), antenna("2", operator="Salt")], site=SITE)
    other = project([antenna(operator="Salt", erp_w=900)], site={"east_m": 2_600_008, "north_m": 1_200_000})
    save_project(other, tmp_path / "salt.nisv")
    monkeypatch.setattr(commands, "choose_file", lambda *_arguments: tmp_path / "salt.nisv")
    monkeypatch.setattr(TakeoverDialog, "exec", fill_in)
    window.files.start(own)
    run(window, "Take over from another")
    assert [(each.erp_w, each.x_m) for each in window.document.project.antennas] == [(100, 0), (900, 8)]
    window.document.undo_stack.undo()
    assert window.document.project == own
