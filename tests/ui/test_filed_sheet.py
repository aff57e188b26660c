"""Opening a filed sheet in the window, and its review."""

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox
from reportlab.pdfgen.canvas import Canvas

from nisv_desktop.files.filed.importing import review
from nisv_desktop.files.filed.sheet import Box, Cell, State
from nisv_desktop.ui.features.filed_sheet.dialogs import ReviewDialog
from nisv_desktop.ui.toolkit.drops import deliver
from tests.builders import project
from tests.files.filed.small_sheet import ANTENNAS, FIRST_ERP, changed, small_sheet
from tests.ui.driving import click, searched, settle

SITE = {"east_m": 2_600_000, "north_m": 1_200_000, "altitude_m": 541}


def pdf_with(path, *texts):
    canvas = Canvas(str(path))
    for text in texts:
        canvas.drawString(50, 700, text)
        canvas.showPage()
    canvas.save()
    return path


@pytest.fixture
def filed(tmp_path, monkeypatch):
    """A PDF in which the first antenna's 400 W are read as a doubtful 40."""
    smudged = Cell("4O0", 40, box=Box(50, 130, 90, 145), state=State.DOUBTFUL, reason="Smudged.")
    monkeypatch.setattr(review, "read_filed", lambda _pdf: small_sheet().with_cells({FIRST_ERP: smudged}))
    return pdf_with(tmp_path / "filed.pdf", "Zusatzblatt 2")


@pytest.fixture
def users(monkeypatch):
    """What the user does in each review that opens. Afterwards the dialog's own button is clicked."""
    steps = []

    def run(dialog):
        dialog.show()
        dialog.job.finish()
        dialog.panel.job.finish()
        settle()
        if dialog.refusal is None:
            steps.pop(0)(dialog)
            dialog.accept_button.click()
        dialog.hide()
        return dialog.result()

    monkeypatch.setattr(ReviewDialog, "exec", run)
    yield steps
    assert steps == []


def drop(window, path):
    deliver(window, [path], window.context.drop_targets)


def enter(dialog, text=""):
    QTest.keyClicks(dialog.panel.value, text)
    QTest.keyClick(dialog.panel.value, Qt.Key.Key_Return)
    dialog.panel.job.finish()


def test_the_dropped_scan_becomes_a_rechecked_project(window, shared, users):
    def look(dialog):
        assert ("-160", "60") in [(item.raw, item.value) for item in dialog.panel.listed]
        assert dialog.focusWidget() is dialog.accept_button

    users.append(look)
    drop(window, shared / "samples" / "sheets" / "scanned-2022.pdf")
    assert searched(window).verdict == "complies"
    assert window.statusBar().currentMessage().endswith("Differing from the recalculation: 0.")
    assert window.document.modified


def test_a_doubt_blocks_the_verdict_until_it_is_answered_from_the_finding(window, filed, users, monkeypatch):
    monkeypatch.setattr("nisv_desktop.ui.features.checking.claims.ClaimsDialog.exec", lambda _dialog: 0)
    users.append(lambda _dialog: None)
    window.files.open(filed)
    assessment = searched(window)
    assert assessment.verdict == "incomplete"
    users.append(lambda dialog: enter(dialog, "400"))
    window.workspace.show_finding(next(one for one in assessment.findings if one.code == "filed_values_unconfirmed"))
    window.workspace.findings.go_to.trigger()
    assert (searched(window).verdict, window.document.project.antennas[0].erp_w) == ("complies", 400)
    window.document.undo_stack.undo()
    assert searched(window).verdict == "incomplete"


def test_bad_typing_and_a_held_key_confirm_nothing(window, filed, users):
    def fumble(dialog):
        panel = dialog.panel
        held = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Return, Qt.KeyboardModifier.NoModifier, autorep=True)
        QApplication.sendEvent(panel.value, held)
        enter(dialog, "much")
        assert ("much" in panel.reason.text(), panel.review.answers) == (True, {})
        QTest.keyClick(panel.value, Qt.Key.Key_Down)
        assert panel.current.address != FIRST_ERP
        click(panel.pages.viewport(), panel.pages.rectangle(panel.listed[0]).center().toPoint())
        assert panel.current.address == FIRST_ERP
        enter(dialog, "400")
        assert dialog.focusWidget() is dialog.accept_button

    users.append(fumble)
    drop(window, filed)
    assert window.document.project.filed_reviews == ()


@pytest.mark.parametrize(
    ("use", "heights_m", "is_permitted"), [("Add its", [10, 9, 9], False), ("Make it", [10], True)]
)
def test_a_sheet_joins_the_open_project_in_one_undo_step(window, filed, users, use, heights_m, is_permitted):
    window.files.start(own := project(site=SITE))
    users.append(lambda dialog: dialog.use.setCurrentIndex(dialog.use.findText(use, Qt.MatchFlag.MatchStartsWith)))
    drop(window, filed)
    joined = window.document.project
    assert ([one.z_m for one in joined.antennas], bool(joined.permitted_variant)) == (heights_m, is_permitted)
    window.document.undo_stack.undo()
    assert window.document.project == own


def test_a_sheet_is_not_taken_while_a_needed_value_lacks(window, filed, users, monkeypatch):
    monkeypatch.setattr(review, "read_filed", lambda _pdf: changed(small_sheet(), ANTENNAS, 0, erp=None))
    users.append(lambda _dialog: None)
    drop(window, filed)
    assert not window.context.has_project


def test_a_review_that_cannot_be_reopened_ends_only_on_the_users_word(window, users, messages):
    damaged = {"name": "old.pdf", "pdf": "", "unconfirmed": [{"page": 3, "name": "Antenna 1: ERP"}]}
    window.files.start(project(filed_reviews=[damaged]))
    settle()
    for answer, left in ((QMessageBox.StandardButton.Cancel, 1), (QMessageBox.StandardButton.Yes, 0)):
        messages.answers.append(answer)
        window.document.field_requested.emit("filed_reviews")
        assert len(window.document.project.filed_reviews) == left
    assert "Antenna 1: ERP (page 3)" in messages[-1]


def test_a_scan_without_text_is_told_what_to_do(window, tmp_path, users, messages):
    drop(window, pdf_with(tmp_path / "scan.pdf", "", "", ""))
    [message] = messages
    assert "scan.pdf" in message
    assert "OCR" in message
