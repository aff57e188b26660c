"""Words what the data folder holds, and what it has for a site."""

from collections.abc import Iterator, Sequence

from nisv_desktop.files.data_folder.gathering import DataSet, Supply, Surroundings
from nisv_desktop.files.data_folder.store import IndexedFile
from nisv_desktop.files.geodata.importing import short_list
from nisv_desktop.report.core.blocks import Cell, Tone
from nisv_desktop.support.translation import N_, _

_DATA_SETS: dict[DataSet, tuple[str, str]] = {
    "buildings": (N_("Buildings"), N_("Cadastral survey (geodienste.ch) or swissBUILDINGS3D")),
    "register": (N_("Building register"), N_("The canton's zip from housing-stat.ch")),
    "parcels": (N_("Parcels"), N_("Cadastral survey (geodienste.ch)")),
    "terrain": (N_("Terrain"), N_("swissALTI3D from swisstopo.admin.ch")),
    "neighbours": (N_("Stations"), N_("OFCOM's site list from data.geo.admin.ch")),
    "zones": (N_("Vacant plots"), N_("Building zones (geodienste.ch)")),
}


def supply_rows(supplies: dict[DataSet, Supply]) -> Iterator[tuple[Cell, ...]]:
    """Yields a row for each data set: its name, how much was found, and from which files or where to get it."""
    for data_set, (title, where) in _DATA_SETS.items():
        supply = supplies.get(data_set)
        if supply is None:
            yield Cell(_(title)), Cell(""), Cell(_(where))
        elif not supply.files:
            yield Cell(_(title)), Cell(_("lacking"), tone=Tone.ALARM), Cell(_(where))
        else:
            count = _("tiles: {count}").format(count=supply.count) if data_set == "terrain" else str(supply.count)
            partly = Cell(_("{count}, partly covered").format(count=count), tone=Tone.ALARM)
            yield Cell(_(title)), Cell(count) if supply.is_whole else partly, Cell(", ".join(supply.files))


def site_note(found: Surroundings) -> str:
    """Returns what the site's own entries will be."""
    site = found.project.site
    altitude = "" if site.altitude_m is None else f"{site.altitude_m:.2f} m"
    entries = {
        _("Address"): ", ".join(site.address.splitlines()),
        _("Municipality"): site.municipality,
        _("Parcel"): site.parcel,
        _("Höhenkote 0"): altitude,
    }
    return " · ".join(f"{title}: {text or '–'}" for title, text in entries.items())


def folder_notes(files: Sequence[IndexedFile]) -> Iterator[str]:
    """Yields what became of the folder's files: the counts, then each one that could not be read."""
    others = [file.path.name for file in files if not file.contents and not file.problem]
    read = sum(bool(file.contents) for file in files)
    yield _("Files in the folder: {total}. With data: {count}.").format(total=len(files), count=read)
    if others:
        names = short_list(others)
        yield _("Passed over, as they hold no data that the program reads: {names}.").format(names=names)
    for file in files:
        if file.problem:
            yield _("Not read, or not in full: {file}: {cause}").format(file=file.path.name, cause=file.problem)
