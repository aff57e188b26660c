"""Importing buildings, parcels, terrain and neighbours."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.drops import DropTarget
from nisv_desktop.ui.toolkit.file_dialogs import choose_files
from nisv_desktop.ui.toolkit.widgets import action

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    commands = (
        (
            _("Import &buildings and parcels…"),
            _("Buildings and parcels"),
            "*.gpkg *.shp *.*json *.dxf *.gml *.xml *.zip",
        ),
        (_("Import terrain…"), _("Terrain"), "*.xyz *.tif *.tiff *.asc *.txt *.csv *.zip"),
        (_("Import OFCOM's site list…"), _("OFCOM's site list"), "*.*json *.zip"),
    )
    for text, title, suffixes in commands:
        choose = partial(_choose_files, window, title, suffixes)
        window.menus.add("geodata", action(window, text, choose, icon_name="import"), needs_project=False)
    window.drop_targets.append(DropTarget(_is_geodata, partial(import_files, window)))


def import_files(window: "MainWindow", paths: Sequence[Path]) -> None:
    from nisv_desktop.ui.features.geodata.import_dialog import GeodataDialog
    from nisv_desktop.ui.toolkit.forms.editors import commit_typing

    commit_typing(window)
    window.ensure_project()
    dialog = GeodataDialog(window, window.document, paths)
    if dialog.exec():
        window.workspace.focus_page(window.workspace.plan)
    dialog.deleteLater()


def _choose_files(window: "MainWindow", title: str, suffixes: str) -> None:
    if paths := choose_files(window, title, f"{title} ({suffixes});;{_('All files')} (*)", "geodata"):
        import_files(window, paths)


def _is_geodata(path: Path) -> bool:
    from nisv_desktop.files.geodata.formats import formats_in, shapefile_of

    return bool(formats_in(shapefile_of(path) or path))
