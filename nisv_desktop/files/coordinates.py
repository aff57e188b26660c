"""Swiss positions as people write them: LV95, LV03 or WGS84, told apart by magnitude, in either order."""

import re
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, TypeVar

from nisv_desktop.files.values import read_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

if TYPE_CHECKING:
    from pyproj import Transformer

    from nisv_desktop.fields.arrays import Floats

LV95, LV03, WGS84 = "LV95", "LV03", "WGS84"
_Metres = TypeVar("_Metres", float, "Floats")
# Switzerland and Liechtenstein with a margin, as (east, north). No two of the six spans overlap.
_Box = tuple[tuple[float, float], tuple[float, float]]
_LV95_M: _Box = ((2_450_000, 2_850_000), (1_050_000, 1_310_000))
_LV03_M: _Box = ((450_000, 850_000), (50_000, 310_000))
_WGS84_DEG: _Box = ((5.5, 10.8), (45.6, 47.9))

_NAMES = re.compile(r"CH1903\+?|LV ?(?:95|03)|MN ?(?:95|03)|WGS ?84|[()\[\]]|(?<=\d)\s*m\b", re.IGNORECASE)
_AXIS = re.compile(r"(?<![a-z])(?:[ENOXY]|lat|lon|east|north|ost|nord|est)(?![a-z])\s*[:=]?", re.IGNORECASE)
_SEXAGESIMAL = re.compile(
    r"""\s*(\d+)\s*[°º]\s*(\d+(?:[.,]\d+)?)\s*['’′]\s*(?:(\d+(?:[.,]\d+)?)\s*(?:["”″]|['’′]{2})?\s*)?"""
)
_SEPARATORS = (r"[/;|\t\n]", r"\s*,\s+", r",", r"\s+")
_LONGEST_TEXT = 200


@dataclass(frozen=True)
class Position:
    """A position in LV95."""

    east_m: float
    north_m: float
    note: str = ""
    """A caveat that the user should see."""


def read_coordinates(text: str) -> Position:
    """Returns the LV95 position that a typed pair of coordinates means.

    It reads texts such as `2'600'000.5 / 1'200'000`, `600000/200000`, `46.9511, 7.4386` or `46°57'04"N 7°26'19"E`.
    """
    bare = _AXIS.sub(" ", _NAMES.sub(" ", text)).strip().lstrip("/: ") if len(text) <= _LONGEST_TEXT else ""
    pairs = _possible_pairs(bare)
    if not pairs:
        message = _("“{text}” is not a pair of coordinates such as 2'600'000 / 1'200'000 or 46.9511, 7.4386")
        raise InputError(message.format(text=text.strip()[:_LONGEST_TEXT]))
    plausible = {pair for pair in pairs if is_national(*pair) or _east_north(*pair, _WGS84_DEG)}
    if len(plausible) > 1:
        raise InputError(_("“{text}” can be read in two ways; put / between the coordinates").format(text=text.strip()))
    return position_of(*(plausible.pop() if plausible else pairs[0]))


def position_of(first: float, second: float) -> Position:
    """Returns the LV95 position of two numbers in LV95, LV03 or WGS84, in either order. Refuses one far abroad."""
    if pair := _east_north(first, second, _LV95_M):
        return Position(*pair)
    if pair := _east_north(first, second, _LV03_M):
        east_m, north_m = from_lv03(*pair)
        return Position(round(east_m, 6), round(north_m, 6), caveat(LV03))
    if pair := _east_north(first, second, _WGS84_DEG):
        east_m, north_m = _from_wgs84().transform(*pair)
        return Position(round(east_m, 3), round(north_m, 3), caveat(WGS84))
    message = _("{first:.10g} / {second:.10g} is no position in Switzerland in LV95, LV03 or WGS84")
    raise InputError(message.format(first=first, second=second))


def from_lv03(east_m: _Metres, north_m: _Metres) -> tuple[_Metres, _Metres]:
    """Converts LV03 coordinates, single or in arrays, to LV95 by the plain offset, which is off by up to 1.5 m."""
    return east_m + 2_000_000, north_m + 1_000_000


def caveat(system: str) -> str:
    """Returns the warning about the accuracy of positions converted from LV03 or WGS84. Empty for other systems."""
    return {
        LV03: _("Read as LV03 and shifted to LV95 by the plain offset, which can be off by up to 1.5 m."),
        WGS84: _("Read as WGS84 and converted to LV95. A position from GPS or a web map can be off by several metres."),
    }.get(system, "")


def is_lv95(east_m: float, north_m: float) -> bool:
    """Tells whether east and north, in this order, are a Swiss position in LV95."""
    return _east_north(east_m, north_m, _LV95_M) == (east_m, north_m)


def is_national(first: float, second: float) -> bool:
    """Tells whether the two numbers, in either order, are a Swiss position in LV95 or LV03.

    WGS84 does not count, as its degrees look like local metres.
    """
    return any(_east_north(first, second, box) for box in (_LV95_M, _LV03_M))


def read_coordinate(text: str) -> float:
    """Reads a single coordinate: metres, decimal degrees, or degrees, minutes and seconds."""
    found = _SEXAGESIMAL.fullmatch(text)
    if not found:
        return read_number(text)
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in found.groups())
    if max(minutes, seconds) >= 60:
        raise InputError(_("in “{text}” minutes and seconds must be less than 60").format(text=text.strip()))
    return degrees + minutes / 60 + seconds / 3600


def _possible_pairs(text: str) -> list[tuple[float, float]]:
    """Returns every way to cut the text into two numbers, as blanks and commas also stand inside numbers."""
    pairs = []
    for separator in _SEPARATORS:
        for cut in re.finditer(separator, text):
            try:
                pairs.append((read_coordinate(text[: cut.start()]), read_coordinate(text[cut.end() :])))
            except InputError:
                continue
    return pairs


def _east_north(first: float, second: float, box: _Box) -> tuple[float, float] | None:
    (west, east), (south, north) = box
    orders = ((first, second), (second, first))
    return next((pair for pair in orders if west <= pair[0] <= east and south <= pair[1] <= north), None)


@cache
def _from_wgs84() -> "Transformer":
    from pyproj import Transformer, network

    network.set_network_enabled(False)  # type: ignore[attr-defined]
    return Transformer.from_crs("EPSG:4326", "EPSG:2056", always_xy=True)
