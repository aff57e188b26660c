"""Turns the blocks of a part into what reportlab lays out."""

from collections.abc import Iterator
from typing import assert_never

from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, Spacer
from reportlab.platypus import Table as PdfTable

from nisv_desktop.report.core.blocks import (
    Block,
    ColumnTable,
    Facts,
    Heading,
    Notice,
    Part,
    Picture,
    Signature,
    Table,
    Text,
    Title,
    Tone,
)
from nisv_desktop.report.core.fonts import BOLD, REGULAR
from nisv_desktop.report.core.pdf_painter import DrawingFlowable
from nisv_desktop.report.pdf import style
from nisv_desktop.report.pdf.pages import Bookmark
from nisv_desktop.report.pdf.style import paragraph, text_style
from nisv_desktop.report.pdf.tables import Grid

_CAPTION_PT = 60
_LEAST_START_PT = 70


def part_flowables(part: Part, width_pt: float, height_pt: float, *, is_cover: bool) -> list[Flowable]:
    """Returns a part's blocks as flowables.

    A table stays on one page with the headings and texts that lead to it, unless no page could hold them.
    """
    if part.landscape:
        grid = Grid(width_pt, label_pt=215, size=7.5, padding_pt=1.6)
    else:
        grid = Grid(width_pt, label_pt=183, size=9, padding_pt=4 if is_cover else 2)
    story: list[Flowable] = []
    lead: list[Flowable] = []
    for block in part.blocks:
        for flowable in _cover_title(block) if is_cover and isinstance(block, Title) else _of(block, grid, height_pt):
            if isinstance(block, Heading):
                story += _together(lead, width_pt, height_pt)
                lead = [Bookmark(block.text), flowable]
            elif lead and isinstance(block, Text):
                lead.append(flowable)
            else:
                story += _together([*lead, flowable], width_pt, height_pt, may_split=isinstance(block, Text | Table))
                lead = []
    return story + _together(lead, width_pt, height_pt)


def _together(group: list[Flowable], width_pt: float, height_pt: float, *, may_split: bool = False) -> list[Flowable]:
    if not group or isinstance(group[-1], KeepTogether):
        return group
    needed_pt = sum(item.wrap(width_pt, height_pt)[1] + item.getSpaceBefore() + item.getSpaceAfter() for item in group)
    needed_pt -= group[-1].getSpaceAfter()
    if needed_pt > height_pt * (0.35 if may_split else 0.8):
        needed_pt = _LEAST_START_PT
    return [CondPageBreak(needed_pt), *group]


def _of(block: Block, grid: Grid, height_pt: float) -> Iterator[Flowable]:
    match block:
        case Title():
            yield paragraph(block.text, text_style(12.5, BOLD, style.ACCENT, spaceAfter=1))
            yield paragraph(block.subtitle, text_style(9.5, spaceAfter=5))
        case Heading():
            yield paragraph(block.text, text_style(grid.size + 2, BOLD, style.ACCENT, spaceBefore=11, spaceAfter=4))
        case Text():
            size = grid.size - 0.5 if block.tone is Tone.NOTE else grid.size
            font, colour = style.font_of(block.tone), style.colour_of(block.tone)
            yield paragraph(block.text, text_style(size, font, colour, spaceAfter=4))
        case Notice():
            yield _notice(block, grid.width_pt)
        case Facts():
            yield grid.facts(block)
        case Table():
            yield grid.items(block)
        case ColumnTable():
            yield from grid.columns(block)
        case Signature():
            yield _signature(block, grid.width_pt)
        case Picture():
            yield _picture(block, grid.width_pt, height_pt)
        case _:
            assert_never(block)


def _cover_title(title: Title) -> Iterator[Flowable]:
    yield Spacer(0, 30)
    yield paragraph(title.text, text_style(24, BOLD, style.ACCENT, spaceAfter=6))
    yield paragraph(title.subtitle, text_style(12, spaceAfter=22))


def _notice(notice: Notice, width_pt: float) -> Flowable:
    is_alarm = notice.tone is Tone.ALARM
    colour = style.ALARM if is_alarm else style.ACCENT
    title = paragraph(notice.title, text_style(12, BOLD, colour, spaceAfter=3))
    content = [title, paragraph(notice.text, text_style(9))]
    box = (0, 0), (0, 0)
    table = PdfTable([[content]], [width_pt], spaceAfter=12)
    table.setStyle(
        [
            ("FONT", *box, REGULAR),
            ("BOX", *box, 1.2 if is_alarm else 0.6, colour),
            ("BACKGROUND", *box, style.ALARM_SHADE if is_alarm else style.SHADE),
            ("TOPPADDING", *box, 7),
            ("BOTTOMPADDING", *box, 8),
            ("LEFTPADDING", *box, 10),
        ]
    )
    return table


def _signature(signature: Signature, width_pt: float) -> Flowable:
    count, gap_pt = len(signature.labels), 18
    line_pt = (width_pt - gap_pt * (count - 1)) / count
    labels = [paragraph(label, text_style(8, colour=style.MUTED)) for label in signature.labels]
    cells = [cell for label in labels for cell in (label, "")][:-1]
    table = PdfTable([[""] * len(cells), cells], ([line_pt, gap_pt] * count)[:-1], [42, None])
    table.setStyle([("FONT", (0, 0), (-1, -1), REGULAR), ("LEFTPADDING", (0, 0), (-1, -1), 0)])
    table.setStyle([("LINEABOVE", (2 * index, 1), (2 * index, 1), 0.6, style.INK) for index in range(count)])
    return table


def _picture(picture: Picture, width_pt: float, height_pt: float) -> Flowable:
    room_pt = height_pt * picture.height_share - (_CAPTION_PT if picture.caption else 0)
    drawing = DrawingFlowable(picture.draw(width_pt, room_pt))
    if not picture.caption:
        return KeepTogether([drawing])
    name, _newline, details = picture.caption.partition("\n")
    heading = paragraph(name, text_style(10, BOLD, spaceBefore=10, spaceAfter=2))
    return KeepTogether([heading, paragraph(details, text_style(8.5, spaceAfter=4)), drawing])
