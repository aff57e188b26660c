"""Terrain tiles from XYZ, GeoTIFF and ASCII grid."""

import io
import re
import warnings
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.coordinates import LV03, LV95
from nisv_desktop.files.geodata.crs import to_lv95
from nisv_desktop.files.geodata.features import Progress
from nisv_desktop.files.geodata.formats import Source, xyz_row
from nisv_desktop.files.text import decode_text
from nisv_desktop.files.values import read_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Levels = NDArray[np.float32]

_MOST_CELLS = 50_000_000
_CHUNK_CHARACTERS = 1_000_000
_PLAUSIBLE_M = (-100, 5_000)
_LOWEST_IN_SWITZERLAND_M = 190
_TITLE_LINES = 5
_COMPRESSION, _GDAL_METADATA = 259, 42112
_SCALING = re.compile(r'role="(scale|offset)"[^>]*>([^<]*)<')
_HEADER = re.compile(r"\s*(n(?:cols|rows)|[xy]ll(?:corner|cent(?:er|re))|cellsize|nodata_value)[ \t]+(\S+)", re.I)
_PIXEL_SCALE, _TIE_POINT, _TRANSFORMATION, _GEO_KEYS, _NO_DATA = 33550, 33922, 34264, 34735, 42113
_PIXEL_IS_POINT = (1025, 0, 1, 2)


@dataclass(frozen=True, eq=False)
class Grid:
    """A square grid of altitudes in LV95, shaped (rows, columns) from the south-western point. NaN is no data."""

    east_m: float
    north_m: float
    step_m: float
    levels_m: Levels

    @property
    def easts_m(self) -> Floats:
        """Returns the east coordinate of each column."""
        return self.east_m + self.step_m * np.arange(self.levels_m.shape[1], dtype=float)

    @property
    def norths_m(self) -> Floats:
        """Returns the north coordinate of each row."""
        return self.north_m + self.step_m * np.arange(self.levels_m.shape[0], dtype=float)

    def part(self, rows: NDArray[np.intp], columns: NDArray[np.intp], every: int = 1) -> "Grid | None":
        """Returns the grid of just these rows and columns, which are `every` apart. None if either is empty."""
        if not (len(rows) and len(columns)):
            return None
        corner = float(self.easts_m[columns[0]]), float(self.norths_m[rows[0]])
        return Grid(*corner, self.step_m * every, self.levels_m[np.ix_(rows, columns)])


def read_grid(source: Source, progress: Progress) -> tuple[Grid, str]:
    """Returns the file's terrain in LV95, and the name of its coordinate system. Implausible levels become NaN."""
    grid = {"XYZ": _xyz, "GeoTIFF": _geotiff, "ASCII grid": _ascii_grid}[source.format](source.content, progress)
    placed = to_lv95(np.array([[grid.east_m, grid.north_m]]), "")
    if placed is None or placed[1] not in (LV95, LV03) or grid.east_m < grid.north_m:
        raise InputError(_("terrain must be a grid in LV95 or LV03"))
    if not 0.1 <= grid.step_m <= 1_000:
        raise InputError(_("the cells must measure between 0.1 m and 1000 m"))
    levels = grid.levels_m
    levels[~((levels >= _PLAUSIBLE_M[0]) & (levels <= _PLAUSIBLE_M[1]))] = np.nan
    if (levels > _LOWEST_IN_SWITZERLAND_M).any():
        # Some programs fill gaps with zero and do not say so.
        levels[levels == 0] = np.nan
    east_m, north_m = placed[0][0].tolist()
    return Grid(east_m, north_m, grid.step_m, levels), placed[1]


