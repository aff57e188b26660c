"""Reads files of any format, and keeps what lies round the site."""

import json
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from shapely.errors import ShapelyError

from nisv_desktop.files.geodata import mosaic
from nisv_desktop.files.geodata.citygml import read_citygml
from nisv_desktop.files.geodata.dxf import read_dxf
from nisv_desktop.files.geodata.features import Box, Feature, LayerKind, Progress
from nisv_desktop.files.geodata.formats import GRIDS, Source, dataset_of, sources_in
from nisv_desktop.files.geodata.found import Found as Found
from nisv_desktop.files.geodata.grids import read_grid
from nisv_desktop.files.geodata.json_files import read_cityjson, read_geojson
from nisv_desktop.files.geodata.kml import read_kml
from nisv_desktop.files.geodata.ledger import Layer, LayerKey
from nisv_desktop.files.geodata.surface_models import require_terrain_name
from nisv_desktop.files.geodata.taking import take_features
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.credit import STATION_LIST, Credit, credit_by_name
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

MOST_RADIUS_M = 20_000
_LEAST_RADIUS_M = 10
_SKETCHED_STEPS = 300
_READERS = {
    "GeoJSON": read_geojson,
    "CityJSON": read_cityjson,
    "CityGML": read_citygml,
    "DXF": read_dxf,
    "KML": read_kml,
}


def read_geodata(
    paths: Sequence[Path],
    origin_m: Point | None,
    radius_m: float,
    kinds: Mapping[LayerKey, LayerKind] | None = None,
    progress: Progress = lambda _share: None,
    *,
    boxed: bool = False,
) -> Found:
    """Reads the files, and returns what lies within the radius round the origin.

    Without an origin it only counts and sketches. `kinds` overrules what layers are taken to hold. With `boxed`, a
    GeoPackage, Shapefile or File Geodatabase is asked only for the box round the radius; the rest is merely counted.
    """
    if not _LEAST_RADIUS_M <= radius_m <= MOST_RADIUS_M:
        message = _("the radius must lie between {least} and {most} m")
        raise InputError(message.format(least=_LEAST_RADIUS_M, most=MOST_RADIUS_M))
    found = Found(origin_m, radius_m, boxed=boxed)
    paths = list(dict.fromkeys(map(dataset_of, paths)))
    for number, path in enumerate(paths):

        def report(share: float, done: int = number) -> None:
            progress((done + share) / len(paths))

        with as_input_errors(path):
            for source in sources_in(path, found.unread_files.append):
                with as_input_errors(path, "" if source.name == path.name else source.name):
                    if source.format in GRIDS:
                        _take_grid(found, source, report)
                    else:
                        _take_outlines(found, source, kinds or {}, report)
                note_credit(found, source, path)
    return found


def note_credit(found: Found, source: Source, path: Path) -> None:
    """Notes the publisher and the date of a source of which something was kept."""
    named = credit_by_name(source.name).completed_by(credit_by_name(path.name))
    for layer in found.layers:
        if layer.file == source.name and layer.kept:
            file = STATION_LIST if layer.kind == "neighbours" else layer.file[-200:]
            # Attributes tell the publisher better than a name does, and a name the date of the whole extract.
            told = Credit(publisher=layer.publisher or named.publisher, date=named.date or layer.revised)
            found.credits[file] = found.credits.get(file, told).completed_by(told).completed_by(credit_by_name(file))


@contextmanager
def as_input_errors(path: Path, member: str = "") -> Iterator[None]:
    """Turns whatever goes wrong in reading a file into an `InputError` that names it."""
    try:
        with np.errstate(all="ignore"):
            yield
    except InputError as error:
        raise error.located(file=path, place=member) from None
    except json.JSONDecodeError as error:
        damaged = InputError(_("the JSON is damaged or cut off"), place=_("line {number}").format(number=error.lineno))
        raise damaged.located(file=path, place=member) from None
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RuntimeError, ShapelyError) as error:
        # Any value of a foreign file may be missing or of the wrong type.
        cause = _("is damaged or incomplete: {cause}").format(cause=str(error)[:200])
        raise InputError(cause, file=path, place=member) from None


def _take_grid(found: Found, source: Source, progress: Progress) -> None:
    require_terrain_name(source.name)
    grid, system = read_grid(source, progress)
    layer = Layer(source.name, "", source.format, "terrain", systems=Counter([system]))
    valid = np.isfinite(grid.levels_m)
    layer.total = int(valid.sum())
    found.layers.append(layer)
    found.sketched_grids.append(mosaic.thinned(grid, _SKETCHED_STEPS))
    if found.origin_m is None or not layer.total:
        return
    east, north = found.origin_m
    gaps = abs(grid.easts_m[valid.any(axis=0)] - east).min(), abs(grid.norths_m[valid.any(axis=1)] - north).min()
    found.nearest_m = min(found.nearest_m, math.hypot(*gaps))
    if part := mosaic.cropped(grid, found.origin_m, found.radius_m):
        layer.kept = int(np.isfinite(part.levels_m).sum())
        found.grids.append(part)


def features_of(source: Source, progress: Progress, box_m: Box | None) -> Iterator[Feature]:
    """Yields the features of a file of outlines. A format with an index may merely count those outside the box."""
    if source.format in _READERS:
        return _READERS[source.format](source, progress)
    from nisv_desktop.files.geodata.gdal_files import read_with_gdal

    return read_with_gdal(source, progress, box_m)


def _take_outlines(found: Found, source: Source, kinds: Mapping[LayerKey, LayerKind], progress: Progress) -> None:
    if source.in_place and found.origin_m is None:
        raise InputError(_("is too large for an overview; enter the site's coordinates first"))
    box_m = found.box_m if found.boxed or source.in_place else None
    take_features(found, source, features_of(source, progress, box_m), kinds)
