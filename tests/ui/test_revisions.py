import datetime

import pytest
from PySide6.QtWidgets import QLabel, QMessageBox

from nisv_desktop.files.project_file import serialise_project
from nisv_desktop.model.edits.project_edits import change_location
from nisv_desktop.report.issuing import issue
from nisv_desktop.ui.features.filing.changes_dialog import ChangesDialog
from nisv_desktop.ui.features.filing.issue_dialog import IssueDialog
from nisv_desktop.ui.toolkit.dialog_parts import Listing
from tests.builders import project
from tests.office_files import page_texts
from tests.report.sheet_projects import filled_form
from tests.ui.driving import settle

NAMES = {"Roof rev 1.2.pdf", "Roof rev 1.2.xlsx", "Roof rev 1.2-check.pdf"}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "filed").mkdir()
    return tmp_path / "filed"


@pytest.fixture
def dialog(window, messages, folder):
    window.files.start(project(**filled_form(revision="1.2")))
    messages.answers += [QMessageBox.StandardButton.Yes] * 2
    dialog = IssueDialog(window, window.document)
    dialog.name.setText("Roof")
    dialog.folder.setText(str(folder))
    yield dialog
    messages.answers.clear()
    dialog.reject()


def names_in(folder):
    return {path.name for path in folder.iterdir()}


def test_cancelling_meanwhile_leaves_neither_files_nor_a_revision(window, dialog, folder):
    dialog.accept()
    dialog.reject()
    settle()
    assert (names_in(folder), window.document.modified) == (set(), False)


def test_the_date_that_issuing_fills_in_is_not_reported_as_missing(window, messages):
    window.files.start(project(**filled_form(date=None)))
    dialog = IssueDialog(window, window.document)
    dialog.checking.finish()
    assert "Checking" not in dialog.state.text()
    assert "date" not in dialog.state.text()
    dialog.reject()


def test_issuing_writes_three_documents(window, dialog, folder):
    dialog.accept()
    dialog.job.finish()
    history = window.document.project.history
    assert names_in(folder) == NAMES == set(dialog.files.text().splitlines())
    assert (folder / "Roof rev 1.2.pdf").read_bytes() == history.read(history.latest.pdf)
    assert "Revision 1.2" in page_texts((folder / "Roof rev 1.2-check.pdf").read_bytes())[0]


def test_if_one_file_cannot_be_written_there_is_no_other_and_no_revision(window, dialog, folder):
    (folder / "Roof rev 1.2-check.pdf").mkdir()
    dialog.accept()
    dialog.job.finish()
    assert "Roof rev 1.2-check.pdf" in dialog.status.text()
    assert names_in(folder) == {"Roof rev 1.2-check.pdf"}
    assert not window.document.modified
    assert dialog.issue.isEnabled()


def test_issuing_never_replaces_a_project(window, dialog, folder):
    misnamed, content = folder / "Roof rev 1.2.xlsx", serialise_project(project())
    misnamed.write_bytes(content)
    dialog.accept()
    dialog.job.finish()
    assert "is a project" in dialog.status.text()
    assert (names_in(folder), misnamed.read_bytes()) == ({misnamed.name}, content)
    assert not window.document.modified


def test_any_two_states_are_compared(window):
    site = project(**filled_form())
    for number, y_m in enumerate((50, 35), 1):
        site = change_location(issue(site, str(number), datetime.date(2026, 3, number)), "2", y_m=y_m)
    window.files.start(site)
    dialog = ChangesDialog(window, window.document)

    def fields(earlier, later):
        dialog.earlier.setCurrentIndex(earlier)
        dialog.later.setCurrentIndex(later)
        row = dialog.findChildren(Listing)[-1].topLevelItem(1)
        return [row.text(column) for column in (0, 2, 3, 4)]

    assert (dialog.earlier.currentText(), dialog.later.currentText()) == ("Revision 2 of 02.03.2026", "Present state")
    # 70 V divided by 100 m, 50 m and 35 m
    assert fields(0, 1) == ["OMEN 2", "0.70", "1.40", "0.70"]
    assert fields(0, 2) == ["OMEN 2", "0.70", "2.00", "1.30"]
    assert fields(2, 1) == ["OMEN 2", "2.00", "1.40", "-0.60"]
    dialog.earlier.setCurrentIndex(1)
    assert "Choose two different states." in [label.text() for label in dialog.findChildren(QLabel)]
