"""Takes the mean current of a track or feeder from a file."""

from PySide6.QtWidgets import QInputDialog

from nisv_desktop.model.kinds.railway import LoadProfile
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.file_dialogs import choose_file
from nisv_desktop.ui.toolkit.parts_editor import PartRows, PartsTable
from nisv_desktop.ui.toolkit.widgets import action, complain


def offer_load_profile(table: PartsTable, rows: PartRows) -> None:
    """Adds a button to the table that imports a load profile for the current track or feeder."""
    table.bar.addAction(action(table, _("Import load profile…"), lambda: _import(table, rows), None, "import"))


def _import(table: PartsTable, rows: PartRows) -> None:
    document = rows.editor.document
    parts, row = list(rows.records(document.project)), table.table.currentIndex().row()
    if not parts or (row < 0 and len(parts) > 1):
        complain(table, _("First choose the row that the load profile is for."))
        return
    row = max(row, 0)
    try:
        if profile := _choose_profile(table, _("Load profile for {id}").format(id=parts[row].id)):
            parts[row] = parts[row].with_profile(profile)
            document.edit(_("Import load profile"), lambda project: rows.write(project, parts))
    except InputError as error:
        complain(table, error)


def _choose_profile(table: PartsTable, title: str) -> LoadProfile | None:
    # Imported on first use, as the readers of tables would slow every start.
    from nisv_desktop.files.tables.load_profile import read_load_profiles
    from nisv_desktop.files.tables.source import read_table_file

    path = choose_file(table, title, _("Tables") + " (*.csv *.txt *.tsv *.xlsx *.xls *.ods)", "tables")
    profiles = read_load_profiles(read_table_file(path)) if path else []
    if len(profiles) < 2:
        return next(iter(profiles), None)
    names = [f"{number}. {profile.column}: {profile.mean_a:g} A" for number, profile in enumerate(profiles, 1)]
    name, accepted = QInputDialog.getItem(table, _("Column"), title, names, editable=False)
    return profiles[names.index(name)] if accepted else None
