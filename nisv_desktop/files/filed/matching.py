"""Compares printed text with labels, whatever the accents, hyphens and slips of recognition."""

import re
import unicodedata
from difflib import SequenceMatcher
from functools import cache, lru_cache

from nisv_desktop.files.filed.wording import PLACE_WORDS, Wording
from nisv_desktop.support.translation import LANGUAGE_NAMES, _, language

_LOOK_ALIKES = str.maketrans("01l", "oii")
_PLACE = re.compile(rf"(?<!\w)(?:{'|'.join(PLACE_WORDS).replace('O', '[O0°]')})\b|\{{place\}}")
_SHORT_UNIT = re.compile(r"[(\[] ?(?:(?:in|en) )?(?:m|W|dB|MHz|V/m|x/y/z) ?[)\]]|(?:\ben )?°(?: (?:/|von|da) N\b)?")
_LONG_UNITS = (
    *("down tilt", "in gradi da N", "in gradi", "dall'orizzontale", "par rapport à l'horizontale"),
    *("in Grad von N", "in Grad", "von der Horizontalen", "par rapport au nord", "from north", "da nord"),
)


@lru_cache(maxsize=20_000)
def folded(text: str) -> str:
    """Returns the plain small letters of a text. Look-alikes become one letter, and all sorts of place one word."""
    plain = unicodedata.normalize("NFKD", _PLACE.sub("oka", text)).lower()
    return re.sub("[^a-z0-9]", "", plain).translate(_LOOK_ALIKES).replace("rn", "m")


@cache
def labels(wording: Wording) -> tuple[str, ...]:
    """Returns all the labels of a wording, in every language."""
    found = wording.filed.split("|")
    for code in LANGUAGE_NAMES:
        with language(code):
            found.extend(_(message) for message in wording.own.split("|"))
    return tuple(dict.fromkeys(filter(None, found)))


@lru_cache(maxsize=20_000)
def _without_units(text: str) -> str:
    """Returns the folded text without its units, which many labels share."""
    letters = folded(_SHORT_UNIT.sub("", text))
    for unit in _LONG_UNITS:
        letters = letters.replace(folded(unit), "")
    return letters


@lru_cache(maxsize=20_000)
def trigrams(text: str) -> frozenset[str]:
    """Returns each run of three letters in a label."""
    letters = _without_units(text)
    return frozenset(letters[start : start + 3] for start in range(len(letters) - 2))


def misspelt_likeness(text: str, label: str) -> float:
    """Returns the likeness, or more if only single letters differ. It is slower, and meant for the nearest labels."""
    ratio = SequenceMatcher(None, _without_units(text), _without_units(label)).ratio()
    return max(likeness(text, label), ratio**2 if ratio > 0.82 else 0)


def likeness(text: str, label: str) -> float:
    """Returns how alike two texts are, from 0 to 1. The order of the words hardly counts."""
    first, second = trigrams(text), trigrams(label)
    return 2 * len(first & second) / (len(first) + len(second) or 1)


def best_likeness(text: str, wording: Wording) -> float:
    """Returns how alike a text is to the nearest label of a wording."""
    return max(likeness(text, label) for label in labels(wording))
