"""Drives the modal dialogs of the catalogue."""

from contextlib import contextmanager

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication


@contextmanager
def in_dialog(qtbot, use):
    """Runs `use` on the modal dialog that the block opens, and closes the dialog if that leaves it open."""
    used = []

    def run():
        dialog = QApplication.activeModalWidget()
        try:
            dialog.activateWindow()
            qtbot.waitUntil(dialog.isActiveWindow)
            use(dialog)
            used.append(dialog)
        finally:
            if dialog.isVisible():
                dialog.reject()

    QTimer.singleShot(0, run)
    yield
    assert used
