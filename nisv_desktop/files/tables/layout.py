"""Finds the table on a sheet: its headers, and whether its records run across or down."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice, zip_longest
from typing import Literal

from nisv_desktop.files.tables.grid import Concealed, Merged, Sheet, cell_at, column_name
from nisv_desktop.files.tables.headers import (
    LEFT_OUT,
    LONGEST_HEADER,
    RESULT,
    UNKNOWN,
    TableKind,
    meaning_of,
    misspelt_meaning,
    plain_words,
)
from nisv_desktop.files.tables.titles import states_level
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _

Layout = Literal["rows", "columns"]
LAYOUT_NAMES: dict[Layout, str] = {"rows": N_("One in each row"), "columns": N_("One in each column")}
Corrections = Mapping[str, str]
"""The key of a meaning, by the plain words of a header."""

_NumberedRow = tuple[int, Sequence[str]]

# Headers are looked for in this many filled rows from the top, or columns from the left, and this far along each.
_ROWS_SEARCHED, _COLUMNS_SEARCHED, _HEADERS_SEARCHED = 40, 4, 100
_MOST_HEADERS_IN_A_COLUMN = 200
# A line with fewer cells may be a title, and one with fewer meanings may have them by chance.
_LEAST_CELLS, _LEAST_MEANINGS = 3, 2
_ONLY_A_UNIT = re.compile(
    r"[\[(]?(?:in |en )?(?:-|°|%|[ckm]?m|ft|m ?ü\.? ?M\.?|[km]?W|Watt|dB ?\(?[mWid]?\)?|[kMG]?Hz|Grad|deg|gon|m?rad|"
    r"[µμunm]?s|min|h|[km]?A|[km]?[VA]/m|[µμunm]T|Faktor|factor|Einheit|Unit|Unité|Unità)[\])]?(?: EI?RP)?",
    re.IGNORECASE,
)
_WITH_POSITION = re.compile(r"(.{0,80}?)\s*\(([^()/]{1,30}(?:/[^()/]{1,30}){1,2})\)")
_AXES = re.compile(r",?\s*\(?\b[xyen] ?/ ?[xyen]\b.*", re.IGNORECASE)
_HEIGHT_OF = re.compile(r"über|ueber|above|dessus|sopra", re.IGNORECASE)
_SUM = re.compile(r"(grand )?(totals?|totale|summe|sum|somme|somma|gesamt|σ)( ERP)?:?", re.IGNORECASE)


@dataclass(frozen=True)
class Line:
    """The cells of one antenna or place, and where it stands on the sheet."""

    place: str
    cells: Sequence[str]
    concealed: frozenset[int] = frozenset()
    """The indices of the cells that are hidden or struck through."""

    def of_columns(self, indices: Sequence[int]) -> "Line":
        """Returns the line with these of its cells, in this order."""
        concealed = frozenset(n for n, index in enumerate(indices) if index in self.concealed)
        return Line(self.place, [cell_at(self.cells, index) for index in indices], concealed)


@dataclass(frozen=True)
class Table:
    """The headers and records found on a sheet. Each line's cells are in the order of the headers."""

    headers: Sequence[str]
    lines: Sequence[Line]
    skipped: Sequence[str] = ()
    """Where something stands that is no record, with its text."""
    titles: Sequence[str] = ()
    """The texts above, beside and between the records, which may say something about all of them."""


def known_meaning(header: str, kind: TableKind, corrections: Corrections) -> str:
    """Returns the key of the header's meaning, where the user's correction goes before what is recognised."""
    corrected = corrections.get(plain_words(header)) if corrections else None
    return meaning_of(header, kind) if corrected is None else corrected


def header_line(sheet: Sheet, kind: TableKind, layout: Layout, corrections: Corrections) -> tuple[int, set[str]]:
    """Returns the index of the row or column that is most like headers, and the keys of the meanings in it.

    That is the first with the most meanings or, failing that, the first that is too long for a title.
    """
    best: tuple[int, set[str]] = (0, set())
    best_score = (0, 0)
    for index, line in _possible_header_lines(sheet, layout):
        cells = _own_cells(line)[:_HEADERS_SEARCHED]
        keys = {known_meaning(cell, kind, corrections) for cell in cells} - {UNKNOWN, LEFT_OUT, RESULT}
        score = len(keys) if len(keys) >= _LEAST_MEANINGS else 0, min(len(cells), _LEAST_CELLS)
        if score > best_score:
            best, best_score = (index, keys), score
    return best


def table_on(sheet: Sheet, kind: TableKind, layout: Layout, corrections: Corrections) -> Table:
    """Returns the sheet's headers and records, read in this layout, without titles, sums and notes."""
    if not sheet.rows:
        return Table((), ())
    index, _keys = header_line(sheet, kind, layout, corrections)
    is_in_rows = layout == "rows"
    table = _table_in_rows(sheet, index, kind) if is_in_rows else _table_in_columns(sheet, index, kind, corrections)
    return _with_positions_apart(table, kind)


