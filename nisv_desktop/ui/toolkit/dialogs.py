"""Opens a modal dialog on the project."""

from collections.abc import Callable

from PySide6.QtWidgets import QDialog, QWidget

from nisv_desktop.support.errors import InputError
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.forms.editors import commit_typing
from nisv_desktop.ui.toolkit.widgets import complain


def open_dialog(window: QWidget, document: Document, build: Callable[[QWidget, Document], QDialog]) -> None:
    """Enters what is still being typed, then builds the dialog and runs it until it closes.

    `build` may refuse by raising `InputError`, which is shown instead.
    """
    if not commit_typing(window):
        return
    try:
        dialog = build(window, document)
    except InputError as error:
        complain(window, error)
    else:
        dialog.exec()
        dialog.deleteLater()
