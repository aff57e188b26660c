"""How cells look, and how a value gets into one."""

from copy import copy
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache
from math import copysign
from typing import Any, Literal
from weakref import WeakKeyDictionary

from openpyxl import Workbook
from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils.indexed_list import IndexedList

from nisv_desktop.report.core.blocks import Cell, Tone
from nisv_desktop.report.core.fonts import BOLD, REGULAR
from nisv_desktop.report.excel.texts import escaped

FONT_NAME = "Arial"
"""The workbook's font, which has the metrics of the one that text is measured with."""
COLUMN_UNIT_PT = 5.56
"""Column widths count digits of the workbook's default font, Arial 10."""

INK = "1A1A1A"
MUTED = "5F6368"
RED = "C5161D"
GREY_FILL = "E9ECEF"
CHANGED_FILL = "FFF0C2"
INPUT_FILL = "DDEBFA"

_HAIR = Side("thin", "B4B9BE")
_BORDERS = {
    "none": Border(),
    "grid": Border(left=_HAIR, right=_HAIR, top=_HAIR, bottom=_HAIR),
    "below": Border(bottom=_HAIR),
    "above": Border(top=Side("thin", INK)),
}
_ANY_FLOAT = Context(prec=400)


@dataclass(frozen=True, slots=True)
class Look:
    """The font, fill, alignment and border of a cell."""

    size_pt: float = 9
    bold: bool = False
    colour: str = INK
    fill: str | None = None
    align: Literal["left", "center", "right"] = "left"
    vertical: Literal["top", "center", "bottom"] = "top"
    border: Literal["none", "grid", "below", "above"] = "none"
    padding_pt: float = 4
    """The room that is added to the height of the text."""
    shrink: bool = False
    """Whether the text is made smaller to fit, instead of wrapped."""

    @property
    def measuring_font(self) -> str:
        """Returns the embedded font whose widths match the cell's own."""
        return BOLD if self.bold else REGULAR

    def toned(self, tone: Tone) -> "Look":
        """Returns this look with the tone's emphasis."""
        return self if tone is Tone.PLAIN else _toned(self, tone)


_TONES: dict[Tone, dict[str, Any]] = {
    Tone.STRONG: {"bold": True},
    Tone.CHANGED: {"bold": True, "fill": CHANGED_FILL},
    Tone.ALARM: {"bold": True, "colour": RED},
    Tone.NOTE: {"size_pt": 7.5, "colour": MUTED},
}


@cache
def _toned(look: Look, tone: Tone) -> Look:
    return replace(look, **_TONES[tone])


BODY = Look()
TITLE = Look(size_pt=14, bold=True)
SUBTITLE = Look(size_pt=10, colour=MUTED)
HEADING = Look(size_pt=10.5, bold=True, vertical="bottom", padding_pt=6)
CONTINUED = Look(bold=True, padding_pt=6)
FACT_LABEL = Look(colour=MUTED, border="below", vertical="center")
FACT = Look(border="below", vertical="center")
GRID = Look(size_pt=8, border="grid", vertical="center", padding_pt=2.5)
GRID_FIGURE = replace(GRID, align="center")
INPUT = replace(GRID_FIGURE, fill=INPUT_FILL)
PROGRAM = replace(GRID_FIGURE, fill=GREY_FILL)
GRID_HEADER = replace(GRID, bold=True, fill=GREY_FILL)
GRID_FIGURE_HEADER = replace(GRID_HEADER, align="center")


def new_workbook() -> Workbook:
    """Returns a workbook without a tab.

    Its default font is one that every system has, as column widths depend on it.
    """
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    font = Font(name=FONT_NAME, size=10)
    inner: Any = workbook  # openpyxl has no public way to set the default font.
    inner._fonts = IndexedList([font])
    inner._named_styles["Normal"].font = font
    return workbook


_STYLES: WeakKeyDictionary[Workbook, dict[tuple[Look, str], Any]] = WeakKeyDictionary()


class CellWriter:
    """Makes the cells of one tab. Starting from a finished style is many times faster than setting its parts."""

    def __init__(self, worksheet: Any) -> None:
        self._worksheet = worksheet
        self._styles = _STYLES.setdefault(worksheet.parent, {})

    def write(self, row: int, column: int, content: Cell, look: Look) -> SheetCell:
        """Returns a new cell of the tab. A text is never taken for a formula, and a number rounds as in the PDF."""
        value: str | float | None
        if isinstance(content.value, str):
            value = escaped(content.text) or None
            number_format = "General"
        else:
            value = _rounding_alike(content.value, content.decimals)
            number_format = _number_format(content, content.value)
        is_text = isinstance(value, str)
        key = look, "text" if is_text else number_format
        style = self._styles.get(key)
        target: Any = SheetCell(self._worksheet, row, column, style_array=style)
        if style is None:
            _set_style(target, look, number_format, is_text)
            self._styles[key] = copy(target._style)
        # Through `value`, openpyxl would guess at formulas and errors.
        target._value, target.data_type = value, "s" if is_text else "n"
        cell: SheetCell = target
        self._worksheet._cells[row, column] = cell
        return cell


def _set_style(target: Any, look: Look, number_format: str, is_text: bool) -> None:
    target.font = Font(name=FONT_NAME, size=look.size_pt, bold=look.bold, color=look.colour)
    target.alignment = Alignment(look.align, look.vertical, wrap_text=not look.shrink, shrink_to_fit=look.shrink)
    target.border = _BORDERS[look.border]
    target.number_format = number_format
    target.quotePrefix = is_text  # Keeps it text when somebody edits the cell.
    if look.fill:
        target.fill = PatternFill("solid", fgColor=look.fill)


def _number_format(content: Cell, value: float) -> str:
    suffix = (f" {content.unit}" if content.unit else "") + content.mark
    pattern = f"{0:.{content.decimals}f}" + (f'"{suffix}"' if suffix else "")
    would_show_minus_zero = value < 0 and round(value, content.decimals) == 0
    return f"{pattern};{pattern}" if would_show_minus_zero else pattern


def _rounding_alike(value: float, decimals: int) -> float:
    """Moves a tie by a hair, as a spreadsheet rounds 12.25 up where the PDF prints 12.2."""
    if abs(abs(value) * 10**decimals % 1 - 0.5) > 0.01:
        return value
    printed = Decimal(f"{value:.{decimals}f}")
    if Decimal(f"{value:.15g}").quantize(printed, ROUND_HALF_UP, _ANY_FLOAT) == printed:
        return value
    return value - copysign(1e-13 * value, value)
