"""Brings the index up to date with the folder, reading only the files that are new or changed."""

import math
import os
import re
import sqlite3
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import numpy as np

from nisv_desktop import __version__
from nisv_desktop.files.data_folder import store
from nisv_desktop.files.data_folder.store import IndexedFile
from nisv_desktop.files.data_folder.zones import zone_code
from nisv_desktop.files.geodata.attributes import Attributes
from nisv_desktop.files.geodata.crs import to_lv95
from nisv_desktop.files.geodata.features import Box, Feature, Progress
from nisv_desktop.files.geodata.formats import GRIDS, SHAPEFILE_COMPANIONS, dataset_of, formats_in
from nisv_desktop.files.geodata.placed import features_in
from nisv_desktop.files.geodata.reading import read_geodata
from nisv_desktop.files.register.index import add_register, without_position
from nisv_desktop.files.register.rows import is_register_building, is_register_table
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_MOST_FILES = 200_000
_TERRAIN_TILE = re.compile(r"swissalti3d_20\d\d_(2[4-8]\d\d)-(1[0-3]\d\d)_", re.IGNORECASE)
_GEODATA_SUFFIXES = (".zip", ".gpkg", ".shp", ".geojson", ".gml", ".dxf", ".xyz", ".asc", ".gdb", ".kml", ".kmz")
_HARMLESS = ("other", "no_area", "repeated")
_TILE_M = 1_000
_ANY_RADIUS_M = 100


@dataclass
class _Survey:
    """What has been found in a file so far."""

    contents: set[str] = field(default_factory=set)
    box_m: Box = (math.inf, math.inf, -math.inf, -math.inf)
    unplaced: int = 0

    def note(self, content: str, box_m: Box) -> None:
        self.contents.add(content)
        (west, south, east, north), known = box_m, self.box_m
        self.box_m = min(west, known[0]), min(south, known[1]), max(east, known[2]), max(north, known[3])


def update_index(folder: Path, progress: Callable[[str, float], None] = lambda *_told: None) -> list[IndexedFile]:
    """Indexes the folder with its subfolders, and returns its files. A file that cannot be read is noted as such.

    `progress` is told the file at hand and the share that is done. If it cancels, the finished files are kept.
    """
    if not folder.is_dir():
        raise InputError(_("the data folder is not there; choose it again"), file=folder)
    signatures = {}
    for path in _files_under(folder.resolve()):
        progress(path.name, 0)
        signatures[path] = _signature(path)
        if len(signatures) > _MOST_FILES:
            raise InputError(_("has more than {most} files").format(most=_MOST_FILES), file=folder)
    with store.opened_index() as database:
        known = store.indexed_files(database)
        for file in known:
            # What could not be read is tried again, as the cause may have passed.
            if file.path in signatures and signatures[file.path][1] == file.signature and not _has_failed(file):
                del signatures[file.path]
            else:
                progress(file.path.name, 0)
                store.forget_file(database, file.number)
        database.commit()
        total, done = sum(size for size, _text in signatures.values()) or 1, 0

        def report(name: str, before: int, size: int, share: float) -> None:
            progress(name, (before + share * size) / total)

        first = max((file.number for file in known), default=0) + 1
        for number, (path, (size, signature)) in enumerate(signatures.items(), start=first):
            store.add_file(
                database, _indexed(database, number, path, signature, partial(report, path.name, done, size))
            )
            database.commit()
            done += size
        return store.indexed_files(database)


def _has_failed(file: IndexedFile) -> bool:
    return bool(file.problem) and not file.contents