def _require_size(columns: float, rows: float) -> None:
    if min(columns, rows) < 2 or columns * rows > _MOST_CELLS:
        message = _("a terrain grid must have from 2 × 2 to {most} million points")
        raise InputError(message.format(most=_MOST_CELLS // 1_000_000))


def _xyz(content: bytes, progress: Progress) -> Grid:
    text = decode_text(content)
    stream, chunks, line = io.StringIO(text), list[Floats](), 1
    while lines := stream.readlines(_CHUNK_CHARACTERS):
        progress(stream.tell() / len(text))
        chunks.append(_xyz_points(lines, line))
        line += len(lines)
    x, y, z = np.concatenate(chunks).T
    if x[0] < y[0]:
        x, y = y, x
    step = min(float(np.diff(np.unique(axis.round(3))).min(initial=np.inf)) for axis in (x, y))
    across, up = ((axis - axis.min()) / round(step, 3) for axis in (x, y))
    if not max(np.abs(cells - cells.round()).max() for cells in (across, up)) < 0.05 or step < 0.09:
        raise InputError(_("the points do not lie on a square grid"))
    columns, rows = round(across.max()) + 1, round(up.max()) + 1
    _require_size(columns, rows)
    levels = np.full((rows, columns), np.nan, dtype=np.float32)
    levels[up.round().astype(np.intp), across.round().astype(np.intp)] = z
    return Grid(float(x.min()), float(y.min()), round(step, 3), levels)


def _xyz_points(lines: list[str], first_line: int) -> Floats:
    titles = 0
    most_titles = min(_TITLE_LINES, len(lines)) if first_line == 1 else 0
    while titles < most_titles and not re.match(r'[\s"]*\d{3}|.\d{3}', lines[titles]):
        titles += 1
    for delimiter in (None, ";", ","):
        try:
            with warnings.catch_warnings(action="ignore"):
                points = np.loadtxt(lines[titles:], delimiter=delimiter, ndmin=2)
        except ValueError:
            continue
        if points.shape[1] == 3:
            return points
    rows = []
    for number, line in enumerate(lines, start=first_line):
        if row := xyz_row(line):
            rows.append(row)
        elif line.strip(' \t\n;,"') and (rows or number > titles):
            raise InputError(_("east, north and altitude are expected"), place=_("line {number}").format(number=number))
    return np.array(rows, dtype=float).reshape(-1, 3)


def _ascii_grid(content: bytes, progress: Progress) -> Grid:
    text, header, at = decode_text(content), dict[str, float](), 0
    while found := _HEADER.match(text, at):
        value = np.nan if found[2].lower() == "nan" else read_number(found[2])
        header[found[1].lower().replace("centre", "center")], at = value, found.end()
    try:
        columns, rows, step = int(header["ncols"]), int(header["nrows"]), header["cellsize"]
        x, y = (header[f"{a}llcenter"] if f"{a}llcenter" in header else header[f"{a}llcorner"] + step / 2 for a in "xy")
    except KeyError as error:
        raise InputError(_("the header lacks {key}").format(key=error.args[0])) from None
    _require_size(columns, rows)
    stream, chunks = io.StringIO(text), [np.empty(0, np.float32)]
    stream.seek(at)
    while lines := stream.readlines(_CHUNK_CHARACTERS):
        progress(stream.tell() / len(text))
        chunks.append(np.array(" ".join(lines).replace(",", ".").replace("−", "-").split(), dtype=np.float32))
    levels = np.concatenate(chunks)
    if len(levels) != columns * rows:
        message = _("the header announces {expected} levels, but {found} follow")
        raise InputError(message.format(expected=columns * rows, found=len(levels)))
    levels[levels == np.float32(header.get("nodata_value", np.nan))] = np.nan
    return Grid(x, y, step, levels.reshape(rows, columns)[::-1])


def _geotiff(content: bytes, progress: Progress) -> Grid:
    from PIL.TiffImagePlugin import TiffImageFile

    progress(0)
    try:
        with warnings.catch_warnings(action="ignore"):
            image = TiffImageFile(io.BytesIO(content))
            tags = dict(image.tag_v2)
            if image.mode[0] not in "FI":
                raise InputError(_("is a picture, not a grid of altitudes"))
            # Pillow would swap the bytes of such a file twice.
            if content.startswith(b"MM") and tags.get(_COMPRESSION, 1) != 1:
                raise InputError(_("a compressed big-endian TIFF cannot be read; export it anew from a GIS"))
            _require_size(*image.size)
            levels = np.array(image, dtype=np.float32)
    except (SyntaxError, OSError):
        raise InputError(_("the TIFF is damaged, or its altitudes are not numbers of 16 or 32 bits")) from None
    if _TRANSFORMATION in tags:
        step, shear_x, _z, west, shear_y, down, _z, north = tags[_TRANSFORMATION][:8]
        square = not (shear_x or shear_y) and np.isclose(step, -down)
    elif _PIXEL_SCALE in tags and _TIE_POINT in tags:
        (step, down), (column, row, _z, x, y) = tags[_PIXEL_SCALE][:2], tags[_TIE_POINT][:5]
        west, north, square = x - column * step, y + row * down, np.isclose(step, down)
    else:
        raise InputError(_("the TIFF does not say where it lies; export it as GeoTIFF"))
    if not square:
        raise InputError(_("the cells must be square and face north"))
    keys = tags.get(_GEO_KEYS, ())
    half = 0 if any(tuple(keys[at : at + 4]) == _PIXEL_IS_POINT for at in range(4, len(keys), 4)) else step / 2
    levels[levels == np.float32(float(tags.get(_NO_DATA, "nan")))] = np.nan
    scaling = dict(_SCALING.findall(str(tags.get(_GDAL_METADATA, ""))))
    levels *= read_number(scaling.get("scale", "1"))
    levels += read_number(scaling.get("offset", "0"))
    return Grid(west + half, north - half - (len(levels) - 1) * step, step, levels[::-1])
