"""What a cell's number format adds to its figure, such as the kW of `0.0 "kW"`."""

import re
from dataclasses import dataclass
from functools import lru_cache

from nisv_desktop.files.tables.grid import Exact, Formatted, Starred, Unusable
from nisv_desktop.support.translation import _

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|standard|e[-+]|.', re.IGNORECASE | re.DOTALL)
_DIGIT_MARKS = ("0", "#", "?", "@", "general", "standard", "e+", "e-")
_GROUPING = " '’\u00a0\u202f"
_CHANGED = " Δ"  # The data sheet marks a changed value so.
_LONGEST = 255


@dataclass(frozen=True)
class Look:
    """How a number is shown: the texts round it, and the factor by which the shown figure differs."""

    before: str = ""
    after: str = ""
    factor: float = 1
    is_fraction: bool = False
    is_broken_up: bool = False
    """Whether text stands between its digits."""


@lru_cache(maxsize=1024)
def look_of(code: str) -> Look | None:
    """Returns what a format code does to a positive number, or None if that changes nothing of its meaning."""
    tokens = _TOKEN.findall(code[:_LONGEST])
    tokens = tokens[: tokens.index(";")] if ";" in tokens else tokens
    digits = [n for n, token in enumerate(tokens) if token.casefold() in _DIGIT_MARKS]
    if not digits:
        return None
    before, inner, after = tokens[: digits[0]], tokens[digits[0] : digits[-1]], tokens[digits[-1] + 1 :]
    factor = (100 if "%" in tokens else 1) / 1000 ** after.count(",")
    is_broken_up = any(_literal(token).strip(_GROUPING) for token in inner if token[0] in '"\\-')
    look = Look(_text(before).lstrip("+"), _text(after).strip(_CHANGED), factor, "/" in inner, is_broken_up)
    return None if look == Look() else look


def look_of_shown(text: str, is_percentage: bool) -> Look | None:
    """Returns the look of a number from the text that an ods file keeps of it."""
    if not (found := re.fullmatch(r"(\D*)(\d(?:.*\d)?)(\D*)", text[:_LONGEST], re.DOTALL)):
        return None
    look = Look(found[1].strip(" +-−.,"), found[3].strip(".," + _CHANGED), 100 if is_percentage else 1, "/" in found[2])
    return None if look == Look() else look


def as_shown(number: Exact, look: Look) -> str:
    """Returns the stored number with all its digits, and with what its format adds to it."""
    value = float(number)
    if look.after == "*":
        return Starred(number)
    if look.is_broken_up or (look.is_fraction and abs(value) < 1) or (look.factor != 1 and not look.after):
        return Unusable(_("the cell's format shows something else than the stored {value}").format(value=number))
    if not (look.before or look.after):
        return number
    return Formatted(f"{look.before} {value * look.factor:.15g} {look.after}".strip())


def _text(tokens: list[str]) -> str:
    return "".join(_literal(token) for token in tokens if token not in (",", ".")).strip()


def _literal(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    return {'"': token[1:-1], "\\": token[1:], "_": "", "*": "", "[": ""}.get(token[0], token)
