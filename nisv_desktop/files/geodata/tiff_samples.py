"""The tags and numbers of a TIFF with one band, in any sample type and byte order.

Pillow decodes only some of these types. So it is asked for the plain bytes, which numpy then reads as numbers.
"""

import io
import struct
import warnings
from collections.abc import Mapping
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Tags = Mapping[int, Any]

WIDTH, HEIGHT = 256, 257
_BITS, _COMPRESSION, _PHOTOMETRIC, _BANDS, _PREDICTOR, _SAMPLE_FORMAT = 258, 259, 262, 277, 317, 339
_TILE_WIDTH = 322
_LAYOUT = (HEIGHT, _COMPRESSION, 273, 278, 279, 323, 324, 325)
"""The tags that say where the strips or tiles lie and how they are packed."""
_DIFFERENCES, _FLOATING_POINT = 2, 3
_GREY, _FOUR_INKS = 1, 5
_LONG = 4
_KINDS = {1: "u", 2: "i", 3: "f"}
_LERC = 34887


def tiff_tags(stream: IO[bytes]) -> Tags:
    """Returns the tags of a TIFF's first picture."""
    from PIL.TiffImagePlugin import ImageFileDirectory_v2

    stream.seek(0)
    header = stream.read(16)
    try:
        with warnings.catch_warnings(action="ignore"):
            directory = ImageFileDirectory_v2(header if b"+" in header[2:4] else header[:8])
            stream.seek(directory.next or 0)
            directory.load(stream)
            tags = dict(directory)
    except (SyntaxError, OSError, struct.error, OverflowError):
        raise _damaged() from None
    if not all(isinstance(tags.get(side), int) for side in (WIDTH, HEIGHT)):
        raise _damaged()
    return tags


def sample_type(tags: Tags) -> str | None:
    """Returns numpy's name for the numbers, such as "f8", or None for a picture in colours or with 8 bits."""
    bits, kind = _first(tags, _BITS), _KINDS.get(_first(tags, _SAMPLE_FORMAT))
    return f"{kind}{bits // 8}" if kind and bits in (16, 32, 64) and _first(tags, _BANDS) == 1 else None


def tiff_samples(content: bytes, tags: Tags) -> NDArray[Any]:
    """Returns the numbers row by row from the top, in the file's own type."""
    if (name := sample_type(tags)) is None:
        if _first(tags, _SAMPLE_FORMAT) == _FLOATING_POINT:
            raise InputError(_("the TIFF has several bands; export the one with the altitudes alone"))
        raise InputError(_("is a picture, not a grid of altitudes"))
    if _first(tags, _COMPRESSION) == _LERC:
        raise InputError(_("the TIFF is compressed with LERC; export it with Deflate or LZW"))
    stored = np.dtype(name).newbyteorder("<" if content.startswith(b"II") else ">")
    block = _first(tags, _TILE_WIDTH) if _TILE_WIDTH in tags else tags[WIDTH]
    padded = -(-tags[WIDTH] // block) * block
    if padded > 2 * tags[WIDTH] + 4096:
        raise _damaged()
    # A predictor starts anew in every tile, so the last tile is needed whole.
    runs = _plain_bytes(content, tags, padded, stored.itemsize).reshape(-1, block * stored.itemsize)
    predictor = _first(tags, _PREDICTOR) if _first(tags, _COMPRESSION) != 1 else 1
    if predictor == _FLOATING_POINT:
        planes = runs.cumsum(axis=1, dtype=np.uint8).reshape(len(runs), stored.itemsize, block)
        numbers = np.ascontiguousarray(planes.transpose(0, 2, 1)).view(stored.newbyteorder(">"))
    elif predictor == _DIFFERENCES:
        whole = np.dtype(f"u{stored.itemsize}")
        numbers = runs.view(whole.newbyteorder(stored.byteorder)).cumsum(axis=1, dtype=whole).view(name)
    else:
        numbers = runs.view(stored)
    return numbers.reshape(tags[HEIGHT], padded)[:, : tags[WIDTH]]


def _plain_bytes(content: bytes, tags: Tags, width: int, sample_bytes: int) -> NDArray[np.uint8]:
    """Unpacks the strips or tiles, by describing them to Pillow as a picture of 8-bit samples."""
    from PIL.TiffImagePlugin import TiffImageFile

    bands = 4 if sample_bytes >= 4 else 1
    described = {tag: np.atleast_1d(tags[tag]).tolist() for tag in _LAYOUT if tag in tags}
    described |= {WIDTH: [width * sample_bytes // bands], _BANDS: [bands], _BITS: [8] * bands}
    described[_PHOTOMETRIC] = [_FOUR_INKS if bands == 4 else _GREY]
    if _TILE_WIDTH in tags:
        described[_TILE_WIDTH] = [_first(tags, _TILE_WIDTH) * sample_bytes // bands]
    try:
        with warnings.catch_warnings(action="ignore"):
            return np.asarray(TiffImageFile(io.BytesIO(_with_directory(content, described))))
    except (SyntaxError, OSError, KeyError, struct.error):
        raise _damaged() from None


def _with_directory(content: bytes, described: Mapping[int, list[int]]) -> bytes:
    lists_at = len(content) + 2 + 12 * len(described) + 4
    entries, lists = b"", b""
    for tag, values in sorted(described.items()):
        entries += struct.pack("<HHII", tag, _LONG, len(values), lists_at + len(lists) if values[1:] else values[0])
        lists += struct.pack(f"<{len(values)}I", *values) if values[1:] else b""
    header = b"II*\0" + struct.pack("<I", len(content))
    return b"".join([header, memoryview(content)[8:], struct.pack("<H", len(described)), entries, bytes(4), lists])


def _first(tags: Tags, tag: int) -> int:
    """Returns a tag's value for the first band. All that are asked for here default to 1."""
    return int(np.atleast_1d(tags.get(tag, 1))[0])


def _damaged() -> InputError:
    return InputError(_("the TIFF is damaged or cut off, or compressed in an unknown way"))
