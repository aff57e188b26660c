"""A railway's currents over a day or more, and their mean over 24 hours."""

import datetime
import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from math import ceil
from pathlib import PurePath

import numpy as np

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.time_series import Steps
from nisv_desktop.files.tables.cells import Cells, Columns
from nisv_desktop.files.tables.choices import Notes
from nisv_desktop.files.tables.exposure import clock_s
from nisv_desktop.files.tables.grid import Moment, Sheet
from nisv_desktop.files.tables.headers import Meaning, plain_words
from nisv_desktop.files.tables.layout import Line, Table
from nisv_desktop.files.tables.series import SCALING_WORDS, headers_at, lines_below, refuse_unit_in_title, row_place
from nisv_desktop.files.tables.source import Source
from nisv_desktop.model.kinds.railway import LoadProfile
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_DAY_S, _HOUR_S = 86_400, 3_600
_SLACK_S = 1
_MOST_CURRENT_A = 100_000
_TIME = re.compile(
    r"(?:(?:date|datum) ?)?(?:time|timestamp|zeit|uhrzeit|zeitstempel|temps|heure|tempo|ora|t)(?: (.*))?"
)
_CURRENT = re.compile(r"\b(?:current|\w*strom|courant|corrente)\b|^i\d*\b")
_UNIT = re.compile(
    r"[\[(]\s*([^\])]*?)\s*[\])]|(?:\bin |_)(\w?A)$|(?<![^\W_])([kmM]A|[kM]VA?|[kM]W|[Kk]iloamp[eè]res?)(?![^\W_])"
)
_KILOAMPERES = re.compile(r"\bkA\b|[Kk]iloamp[eè]re")
_WITH_AMPERES = re.compile(r"(.*[\d\s])(k?A)")
# A column is named freely, after its track or feeder. These make its figures a part or a multiple of the current.
_NOT_THE_CURRENT = re.compile(
    r"[%‰×*]|\bx ?10|\b10 ?\^|\b10+ ?k?A\b|\b0[.,]\d|/ ?10|"
    r"\b(pro|per|je|par) (leiter|seil|conduct|condut|zug|train|treno)|"
    r"\bp\.?u\b|prozent|percent|sekundär|secondary|\bmin\b|minim",
    re.IGNORECASE,
)
_AMPERES = {"a": 1.0, "ka": 1e3, "kiloampere": 1e3}
_SECONDS = {"s": 1.0, "min": 60.0, "h": 3600.0}
_NO_THOUSANDS = re.compile(r"-?(?:0|\d{4,9})([.,])\d{3}")
_WITHOUT_SECONDS = re.compile(r"\d{1,6}:\d\d")


def read_load_profiles(source: Source) -> list[LoadProfile]:
    """Returns a load profile for each column of currents, in every sheet. Each must cover 24 hours."""
    try:
        profiles = [profile for sheet in source.sheets for profile in _profiles(sheet, PurePath(source.name).name)]
    except InputError as error:
        raise error.located(file=source.name) from None
    if not profiles:
        raise InputError(_("no row holds the headers {headers}").format(headers="time, current [A]"), file=source.name)
    return profiles


def _keys(headers: Sequence[str]) -> list[str]:
    """Returns a key for each header: `time`, the index of a column of currents, or an empty text."""

    def key(index: int, header: str) -> str:
        if _TIME.fullmatch(words := plain_words(header)):
            return "time"
        return str(index) if _CURRENT.search(words) or _unit(header) in _AMPERES else ""

    return [key(*column) for column in enumerate(headers)]


def _unit(header: str) -> str:
    units = ["".join(groups).casefold() for groups in _UNIT.findall(header[:200])]
    return next((unit for unit in units if unit in _AMPERES), units[0] if units else "")


