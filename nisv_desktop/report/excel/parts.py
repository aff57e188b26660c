"""Lays out the blocks of one part of the sheet on a tab."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import assert_never

from openpyxl.worksheet.worksheet import Worksheet

from nisv_desktop.report.core.blocks import (
    Block,
    Cell,
    ColumnTable,
    Facts,
    Heading,
    Notice,
    Part,
    Picture,
    Sheet,
    Signature,
    Table,
    Text,
    Title,
    Tone,
)
from nisv_desktop.report.excel import looks
from nisv_desktop.report.excel.pictures import Pictures
from nisv_desktop.report.excel.tab import Line, Tab, across, edges, line, page_size_pt

GAP_PT = 6.0
_PORTRAIT_LABEL_PT = 190.0
_LANDSCAPE_LABEL_PT = 220.0
_PICTURE_WIDTH = 0.96  # Excel's columns come out narrower on screen than on paper.
_PICTURE_SLACK_PT = 6.0
_SIGNING_ROOM_PT = 36.0
_KEPT_WHOLE = 0.9
"""A table up to this share of a page is not broken."""


@dataclass(frozen=True)
class _Run:
    """Lines that belong together."""

    lines: Sequence[Line]
    header: Sequence[Line] = ()
    """The lines that are repeated on each page."""
    keep_with_next: bool = False
    """Whether the run stays on the page of what follows."""
    picture: Picture | None = None


def write_part(worksheet: Worksheet, sheet: Sheet, part: Part, pictures: Pictures) -> None:
    """Writes a part's blocks onto an empty worksheet, with page breaks that keep headings with their tables."""
    label_pt = _LANDSCAPE_LABEL_PT if part.landscape else _PORTRAIT_LABEL_PT
    label_share = label_pt / page_size_pt(part.landscape)[0]
    runs: list[_Run] = []
    for block in part.blocks:
        if isinstance(block, Signature) and runs and not (runs[-1].header or runs[-1].picture):
            runs[-1] = replace(runs[-1], keep_with_next=True)  # A signature stays with what it signs.
        runs += _runs(block, label_share)
    slots = (slot for run in runs for row in (*run.header, *run.lines) for slot in row)
    tab = Tab(worksheet, sheet, part.landscape, {share for slot in slots for share in (slot.left, slot.right)})
    waiting: list[Line] = []
    for run in runs:
        if run.keep_with_next:
            waiting += run.lines
        else:
            tab.space(GAP_PT)
            _write(tab, waiting, run, pictures)
            waiting = []
    for row in waiting:
        tab.write(row)


def _write(tab: Tab, headings: Sequence[Line], run: _Run, pictures: Pictures) -> None:
    opening_pt = tab.height_of([*headings, *run.header])
    body_pt = tab.height_of(run.lines)
    drawing = None
    if run.picture:
        share_pt = run.picture.height_share * (tab.height_pt - opening_pt)
        drawing = run.picture.draw(_PICTURE_WIDTH * tab.width_pt, share_pt - body_pt - GAP_PT - _PICTURE_SLACK_PT)
        body_pt += drawing.height + _PICTURE_SLACK_PT
    elif opening_pt + body_pt > _KEPT_WHOLE * tab.height_pt:
        body_pt = tab.height_of(run.lines[:2])
    tab.keep_together(opening_pt + body_pt)
    for row in (*headings, *run.header):
        tab.write(row)
    for row in run.lines:
        tab.write(row, run.header)
    if drawing:
        tab.picture(drawing, pictures)


def _runs(block: Block, label_share: float) -> Iterator[_Run]:
    match block:
        case Title():
            subtitle = [across(block.subtitle, looks.SUBTITLE)] if block.subtitle else []
            yield _Run([across(block.text, looks.TITLE), *subtitle], keep_with_next=True)
        case Heading():
            yield _Run([across(block.text, looks.HEADING)], keep_with_next=True)
        case Text():
            yield _Run([across(block.text, looks.BODY.toned(block.tone))])
        case Notice():
            yield _notice(block)
        case Facts():
            rows = (((Cell(label), looks.FACT_LABEL), (value, looks.FACT)) for label, value in block.rows)
            yield _Run([line((0, label_share, 1), row) for row in rows])
        case Table():
            yield _table(block)
        case ColumnTable():
            yield from _column_tables(block, label_share)
        case Signature():
            yield _signature(block)
        case Picture():
            name, _break, details = block.caption.partition("\n")
            caption = ((name, looks.BODY.toned(Tone.STRONG)), (details, looks.BODY))
            yield _Run([across(text, look) for text, look in caption if text], picture=block)
        case _:
            assert_never(block)


def _notice(notice: Notice) -> _Run:
    body = replace(looks.BODY, border="grid", vertical="center", padding_pt=8)
    title = replace(body, size_pt=11, bold=True, fill=looks.GREY_FILL).toned(notice.tone)
    return _Run([across(text, look) for text, look in ((notice.title, title), (notice.text, body)) if text])


def _table(table: Table) -> _Run:
    shares = edges(table.widths)
    numeric = [any(not isinstance(row[column].value, str) for row in table.rows) for column in range(len(table.header))]
    header = [looks.GRID_FIGURE_HEADER if is_number else looks.GRID_HEADER for is_number in numeric]
    body = [looks.GRID_FIGURE if is_number else looks.GRID for is_number in numeric]
    body_lines = [line(shares, zip(row, body, strict=True)) for row in table.rows]
    return _Run(body_lines, header=[line(shares, zip(map(Cell, table.header), header, strict=True))])


def _column_tables(table: ColumnTable, label_share: float) -> Iterator[_Run]:
    """Yields the table in pieces of a page's width, each with all the labels."""
    # A few columns may be wider than many, but need not fill the page.
    count = min(table.columns_per_page, max(len(table.rows[0].cells), table.columns_per_page // 2 + 1))
    shares = edges([label_share, *[(1 - label_share) / count] * count])
    for piece in table.split():
        first, *others = piece.rows
        header = [(Cell(first.label), looks.GRID_HEADER), *((cell, looks.GRID_FIGURE_HEADER) for cell in first.cells)]
        rows = ([(Cell(row.label), looks.GRID), *((cell, looks.GRID_FIGURE) for cell in row.cells)] for row in others)
        yield _Run([line(shares, row) for row in rows], header=[line(shares, header)])


def _signature(signature: Signature) -> _Run:
    with_gaps = edges([width for _label in signature.labels for width in (10, 1)][:-1])
    look = replace(looks.BODY.toned(Tone.NOTE), border="above")
    cells = [cell for label in signature.labels for cell in ((Cell(label), look), (Cell(""), looks.BODY))]
    return _Run([across("", replace(looks.BODY, padding_pt=_SIGNING_ROOM_PT)), line(with_gaps, cells)])
