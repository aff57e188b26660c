"""GeoPackage, Shapefile and File Geodatabase, through GDAL.

GDAL sees only a copy under a name of ours, whose first bytes fix the driver. So neither a path nor a content can
lead it to another file or to the network. A file too large to copy is read where it lies, after the same checks.
"""

import re
import sqlite3
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import count as counter
from pathlib import Path
from typing import Any

import pyogrio
from pyogrio import _geometry, errors

from nisv_desktop.files.coordinates import from_lv03, is_lv95, is_national
from nisv_desktop.files.geodata.features import Box, Feature, Progress
from nisv_desktop.files.geodata.formats import SHAPEFILE_COMPANIONS, Source
from nisv_desktop.files.geodata.wkb import shape_from
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_BATCH = 5_000
_SPATIAL_INDEX = re.compile(r'CREATE VIRTUAL TABLE\s+(?:"[^"]+"|\w+)\s+USING\s+rtree\s*\([\w\s,"]*\)', re.IGNORECASE)
_STEPS_A_CHECK, _MOST_CHECKS = 100_000, 2_000

# pyogrio refuses a layer that declares a type missing from its table, although it hands over any shape as it is.
# A multipatch declares "anything in 3D", or a polyhedral surface, TIN or triangle.
_geometry.GEOMETRY_TYPES.update(
    dict.fromkeys((0x80000000, -0x80000000, 3000, 15, 16, 17, 1015, 1016, 1017, 3015, 3016, 3017), "Unknown")
)


def read_with_gdal(source: Source, progress: Progress, box_m: Box | None = None) -> Iterator[Feature]:
    """Yields the features of all layers. Those outside the box, and the rows of plain tables, are only counted."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            path = source.in_place or _working_copy(source, Path(folder))
            layers = _layers(source, path, progress)
            for number, layer in enumerate(layers):
                name = Path(source.name).stem if layer is None else layer
                for share, feature in _features(path, layer, name, box_m):
                    progress((number + share) / len(layers))
                    yield feature
        except (errors.DataSourceError, errors.DataLayerError, sqlite3.Error) as error:
            cause = str(error).replace(folder, "")
            raise InputError(_("is damaged or incomplete: {cause}").format(cause=cause)) from None
        except UnboundLocalError:  # How pyogrio fails on a coordinate system that is not in UTF-8.
            raise InputError(_("its coordinate system is damaged")) from None
        except OSError as error:
            raise InputError(_("no working copy can be made: {cause}").format(cause=error.strerror)) from None


def _working_copy(source: Source, folder: Path) -> Path:
    if source.format == "Shapefile":
        return _shapefile_copy(source, folder)
    if source.format == "FileGDB":
        copy = folder / "data.gdb"
        copy.mkdir()
        for name, content in source.tables():
            (copy / name).write_bytes(content)
        return copy
    copy = folder / "data.gpkg"
    copy.write_bytes(source.content)
    # While a GIS has the file open, its saved edits are still in this log.
    if log := source.companion(".gpkg-wal"):
        copy.with_suffix(".gpkg-wal").write_bytes(log)
    return copy


def _shapefile_copy(source: Source, folder: Path) -> Path:
    copy = folder / "data.shp"
    copy.write_bytes(source.content)
    if int.from_bytes(source.content[24:28]) * 2 > len(source.content):
        raise InputError(_("the file is cut off"))
    for suffix in SHAPEFILE_COMPANIONS:
        if (content := source.companion(suffix)) is not None:
            # The name of a coordinate system may be in any encoding, but only UTF-8 is understood.
            encoded = content.decode(errors="replace").encode() if suffix == ".prj" else content
            copy.with_suffix(suffix).write_bytes(encoded)
        elif suffix == ".shx":
            raise InputError(_("a Shapefile needs its .shx file beside it"))
    return copy


def _layers(source: Source, path: Path, progress: Progress) -> list[str | None]:
    if source.format == "Shapefile":
        return [None]
    if source.format == "GeoPackage":
        return [*_geopackage_layers(path, progress)]
    with warnings.catch_warnings(action="ignore"):
        names: list[str | None] = [str(name) for name, _geometry in pyogrio.list_layers(path)]
    return names


def _geopackage_layers(path: Path, progress: Progress) -> list[str]:
    with closing(sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True)) as database:
        # Such a table can stand for any other data source.
        virtual = database.execute("SELECT sql FROM sqlite_master WHERE type = 'table' AND rootpage = 0")
        if not all(_SPATIAL_INDEX.fullmatch(str(sql)) for (sql,) in virtual):
            raise InputError(_("has virtual tables, which can refer to other files; export the layer on its own"))
        query = "SELECT table_name FROM gpkg_contents WHERE data_type IN ('features', 'attributes')"
        layers = [str(name) for (name,) in database.execute(query)]
        views = {
            str(name).lower() for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'view'")
        }
        for layer in layers:
            if layer.lower() in views:
                progress(0)
                _try_view(database, layer)
        return layers


def _try_view(database: sqlite3.Connection, view: str) -> None:
    """Refuses a view that never ends or calls more than plain SQL: GDAL's own functions can reach other sources."""
    checks = counter()
    database.set_progress_handler(lambda: next(checks) > _MOST_CHECKS, _STEPS_A_CHECK)
    try:
        database.execute('SELECT * FROM "{}" LIMIT 1'.format(view.replace('"', '""'))).fetchall()
        database.execute('SELECT count(*) FROM "{}"'.format(view.replace('"', '""'))).fetchall()
    except sqlite3.OperationalError as error:
        cause = _("this view cannot be evaluated ({cause}); export it as a layer of its own").format(cause=error)
        raise InputError(cause, place=view) from None