def _profiles(sheet: Sheet, file: str) -> Iterator[LoadProfile]:
    rows = ((index, _keys(row)) for index, row in enumerate(sheet.rows[:100]))
    top, keys = next(((n, keys) for n, keys in rows if "time" in keys and any(map(str.isdigit, keys))), (0, []))
    if not keys:
        return
    headers, place = headers_at(sheet, top), row_place(sheet, top)
    keys = [own or with_unit for own, with_unit in zip_longest(keys, _keys(headers), fillvalue="")]
    for header in headers:
        if SCALING_WORDS.search(plain_words(header)):
            raise InputError(_("“{header}”: currents must be in A or kA").format(header=header[:80]), place=place)
    lines = [Line(line.place, list(map(_spelt, line.cells, keys))) for line in lines_below(sheet, top, keys)]
    if len(lines) < 2:
        raise InputError(_("there are no values under the headers"), place=place)
    columns = Columns(Table(headers, lines), keys, {key: Meaning(key, key) for key in keys if key}, Notes())
    columns.marks |= {found[1] for line in lines for cell in line.cells if (found := _NO_THOUSANDS.fullmatch(cell))}
    table = list(columns)
    times_s = _times_s(table, _SECONDS.get(plain_words(headers[keys.index("time")]).rpartition(" ")[2]))
    for key in filter(str.isdigit, keys):
        header = headers[int(key)]
        if (scale := _AMPERES.get(_unit(header) or "a")) is None or _NOT_THE_CURRENT.search(header):
            raise InputError(_("“{header}”: currents must be in A or kA").format(header=header[:80]), place=place)
        if not _unit(header):
            refuse_unit_in_title(sheet, top, header, _KILOAMPERES)
        steps = Steps.of_samples(times_s, np.array([_current_a(cells, key, scale) for cells in table]))
        if steps.duration_s < _DAY_S - _SLACK_S:
            message = _("the values cover {hours:.2f} hours; the mean needs at least 24")
            raise InputError(message.format(hours=steps.duration_s / _HOUR_S), place=sheet.name)
        mean_a = ceil(round(10 * steps.highest_mean(_DAY_S), 6)) / 10
        column_name = " ".join(filter(None, (sheet.name, header)))[:200]
        hours = steps.duration_s / _HOUR_S
        highest_a = max(steps.highest_mean(None), mean_a)
        yield LoadProfile(
            file=file[:200], column=column_name, samples=len(table), hours=hours, mean_a=mean_a, highest_a=highest_a
        )


def _spelt(cell: str, key: str) -> str:
    """Returns a spreadsheet's own time as it would be typed, and any other cell as it is."""
    if key != "time" or not isinstance(cell, Moment):
        return cell
    if isinstance(value := cell.value, datetime.timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return f"{value} 00:00" if type(value) is datetime.date else str(value)


def _times_s(table: Sequence[Cells], scale: float | None) -> Floats:
    times_s: list[float] = []
    days = 0
    for cells in table:
        time_s = _time_s(cells, scale)
        # A time of day starts again after midnight.
        if times_s and time_s < _HOUR_S and time_s + days * _DAY_S < times_s[-1] - _DAY_S / 2:
            days += 1
        times_s.append(time_s + days * _DAY_S)
        if len(times_s) > 1 and not 0 < times_s[-1] - times_s[-2] <= _HOUR_S + _SLACK_S:
            raise cells.refusal("time", _("each time must follow the one before it, within an hour"))
    return np.array(times_s)


def _time_s(cells: Cells, scale: float | None) -> float:
    def read(text: str) -> float:
        if ":" in text:
            return clock_s(text + ":00" if _WITHOUT_SECONDS.fullmatch(text) else text)
        if scale is None:
            message = _("“{text}” is not a time such as 14:05; for numbers, give the header a unit: s, min or h")
            raise InputError(message.format(text=text[:80]))
        return cells.figure(text, text) * scale

    return cells.needed("time", cells.plain("time", read))


def _current_a(cells: Cells, key: str, scale: float) -> float:
    """Returns the current's magnitude: what a braking train feeds back causes a field too."""

    def read(text: str, header: str) -> float:
        found = _WITH_AMPERES.fullmatch(text[:200])
        bare, own = (found[1].strip(), _AMPERES[found[2].casefold()]) if found else (text, scale)
        if own != scale and _unit(header):
            raise InputError(_("has more than one unit ({units}); keep one").format(units="A, kA"))
        # Taken for a decimal, 1.200 would be a thousand times too little.
        return own * cells.figure(text, bare, may_be_thousands=own == 1 and len(cells.columns.marks) != 1)

    if (current_a := abs(cells.needed(key, cells.read(key, read)))) > _MOST_CURRENT_A:
        raise cells.refusal(key, _("no railway carries such a current"))
    return current_a
