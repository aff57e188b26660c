"""Turns the words of a cell into its value. What is not plainly a value stays doubtful, and is never guessed."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from nisv_desktop.files.filed.sheet import Bands, Box, Cell, Key, Span, State, Value
from nisv_desktop.files.filed.wording import PLACE_WORDS, Compound, Meaning
from nisv_desktop.files.filed.words import Word, box_around, lines_of, text_of
from nisv_desktop.support.translation import _

_SPANS = {Key.AZIMUTH, Key.MECHANICAL_TILT, Key.ELECTRICAL_TILT, Key.TOTAL_TILT, Key.DIRECTION}
_FLAGS = {Key.ADAPTIVE, Key.COMPLIES, Key.POWER_LIMITER, Key.BARRIER}
_OPTIONAL = {Key.SUB_ARRAYS, Key.CORRECTION_FACTOR, Key.MAXIMUM_ERP, Key.LENGTH, Key.POWER_LIMITER}
_OPTIONAL |= {Key.ALTITUDE, Key.LEVEL_ZERO, Key.BARRIER}
_KEYS = list(Key)
TEXTS = {*_KEYS[: _KEYS.index(Key.ORIGIN_NOTE) + 1], Key.NAME, Key.OPERATOR, Key.SERVICE, Key.ANTENNA_TYPE}
TEXTS |= {Key.GROUP, Key.MATERIAL, Key.DESCRIPTION, Key.USE}

_PLAIN_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("’‘`´", "'"))
_FIGURE = r"[-+]? ?(?:\d{1,3}(?:[' ]\d{3}){1,2}|\d{1,9})(?:\.\d{1,9}|,\d{1,2})?"
_UNIT = r"(?: ?(?:V/m|m|W|dB|%|°|MHz))?"
_MARK = r" ?[*Δ∆]$"
FIGURE = re.compile(rf"({_FIGURE}){_UNIT}\*?")
_SPAN = re.compile(rf"({_FIGURE})°? ?(?:÷|\.\.\.?|…|bis|à|a|to|/|- (?=[-+]))\s*({_FIGURE})°?")
_BANDS = re.compile(r"\d{3,5}(?:\.\d+)?(?: ?[-/,+;÷] ?\d{3,5}(?:\.\d+)?)*(?: ?MHz)?")
_ANSWERS = dict.fromkeys(("ja", "oui", "sì", "si", "yes"), True) | dict.fromkeys(("nein", "non", "no"), False)
_PLACE_WORD = re.compile(rf"^(?:{'|'.join(PLACE_WORDS)}) ")


def read_cells(meaning: Meaning, words: Sequence[Word], page: int, box: Box) -> dict[Key, Cell]:
    """Returns the cells that these words state. `page` and `box` say where to look if there is no word."""
    lines = [text_of(line).translate(_PLAIN_SIGNS) for line in lines_of(words)]
    if words:
        page, box = words[0].page, box_around(word.box for word in words)
    blank = Cell("", None, page, box)
    if meaning is Key.NUMBER:
        return _number_and_position(_joined(lines, r"[\d.]"), blank)
    if meaning is Compound.POSITION:
        text = _joined(lines, r"[\d.]")
        return _figures(text, (Key.X, Key.Y, Key.Z)[: max(2, text.count("/") + 1)], blank)
    if meaning in (Compound.COORDINATES, Compound.ORIGIN):
        text = _joined(lines, r"[\d.]")
        keys = (Key.EAST, Key.NORTH, Key.ALTITUDE)[: max(2, text.count("/") + 1)]
        return {} if text in ("", "-") else _figures(re.sub(r"\([^)]*\)|\b[ENXY]:? ?(?=\d)", "", text), keys, blank)
    if isinstance(meaning, Compound):
        return {}
    if meaning in TEXTS:
        text = re.sub(_MARK, "", _joined([text_of(line) for line in lines_of(words)], r"\.|[a-zà-ü](?=-\n[a-zà-ü])"))
        return {meaning: replace(blank, raw=text, value=text if text.strip("-–— ") else "")}
    text = _joined(lines, r"\." if meaning in (*_SPANS, Key.BANDS) else r"[\d.]")
    if any(upper[-1].isdigit() and lower[0].isdigit() for upper, lower in pairwise(lines)):
        text = "; ".join(lines)  # Two figures, and not one with a space between its thousands.
    return {meaning: parsed(meaning, text, blank)}


def parsed(key: Key, raw: str, blank: Cell) -> Cell:
    """Returns the cell for a text that should be a figure, a range, bands or an answer."""
    cell, text = replace(blank, raw=raw), re.sub(_MARK, "", raw).strip()
    if key in _OPTIONAL and not text.strip("-"):
        return cell
    if not text:
        return replace(cell, state=State.MISSING, reason=_("Nothing was found where this value should stand."))
    value = _value(key, text)
    if value is None:
        reason = _("“{text}” cannot be read as this value.").format(text=raw)
        return replace(cell, state=State.DOUBTFUL, reason=reason)
    return replace(cell, value=value, decimals=max(map(len, re.findall(r"\d[.,](\d+)", text)), default=0))


def _value(key: Key, text: str) -> Value:
    if key in _FLAGS:
        return _ANSWERS.get(text.lower())
    if key is Key.BANDS:
        if not _BANDS.fullmatch(text):
            return None
        return Bands(tuple(map(float, re.findall(r"[\d.]+", text))), bool(re.search("[-÷]", text)))
    if figure := FIGURE.fullmatch(text):
        number = _number(figure[1])
        return Span(number, number) if key in _SPANS else number
    if key in _SPANS and (span := _SPAN.fullmatch(text)):
        return Span(_number(span[1]), _number(span[2]))
    return None


def _number(text: str) -> float:
    return float(re.sub("[' ]", "", text).replace(",", ".")) + 0.0


def _joined(lines: Sequence[str], before_hyphen: str) -> str:
    """Returns lines as one. A hyphen that ends a line is dropped after `before_hyphen`, and else is a sign."""
    text = re.sub(rf"({before_hyphen})-\n", r"\1", "\n".join(lines))
    return re.sub(r"(?<=\S-)\n|(?<=\d\.)\n(?=\d)", "", text).replace("\n", " ")


def _number_and_position(text: str, blank: Cell) -> dict[Key, Cell]:
    """Returns the cells of a text such as `1 (0.00/0.00/9.70)`, in which either part may be lacking."""
    split = re.fullmatch(r"([^(\[{/]*?)\s*(?:[(\[{]|(?<!\S)(?=\S+ ?/))(.*/.*?)[)\]},.]*", text)
    number, position = split.groups() if split else (text, "")
    number = _PLACE_WORD.sub("", number.strip(" ,:"))
    cell = replace(blank, raw=number, value=number) if number else parsed(Key.NUMBER, "", blank)
    return {Key.NUMBER: cell, **(_figures(position, (Key.X, Key.Y, Key.Z), blank) if position else {})}


def _figures(text: str, keys: Sequence[Key], blank: Cell) -> dict[Key, Cell]:
    parts = re.sub(_MARK, "", text).strip("() ").split("/")
    if len(parts) != len(keys):  # Which figure is which cannot be told.
        reason = _("“{text}” cannot be read as this value.").format(text=text)
        lost = replace(blank, raw=text, state=State.DOUBTFUL if text else State.MISSING, reason=reason)
        return dict.fromkeys(keys, lost)
    return {key: parsed(key, part.strip(), blank) for key, part in zip(keys, parts, strict=True)}
