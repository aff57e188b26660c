"""The exposure calculator, the background exposure, and the page on what follows from a result."""

from functools import cache
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDialog

from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.exposure.consequences import ConsequencesPage
from nisv_desktop.ui.toolkit.widgets import action

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    workspace, page = window.workspace, ConsequencesPage(window.document)
    workspace.pages.insertTab(workspace.pages.indexOf(workspace.preview), page, _("Consequences"))

    @cache
    def calculator() -> QDialog:
        from nisv_desktop.ui.features.exposure import dialogs

        return dialogs.calculator(window)

    def show_calculator() -> None:
        calculator().show()
        calculator().activateWindow()

    def edit_background() -> None:
        from nisv_desktop.ui.features.exposure import dialogs

        dialog = dialogs.background_editor(window, window.document)
        dialog.exec()
        dialog.deleteLater()

    def show_field(key: str) -> None:
        if key == "background_exposure":
            edit_background()
        elif key == "exception_reasons":
            workspace.show_page(page)
            page.show_reasons()

    window.document.field_requested.connect(show_field)
    window.menus.add("calculators", action(window, _("E&xposure calculator…"), show_calculator), needs_project=False)
    window.menus.add(
        "surroundings",
        action(window, _("Background exposure…"), edit_background),
        action(window, _("Consequences and exceptions"), lambda: workspace.focus_page(page)),
    )
