"""Reads a part of the form that has a table, and joins what runs over several pages."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from nisv_desktop.files.filed.cell_values import parsed, read_cells
from nisv_desktop.files.filed.facts import cells_of, find_facts
from nisv_desktop.files.filed.sections import Section
from nisv_desktop.files.filed.sheet import Block, Cell, Cells, Key, Part, Unread
from nisv_desktop.files.filed.tables import Table, read_tables
from nisv_desktop.files.filed.wording import FACTS, PLACE_WORDS
from nisv_desktop.files.filed.words import Line, Word, box_around, middle, text_of
from nisv_desktop.support.translation import _

_SUBTITLE = re.compile(rf"(?:{'|'.join(PLACE_WORDS)}) (.+?) · ")
_PLACES = (Part.OKA, Part.OMEN)


@dataclass
class _Draft:
    cells: dict[Key, Cell] = field(default_factory=dict)
    columns: list[dict[Key, Cell]] = field(default_factory=list)


def read_part(section: Section, part: Part, unread: list[Unread]) -> Iterator[Block]:
    """Yields the blocks of a section, and adds what it leaves to `unread`.

    There are several blocks where recognition has lost the heading of a further place.
    """
    drafts = [_Draft()]
    for lines in section.pages:
        tables = list(read_tables(lines, part))
        used = {word for table in tables for word in table.words}
        rest = [kept for line in lines if (kept := tuple(word for word in line if word not in used))]
        cells = _single_values(rest, part)
        if part in _PLACES and tables and Key.X in cells and _is_other_place(cells, drafts[-1].cells):
            drafts.append(_Draft())
        # What follows a finished sheet without a table is an enclosure, whose words mean something else.
        if tables or not drafts[-1].columns or _follows(lines, drafts[-1]):
            drafts[-1].cells = cells | drafts[-1].cells
        for table in tables:
            _join(drafts[-1].columns, table)
            unread.extend(table.unread)
        unread.extend(_stray_rows(rest if tables or not drafts[-1].columns else [], part))
    for draft in drafts:
        yield Block(part, draft.cells, _completed(draft.columns))


def _follows(lines: Sequence[Line], draft: _Draft) -> bool:
    return any(cell.page == lines[0][0].page - 1 for cell in draft.columns[-1].values())


def _is_other_place(cells: Cells, known: Cells) -> bool:
    keys = [key for key in (Key.X, Key.Y, Key.Z) if key in cells and key in known]
    return Key.FIELD in known and (not keys or any(cells[key].value != known[key].value for key in keys))


def _single_values(lines: Sequence[Line], part: Part) -> dict[Key, Cell]:
    cells: dict[Key, Cell] = {}
    facts = find_facts(lines, FACTS[part])
    for fact in facts:
        cells = cells_of(fact) | cells
    if part in _PLACES and Key.NUMBER not in cells:
        for line in lines[:6]:
            if match := _SUBTITLE.match(text_of(line)):
                cells[Key.NUMBER] = Cell(match[1], match[1], line[0].page, box_around(word.box for word in line[:2]))
    totals = [fact.label[-1] for fact in facts if fact.meaning is Key.FIELD]
    if totals and Key.COMPLIES not in cells:  # The program's own sheets have notes there.
        cells |= _remark(lines, totals[0])
    return cells


def _remark(lines: Sequence[Line], total: Word) -> dict[Key, Cell]:
    """Returns the remark that operators print below a place's total, well apart from it and from the footer."""
    words = [word for line in lines[:-1] if 4 < (middle(line) - total.y) / total.size < 12 for word in line]
    return read_cells(Key.REMARKS, words, total.page, total.box) if words else {}


def _join(columns: list[dict[Key, Cell]], table: Table) -> None:
    """Adds a table's columns, or its rows if they go on with columns that are already there."""
    count = len(table.columns)
    naming = {Key.NUMBER, Key.X, Key.Y, Key.Z, Key.NAME}
    for start in reversed(range(len(columns) - count + 1)):
        pairs = list(zip(columns[start : start + count], table.columns, strict=True))
        is_same = all(
            Key.NUMBER not in new or Key.NUMBER not in old or old[Key.NUMBER].raw == new[Key.NUMBER].raw
            for old, new in pairs
        )
        if is_same and not any(old.keys() & new.keys() - naming for old, new in pairs):
            for old, new in pairs:
                old.update(new | old)
            return
    columns.extend(table.columns)


def _completed(columns: Sequence[dict[Key, Cell]]) -> tuple[Cells, ...]:
    """Returns the columns with a missing cell wherever one lacks a position or a figure that the others have."""
    keys = dict.fromkeys(key for column in columns for key, cell in column.items() if not isinstance(cell.value, str))
    blanks = [replace(next(iter(column.values())), decimals=0, value=None) for column in columns if column]
    return tuple(
        column | {key: parsed(key, "", blank) for key in keys if key not in column}
        for column, blank in zip(filter(None, columns), blanks, strict=True)
    )


def _stray_rows(lines: Sequence[Line], part: Part) -> Iterator[Unread]:
    """Yields each line outside the tables that ends in a row of figures, since a table may have been missed."""
    for line in lines:
        if len(line) > 2 and all(re.fullmatch(r"[-+]?\d+(?:\.\d+)?\*?", word.text) for word in line[-3:]):
            reason = _("These figures belong to no table that was recognised.")
            matters = part not in (Part.OKA_RESULT, Part.OMEN_RESULT)
            yield Unread(line[0].page, box_around(word.box for word in line), text_of(line), reason, matters)
