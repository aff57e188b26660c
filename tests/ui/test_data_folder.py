import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCommandLinkButton, QFileDialog

from nisv_desktop.files.data_folder.zones import Zone
from nisv_desktop.model.coordinates import origin_m
from nisv_desktop.ui.features.data_folder.dialog import SurroundingsDialog
from nisv_desktop.ui.features.data_folder.indexer import Indexer
from nisv_desktop.ui.features.data_folder.register_dialog import RegisterDialog
from tests.swiss_data import EAST, NORTH, village

WAIT_MS = 20_000


@pytest.fixture
def dialog(window, qtbot, tmp_path, monkeypatch):
    folder = village(tmp_path / "data")
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_given: str(folder))
    window.files.new()
    shown = SurroundingsDialog(window, window.document, Indexer(window))
    shown.show()
    shown.choose_button.click()
    shown.indexer.job.finish()
    yield shown
    shown.reject()


def test_an_address_becomes_a_site_in_one_undo_step(window, dialog, qtbot, messages):
    before = window.document.project
    assert "notes.txt" in dialog.notes.toPlainText()
    qtbot.keyClicks(dialog.place, "seeweg 12 koeniz")
    qtbot.waitUntil(dialog.take.isEnabled, timeout=WAIT_MS)
    dialog.take.click()
    assert "enter the permitted height" in messages.pop()
    assert window.document.project == before
    qtbot.keyClicks(dialog.zones.rows[Zone(11, "")][1], "13,5")
    dialog.take.click()
    project = window.document.project
    assert (origin_m(project.site), project.site.parcel) == ((EAST + 40, NORTH), "102")
    assert (len(project.buildings), [plot.permitted_height_m for plot in project.plots]) == (3, [13.5])
    window.document.undo_stack.undo()
    assert window.document.project == before
    assert Indexer(window).folder == dialog.indexer.folder


def test_a_misspelt_address_is_only_offered(dialog, qtbot):
    qtbot.keyClicks(dialog.place, "Seewg 1")
    qtbot.waitUntil(lambda: bool(dialog.place.offers.stringList()), timeout=WAIT_MS)
    assert dialog.place.offers.stringList() == ["Seeweg 1, 3098 Köniz", "Seeweg 12, 3098 Köniz"]
    assert dialog.place.spot is None
    qtbot.keyClick(dialog.place, Qt.Key.Key_Return)
    assert dialog.place.spot.at_m == (EAST, NORTH)


def test_a_site_without_data_cannot_be_taken(dialog, qtbot):
    qtbot.keyClicks(dialog.place, "2700000/1250000")
    qtbot.waitUntil(lambda: dialog.found is not None, timeout=WAIT_MS)
    assert not dialog.take.isEnabled()
    assert dialog.supplies.topLevelItem(0).text(1) == "lacking"


def test_the_start_page_offers_it(window, monkeypatch):
    opened = []
    monkeypatch.setattr(SurroundingsDialog, "exec", lambda shown: opened.append(shown.reject()))
    links = window.findChildren(QCommandLinkButton)
    next(link for link in links if link.text() == "Site at an address…").click()
    assert len(opened) == 1


def test_the_register_alone_is_previewed_and_joined(window, tmp_path):
    window.files.new()
    window.document.edit("", lambda project: project.replace(site={"east_m": EAST, "north_m": NORTH}))
    shown = RegisterDialog(window, window.document, [village(tmp_path / "data") / "be.zip"])
    shown.progress.job.finish()
    assert "added as squares" in shown.notes.toPlainText()
    shown.take.click()
    assert len(window.document.project.buildings) == 3
