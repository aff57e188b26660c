"""The SQLite file that indexes the data folder. It can be made again at any time."""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import shapely

from nisv_desktop.files.disk import make_folder, remove
from nisv_desktop.files.geodata.features import Box, Feature, Part
from nisv_desktop.files.geodata.formats import Format
from nisv_desktop.files.register import index as register
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.fault_log import log_path
from nisv_desktop.support.translation import _

_SCHEMA = """
CREATE TABLE IF NOT EXISTS files (id INTEGER PRIMARY KEY, path, signature, contents, problem, west, south, east, north);
CREATE TABLE IF NOT EXISTS features (id INTEGER PRIMARY KEY, file, name, format, is_zone, told, shape);
CREATE VIRTUAL TABLE IF NOT EXISTS boxes USING rtree (id, west, east, south, north);
PRAGMA cache_size = -64000;
"""
_DAMAGED = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


@dataclass(frozen=True)
class IndexedFile:
    """A file of the data folder, and what it was found to hold."""

    number: int
    path: Path
    signature: str
    """It changes when the file does."""
    contents: tuple[str, ...]
    """Any of `register`, `terrain`, `outlines`, `stations` and `zones`."""
    problem: str
    """Why the file, or a part of it, could not be read."""
    box_m: Box | None


@dataclass(frozen=True)
class Extract:
    """The features near a site of one file, or of one member of an archive."""

    file: int
    name: str
    format: Format
    features: list[Feature]


def index_path() -> Path:
    """Returns where the index is kept: on this computer, as the folder may be shared or read-only."""
    return log_path().with_name("swiss-data-1.sqlite")


@contextmanager
def opened_index() -> Iterator[sqlite3.Connection]:
    """Opens the index for this thread. What is not committed at the end is rolled back."""
    path = index_path()
    make_folder(path.parent)
    try:
        with closing(sqlite3.connect(path)) as database:
            database.executescript(_SCHEMA + register.SCHEMA)
            yield database
    except sqlite3.DatabaseError as error:
        if getattr(error, "sqlite_errorcode", 0) & 0xFF in _DAMAGED:
            remove(path)
            raise InputError(
                _("the index was damaged and has been removed; read the folder again"), file=path
            ) from None
        raise InputError(_("the index cannot be used: {cause}").format(cause=error), file=path) from None


def indexed_files(database: sqlite3.Connection) -> list[IndexedFile]:
    """Returns the files that the index holds, by their path."""
    files = []
    for number, path, signature, contents, problem, *box in database.execute("SELECT * FROM files ORDER BY path"):
        box_m = None if box[0] is None else (box[0], box[1], box[2], box[3])
        files.append(IndexedFile(number, Path(path), signature, tuple(contents.split()), problem, box_m))
    return files


def add_file(database: sqlite3.Connection, file: IndexedFile) -> None:
    """Notes a file whose rows have been added under its number."""
    values = file.number, str(file.path), file.signature, " ".join(file.contents), file.problem
    database.execute("INSERT INTO files VALUES (?,?,?,?,?,?,?,?,?)", (*values, *(file.box_m or [None] * 4)))


def forget_file(database: sqlite3.Connection, number: int) -> None:
    """Removes a file and all its rows."""
    database.execute("DELETE FROM boxes WHERE id IN (SELECT id FROM features WHERE file = ?)", (number,))
    for table in ("features", *register.TABLES):
        database.execute(f"DELETE FROM {table} WHERE file = ?", (number,))
    database.execute("DELETE FROM files WHERE id = ?", (number,))


def add_feature(
    database: sqlite3.Connection, source: tuple[int, str, Format], feature: Feature, box_m: Box, is_zone: bool
) -> None:
    """Keeps a feature as it was read. `source` is its file's number, and the name and format of the member."""
    parts = [vars(part) for part in feature.parts]
    told = json.dumps({**vars(feature), "shape": None, "parts": parts}, default=str)
    values = *source, is_zone, told, shapely.to_wkb(feature.shape)
    id_ = database.execute("INSERT INTO features VALUES (NULL,?,?,?,?,?,?)", values).lastrowid
    west, south, east, north = box_m
    database.execute("INSERT INTO boxes VALUES (?,?,?,?,?)", (id_, west, east, south, north))


def extracts_in(database: sqlite3.Connection, box_m: Box, zones: bool) -> list[Extract]:
    """Returns the features that touch the box: either the building zones, or all others."""
    query = """SELECT file, name, format, told, shape FROM boxes CROSS JOIN features ON features.id = boxes.id
        WHERE east >= ? AND north >= ? AND west <= ? AND south <= ? AND is_zone = ? ORDER BY features.id"""
    by_source = defaultdict(list)
    for file, name, format_, told, shape in database.execute(query, (*box_m, zones)):
        keys = json.loads(told)
        keys |= {"shape": shapely.from_wkb(shape), "parts": tuple(Part(**part) for part in keys["parts"])}
        by_source[file, name, format_].append(Feature(**keys))
    return [Extract(*source, features) for source, features in by_source.items()]
