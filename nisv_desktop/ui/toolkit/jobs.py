"""Slow work off the window's thread."""

import contextvars
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from concurrent.futures import wait as wait_for
from threading import Event

from PySide6.QtCore import QObject, Qt, Signal

from nisv_desktop.support.errors import InputError


class LatestJob(QObject):
    """Runs one function at a time on immutable data. The result of a job that was overtaken is dropped."""

    done = Signal(object)
    """Emitted on the window's thread with the job's result."""
    refused = Signal(object)
    """Emitted with the job's `InputError`. Any other exception is raised again on the window's thread."""
    _ended = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._worker: ThreadPoolExecutor | None = None
        self._latest: Future[object] | None = None
        self._dropped = Event()
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        """Returns whether a job's result is still awaited."""
        return self._latest is not None

    def start(self, job: Callable[[], object]) -> None:
        """Drops the previous job, and runs this one on the worker thread once that is free."""
        self.drop()
        self._worker = self._worker or ThreadPoolExecutor(max_workers=1)
        self._latest = self._worker.submit(contextvars.copy_context().run, job)
        self._latest.add_done_callback(self._ended.emit)

    def start_cancellable(self, job: Callable[[Callable[[], bool]], object]) -> None:
        """Starts a job that can stop early: it is given a function that says whether it has been dropped."""
        dropped = Event()
        self.start(lambda: job(dropped.is_set))
        self._dropped = dropped

    def drop(self) -> None:
        """Discards the current job's result. A job that has begun runs on, unless it is cancellable."""
        self._dropped.set()
        if self._latest is not None:
            self._latest.cancel()
        self._latest = None

    def finish(self) -> None:
        """Waits for the job and delivers its result at once."""
        if self._latest is not None:
            wait_for([self._latest])
            self._deliver(self._latest)

    def close(self) -> None:
        """Ends the thread. The main window does so for all its jobs when it closes."""
        self.drop()
        if self._worker is not None:
            self._worker.shutdown()
        self._worker = None

    def _deliver(self, future: Future[object]) -> None:
        if future is not self._latest:
            return
        self._latest = None
        try:
            result = future.result()
        except InputError as error:
            self.refused.emit(error)
        else:
            self.done.emit(result)
