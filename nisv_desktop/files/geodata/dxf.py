"""Buildings and parcels from the cadastral survey's DXF, whose outlines may come as loose lines and arcs."""

import io
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from nisv_desktop.files.geodata.features import Feature, Progress
from nisv_desktop.files.geodata.formats import Source
from nisv_desktop.files.text import decode_text
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_Tags = list[tuple[int, str]]
_Vertex = list[float]
"""x, y and the bulge of the segment that follows: the tangent of a quarter of its arc's angle."""

_LAYER = re.compile(
    r"0?1211(?!\d)|0?1611(?!\d)|.*(?:geb(?:ä|ae|a)ude|b[aâ]timent|building|edific|parzell|parcel)", re.I
)
_UNREAD_SHAPES = {"INSERT", "HATCH", "MPOLYGON", "ELLIPSE", "SPLINE", "REGION", "3DFACE", "3DSOLID"}
_ARC_STEP_RAD = math.radians(5)
_JOIN_M = 0.001
_LOOSE_M = 1


def read_dxf(source: Source, progress: Progress) -> Iterator[Feature]:
    """Yields the areas that the lines on the building and parcel layers enclose.

    Open lines and shapes that are not read are yielded too, without an area, so that they get reported.
    """
    lines: dict[str, list[shapely.LineString]] = defaultdict(list)
    unread: Counter[str] = Counter()
    for kind, tags, vertices in _entities(decode_text(source.content).lstrip(), progress):
        if not _LAYER.match(layer := dict(tags).get(8, "")):
            continue
        if kind in _UNREAD_SHAPES:
            unread[layer] += 1
        elif len(points := _points(kind, tags, vertices)) > 1:
            lines[layer].append(shapely.LineString(points))
    if not lines:
        raise InputError(_("has no lines on the cadastral layers 01211 (buildings) and 01611 (parcels)"))
    yield from (Feature(layer, None) for layer in unread.elements())
    for layer, segments in lines.items():
        progress(1)
        noded = shapely.get_parts(shapely.union_all(segments, grid_size=_JOIN_M))
        areas, cuts, dangles, _invalid = shapely.polygonize_full(noded.tolist())
        for area in shapely.get_parts(areas):
            yield Feature(layer, area)
        # An outline with a gap is reported, not passed over.
        loose = shapely.MultiLineString([*shapely.get_parts(cuts), *shapely.get_parts(dangles)])
        for line in shapely.get_parts(shapely.line_merge(loose)):
            if line.length > _LOOSE_M:
                yield Feature(layer, line)


def _records(text: str, progress: Progress) -> Iterator[tuple[str, _Tags]]:
    stream = io.StringIO(text)
    kind, tags = "", _Tags()
    for number, (code, value) in enumerate(zip(stream, stream, strict=False)):
        if not code.strip().isdecimal():
            raise InputError(_("a DXF group code is expected"), place=_("line {number}").format(number=2 * number + 1))
        if int(code) != 0:
            tags.append((int(code), value.strip()))
            continue
        progress(stream.tell() / len(text))
        yield kind, tags
        kind, tags = value.strip().upper(), []
        if kind == "EOF":
            return
    raise InputError(_("the file is cut off"))


def _entities(text: str, progress: Progress) -> Iterator[tuple[str, _Tags, _Tags]]:
    """Yields each entity's type, its own tags and the tags that hold its vertices."""
    section, polyline, vertices = "", _Tags(), _Tags()
    for kind, tags in _records(text, progress):
        if kind == "SECTION":
            section = next((value for code, value in tags if code == 2), "")
        elif section != "ENTITIES":
            continue
        elif kind == "POLYLINE":
            polyline, vertices = tags, []
        elif kind == "VERTEX":
            vertices += tags
        elif kind == "SEQEND":
            yield "POLYLINE", polyline, vertices
            polyline = []
        else:
            yield kind, tags, tags


def _points(kind: str, tags: _Tags, vertices: _Tags) -> list[tuple[float, float]]:
    values = dict(tags)
    if kind == "LINE":
        return [(float(values[10]), float(values[20])), (float(values[11]), float(values[21]))]
    points = []
    if kind in ("ARC", "CIRCLE"):
        start, end = float(values.get(50, 0)), float(values.get(51, 0))
        centre = complex(float(values[10]), float(values[20]))
        points = _arc(centre, float(values[40]), math.radians(start), math.radians((end - start) % 360 or 360))
    elif kind in ("LWPOLYLINE", "POLYLINE"):
        points = _polyline(vertices, closed=bool(int(values.get(70, 0)) & 1))
    # A plane entity that is seen from below has its x mirrored.
    mirror = -1 if float(values.get(230, 1)) < 0 else 1
    return [(mirror * point.real, point.imag) for point in points]


def _polyline(tags: _Tags, closed: bool) -> list[complex]:
    vertices: list[_Vertex] = []
    for code, value in tags:
        if code == 10:
            vertices.append([float(value), math.nan, 0])
        elif code in (20, 42):
            vertices[-1][1 if code == 20 else 2] = float(value)
    points = [complex(*vertex[:2]) for vertex in vertices[:1]]
    for (x, y, bulge), following in pairwise(vertices + vertices[:1] if closed else vertices):
        start, end = complex(x, y), complex(*following[:2])
        if abs(bulge) > 1e-6:
            centre = (start + end) / 2 + 1j * (end - start) * (1 - bulge**2) / (4 * bulge)
            points += _arc(centre, abs(start - centre), float(np.angle(start - centre)), 4 * math.atan(bulge))[1:-1]
        points.append(end)
    return points


def _arc(centre: complex, radius: float, start_rad: float, sweep_rad: float) -> list[complex]:
    angles = start_rad + np.linspace(0, sweep_rad, math.ceil(abs(sweep_rad) / _ARC_STEP_RAD) + 1)
    return [complex(point) for point in centre + radius * np.exp(1j * angles)]
