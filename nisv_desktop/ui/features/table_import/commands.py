"""The commands that import and export antennas and places as tables."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QGuiApplication

from nisv_desktop.files.disk import write_atomically
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.features.command import Command, Context, Drop, Feature, always, run_dialog
from nisv_desktop.ui.toolkit.file_dialogs import choose_file, choose_target, file_stem

if TYPE_CHECKING:
    from nisv_desktop.files.tables.headers import TableKind
    from nisv_desktop.files.tables.source import Source


def _install(context: Context) -> None:
    for page in (context.workspace.antennas, context.workspace.locations):
        page.table.import_table = partial(_take_pasted, context)


def _is_table(path: Path) -> bool:
    from nisv_desktop.files.tables.sniffing import is_table_file

    return is_table_file(path)


def _choose(context: Context, kind: "TableKind") -> None:
    kinds = _("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;All files (*)")
    if path := choose_file(context.window, _("Import a table"), kinds, "tables"):
        from nisv_desktop.files.tables.source import read_table_file

        _preview(context, partial(read_table_file, path), kind)


def _from_clipboard(context: Context) -> None:
    from nisv_desktop.files.tables.source import pasted_table

    _preview(context, partial(pasted_table, QGuiApplication.clipboard().text()))


def _take_pasted(context: Context, text: str) -> bool:
    if "\n" not in text.strip() or not any(map(str.isalpha, text)):
        return False
    from nisv_desktop.files.tables.choices import Choices
    from nisv_desktop.files.tables.sniffing import kinds_in_text
    from nisv_desktop.ui.features.table_import.remembered import remembered_corrections

    if kinds := kinds_in_text(text.encode(errors="replace"), Choices(corrections=remembered_corrections())):
        _from_clipboard(context)
    return bool(kinds)


def _take_dropped(context: Context, paths: Sequence[Path]) -> None:
    """Previews the files in turn: antennas first, as places may refer to them."""
    from nisv_desktop.files.tables.sniffing import kinds_in_file
    from nisv_desktop.files.tables.source import read_table_file

    for path in sorted(paths, key=lambda path: kinds_in_file(path) == ["locations"]):
        if not _preview(context, partial(read_table_file, path)):
            return


def _preview(context: Context, read: Callable[[], "Source"], kind: "TableKind | None" = None) -> bool:
    """Previews a table, and returns whether it was imported. Without a kind, a second one in it is offered next."""
    from nisv_desktop.ui.features.table_import.dialog import ImportDialog

    dialog = ImportDialog(context.window, context.document, read, kind, context.ensure_project)
    run_dialog(dialog)
    if dialog.imported is None or (source := dialog.source) is None:
        return False
    workspace = context.workspace
    workspace.show_page(workspace.antennas if dialog.imported == "antennas" else workspace.locations)
    if kind is None and (others := [kind for kind in dialog.kinds if kind != dialog.imported]):
        _preview(context, lambda: source, others[0])
    return True


def _export(context: Context, kind: "TableKind") -> None:
    from nisv_desktop.files.tables.exporting import antennas_csv, locations_csv

    name, content = (_("antennas"), antennas_csv) if kind == "antennas" else (_("locations"), locations_csv)
    proposal = Path(f"{file_stem(context.files.name)} {name}.csv")
    if path := choose_target(context.window, _("Export as CSV"), _("CSV (*.csv)"), "tables", proposal):
        write_atomically(path, content(context.document.completed()))
        context.show_status(_("Saved {path}").format(path=path))


FEATURE = Feature(
    [
        Command(N_("&Import antennas…"), partial(_choose, kind="antennas"), "import", icon="import", enabled=always),
        Command(N_("Import &locations…"), partial(_choose, kind="locations"), "import", enabled=always),
        Command(N_("Import table from the &clipboard…"), _from_clipboard, "import", "Ctrl+Shift+V", enabled=always),
        Command(N_("Export antennas as CSV…"), partial(_export, kind="antennas"), "export"),
        Command(N_("Export locations as CSV…"), partial(_export, kind="locations"), "export"),
    ],
    [Drop(_is_table, _take_dropped)],
    _install,
)
