"""Reduces the ways in which people write an address to one."""

import re
import unicodedata
from dataclasses import dataclass

_SHORT_FORMS = {
    "av": "avenue",
    "ave": "avenue",
    "bd": "boulevard",
    "ch": "chemin",
    "imp": "impasse",
    "pl": "place",
    "rte": "route",
    "saint": "st",
    "sankt": "st",
}
_POSTCODE = re.compile(r"(?:\bch-)?\b([1-9]\d{3})\b")
_HOUSE_NUMBER = re.compile(
    r"(?<![\d.])(\d{1,4}(?:\.\d+)?(?: ?(?:[a-z]|bis|ter)\b(?!['’]))?)(?!\d)|(?<=\.)(\d{1,3}[a-z]?)\b"
)


@dataclass(frozen=True)
class TypedAddress:
    """The parts of a typed address, each reduced. Those that are missing are empty."""

    words: tuple[str, ...]
    number: str
    postcode: str


def words_of(text: str) -> list[str]:
    """Returns the words without case, accents, punctuation and the usual abbreviations."""
    bare = "".join(char for char in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(char))
    words = (_SHORT_FORMS.get(word, word) for word in re.findall(r"[^\W_]+", bare))
    return [re.sub(r"(?<=[aou])e", "", re.sub(r"str$", "strasse", word)) for word in words]


def key_of(text: str) -> str:
    """Returns the reduced words as one, as people also differ in where they put blanks and hyphens."""
    return "".join(words_of(text))


def number_key(number: str) -> str:
    """Returns a house number without case and blanks."""
    return number.casefold().replace(" ", "")


def readings_of(text: str) -> list[TypedAddress]:
    """Returns the ways to read a typed address, the likeliest first: digits may also belong to a street's name."""
    text = text.casefold()[:200]
    readings = []
    for postcode in (*reversed(list(_POSTCODE.finditer(text))), None):
        rest = _without(text, postcode)
        for number in (*reversed(list(_HOUSE_NUMBER.finditer(rest))), None):
            words = tuple(words_of(_without(rest, number)))
            readings.append(
                TypedAddress(words, number_key(number[0]) if number else "", postcode[1] if postcode else "")
            )
    return [reading for reading in readings if reading.words][:6]


def _without(text: str, part: re.Match[str] | None) -> str:
    return f"{text[: part.start()]} {text[part.end() :]}" if part else text
