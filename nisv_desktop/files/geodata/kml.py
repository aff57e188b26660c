"""KML, as Google Earth and the federal map viewer write it. A KMZ is a zip archive of it."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.geodata.features import Feature, Progress
from nisv_desktop.files.geodata.formats import Source
from nisv_desktop.files.geodata.xml_files import elements_in, name_of

# GIS programs write the attributes as a table into the description.
_TABLE_ROW = re.compile(r"<t[dh][^<>]*>([^<>]{1,80})</t[dh]>\s*<td[^<>]*>([^<>]{0,200})</td>", re.IGNORECASE)


def read_kml(source: Source, progress: Progress) -> Iterator[Feature]:
    """Yields each placemark, with its folder as the layer. Links and COLLADA models are reported, not followed."""
    for element, enclosing in elements_in(source.content, progress):
        if name_of(element) not in ("Placemark", "NetworkLink", "GroundOverlay"):
            continue
        names = (folder.findtext("{*}name") for folder in reversed(enclosing) if name_of(folder) == "Folder")
        layer = next(filter(None, names), "").strip()
        if name_of(element) == "Placemark":
            yield _placemark(element, layer)
        else:
            yield Feature(layer, None, fate="other" if name_of(element) == "GroundOverlay" else "unreadable")
        element.clear()


def _placemark(placemark: Element, layer: str) -> Feature:
    attributes: dict[str, object] = {"name": placemark.findtext("{*}name")}
    attributes |= dict(_TABLE_ROW.findall(placemark.findtext("{*}description") or ""))
    attributes |= {data.get("name", ""): data.findtext("{*}value") for data in placemark.iterfind(".//{*}Data")}
    attributes |= {data.get("name", ""): data.text for data in placemark.iterfind(".//{*}SimpleData")}
    polygons = placemark.findall(".//{*}Polygon")
    if not polygons:
        return Feature(layer, _line_or_point(placemark), attributes)
    shape = shapely.MultiPolygon([_polygon(polygon) for polygon in polygons])
    modes = {(mode.text or "").strip() for mode in placemark.iterfind(".//{*}altitudeMode")}
    if "absolute" in modes:
        # An extruded polygon is a roof, whose walls reach down to wherever the ground is.
        if any((flag.text or "").strip() in ("1", "true") for flag in placemark.iterfind(".//{*}extrude")):
            return Feature(layer, shapely.GeometryCollection([shape]), attributes, is_model=True)
        return Feature(layer, shape, attributes)
    if "relativeToGround" in modes:
        attributes["height"] = float(shapely.get_coordinates(shape, include_z=True)[:, 2].max())
    return Feature(layer, shapely.force_2d(shape), attributes)


def _polygon(polygon: Element) -> shapely.Polygon:
    outer = _points(polygon.findtext("{*}outerBoundaryIs//{*}coordinates") or "")
    holes = [_points(ring.text or "") for ring in polygon.iterfind("{*}innerBoundaryIs//{*}coordinates")]
    return shapely.Polygon(outer, holes)


def _line_or_point(placemark: Element) -> BaseGeometry | None:
    drawn = [_points(element.text or "")[:, :2] for element in placemark.iterfind(".//{*}coordinates")]
    if lines := [points for points in drawn if len(points) > 1]:
        return shapely.MultiLineString(lines)
    return shapely.Point(drawn[0][0]) if drawn and len(drawn[0]) and placemark.find(".//{*}Model") is None else None


def _points(text: str) -> Floats:
    tuples = ",".join(part.strip() for part in text.split(",")).split()
    return np.array([[*point.split(","), "0"][:3] for point in tuples], dtype=float).reshape(-1, 3)
