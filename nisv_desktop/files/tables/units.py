"""The units that a header, a title or a cell names, however they are spelt."""

import re
from functools import lru_cache

from nisv_desktop.files.tables.headers import LONGEST_HEADER, SEA_LEVEL, plain_words

_SPELLINGS = {
    r"\bdb ?(?:re |bez |ref )?(?:1 ?)?w(?:att)?\b": "dbw",
    r"\bdb ?(?:re |bez |ref )?(?:1 ?)?mw?\b": "dbm",
    r"\bdb ([id])\b": r"db\1",
    r"\b(?:kilo ?watts?|k w)\b": "kw",
    r"\bwatts?\b": "w",
    r"\b(?:metern?|meters|metres?|metri)\b": "m",
    r"\b[cz]entimet(?:ern?|ers|res?|ri)\b": "cm",
    r"\b(?:feet|foot)\b": "ft",
    r"\b(?:degrees?|degres?|gradi)\b": "deg",
    r"\b(?:neugrad|gons)\b": "gon",
    r"\b(?:percent|prozent|pour ?cent|percento)\b": "%",
}
UNITS = frozenset(
    [
        "m",
        "cm",
        "mm",
        "km",
        "ft",
        "deg",
        "grad",
        "gon",
        "rad",
        "mrad",
        "hz",
        "khz",
        "mhz",
        "ghz",
        "ns",
        "us",
        "μs",
        "ms",
        "s",
        "min",
        "db",
        "dbi",
        "dbd",
        "w",
        "mw",
        "kw",
        "dbm",
        "dbw",
        "%",
        "‰",
    ]
)
# These begin a header as a name: the M of "M tilt" is no metre.
_ALSO_NAMES = ("m", "s", "min")
_SIGNS = re.compile(r"[%‰±×′″]")
_IN_A_CELL = re.compile(
    rf"(?<=[\d\s])(db ?\((?:w|mw?|[id])\)|watts?|{'|'.join(sorted(UNITS, key=len, reverse=True))})(?![a-z])",
    re.IGNORECASE,
)


@lru_cache(maxsize=4096)
def words_of(text: str) -> tuple[str, ...]:
    """Returns all words and signs of a header or title that could bear on a value, with each unit spelt one way."""
    words = plain_words(re.sub(r"\bdB(?=[A-Z])", "db", text))
    for spelling, unit in _SPELLINGS.items():
        words = re.sub(spelling, unit, words)
    return (*words.split(), *_SIGNS.findall(text))


def as_written(word: str, text: str) -> str:
    """Returns one of the `words_of` a text in the text's own spelling, for a message."""
    return next((own for own in re.findall(r"[^\W_]+", text[:LONGEST_HEADER]) if words_of(own) == (word,)), word)


@lru_cache(maxsize=4096)
def units_in_header(header: str) -> frozenset[str]:
    """Returns the units that a header names, wherever they stand in it."""
    words = re.sub(SEA_LEVEL, " ", " ".join(words_of(header))).split()
    return UNITS.intersection(words[1:] if words and words[0] in _ALSO_NAMES else words)


def split_units(cell: str) -> tuple[str, frozenset[str]]:
    """Returns a cell's text without the units that follow its figures, and those units."""
    if cell[-1:] in ("°", "º"):
        return cell, frozenset({"deg"})
    if not (cell[-1:].isalpha() or cell[-1:] in (")", "%", "‰")):
        return cell, frozenset()
    return _IN_A_CELL.sub("", cell).strip(), frozenset(words_of(unit)[0] for unit in _IN_A_CELL.findall(cell))
