"""Terrain tiles from XYZ, GeoTIFF and ASCII grid."""

import io
import re
import warnings
from dataclasses import dataclass
from itertools import chain
from pathlib import PurePath

import numpy as np
from numpy.typing import NDArray

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.coordinates import LV03, LV95
from nisv_desktop.files.geodata.crs import to_lv95
from nisv_desktop.files.geodata.features import Progress
from nisv_desktop.files.geodata.formats import Source, xyz_row
from nisv_desktop.files.geodata.tiff_samples import HEIGHT, WIDTH, tiff_samples, tiff_tags
from nisv_desktop.files.plans.georeference import Georeference, from_geotiff_tags, parse_world_file, world_file_suffixes
from nisv_desktop.files.text import decode_blocks
from nisv_desktop.files.values import read_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Levels = NDArray[np.float32]

_MOST_CELLS = 50_000_000
_PLAUSIBLE_M = (-100, 5_000)
_LOWEST_IN_SWITZERLAND_M = 190
_TITLE_LINES = 5
_GDAL_METADATA, _NO_DATA = 42112, 42113
_SCALING = re.compile(r'role="(scale|offset)"[^>]*>([^<]*)<')
_HEADER = re.compile(r"\s*(n(?:cols|rows)|[xy]ll(?:corner|cent(?:er|re))|cellsize|nodata_value)[ \t]+(\S+)", re.I)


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
    grid = {"XYZ": _xyz, "GeoTIFF": _geotiff, "ASCII grid": _ascii_grid}[source.format](source, progress)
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


def _xyz(source: Source, progress: Progress) -> Grid:
    chunks, line = list[Floats](), 1
    for share, text in decode_blocks(source.content):
        progress(share)
        lines = io.StringIO(text).readlines()
        if len(points := _xyz_points(lines, line)):
            chunks.append(points)
        line += len(lines)
    x, y = (0, 1) if chunks[0][0, 0] >= chunks[0][0, 1] else (1, 0)
    easts, norths = (np.unique(np.concatenate([np.unique(c[:, axis].round(3)) for c in chunks])) for axis in (x, y))
    step = round(min(float(np.diff(axis).min(initial=np.inf)) for axis in (easts, norths)), 3)
    across, up = ((axis - axis[0]) / step for axis in (easts, norths))
    if not max(np.abs(cells - cells.round()).max() for cells in (across, up)) < 0.05 or step < 0.09:
        raise InputError(_("the points do not lie on a square grid"))
    columns, rows = round(across[-1]) + 1, round(up[-1]) + 1
    _require_size(columns, rows)
    levels = np.full((rows, columns), np.nan, dtype=np.float32)
    for points in chunks:
        cells = ((points[:, [y, x]] - (norths[0], easts[0])) / step).round().astype(np.intp)
        levels[tuple(cells.T)] = points[:, 2]
    return Grid(float(easts[0]), float(norths[0]), step, levels)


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


def _ascii_grid(source: Source, progress: Progress) -> Grid:
    blocks = decode_blocks(source.content)
    (share, text), header, at = next(blocks), dict[str, float](), 0
    while found := _HEADER.match(text, at):
        value = np.nan if found[2].lower() == "nan" else read_number(found[2])
        header[found[1].lower().replace("centre", "center")], at = value, found.end()
    try:
        columns, rows, step = int(header["ncols"]), int(header["nrows"]), header["cellsize"]
        x, y = (header[f"{a}llcenter"] if f"{a}llcenter" in header else header[f"{a}llcorner"] + step / 2 for a in "xy")
    except KeyError as error:
        raise InputError(_("the header lacks {key}").format(key=error.args[0])) from None
    _require_size(columns, rows)
    chunks = []
    for done, numbers in chain([(share, text[at:])], blocks):
        progress(done)
        chunks.append(np.array(numbers.replace(",", ".").replace("−", "-").split(), dtype=np.float32))
    levels = np.concatenate(chunks)
    if len(levels) != columns * rows:
        message = _("the header announces {expected} levels, but {found} follow")
        raise InputError(message.format(expected=columns * rows, found=len(levels)))
    levels[levels == np.float32(header.get("nodata_value", np.nan))] = np.nan
    return Grid(x, y, step, levels.reshape(rows, columns)[::-1])


def _geotiff(source: Source, progress: Progress) -> Grid:
    progress(0)
    tags = tiff_tags(io.BytesIO(source.content))
    _require_size(tags[WIDTH], tags[HEIGHT])
    levels = tiff_samples(source.content, tags).astype(np.float32)
    # As in GDAL, a world file counts only where the tags say nothing.
    if (placed := from_geotiff_tags(tags) or _by_world_file(source)) is None:
        raise InputError(_("the TIFF does not say where it lies, and no world file (.tfw) lies beside it"))
    step = placed.per_column.real
    if not np.allclose([placed.per_column, placed.per_row], [step, -1j * step]):
        raise InputError(_("the cells must be square and face north"))
    levels[levels == np.float32(float(tags.get(_NO_DATA, "nan")))] = np.nan
    scaling = dict(_SCALING.findall(str(tags.get(_GDAL_METADATA, ""))))
    levels *= read_number(scaling.get("scale", "1"))
    levels += read_number(scaling.get("offset", "0"))
    return Grid(*placed.ground(0.5, len(levels) - 0.5), step, levels[::-1])


def _by_world_file(source: Source) -> Georeference | None:
    for suffix in world_file_suffixes(PurePath(source.name).suffix.lower()):
        if (content := source.companion(suffix)) is not None:
            try:
                return parse_world_file(content)
            except InputError as error:
                raise error.located(place=PurePath(source.name).with_suffix(suffix).name) from None
    return None
