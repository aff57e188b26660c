"""Reads a part of the form that has a table, and joins what runs over several pages."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from nisv_desktop.files.filed.cell_values import parsed, read_cells
from nisv_desktop.files.filed.facts import cells_of, find_facts
from nisv_desktop.files.filed.sections import Section
from nisv_desktop.files.filed.sheet import Block, Cell, Cells, Key, Part, Unread
from nisv_desktop.files.filed.tables import Table, read_tables
from nisv_desktop.files.filed.wording import FACTS, PLACE_WORDS, Compound
from nisv_desktop.files.filed.words import Line, Word, box_around, middle, text_of
from nisv_desktop.support.translation import _

_SUBTITLE = re.compile(rf"(?:{'|'.join(PLACE_WORDS)}) (.+?) · ")
_POSITION = re.compile(r"\((?:-?\d+\.\d+/){2}-?\d+\.\d+\)")
_PLACES = (Part.OKA, Part.OMEN)


@dataclass
class _Draft:
    cells: dict[Key, Cell] = field(default_factory=dict)
    columns: list[dict[Key, Cell]] = field(default_factory=list)


def read_part(sections: Sequence[Section], part: Part, unread: list[Unread]) -> Iterator[Block]:
    """Yields the blocks of sections that follow each other, and adds what it leaves to `unread`.

    Headings do not settle where a block ends: some authors repeat them on each page, and recognition may lose one.
    """
    drafts: list[_Draft] = []
    for section in sections:
        has_table = False
        for lines in section.pages:
            tables = list(read_tables(lines, part))
            has_heading = lines[0] is section.lines[0]
            # What follows a finished sheet without a table is an enclosure, whose words mean something else.
            if has_table and not tables and not _awaits_more(drafts[-1], lines[0][0].page):
                continue
            used = {word for table in tables for word in table.words}
            rest = [kept for line in lines if (kept := tuple(word for word in line if word not in used))]
            cells = _single_values(rest, part)
            if not drafts or _begins_block(part, drafts[-1], cells, tables, has_heading=has_heading):
                drafts.append(_Draft())
            drafts[-1].cells = cells | drafts[-1].cells
            for table in tables:
                _join(drafts[-1].columns, table)
                unread.extend(table.unread)
            unread.extend(_stray_rows(rest, part))
            has_table = has_table or bool(tables)
        if not has_table:
            reason = _("No table was found below this heading.")
            unread.append(unread_line(section.lines[0], reason, matters=part in (Part.ANTENNAS, *_PLACES)))
    return (_block(part, draft) for draft in drafts if draft.cells or draft.columns)


def _block(part: Part, draft: _Draft) -> Block:
    if part in (Part.OKA_RESULT, Part.OMEN_RESULT):  # Each column is a place of its own.
        return Block(part, draft.cells, tuple(draft.columns))
    keys = {key for column in draft.columns for key in column}
    # Only an OMEN has a building's attenuation. Taken for an OKA, it would be held to a far higher limit.
    if part is Part.OKA and Key.BUILDING_ATTENUATION in keys and Key.EXPOSURE_LIMIT not in keys:
        part = Part.OMEN
    return Block(part, draft.cells, _completed(draft.columns))


def unread_line(line: Line, reason: str, *, matters: bool) -> Unread:
    """Returns the note that a line, or what it heads, was not taken."""
    return Unread(line[0].page, box_around(word.box for word in line), text_of(line), reason, matters)


def _awaits_more(draft: _Draft, page: int) -> bool:
    is_next = any(cell.page == page - 1 for column in draft.columns for cell in column.values())
    return is_next and not draft.cells.keys() & {Key.COMPLIES, Key.REMARKS, Key.PERIMETER, Key.OBJECTION_DISTANCE}


def _begins_block(part: Part, draft: _Draft, cells: Cells, tables: Sequence[Table], *, has_heading: bool) -> bool:
    if part is Part.GROUP:
        return has_heading and bool(draft.cells.keys() & {Key.ERP_90, Key.PERIMETER} or not draft.columns)
    if part not in _PLACES or not (has_heading or (tables and Key.X in cells)):
        return False
    naming = [key for key in (Key.NUMBER, Key.X, Key.Y, Key.Z) if key in cells and key in draft.cells]
    if any(cells[key].value != draft.cells[key].value for key in naming):
        return True
    return Key.FIELD in draft.cells and (not naming or any(_repeats(draft.columns, table) for table in tables))


def _repeats(columns: Sequence[Cells], table: Table) -> bool:
    numbers = {column[Key.NUMBER].value for column in columns if Key.NUMBER in column}
    return any(Key.NUMBER not in column or column[Key.NUMBER].value in numbers for column in table.columns)


def _single_values(lines: Sequence[Line], part: Part) -> dict[Key, Cell]:
    cells: dict[Key, Cell] = {}
    facts = find_facts(lines, FACTS[part])
    for fact in facts:
        cells = cells_of(fact) | cells
    if part in _PLACES and Key.NUMBER not in cells:
        for line in lines[:6]:
            if match := _SUBTITLE.match(text_of(line)):
                cells[Key.NUMBER] = Cell(match[1], match[1], line[0].page, box_around(word.box for word in line[:2]))
    if part in _PLACES and Key.X not in cells:  # Three figures between slashes need no label.
        for line in lines[:8]:
            if words := [word for word in line if _POSITION.fullmatch(word.text)]:
                cells |= read_cells(Compound.POSITION, words[:1], words[0].page, words[0].box)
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
        if (
            len(line) > 3
            and re.search("[a-z]{3}", text_of(line))
            and all(re.fullmatch(r"[-+]?\d+(?:\.\d+)?\*?", word.text) for word in line[-3:])
        ):
            reason = _("These figures belong to no table that was recognised.")
            matters = part not in (Part.OKA_RESULT, Part.OMEN_RESULT)
            yield unread_line(line, reason, matters=matters)