def _features(path: Path, layer: str | None, name: str, box_m: Box | None) -> Iterator[tuple[float, Feature]]:
    with warnings.catch_warnings(action="ignore"):
        info = pyogrio.read_info(path, layer=layer, force_feature_count=True, force_total_bounds=box_m is not None)
    total, done = info["features"], 0
    if info["geometry_type"] is None or not total:
        yield 1, Feature(name, None, fate="other", count=total)
        return
    box = box_m and _in_system_of(info["total_bounds"], box_m)
    while done < total:
        about, _ids, shapes, columns = _batch(path, layer, box, done)
        if not len(shapes):
            break
        keys, values = [_mended(key) for key in about["fields"]], [column.tolist() for column in columns]
        for row, encoded in enumerate(shapes):
            attributes = {key: _mended(column[row]) for key, column in zip(keys, values, strict=True)}
            yield (done + row) / total, Feature(name, shape_from(encoded), attributes, about["crs"] or "")
        done += len(shapes)
    if done < total:
        yield 1, Feature(name, None, fate="beyond" if box else "unreadable", count=total - done)


def _batch(path: Path, layer: str | None, box: Box | None, start: int) -> Any:
    options = {"layer": layer, "bbox": box, "skip_features": start, "max_features": _BATCH, "datetime_as_string": True}
    with warnings.catch_warnings(action="ignore"):
        try:
            return pyogrio.raw.read(path, **options)
        except UnicodeDecodeError:
            return pyogrio.raw.read(path, encoding="ISO-8859-1", **options)


def _in_system_of(bounds: Box | None, box_m: Box) -> Box | None:
    """Returns the box in the national system of a layer with these bounds, or None if it has another."""
    if bounds is None or bounds[0] < bounds[1] or not (is_national(*bounds[:2]) and is_national(*bounds[2:])):
        return None
    if is_lv95(*bounds[:2]) != is_lv95(*bounds[2:]):
        return None
    east, north = (0.0, 0.0) if is_lv95(*bounds[:2]) else from_lv03(0.0, 0.0)
    return box_m[0] - east, box_m[1] - north, box_m[2] - east, box_m[3] - north


def _mended(value: Any) -> Any:
    """Undoes the reading of UTF-8 as Latin-1, which befalls a Shapefile that does not name its encoding."""
    if isinstance(value, str) and not value.isascii():
        for encoding in ("latin-1", "cp1252"):
            with suppress(UnicodeError):
                return value.encode(encoding).decode()
    return value
