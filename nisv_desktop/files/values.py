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
_BAND_LIST_MARK = re.compile(r"[/+;&]|,\s+|(?<=\d{3}),(?=\d{3})|(?<=\d{3}) (?=[A-Z]+\d{3})")
_MIXED_FRACTION = re.compile(r"([-+]?)(\d{1,6}) ([1-7])[/⁄]([2348])")
_VULGAR_FRACTIONS = str.maketrans({"½": " 1/2", "⅓": " 1/3", "⅔": " 2/3", "¼": " 1/4", "¾": " 3/4"})
_TOLERANCE_MARK = re.compile(r"±|\+ ?/ ?-|\+-")
_ALL_ROUND = re.compile(r"omni(?:[- ]?dire[ckz]\w+)?|rund(?:um|strahl\w*)", re.IGNORECASE)
_TECHNOLOGY = re.compile(
    r"(?<![a-z\d])(?:[2-5]G(?!Hz)|E?GSM(?:-R)?|DCS|UMTS|WCDMA|LTE|NR|NB-?IoT|[GULN](?=\d{3}))(?![a-z])[-_ ]?",
    re.IGNORECASE,
)
_BAND_NUMBER = re.compile(r"(?:b|n|band ?)(\d{1,2})", re.IGNORECASE)
# The 3GPP bands in Swiss use, by the frequency under which the data sheet knows them.
_BANDS_MHZ = {1: 2100, 3: 1800, 7: 2600, 8: 900, 20: 800, 28: 700, 32: 1400, 38: 2600, 75: 1400, 78: 3600}
_FREQUENCY_UNIT = re.compile(r"\s*([MG])Hz$", re.IGNORECASE)
_RAILWAY_HZ = (16.66, 16.7)
_LONGEST_TEXT = 200
_YES = {"yes", "y", "true", "ja", "j", "wahr", "oui", "vrai", "sì", "si", "vero", "1", "x"}
_NO = {"no", "n", "false", "nein", "falsch", "non", "faux", "falso", "0"}


def read_number(text: str) -> float:
    """Reads a number such as `1'125`, `9,70`, `+60`, `16 2/3` or `−2°`. Refuses `1,125`, which is ambiguous."""
    if _USUAL.fullmatch(text):  # Nearly every cell of a large table.
        return float(text.replace(",", ".")) + 0.0
    _require_short(text)
    bare = re.sub(r"^([-+])\s+", r"\1", text.translate(_DASHES).strip().rstrip("°º").strip())
    mixed = _MIXED_FRACTION.fullmatch(" ".join(bare.translate(_VULGAR_FRACTIONS).split()))
    if mixed and mixed[3] < mixed[4]:
        return (int(mixed[2]) + int(mixed[3]) / int(mixed[4])) * (-1 if mixed[1] == "-" else 1)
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
    """Reads a range such as `-12 ÷ -2`, `-12..-2`, `0700-0900`, `120 ±10` or one number. The ends keep their order."""
    _require_short(text)
    plain = text.translate(_DASHES)
    try:
        if len(parts := _TOLERANCE_MARK.split(plain.strip().removesuffix(")"))) == 2:
            middle, reach = read_number(parts[0].rstrip("( ") or "0"), abs(read_number(parts[1]))
            return round(middle - reach, 9), round(middle + reach, 9)
        ends = [read_number(part) for part in _RANGE_MARK.split(plain, maxsplit=1)]
    except InputError:
        message = _("“{text}” is neither a number nor a range such as -12 ÷ -2")
        raise InputError(message.format(text=text.strip())) from None
    if len(ends) == 2 and ends[0] <= 0 and re.search(r"\d\s+-\d", plain):
        message = _("in “{text}” the dash could be a minus sign; write the range with ÷ or ..")
        raise InputError(message.format(text=text.strip()))
    return ends[0], ends[-1]


def read_azimuths(text: str) -> tuple[float, float]:
    """Reads an azimuth or a clockwise range of them. `omni` is the full circle."""
    return (0.0, 360.0) if is_all_round(text) else read_range(text)


def is_all_round(text: str) -> bool:
    """Tells whether the text calls an antenna omnidirectional."""
    return bool(_ALL_ROUND.fullmatch(text.strip()))


def read_supply_frequency(text: str) -> float:
    """Reads the frequency of a power supply in hertz. The railways' `16 2/3` is their 16.7 Hz by its former name."""
    frequency_hz = read_number(re.sub(r"(?i)hz$", "", text.strip()))
    return _RAILWAY_HZ[1] if _RAILWAY_HZ[0] <= frequency_hz <= _RAILWAY_HZ[1] else frequency_hz


def read_sorted_range(text: str) -> tuple[float, float]:
    """Reads a range with the lower end first, for tilts and bands, where the order of the ends means nothing."""
    first, last = read_range(text)
    return min(first, last), max(first, last)


def read_band(text: str) -> tuple[float, float]:
    """Returns the lowest and highest megahertz of a range, a name such as `LTE800` or `n78`, or a list of these."""
    _require_short(text)
    unit = _FREQUENCY_UNIT.search(text.strip())
    parts = _BAND_LIST_MARK.split(text.strip().removeprefix("+"))
    # In "GSM/UMTS 900", the first part names a technology alone. In "GSM900/LTE", a band is missing.
    bare = [_TECHNOLOGY.sub("", part).strip("() ") for part in parts]
    bare = [rest for rest, part in zip(bare[:-1], parts, strict=False) if rest or not part] + [bare[-1] or parts[-1]]
    ends = [end for part in bare for end in _band_ends(part, unit[1] if unit else "M")]
    return min(ends), max(ends)


def _band_ends(text: str, prefix: str) -> tuple[float, ...]:
    if (numbered := _BAND_NUMBER.fullmatch(text)) and int(numbered[1]) in _BANDS_MHZ:
        return (float(_BANDS_MHZ[int(numbered[1])]),)
    if unit := _FREQUENCY_UNIT.search(text):
        text, prefix = text[: unit.start()], unit[1]
    return tuple(round(end * 1000, 6) if prefix in "Gg" else end for end in read_range(text))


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
