"""What else may stand on the paper where character recognition has delivered a certain text."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from nisv_desktop.files.filed.proof.figures import SPANS, Figure
from nisv_desktop.files.filed.sheet import Key

_DIGITS = "0123456789"
_ALIKE = ("17", "14", "27", "08", "06", "09", "38", "39", "35", "56", "58", "68", "89", "49")
_LOOKS_LIKE = {digit: "".join(pair.replace(digit, "") for pair in _ALIKE if digit in pair) for digit in _DIGITS}
_LETTERS = str.maketrans("OoQDlI|iSsBZz,−–—·", "0000111155822.---.", "'’°")
_NUMBER = r"[+-]?\d{1,9}(?:\.\d{1,6})?"
_BROKEN_PLUS = re.compile(r"(?<![\d.])(?:-1-|-f-?|4-(?=\d)|-[t4]-)")
_RANGE = re.compile(rf"({_NUMBER})(?:÷|\+|-:-|:|\.\.+|…)({_NUMBER})")
# An italic m after a figure becomes 771 or the like, and the frame before it may become a 1.
_WITH_UNIT = re.compile(r"(\d+\.\d{1,2}?)[17]{3}")
_BAND_RANGE = re.compile(r"(\d{3,5})-+(\d{3,5})")


def by_shape(raw: str, key: Key) -> Figure | None:
    """Returns what a text that is no value means by the shapes of its signs, as `+6` for `-1-6` or `÷` for `+`."""
    text = _BROKEN_PLUS.sub("+", re.sub(r"\s", "", raw).translate(_LETTERS)).replace(".-", ".")
    ranges = _BAND_RANGE if key is Key.BANDS else _RANGE if key in SPANS else None
    if ranges and (match := ranges.fullmatch(text)):
        return _figure(match.groups())
    return _figure((text,)) if re.fullmatch(_NUMBER, text) else None


def has_broken_plus(raw: str) -> bool:
    """Returns whether the text begins with `-1-`, which only character recognition makes of a plus sign."""
    return re.fullmatch(r"-1-\d+", raw.strip()) is not None


def misprints(figure: Figure, raw: str) -> set[Figure]:
    """Returns the readings that differ by a slip that no author makes, such as a lost point or `-1` for `+`."""
    # Only the raw text keeps the zeros of `009`, which was 0.09.
    padded = _misprints(raw) if re.fullmatch(r"-?0\d{1,6}", raw) else ()
    return _edited(figure, _misprints) | {_figure((text,)) for text in padded if re.fullmatch(_NUMBER, text)}


def lookalikes(figure: Figure) -> set[Figure]:
    """Returns the readings that differ by one typical slip of character recognition."""
    return _edited(figure, _lookalikes)


def neighbours(figure: Figure) -> set[Figure]:
    """Returns the readings that differ by any one digit or sign, or by two swapped digits."""
    return _edited(figure, _neighbours)


def _misprints(text: str) -> Iterator[str]:
    if "." not in text:
        yield from (f"{text[:at]}.{text[at:]}" for at in range(1, len(text)))
    if text.startswith("-1"):
        yield text[2:]
    if framed := _WITH_UNIT.fullmatch(text):
        yield from (framed[1], framed[1].removeprefix("1"))


def _lookalikes(text: str) -> Iterator[str]:
    yield from _misprints(text)
    yield text[1:] if text.startswith("-") else f"-{text}"
    if text[0] in "14":  # A plus sign that became a digit.
        yield text[1:]
    for at, sign in enumerate(text):
        yield from (text[:at] + digit + text[at + 1 :] for digit in _LOOKS_LIKE.get(sign, ""))


def _neighbours(text: str) -> Iterator[str]:
    yield from _lookalikes(text)
    places = [at for at, sign in enumerate(text) if sign.isdigit()]
    for at in places:
        yield text[:at] + text[at + 1 :]
        for digit in _DIGITS:
            yield text[:at] + digit + text[at + 1 :]
            if "." not in text[:at]:
                yield text[:at] + digit + text[at:]
    for one, other in pairwise(places):
        yield text[:one] + text[other] + text[one + 1 : other] + text[one] + text[other + 1 :]


def _edited(figure: Figure, edits: Callable[[str], Iterator[str]]) -> set[Figure]:
    texts = tuple(f"{number + 0.0:.{figure.decimals}f}" for number in figure.numbers)
    found = {
        _figure((*texts[:at], edit, *texts[at + 1 :]))
        for at, text in enumerate(texts)
        for edit in edits(text)
        if re.fullmatch(_NUMBER, edit)
    }
    return {other for other in found if other.numbers != figure.numbers}


def _figure(texts: tuple[str, ...]) -> Figure:
    return Figure(tuple(map(float, texts)), max(len(text.partition(".")[2]) for text in texts))
