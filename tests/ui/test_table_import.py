import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QGuiApplication
from PySide6.QtWidgets import QFileDialog

from nisv_desktop.ui.features.table_import.dialog import ImportDialog
from nisv_desktop.ui.kinds.conductors.entries import FREQUENCY
from nisv_desktop.ui.toolkit.drops import deliver
from nisv_desktop.ui.toolkit.entries import AZIMUTH_RANGE, BAND
from nisv_desktop.ui.toolkit.shared_entries import MATERIALS

ANTENNAS = "Band\tERP\tAzimuth\tz\tKipp\n800\t500\t10\t20\t4\n900\t600\t130\t20\t6\n"


@pytest.fixture
def previews(monkeypatch):
    """What the user does in each preview that opens."""
    waiting = []

    def run(dialog):
        dialog.job.finish()
        waiting.pop(0)(dialog)
        dialog.job.close()

    monkeypatch.setattr(ImportDialog, "exec", run)
    yield waiting
    assert not waiting


def choose(dialog, combo, value):
    combo.setCurrentIndex(combo.findData(value))
    combo.activated.emit(combo.currentIndex())
    dialog.job.finish()


def take(dialog):
    assert dialog.take.isEnabled(), dialog.status.text()
    dialog.take.click()


def trigger(window, text):
    next(each for each in window.findChildren(QAction) if each.text().replace("&", "") == text).trigger()


def test_a_pasted_table_is_corrected_asked_about_undone_at_once_and_remembered(rooftop, previews, qtbot):
    def correct(dialog):
        assert "“Kipp” is not understood" in dialog.notes.toPlainText()
        choose(dialog, dialog.headers.choice(4), "electrical_tilt_deg")
        assert not dialog.take.isEnabled()
        choose(dialog, dialog.downtilt, "positive")
        choose(dialog, dialog.mode, True)
        assert dialog.status.text() == "Antennas: 2 to add, 9 to remove"
        take(dialog)

    def look(dialog):
        assert dialog.headers.choice(4).currentData() == "electrical_tilt_deg"

    before, table = rooftop.document.project, rooftop.workspace.antennas.table
    previews += [correct, look]
    QGuiApplication.clipboard().setText(ANTENNAS)
    rooftop.workspace.focus_page(rooftop.workspace.antennas)
    qtbot.keyClick(table, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert [each.electrical_tilt_deg for each in rooftop.document.project.antennas] == [(-4, -4), (-6, -6)]
    rooftop.document.undo_stack.undo()
    trigger(rooftop, "Import table from the clipboard…")
    assert rooftop.document.project == before


def test_tables_dropped_on_the_start_page_begin_a_site(window, previews, tmp_path):
    (tmp_path / "places.txt").write_text("Nr;x;y;z\nOMEN 2;30;40;12")
    (tmp_path / "antennas.csv").write_text(ANTENNAS.replace("Kipp", "Tilt (positive down)"))
    previews += [take, take]
    deliver(window, [tmp_path / "places.txt", tmp_path / "antennas.csv"], window.context.drop_targets)
    project = window.document.project
    assert ([each.erp_w for each in project.antennas], project.locations[-1].position_m) == ([500, 600], (30, 40, 12))


@pytest.mark.parametrize(("text", "cause"), [("", "is empty"), ("x\ty\tz\n1\t2\thigh", "row 2, “z”")])
def test_an_unusable_table_cannot_be_imported(rooftop, previews, text, cause):
    def look(dialog):
        assert cause in dialog.status.text()
        dialog.accept()

    previews.append(look)
    QGuiApplication.clipboard().setText(text)
    trigger(rooftop, "Import table from the clipboard…")
    assert not rooftop.document.modified


def test_a_question_is_answered_with_a_button_and_can_be_asked_again(rooftop, previews):
    def press(dialog, button):
        button.click()
        dialog.job.finish()

    def answer(dialog):
        assert "“kW”" in dialog.status.text()
        press(dialog, dialog.answers.buttons["no"])
        press(dialog, dialog.answers.again)
        assert not dialog.take.isEnabled()
        press(dialog, dialog.answers.buttons["yes"])
        take(dialog)

    previews.append(answer)
    QGuiApplication.clipboard().setText("Leistungen in kW\nBand\tERP\tAzimut\tz\nLTE800\t2\tomni\t20")
    trigger(rooftop, "Import table from the clipboard…")
    assert rooftop.document.project.antennas[-1].erp_w == 2000


def test_typed_cells_take_the_forms_that_tables_do():
    assert [AZIMUTH_RANGE.read(text) for text in ("omni", "120 ±10")] == [(0, 360), (110, 130)]
    assert MATERIALS.read("Beton + bri") == ("reinforced_concrete", "brick")
    assert (BAND.read("LTE800"), FREQUENCY.read("16 2/3")) == ((800, 800), 16.7)


def test_export(rooftop, monkeypatch, tmp_path):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_arguments: (str(tmp_path / "places"), ""))
    trigger(rooftop, "Export locations as CSV…")
    assert "2;OMEN;Musterweg 16, 4. OG;Wohnen;38;46;15.5;" in (tmp_path / "places.csv").read_text("utf-8-sig")
