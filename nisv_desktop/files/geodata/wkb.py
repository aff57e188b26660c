"""Shapes from well-known binary, including the triangle meshes of a multipatch, which shapely does not know."""

import struct

import shapely
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

_POINT, _LINE, _POLYGON, _MULTIPOLYGON = 1, 2, 3, 6
# A polyhedral surface, a TIN and a triangle are laid out as these are.
_STAND_INS = {15: _MULTIPOLYGON, 16: _MULTIPOLYGON, 17: _POLYGON}
_HAS_Z, _HAS_M = 0x80000000, 0x40000000


def shape_from(encoded: bytes | None) -> BaseGeometry | None:
    """Returns the shape, or None if there is none or it is damaged."""
    if encoded is None:
        return None
    try:
        plain = bytearray(encoded)
        _rename_meshes(plain, 0)
        shape: BaseGeometry | None = shapely.from_wkb(bytes(plain), on_invalid="fix")
    except (struct.error, IndexError, ShapelyError, NotImplementedError):
        return None
    return shape


def _rename_meshes(data: bytearray, at: int) -> int:
    """Gives the geometry at this offset, and all within it, a type that shapely knows. Returns where it ends."""
    word = "<I" if data[at] else ">I"
    code: int = struct.unpack_from(word, data, at + 1)[0]
    thousands, kind = divmod(code & 0xFFFF, 1000)
    point_bytes = 8 * (2 + bool(code & _HAS_Z) + bool(code & _HAS_M) + (thousands + 1) // 2)
    known = _STAND_INS.get(kind, kind)
    struct.pack_into(word, data, at + 1, code - kind + known)
    if known == _POINT:
        return at + 5 + point_bytes
    count: int = struct.unpack_from(word, data, at + 5)[0]
    at += 9
    if known == _LINE:
        return at + count * point_bytes
    for _member in range(count):
        if known == _POLYGON:
            at += 4 + struct.unpack_from(word, data, at)[0] * point_bytes
        else:
            at = _rename_meshes(data, at)
    return at
