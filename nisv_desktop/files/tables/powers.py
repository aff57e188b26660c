"""An antenna's ERP in watts, from whichever powers the table gives."""

import math
import re

from nisv_desktop.files.power import erp_from_transmitter_w, erp_w
from nisv_desktop.files.tables.cells import DIGITS, Cells
from nisv_desktop.files.tables.grid import Merged
from nisv_desktop.files.tables.headers import plain_words
from nisv_desktop.files.tables.quantities import DECIBELS, GAINS, POWERS, without_unit
from nisv_desktop.files.values import read_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

POWER_KEYS = ("erp_w", "max_erp", "feed_power")
_REFERENCE = re.compile(r"(?<![a-z])(eirp|pire|erp)(?:n|max)?\b", re.IGNORECASE)
_BEYOND_ANY_W = 1e12
_AGREEMENT = 0.013  # A figure in decibels, rounded to one decimal.


def names_radiated_power(header: str) -> bool:
    """Tells whether the header says ERP or EIRP, and not just power."""
    return bool(_REFERENCE.search(plain_words(header)))


def radiated_w(cells: Cells, correction_factor: float) -> float:
    """Returns the line's ERP after the correction factor: as stated, else from ERPmax, else from the transmitter."""
    erp, most = _watts(cells, "erp_w"), _watts(cells, "max_erp")
    if erp is not None:
        if most is not None and not math.isclose(erp, most * correction_factor, rel_tol=_AGREEMENT, abs_tol=0.5):
            if erp < most * correction_factor:
                raise cells.refusal("erp_w", _("is less than ERPmax times the correction factor"))
            cells.notes.warn(_("the ERP is more than ERPmax times the correction factor, and counts"), cells.place)
        elif most is None and correction_factor < 1:
            cells.notes.assume(_("the ERP already contains the correction factor"))
        return erp
    if most is not None:
        return round(most * correction_factor, DIGITS)
    key = next(key for key in POWER_KEYS if key in cells.columns)
    feed_w = cells.needed(key, _watts(cells, "feed_power"))
    gain, unit = cells.needed("gain", cells.read("gain", lambda text, header: without_unit(text, header, GAINS)))
    if unit is None:
        cells.notes.assume(_("a gain without unit is in dBd, which gives the higher ERP"))
    cells.notes.assume(_("the ERP is worked out from transmitter power, loss and gain"))
    loss_db = cells.number("loss", DECIBELS) or 0
    try:
        return _rounded_up(erp_from_transmitter_w(feed_w, loss_db, read_number(gain), unit or "dBd", correction_factor))
    except InputError as error:
        raise error.located(place=cells.place) from None


def _rounded_up(power_w: float) -> float:
    """Rounds a converted power up to 0.01 W, as it is printed on the sheet."""
    return math.ceil(round(power_w * 100, 6)) / 100 if power_w < _BEYOND_ANY_W else power_w


def _watts(cells: Cells, key: str) -> float | None:
    def read(text: str, header: str) -> float:
        named = {word.casefold() for word in _REFERENCE.findall(text) or _REFERENCE.findall(plain_words(header))}
        if "erp" in named and len(named) > 1:
            raise InputError(_("say whether it is ERP or EIRP"))
        bare, unit = without_unit(_REFERENCE.sub("", text).strip() if _REFERENCE.search(text) else text, header, POWERS)
        if unit is None:
            cells.notes.assume(_("“{header}” is in watts").format(header=header))
        if not named and key != "feed_power":
            cells.notes.warn(_("“{header}” is taken as ERP, not as the transmitter's output").format(header=header))
        if isinstance(text, Merged):
            cells.notes.warn(_("a power in merged cells counts in full for each antenna"), cells.place)
        value = cells.figure(text, bare, may_be_thousands=unit in (None, "W"))
        power_w = erp_w(value, unit or "W", eirp=bool(named - {"erp"}))
        return power_w if power_w == value or key == "feed_power" else _rounded_up(power_w)

    powers = cells.read_all(key, read)
    if powers and not math.isclose(min(powers), max(powers), rel_tol=_AGREEMENT):
        raise cells.disagreement(key)
    return max(powers, default=None)
