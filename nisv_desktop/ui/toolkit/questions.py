"""A question whose buttons say what they do."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from nisv_desktop.ui.toolkit.widgets import APPLICATION_NAME

Button = QMessageBox.StandardButton


def choose(parent: QWidget, text: str, answers: Mapping[Button, str]) -> Button:
    """Asks a question with a captioned button for each answer, and returns the one pressed.

    The first is the default.
    """
    message = QMessageBox(QMessageBox.Icon.Warning, APPLICATION_NAME, text, Button.NoButton, parent)
    message.setTextFormat(Qt.TextFormat.PlainText)
    for button, caption in answers.items():
        message.addButton(button).setText(caption)
    message.setDefaultButton(next(iter(answers)))
    answer = Button(message.exec())
    message.deleteLater()
    return answer
