"""Any text in the form in which a cell, a tab or a page's margin can hold it."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import count

from reportlab.pdfbase.pdfmetrics import stringWidth

_TAB_NAME_LENGTH = 31
_NOT_IN_XML = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_TAB_NAMES = re.compile(r"[\[\]:*?/\\]|_(?=x[0-9A-Fa-f]{4}_)")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def storable(text: str) -> str:
    """Returns the text as XML can hold it: line breaks stay, and other control characters become spaces."""
    if text.isprintable():
        return text
    return _NOT_IN_XML.sub(" ", re.sub("\r\n?|[\u2028\u2029]", "\n", text))


def escaped(text: str) -> str:
    """Escapes what the file format would take for a character code: it would read "_x0041_" as "A"."""
    return _LIKE_AN_ESCAPE.sub("_x005F_", text) if "_x" in text else text


def tab_name(wanted: str, taken: Iterable[str]) -> str:
    """Returns a name as near to the wanted one as Excel allows, and unlike any that is taken."""
    used = {name.casefold() for name in taken} | {"history"}  # Excel keeps that name for itself.
    name = " ".join(_NOT_IN_TAB_NAMES.sub("-", storable(wanted)).split())
    suffixes = (f" ({number})" if number > 1 else "" for number in count(1))
    names = ((_cut(name, _TAB_NAME_LENGTH - len(suffix)).strip("' ") or "-") + suffix for suffix in suffixes)
    return next(name for name in names if name.casefold() not in used)


def margin_text(text: str, length: int) -> str:
    """Returns the text escaped for a header or footer, where "&" starts a code, and cut to at most that length."""
    # openpyxl would take "&[Page]" for a code even after a doubled "&".
    text = " ".join(storable(text).split()).replace("&[", "& [")
    shortened = text
    while _length(shortened) + shortened.count("&") > length:
        text = text[: min(len(text), length) - 1]
        shortened = text + "…"
    return escaped(shortened.replace("&", "&&"))


@lru_cache(maxsize=4096)
def wrapped(text: str, font: str, size_pt: float, width_pt: float) -> tuple[str, ...]:
    """Returns the lines that a spreadsheet will break the text into. Joined, they give the text again."""

    def width_of(piece: str) -> float:
        return stringWidth(piece.rstrip(), font, size_pt)

    if "\n" not in text and width_of(text) <= width_pt:
        return (text,)
    lines = [""]
    for word in re.findall(r"[^ \n]+ *\n?| +\n?|\n", text):
        if lines[-1].endswith("\n") or (lines[-1] and width_of(lines[-1] + word) > width_pt):
            lines.append("")
        for piece in [word] if width_of(word) <= width_pt else list(word):
            if lines[-1] and width_of(lines[-1] + piece) > width_pt:
                lines.append("")
            lines[-1] += piece
    return tuple(lines)


def _length(text: str) -> int:
    """Returns the length in UTF-16 units, as Excel counts it."""
    return len(text.encode("utf-16-le")) // 2


def _cut(text: str, length: int) -> str:
    return text.encode("utf-16-le")[: 2 * length].decode("utf-16-le", errors="ignore")
