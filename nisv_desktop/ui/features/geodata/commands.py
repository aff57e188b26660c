"""The commands that import buildings, parcels, terrain and neighbouring stations."""

from collections.abc import Sequence
from pathlib import Path

from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.features.command import Command, Context, Drop, Feature, always, run_dialog
from nisv_desktop.ui.toolkit.file_dialogs import choose_files


def _import_files(context: Context, paths: Sequence[Path]) -> None:
    from nisv_desktop.ui.features.geodata.import_dialog import GeodataDialog

    context.ensure_project()
    if run_dialog(GeodataDialog(context.window, context.document, paths)):
        context.workspace.focus_page(context.workspace.plan)


def _command(text: str, title: str, suffixes: str) -> Command:
    def choose(context: Context) -> None:
        if paths := choose_files(context.window, _(title), f"{_(title)} ({suffixes});;{_('All files')} (*)", "geodata"):
            _import_files(context, paths)

    return Command(text, choose, "geodata", icon="import", enabled=always)


def _is_geodata(path: Path) -> bool:
    from nisv_desktop.files.geodata.formats import dataset_of, formats_in

    return bool(formats_in(dataset_of(path)))


_MAP_FILES = "*.gpkg *.shp *.*json *.dxf *.kml *.kmz *.gdbtable *.gml *.xml *.zip"
FEATURE = Feature(
    [
        _command(N_("Import &buildings and parcels…"), N_("Buildings and parcels"), _MAP_FILES),
        _command(N_("Import terrain…"), N_("Terrain"), "*.xyz *.tif *.tiff *.asc *.txt *.csv *.zip"),
        _command(N_("Import OFCOM's site list…"), N_("OFCOM's site list"), "*.*json *.zip"),
    ],
    [Drop(_is_geodata, _import_files)],
)
