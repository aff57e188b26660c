"""Where a picture lies on the ground."""

import cmath
from collections.abc import Mapping
from dataclasses import dataclass
from math import degrees, hypot, radians
from pathlib import Path
from typing import Any

from nisv_desktop.files.coordinates import is_national, position_of
from nisv_desktop.files.disk import read_bytes
from nisv_desktop.files.text import decode_text
from nisv_desktop.files.values import read_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Point = tuple[float, float]

_PIXEL_SCALE, _TIE_POINTS, _TRANSFORMATION, _GEO_KEYS = 33550, 33922, 34264, 34735
_RASTER_TYPE_KEY, _PIXEL_IS_POINT = 1025, 2
_LEAST_APART_PIXELS = 10


@dataclass(frozen=True)
class Georeference:
    """The map from pixels, counted from the picture's outer top left corner, to the ground. Points are x + iy."""

    corner: complex
    per_column: complex
    per_row: complex

    def ground(self, column: float, row: float) -> Point:
        """Returns the point on the ground that this position in the picture shows."""
        point = self.corner + column * self.per_column + row * self.per_row
        return point.real, point.imag

    def pixel(self, x: float, y: float) -> Point:
        """Returns the column and row at which the picture shows this point on the ground."""
        offset, area = complex(x, y) - self.corner, _cross(self.per_column, self.per_row)
        return _cross(offset, self.per_row) / area, _cross(self.per_column, offset) / area

    def shifted(self, east: float, north: float) -> "Georeference":
        """Returns the georeference with the picture moved east and north by these distances."""
        return Georeference(self.corner + complex(east, north), self.per_column, self.per_row)

    def like(self, other: "Georeference") -> "Georeference":
        """Returns the georeference with the other's shape of pixels, which in a WGS84 raster is no square."""
        return Georeference(self.corner, self.per_column, self.per_column * other.per_row / other.per_column)

    def pinned(self, pixel: Point, ground: Point) -> "Georeference":
        """Returns the georeference with the picture moved so that this pixel shows this point on the ground."""
        east, north = self.ground(*pixel)
        return self.shifted(ground[0] - east, ground[1] - north)

    def stretched(self, pivot: Point, pixel: Point, ground: Point) -> "Georeference":
        """Returns the georeference turned and scaled about the pixel `pivot`, so that `pixel` shows `ground`."""
        fixed = complex(*self.ground(*pivot))
        if (
            hypot(pixel[0] - pivot[0], pixel[1] - pivot[1]) < _LEAST_APART_PIXELS
            or abs(complex(*ground) - fixed) < 1e-6
        ):
            raise InputError(_("the two points must lie well apart"))
        by = (complex(*ground) - fixed) / (complex(*self.ground(*pixel)) - fixed)
        return Georeference(fixed + (self.corner - fixed) * by, self.per_column * by, self.per_row * by)

    @property
    def turn_deg(self) -> float:
        """Returns how far the picture's top is turned clockwise from north."""
        return 0.0 - degrees(cmath.phase(self.per_column))

    @classmethod
    def by_corners(cls, size: tuple[int, int], top_left: Point, top_right: Point, bottom_left: Point) -> "Georeference":
        """Places a picture of this width and height by where three of its corners lie on the ground."""
        corner = complex(*top_left)
        return cls(corner, (complex(*top_right) - corner) / size[0], (complex(*bottom_left) - corner) / size[1])

    @classmethod
    def by_scale(cls, pixel: Point, ground: Point, metres_per_pixel: float, turn_deg: float = 0) -> "Georeference":
        """Places a picture by its scale, one pixel whose position is known, and how far its top turns from north."""
        if metres_per_pixel <= 0:
            raise InputError(_("the scale must be more than 0"))
        per_column = cmath.rect(metres_per_pixel, -radians(turn_deg))
        return cls(0, per_column, per_column * -1j).pinned(pixel, ground)


def _cross(one: complex, other: complex) -> float:
    return (one.conjugate() * other).imag


def world_file_of(picture: Path) -> Path | None:
    """Returns the world file beside the picture, or None. `plan.tif` may have `plan.tfw`, `plan.tifw` or `plan.wld`."""
    endings = world_file_suffixes(picture.suffix)
    candidates = (picture.with_suffix(case(ending)) for ending in endings for case in (str.lower, str.upper))
    return next((candidate for candidate in candidates if candidate.is_file()), None)


def world_file_suffixes(suffix: str) -> tuple[str, ...]:
    """Returns the suffixes that the world file of a picture with this suffix may have."""
    return (suffix[:2] + suffix[-1:] + "w", suffix + "w", ".wld") if suffix else (".wld",)


def read_world_file(path: Path) -> Georeference:
    """Reads the world file at that path."""
    try:
        return parse_world_file(read_bytes(path))
    except InputError as error:
        raise error.located(file=path) from None


def parse_world_file(content: bytes) -> Georeference:
    """Reads the six numbers of a world file. The last two give the centre of the first pixel, not its corner."""
    numbers = []
    for number, line in enumerate(decode_text(content).splitlines(), start=1):
        try:
            numbers += [read_number(line.replace(",", "."))] if line.strip() else []
        except InputError as error:
            raise error.located(place=_("line {line}").format(line=number)) from None
    if len(numbers) != 6:
        raise InputError(_("a world file has 6 numbers, but this has {count}").format(count=len(numbers)))
    per_column, per_row, centre = (complex(*numbers[at : at + 2]) for at in (0, 2, 4))
    if not _cross(per_column, per_row):
        raise InputError(_("its pixels have no size"))
    return Georeference(centre - (per_column + per_row) / 2, per_column, per_row)


def from_geotiff_tags(tags: Mapping[int, Any]) -> Georeference | None:
    """Returns the georeference that a TIFF's tags give, or None if they give no usable one."""
    if _TRANSFORMATION in tags:
        matrix = tags[_TRANSFORMATION]
        corner, per_column, per_row = (complex(matrix[at], matrix[at + 4]) for at in (3, 0, 1))
    elif _PIXEL_SCALE in tags and _TIE_POINTS in tags:
        column, row, _height, x, y = tags[_TIE_POINTS][:5]
        per_column, per_row = complex(tags[_PIXEL_SCALE][0]), -1j * tags[_PIXEL_SCALE][1]
        corner = complex(x, y) - column * per_column - row * per_row
    else:
        return None
    keys = tags.get(_GEO_KEYS, ())
    if any((keys[at], keys[at + 3]) == (_RASTER_TYPE_KEY, _PIXEL_IS_POINT) for at in range(4, len(keys) - 3, 4)):
        corner -= (per_column + per_row) / 2
    return Georeference(corner, per_column, per_row) if _cross(per_column, per_row) else None


def in_lv95(reference: Georeference, size: tuple[int, int]) -> tuple[Georeference, str]:
    """Returns the georeference in LV95, and a caveat for the user. LV95, LV03 and WGS84 are told by magnitude."""
    centre = reference.ground(size[0] / 2, size[1] / 2)
    position = position_of(*centre)
    if is_national(*centre):
        if centre[0] < centre[1]:
            raise InputError(_("east and north are swapped"))
        return reference.shifted(round(position.east_m - centre[0]), round(position.north_m - centre[1])), position.note
    converted = (position_of(*reference.ground(*pixel)) for pixel in ((0, 0), (size[0], 0), (0, size[1])))
    return Georeference.by_corners(size, *((at.east_m, at.north_m) for at in converted)), position.note
