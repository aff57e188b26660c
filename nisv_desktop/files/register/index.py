"""The register in SQLite, so that a site's buildings are found without reading a canton again."""

import sqlite3
from collections.abc import Collection
from functools import lru_cache
from pathlib import Path

from nisv_desktop.files.coordinates import is_lv95, position_of
from nisv_desktop.files.geodata.features import Progress
from nisv_desktop.files.register.entries import GONE, STATES, Address, Entry
from nisv_desktop.files.register.rows import BUILDING_COLUMNS, Row, place_of, rows_in
from nisv_desktop.files.register.spelling import key_of
from nisv_desktop.files.values import read_number
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.credit import day_in
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

SCHEMA = """
CREATE TABLE IF NOT EXISTS buildings (file, egid, east, north, state, category, class, floors, dwellings, area,
    parcel, municipality, date, name);
CREATE TABLE IF NOT EXISTS dwellings (file, egid, levels, maisonette);
CREATE TABLE IF NOT EXISTS streets (id INTEGER PRIMARY KEY, file, street, postcode, town, street_key, town_key);
CREATE TABLE IF NOT EXISTS entrances (file, egid, street INTEGER, number);
CREATE INDEX IF NOT EXISTS buildings_by_egid ON buildings (egid);
CREATE INDEX IF NOT EXISTS buildings_by_place ON buildings (east, north);
CREATE INDEX IF NOT EXISTS dwellings_by_egid ON dwellings (egid);
CREATE INDEX IF NOT EXISTS entrances_by_egid ON entrances (egid);
CREATE INDEX IF NOT EXISTS entrances_by_street ON entrances (street);
"""
TABLES = ("buildings", "dwellings", "streets", "entrances")
"""Each names in its column `file` the file that a row came from."""

_GROUND_FLOOR, _HIGHEST_FLOOR = 3100, 3199
_BASEMENTS = range(3401, 3420)
_GONE_DWELLINGS = ("3007", "3008")
_MOST_FLOORS = 150
_day = lru_cache(maxsize=64)(day_in)


def add_register(database: sqlite3.Connection, path: Path, file: int, progress: Progress) -> None:
    """Adds the rows of one of the register's files under the number `file`. It does not commit."""
    streets: dict[tuple[str, str, str], int | None] = {}
    name = path.name[-200:]
    try:
        for member, number, row in rows_in(path, progress):
            try:
                if any(row.values()):
                    _add_row(database, file, name, row, streets)
            except InputError as error:
                raise error.located(place=place_of(member, number)) from None
    except InputError as error:
        raise error.located(file=path) from None


def _add_row(
    database: sqlite3.Connection, file: int, name: str, row: Row, streets: dict[tuple[str, str, str], int | None]
) -> None:
    egid = _whole(row, "egid", 10**12)
    if egid is None:
        raise InputError(_("the EGID is missing"))
    if not BUILDING_COLUMNS.isdisjoint(row):
        values = (file, egid, *_building_values(row), name)
        database.execute("INSERT INTO buildings VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?)", values)
    if (row.get("wstwk") or row.get("wmehrg")) and row.get("wstat") not in _GONE_DWELLINGS:
        maisonette = row.get("wmehrg", "").lower() in ("1", "true")
        database.execute("INSERT INTO dwellings VALUES (?,?,?,?)", (file, egid, _levels(row), maisonette))
    if street := row.get("strname", "")[:100]:
        named = street, row.get("dplz4", "")[:10], row.get("dplzname", "")[:100]
        if named not in streets:
            keyed = (file, *named, key_of(street), key_of(named[2]))
            streets[named] = database.execute("INSERT INTO streets VALUES (NULL,?,?,?,?,?,?)", keyed).lastrowid
        entrance = file, egid, streets[named], row.get("deinr", "")[:20]
        database.execute("INSERT INTO entrances VALUES (?,?,?,?)", entrance)


