"""Keeps a recovery copy of unsaved work. A lock beside each copy shows whether its window is still open."""

import secrets
from collections.abc import Generator
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from nisv_desktop.files.disk import remove_quietly
from nisv_desktop.files.recovery_copy import SUFFIX, write_copy
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.forms.form import Form
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.project_files import ProjectFiles
from nisv_desktop.ui.toolkit.settings import user_folder

# Leaves as long again for the writing, within the 10 s that may be lost.
INTERVAL_MS = 5000


class Autosave(QObject):
    """Writes a window's unsaved work to a recovery copy every few seconds, and removes the copy once it is saved."""

    failed = Signal(object)
    """A copy could not be written. Carries the `InputError`, and is sent once until writing works again."""

    def __init__(self, window: QWidget, document: Document, files: ProjectFiles) -> None:
        super().__init__(window)
        self._window, self._document, self._files = window, document, files
        self.path = user_folder("recovery") / f"{secrets.token_hex(8)}{SUFFIX}"
        self._lock = _lock_of(self.path)
        self._copied: Project | None = None
        self._failing = False
        self._job = LatestJob(self)
        self._job.done.connect(self._written)
        self._job.refused.connect(self._refused)
        self.timer = QTimer(self, interval=INTERVAL_MS)
        self.timer.timeout.connect(self._update)
        self.timer.start()
        files.saved.connect(self._discard)
        document.replaced.connect(self._discard)

    def save_now(self) -> bool:
        """Writes the copy if one is due, waits for it, and returns whether it holds the present work."""
        self._job.finish()
        self._update()
        self._job.finish()
        return self._is_copied(self._work())

    def close(self) -> None:
        """Stops, and removes the copy. Call it on a clean exit, when the work has been saved or discarded."""
        self.timer.stop()
        self._discard()
        self._lock.unlock()

    def _work(self) -> Project:
        focused = self._window.focusWidget()
        form = focused.parentWidget() if focused else None
        return form.with_typing(self._document.project) if isinstance(form, Form) else self._document.project

    def _is_copied(self, project: Project) -> bool:
        return project is self._copied or (project is not self._document.project and project == self._copied)

    def _update(self) -> None:
        project = self._work()
        if project is self._document.project and not self._document.modified:
            if self._copied is not None:
                self._discard()
        elif not self._is_copied(project) and not self._job.busy:
            if not self._lock.isLocked():
                with suppress(OSError):  # Writing the copy then fails too, and says why.
                    self.path.parent.mkdir(parents=True, exist_ok=True)
                self._lock.tryLock(0)
            self._copied = project
            self._job.start(partial(write_copy, self.path, project, self._files.on_disk))

    def _discard(self) -> None:
        self._job.close()  # A copy that is under way would reappear.
        self._copied = None
        remove_quietly(self.path)

    def _written(self) -> None:
        self._failing = False

    def _refused(self, error: InputError) -> None:
        self._copied = None
        if not self._failing:
            self._failing = True
            self.failed.emit(error)


def abandoned_copies() -> Generator[Path, None, None]:
    """Yields the copies of windows that did not close, newest first. Each is locked while the caller has it."""
    folder = user_folder("recovery")
    dated = []
    for path in folder.glob(f"*{SUFFIX}"):
        with suppress(OSError):
            dated.append((path.stat().st_mtime, path))
    # A lock without a copy is left by a crash after saving, or during the first copy.
    bare = {lock.with_suffix(SUFFIX) for lock in folder.glob("*.lock")} - {path for _time, path in dated}
    for path in (*bare, *(path for _time, path in sorted(dated, reverse=True))):
        lock = _lock_of(path)
        if lock.tryLock(0):
            try:
                for scratch in folder.glob(f".{path.name}.*.tmp"):
                    remove_quietly(scratch)
                if path.exists():
                    yield path
            finally:
                lock.unlock()


def _lock_of(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # Stale once its process has gone, never by age.
    return lock
