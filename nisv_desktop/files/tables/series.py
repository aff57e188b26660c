"""A plain table of readings or currents. No preview asks about it, so whatever is in doubt is refused."""

import re
from collections.abc import Sequence

from nisv_desktop.files.tables.grid import Sheet, cell_at
from nisv_desktop.files.tables.layout import Line, titles_in, with_units
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

SCALING_WORDS = re.compile(
    r"fa[ck]tor|facteur|fattore|korrektur|correction|correzione|multipl|\b(units?|einheit|unite|unita|scale)\b"
)
"""The words by which a column says that it changes the figures of another one."""


def row_place(sheet: Sheet, index: int) -> str:
    """Returns the sheet's name and the row's number, as the place for an `InputError`. The index counts from 0."""
    return ", ".join(filter(None, (sheet.name, _("row {number}").format(number=index + 1))))


def headers_at(sheet: Sheet, top: int) -> Sequence[str]:
    """Returns the headers in the row `top`, each with its unit from the row above or below."""
    return with_units(sheet.rows, top, sheet.rows[top])[0]


def lines_below(sheet: Sheet, top: int, keys: Sequence[str]) -> list[Line]:
    """Returns the rows below the header row `top` that fill a column with a key. Repeated headers are skipped."""
    headers, first = with_units(sheet.rows, top, sheet.rows[top])
    width = max(index for index, header in enumerate(headers) if header) + 1
    lines, heading = [], sheet.rows[top:first]
    for index, row in enumerate(sheet.rows[first:], first):
        if sheet.delimited and any(row[width:]):
            raise InputError(_("has more cells than there are headers"), place=row_place(sheet, index))
        filled = [column for column, key in enumerate(keys) if key and cell_at(row, column)]
        if not filled or row in heading:
            continue
        if sheet.concealed and any(sheet.concealed.covers(index, column) for column in filled):
            cause = _("has values that are hidden or struck through; show them plainly, or delete them")
            raise InputError(cause, place=row_place(sheet, index))
        lines.append(Line(row_place(sheet, index), row))
    return lines


def refuse_unit_in_title(sheet: Sheet, top: int, header: str, units: re.Pattern[str]) -> None:
    """Raises `InputError` if a title above the row `top` names one of these units, for a header that names none."""
    for title in titles_in(sheet.rows[:top]):
        if found := units.search(title):
            cause = _("the note “{title}” says “{word}”; write the unit into the header “{header}”")
            raise InputError(cause.format(title=title[:80], word=found[0], header=header[:80]), place=sheet.name)
