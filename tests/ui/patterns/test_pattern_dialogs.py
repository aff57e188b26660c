import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog

from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.files.patterns import read_pattern_file
from nisv_desktop.ui.features.patterns.commands import open_envelope_builder, open_library
from nisv_desktop.ui.features.patterns.library import Library
from nisv_desktop.ui.toolkit.drops import deliver
from nisv_desktop.ui.toolkit.widgets import Button
from tests.files.patterns.pattern_files import atoll, msi, nsma


@pytest.fixture
def steps(monkeypatch):
    """What the user does in each dialog that opens, in turn."""
    waiting = []

    def execute(dialog):
        dialog.show()
        if hasattr(dialog, "job"):
            dialog.job.finish()
        waiting.pop(0)(dialog)
        if dialog.isVisible():
            dialog.reject()
        return dialog.result()

    monkeypatch.setattr(QDialog, "exec", execute)
    yield waiting
    assert not waiting


@pytest.fixture
def files(tmp_path):
    folder = tmp_path / "vendor"
    folder.mkdir()
    for name, text in {"one.msi": msi(), "three.txt": atoll(3), "n.adf": nsma(), "cut.msi": msi()[:900]}.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def confirm(dialog):
    dialog.ok.click()


def test_a_dropped_file_is_mended_and_assigned_in_one_undo_step(rooftop, qtbot, steps, files):
    document, before = rooftop.document, rooftop.document.project
    taken = before.patterns[0].id
    rooftop.workspace.antennas.table.selectRow(1)

    def mend(dialog):
        for field, text in ((dialog.name, taken), (dialog.tilt, "-400")):
            field.selectAll()
            qtbot.keyClicks(field, text)
        assert not dialog.ok.isEnabled()
        for _ in range(2):
            qtbot.keyClick(dialog.tilt, Qt.Key.Key_Backspace)
        dialog.horizontal.mirror.click()
        dialog.destination.click()
        qtbot.keyClick(dialog.tilt, Qt.Key.Key_Return)

    steps.append(mend)
    deliver(rooftop, [files / "one.msi"], rooftop.context.drop_targets)
    added = document.project.patterns[-1]
    assert (added.id, added.electrical_tilt_deg) == (f"{taken} (2)", -4)
    assert "horizontal cut mirrored" in added.sources
    assert [row for row, each in enumerate(document.project.antennas) if each.pattern == added.id] == [1]
    document.undo_stack.undo()
    assert document.project == before


def test_patterns_are_chosen_from_several_files_and_nsma_is_asked_about(window, steps, files):
    def choose(dialog):
        assert "cut.msi" in dialog.problems.toPlainText()
        assert not dialog.ok.isEnabled()
        dialog.sense.setCurrentIndex(1)
        dialog.list.item(2).setCheckState(Qt.CheckState.Checked)
        dialog.ok.click()

    steps.append(choose)
    deliver(window, [files / name for name in ("n.adf", "three.txt", "cut.msi")], window.context.drop_targets)
    mirrored, second = window.document.project.patterns
    read = read_pattern_file(files / "n.adf").patterns[0]
    assert loss_db(mirrored.horizontal, 50) == loss_db(read.horizontal, -50) != loss_db(read.horizontal, 50)
    assert second.id == "Panel (2)"


def test_a_dropped_folder_is_indexed_searched_and_remembered(window, qtbot, steps, files):
    def browse(dialog):
        qtbot.waitUntil(lambda: len(dialog.model.rows) == 5)
        assert dialog.show_problems.text() == "Unreadable files: 1"
        qtbot.keyClicks(dialog.words, "one.msi")
        qtbot.waitUntil(lambda: "one.msi" in dialog.note.toPlainText())
        dialog.take.click()

    steps += [browse, confirm]
    deliver(window, [files], window.context.drop_targets)
    assert window.document.project.patterns == read_pattern_file(files / "one.msi").patterns
    restarted = Library(window)
    assert (restarted.folders, len(restarted.listings)) == ([files], 5)


def test_an_envelope_of_project_and_library_patterns_is_saved_and_found(rooftop, qtbot, steps, files):
    Library.of(rooftop).set_folders([files])
    Library.of(rooftop).job.finish()

    def build(dialog):
        dialog.list.topLevelItem(0).setCheckState(0, Qt.CheckState.Checked)
        assert not dialog.ok.isEnabled()
        dialog.from_library.click()
        assert len(dialog.plots.vertical.curves()) > 2
        dialog.save.click()
        dialog.ok.click()

    def pick(dialog):
        dialog.words.setText("one.msi")
        dialog.take.click()

    def find(dialog):
        dialog.frequency.setText("900")
        qtbot.waitUntil(lambda: any(each.id == "Envelope" for each in dialog.model.rows))

    steps += [build, pick, confirm, find]
    open_envelope_builder(rooftop.context)
    envelope = rooftop.document.project.patterns[-1]
    assert (envelope.envelope, envelope.generic, len(envelope.sources)) == ("bands", True, 2)
    open_library(rooftop.context)


def test_a_saved_envelope_can_be_deleted_but_no_file_of_the_users(rooftop, qtbot, steps, files, messages):
    library, users_files = Library.of(rooftop), set(files.rglob("*"))
    library.set_folders([files])
    library.save(rooftop.document.project.patterns[0].model_copy(update={"id": "Mine"}))
    library.job.finish()

    def delete(dialog):
        dialog.words.setText("one.msi")
        assert not dialog.delete.isEnabled()
        dialog.words.setText("Mine")
        messages.answers += [Button.Cancel, Button.Yes]
        for left in (1, 0):
            dialog.delete.click()
            library.job.finish()
            assert [each.id for each in library.listings].count("Mine") == left

    steps.append(delete)
    open_library(rooftop.context)
    library.delete(library.listings)
    assert set(files.rglob("*")) == users_files


def test_a_removed_folder_leaves_the_library_at_once(window, files):
    library = Library.of(window)
    library.set_folders([files])
    library.job.finish()
    assert library.listings
    library.set_folders([])
    assert (library.listings, library.problems) == ([], {})


def test_a_dropped_zip_offers_its_sound_members_and_names_the_damaged(rooftop, steps, files):
    packed = Path(shutil.make_archive(str(files), "zip", files))
    before = len(rooftop.document.project.patterns)

    def take_all(dialog):
        assert "cut.msi" in dialog.problems.toPlainText()
        dialog.all.click()
        assert not dialog.ok.isEnabled()
        dialog.sense.setCurrentIndex(0)
        confirm(dialog)

    steps.append(take_all)
    deliver(rooftop, [packed], rooftop.context.drop_targets)
    assert len(rooftop.document.project.patterns) == before + 5
