"""From a file of any known format to patterns and warnings."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.files.patterns import atoll, msi, nsma, pafx
from nisv_desktop.files.patterns.draft import Draft
from nisv_desktop.files.patterns.review import reviewed
from nisv_desktop.files.text import decode_text
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

MAX_PATTERNS = 10_000
# Leaves room in an id for the number that tells namesakes apart.
_NAME_LENGTH = 190
_TEXT_FORMATS = ((msi.recognises, msi.drafts), (nsma.recognises, nsma.drafts), (atoll.recognises, atoll.drafts))


@dataclass(frozen=True)
class PatternReading:
    """The patterns of one file, and the warnings about them."""

    patterns: tuple[Pattern, ...]
    """At least one pattern, each with an id of its own."""
    warnings: tuple[str, ...]


def read_pattern_file(path: Path) -> PatternReading:
    """Reads all patterns of the file, or raises `InputError`."""
    content = read_bytes(path)
    # A file name may hold bytes that are no text.
    file_name = path.name.encode(errors="replace").decode()
    try:
        return _reading(_drafts(content), file_name)
    except InputError as error:
        raise error.located(file=path) from None


def _drafts(content: bytes) -> Iterator[Draft]:
    if pafx.recognises(content):
        return pafx.drafts(content)
    text = decode_text(content)
    for recognises, drafts in _TEXT_FORMATS:
        if recognises(text):
            return drafts(text)
    raise InputError(_("is no antenna pattern in a known format (MSI/Planet, Atoll table, PAFX, NSMA)"))


def _reading(drafts: Iterator[Draft], file_name: str) -> PatternReading:
    patterns: dict[str, Pattern] = {}
    last_number: dict[str, int] = {}
    warnings: list[tuple[str, str]] = []
    for draft in drafts:
        if len(patterns) == MAX_PATTERNS:
            raise InputError(_("holds more than {most} patterns").format(most=MAX_PATTERNS))
        id_ = name = " ".join((draft.name or Path(file_name).stem).split())[:_NAME_LENGTH]
        while id_ in patterns:
            last_number[name] = last_number.get(name, 1) + 1
            id_ = f"{name} ({last_number[name]})"
        try:
            patterns[id_], doubts = reviewed(draft, id_, file_name)
        except InputError as error:
            raise error.located(place=draft.place) from None
        warnings += [(id_, doubt) for doubt in doubts]
    if not patterns:
        raise InputError(_("holds no pattern"))
    named_doubts = (f"{id_}: {doubt}" if len(patterns) > 1 else doubt for id_, doubt in warnings)
    return PatternReading(tuple(patterns.values()), tuple(named_doubts))
