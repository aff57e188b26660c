"""Figures with their units, which stand in the cell or else in the header."""

from collections.abc import Mapping
from typing import TypeVar

from nisv_desktop.files.power import GainUnit, PowerUnit
from nisv_desktop.files.tables.grid import Formatted
from nisv_desktop.files.tables.units import split_units, units_in_header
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
SHARES = {"%": 0.01}
POWERS: dict[str, PowerUnit] = {"w": "W", "kw": "kW", "dbm": "dBm", "dbw": "dBW"}
GAINS: dict[str, GainUnit] = {"dbi": "dBi", "dbd": "dBd"}


def without_unit(text: str, header: str, units: Mapping[str, T]) -> tuple[str, T | None]:
    """Returns the bare figure, and what `units` holds for its unit, if it has one. Refuses any other unit."""
    bare, own = split_units(text)
    # In a header, "min" is the lower end of a range, unless the column holds a time.
    headed = units_in_header(header) - ({"min"} - units.keys())
    # A typed unit goes before the header's. A format may be left over from other figures, so it has to agree.
    named = own | headed if isinstance(text, Formatted) else own or headed
    fitting = {units[unit] for unit in named if unit in units}
    if named - units.keys():
        message = _("the unit ({unit}) is not one of: {units}") if units else _("takes no unit such as {unit}")
        raise InputError(message.format(unit=", ".join(sorted(named - units.keys())), units=", ".join(units)))
    if len(fitting) > 1:
        raise InputError(_("has more than one unit ({units}); keep one").format(units=", ".join(sorted(named))))
    return bare, next(iter(fitting), None)
