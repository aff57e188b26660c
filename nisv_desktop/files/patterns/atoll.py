"""Atoll's antenna table: one pattern a row, with both cuts in one cell."""

import csv
import io
import re
from collections.abc import Iterator

from nisv_desktop.files.patterns.draft import Draft, DraftCut, at_line, pattern_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_CUTS = re.compile(r" {0,9}2 +0 +0 +\d+ +-?\d")
_CUTS_IN_TABLE = re.compile(rf'([\t;,])"?{_CUTS.pattern}')
_COLUMNS = {
    "name": r"name|nom",
    "manufacturer": r"manufacturer|constructeur|fabricant|hersteller",
    "comment": r"comments?|commentaires?",
    "gain": r"(?:antenna )?gain[\W_]*(?:db[di]\W*)?",
    "downtilt": r"(?:pattern )?electrical tilt.*|tilt électrique.*",
    "frequency": r"frequency(?: \(mhz\))?",
    "lowest": r"fmin|min frequency.*",
    "highest": r"fmax|max frequency.*",
}


def recognises(text: str) -> bool:
    """Tells whether the text has a cell that begins like Atoll's list of cuts."""
    return _CUTS_IN_TABLE.search(text) is not None


def drafts(text: str) -> Iterator[Draft]:
    """Yields a draft for each row that holds a pattern."""
    headings: list[str] = []
    columns: dict[str, int] = {}
    begun = False
    for place, row in _rows(text):
        cuts = next(filter(_CUTS.match, row), None)
        try:
            if cuts is not None:
                begun = True
                yield _draft(place, row, cuts, headings, columns)
            elif len(found := _columns(row)) > 1:
                headings, columns = row, found
            elif begun:
                raise InputError(_("this row holds no pattern; the file may be cut off"))
        except InputError as error:
            raise error.located(place=place) from None


def _rows(text: str) -> Iterator[tuple[str, list[str]]]:
    found = _CUTS_IN_TABLE.search(text)
    rows = csv.reader(io.StringIO(text), delimiter=found[1] if found else "\t", skipinitialspace=True, strict=True)
    try:
        for row in rows:
            if any(cells := [cell.strip() for cell in row]):
                yield at_line(rows.line_num), cells
    except csv.Error:
        raise InputError(_("the table is damaged or cut off"), place=at_line(rows.line_num)) from None


def _columns(row: list[str]) -> dict[str, int]:
    return {
        meaning: index
        for index, heading in reversed(list(enumerate(row)))
        for meaning, expression in _COLUMNS.items()
        if re.fullmatch(expression, heading, re.IGNORECASE)
    }


def _draft(place: str, row: list[str], cuts: str, headings: list[str], columns: dict[str, int]) -> Draft:
    if not columns:
        raise InputError(_("the row of headings, with Name and Gain, is missing above it"))
    cells = dict.fromkeys(_COLUMNS, "") | {key: row[index] for key, index in columns.items() if index < len(row)}
    gain = cells["gain"]
    if gain and "db" not in gain.lower():
        gain += " dBd" if "dbd" in headings[columns["gain"]].lower() else " dBi"
    # The cell reads: 2 cuts; plane 0, angle 0, count, points; plane 1, angle 0, count, points; 0.
    horizontal, rest = _cut(cuts.split()[1:], plane="0")
    vertical, rest = _cut(rest, plane="1")
    draft = Draft(
        name=cells["name"],
        place=place,
        manufacturer=cells["manufacturer"],
        comment=cells["comment"],
        frequency=cells["frequency"],
        frequency_range="..".join(filter(None, (cells["lowest"], cells["highest"]))),
        gain=gain,
        downtilt=cells["downtilt"],
        horizontal=horizontal,
        vertical=vertical,
    )
    if "gain" not in columns:
        draft.warnings.append(_("No column is headed “Gain (dBi)”, so the gain is left out."))
    if not rest:
        raise _miscounted()
    if rest != ["0"]:
        draft.warnings.append(_("Only the first horizontal and the first vertical cut are used."))
    return draft


def _cut(words: list[str], plane: str) -> tuple[DraftCut, list[str]]:
    """Returns the cut at the start of the words, and the words after it."""
    if len(words) < 3 or words[0] != plane or not re.fullmatch(r"\d{1,6}", words[2]):
        raise _miscounted()
    end = 3 + 2 * int(words[2])
    if len(words) < end:
        raise _miscounted()
    cut = DraftCut()
    for angle, loss in zip(words[3:end:2], words[4:end:2], strict=True):
        cut.add(pattern_number(angle), pattern_number(loss))
    return cut, words[end:]


def _miscounted() -> InputError:
    return InputError(_("the pattern's cell does not hold as many points as it states; it may be cut off"))
