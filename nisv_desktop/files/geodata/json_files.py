"""GeoJSON and CityJSON."""

import json
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape as shape_of

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.geodata.features import Feature, Part, Progress
from nisv_desktop.files.geodata.formats import Source
from nisv_desktop.files.text import decode_text
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_FEATURES = re.compile(r'"features"\s*:\s*\[\s*')
_BETWEEN = re.compile(r"\s*(?:,\s*|(?=\]))")
_CRS = re.compile(r'"crs"\s*:\s*\{[^{}]{0,200}\{\s*"name"\s*:\s*"([\w:./]{1,100})"')
_NAME = re.compile(r'\s*\{[^{\[]{0,500}?"name"\s*:\s*"([^"\\]{1,100})"')


def read_geojson(source: Source, progress: Progress) -> Iterator[Feature]:
    """Yields the features of a GeoJSON file. One whose geometry is damaged has no shape."""
    text = decode_text(source.content)
    crs, name = _CRS.search(text), _NAME.match(text)
    layer = name[1] if name else source.name.rpartition(".")[0] or source.name
    for at, entry in _entries(text):
        progress(at / len(text))
        try:
            shape = shape_of(entry["geometry"])
        except (ShapelyError, ValueError, TypeError, LookupError, AttributeError):
            shape = None
        yield Feature(layer, shape, {"id": entry.get("id"), **(entry.get("properties") or {})}, crs[1] if crs else "")


def _entries(text: str) -> Iterator[tuple[int, Any]]:
    """Yields one feature at a time with its offset, as parsing the whole would take ten times the file's size."""
    start = _FEATURES.search(text)
    if start is None:
        yield 0, json.loads(text)
        return
    at, decoder = start.end(), json.JSONDecoder()
    while not text.startswith("]", at):
        entry, at = decoder.raw_decode(text, at)
        yield at, entry
        between = _BETWEEN.match(text, at)
        if between is None:
            raise json.JSONDecodeError("", text, at)
        at = between.end()


def read_cityjson(source: Source, progress: Progress) -> Iterator[Feature]:
    """Yields each building of a CityJSON file as a 3D model, with its parts and attributes."""
    model = json.loads(decode_text(source.content))
    vertices = np.array(model.pop("vertices"), dtype=float).reshape(-1, 3)
    if transform := model.get("transform"):
        vertices = vertices * transform["scale"] + transform["translate"]
    objects, crs = model["CityObjects"], str(model.get("metadata", {}).get("referenceSystem", ""))
    owners = (entry for entry in objects.values() if entry["type"] in ("Building", "BuildingPart"))
    children = {child for entry in owners for child in entry.get("children", ())}
    for number, (id_, entry) in enumerate(objects.items()):
        progress(number / len(objects))
        if entry["type"] == "BuildingPart" and id_ in children:
            continue
        if entry["type"] not in ("Building", "BuildingPart"):
            yield Feature(str(entry["type"]), None, fate="other")
            continue
        try:
            parts = [part for member in _with_parts(objects, id_) if (part := _part(member, vertices))]
        except (LookupError, TypeError, ValueError):
            raise InputError(_("its geometry is damaged"), place=id_) from None
        address = entry.get("address") or {}
        first_address = address[0] if isinstance(address, list) else address
        attributes = {"id": id_, **first_address, **entry.get("attributes", {})}
        shape = shapely.GeometryCollection([faces for faces, _about in parts])
        yield Feature("Building", shape, attributes, crs, is_model=True, parts=tuple(about for _faces, about in parts))


def _with_parts(objects: dict[str, Any], id_: str) -> list[Any]:
    ids = [id_]
    for parent in ids:
        children = dict.fromkeys(objects[parent].get("children", ()))
        ids += [child for child in children if child not in ids and objects[child]["type"] == "BuildingPart"]
    return [objects[id_] for id_ in ids]


def _part(entry: Any, vertices: Floats) -> tuple[shapely.MultiPolygon, Part] | None:
    """Returns the faces of the object's most detailed geometry, or None if it has none."""
    geometries = [shape for shape in entry.get("geometry", ()) if shape["type"] != "GeometryInstance"]
    if not geometries:
        return None
    geometry = max(geometries, key=lambda shape: float(shape.get("lod", 0)))
    faces = geometry["boundaries"]
    for _level in range({"Solid": 1, "MultiSolid": 2, "CompositeSolid": 2}.get(geometry["type"], 0)):
        faces = [inner for outer in faces for inner in outer]
    rings = ([vertices[ring] for ring in face if len(ring) > 2] for face in faces)
    shape = shapely.MultiPolygon([shapely.Polygon(ring[0], ring[1:]) for ring in rings if ring])
    surfaces = {surface.get("type") for surface in (geometry.get("semantics") or {}).get("surfaces", ())}
    is_footprint = surfaces == {"GroundSurface"} or (
        float(geometry.get("lod", 1)) < 1 and "RoofSurface" not in surfaces
    )
    return None if shape.is_empty else (shape, Part(entry.get("attributes", {}), is_footprint))
