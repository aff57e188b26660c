"""Finds the table on a sheet: its headers, and whether its records run across or down."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest
from typing import Literal

from nisv_desktop.files.tables.grid import Merged, Sheet, cell_at, column_name
from nisv_desktop.files.tables.headers import (
    LEFT_OUT,
    RESULT,
    UNKNOWN,
    TableKind,
    meaning_of,
    misspelt_meaning,
    plain_words,
)
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _

Layout = Literal["rows", "columns"]
LAYOUT_NAMES: dict[Layout, str] = {"rows": N_("One in each row"), "columns": N_("One in each column")}
Corrections = Mapping[str, str]
"""The key of a meaning, by the plain words of a header."""

_HEADER_ROWS, _LABEL_COLUMNS, _LABELS = 40, 4, 100
_ONLY_A_UNIT = re.compile(
    r"[\[(]?(?:-|°|[ckm]?m|[kmM]?W|dB[mWid]?|[MG]Hz|Grad|deg|Einheit|Unit|Unité|Unità)[\])]?(?: EI?RP)?"
)
_SUM = re.compile(r"(grand )?(totals?|totale|summe|sum|somme|somma|gesamt|σ)( ERP)?:?", re.IGNORECASE)


@dataclass(frozen=True)
class Line:
    """The cells of one antenna or place, and where it stands on the sheet."""

    place: str
    cells: Sequence[str]


@dataclass(frozen=True)
class Table:
    """The headers and records found on a sheet. Each line's cells are in the order of the headers."""

    headers: Sequence[str]
    lines: Sequence[Line]
    skipped: Sequence[str] = ()
    """Where something stands that is no record, with its text."""


def known_meaning(header: str, kind: TableKind, corrections: Corrections) -> str:
    """Returns the key of the header's meaning, where the user's correction goes before what is recognised."""
    corrected = corrections.get(plain_words(header)) if corrections else None
    return meaning_of(header, kind) if corrected is None else corrected


def header_line(sheet: Sheet, kind: TableKind, layout: Layout, corrections: Corrections) -> tuple[int, set[str]]:
    """Returns the index of the row or column that is most like headers, and the keys of the meanings in it."""
    filled = ((index, row) for index, row in enumerate(sheet.rows) if any(row))
    lines: list[tuple[int, Sequence[str]]] = list(islice(filled, _HEADER_ROWS if layout == "rows" else _LABELS))
    if layout == "columns":
        left = min((next(n for n, cell in enumerate(row) if cell) for _index, row in lines), default=0)
        lines = [(n, [cell_at(row, n) for _index, row in lines]) for n in range(left, left + _LABEL_COLUMNS)]
    best: tuple[int, set[str]] = (0, set())
    best_score = (0, 0)
    for index, line in lines:
        cells = [cell for cell in line if cell and not isinstance(cell, Merged)]
        keys = {known_meaning(cell, kind, corrections) for cell in cells[:_LABELS]} - {UNKNOWN, LEFT_OUT, RESULT}
        if (score := (len(keys) if len(keys) > 1 else 0, min(len(cells), 3))) > best_score:
            best, best_score = (index, keys), score
    return best


def table_on(sheet: Sheet, kind: TableKind, layout: Layout, corrections: Corrections) -> Table:
    """Returns the sheet's headers and records, read in this layout, without titles, sums and notes."""
    index, _keys = header_line(sheet, kind, layout, corrections)
    if not sheet.rows:
        return Table((), ())
    return _in_rows(sheet, index, kind) if layout == "rows" else _in_columns(sheet, index, kind, corrections)


