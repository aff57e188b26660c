"""The ERP calculator, and taking over from another project on a shared roof."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMessageBox

from nisv_desktop.files.project_file import load_project
from nisv_desktop.model.edits.antenna_edits import mast_of
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.file_dialogs import choose_file
from nisv_desktop.ui.toolkit.forms.editors import commit_typing
from nisv_desktop.ui.toolkit.project_files import project_kinds
from nisv_desktop.ui.toolkit.widgets import action, ask, complain

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    window.menus.add("calculators", action(window, _("&ERP from transmitter power…"), lambda: _work_out_erp(window)))
    window.menus.add("import", action(window, _("Take over from another pro&ject…"), lambda: _take_over(window)))


def selected_antennas(window: "MainWindow") -> list[str]:
    """Those of the selected mast, else the table's selected rows."""
    selection, project = window.document.selection, window.document.project
    ids = [antenna.id for antenna in project.antennas]
    if selection.kind not in ("mast", "antenna") or selection.id not in ids:
        return []
    if selection.kind == "mast":
        return [each.id for each in mast_of(project, selection.id)]
    rows = [ids[row] for row in window.workspace.antennas.table.selected_rows()]
    return rows if selection.id in rows else [selection.id]


def _work_out_erp(window: "MainWindow") -> None:
    from nisv_desktop.ui.kinds.antennas.erp_dialog import work_out_erp

    commit_typing(window)
    if ids := selected_antennas(window):
        work_out_erp(window, window.document, ids)
    else:
        ask(window, _("Select one or more antennas first."), kind=QMessageBox.Icon.Information)


def _take_over(window: "MainWindow") -> None:
    from nisv_desktop.ui.features.site_data.takeover_dialog import TakeoverDialog

    commit_typing(window)
    path = choose_file(window, _("Take over from another project"), project_kinds(), "projects")
    if path is None:
        return
    try:
        other = load_project(path)
    except InputError as error:
        complain(window, error)
        return
    dialog = TakeoverDialog(window, window.document, other, path.name)
    dialog.exec()
    dialog.deleteLater()
