"""F1 opens the manual, in the window and in its dialogs."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QApplication, QWidget

from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.manual.topics import BY_KIND, FIRST_PAGE, topic_of
from nisv_desktop.ui.toolkit.widgets import action

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    window.menus.add("help", _Help(window).open, needs_project=False)


class _Help(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self.open = action(window, _("&Manual"), self._open, "F1")
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._offer_in_dialog)

    def _offer_in_dialog(self, _old: QWidget | None, focused: QWidget | None) -> None:
        """A dialog does not pass keys on to the menu bar."""
        dialog = focused.window() if focused else None
        if dialog and dialog.windowType() == Qt.WindowType.Dialog and self.open not in dialog.actions():
            dialog.addAction(self.open)

    def _open(self) -> None:
        from nisv_desktop.ui.features.manual.window import ManualWindow

        # A modal dialog blocks every window but its own children.
        owner, result = QApplication.activeModalWidget() or self._window, self._window.document.result
        topic = (
            topic_of(QApplication.focusWidget() or owner)
            or topic_of(self._window.workspace.pages.currentWidget())
            or BY_KIND.get(result.installation.kind if result else "", FIRST_PAGE)
        )
        manual = owner.findChild(ManualWindow, options=Qt.FindChildOption.FindDirectChildrenOnly)
        (manual or ManualWindow(owner)).open_at(topic)
