"""A question whose buttons say what they do."""

from collections.abc import Mapping

from PySide6.QtWidgets import QMessageBox, QWidget

from nisv_desktop.ui.toolkit.widgets import ask

Button = QMessageBox.StandardButton


def choose(parent: QWidget, text: str, answers: Mapping[Button, str]) -> Button:
    """Shows a warning with a captioned button for each answer, and returns the one pressed."""
    return ask(parent, text, answers, QMessageBox.Icon.Warning)
