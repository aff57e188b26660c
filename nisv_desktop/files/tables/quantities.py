"""Figures with their units, which stand in the cell or else in the header."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import TypeVar

from nisv_desktop.files.power import GainUnit, PowerUnit
from nisv_desktop.files.tables.headers import in_every_language, plain_words
from nisv_desktop.model.location import Material
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

T = TypeVar("T")

METRES = {"m": 1, "cm": 0.01, "mm": 0.001, "km": 1000, "ft": 0.3048}
DEGREES = {"deg": 1, "grad": 1, "gon": 0.9}
MEGAHERTZ = {"mhz": 1, "ghz": 1000, "khz": 0.001}
MICROSECONDS = {"us": 1, "μs": 1, "ns": 0.001, "ms": 1000}
SECONDS = {"s": 1, "min": 60}
HERTZ = {"hz": 1, "khz": 1000}
DECIBELS = {"db": 1}
POWERS: dict[str, PowerUnit] = {"w": "W", "watt": "W", "kw": "kW", "dbm": "dBm", "dbw": "dBW"}
GAINS: dict[str, GainUnit] = {"dbi": "dBi", "dbd": "dBd"}
_UNITS = {*SECONDS, *MICROSECONDS, *METRES, *DEGREES, *MEGAHERTZ, *DECIBELS, *POWERS, *GAINS, "mw", "rad", "mrad", "hz"}
_UNIT_IN_CELL = re.compile(rf"(?<=[\d\s])({'|'.join(_UNITS)})(?![a-z])", re.IGNORECASE)
# The first name is the data sheet's, which its catalogues translate. The others are model-translated.
_MATERIALS = {
    Material.REINFORCED_CONCRETE: "reinforced concrete, Eisenbeton, Stahlbeton, béton armé, cemento armato",
    Material.METAL: "metal, Metall, metallo",
    Material.BRICK: "brick, Backstein, brique, mattoni",
    Material.WOOD: "wood, Holz, bois, legno",
    Material.ROOF_TILES: "roof tiles, Dachziegel, tuiles, tegole",
    Material.GLASS: "glass, Glas, verre, vetro",
    Material.WALL_WITH_WINDOWS: "wall with windows, Wand mit Fenstern, mur avec fenêtres, parete con finestre",
}


def without_unit(text: str, header: str, units: Mapping[str, T]) -> tuple[str, T | None]:
    """Returns the bare figure, and what `units` holds for its unit, if it has one. Refuses any other unit."""
    own = {unit.casefold() for unit in _UNIT_IN_CELL.findall(text)} if text[-1:].isalpha() else set()
    # In a header, "min" is the lower end of a range, unless the column holds a time.
    named = own or _units_in(header) - ({"min"} - units.keys())
    fitting = {units[unit] for unit in named if unit in units}
    if len(fitting) > 1 or (named and not fitting) or own - units.keys():
        message = _("the unit ({unit}) is not one of: {units}") if units else _("takes no unit such as {unit}")
        raise InputError(message.format(unit=", ".join(sorted(named)), units=", ".join(units)))
    return _UNIT_IN_CELL.sub("", text).strip() if own else text, next(iter(fitting), None)


@lru_cache(maxsize=4096)
def _units_in(header: str) -> frozenset[str]:
    # The first word names the quantity: the M of "M tilt" is no metre.
    return frozenset(_UNITS.intersection(plain_words(header.casefold()).split()[1:]))


def read_materials(text: str) -> tuple[Material, ...]:
    """Reads building materials joined by `+`, such as `brick + Holz`, in any of the four languages."""
    try:
        return tuple(_material_names()[plain_words(part)] for part in text.split("+"))
    except KeyError:
        known = ", ".join(_(names.partition(",")[0]) for names in _MATERIALS.values())
        raise InputError(_("“{text}” is not one of: {choices}").format(text=text[:80], choices=known)) from None


@cache
def _material_names() -> dict[str, Material]:
    return {
        plain_words(name): material
        for material, names in _MATERIALS.items()
        for name in (*names.split(", "), *in_every_language(names.partition(",")[0]))
    }
