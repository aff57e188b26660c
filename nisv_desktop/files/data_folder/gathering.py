"""Takes everything round a site from the index into a project, and says what was found and what is lacking."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

import shapely

from nisv_desktop.files.data_folder import store
from nisv_desktop.files.data_folder.site_details import with_site_details
from nisv_desktop.files.data_folder.store import Extract, IndexedFile
from nisv_desktop.files.data_folder.zones import VacantLand, vacant_land
from nisv_desktop.files.geodata.features import Box, LayerKind, Progress
from nisv_desktop.files.geodata.found import Found
from nisv_desktop.files.geodata.importing import building_notes, with_geodata
from nisv_desktop.files.geodata.ledger import LayerKey
from nisv_desktop.files.geodata.placed import read_features
from nisv_desktop.files.geodata.reading import read_geodata
from nisv_desktop.files.register.entries import Address
from nisv_desktop.files.register.joining import entries_for, with_register
from nisv_desktop.model.coordinates import Point, origin_m
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _, language

DataSet = Literal["buildings", "register", "parcels", "terrain", "neighbours", "zones"]
DATA_SETS: tuple[DataSet, ...] = ("buildings", "register", "parcels", "terrain", "neighbours", "zones")
_TERRAIN_MARGIN_M = 50


@dataclass(frozen=True)
class Supply:
    """What the folder has of one data set round a site."""

    count: int
    files: tuple[str, ...]
    """Empty if the data set is lacking there."""
    is_whole: bool
    """False if its files end within the radius."""


@dataclass(frozen=True)
class Surroundings:
    """A project with its surroundings, but still without the vacant plots, whose heights the user must give."""

    project: Project
    radius_m: float
    supplies: dict[DataSet, Supply]
    vacant: list[VacantLand]
    notes: list[str]

    @property
    def is_empty(self) -> bool:
        """Whether the folder has nothing at all round the site."""
        return not any(supply.count for supply in self.supplies.values())


@dataclass
class _Gathering:
    project: Project
    origin_m: Point
    radius_m: float
    notes: list[str] = field(default_factory=list)
    counts: dict[DataSet, int] = field(default_factory=lambda: defaultdict(int))
    files: dict[DataSet, list[IndexedFile]] = field(default_factory=lambda: defaultdict(list))

    def note(self, data_set: DataSet, count: int, files: Sequence[IndexedFile]) -> None:
        if count:
            self.counts[data_set] += count
            self.files[data_set] += files

    def take(self, found: Found) -> None:
        self.project, notes = with_geodata(self.project, found)
        # The register is yet to change those counts.
        early = set(building_notes(found.buildings))
        self.notes += [note for note in notes if note not in early]

    def supply(self, data_set: DataSet) -> Supply:
        files = self.files[data_set]
        covered = shapely.union_all([shapely.box(*file.box_m) for file in files if file.box_m])
        is_whole = covered.covers(shapely.Point(self.origin_m).buffer(self.radius_m))
        return Supply(self.counts[data_set], tuple(dict.fromkeys(file.path.name for file in files)), is_whole)


def gather(
    project: Project,
    at_m: Point,
    radius_m: float,
    address: Address | None = None,
    progress: Progress = lambda _share: None,
) -> Surroundings:
    """Returns the project with what the index holds round a point in LV95, which becomes its origin if it has none."""
    if origin_m(project.site) not in (None, at_m):
        raise InputError(_("the project already has another origin or altitude"))
    work = _Gathering(project.replace(site=project.site.replace(east_m=at_m[0], north_m=at_m[1])), at_m, radius_m)
    with store.opened_index() as database:
        files = {file.number: file for file in store.indexed_files(database)}
        _take_terrain(work, list(files.values()), lambda share: progress(share / 2))
        extracts = store.extracts_in(database, _square(at_m, radius_m), zones=False)
        # Heights come last, so that they replace the bare footprints of the same houses.
        for number, extract in enumerate(sorted(extracts, key=_has_heights)):
            progress(0.5 + 0.4 * number / len(extracts))
            _take_outlines(work, extract, files[extract.file])
        entries = entries_for(database, work.project, radius_m)
        zones = store.extracts_in(database, _square(at_m, radius_m), zones=True)
    progress(0.9)
    if entries:
        work.project, notes = with_register(work.project, entries, radius_m)
        work.notes += notes
        names = {entry.file for entry in entries}
        work.note("register", len(entries), [file for file in files.values() if file.path.name[-200:] in names])
    vacant = vacant_land(work.project, zones, at_m, radius_m)
    work.counts["zones"], work.files["zones"] = len(vacant), [files[extract.file] for extract in zones]
    # That a list of stations has none nearby is an answer.
    work.files["neighbours"] += [file for file in files.values() if "stations" in file.contents]
    result = with_site_details(work.project, entries, at_m, address)
    notes = list(dict.fromkeys([*_unread(list(files.values())), *work.notes, *building_notes(result.buildings)]))
    return Surroundings(result, radius_m, {data_set: work.supply(data_set) for data_set in DATA_SETS}, vacant, notes)


def _square(centre_m: Point, half_m: float) -> Box:
    return centre_m[0] - half_m, centre_m[1] - half_m, centre_m[0] + half_m, centre_m[1] + half_m


def _has_heights(extract: Extract) -> bool:
    return any(feature.is_model or (feature.shape is not None and feature.shape.has_z) for feature in extract.features)


def _unread(files: Sequence[IndexedFile]) -> Iterator[str]:
    for file in files:
        if file.problem:
            yield _("Not read, or not in full: {file}: {cause}").format(file=file.path.name, cause=file.problem)


def _take_terrain(work: _Gathering, files: Sequence[IndexedFile], progress: Progress) -> None:
    near = shapely.box(*_square(work.origin_m, work.radius_m + _TERRAIN_MARGIN_M))
    tiles = [
        file
        for file in files
        if "terrain" in file.contents and file.box_m and near.intersects(shapely.box(*file.box_m))
    ]
    found = read_geodata([tile.path for tile in tiles], work.origin_m, work.radius_m, progress=progress)
    if not found.grids:
        return
    had_altitude = work.project.site.altitude_m is not None
    try:
        work.take(found)
    except InputError as error:
        work.notes.append(_("The terrain is left out: {cause}.").format(cause=error))
        return
    work.note("terrain", len(found.grids), tiles)
    if not had_altitude and not (site := work.project.site).datum_description:
        with language(work.project.sheet.language):
            work.project = work.project.replace(site=site.replace(datum_description=_("Terrain at the origin")))


def _take_outlines(work: _Gathering, extract: Extract, file: IndexedFile) -> None:
    def read(kinds: dict[LayerKey, LayerKind]) -> Found:
        source = file.path, extract.name, extract.format
        return read_features(*source, extract.features, work.origin_m, work.radius_m, kinds)

    found = read({})
    # Nobody has chosen this file for its buildings, and it may as well hold forests or boundaries.
    if guessed := [layer for layer in found.layers if 0 < layer.fates["guessed"] == layer.kept]:
        text = _(
            "{file}: areas of which nothing says what they are were left out. Import the file by itself to take them."
        )
        work.notes.append(text.format(file=extract.name))
        found = read({(layer.file, layer.name): "skipped" for layer in guessed})
    if found.buildings or found.parcels or found.neighbours:
        work.take(found)
    work.note("buildings", len(found.buildings), [file])
    work.note("parcels", len(found.parcels), [file])
    work.note("neighbours", len(found.neighbours), [file])
