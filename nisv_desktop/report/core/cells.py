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
    return Cell(text if text.strip() else NOTHING)


def facts(*rows: tuple[str, str | Cell]) -> Facts:
    return Facts(tuple((label, text_cell(value) if isinstance(value, str) else value) for label, value in rows))


def entered(value: float | None, decimals: int = 0, unit: str = "") -> Cell:
    """A figure that the user entered, with more than the usual decimals where it has them."""
    if value is None:
        return Cell(NOTHING)
    while round(value, decimals) != round(value, _MOST_DECIMALS):
        decimals += 1
    return Cell(value, decimals, unit)


def span(ends: tuple[float, float], between: str = " ÷ ") -> Cell:
    """A permitted range, or a number where it is fixed."""
    first, last = map(entered, ends)
    return first if first.text == last.text else Cell(f"{first.text}{between}{last.text}")


def coordinates(position_m: Iterable[float]) -> str:
    """To the millimetre at most: a place that the search found has any number of decimals."""
    return " / ".join(entered(round(each, 3), 2).text for each in position_m)


def against_limit(value: float, limit: float | None, decimals: int, unit: str = "") -> Cell:
    """A result, with as many decimals as it takes for an exceedance to show."""
    tone = Tone.ALARM if limit is not None and exceeds(value, limit) else Tone.STRONG
    return Cell(value, decimals_to_show(value, limit, decimals), unit, tone=tone)


def exposure_percent(ratio: float) -> Cell:
    return against_limit(100 * ratio, 100, 1, "%")


def yes_or_no(answer: bool) -> str:
    return _("yes") if answer else _("no")


def compliance(place: PlaceResult) -> Cell:
    return Cell(yes_or_no(place.compliant), tone=Tone.STRONG if place.compliant else Tone.ALARM)


def date_text(date: datetime.date | None) -> str:
    return f"{date:%d.%m.%Y}" if date else ""


def joined(texts: Iterable[str], between: str = ", ") -> str:
    """Each text that is not blank, once."""
    return between.join(dict.fromkeys(text for text in texts if text.strip()))
