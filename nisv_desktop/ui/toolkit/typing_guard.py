"""Enters what is being typed before a click, a shortcut or the closing of a window takes effect."""

from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QCoreApplication, QEvent, QObject
from PySide6.QtWidgets import QApplication, QComboBox, QTabBar, QWidget
from shiboken6 import isValid

from nisv_desktop.ui.toolkit.widgets import Refusal

_TYPE = QEvent.Type
_GUARDED = frozenset(
    (_TYPE.MouseButtonPress, _TYPE.MouseButtonDblClick, _TYPE.ContextMenu, _TYPE.Wheel, _TYPE.Shortcut, _TYPE.Close)
)


class TypingGuard(QObject):
    """Watches the one editor whose text has not been entered yet.

    Tool buttons, tabs and shortcuts take no focus, so an editor cannot tell by itself that the user has moved on.
    A text that is refused stays in its editor, and holds up everything else until it is mended or discarded.
    """

    def __init__(self) -> None:
        super().__init__()
        self._editor: QWidget | None = None
        self._commit: Callable[[], bool] = lambda: True
        self._discard: Callable[[], None] = lambda: None

    def watch(self, editor: QWidget, commit: Callable[[], bool], discard: Callable[[], None]) -> None:
        """Watches an editor until it is released. `commit` enters its text, and returns whether that was taken."""
        if editor is not self._editor:
            self.discard()
            self._editor, self._commit, self._discard = editor, commit, discard
            # Only for as long as it is needed, as every event of the program passes through the filter.
            _application().installEventFilter(self)

    def release(self, editor: QWidget) -> None:
        """Stops watching the editor, if it is the watched one."""
        if editor is self._editor:
            self._editor = None
            _application().removeEventFilter(self)

    def discard(self) -> None:
        """Drops the text that is being typed, if there is one."""
        if (editor := self._editor) is not None:
            self.release(editor)
            if isValid(editor):
                self._discard()

    def commit(self, window: QWidget) -> bool:
        """Enters the text that is being typed in the window. Returns False, and goes back to it, if it is refused."""
        editor = self._editor
        if editor is None or (isValid(editor) and (editor.window() is not window.window() or self._commit())):
            return True
        if not isValid(editor) or not editor.isVisible():
            self.discard()
            return True
        editor.setFocus()
        return False

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QEvent) or event.type() not in _GUARDED:
            return False
        window = self._window_acted_on(watched, event.type())
        buttons = QApplication.mouseButtons()
        # A question that was answered meanwhile has taken the click's release, and a button would stay pressed.
        if window is None or (self.commit(window) and QApplication.mouseButtons() == buttons):
            return False
        # Accepting a click keeps it from the widget's parents, and ignoring a request to close keeps the window open.
        event.setAccepted(event.type() != _TYPE.Close)
        return True

    def _window_acted_on(self, target: QObject, type_: QEvent.Type) -> QWidget | None:
        """Returns the window in which the event does something outside the editor, or None."""
        if type_ == _TYPE.Shortcut:
            return QApplication.activeWindow()
        editor = self._editor
        if editor is None or not isinstance(target, QWidget) or isinstance(target, Refusal):
            return None
        if type_ == _TYPE.Close and not target.isWindow():
            return None
        if type_ == _TYPE.Wheel and not isinstance(target, QComboBox | QTabBar):
            return None
        is_inside = isValid(editor) and (target is editor or editor.isAncestorOf(target))
        return None if is_inside else target.window()


@cache
def typing_guard() -> TypingGuard:
    """Returns the program's one guard."""
    return TypingGuard()


def _application() -> QCoreApplication:
    application = QCoreApplication.instance()
    assert application is not None
    return application