def _with_positions_apart(table: Table, kind: TableKind) -> Table:
    """Makes two columns of one that holds number and position, as in the form's `1 (5.20/-12.40/19.70)`."""
    for index, header in enumerate(table.headers):
        name = _AXES.sub("", header[:LONGEST_HEADER])
        if meaning_of(name, kind) not in ("id", "running", "number"):
            continue
        found = [_WITH_POSITION.fullmatch(cell_at(line.cells, index)) for line in table.lines]
        if not any(parts and re.fullmatch(r"[^a-zA-Z]+", parts[2]) for parts in found):
            continue
        lines, order = [], [*range(len(table.headers)), index]
        for line, parts in zip(table.lines, found, strict=True):
            widened = line.of_columns(order)
            cells = list(widened.cells)
            cells[index], cells[-1] = parts.groups() if parts else (cells[index], "")
            lines.append(replace(widened, cells=cells))
        axes = header.removeprefix(name).strip(", ") or "(x/y/z)"
        headers = [*table.headers[:index], name, *table.headers[index + 1 :], f"Position {axes}"]
        return replace(table, headers=headers, lines=lines)
    return table


def with_units(rows: Sequence[Sequence[str]], top: int, headers: Sequence[str]) -> tuple[Sequence[str], int]:
    """Returns the headers of row `top` joined with a row of units above or below, and the first record's index."""
    if top and _are_units(rows[top - 1]):
        headers = _joined(headers, rows[top - 1])
    if top + 1 < len(rows) and _are_units(rows[top + 1]):
        return _joined(headers, rows[top + 1]), top + 2
    return headers, top + 1


def titles_in(rows: Sequence[Sequence[str]]) -> list[str]:
    """Returns the text of each filled row."""
    return [" ".join(own) for row in rows if (own := _own_cells(row))]


def _possible_header_lines(sheet: Sheet, layout: Layout) -> list[tuple[int, Sequence[str]]]:
    filled = ((index, row) for index, row in enumerate(sheet.rows) if any(row))
    if layout == "rows":
        return list(islice(filled, _ROWS_SEARCHED))
    rows = [row for _index, row in islice(filled, _HEADERS_SEARCHED)]
    left = min((next(n for n, cell in enumerate(row) if cell) for row in rows), default=0)
    return [(n, [cell_at(row, n) for row in rows]) for n in range(left, left + _COLUMNS_SEARCHED)]


def _table_in_rows(sheet: Sheet, top: int, kind: TableKind) -> Table:
    """Reads a table with one record in each row below the header row `top`."""
    header_row = sheet.rows[top]
    headers, first_record = _completed_headers(sheet.rows, top, kind)
    lines, skipped, titles = [], [], titles_in(sheet.rows[:top])
    for number, row in enumerate(sheet.rows[first_record:], start=first_record + 1):
        own = _own_cells(row)
        if not own or row == header_row:
            continue
        place = _("row {number}").format(number=number)
        is_note = len(own) == 1 and len(set(row) - {""}) == 1
        if is_note or _SUM.fullmatch(own[0]):
            skipped.append(_quoted_at(place, own[0]))
            titles += own[:is_note]
        elif sheet.delimited and any(row[len(header_row) :]):
            cause = _("has more cells than the header; does a number or a text hold the separator?")
            raise InputError(cause, place=place)
        else:
            lines.append(Line(place, row, sheet.concealed.in_row(number - 1, len(row))))
    return _without_empty_columns(Table(headers, lines, skipped, titles))


def _completed_headers(rows: Sequence[Sequence[str]], top: int, kind: TableKind) -> tuple[Sequence[str], int]:
    """Returns the headers, joined with their parts in the rows above and below, and the index of the first record."""
    headers, above = rows[top], rows[top - 1] if top else ()
    if len(set(above) - {""}) > 1 and not _are_units(above) and _has_merged((*above, *headers)):
        # A heading over several columns, such as "Tilt" over "mech." and "elec.", counts where it gives a meaning.
        pairs = zip(_joined(above, headers), headers, strict=False)
        headers = [both if meaning_of(both, kind) else own for both, own in pairs]
    headers, first_record = with_units(rows, top, headers)
    if first_record == top + 1 < len(rows):
        below = rows[top + 1]
        has_numbers = any(re.match(r"[-+]?\d", cell) for cell in below)
        if _has_merged(rows[top]) and not has_numbers:
            return _joined(headers, below), top + 2
    return headers, first_record


def _without_empty_columns(table: Table) -> Table:
    """Drops the columns with neither header nor values. Those with values alone are headed by their letter."""
    headers, lines = table.headers, table.lines
    width = max([len(headers), *(len(line.cells) for line in lines)])
    used = [n for n in range(width) if cell_at(headers, n) or any(cell_at(line.cells, n) for line in lines)]
    if len(used) < width:
        lines = [line.of_columns(used) for line in lines]
    return replace(table, headers=[cell_at(headers, n) or _column_place(n) for n in used], lines=lines)


