"""Tables whose cells may hold any amount of text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportlab.platypus import Flowable
from reportlab.platypus import Table as PdfTable

from nisv_desktop.report.core.blocks import Cell, ColumnTable, Facts, Table, Tone
from nisv_desktop.report.core.fonts import REGULAR
from nisv_desktop.report.pdf import style

_SIDE_PT = 3.5
# A page can break only between rows, so a taller row is continued in further ones.
_MOST_LINES = 12
_SMALLEST_FIGURE_PT = 4.0
_SHADES = {Tone.CHANGED: style.CHANGE_SHADE, Tone.ALARM: style.ALARM_SHADE}

_Command = tuple[Any, ...]


@dataclass(frozen=True)
class Grid:
    """The measures of all tables of a part."""

    width_pt: float
    label_pt: float
    size: float
    padding_pt: float

    def facts(self, block: Facts) -> PdfTable:
        """Lays out labelled values in two columns."""
        rows = [(Cell(label), cell) for label, cell in block.rows]
        return self._table(rows, [self.label_pt, self.width_pt - self.label_pt], [], labelled=True, headed=False)

    def items(self, block: Table) -> PdfTable:
        """Lays out a table with one item a row, under a header that repeats on each page."""
        widths = [self.width_pt * share / sum(block.widths) for share in block.widths]
        return self._table([tuple(map(Cell, block.header)), *block.rows], widths, [], labelled=False, headed=True)

    def columns(self, block: ColumnTable) -> Iterator[PdfTable]:
        """Lays out a table with one item a column, in as many pieces as the page's width demands."""
        tables = block.split()
        for table in tables:
            column_pt = (self.width_pt - self.label_pt) / len(tables[0].rows[0].cells)
            widths = [self.label_pt, *[column_pt] * len(table.rows[0].cells)]
            commands: list[_Command] = [("LINEBEFORE", (1, 0), (-1, -1), 0.3, style.RULE)]
            if len(widths) > 2 or len(tables) > 1:
                commands.append(("ALIGN", (1, 0), (-1, -1), "CENTER"))
            rows = [(Cell(row.label), *row.cells) for row in table.rows]
            yield self._table(rows, widths, commands, labelled=True, headed=True)

    def _table(
        self,
        rows: Sequence[Sequence[Cell]],
        widths: list[float],
        commands: list[_Command],
        *,
        labelled: bool,
        headed: bool,
    ) -> PdfTable:
        leading = self.size * 1.25
        commands = [*self._base(leading), *commands]
        data: list[list[str | Flowable]] = []
        heights: list[float] = []
        for index, row in enumerate(rows):
            is_header = headed and index == 0
            cells = [replace(cell, tone=Tone.STRONG) for cell in row] if is_header else row
            fitted = [self._fitted(cell, width - 2 * _SIDE_PT) for cell, width in zip(cells, widths, strict=True)]
            first, depth = len(data), max(len(lines) for lines, _size in fitted)
            for start in range(0, depth, _MOST_LINES):
                data.append(["\n".join(lines[start : start + _MOST_LINES]) for lines, _size in fitted])
                heights.append(min(_MOST_LINES, depth - start) * leading)
            heights[-1] += 2 * self.padding_pt
            if labelled and style.has_symbol(row[0].text):
                data[first][0] = style.label_paragraph("\n".join(fitted[0][0]), style.text_style(self.size))
            last = len(data) - 1
            commands.append(("LINEBELOW", (0, last), (-1, last), 0.3, style.RULE))
            if is_header:
                commands.append(("BACKGROUND", (0, first), (-1, last), style.SHADE))
            for column, (cell, (_lines, size)) in enumerate(zip(cells, fitted, strict=True)):
                if cell.tone is not Tone.PLAIN or size != self.size:
                    commands += _emphasis(cell.tone, size, leading, (column, first), (column, last))
        space_pt = 2 + 3 * self.padding_pt
        return PdfTable(data, widths, heights, commands, repeatRows=int(headed), hAlign="LEFT", spaceAfter=space_pt)

    def _fitted(self, cell: Cell, width_pt: float) -> tuple[tuple[str, ...], float]:
        """Returns the cell's lines and their type size. A number is set smaller rather than broken."""
        size = self.size
        lines = style.wrapped(cell.text, style.font_of(cell.tone), size, width_pt)
        while len(lines) > 1 and not isinstance(cell.value, str) and size > _SMALLEST_FIGURE_PT:
            size -= 0.5
            lines = style.wrapped(cell.text, style.font_of(cell.tone), size, width_pt)
        return lines, size

    def _base(self, leading: float) -> list[_Command]:
        everywhere = (0, 0), (-1, -1)
        return [
            ("FONT", *everywhere, REGULAR, self.size, leading),
            ("TEXTCOLOR", *everywhere, style.INK),
            ("VALIGN", *everywhere, "TOP"),
            ("TOPPADDING", *everywhere, self.padding_pt),
            ("BOTTOMPADDING", *everywhere, 0),
            ("LEFTPADDING", *everywhere, _SIDE_PT),
            ("RIGHTPADDING", *everywhere, _SIDE_PT),
            ("LINEABOVE", (0, 0), (-1, 0), 0.6, style.ACCENT),
        ]


def _emphasis(tone: Tone, size: float, leading: float, *corners: tuple[int, int]) -> Iterator[_Command]:
    yield "FONT", *corners, style.font_of(tone), size, leading
    yield "TEXTCOLOR", *corners, style.colour_of(tone)
    if tone in _SHADES:
        yield "BACKGROUND", *corners, _SHADES[tone]