def _files_under(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise InputError(_("the folder cannot be listed: {cause}").format(cause=error.strerror), file=error.filename)

    for parent, folders, names in os.walk(folder, onerror=refuse):
        databases = [name for name in folders if name.lower().endswith(".gdb")]
        folders[:] = sorted(name for name in folders if not name.startswith((".", "$")) and name not in databases)
        for path in sorted(Path(parent, name) for name in (*names, *databases) if not name.startswith(".")):
            is_own = path.name.startswith(store.index_path().name)
            if (path.is_file() or path.name in databases) and not is_own and dataset_of(path) == path:
                yield path


def _signature(path: Path) -> tuple[int, str]:
    """Returns the size of the file with those that belong to it, and a text that changes when one of them does."""
    suffixes = SHAPEFILE_COMPANIONS if path.suffix.lower() == ".shp" else ()
    beside = [path.with_suffix(spelt) for suffix in suffixes for spelt in (suffix, suffix.upper())]
    try:
        parts = sorted(path.iterdir()) if path.is_dir() else [path, *beside, Path(f"{path}-wal")]
        states = [part.stat() for part in parts if part.exists()]
    except OSError:
        return 0, ""
    stamps = " ".join(f"{state.st_size}:{state.st_mtime_ns}" for state in states)
    return sum(state.st_size for state in states), f"{__version__} {stamps}"


def _indexed(database: sqlite3.Connection, number: int, path: Path, signature: str, progress: Progress) -> IndexedFile:
    survey = _Survey()
    progress(0)
    try:
        _read(database, number, path, survey, progress)
    except InputError as error:
        database.rollback()
        return IndexedFile(number, path, signature, (), ": ".join(filter(None, (error.place, error.cause))), None)
    unplaced = _("Objects without a shape or a place in Switzerland, left out: {count}.")
    problem = unplaced.format(count=survey.unplaced) if survey.unplaced else ""
    box_m = survey.box_m if math.isfinite(survey.box_m[0]) else None
    return IndexedFile(number, path, signature, tuple(sorted(survey.contents)), problem, box_m)


def _read(database: sqlite3.Connection, number: int, path: Path, survey: _Survey, progress: Progress) -> None:
    if tile := _TERRAIN_TILE.match(path.name):
        # A canton has thousands of these, so they are opened only for a site that needs them.
        west, south = int(tile[1]) * _TILE_M, int(tile[2]) * _TILE_M
        survey.note("terrain", (west, south, west + _TILE_M, south + _TILE_M))
    elif is_register_table(path):
        _read_register(database, number, path, survey, progress)
    elif (formats := formats_in(path)) and formats.issubset(GRIDS):
        for grid in read_geodata([path], None, _ANY_RADIUS_M, progress=progress).sketched_grids:
            easts, norths, step = grid.easts_m, grid.norths_m, grid.step_m
            survey.note("terrain", (easts[0] - step, norths[0] - step, easts[-1] + step, norths[-1] + step))
    elif formats or path.suffix.lower() in _GEODATA_SUFFIXES:
        _read_features(database, number, path, survey, progress)


def _read_register(database: sqlite3.Connection, number: int, path: Path, survey: _Survey, progress: Progress) -> None:
    add_register(database, path, number, progress)
    survey.unplaced += len(without_position(database, number))
    query = "SELECT min(east), min(north), max(east), max(north) FROM buildings WHERE file = ?"
    box_m = database.execute(query, (number,)).fetchone()
    survey.note("register", survey.box_m if box_m[0] is None else box_m)


def _read_features(database: sqlite3.Connection, number: int, path: Path, survey: _Survey, progress: Progress) -> None:
    has_register = False
    for name, format_, feature in features_in(path, progress):
        if feature.shape is None or (box_m := _box_of(feature)) is None:
            survey.unplaced += 0 if feature.fate in _HARMLESS else feature.count
            continue
        is_point, attributes = feature.shape.geom_type == "Point", Attributes(feature.attributes)
        if is_point and is_register_building(feature.attributes):
            has_register = True
            continue
        is_zone = zone_code(attributes) is not None
        survey.note(
            "zones" if is_zone else "stations" if is_point and attributes.text("station") else "outlines", box_m
        )
        store.add_feature(database, (number, name, format_), feature, box_m, is_zone)
    if has_register:
        _read_register(database, number, path, survey, progress)


def _box_of(feature: Feature) -> Box | None:
    if feature.shape is None:
        return None
    west, south, east, north = feature.shape.bounds
    placed = to_lv95(np.array([(west, south), (west, north), (east, south), (east, north)]), feature.crs)
    if placed is None:
        return None
    easts, norths = placed[0].T.tolist()
    return min(easts), min(norths), max(easts), max(norths)
