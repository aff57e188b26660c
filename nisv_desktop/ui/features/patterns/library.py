"""The user's pattern library while the program runs: its folders, its index and the indexing."""

import os
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from nisv_desktop.files.disk import remove
from nisv_desktop.files.pattern_library import Index, Listing, load_index, save_index, save_pattern, scan
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.ui.features.patterns.parts import Pace
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.settings import settings, user_folder

_FOLDERS = "library/folders"


class _Indexing(LatestJob):
    """The job that reads the folders. Closing it does not wait for the remaining files."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.pace = Pace(self)

    def close(self) -> None:
        self.pace.stopped.set()
        super().close()


class Library(QObject):
    """The patterns in the user's folders and the saved envelopes, indexed off the window's thread."""

    changed = Signal()
    """The listings have changed, or indexing has started or ended."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._own, self._cache = user_folder("patterns"), user_folder("cache") / "pattern-index.json"
        self.listings: list[Listing] = []
        self.problems: dict[str, str] = {}
        self.progress = (0, 0)
        """Files done, and files in all."""
        self.complete = True
        self._so_far: Index = {}
        self.job = _Indexing(self)
        self.job.done.connect(self._indexed)
        self._show(load_index(self._cache))

    @classmethod
    def of(cls, window: QObject) -> "Library":
        """Returns the window's one library, which is made on first use."""
        return window.findChild(cls) or cls(window)

    @property
    def folders(self) -> list[Path]:
        """The folders that the user has added, as kept in the settings."""
        stored = settings().value(_FOLDERS) or []
        return [Path(name) for name in (stored if isinstance(stored, list) else [str(stored)])]

    def set_folders(self, folders: Iterable[Path]) -> None:
        """Stores the folders, forgets the patterns outside them, and indexes again."""
        self._halt()
        settings().setValue(_FOLDERS, list(dict.fromkeys(str(folder.absolute()) for folder in folders)))
        roots = tuple(f"{root}{os.sep}" for root in (*self.folders, self._own))
        self._show({path: entry for path, entry in self._index.items() if path.startswith(roots)})
        self.refresh()

    def save(self, pattern: Pattern) -> None:
        """Writes a pattern into the library's own folder, and indexes again. Raises `InputError`."""
        save_pattern(pattern, self._own)
        self._halt()
        self.refresh()

    def owns(self, listing: Listing) -> bool:
        """Returns whether the pattern is in the library's own folder. Files in the user's folders are never touched."""
        return Path(listing.path).parent == self._own

    def delete(self, listings: Iterable[Listing]) -> None:
        """Deletes the files of those patterns that the library owns. Raises `InputError`."""
        self._halt()
        try:
            for listing in filter(self.owns, listings):
                remove(Path(listing.path))
        finally:
            self.refresh()

    def refresh(self) -> None:
        """Looks for new, changed and removed files, unless that is under way."""
        if not self.job.busy:
            self._so_far, self.progress = {}, (0, 0)
            self.job.pace.start()
            self.job.start(partial(self._scan, [*self.folders, *filter(Path.is_dir, [self._own])], self._index))
            self.changed.emit()

    def catch_up(self) -> None:
        """Lists what has been read so far, so that a first indexing can be searched while it runs."""
        if self.job.busy and (index := {**self._index, **self._so_far}) != self._index:
            self._show(index)
            self.changed.emit()

    def stop(self) -> None:
        """Asks the indexing to end after the present file, without waiting for it."""
        self.job.pace.stopped.set()

    def _halt(self) -> None:
        self.stop()
        self.job.finish()

    def _scan(self, folders: list[Path], known: Index) -> Index:
        """Runs on the job's thread."""

        def go_on(so_far: Index, total: int) -> bool:
            self._so_far, self.progress = so_far, (len(so_far), total)
            return self.job.pace.go_on()

        index = scan(folders, known, go_on)
        if index != known:
            save_index(index, self._cache)
        return index

    def _indexed(self, index: Index) -> None:
        self.job.pace.timer.stop()
        self.complete = not self.job.pace.stopped.is_set()
        if index != self._index:
            self._show(index)
        self.changed.emit()

    def _show(self, index: Index) -> None:
        self._index = index
        self.listings = [listing for entry in index.values() for listing in entry.listings]
        self.problems = {path: entry.problem for path, entry in index.items() if entry.problem}