def _table_in_columns(sheet: Sheet, left: int, kind: TableKind, corrections: Corrections) -> Table:
    """Reads a table with one record in each column to the right of the header column `left`.

    A long table is broken into blocks, one under the other, each of which repeats the headers or some of them.
    """
    all_headers: dict[tuple[str, int], None] = {}
    lines = []
    skipped: list[str] = []
    in_blocks: set[int] = set()
    for block in _blocks(sheet, left, kind, corrections, skipped):
        headers, records = _read_block(block, left, skipped, sheet.concealed)
        in_blocks.update(number for number, _row in block)
        counted = _with_occurrence(headers)
        all_headers |= dict.fromkeys(counted)
        if len(all_headers) > _MOST_HEADERS_IN_A_COLUMN:
            raise InputError(_("has too many rows for a table with one record in each column"))
        order = [counted.index(header) if header in counted else len(counted) for header in all_headers]
        lines += [record.of_columns(order) for record in records]
    titles = titles_in([row[:left] if number in in_blocks else row for number, row in enumerate(sheet.rows, start=1)])
    return Table([header for header, _occurrence in all_headers], lines, skipped, titles)


def _blocks(
    sheet: Sheet, left: int, kind: TableKind, corrections: Corrections, skipped: list[str]
) -> Iterator[list[_NumberedRow]]:
    """Yields each block's rows, and adds titles to `skipped`. A block ends where its first or its id header recurs."""
    block: list[_NumberedRow] = []
    openers: set[str] = set()
    for number, row in enumerate(sheet.rows, start=1):
        header = cell_at(row, left)
        values = [cell for cell in row[left + 1 :] if cell and not (isinstance(cell, Merged) and cell == header)]
        if not values:
            continue
        if header and header in openers:
            yield block
            block, openers = [], set()
        if len(_own_cells(values)) < _LEAST_CELLS and states_level(" ".join(row)) and not re.search(_HEIGHT_OF, header):
            continue
        meaning = known_meaning(header, kind, corrections)
        if block or len(_own_cells(values)) >= _LEAST_CELLS or meaning or misspelt_meaning(header, kind):
            if not block or meaning in ("running", "id"):
                openers.add(header)
            block.append((number, row))
        elif header:
            skipped.append(_quoted_at(_("row {number}").format(number=number), header))
    if block:
        yield block


def _read_block(
    block: Sequence[_NumberedRow], left: int, skipped: list[str], concealed: Concealed
) -> tuple[list[str], list[Line]]:
    """Returns a block's headers, joined with any column of units, and its records. Adds sums to `skipped`."""
    headers = [row[left] or _("row {number}").format(number=number) for number, row in block]
    if left and _are_units(before := [row[left - 1] for _number, row in block]):
        headers = _joined(headers, before)
    records = []
    for n in range(left + 1, max(len(row) for _number, row in block)):
        cells = [cell_at(row, n) for _number, row in block]
        if _are_units(cells):
            headers = _joined(headers, cells)
        elif _SUM.fullmatch(cells[0]):
            skipped.append(_quoted_at(_column_place(n), cells[0]))
        elif _own_cells(cells):
            place = _("column {name} from row {number}").format(name=column_name(n), number=block[0][0])
            covered = frozenset(at for at, (number, _row) in enumerate(block) if concealed.covers(number - 1, n))
            records.append(Line(place, cells, covered))
    return headers, records


def _with_occurrence(headers: Sequence[str]) -> list[tuple[str, int]]:
    """Pairs each header with how often it has stood so far, which keeps equal headers apart."""
    counters: defaultdict[str, Iterator[int]] = defaultdict(count)
    return [(header, next(counters[header])) for header in headers]


def _own_cells(cells: Sequence[str]) -> list[str]:
    """Returns the filled cells, without those that only repeat a merged one."""
    return [cell for cell in cells if cell and not isinstance(cell, Merged)]


def _has_merged(cells: Sequence[str]) -> bool:
    return any(isinstance(cell, Merged) for cell in cells)


def _are_units(cells: Sequence[str]) -> bool:
    """Tells whether most filled cells are units and none is a figure. The others count as words of the headers."""
    filled = [cell for cell in cells if cell]
    if any(re.match(r"[-+−]?[\d.]", cell) for cell in filled):
        return False
    return 2 * sum(bool(_ONLY_A_UNIT.fullmatch(cell)) for cell in filled) > len(filled)


def _joined(first: Sequence[str], second: Sequence[str]) -> list[str]:
    """Joins two lines of header parts cell by cell. A part that stands in both counts once."""
    return [" ".join(dict.fromkeys(filter(None, pair))) for pair in zip_longest(first, second, fillvalue="")]


def _column_place(index: int) -> str:
    return _("column {name}").format(name=column_name(index))


def _quoted_at(place: str, text: str) -> str:
    return f"{place} (“{text[:40]}”)"
