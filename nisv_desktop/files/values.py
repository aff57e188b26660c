"""The one reader of numbers and ranges as people write them, in files, pastes and typed cells alike."""

import datetime
import math
import re

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_DASHES = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
_GROUPED = re.compile(r"[-+]?\d{1,3}(?:['’‘`´ \u00a0\u202f\u2009]\d{3})+(?:[.,]\d*)?")
_USUAL = re.compile(r"-?\d{1,15}(?:\.\d{1,17}|,\d{1,2})?")
_PLAIN = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?")
_RANGE_MARK = re.compile(r"÷|\.{2,3}|…|\b(?:to|bis|à|a)\b|(?<=[\d°])\s*-")
_BAND_LIST_MARK = re.compile(r"[/+;&]|,\s+|(?<=\d{3}),(?=\d{3})")
_LONGEST_TEXT = 200
_YES = {"yes", "y", "true", "ja", "j", "wahr", "oui", "vrai", "sì", "si", "vero", "1", "x"}
_NO = {"no", "n", "false", "nein", "falsch", "non", "faux", "falso", "0"}


def read_number(text: str) -> float:
    """Reads a number such as `1'125`, `9,70`, `+60` or `−2°`. Refuses `1,125`, which could mean two things."""
    if _USUAL.fullmatch(text):  # Nearly every cell of a large table.
        return float(text.replace(",", ".")) + 0.0
    _require_short(text)
    bare = re.sub(r"^([-+])\s+", r"\1", text.translate(_DASHES).strip().rstrip("°º").strip())
    if _GROUPED.fullmatch(bare):
        bare = re.sub(r"[^-+.,\d]", "", bare)
    if not _PLAIN.fullmatch(bare) or not math.isfinite(number := float(bare.replace(",", "."))):
        raise InputError(_("“{text}” is not a number").format(text=text.strip()))
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", bare):
        message = _("“{text}” could mean {small} or {large}; write one of these")
        raise InputError(message.format(text=bare, small=bare.replace(",", "."), large=bare.replace(",", "")))
    return number + 0.0


def read_whole_number(text: str) -> int:
    """Reads a number like `read_number`, and refuses one with a fraction."""
    number = read_number(text)
    if not number.is_integer():
        raise InputError(_("“{text}” is not a whole number").format(text=text.strip()))
    return int(number)


def read_range(text: str) -> tuple[float, float]:
    """Reads a range such as `-12 ÷ -2`, `-12..-2`, `0700-0900` or a single number. The ends keep their order."""
    _require_short(text)
    plain = text.translate(_DASHES)
    try:
        ends = [read_number(part) for part in _RANGE_MARK.split(plain, maxsplit=1)]
    except InputError:
        message = _("“{text}” is neither a number nor a range such as -12 ÷ -2")
        raise InputError(message.format(text=text.strip())) from None
    if len(ends) == 2 and ends[0] <= 0 and re.search(r"\d\s+-\d", plain):
        message = _("in “{text}” the dash could be a minus sign; write the range with ÷ or ..")
        raise InputError(message.format(text=text.strip()))
    return ends[0], ends[-1]


def read_sorted_range(text: str) -> tuple[float, float]:
    """Reads a range with the lower end first, for tilts and bands, where the order of the ends means nothing."""
    first, last = read_range(text)
    return min(first, last), max(first, last)


def read_band(text: str) -> tuple[float, float]:
    """Returns the lowest and the highest frequency of a range, or of a list such as `700/800/900`."""
    _require_short(text)
    ends = [end for part in _BAND_LIST_MARK.split(text.strip().removeprefix("+")) for end in read_range(part)]
    return min(ends), max(ends)


def _require_short(text: str) -> None:
    if len(text) > _LONGEST_TEXT:
        raise InputError(_("“{text}” is not a number").format(text=text[:20] + "…"))


def read_flag(text: str) -> bool:
    """Reads yes or no in any of the four languages. `1` and `x` mean yes, `0` means no."""
    word = text.strip().casefold()
    if word not in _YES | _NO:
        raise InputError(_("“{text}” is neither yes nor no").format(text=text.strip()))
    return word in _YES


def read_date(text: str) -> datetime.date:
    """Reads a date written as `31.03.2025` or `2025-03-31`."""
    for layout in ("%d.%m.%Y", "%Y-%m-%d"):
        try:
            return datetime.datetime.strptime(text.strip(), layout).date()
        except ValueError:
            continue
    raise InputError(_("“{text}” is not a date such as 31.03.2025").format(text=text.strip()))
