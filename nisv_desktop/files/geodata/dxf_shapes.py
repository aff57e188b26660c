"""The lines and faces that one DXF entity draws, in the coordinates of its block."""

import math
from itertools import pairwise

import numpy as np

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.geodata.dxf_records import Entity, Tags

_Vertex = list[float]
"""x, y and the bulge of the segment that follows: the tangent of a quarter of its arc's angle."""

_ARC_STEP_RAD = math.radians(5)
_CLOSED, _SPATIAL, _GRID, _CLOSED_ACROSS, _POLYFACE = 1, 8, 16, 32, 64
_FACE_RECORD, _SPLINE_FRAME = 128, 16
_POLYLINE_PATH = 2


def plane_of(entity: Entity) -> Floats:
    """Returns the matrix that turns the entity's own axes into its block's. Seen from below, x is mirrored."""
    normal = np.array([entity.number(210), entity.number(220), entity.number(230, 1)])
    normal /= np.linalg.norm(normal)
    across = np.cross((0, 1, 0) if max(abs(normal[:2])) < 1 / 64 else (0, 0, 1), normal)
    across /= np.linalg.norm(across)
    return np.column_stack([across, np.cross(normal, across), normal])


def faces_of(entity: Entity) -> list[Floats] | None:
    """Returns the corners of each face of a mesh or a 3D face. None for any other entity."""
    if entity.kind == "3DFACE":
        return [np.array([entity.point(code) for code in (10, 11, 12, 13) if code in entity.values])]
    if entity.kind == "MESH":
        return _mesh(entity.tags)
    if entity.kind != "POLYLINE" or not entity.flags & (_GRID | _POLYFACE):
        return None
    records = [vertex for vertex in entity.members if vertex.flags & (_FACE_RECORD | _POLYFACE) == _FACE_RECORD]
    corners = np.array([v.point() for v in entity.members if v.flags & (_FACE_RECORD | _POLYFACE) != _FACE_RECORD])
    if entity.flags & _POLYFACE:
        # A negative index marks an invisible edge.
        faces = ([abs(int(record.number(code))) for code in (71, 72, 73, 74)] for record in records)
        return [corners[[index - 1 for index in face if index]] for face in faces]
    grid = corners.reshape(int(entity.number(71)), int(entity.number(72)), 3)
    rows = range(0 if entity.flags & _CLOSED else 1, grid.shape[0])
    columns = range(0 if entity.flags & _CLOSED_ACROSS else 1, grid.shape[1])
    return [grid[[i - 1, i - 1, i, i], [j - 1, j, j, j - 1]] for i in rows for j in columns]


def lines_of(entity: Entity) -> list[Floats] | None:
    """Returns the points of each line that the entity draws. None if it is of a kind that is not read."""
    if entity.kind == "LINE":
        return [np.array([entity.point(10), entity.point(11)])]
    if entity.kind == "ELLIPSE":
        return [_ellipse(entity)] if 11 in entity.values else None
    paths = _paths(entity)
    if not paths:
        return None
    lines = [np.array([(point.real, point.imag, 0) for point in path]).reshape(-1, 3) for path in paths]
    is_turned = 230 in entity.values and not (entity.kind == "POLYLINE" and entity.flags & _SPATIAL)
    return [line @ plane_of(entity).T for line in lines] if is_turned else lines


def _paths(entity: Entity) -> list[list[complex]]:
    if entity.kind in ("ARC", "CIRCLE"):
        return [_arc_of(entity)]
    if entity.kind == "LWPOLYLINE":
        return [_polyline(entity.tags, closed=bool(entity.flags & _CLOSED))]
    if entity.kind == "POLYLINE":
        tags = [tag for vertex in entity.members if not vertex.flags & _SPLINE_FRAME for tag in vertex.tags]
        return [_polyline(tags, closed=bool(entity.flags & _CLOSED))]
    if entity.kind in ("SOLID", "TRACE"):
        return [[complex(*entity.point(code)[:2]) for code in (10, 11, 13, 12, 10) if code in entity.values]]
    return _hatch(entity.tags) if entity.kind == "HATCH" else []


def _split(tags: Tags, opening: int) -> list[Tags]:
    starts = [at for at, (code, _value) in enumerate(tags) if code == opening]
    return [tags[start:end] for start, end in pairwise([*starts, len(tags)])]


def _hatch(tags: Tags) -> list[list[complex]]:
    """Returns the boundaries of a hatch, or none if one of them has an edge that is neither straight nor an arc."""
    end = next((at for at, (code, _value) in enumerate(tags) if code in (75, 98)), len(tags))
    paths = []
    for boundary in _split(tags[:end], 92):
        if int(boundary[0][1]) & _POLYLINE_PATH:
            paths.append(_polyline(boundary, closed=True))
            continue
        for edge in (Entity("", edge_tags) for edge_tags in _split(boundary, 72)):
            if edge.number(72) == 1:
                paths.append([complex(*edge.point(code)[:2]) for code in (10, 11)])
            elif edge.number(72) == 2:
                centre, arc = complex(*edge.point()[:2]), _arc_of(edge)
                # The angles of a clockwise edge count clockwise.
                paths.append(arc if edge.number(73, 1) else [centre + (point - centre).conjugate() for point in arc])
            else:
                return []
    return paths


def _mesh(tags: Tags) -> list[Floats]:
    codes = [code for code, _value in tags]
    start = codes.index(93)
    corners = np.array([float(value) for code, value in tags[:start] if code in (10, 20, 30)]).reshape(-1, 3)
    indices = [int(value) for _code, value in tags[start + 1 : start + 1 + int(tags[start][1])]]
    faces, at = [], 0
    while at < len(indices):
        end = at + 1 + abs(indices[at])
        faces.append(corners[indices[at + 1 : end]])
        at = end
    return faces


def _ellipse(entity: Entity) -> Floats:
    major = np.array(entity.point(11))
    minor = np.cross(plane_of(entity)[:, 2], major) * entity.number(40, 1)
    start = entity.number(41)
    sweep = (entity.number(42) - start) % math.tau
    turns = np.array(_arc(0, 1, start, sweep if sweep > 1e-6 else math.tau))
    return np.asarray(np.outer(turns.real, major) + np.outer(turns.imag, minor) + entity.point())


def _arc_of(entity: Entity) -> list[complex]:
    start, end = entity.number(50), entity.number(51)
    sweep_rad = math.radians((end - start) % 360 or 360)
    return _arc(complex(*entity.point()[:2]), float(entity.values[40]), math.radians(start), sweep_rad)


def _polyline(tags: Tags, closed: bool) -> list[complex]:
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
