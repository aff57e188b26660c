"""A tab that is filled from the top down, and broken into pages on the way."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from math import ceil

from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.dimensions import RowDimension
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from nisv_desktop.report.core.blocks import Cell, Sheet
from nisv_desktop.report.core.paper import PT_PER_MM, Page
from nisv_desktop.report.excel.looks import COLUMN_UNIT_PT, FONT_NAME, MUTED, RED, CellWriter, Look
from nisv_desktop.report.excel.pictures import Pictures
from nisv_desktop.report.excel.texts import margin_text, storable, wrapped
from nisv_desktop.report.scene.shapes import Drawing
from nisv_desktop.support.translation import _

MOST_BREAKS = 1000
"""Excel takes a tab with more than 1,026 manual page breaks for damaged. Past these, it breaks the pages itself."""

_PAPER_CODES = {"A4": 9, "A3": 8, "A2": 66}
_MM_PER_INCH = 25.4
# Programs, screens and printers disagree by a few per cent on the size of a cell.
_PAGE_FILL = 0.98
_CELL_FILL = 0.94
_CELL_MARGIN_PT = 3
_LEADING = 1.22
_TALLEST_ROW_PT = 300  # Excel allows 409, and a row must fit a landscape page under a header.
_EMPTY = Cell("")
_SAME_EDGE = 0.004


@dataclass(slots=True)
class Slot:
    """A cell between two shares of the page's width."""

    left: float
    right: float
    content: Cell
    look: Look


Line = Sequence[Slot]


def edges(widths: Iterable[float]) -> list[float]:
    """Turns relative column widths into the columns' edges, as shares of the page from 0 to 1."""
    sums = [0, *accumulate(widths)]
    return [total / sums[-1] for total in sums]


def line(shares: Sequence[float], cells: Iterable[tuple[Cell, Look]]) -> Line:
    """Returns a line of cells between successive edges. There may be fewer cells than columns."""
    spanned = zip(pairwise(shares), cells, strict=False)
    return [Slot(left, right, content, look.toned(content.tone)) for (left, right), (content, look) in spanned]


def across(text: str, look: Look) -> Line:
    """Returns a line with one text across the whole page."""
    return [Slot(0, 1, Cell(text), look)]


def _margins_mm(page: Page) -> tuple[float, float, float]:
    """Returns the margin at each side, that at the top and the bottom, and that beyond header and footer."""
    return (6, 10, 5) if page.is_drawing else (14, 17, 9)


def cell_room_pt(page: Page) -> tuple[float, float]:
    """Returns the width and height that a page leaves for cells."""
    (width_pt, height_pt), (side_mm, end_mm, _edge_mm) = page.size_pt, _margins_mm(page)
    return _PAGE_FILL * (width_pt - 2 * side_mm * PT_PER_MM), _PAGE_FILL * (height_pt - 2 * end_mm * PT_PER_MM)


