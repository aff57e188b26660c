"""GeoPackage and Shapefile, through GDAL.

GDAL sees only a copy under a name of ours, whose first bytes fix the driver. So neither a path nor a content can
lead it to another file or to the network.
"""

import re
import sqlite3
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

import pyogrio
import shapely
from pyogrio import errors
from shapely.geometry.base import BaseGeometry

from nisv_desktop.files.geodata.features import Box, Feature, Progress
from nisv_desktop.files.geodata.formats import SHAPEFILE_COMPANIONS, Source
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_BATCH = 5_000
_SPATIAL_INDEX = re.compile(r'CREATE VIRTUAL TABLE\s+(?:"[^"]+"|\w+)\s+USING\s+rtree\s*\([\w\s,"]*\)', re.IGNORECASE)


def read_with_gdal(source: Source, progress: Progress, box_m: Box | None = None) -> Iterator[Feature]:
    """Yields the features of a Shapefile, or of all layers of a GeoPackage, read from a temporary copy."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            if source.format == "GeoPackage":
                copy = Path(folder, "data.gpkg")
                copy.write_bytes(source.content)
                # While a GIS has the file open, its saved edits are still in this log.
                if log := source.companion(".gpkg-wal"):
                    copy.with_suffix(".gpkg-wal").write_bytes(log)
                layers = _feature_tables(copy)
                for number, layer in enumerate(layers):
                    for share, feature in _features(copy, layer, layer, box_m):
                        progress((number + share) / len(layers))
                        yield feature
            else:
                for share, feature in _features(_shapefile_copy(source, folder), None, Path(source.name).stem, box_m):
                    progress(share)
                    yield feature
        except (errors.DataSourceError, errors.DataLayerError, sqlite3.Error) as error:
            cause = str(error).replace(folder, "")
            raise InputError(_("is damaged or incomplete: {cause}").format(cause=cause)) from None
        except UnboundLocalError:  # How pyogrio fails on a coordinate system that is not in UTF-8.
            raise InputError(_("its coordinate system is damaged")) from None
        except OSError as error:
            raise InputError(_("no working copy can be made: {cause}").format(cause=error.strerror)) from None


def _shapefile_copy(source: Source, folder: str) -> Path:
    copy = Path(folder, "data.shp")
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


def _feature_tables(copy: Path) -> list[str]:
    with closing(sqlite3.connect(copy)) as database:
        # Such a table can stand for any other data source.
        virtual = database.execute("SELECT sql FROM sqlite_master WHERE type = 'table' AND rootpage = 0")
        if not all(_SPATIAL_INDEX.fullmatch(str(sql)) for (sql,) in virtual):
            raise InputError(_("has virtual tables, which can refer to other files; export the layer on its own"))
        tables = "SELECT name FROM sqlite_master WHERE type = 'table'"
        query = f"SELECT table_name FROM gpkg_contents WHERE data_type = 'features' AND table_name IN ({tables})"
        return [str(name) for (name,) in database.execute(query)]


def _features(copy: Path, layer: str | None, name: str, box_m: Box | None) -> Iterator[tuple[float, Feature]]:
    with warnings.catch_warnings(action="ignore"):
        info = pyogrio.read_info(copy, layer=layer, force_feature_count=True)
    count, box = info["features"], box_m if info["crs"] == "EPSG:2056" else None
    for start in range(0, count, _BATCH):
        with warnings.catch_warnings(action="ignore"):
            about, _ids, shapes, columns = pyogrio.raw.read(
                copy, layer=layer, bbox=box, skip_features=start, max_features=_BATCH, datetime_as_string=True
            )
        if not len(shapes):
            return
        values = [column.tolist() for column in columns]
        for row, shape in enumerate(_shapes(shapes)):
            attributes = {key: column[row] for key, column in zip(about["fields"], values, strict=True)}
            yield (start + row) / count, Feature(name, shape, attributes, about["crs"] or "")


def _shapes(encoded: list[bytes | None]) -> list[BaseGeometry | None]:
    return list(shapely.from_wkb(encoded, on_invalid="fix"))
