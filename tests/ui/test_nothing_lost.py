import errno
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QTimer

from nisv_desktop.files.project_file import load_project, save_project
from nisv_desktop.files.recovery_copy import read_copy, write_copy
from nisv_desktop.model.edits.project_edits import set_value
from nisv_desktop.support.fault_log import log_fault, log_path
from nisv_desktop.ui.features.recovery import autosave
from nisv_desktop.ui.features.recovery.commands import Recovery
from nisv_desktop.ui.shell.faults import reporting_faults
from nisv_desktop.ui.toolkit import project_files
from nisv_desktop.ui.toolkit.forms.editors import LinesEditor
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.widgets import Button
from tests.builders import project
from tests.ui.driving import Key, press, type_text

CRASH = """
import os, sys
from pathlib import Path
from PySide6.QtCore import QSettings
from nisv_desktop.model.edits.project_edits import set_value
from nisv_desktop.ui.features.recovery.autosave import Autosave
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.project_files import ProjectFiles
from PySide6.QtWidgets import QApplication, QWidget

application, folder = QApplication([]), Path(sys.argv[1])
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder / "settings"))
window, document = QWidget(), Document()
files = ProjectFiles(window, document)
autosave = Autosave(window, document, files)
files.open(folder / "site.nisv")
document.edit("", lambda project: set_value(project, "site.name", "Crashed"))
print(autosave.save_now(), flush=True)
sys.stdin.read()
"""


@pytest.fixture
def path(tmp_path):
    save_project(project(), tmp_path / "site.nisv")
    return tmp_path / "site.nisv"


@pytest.fixture
def edited(window, path):
    window.files.open(path)
    window.document.edit("", lambda each: set_value(each, "site.name", "Mine"))
    return window


@pytest.fixture
def recovery(window):
    return window.context.shared(Recovery)


def test_the_timer_writes_a_copy_off_the_windows_thread(edited, recovery, qtbot, monkeypatch):
    threads = []
    monkeypatch.setattr(
        autosave, "write_copy", lambda *arguments: (threads.append(threading.current_thread()), write_copy(*arguments))
    )
    timer = recovery.autosave.timer
    assert timer.isActive()
    assert timer.interval() <= 5000
    timer.setInterval(1)
    qtbot.waitUntil(recovery.autosave.path.exists)
    assert read_copy(recovery.autosave.path).project == edited.document.project
    assert len(threads) == 1
    assert threads[0] is not threading.main_thread()


@pytest.mark.parametrize("ending", ["save", "discard", "undo", "exit"])
def test_the_copy_goes_with_the_unsaved_work(edited, recovery, messages, ending):
    assert recovery.autosave.save_now()
    assert recovery.autosave.path.exists()
    messages.answers = [Button.Discard]
    {
        "save": edited.files.save,
        "discard": edited.files.new,
        "undo": lambda: (edited.document.undo_stack.undo(), recovery.autosave.timer.timeout.emit()),
        "exit": edited.close,
    }[ending]()
    assert not recovery.autosave.path.exists()


def test_work_is_offered_once_its_process_is_killed_and_not_before(window, recovery, path, messages):
    command = [sys.executable, "-c", CRASH, path.parent]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=Path(__file__).parents[2]
    ) as other:
        assert other.stdout.readline().strip() == b"True"
        assert not recovery.offer()
        other.kill()
    messages.answers = [Button.Cancel, Button.Open]
    assert recovery.offer()
    assert window.document.path is None
    assert recovery.offer()
    assert "site.nisv" in messages[1]
    assert (window.document.project.site.name, window.document.path, window.isWindowModified()) == (
        "Crashed",
        path.resolve(),
        True,
    )
    assert {each.stem for each in recovery.autosave.path.parent.iterdir()} == {recovery.autosave.path.stem}
    assert load_project(path) == project()
    save_project(project(site={"name": "Theirs"}), path)
    messages.answers = [Button.Cancel]
    assert not window.files.save()
    assert "changed by someone else" in messages[-1]


def test_the_copy_holds_a_remark_that_is_still_being_typed(window, recovery, path):
    window.files.open(path)
    window.workspace.show_page(window.workspace.site)
    next(each for each in window.workspace.site.editors.values() if isinstance(each, LinesEditor)).setFocus()
    type_text("Half a thought", then=None)
    assert recovery.autosave.save_now()
    assert not window.document.modified
    copied = read_copy(recovery.autosave.path).project
    press(Key.Key_Tab)
    assert window.document.modified
    assert copied == window.document.project


def test_a_damaged_copy_is_kept_until_discarded(recovery, messages):
    damaged = recovery.autosave.path.with_stem("other")
    write_copy(damaged, project(), None)
    damaged.write_bytes(damaged.read_bytes()[:-5])
    messages.answers = [Button.Cancel, Button.Discard]
    recovery.offer()
    assert "cut off" in messages[0]
    assert damaged.exists()
    recovery.offer()
    assert not damaged.exists()


def test_a_full_disk_is_told_once_by_autosave_and_each_time_by_save(edited, recovery, path, messages, monkeypatch):
    def disk_full(_descriptor):
        raise OSError(errno.ENOSPC, "")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", disk_full)
        assert not recovery.autosave.save_now()
        assert not recovery.autosave.save_now()
        assert not edited.files.save()
    assert ["disk is full" in text for text in messages] == [True, True]
    assert (edited.document.modified, load_project(path)) == (True, project())
    assert recovery.autosave.save_now()


@pytest.mark.parametrize(
    ("answer", "names"),
    [
        (Button.Cancel, {"site": "Theirs"}),
        (Button.Yes, {"site": "Mine"}),
        (Button.Save, {"site": "Theirs", "copy": "Mine"}),
    ],
)
def test_a_file_changed_by_someone_else(edited, path, messages, monkeypatch, answer, names):
    monkeypatch.setattr(project_files, "choose_target", lambda *_arguments: path.with_stem("copy"))
    save_project(project(site={"name": "Theirs"}), path)
    messages.answers = [answer]
    assert edited.files.save() == (answer != Button.Cancel) != edited.document.modified
    assert {each.stem: load_project(each).site.name for each in path.parent.glob("*.nisv")} == names
    if answer != Button.Cancel:
        assert edited.files.save()
    assert len(messages) == 1


@pytest.mark.parametrize("where", ["slot", "job", "thread"])
def test_a_fault_is_told_once_and_logged_and_the_work_is_kept(
    edited, recovery, messages, qtbot, monkeypatch, path, where
):
    def fail():
        raise ZeroDivisionError("<b>planted</b>")

    monkeypatch.setenv("XDG_STATE_HOME", str(path.parent))
    job = LatestJob(edited)
    start = {
        "slot": lambda: QTimer.singleShot(0, edited, fail),
        "job": lambda: job.start(fail),
        "thread": lambda: threading.Thread(target=fail).start(),
    }[where]
    with reporting_faults(edited, recovery.autosave.save_now):
        for _time in range(2):
            edited.statusBar().clearMessage()
            start()
            qtbot.waitUntil(lambda: "planted" in edited.statusBar().currentMessage())
    assert len(messages) == 1
    assert str(log_path()) in messages[0]
    assert "in fail" in log_path().read_text()
    assert read_copy(recovery.autosave.path).project.site.name == "Mine"


def test_a_log_that_cannot_be_written_is_no_second_fault(path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(path))
    assert "no log could be written" in log_fault(KeyError("x"))
