"""Lays out the blocks of one part of the sheet on a tab."""

from collections.abc import Iterable, Iterator, Sequence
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
from nisv_desktop.report.core.paging import Run, Strip, continued, flow, paginate, used_pt
from nisv_desktop.report.core.paper import Page
from nisv_desktop.report.excel import looks
from nisv_desktop.report.excel.pictures import Pictures
from nisv_desktop.report.excel.tab import Line, Tab, across, cell_room_pt, edges, line
from nisv_desktop.report.scene.shapes import Drawing

GAP_PT = 6.0
_PORTRAIT_LABEL_PT = 190.0
_LANDSCAPE_LABEL_PT = 220.0
_PICTURE_WIDTH = 0.96  # Excel's columns come out narrower on screen than on paper.
_PICTURE_SLACK_PT = 6.0
_SIGNING_ROOM_PT = 36.0
_DRAWING_COLUMNS = 40
"""Narrow columns under a drawing, so that one which it just reaches into does not spill on to a further page."""

_Content = Line | Drawing


@dataclass(frozen=True)
class _Lines:
    """The lines of a block, or of one piece of a table that is wider than the page."""

    body: Sequence[Line]
    header: Sequence[Line] = ()


def write_part(worksheet: Worksheet, sheet: Sheet, part: Part, pictures: Pictures) -> None:
    """Writes a part's blocks onto an empty worksheet, with page breaks by the same rules as in the PDF."""
    page = Page.of(part)
    if page.is_drawing and isinstance(picture := part.blocks[0], Picture):
        tab = Tab(worksheet, sheet, page, edges([1] * _DRAWING_COLUMNS))
        worksheet.sheet_format.defaultColWidth = 1
        tab.picture(picture.drawn(*page.room_pt), pictures)
        return
    label_share = (_LANDSCAPE_LABEL_PT if part.landscape else _PORTRAIT_LABEL_PT) / cell_room_pt(page)[0]
    blocks = [(block, lines) for block in part.blocks for lines in _lines(block, label_share)]
    slots = (slot for _block, lines in blocks for row in (*lines.header, *lines.body) for slot in row)
    tab = Tab(worksheet, sheet, page, {share for slot in slots for share in (slot.left, slot.right)})
    strips = flow(_runs(tab, blocks), lambda heading: _strips(tab, [across(continued(heading), looks.CONTINUED)]))
    for own in paginate(strips, tab.height_pt):
        tab.new_page()
        for strip in own:
            if strip.gap_pt:
                tab.space(strip.gap_pt)
            if isinstance(strip.content, Drawing):
                tab.picture(strip.content, pictures)
            else:
                tab.put(strip.content, strip.height_pt)


def _strips(tab: Tab, lines: Iterable[Line]) -> list[Strip[_Content]]:
    return [Strip(row, height_pt) for slots in lines for row, height_pt in tab.rows(slots)]


def _runs(tab: Tab, blocks: Sequence[tuple[Block, _Lines]]) -> Iterator[Run[_Content]]:
    headings_pt = 0.0
    for block, lines in blocks:
        body, header = _strips(tab, lines.body), _strips(tab, lines.header)
        if isinstance(block, Picture):
            room_pt = block.height_share * (tab.height_pt - headings_pt) - GAP_PT - _PICTURE_SLACK_PT
            drawing = block.drawn(_PICTURE_WIDTH * tab.width_pt, max(room_pt - used_pt(body), room_pt / 2))
            body.append(Strip(drawing, drawing.height + _PICTURE_SLACK_PT))
        for first in (header or body)[:1]:
            first.gap_pt = 0 if headings_pt else GAP_PT
        headings_pt = headings_pt + used_pt(body) if isinstance(block, Title | Heading) else 0
        yield Run(block, body, header)


def _lines(block: Block, label_share: float) -> Iterator[_Lines]:
    match block:
        case Title():
            subtitle = [across(block.subtitle, looks.SUBTITLE)] if block.subtitle else []
            yield _Lines([across(block.text, looks.TITLE), *subtitle])
        case Heading():
            yield _Lines([across(block.text, looks.HEADING)])
        case Text():
            yield _Lines([across(block.text, looks.BODY.toned(block.tone))])
        case Notice():
            yield _notice(block)
        case Facts():
            rows = (((Cell(label), looks.FACT_LABEL), (value, looks.FACT)) for label, value in block.rows)
            yield _Lines([line((0, label_share, 1), row) for row in rows])
        case Table():
            yield _table(block)
        case ColumnTable():
            yield from _column_tables(block, label_share)
        case Signature():
            yield _signature(block)
        case Picture():
            name, _break, details = block.caption.partition("\n")
            caption = ((name, looks.BODY.toned(Tone.STRONG)), (details, looks.BODY))
            yield _Lines([across(text, look) for text, look in caption if text])
        case _:
            assert_never(block)


def _notice(notice: Notice) -> _Lines:
    body = replace(looks.BODY, border="grid", vertical="center", padding_pt=8)
    title = replace(body, size_pt=11, bold=True, fill=looks.GREY_FILL).toned(notice.tone)
    return _Lines([across(text, look) for text, look in ((notice.title, title), (notice.text, body)) if text])


def _table(table: Table) -> _Lines:
    shares = edges(table.widths)
    numeric = [any(not isinstance(row[column].value, str) for row in table.rows) for column in range(len(table.header))]
    header = [looks.GRID_FIGURE_HEADER if is_number else looks.GRID_HEADER for is_number in numeric]
    body = [looks.GRID_FIGURE if is_number else looks.GRID for is_number in numeric]
    body_lines = [line(shares, zip(row, body, strict=True)) for row in table.rows]
    return _Lines(body_lines, header=[line(shares, zip(map(Cell, table.header), header, strict=True))])


def _column_tables(table: ColumnTable, label_share: float) -> Iterator[_Lines]:
    """Yields the table in pieces of a page's width, each with all the labels."""
    # A few columns may be wider than many, but need not fill the page.
    count = min(table.columns_per_page, max(len(table.rows[0].cells), table.columns_per_page // 2 + 1))
    shares = edges([label_share, *[(1 - label_share) / count] * count])
    for piece in table.split():
        first, *others = piece.rows
        header = [(Cell(first.label), looks.GRID_HEADER), *((cell, looks.GRID_FIGURE_HEADER) for cell in first.cells)]
        rows = ([(Cell(row.label), looks.GRID), *((cell, looks.GRID_FIGURE) for cell in row.cells)] for row in others)
        yield _Lines([line(shares, row) for row in rows], header=[line(shares, header)])


def _signature(signature: Signature) -> _Lines:
    with_gaps = edges([width for _label in signature.labels for width in (10, 1)][:-1])
    look = replace(looks.BODY.toned(Tone.NOTE), border="above")
    cells = [cell for label in signature.labels for cell in ((Cell(label), look), (Cell(""), looks.BODY))]
    return _Lines([across("", replace(looks.BODY, padding_pt=_SIGNING_ROOM_PT)), line(with_gaps, cells)])
