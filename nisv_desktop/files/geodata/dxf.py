"""Areas and 3D bodies from every layer of a DXF, whose outlines may come as loose lines and arcs, or in blocks."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import product

import numpy as np
import shapely

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.geodata.classifying import holds_surfaces
from nisv_desktop.files.geodata.dxf_records import Entity, read_drawing
from nisv_desktop.files.geodata.dxf_shapes import faces_of, lines_of, plane_of
from nisv_desktop.files.geodata.features import Fate, Feature, Progress
from nisv_desktop.files.geodata.formats import Source
from nisv_desktop.files.geodata.solids import is_level, touching_groups
from nisv_desktop.files.text import decode_text
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_NO_AREA = {"TEXT", "MTEXT", "POINT", "DIMENSION", "LEADER", "MULTILEADER", "ATTDEF", "XLINE", "RAY", "VIEWPORT"}
_JOIN_M = 0.001
_LOOSE_M = 1
_DEEPEST_BLOCK = 20
_MOST_FROM_BLOCKS = 500_000


def read_dxf(source: Source, progress: Progress) -> Iterator[Feature]:
    """Yields each mesh, and the areas that the lines of each layer enclose.

    Open lines, texts and shapes that are not read are yielded too, so that they get reported.
    """
    entities, blocks = read_drawing(decode_text(source.content).lstrip(), lambda share: progress(share / 2))
    lines: dict[str, list[shapely.LineString]] = defaultdict(list)
    loose_faces: dict[str, list[shapely.Polygon]] = defaultdict(list)
    left_out: Counter[tuple[str, Fate]] = Counter()
    for entity, layer, matrix in _Blocks(blocks, progress).exploded(entities):
        if entity.kind in _NO_AREA or entity.number(67):
            left_out[layer, "no_area" if entity.kind in _NO_AREA else "other"] += 1
        elif (corners := faces_of(entity)) is not None:
            faces = [shapely.Polygon(_placed(face, matrix)) for face in corners if len(face) > 2]
            if entity.kind == "3DFACE":
                loose_faces[layer] += faces
            else:
                yield _body(layer, faces)
        elif drawn := [_placed(line, matrix)[:, :2] for line in lines_of(entity) or () if len(line) > 1]:
            height_m = abs(entity.number(39) * matrix[2, 2])
            if height_m and len(drawn[0]) > 3 and math.dist(drawn[0][0], drawn[0][-1]) < _JOIN_M:
                yield Feature(layer, shapely.Polygon(drawn[0]), {"height": height_m})
            else:
                lines[layer] += map(shapely.LineString, drawn)
        else:
            left_out[layer, "unreadable"] += 1
    for layer, faces in loose_faces.items():
        yield from (_body(layer, [faces[at] for at in group]) for group in touching_groups(faces))
    for number, (layer, segments) in enumerate(lines.items()):
        progress((1 + number / len(lines)) / 2)
        yield from _outlines(layer, segments)
    yield from (Feature(layer, None, fate=fate, count=count) for (layer, fate), count in left_out.items())


class _Blocks:
    """Replaces each reference to a block by the block's entities, however deeply they are nested."""

    def __init__(self, blocks: Mapping[str, Entity], progress: Progress) -> None:
        self._blocks, self._progress, self._count = blocks, progress, 0

    def exploded(
        self, entities: list[Entity], outer_layer: str = "0", matrix: Floats | None = None, depth: int = 0
    ) -> Iterator[tuple[Entity, str, Floats]]:
        """Yields each entity with its layer and the matrix that places it. A reference to a missing block stays."""
        matrix = np.eye(4) if matrix is None else matrix
        for entity in entities:
            self._progress(0.5)
            # In a block, layer 0 stands for that of the reference.
            layer = outer_layer if (own := entity.values.get(8, "0")) == "0" else own
            block = self._blocks.get(entity.values.get(2, "").upper()) if entity.kind == "INSERT" else None
            if block is None or not block.members or entity.number(67):
                yield entity, layer, matrix
                continue
            for placement in _placements(entity, block):
                self._count += len(block.members)
                if depth >= _DEEPEST_BLOCK or self._count > _MOST_FROM_BLOCKS:
                    cause = _("its blocks contain themselves or are repeated too often; export a smaller area")
                    raise InputError(cause, place=block.values.get(2, ""))
                yield from self.exploded(block.members, layer, matrix @ placement, depth + 1)


def _placements(insert: Entity, block: Entity) -> Iterator[Floats]:
    """Yields the matrix of each copy that a reference makes: one, or rows and columns of them."""
    cos, sin = math.cos(math.radians(insert.number(50))), math.sin(math.radians(insert.number(50)))
    plane, turn = plane_of(insert), np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    linear = plane @ turn @ np.diag([insert.number(code, 1) for code in (41, 42, 43)])
    base = np.array([block.number(code) for code in (10, 20, 30)])
    counts = (range(int(min(max(1, insert.number(code)), _MOST_FROM_BLOCKS + 1))) for code in (70, 71))
    for column, row in product(*counts):
        step = turn @ (column * insert.number(44), row * insert.number(45), 0)
        matrix = np.eye(4)
        matrix[:3, :3], matrix[:3, 3] = linear, plane @ (step + insert.point()) - linear @ base
        yield matrix


def _placed(points: Floats, matrix: Floats) -> Floats:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def _body(layer: str, faces: list[shapely.Polygon]) -> Feature:
    """Returns the faces as a 3D model. Level faces alone may be a ground or a roof, so they give only a footprint."""
    shape = shapely.MultiPolygon(faces)
    if holds_surfaces(layer) or not faces or is_level(shape):
        return Feature(layer, shape)
    # swissBUILDINGS3D has a layer for each type of object.
    return Feature(layer, shapely.GeometryCollection([shape]), {"function": layer.strip("0123456789")}, is_model=True)


def _outlines(layer: str, segments: list[shapely.LineString]) -> Iterator[Feature]:
    noded = shapely.get_parts(shapely.union_all(segments, grid_size=_JOIN_M))
    areas, cuts, dangles, _invalid = shapely.polygonize_full(noded.tolist())
    yield from (Feature(layer, area) for area in shapely.get_parts(areas))
    # An outline with a gap is reported, not passed over.
    loose = shapely.MultiLineString([*shapely.get_parts(cuts), *shapely.get_parts(dangles)])
    for line in shapely.get_parts(shapely.line_merge(loose)):
        yield Feature(layer, line) if line.length > _LOOSE_M else Feature(layer, None, fate="no_area")
