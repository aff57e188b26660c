"""Decides the fate of each feature of a file, keeps those round the site, and books every one in the ledger."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.geodata.attributes import Attributes
from nisv_desktop.files.geodata.buildings import buildings_of, parcels_of
from nisv_desktop.files.geodata.classifying import classify, holds_surfaces
from nisv_desktop.files.geodata.crs import to_lv95
from nisv_desktop.files.geodata.features import Fate, Feature, LayerKind
from nisv_desktop.files.geodata.formats import WITH_LAYERS, Source
from nisv_desktop.files.geodata.found import Found
from nisv_desktop.files.geodata.ledger import TAKEN_AS, Layer, LayerKey
from nisv_desktop.files.geodata.solids import enclosed_by, is_level, polygons_in, touching_groups
from nisv_desktop.model.coordinates import Point, tidy
from nisv_desktop.model.surroundings import MAX_OUTLINES, Building, Neighbour
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_SKETCHED_SHAPES = 20_000
_SMALLEST_GUESS_M2 = 4
_SAME_LEVEL_M = 0.5
_COVERED_SHARE = 0.8


@dataclass(frozen=True)
class _Near:
    """A feature within the radius, with its shape in local metres."""

    layer: Layer
    feature: Feature
    shape: BaseGeometry
    attributes: Attributes


def take_features(
    found: Found, source: Source, features: Iterable[Feature], kinds: Mapping[LayerKey, LayerKind]
) -> None:
    """Adds what the features give round the site, and a ledger for each of their layers, to what was found."""
    layers: dict[str, Layer] = {}
    surfaces: list[_Near] = []
    first = len(found.buildings)
    for feature in features:
        if feature.layer not in layers:
            layers[feature.layer] = Layer(source.name, feature.layer, source.format)
        layer, attributes = layers[feature.layer], Attributes(feature.attributes)
        chosen = kinds.get((source.name, layer.name)) or kinds.get(("", layer.name))
        fate = feature.fate or classify(feature, attributes, chosen)
        if kind := TAKEN_AS.get(fate):
            layer.held[kind] += 1
        if feature.shape is None or feature.shape.is_empty:
            layer.enter("unreadable" if kind else fate, feature.count)
            continue
        local = _localised(found, layer, feature.shape, feature.crs, is_wanted=kind is not None)
        if kind is None:
            layer.enter(fate)
        elif isinstance(local, str):
            # Without an origin nothing is far yet, so the ledger tells what there is.
            layer.enter(fate if local == "beyond" and found.origin_m is None else local)
        elif kind == "buildings" and holds_surfaces(layer.name) and local.has_z:
            surfaces.append(_Near(layer, feature, local, attributes))
        else:
            layer.enter(fate := _keep(found, _Near(layer, feature, local, attributes), fate))
            layer.unnumbered += fate == "parcels" and not (chosen or attributes.parcel_id or attributes.parcel_number)
    _assemble(found, surfaces, found.buildings[first:])
    for layer in layers.values():
        layer.kind = max(layer.held, key=layer.held.__getitem__, default="skipped")
        layer.kept = 0 if found.origin_m is None else layer.kept
    found.layers += layers.values() or [Layer(source.name, "", source.format)]


def _localised(found: Found, layer: Layer, shape: BaseGeometry, crs: str, is_wanted: bool) -> BaseGeometry | Fate:
    """Returns the shape in local metres, or the reason why it is not near the site."""
    given = shapely.get_coordinates(shape, include_z=shape.has_z)
    placed = to_lv95(given, crs)
    if placed is None:
        layer.stray = layer.stray or (float(given[0, 0]), float(given[0, 1]))
        return "unplaced"
    points, system = placed
    layer.systems[system] += 1
    if is_wanted:
        _sketch(found, layer, points, shape)
    if found.origin_m is None or not is_wanted:
        return "beyond"
    points[:, :2] -= found.origin_m
    gap_m = math.hypot(*np.clip(0, points[:, :2].min(axis=0), points[:, :2].max(axis=0)))
    found.nearest_m = min(found.nearest_m, gap_m)
    if gap_m > found.radius_m:
        return "beyond"
    local = shapely.transform(shape, lambda _old: points, include_z=shape.has_z)
    return local if local.distance(shapely.Point(0, 0)) <= found.radius_m else "beyond"


def _sketch(found: Found, layer: Layer, points: Floats, shape: BaseGeometry) -> None:
    if len(found.sketch) >= _SKETCHED_SHAPES and layer.total % (len(found.sketch) // 1_000):
        return
    if shapely.get_num_geometries(shape) > 1 or shape.has_z:
        points = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(points[:, :2])))
    found.sketch.append(points[:: 1 + len(points) // 200, :2].copy())


def _source_label(layer: Layer) -> str:
    return (f"{layer.file}: {layer.name}" if layer.format in WITH_LAYERS and layer.name else layer.file)[-200:]


def _origin(found: Found) -> Point:
    return found.origin_m or (0, 0)


def _keep(found: Found, near: _Near, fate: Fate) -> Fate:
    """Adds the feature as what it was classified as. Returns its fate, which is another if it has no usable area."""
    attributes, layer = near.attributes, near.layer
    if fate == "neighbours":
        name, centre = attributes.text("station", "name")[:200], near.shape.centroid
        neighbour = Neighbour(name=name, x_m=tidy(centre.x), y_m=tidy(centre.y), description=attributes.station)
        found.neighbours.append(neighbour)
    else:
        if not polygons_in(near.shape):
            # A building's outline with a gap is closed rather than lost.
            shape, is_closed = enclosed_by(near.shape, across_gaps=TAKEN_AS[fate] == "buildings" and fate != "guessed")
            if shape.is_empty:
                return "no_area" if fate == "guessed" else "open"
            near, fate = replace(near, shape=shape), fate if is_closed or fate == "planned" else "guessed"
        if fate == "guessed" and near.shape.area < _SMALLEST_GUESS_M2:
            return "tiny"
        if fate == "parcels":
            parcels = list(parcels_of(near.shape, attributes, _origin(found), _source_label(layer)))
            found.parcels += parcels
            fate = fate if parcels else "unreadable"
        else:
            buildings = [_as_planned(new) if fate == "planned" else new for new in _buildings(found, near)]
            found.buildings += buildings
            found.guesses.update(buildings if fate == "guessed" else ())
            fate = fate if buildings else "unreadable"
    layer.publisher, layer.revised = layer.publisher or attributes.publisher, max(layer.revised, attributes.revised)
    if len(found.buildings) + len(found.parcels) + len(found.neighbours) > MAX_OUTLINES:
        raise InputError(_("has more than {most} objects within the radius").format(most=MAX_OUTLINES))
    return fate


def _buildings(found: Found, near: _Near) -> list[Building]:
    return list(buildings_of(replace(near.feature, shape=near.shape), _origin(found), _source_label(near.layer)))


def _as_planned(building: Building) -> Building:
    description = ", ".join(filter(None, (building.description, _("planned building"))))
    return building.replace(planned=True, description=description)


def _assemble(found: Found, surfaces: list[_Near], whole: list[Building]) -> None:
    """Joins roofs, walls and floors that come in layers of their own, unless the file also has that building whole."""
    areas = [shapely.make_valid(shapely.Polygon(building.footprint_m)) for building in whole]
    tree = shapely.STRtree(areas)

    def is_repeated(building: Building) -> bool:
        area = shapely.make_valid(shapely.Polygon(building.footprint_m))
        covering = [areas[at] for at in tree.query(area) if _top_m(whole[at]) >= _top_m(building) - _SAME_LEVEL_M]
        return area.intersection(shapely.union_all(covering)).area >= _COVERED_SHARE * area.area

    ids = [near.attributes.text("uuid") or near.attributes.egid for near in surfaces]
    for group in touching_groups([near.shape for near in surfaces], ids):
        members = [surfaces[at] for at in group]
        faces = shapely.MultiPolygon([face for near in members for face in polygons_in(near.shape)])
        attributes = {key: value for near in members for key, value in near.feature.attributes.items() if value}
        is_model = not faces.is_empty and not is_level(faces)
        shape = shapely.GeometryCollection([faces]) if is_model else faces
        body = _Near(members[0].layer, Feature("", shape, attributes, is_model=is_model), shape, Attributes(attributes))
        buildings = _buildings(found, body)
        fate = "repeated" if buildings and all(map(is_repeated, buildings)) else _keep(found, body, "buildings")
        for near in members:
            near.layer.enter(fate if near is members[0] or fate != "buildings" else "repeated")


def _top_m(building: Building) -> float:
    return building.ridge.z_m if building.ridge else building.eaves_m
