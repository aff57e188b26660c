"""CityGML, such as swissBUILDINGS3D, one building at a time."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.geodata.features import Feature, Part, Progress
from nisv_desktop.files.geodata.formats import Source
from nisv_desktop.files.geodata.xml_files import elements_in, name_of
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_VALUES = (
    "name",
    "function",
    "usage",
    "storeysAboveGround",
    "measuredHeight",
    "ThoroughfareName",
    "ThoroughfareNumber",
)
_NOT_THE_SHELL = ("outerBuildingInstallation", "interiorRoom", "opening", "appearance")
_ROLES = {"lod0FootPrint": "plan", "lod0MultiSurface": "plan", "lod0RoofEdge": "edge", "GroundSurface": "ground"}


def read_citygml(source: Source, progress: Progress) -> Iterator[Feature]:
    """Yields each building of the file as a 3D model, with its parts and attributes, and counts the other objects."""
    crs = ""
    for element, enclosing in elements_in(source.content, progress):
        crs = crs or element.get("srsName", "")
        if len(enclosing) > 2:
            continue
        if name_of(element) in ("Building", "BuildingPart"):
            yield _building(element, crs)
        elif len(enclosing) == 2 and name_of(enclosing[1]) in ("cityObjectMember", "featureMember", "member"):
            members = element.findall(".//{*}Building")
            yield from (_building(member, crs) for member in members)
            if not members:
                yield Feature(name_of(element), None, fate="other")
        element.clear()


def _building(building: Element, crs: str) -> Feature:
    id_ = next((value for key, value in building.items() if key.endswith("}id")), "")
    try:
        elements = (building, *building.iterfind(".//{*}BuildingPart"))
        parts = [part for element in elements if (part := _part(element))]
    except ValueError:
        raise InputError(_("its geometry is damaged"), place=id_) from None
    shape = shapely.GeometryCollection([faces for faces, _about in parts])
    attributes = {"id": id_, **_attributes(building)}
    return Feature("Building", shape, attributes, crs, is_model=True, parts=tuple(about for _faces, about in parts))


def _attributes(parent: Element) -> dict[str, object]:
    """Returns the attributes of a building or part, without those of its parts. swissBUILDINGS3D has them on faces."""
    found: dict[str, object] = {}
    for element in parent:
        if name_of(element).endswith("Attribute") and element.get("name"):
            found[element.get("name", "")] = element.findtext("{*}value")
        elif name_of(element) in _VALUES:
            found[name_of(element)] = element.text
        elif name_of(element) not in ("BuildingPart", "Polygon"):
            found = _attributes(element) | found
    return found


def _part(element: Element) -> tuple[shapely.MultiPolygon, Part] | None:
    """Returns the shell of a building or part, or else its footprint. None if it has no faces of its own."""
    faces: dict[str, list[shapely.Polygon]] = {"shell": [], "ground": [], "plan": [], "edge": []}
    for role, face in _faces(element, "shell"):
        faces[role].append(face)
    attributes, plan = _attributes(element), faces["ground"] or faces["plan"]
    if faces["shell"]:
        return shapely.MultiPolygon(faces["shell"] + faces["ground"]), Part(attributes)
    if not plan and not faces["edge"]:
        return None
    ground_m, edge_m = (shapely.get_coordinates(some, include_z=True)[:, 2] for some in (plan, faces["edge"]))
    if not plan:
        return shapely.MultiPolygon(faces["edge"]), Part(attributes, is_footprint=not edge_m.any())
    if len(edge_m) and ground_m.any():
        attributes.setdefault("measuredHeight", float(edge_m.max() - ground_m.min()))
    return shapely.MultiPolygon(plan), Part(attributes, is_footprint=True)


def _faces(parent: Element, role: str) -> Iterator[tuple[str, shapely.Polygon]]:
    for element in parent:
        if name_of(element) in ("Polygon", "Triangle", "PolygonPatch", "Rectangle"):
            if rings := [_corners(ring) for ring in element.iterfind(".//{*}LinearRing")]:
                yield role, shapely.Polygon(rings[0], rings[1:])
        elif name_of(element) not in ("BuildingPart", *_NOT_THE_SHELL):
            yield from _faces(element, _ROLES.get(name_of(element), role))


def _corners(ring: Element) -> Floats:
    """Returns the corners of a ring in three dimensions. Those of a plane ring lie at the level 0."""
    values = " ".join(ring.itertext()).replace(",", " ").split()
    stated = next(filter(None, (element.get("srsDimension") for element in ring.iter())), "")
    # A ring ends where it began, which tells its dimension.
    is_plane = stated == "2" or (not stated and values[:2] == values[-2:] and values[:3] != values[-3:])
    corners = np.array(values, dtype=float).reshape(-1, 2 if is_plane else 3)
    return np.pad(corners, ((0, 0), (0, 1))) if is_plane else corners
