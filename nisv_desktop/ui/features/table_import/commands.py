"""Importing and exporting tables."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QGuiApplication

from nisv_desktop.files.disk import write_atomically
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.drops import DropTarget
from nisv_desktop.ui.toolkit.file_dialogs import choose_file, choose_target, file_stem
from nisv_desktop.ui.toolkit.forms.editors import commit_typing
from nisv_desktop.ui.toolkit.widgets import action, complain

if TYPE_CHECKING:
    from nisv_desktop.files.tables.headers import TableKind
    from nisv_desktop.files.tables.source import Source
    from nisv_desktop.ui.shell.main_window import MainWindow

_MESSAGE_MS = 5000


def install(window: "MainWindow") -> None:
    window.menus.add(
        "import",
        action(window, _("&Import antennas…"), partial(_choose, window, "antennas"), icon_name="import"),
        action(window, _("Import &locations…"), partial(_choose, window, "locations")),
        action(window, _("Import table from the &clipboard…"), partial(_from_clipboard, window), "Ctrl+Shift+V"),
        needs_project=False,
    )
    window.menus.add(
        "export",
        action(window, _("Export antennas as CSV…"), partial(_export, window, "antennas")),
        action(window, _("Export locations as CSV…"), partial(_export, window, "locations")),
    )
    window.drop_targets.append(DropTarget(_is_table, partial(_take_dropped, window)))
    for page in (window.workspace.antennas, window.workspace.locations):
        page.table.import_table = partial(_take_pasted, window)


def _is_table(path: Path) -> bool:
    from nisv_desktop.files.tables.sniffing import is_table_file

    return is_table_file(path)


def _choose(window: "MainWindow", kind: "TableKind") -> None:
    kinds = _("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;All files (*)")
    if path := choose_file(window, _("Import a table"), kinds, "tables"):
        from nisv_desktop.files.tables.source import read_table_file

        _preview(window, partial(read_table_file, path), kind)


def _from_clipboard(window: "MainWindow") -> None:
    from nisv_desktop.files.tables.source import pasted_table

    _preview(window, partial(pasted_table, QGuiApplication.clipboard().text()))


def _take_pasted(window: "MainWindow", text: str) -> bool:
    if "\n" not in text.strip() or not any(map(str.isalpha, text)):
        return False
    from nisv_desktop.files.tables.choices import Choices
    from nisv_desktop.files.tables.sniffing import kinds_in_text
    from nisv_desktop.ui.features.table_import.remembered import remembered_corrections

    if kinds := kinds_in_text(text.encode(errors="replace"), Choices(corrections=remembered_corrections())):
        _from_clipboard(window)
    return bool(kinds)


def _take_dropped(window: "MainWindow", paths: Sequence[Path]) -> None:
    """Antennas first, as places may refer to them. A workbook with both is offered once for each."""
    from nisv_desktop.files.tables.sniffing import kinds_in_file
    from nisv_desktop.files.tables.source import read_table_file

    for path in sorted(paths, key=lambda each: kinds_in_file(each) == ["locations"]):
        if not _preview(window, partial(read_table_file, path)):
            return


def _preview(window: "MainWindow", read: Callable[[], "Source"], kind: "TableKind | None" = None) -> bool:
    """Whether something was imported. Without a kind, a second kind in the same file is offered next."""
    from nisv_desktop.ui.features.table_import.dialog import ImportDialog

    commit_typing(window)
    dialog = ImportDialog(window, window.document, read, kind, window.ensure_project)
    dialog.exec()
    dialog.deleteLater()
    if dialog.imported is None or (source := dialog.source) is None:
        return False
    workspace = window.workspace
    workspace.show_page(workspace.antennas if dialog.imported == "antennas" else workspace.locations)
    if kind is None and (others := [kind for kind in dialog.kinds if kind != dialog.imported]):
        _preview(window, lambda: source, others[0])
    return True


def _export(window: "MainWindow", kind: "TableKind") -> None:
    from nisv_desktop.files.tables.exporting import antennas_csv, locations_csv

    commit_typing(window)
    name, content = (_("antennas"), antennas_csv) if kind == "antennas" else (_("locations"), locations_csv)
    proposal = Path(f"{file_stem(window.files.name)} {name}.csv")
    if path := choose_target(window, _("Export as CSV"), _("CSV (*.csv)"), "tables", proposal):
        try:
            write_atomically(path, content(window.document.assessment))
        except InputError as error:
            complain(window, error)
        else:
            window.statusBar().showMessage(_("Saved {path}").format(path=path), _MESSAGE_MS)