class Tab:
    """A worksheet being filled. Its columns run between all the `shares` at which a line starts or ends a cell."""

    def __init__(self, worksheet: Worksheet, sheet: Sheet, page: Page, shares: Iterable[float]) -> None:
        self.worksheet = worksheet
        self.width_pt, self.height_pt = cell_room_pt(page)
        self._edges = [0.0]
        for share in sorted({*shares, 1}):
            if share - self._edges[-1] > _SAME_EDGE:
                self._edges.append(share)
        self._edge_indices: dict[float, int] = {}
        self._writer = CellWriter(worksheet)
        self._dimensions: dict[float, RowDimension] = {}
        self._row = 0
        self._used_pt = 0.0
        for column, (left, right) in enumerate(pairwise(self._edges), start=1):
            width = (right - left) * self.width_pt / COLUMN_UNIT_PT
            worksheet.column_dimensions[get_column_letter(column)].width = width
        _set_up_pages(worksheet, sheet, page)

    def height_of(self, lines: Iterable[Line]) -> float:
        """Returns the height in points that the lines would take, with their text wrapped."""
        return sum(height_pt for slots in lines for _slots, height_pt in self.rows(slots))

    def keep_together(self, height_pt: float) -> None:
        """Starts a new page unless that much still fits on this one."""
        if self._used_pt + height_pt > self.height_pt:
            self.new_page()

    def new_page(self) -> None:
        """Starts a new page, unless this one is empty."""
        if self._used_pt and len(self.worksheet.row_breaks) < MOST_BREAKS:
            self.worksheet.row_breaks.append(Break(id=self._row))
        self._used_pt = 0

    def space(self, height_pt: float) -> None:
        """Adds an empty row, unless it would open a page or no longer fits on this one."""
        if 0 < self._used_pt <= self.height_pt - height_pt:
            self._next_row(height_pt)

    def write(self, slots: Line, header: Sequence[Line] = ()) -> list[SheetCell]:
        """Writes a line and returns its cells. The header is repeated if the line starts a page."""
        written = []
        for row, height_pt in self.rows(slots):
            self.keep_together(height_pt)
            if not self._used_pt:
                for repeated in header:
                    self.write(repeated)
            written.append(self.put(row, height_pt))
        return written[0]

    def put(self, row: Line, height_pt: float) -> list[SheetCell]:
        """Writes one of `rows` on the present page, and returns its cells."""
        self._next_row(height_pt)
        return [self._fill(slot) for slot in row]

    def picture(self, drawing: Drawing, pictures: Pictures) -> None:
        """Adds the drawing over empty rows of its height."""
        pictures.add(self.worksheet, self._row, drawing)
        rows = ceil(drawing.height / _TALLEST_ROW_PT)
        for _row in range(rows):
            self._next_row(drawing.height / rows + 1)

    def rows(self, slots: Line) -> list[tuple[Line, float]]:
        """Returns one row with its height, or several where a text is too long for one."""
        pieces = [self._pieces(slot) for slot in slots]
        if all(len(own) == 1 for own in pieces):
            return [([own[0][0] for own in pieces], max(own[0][1] for own in pieces))]
        rows: list[tuple[Line, float]] = []
        for index in range(max(map(len, pieces))):
            slot_pieces = zip(slots, pieces, strict=True)
            row = [
                own[index] if index < len(own) else (replace(slot, content=Cell("")), 0.0) for slot, own in slot_pieces
            ]
            rows.append(([slot for slot, _height in row], max(height_pt for _slot, height_pt in row)))
        return rows

    def _pieces(self, slot: Slot) -> list[tuple[Slot, float]]:
        look = slot.look
        leading_pt = _LEADING * look.size_pt
        room_pt = _CELL_FILL * (slot.right - slot.left) * self.width_pt - _CELL_MARGIN_PT
        text = slot.content.text
        lines = wrapped(storable(text), look.measuring_font, look.size_pt, room_pt)
        if lines == (text,):
            return [(slot, leading_pt + look.padding_pt)]
        if not isinstance(slot.content.value, str):
            # A number cannot wrap, and would show as ### where it is too wide.
            fitting = slot if len(lines) == 1 else replace(slot, look=replace(look, shrink=True))
            return [(fitting, leading_pt + look.padding_pt)]
        step = int(_TALLEST_ROW_PT / leading_pt)
        runs = (lines[start : start + step] for start in range(0, len(lines), step))
        return [
            (replace(slot, content=Cell("".join(run).removesuffix("\n"))), len(run) * leading_pt + look.padding_pt)
            for run in runs
        ]

    def _next_row(self, height_pt: float) -> None:
        self._row += 1
        self._used_pt += height_pt
        if height_pt not in self._dimensions:
            self._dimensions[height_pt] = RowDimension(self.worksheet, ht=height_pt)
        # Rows of one height share a record, of which `saved` reads only the height.
        self.worksheet.row_dimensions[self._row] = self._dimensions[height_pt]

    def _fill(self, slot: Slot) -> SheetCell:
        first, last = self._edge_index(slot.left) + 1, self._edge_index(slot.right)
        target = self._writer.write(self._row, first, slot.content, slot.look)
        if last > first:
            # `merge_cells` would work out the borders anew, which takes longer than all the rest.
            if slot.look.border != "none":
                for column in range(first + 1, last + 1):
                    self._writer.write(self._row, column, _EMPTY, slot.look)
            merged = CellRange(min_col=first, max_col=last, min_row=self._row, max_row=self._row)
            self.worksheet.merged_cells.ranges.add(merged)
        return target

    def _edge_index(self, share: float) -> int:
        if share not in self._edge_indices:
            self._edge_indices[share] = min(range(len(self._edges)), key=lambda index: abs(self._edges[index] - share))
        return self._edge_indices[share]


def _set_up_pages(worksheet: Worksheet, sheet: Sheet, page: Page) -> None:
    worksheet.sheet_view.showGridLines = False
    # Fitting a drawing to the page could make its scale untrue.
    worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=not page.is_drawing)
    setup = worksheet.page_setup
    setup.paperSize = _PAPER_CODES[page.paper]
    setup.orientation = "landscape" if page.landscape else "portrait"
    setup.fitToWidth, setup.fitToHeight = 1, 0
    side, end, edge = (margin_mm / _MM_PER_INCH for margin_mm in _margins_mm(page))
    worksheet.page_margins = PageMargins(left=side, right=side, top=end, bottom=end, header=edge, footer=edge)
    header, footer = worksheet.oddHeader, worksheet.oddFooter
    assert header is not None
    assert footer is not None
    # &A is the tab's name, which tells what a further page belongs to.
    # Excel refuses a header or footer of more than 255 characters, codes included.
    for part, text, style, colour in (
        (header.left, margin_text(sheet.header, 85), "Regular", MUTED),
        (header.right, margin_text(sheet.stamp, 70), "Bold", RED),
        (footer.left, margin_text(sheet.footer, 110), "Regular", MUTED),
        (footer.right, "&A · " + _("Page {page} of {pages}").format(page="&P", pages="&N"), "Regular", MUTED),
    ):
        if text:
            part.text, part.font, part.size, part.color = text, f"{FONT_NAME},{style}", 8, colour
