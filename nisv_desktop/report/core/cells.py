"""Cells that every kind of data sheet needs."""

import datetime
from collections.abc import Iterable

from nisv_desktop.assessment.core.results import PlaceResult
from nisv_desktop.ordinance.comparison import decimals_to_show, exceeds
from nisv_desktop.report.core.blocks import Cell, Facts, Tone
from nisv_desktop.support.translation import _

NOTHING = "–"
_MOST_DECIMALS = 6


def text_cell(text: str) -> Cell:
    """Returns a cell with the text, or with a dash if it is blank."""
    return Cell(text if text.strip() else NOTHING)


def facts(*rows: tuple[str, str | Cell]) -> Facts:
    """Returns a block of labelled values, in which a blank text becomes a dash."""
    return Facts(tuple((label, text_cell(value) if isinstance(value, str) else value) for label, value in rows))


def entered(value: float | None, decimals: int = 0, unit: str = "") -> Cell:
    """Returns a cell for a figure that the user entered, with further decimals where it has them. None is a dash."""
    if value is None:
        return Cell(NOTHING)
    while round(value, decimals) != round(value, _MOST_DECIMALS):
        decimals += 1
    return Cell(value, decimals, unit)


def span(ends: tuple[float, float], between: str = " ÷ ") -> Cell:
    """Returns a cell for a permitted range, or for one number where both ends are the same."""
    first, last = map(entered, ends)
    return first if first.text == last.text else Cell(f"{first.text}{between}{last.text}")


def coordinates(position_m: Iterable[float]) -> str:
    """Returns "x / y / z" to the millimetre at most, as a place that the search found has any number of decimals."""
    cells = [entered(round(value_m, 3), 2) for value_m in position_m]
    decimals = max((cell.decimals for cell in cells), default=0)
    return " / ".join(Cell(cell.value, decimals).text for cell in cells)


def against_limit(value: float, limit: float | None, decimals: int, unit: str = "") -> Cell:
    """Returns a bold cell for a result, red if over the limit, with enough decimals for an exceedance to show."""
    tone = Tone.ALARM if limit is not None and exceeds(value, limit) else Tone.STRONG
    return Cell(value, decimals_to_show(value, limit, decimals), unit, tone=tone)


def exposure_percent(ratio: float) -> Cell:
    """Returns a cell for a share of the exposure limit in per cent, where a ratio of 1 is the limit."""
    return against_limit(100 * ratio, 100, 1, "%")


def yes_or_no(answer: bool) -> str:
    """Returns "yes" or "no" in the current language."""
    return _("yes") if answer else _("no")


def compliance(place: PlaceResult) -> Cell:
    """Returns a cell that says whether the place keeps its limits, in red if it does not comply."""
    return Cell(place.status.answer, tone=Tone.STRONG if place.status.complies else Tone.ALARM)


def date_text(date: datetime.date | None) -> str:
    """Returns the date as in "31.12.2025", or an empty text for None."""
    return f"{date:%d.%m.%Y}" if date else ""


def joined(texts: Iterable[str], between: str = ", ") -> str:
    """Joins the texts, leaving out blank and repeated ones."""
    return between.join(dict.fromkeys(text for text in texts if text.strip()))
