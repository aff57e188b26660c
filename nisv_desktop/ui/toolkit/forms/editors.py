"""The widgets of a form. Each shows a text, and hands in what was typed when `commit` is called."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QPlainTextEdit, QSizePolicy, QWidget

from nisv_desktop.ui.toolkit.entries import FLAG, Editor

HandIn = Callable[[str], None]
"""The callback to which an editor passes the text that the user has entered."""


def _is_window_shortcut(event: QEvent, has_typing: bool) -> bool:
    """Returns whether an editor should leave a shortcut to the window.

    That holds for undo and redo until something is typed, and for Ctrl+E, which X11 would take for the end of the line.
    """
    if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
        return False
    if (event.key(), event.modifiers()) == (Qt.Key.Key_E, Qt.KeyboardModifier.ControlModifier):
        return True
    return not has_typing and any(map(event.matches, (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)))


class LineEditor(QLineEdit):
    """An editor for one line, which hands in on Enter or on losing the focus. Escape discards the typing."""

    def __init__(self, hand_in: HandIn) -> None:
        super().__init__()
        self._hand_in, self._shown = hand_in, ""
        self.editingFinished.connect(self.commit)

    def show_text(self, text: str, choices: list[str]) -> None:
        """Shows the stored value's text, unless the user is typing another."""
        if self.text() == self._shown != text:
            self.setText(text)
            self.setCursorPosition(0)
            if self.hasFocus():
                self.selectAll()
        self._shown = text

    def commit(self) -> None:
        """Hands in what was typed, if anything, after putting the stored text back."""
        typed = self.text()
        # Typing an assumed value again confirms it.
        if typed != self._shown or self.isModified():
            self.setText(self._shown)
            self._hand_in(typed)

    def event(self, event: QEvent) -> bool:
        return False if _is_window_shortcut(event, self.text() != self._shown) else super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.text() != self._shown:
            self.setText(self._shown)
        else:
            super().keyPressEvent(event)


class LinesEditor(QPlainTextEdit):
    """An editor for several lines, which hands in on losing the focus."""

    def __init__(self, hand_in: HandIn) -> None:
        super().__init__(tabChangesFocus=True)
        self._hand_in, self._shown = hand_in, ""
        self.setFixedHeight(self.fontMetrics().height() * 3 + 12)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_text(self, text: str, choices: list[str]) -> None:
        """Shows the stored value's text, unless the user is typing another."""
        if not self.document().isModified() and text != self._shown:
            self.setPlainText(text)
        self._shown = text

    def commit(self) -> None:
        """Hands in what was typed, if anything, after putting the stored text back."""
        if self.document().isModified():
            typed = self.toPlainText()
            self.setPlainText(self._shown)
            self._hand_in(typed)

    def event(self, event: QEvent) -> bool:
        return False if _is_window_shortcut(event, self.document().isModified()) else super().event(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.commit()
        super().focusOutEvent(event)


class ChoiceEditor(QComboBox):
    """A drop-down list, which also takes free text if it is `editable`."""

    def __init__(self, hand_in: HandIn, editable: bool = False) -> None:
        super().__init__(editable=editable, insertPolicy=QComboBox.InsertPolicy.NoInsert, minimumContentsLength=6)
        self._hand_in, self._shown = hand_in, ""
        self._choices: list[str] = []
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.activated.connect(self.commit)
        if line := self.lineEdit():
            line.editingFinished.connect(self.commit)

    def show_text(self, text: str, choices: list[str]) -> None:
        """Offers the choices, and shows the stored value's text as the current one."""
        if choices != self._choices:
            self._choices = choices
            self.clear()
            self.addItems(choices)
            self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        self._shown = text
        if text != self.currentText():
            self.setCurrentText(text)

    def commit(self) -> None:
        """Hands in the current text if it differs from the stored one."""
        if self.currentText() != self._shown:
            self._hand_in(self.currentText())

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Ignores the wheel, as scrolling a form must not change the values that pass under the pointer."""
        event.ignore()


class CheckEditor(QCheckBox):
    """A check box, which hands in the text for yes or no."""

    def __init__(self, hand_in: HandIn) -> None:
        super().__init__()
        self.clicked.connect(lambda checked: hand_in(FLAG.show(checked)))

    def show_text(self, text: str, choices: list[str]) -> None:
        """Ticks the box if the text is the one for yes."""
        self.setChecked(text == FLAG.show(True))

    def commit(self) -> None:
        """Does nothing, as a click is handed in at once."""


AnyEditor = LineEditor | LinesEditor | ChoiceEditor | CheckEditor
EDITORS: dict[Editor, Callable[[HandIn], AnyEditor]] = {
    "line": LineEditor,
    "lines": LinesEditor,
    "choice": ChoiceEditor,
    "open_choice": lambda hand_in: ChoiceEditor(hand_in, editable=True),
    "check": CheckEditor,
}


def commit_typing(window: QWidget) -> None:
    """Enters what is still being typed in a form or a cell, so that saving or exporting includes it."""
    focused = window.focusWidget()
    if isinstance(focused, AnyEditor):
        focused.commit()
    elif focused is not None:
        # A table takes a cell's text when its editor loses the focus.
        focused.clearFocus()
        if window.focusWidget() is None and focused.isVisible():
            focused.setFocus()
