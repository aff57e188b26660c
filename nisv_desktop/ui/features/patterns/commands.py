"""The commands that import patterns, open the library and build envelopes."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.features.command import Command, Context, Drop, Feature, always, run_dialog
from nisv_desktop.ui.toolkit.file_dialogs import choose_files

if TYPE_CHECKING:
    from nisv_desktop.ui.features.patterns.parts import Destination


def open_library(context: Context, new_folders: Sequence[Path] = ()) -> None:
    """Shows the pattern library, after adding the folders to it."""
    from nisv_desktop.ui.features.patterns.library import Library
    from nisv_desktop.ui.features.patterns.library_dialog import LibraryDialog

    library = Library.of(context.window)
    if new_folders:
        library.set_folders([*library.folders, *new_folders])
    run_dialog(LibraryDialog(context.window, library, partial(destination_in, context)))


def open_envelope_builder(context: Context) -> None:
    """Shows the dialog that builds an envelope, for a new site if none is open."""
    from nisv_desktop.ui.features.patterns.envelope_dialog import EnvelopeDialog
    from nisv_desktop.ui.features.patterns.library import Library

    run_dialog(EnvelopeDialog(context.window, Library.of(context.window), destination_in(context)))


def _import_files(context: Context, paths: Sequence[Path]) -> None:
    from nisv_desktop.ui.features.patterns.import_dialog import ImportDialog

    run_dialog(ImportDialog(context.window, dict.fromkeys(paths), destination_in(context)))


def _choose_files(context: Context) -> None:
    if paths := choose_files(context.window, _("Import patterns"), _("Antenna patterns (*)"), "patterns"):
        _import_files(context, paths)


def destination_in(context: Context) -> "Destination":
    """Returns what puts patterns into the project, after starting a new site if none is open."""
    from nisv_desktop.ui.features.patterns.parts import Destination

    context.ensure_project()
    antennas, rows = context.document.project.antennas, context.workspace.antennas.table.selected_rows()
    return Destination(context.document, [antennas[row].id for row in rows])


def _is_pattern_file(path: Path) -> bool:
    from nisv_desktop.files.pattern_kinds import pattern_format

    return pattern_format(path) is not None


def _is_pattern_folder(path: Path) -> bool:
    from nisv_desktop.files.pattern_kinds import holds_patterns

    return holds_patterns(path)


_COMMANDS = (
    Command(N_("Import &patterns…"), _choose_files, "import", icon="import", enabled=always),
    Command(N_("Pattern &library…"), open_library, "libraries", icon="open", enabled=always),
    Command(N_("Build &envelope…"), open_envelope_builder, "libraries", icon="duplicate", enabled=always),
)
FEATURE = Feature(
    _COMMANDS,
    [Drop(_is_pattern_file, _import_files), Drop(_is_pattern_folder, open_library)],
    lambda context: context.workspace.patterns.offer(*map(context.action, _COMMANDS)),
)
