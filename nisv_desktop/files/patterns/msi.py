"""MSI / Planet: keys with their values, then a horizontal and a vertical cut with one point a line."""

import io
import re
from collections.abc import Iterator

from nisv_desktop.files.patterns.draft import Draft, DraftCut, at_line, pattern_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_HEADING = re.compile(r'^[ \t"]*(?:horizontal|vertical)[ \t\xa0";,:=]*+(?:\d.*)?$', re.IGNORECASE | re.MULTILINE)
_COMMA_SEPARATED = re.compile(r'^[ \t"]*(?:horizontal|vertical)"?,', re.IGNORECASE | re.MULTILINE)
_KEY = re.compile(r"(electrical tilt|[^\W\d]\w*)[\s:=]*(.*)", re.IGNORECASE)
_NUMBER_START = frozenset("0123456789+-−–.,")
_FIELDS = {
    "NAME": "name",
    "FILENAME": "name",
    "MAKE": "manufacturer",
    "FREQUENCY": "frequency",
    "GAIN": "gain",
    "ELECTRICAL_TILT": "downtilt",
    "ELECTRICAL TILT": "downtilt",
}


def recognises(text: str) -> bool:
    """Tells whether the text has a line that heads a horizontal or a vertical cut."""
    return _HEADING.search(text) is not None


def drafts(text: str) -> Iterator[Draft]:
    """Yields the file's draft, or several where files have been joined."""
    draft, cut = Draft(), None
    for number, line in _lines(text):
        try:
            if cut is not None and line[0] in _NUMBER_START:
                _add_point(cut, line)
            elif _HEADING.match(line):
                cut = _begin_cut(draft, line)
            elif entry := _KEY.match(line):
                key = entry[1].upper()
                if _FIELDS.get(key) == "name" and draft.horizontal and draft.vertical and draft.name:
                    yield draft
                    draft, cut = Draft(place=at_line(number)), None
                _take(draft, key, entry[2])
        except InputError as error:
            raise error.located(place=at_line(number)) from None
    yield draft


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Yields the filled lines with their numbers, without the separators and quotes that a spreadsheet adds."""
    if _COMMA_SEPARATED.search(text):
        text = re.sub(r'("[^"\n]*")|,', lambda found: found[1] or " ", text)
    for number, line in enumerate(io.StringIO(text.replace(";", " ").replace('"', " ")), 1):
        if bare := line.strip():
            yield number, bare


def _add_point(cut: DraftCut, line: str) -> None:
    cells = line.replace(", ", " ").split()
    if len(cells) != 2:
        raise InputError(_("expected an angle and a loss, found “{text}”").format(text=line[:60]))
    cut.add(pattern_number(cells[0]), pattern_number(cells[1]))


def _begin_cut(draft: Draft, line: str) -> DraftCut:
    plane = "horizontal" if line[0] in "hH" else "vertical"
    if getattr(draft, plane):
        raise InputError(_("“{text}” begins a cut that the pattern already has").format(text=line[:60]))
    count = re.search(r"\d+", line)
    cut = DraftCut(pattern_number(count[0]) if count else None)
    setattr(draft, plane, cut)
    return cut


def _take(draft: Draft, key: str, value: str) -> None:
    if key == "COMMENT":
        draft.comment = f"{draft.comment} {value}"[:1000]
    elif key == "TILT":
        # It mostly names only the kind of tilt, and a mechanical one is not part of the cut.
        if re.search(r"\d", value) and "mech" not in value.lower():
            draft.downtilt = draft.downtilt or value
    elif key in _FIELDS and value and not (key == "FILENAME" and draft.name):
        setattr(draft, _FIELDS[key], value)
