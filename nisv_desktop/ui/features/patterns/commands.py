"""Importing patterns, the library and envelopes."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.drops import DropTarget
from nisv_desktop.ui.toolkit.file_dialogs import choose_files
from nisv_desktop.ui.toolkit.widgets import action

if TYPE_CHECKING:
    from nisv_desktop.ui.features.patterns.parts import Destination
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    importing = action(window, _("Import &patterns…"), partial(_choose_files, window), icon_name="import")
    library = action(window, _("Pattern &library…"), partial(open_library, window), icon_name="open")
    envelope = action(window, _("Build &envelope…"), partial(open_envelope_builder, window), icon_name="duplicate")
    window.menus.add("import", importing, needs_project=False)
    window.menus.add("libraries", library, envelope, needs_project=False)
    window.workspace.patterns.offer(importing, library, envelope)
    window.drop_targets += [
        DropTarget(_is_pattern_file, partial(import_files, window)),
        DropTarget(_is_pattern_folder, partial(open_library, window)),
    ]


def import_files(window: "MainWindow", paths: Sequence[Path]) -> None:
    from nisv_desktop.ui.features.patterns.import_dialog import ImportDialog
    from nisv_desktop.ui.features.patterns.parts import run

    run(ImportDialog(window, dict.fromkeys(paths), _destination(window)))


def open_library(window: "MainWindow", new_folders: Sequence[Path] = ()) -> None:
    from nisv_desktop.ui.features.patterns.library import Library
    from nisv_desktop.ui.features.patterns.library_dialog import LibraryDialog
    from nisv_desktop.ui.features.patterns.parts import run

    library = Library.of(window)
    if new_folders:
        library.set_folders([*library.folders, *new_folders])
    run(LibraryDialog(window, library, partial(_destination, window)))


def open_envelope_builder(window: "MainWindow") -> None:
    from nisv_desktop.ui.features.patterns.envelope_dialog import EnvelopeDialog
    from nisv_desktop.ui.features.patterns.library import Library
    from nisv_desktop.ui.features.patterns.parts import run

    run(EnvelopeDialog(window, Library.of(window), _destination(window)))


def _choose_files(window: "MainWindow") -> None:
    if paths := choose_files(window, _("Import patterns"), _("Antenna patterns (*)"), "patterns"):
        import_files(window, paths)


def _destination(window: "MainWindow") -> "Destination":
    from nisv_desktop.ui.features.patterns.parts import Destination

    window.ensure_project()
    antennas, rows = window.document.project.antennas, window.workspace.antennas.table.selected_rows()
    return Destination(window.document, [antennas[row].id for row in rows])


def _is_pattern_file(path: Path) -> bool:
    from nisv_desktop.files.pattern_kinds import pattern_format

    return pattern_format(path) is not None


def _is_pattern_folder(path: Path) -> bool:
    from nisv_desktop.files.pattern_kinds import holds_patterns

    return holds_patterns(path)
