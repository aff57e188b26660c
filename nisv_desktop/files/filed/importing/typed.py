"""A cell's value as the review shows it, and as the user types it."""

import re
from dataclasses import replace

from nisv_desktop.files.filed.sheet import Bands, Cell, Key, Span, State, Value
from nisv_desktop.files.values import read_band, read_flag, read_number, read_range
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_KEYS = list(Key)
_TEXTS = {
    *_KEYS[: _KEYS.index(Key.ORIGIN_NOTE) + 1],
    *(Key.NUMBER, Key.NAME, Key.OPERATOR, Key.SERVICE, Key.ANTENNA_TYPE, Key.MATERIAL, Key.DESCRIPTION, Key.USE),
    Key.GROUP,
}
_SPANS = {Key.DIRECTION, Key.AZIMUTH, Key.MECHANICAL_TILT, Key.ELECTRICAL_TILT, Key.TOTAL_TILT}
_FLAGS = {Key.ADAPTIVE, Key.COMPLIES, Key.POWER_LIMITER, Key.BARRIER}
_POSSIBLE = {
    **dict.fromkeys((Key.X, Key.Y), (-50_000, 50_000)),
    **dict.fromkeys((Key.Z, Key.HEIGHT, Key.HEIGHT_DIFFERENCE, Key.ALTITUDE, Key.LEVEL_ZERO), (-5_000, 5_000)),
    **dict.fromkeys((Key.MECHANICAL_TILT, Key.ELECTRICAL_TILT, Key.TOTAL_TILT), (-90, 90)),
    **dict.fromkeys((Key.HORIZONTAL_ATTENUATION, Key.VERTICAL_ATTENUATION, Key.TOTAL_ATTENUATION), (0, 1_000)),
    **dict.fromkeys((Key.ERP, Key.MAXIMUM_ERP), (0, 1e9)),
    Key.HEIGHT_ABOVE_GROUND: (-100, 1_000),
    Key.HORIZONTAL_DISTANCE: (0, 20_000),
    Key.LENGTH: (0, 500),
    Key.AZIMUTH: (-360, 720),
    Key.BANDS: (100, 300_000),
    Key.SUB_ARRAYS: (0, 100_000),
    Key.CORRECTION_FACTOR: (0.001, 1),
    Key.BUILDING_ATTENUATION: (0, 100),
}


def is_text(key: Key) -> bool:
    """Tells whether a cell holds words, on which no figure depends."""
    return key in _TEXTS


def shown(cell: Cell) -> str:
    """Returns the cell's value as a text that `typed` reads back unchanged. It is empty without a value."""

    def figure(number: float) -> str:
        printed = f"{number + 0.0:.{cell.decimals}f}"
        return printed if float(printed) == number else repr(number)

    value = cell.value
    if isinstance(value, Span):
        return " ÷ ".join(map(figure, dict.fromkeys(value)))
    if isinstance(value, Bands):
        return ("-" if value.is_range else " / ").join(f"{megahertz:g}" for megahertz in value.megahertz)
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return figure(value) if isinstance(value, int | float) else value or ""


def typed(key: Key, cell: Cell, text: str) -> Cell:
    """Returns the cell with the value that the user gave. Raises `InputError` if that is none of the key's sort."""
    text = text.strip()
    value = _read(key, text) if text else None
    if cause := impossibility(key, value):
        raise InputError(cause)
    decimals = max(map(len, re.findall(r"[.,](\d+)", text)), default=0) if key not in _TEXTS else 0
    return replace(cell, raw=text, value=value, state=State.READ, reason="", decimals=max(decimals, cell.decimals))


def impossibility(key: Key, value: Value) -> str:
    """Returns why no sheet can state this value, or "" if one can."""
    if key not in _POSSIBLE or value is None or isinstance(value, str):
        return ""
    least, most = _POSSIBLE[key]
    numbers = value.megahertz if isinstance(value, Bands) else value if isinstance(value, Span) else (value,)
    if numbers and all(least <= number <= most for number in numbers):
        return ""
    return _("The value must lie between {least:g} and {most:g}.").format(least=least, most=most)


def _read(key: Key, text: str) -> Value:
    if key in _TEXTS:
        return text
    if key in _SPANS:
        return Span(*read_range(text))
    if key is Key.BANDS:
        if "/" in text:
            return Bands(tuple(edge for part in text.split("/") for edge in dict.fromkeys(read_band(part))))
        edges = tuple(dict.fromkeys(read_band(text)))
        return Bands(edges, is_range=len(edges) > 1)
    return read_flag(text) if key in _FLAGS else read_number(text)
