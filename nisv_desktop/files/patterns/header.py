"""Frequency and gain as headers write them. No forecast rests on them, so a doubt is only a warning."""

import re

from nisv_desktop.files.patterns.draft import pattern_number
from nisv_desktop.files.power import DIPOLE_GAIN_DBI
from nisv_desktop.files.values import read_sorted_range
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_GAIN = re.compile(r"([^a-df-z(\[]+)[(\[]?(db[di]?)?[)\]]?")
_FREQUENCY_UNIT = re.compile(r"[(\[]?([kmg])hz[)\]]?")
_MHZ_PER_UNIT = {"k": 0.001, "m": 1, "g": 1000}


def gain_dbd(text: str, warnings: list[str]) -> float | None:
    """Returns the header's gain in dBd, or None. Adds a warning if it has no unit or is not understood."""
    if not text:
        return None
    found = _GAIN.fullmatch(text.lower())
    try:
        if found and abs(gain := pattern_number(found[1])) < 90:
            if found[2] not in ("dbi", "dbd"):
                message = _("The gain {gain:g} has no unit. It is read as dBd; if it is in dBi, it is 2.15 dB less.")
                warnings.append(message.format(gain=gain))
            return round(gain - DIPOLE_GAIN_DBI, 6) if found[2] == "dbi" else gain
    except InputError:
        pass
    warnings.append(_("The gain “{text}” is not understood and is left out.").format(text=text[:60]))
    return None


def frequencies_mhz(text: str, warnings: list[str]) -> tuple[float, float] | None:
    """Returns the header's lowest and highest frequency, which may be equal, or None. Warns if not understood."""
    if not text:
        return None
    unit = _FREQUENCY_UNIT.search(text.lower())
    scale = _MHZ_PER_UNIT[unit[1]] if unit else 1
    try:
        ends = read_sorted_range(_FREQUENCY_UNIT.sub("", text[:100].lower()).replace(",", "."))
        lowest, highest = (round(end * scale, 6) for end in ends)
        if lowest > 0 and highest <= 300_000:
            return lowest, highest
    except InputError:
        pass
    warnings.append(_("The frequency “{text}” is not understood and is left out.").format(text=text[:60]))
    return None
