"""The window, started as the program starts it, with settings of its own."""

import gc
from contextlib import contextmanager

from PySide6.QtCore import QEvent, QEventLoop, QSettings, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from nisv_desktop.ui.features.maps.plan_map import PlanMap
from nisv_desktop.ui.shell.main_window import MainWindow


def keep_settings_in(folder):
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))


@contextmanager
def shown_window(folder):
    qInstallMessageHandler(lambda *_message: None)  # Off screen, Qt remarks on every resize.
    application = QApplication([])
    application.setStyle("Fusion")
    keep_settings_in(folder)
    window = MainWindow()
    window.showNormal()
    window.resize(1366, 740)
    gc.freeze()
    gc.disable()  # As in the program, which collects on a timer.
    yield window
    window.document.undo_stack.setClean()
    window.close()


def paint_tables_and_plots():
    # The scenes mark what is dirty in one posted call, and the window paints in the next.
    for kind in (QEvent.Type.MetaCall, QEvent.Type.MetaCall, QEvent.Type.UpdateRequest):
        QApplication.sendPostedEvents(None, kind)


def paint_all():
    for _pass in range(3):
        QApplication.processEvents()


def wait_until(holds):
    while not holds():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def come_to_rest(window):
    """Until the search has ended and the full map is painted."""
    paint_all()
    live = window.findChild(PlanMap).live
    wait_until(lambda: live.is_current and not window.document.is_searching)
    paint_all()


def cell_setter(table, key):
    return lambda text: table.model().setData(table.model().index(0, table.column_of(key)), text)
