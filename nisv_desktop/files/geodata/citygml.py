"""CityGML, such as swissBUILDINGS3D, one building at a time."""

import io
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import numpy as np
import shapely
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import ParseError, iterparse

from nisv_desktop.files.geodata.features import Feature, Progress
from nisv_desktop.files.geodata.formats import Source
from nisv_desktop.files.text import decode_text
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_VALUES = ("name", "function", "usage", "storeysAboveGround", "ThoroughfareName", "ThoroughfareNumber")
_NOT_THE_SHELL = ("outerBuildingInstallation", "interiorRoom", "opening", "appearance")


def read_citygml(source: Source, progress: Progress) -> Iterator[Feature]:
    """Yields each building of the file as a 3D model, with its parts and attributes."""
    text = decode_text(source.content).lstrip().encode()
    stream, crs, depth = io.BytesIO(text), "", 0
    if text.startswith(b"<?xml"):
        # It may name the encoding that the file had before it was last saved.
        stream.seek(text.find(b"?>") + 2)
    try:
        for event, element in iterparse(stream, events=("start", "end")):
            depth += 1 if event == "start" else -1
            crs = crs or element.get("srsName", "")
            if event == "end" and depth <= 2:
                progress(stream.tell() / len(text))
                if _name(element) == "Building":
                    yield _building(element, crs)
                element.clear()
    except ParseError as error:
        place = _("line {number}").format(number=error.position[0])
        raise InputError(_("the XML is damaged or cut off"), place=place) from None
    except DefusedXmlException:
        raise InputError(_("XML that declares entities is not read")) from None


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _building(building: Element, crs: str) -> Feature:
    id_ = next((value for key, value in building.items() if key.endswith("}id")), "")
    attributes: dict[str, object] = {"id": id_}
    # swissBUILDINGS3D puts the attributes on the surfaces.
    for element in building.iter():
        if _name(element).endswith("Attribute") and element.get("name"):
            attributes.setdefault(element.get("name", ""), element.findtext("{*}value"))
        elif _name(element) in _VALUES:
            attributes.setdefault(_name(element), element.text)
    try:
        parts = [list(_faces(part)) for part in (building, *building.iterfind(".//{*}BuildingPart"))]
    except ValueError:
        raise InputError(_("its geometry is damaged"), place=id_) from None
    shape = shapely.GeometryCollection([shapely.MultiPolygon(faces) for faces in parts if faces])
    return Feature("Building", shape, attributes, crs, is_model=True)


def _faces(parent: Element) -> Iterator[shapely.Polygon]:
    for element in parent:
        if _name(element) in ("Polygon", "Triangle", "PolygonPatch"):
            texts = (" ".join(ring.itertext()).split() for ring in element.iterfind(".//{*}LinearRing"))
            rings = [np.array(text, dtype=float).reshape(-1, 3) for text in texts]
            if rings:
                yield shapely.Polygon(rings[0], rings[1:])
        elif _name(element) not in ("BuildingPart", *_NOT_THE_SHELL):
            yield from _faces(element)
