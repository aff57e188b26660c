"""Reads files of any format, and keeps what lies round the site."""

import json
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import shapely
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.geodata import mosaic
from nisv_desktop.files.geodata.attributes import Attributes
from nisv_desktop.files.geodata.buildings import buildings_of, parcels_of
from nisv_desktop.files.geodata.citygml import read_citygml
from nisv_desktop.files.geodata.crs import to_lv95
from nisv_desktop.files.geodata.dxf import read_dxf
from nisv_desktop.files.geodata.features import Box, Feature, LayerKind, Progress
from nisv_desktop.files.geodata.formats import GRIDS, Format, Source, shapefile_of, sources_in
from nisv_desktop.files.geodata.grids import Grid, read_grid
from nisv_desktop.files.geodata.json_files import read_cityjson, read_geojson
from nisv_desktop.files.geodata.solids import polygons_in
from nisv_desktop.files.geodata.surface_models import require_terrain_name
from nisv_desktop.model.coordinates import Point, tidy
from nisv_desktop.model.credit import STATION_LIST, Credit, credit_by_name
from nisv_desktop.model.surroundings import MAX_OUTLINES, Building, Neighbour, Outline
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

LayerKey = tuple[str, str]
"""The name of a file, and that of a layer in it."""

MOST_RADIUS_M = 20_000
_LEAST_RADIUS_M = 10
_SKETCHED_SHAPES = 20_000
_SKETCHED_STEPS = 300


@dataclass
class Layer:
    """What one layer of a file is taken to hold, and how many of its objects were read and kept."""

    file: str
    name: str
    format: Format
    kind: LayerKind
    guessed: bool = False
    systems: Counter[str] = field(default_factory=Counter)
    total: int = 0
    kept: int = 0
    unusable: int = 0
    """The number of objects without an area, or with no place in Switzerland."""
    publisher: str = ""
    revised: str = ""
    """The latest revision that a kept object states."""


@dataclass
class Found:
    """The geodata that were read round a site, before they are merged into a project.

    Outlines are in local metres. Terrain and sketch are still in LV95, and the levels of 3D models are altitudes.
    """

    origin_m: Point | None
    radius_m: float
    layers: list[Layer] = field(default_factory=list)
    buildings: list[Building] = field(default_factory=list)
    parcels: list[Outline] = field(default_factory=list)
    neighbours: list[Neighbour] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    nearest_m: float = math.inf
    sketch: list[Floats] = field(default_factory=list)
    """Outlines and points from all over the files, for an overview."""
    sketched_grids: list[Grid] = field(default_factory=list)
    credits: dict[str, Credit] = field(default_factory=dict)
    """What names and attributes tell of each file of which something was kept."""
    boxed: bool = False

    @property
    def box_m(self) -> Box | None:
        """The square round the radius, or None without an origin."""
        if self.origin_m is None:
            return None
        (east, north), radius = self.origin_m, self.radius_m
        return east - radius, north - radius, east + radius, north + radius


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
    paths = list(dict.fromkeys(shapefile_of(path) or path for path in paths))
    for number, path in enumerate(paths):

        def report(share: float, done: int = number) -> None:
            progress((done + share) / len(paths))

        with _as_input_errors(path):
            for source in sources_in(path):
                with _as_input_errors(path, "" if source.name == path.name else source.name):
                    if source.format in GRIDS:
                        _take_grid(found, source, report)
                    else:
                        _take_features(found, source, kinds or {}, report)
                _note_credit(found, source, path)
    return found


def _note_credit(found: Found, source: Source, path: Path) -> None:
    named = credit_by_name(source.name).completed_by(credit_by_name(path.name))
    for layer in found.layers:
        if layer.file == source.name and layer.kept:
            file = STATION_LIST if layer.kind == "neighbours" else layer.file[-200:]
            # Attributes tell the publisher better than a name does, and a name the date of the whole extract.
            told = Credit(publisher=layer.publisher or named.publisher, date=named.date or layer.revised)
            found.credits[file] = found.credits.get(file, told).completed_by(told).completed_by(credit_by_name(file))


@contextmanager
def _as_input_errors(path: Path, member: str = "") -> Iterator[None]:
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


def _features(source: Source, progress: Progress, box_m: Box | None) -> Iterator[Feature]:
    readers = {"GeoJSON": read_geojson, "CityJSON": read_cityjson, "CityGML": read_citygml, "DXF": read_dxf}
    if source.format in readers:
        return readers[source.format](source, progress)
    from nisv_desktop.files.geodata.gdal_files import read_with_gdal

    return read_with_gdal(source, progress, box_m)