def _number(row: Row, column: str) -> float | None:
    if not (text := row.get(column)):
        return None
    if len(text) < 20 and text.isascii() and text.replace(".", "", 1).isdigit():
        return float(text)
    try:
        return read_number(text)
    except InputError as error:
        raise error.located(place=column.upper()) from None


def _whole(row: Row, column: str, most: int) -> int | None:
    if (value := _number(row, column)) is None:
        return None
    if not 0 <= value <= most or value % 1:
        raise _impossible(row, column)
    return int(value)


def _impossible(row: Row, column: str) -> InputError:
    return InputError(_("the register has no such value: {value}").format(value=row[column][:40]), place=column.upper())


def _building_values(row: Row) -> tuple[object, ...]:
    east, north = _number(row, "gkode"), _number(row, "gkodn")
    if not east or not north:
        east = north = None
    elif not is_lv95(east, north):
        position = position_of(east, north)
        east, north = position.east_m, position.north_m
    if (state := _whole(row, "gstat", 9999)) not in (None, *STATES):
        raise _impossible(row, "gstat")
    codes = state, _whole(row, "gkat", 9999), _whole(row, "gklas", 9999)
    sizes = _whole(row, "gastw", _MOST_FLOORS), _whole(row, "ganzwhg", 99_999), _number(row, "garea")
    texts = row.get("lparz", "")[:100], row.get("ggdename", "")[:100], _day(row.get("gexpdat", ""))
    return east, north, *codes, *sizes, *texts


def _levels(row: Row) -> int:
    """Returns how many levels, from the ground floor up, a building needs to hold this dwelling."""
    code = _whole(row, "wstwk", 9999)
    if code is None or code in _BASEMENTS:
        return 1
    if not _GROUND_FLOOR <= code <= _HIGHEST_FLOOR:
        raise _impossible(row, "wstwk")
    return code - _GROUND_FLOOR + 1


def entries_round(
    database: sqlite3.Connection, centre_m: Point, reach_m: float, egids: Collection[int] = ()
) -> list[Entry]:
    """Returns the buildings in the square round the centre, and those with these numbers wherever they are."""
    east, north = centre_m
    query = "SELECT egid FROM buildings WHERE east BETWEEN ? AND ? AND north BETWEEN ? AND ?"
    near = database.execute(query, (east - reach_m, east + reach_m, north - reach_m, north + reach_m))
    wanted = sorted({egid for (egid,) in near}.union(egids))
    return [entry for egid in wanted if (entry := entry_of(database, egid))]


def without_position(database: sqlite3.Connection, file: int | None = None) -> set[int]:
    """Returns the numbers of the buildings without coordinates, in one file or in all, unless they are gone."""
    query = "SELECT egid, state FROM buildings WHERE east IS NULL AND file = coalesce(?, file)"
    return {egid for egid, state in database.execute(query, (file,)) if state not in GONE}


def entry_of(database: sqlite3.Connection, egid: int) -> Entry | None:
    """Returns the building with this number. Of several downloads the newest counts, then the one with most floors."""
    query = "SELECT * FROM buildings WHERE egid = ? ORDER BY date DESC, floors DESC LIMIT 1"
    if (row := database.execute(query, (egid,)).fetchone()) is None:
        return None
    query = "SELECT max(levels), max(maisonette) FROM dwellings WHERE egid = ?"
    levels, maisonette = database.execute(query, (egid,)).fetchone()
    query = """SELECT streets.street, number, postcode, town FROM entrances
        JOIN streets ON streets.id = entrances.street WHERE egid = ? ORDER BY entrances.rowid"""
    addresses = tuple(dict.fromkeys(Address(*parts) for parts in database.execute(query, (egid,))))
    _file, _egid, east, north, state, category, class_, floors, dwellings, area, parcel, municipality, date, name = row
    position = None if east is None else (east, north)
    return Entry(
        *(egid, position, state, category, class_, floors, dwellings, area, parcel, municipality, date, name),
        dwelling_levels=levels or 0,
        has_maisonette=bool(maisonette),
        addresses=addresses,
    )
