"""Starts the window."""

import gc
import signal
from pathlib import Path

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from nisv_desktop.ui.features.recovery.commands import Recovery
from nisv_desktop.ui.shell.commands import chosen_appearance
from nisv_desktop.ui.shell.faults import reporting_faults
from nisv_desktop.ui.shell.languages import speaking, window_language
from nisv_desktop.ui.shell.main_window import MainWindow
from nisv_desktop.ui.toolkit.theme import apply_appearance
from nisv_desktop.ui.toolkit.widgets import APPLICATION_NAME


def run(path: Path | None) -> int:
    """Shows the window, with the project at `path` if one is given, and returns the exit status once it is closed."""
    application = QApplication([APPLICATION_NAME])
    application.setStyle("Fusion")
    application.styleHints().colorSchemeChanged.connect(_apply_chosen_appearance)
    _apply_chosen_appearance()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    with speaking(window_language()):
        return _run_window(application, path)


def _run_window(application: QApplication, path: Path | None) -> int:
    window = MainWindow()
    window.show()
    recovery = window.context.shared(Recovery)
    # From the event loop, so that a fault in opening is reported like any other.
    QTimer.singleShot(0, window, lambda: _begin(window, recovery, path))
    # Qt objects must not be destroyed on a worker thread, so garbage is collected on this one, by a timer.
    collector = GarbageCollector()
    gc.freeze()
    with reporting_faults(window, recovery.autosave.save_now):
        status = application.exec()
    collector.timer.stop()
    return status


def _begin(window: MainWindow, recovery: Recovery, path: Path | None) -> None:
    if path is not None:
        window.files.open(path)
    recovery.offer()


def _apply_chosen_appearance() -> None:
    apply_appearance(chosen_appearance())