def _take_features(found: Found, source: Source, kinds: Mapping[LayerKey, LayerKind], progress: Progress) -> None:
    layers: dict[str, Layer] = {}
    without_shape: Counter[str] = Counter()
    for feature in _features(source, progress, found.box_m if found.boxed else None):
        if feature.shape is None or feature.shape.is_empty:
            without_shape[feature.layer] += 1
            continue
        is_point = feature.shape.geom_type in ("Point", "MultiPoint")
        layer = layers.get(feature.layer)
        # A stray point at the start of a file must not decide against the areas that follow.
        if layer is None or (layer.kind == "skipped" and not is_point and (source.name, layer.name) not in kinds):
            told = Attributes(feature.attributes).kind(feature.layer, source.name, is_point)
            is_area = source.format == "DXF" or bool(polygons_in(feature.shape))
            by_layer = kinds.get((source.name, feature.layer))
            kind = by_layer or ((told or "buildings") if is_area or is_point else "skipped")
            guessed = told is None and is_area and (source.name, feature.layer) not in kinds
            total = layer.total if layer else 0
            layer = layers[feature.layer] = Layer(source.name, feature.layer, source.format, kind, guessed, total=total)
        layer.total += 1
        if layer.kind != "skipped":
            _take_feature(found, layer, feature, feature.shape)
    if any(other.kind == "buildings" and not other.guessed for other in layers.values()):
        _drop_guesses(found, layers)
    for name, count in without_shape.items():
        # A layer of which nothing could be read must be reported too.
        kind = kinds.get((source.name, name)) or Attributes({}).kind(name, source.name, False) or "skipped"
        layer = layers.setdefault(name, Layer(source.name, name, source.format, kind))
        layer.total += count
        layer.unusable += count
    found.layers += layers.values()


def _drop_guesses(found: Found, layers: Mapping[str, Layer]) -> None:
    """Skips the layers that were only guessed to hold buildings, as another is known to hold them."""
    for layer in layers.values():
        if layer.guessed:
            label = _source_label(layer)
            found.buildings = [building for building in found.buildings if building.source != label]
            layer.kind, layer.guessed, layer.kept = "skipped", False, 0


def _source_label(layer: Layer) -> str:
    return (f"{layer.file}: {layer.name}" if layer.format == "GeoPackage" else layer.file)[-200:]


def _take_feature(found: Found, layer: Layer, feature: Feature, shape: BaseGeometry) -> None:
    placed = to_lv95(shapely.get_coordinates(shape, include_z=shape.has_z), feature.crs)
    if placed is None:
        layer.unusable += 1
        return
    points, system = placed
    layer.systems[system] += 1
    _sketch(found, layer, points, shape)
    if found.origin_m is None:
        return
    points[:, :2] -= found.origin_m
    gap_m = math.hypot(*np.clip(0, points[:, :2].min(axis=0), points[:, :2].max(axis=0)))
    found.nearest_m = min(found.nearest_m, gap_m)
    if gap_m > found.radius_m:
        return
    local = shapely.transform(shape, lambda _old: points, include_z=shape.has_z)
    if local.distance(shapely.Point(0, 0)) <= found.radius_m:
        _keep(found, layer, feature, local, found.origin_m)


def _sketch(found: Found, layer: Layer, points: Floats, shape: BaseGeometry) -> None:
    if len(found.sketch) >= _SKETCHED_SHAPES and layer.total % (len(found.sketch) // 1_000):
        return
    if shapely.get_num_geometries(shape) > 1 or shape.has_z:
        points = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(points[:, :2])))
    found.sketch.append(points[:: 1 + len(points) // 200, :2].copy())


def _keep(found: Found, layer: Layer, feature: Feature, shape: BaseGeometry, origin_m: Point) -> None:
    attributes, source = Attributes(feature.attributes), _source_label(layer)
    if layer.kind == "buildings" and attributes.is_other_land_cover(layer.name):
        return
    before = len(found.buildings) + len(found.parcels) + len(found.neighbours)
    if layer.kind == "buildings":
        found.buildings += buildings_of(shape, feature.is_model, attributes, origin_m, source)
    elif layer.kind == "parcels":
        found.parcels += parcels_of(shape, attributes, origin_m, source)
    else:
        name, centre = attributes.text("station", "name")[:200], shape.centroid
        neighbour = Neighbour(name=name, x_m=tidy(centre.x), y_m=tidy(centre.y), description=attributes.station)
        found.neighbours.append(neighbour)
    after = len(found.buildings) + len(found.parcels) + len(found.neighbours)
    layer.publisher, layer.revised = layer.publisher or attributes.publisher, max(layer.revised, attributes.revised)
    layer.kept += after > before
    layer.unusable += after == before
    if after > MAX_OUTLINES:
        raise InputError(_("has more than {most} objects within the radius").format(most=MAX_OUTLINES))
