"""The Höhenkote 0 and the origin that a table states for itself, in a title, a note or a header."""

import re
from collections.abc import Iterable, Mapping

from nisv_desktop.files.coordinates import Position, is_national, position_of
from nisv_desktop.files.tables.questions import answer_to
from nisv_desktop.files.values import read_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_NAME = (
    r"(?:h(?:ö|oe?)henkote|\bkote|\bHK|(?:niveau|cote) de r[ée]f[ée]rence|(?:quota|livello) di riferimento|"
    r"reference (?:level|height|altitude)|bezugsh(?:ö|oe?)he|nullpunkt|\bdatum level|\bz(?= ?= ?0)|±(?= ?0))"
    r"(?: ?[=±]? ?0(?:[.,]0+)?(?![\d.,]))?"
)
_SEA = r"(?: ?m\b\.?)?(?: ?(?:ü\.? ?M\b|über Meer|s\.? ?l?\.? ?m\b|a\.?s\.?l\b|m\.?ü\.?M\b)\.?)?"
_LEVEL = re.compile(
    rf"(?P<name>{_NAME})(?P<gap>(?:\D|\b0\b){{0,80}}?)"
    rf"(?P<altitude>(?:\d['’]?)?\d{{3}}(?:[.,]\d+)?)(?![\d'’]){_SEA}",
    re.IGNORECASE,
)
_PLAIN_GAP = re.compile(r"(?>\[[^\]]*\]|\([^)]*\)|\b(?:in|en|m|ü|M|auf|liegt|at|à|a|0)\b|\W)*")
_FIGURE = r"(?:[12]['’ ]?)?\d{3}['’ ]?\d{3}(?:\.\d+)?"
_ORIGIN = re.compile(rf"(?<![\d.])({_FIGURE})\s*[/,; ]\s*(?:[NX][ :=]*)?({_FIGURE})(?!\d)")
_LONGEST = 1000


def states_level(text: str) -> bool:
    """Tells whether the text seems to give the altitude of Höhenkote 0."""
    return bool(_levels(text))


def stated_level_m(texts: Iterable[str], answers: Mapping[str, str]) -> float | None:
    """Returns the altitude that the texts give for Höhenkote 0, if any. Refuses two different ones.

    Where other words stand between the name and the figure, it asks whether the two belong together.
    """
    levels = set()
    for found in (level for text in texts for level in _levels(text)):
        level_m = read_number(found["altitude"].replace(",", "."))
        text = _("a note says “{note}”. Is that the altitude of the table's Höhenkote 0?").format(note=found[0])
        options = {"yes": _("It holds"), "no": _("It does not hold")}
        if _PLAIN_GAP.fullmatch(found["gap"]) or answer_to(answers, f"level-{level_m:g}", text, options) == "yes":
            levels.add(level_m)
    if len(levels) > 1:
        message = _("states more than one Höhenkote 0 ({levels}); import each part by itself")
        raise InputError(message.format(levels=", ".join(f"{level:g} m" for level in sorted(levels)[:5])))
    return next(iter(levels), None)


def _levels(text: str) -> list[re.Match[str]]:
    return list(_LEVEL.finditer(_ORIGIN.sub("", text[:_LONGEST])))


def without_level(header: str) -> str:
    """Returns the header without the altitude that it gives for Höhenkote 0."""
    return _LEVEL.sub(r"\g<name>", header) if len(header) <= _LONGEST else header


def stated_origin(texts: Iterable[str]) -> Position | None:
    """Returns the first national coordinates in the texts, if there are any."""
    for text in texts:
        for found in _ORIGIN.finditer(text[:_LONGEST]):
            first, second = map(read_number, found.groups())
            if is_national(first, second):
                return position_of(first, second)
    return None