def _in_rows(sheet: Sheet, top: int, kind: TableKind) -> Table:
    rows, headers = sheet.rows, list(sheet.rows[top])
    above = rows[top - 1] if top else ()
    if len({cell for cell in above if cell}) > 1 and any(isinstance(cell, Merged) for cell in (*above, *headers)):
        headers = _under(above, headers, kind)
    first = top + 1
    if first < len(rows) and (_are_units(rows[first]) or _continues(headers, rows[first])):
        headers, first = _joined(headers, rows[first]), first + 1
    lines, skipped = [], []
    for number, row in enumerate(rows[first:], start=first + 1):
        own = [cell for cell in row if cell and not isinstance(cell, Merged)]
        if not own or row == rows[top]:
            continue
        place = _("row {number}").format(number=number)
        if (len(own) == 1 and len(set(row) - {""}) == 1) or _SUM.fullmatch(own[0]):
            skipped.append(f"{place} (“{own[0][:40]}”)")
        elif sheet.delimited and any(row[len(rows[top]) :]):
            cause = _("has more cells than the header; does a number or a text hold the separator?")
            raise InputError(cause, place=place)
        else:
            lines.append(Line(place, row))
            headers += [""] * (len(row) - len(headers))
    names = [header or _("column {name}").format(name=column_name(n)) for n, header in enumerate(headers)]
    used = [n for n, header in enumerate(headers) if header or any(cell_at(line.cells, n) for line in lines)]
    if len(used) < len(headers):
        lines = [Line(line.place, [line.cells[n] for n in used if n < len(line.cells)]) for line in lines]
    return Table([names[n] for n in used], lines, skipped)


def _under(above: Sequence[str], headers: Sequence[str], kind: TableKind) -> list[str]:
    """A heading merged over several columns completes those headers that it gives a meaning."""
    pairs = zip(_joined(above, headers), headers, strict=False)
    return [both if meaning_of(both, kind) else own for both, own in pairs]


def _continues(headers: Sequence[str], row: Sequence[str]) -> bool:
    return any(isinstance(cell, Merged) for cell in headers) and not any(re.match(r"[-+]?\d", cell) for cell in row)


def _joined(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    return [" ".join(dict.fromkeys(filter(None, pair))) for pair in zip_longest(upper, lower, fillvalue="")]


def _are_units(cells: Sequence[str]) -> bool:
    return any(cells) and all(_ONLY_A_UNIT.fullmatch(cell) for cell in cells if cell)


def _in_columns(sheet: Sheet, left: int, kind: TableKind, corrections: Corrections) -> Table:
    """A long table is broken into blocks, one under the other, each of which repeats the labels."""
    positions: dict[tuple[str, int], int] = {}
    lines = []
    skipped: list[str] = []
    for block in _blocks(sheet, left, kind, corrections, skipped):
        labels = [row[left] or _("row {number}").format(number=number) for number, row in block]
        columns = []
        for n in range(left + 1, max(len(row) for _number, row in block)):
            cells = [cell_at(row, n) for _number, row in block]
            if _are_units(cells):
                labels = _joined(labels, cells)
            elif _SUM.fullmatch(cells[0]):
                skipped.append(_("column {name}").format(name=column_name(n)) + f" (“{cells[0]}”)")
            elif any(cell and not isinstance(cell, Merged) for cell in cells):
                columns.append((n, cells))
        seen: dict[str, int] = {}
        order = []
        for label in labels:
            seen[label] = seen.get(label, 0) + 1
            order.append(positions.setdefault((label, seen[label]), len(positions)))
        if len(positions) > 2 * _LABELS:
            raise InputError(_("has too many rows for a table with one record in each column"))
        for n, cells in columns:
            by_position = dict(zip(order, cells, strict=True))
            place = _("column {name} from row {number}").format(name=column_name(n), number=block[0][0])
            lines.append(Line(place, [by_position.get(position, "") for position in range(len(positions))]))
    return Table([label for label, _count in positions], lines, skipped)


def _blocks(
    sheet: Sheet, left: int, kind: TableKind, corrections: Corrections, skipped: list[str]
) -> Iterator[list[tuple[int, Sequence[str]]]]:
    block: list[tuple[int, Sequence[str]]] = []
    openers: set[str] = set()
    for number, row in enumerate(sheet.rows, start=1):
        values = [cell for cell in row[left + 1 :] if cell and not (isinstance(cell, Merged) and cell == row[left])]
        if not values:
            continue
        if row[left] and row[left] in openers:
            yield block
            block, openers = [], set()
        own = sum(not isinstance(cell, Merged) for cell in values)
        meaning = known_meaning(row[left], kind, corrections)
        if block or own > 2 or meaning or misspelt_meaning(row[left], kind):
            if not block or meaning in ("running", "id"):
                openers.add(row[left])
            block.append((number, row))
        elif row[left]:
            skipped.append(_("row {number}").format(number=number) + f" (“{row[left][:40]}”)")
    if block:
        yield block
