"""A table of measured or typed fields and currents."""

import datetime
import re
from collections.abc import Iterator
from contextlib import suppress

from nisv_desktop.files.tables.cells import Cells, Columns
from nisv_desktop.files.tables.choices import Notes
from nisv_desktop.files.tables.grid import Sheet
from nisv_desktop.files.tables.headers import Meaning, plain_words
from nisv_desktop.files.tables.layout import Table
from nisv_desktop.files.tables.series import SCALING_WORDS, headers_at, lines_below, refuse_unit_in_title, row_place
from nisv_desktop.files.tables.source import Source
from nisv_desktop.files.values import read_number
from nisv_desktop.model.exposure import UNITS, ExposureTable, Quantity, Reading
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_NEEDED = ("frequency_hz", "quantity", "value")
_HEADERS = {
    "frequency_hz": "frequency|frequenz|frequence|frequenza|freq|f",
    "quantity": "quantity|grosse|groesse|grandeur|grandezza",
    "value": "value|wert|valeur|valore",
    "pulse_value": "pulse value|pulse|pulswert",
    "time_s": "time|zeit|temps|tempo|t|timestamp",
    "source": "source|quelle|fonte",
}
_MEANINGS = {key: Meaning(key, key) for key in _HEADERS}
_SCALES = {
    "frequency_hz": {"hz": 1.0, "khz": 1e3, "mhz": 1e6, "ghz": 1e9},
    "time_s": {"s": 1.0, "ms": 1e-3, "min": 60.0, "h": 3600.0},
}
_WITH_UNIT = re.compile(r"(.*[\d\s])([kmg]?hz)", re.IGNORECASE)
_VALUE_WITH_UNIT = re.compile(r"(.*[\d\s])([^\W\d]{1,4}(?:/m)?)")
_OTHER_FIELD_UNITS = re.compile(r"\b([mn]T|[km][VA]/m|dB[µμu]?[VA]/m|mG|Gauss|m?W/c?m)(?![a-zA-Z])")
_OTHER_FREQUENCY_UNITS = re.compile(r"(?<![\d ]) ?\b[kMG]Hz\b")
_VALUE_KEYS = ("value", "pulse_value")
_CLOCK = re.compile(r"(\d{1,6}):([0-5]\d):([0-5]\d(?:\.\d{1,9})?)")
_QUANTITIES = {unit.casefold(): unit for unit in UNITS}


def read_quantity(text: str) -> Quantity:
    if (quantity := _QUANTITIES.get(text.strip().casefold())) is None:
        raise InputError(_("“{text}” is not one of: {choices}").format(text=text[:80], choices=", ".join(UNITS)))
    return quantity


def read_frequency_hz(text: str) -> float:
    """Reads a frequency such as `50`, `16,7 Hz` or `900 MHz`. One without a unit is in hertz."""
    bare, scale = _split_frequency(text)
    return _in_hertz(read_number(bare), scale or 1)


def _split_frequency(text: str) -> tuple[str, float | None]:
    found = _WITH_UNIT.fullmatch(text.strip()[:200])
    return (found[1].strip(), _SCALES["frequency_hz"][found[2].casefold()]) if found else (text, None)


def _in_hertz(figure: float, scale: float) -> float:
    """Scales a frequency and rounds it, so that 0.065 MHz lies on the boundary of 65 kHz and not beside it."""
    return figure if scale == 1 else float(f"{figure * scale:.15g}")


def has_exposure_headers(source: Source) -> bool:
    """Tells whether any sheet has a row with headers for frequency, quantity and value."""
    return any(_header_row(sheet) is not None for sheet in source.sheets)


def read_exposure_table(source: Source) -> tuple[Reading, ...]:
    """Returns the readings of every sheet that has the headers, as leaving one out would understate the sums."""
    try:
        if not has_exposure_headers(source):
            raise InputError(_("no row holds the headers {headers}").format(headers=", ".join(_NEEDED)))
        readings = [reading for sheet in source.sheets for reading in _readings(sheet)]
        if not readings:
            raise InputError(_("there are no values under the headers"))
        return ExposureTable.checked({"readings": readings}).readings
    except InputError as error:
        raise error.located(file=source.name) from None


def _meaning(header: str) -> tuple[str, str]:
    """Returns the header's key, and the words that follow its name. The key is empty for an unknown header."""
    words = plain_words(header.casefold())
    for key, names in _HEADERS.items():
        if found := re.fullmatch(rf"(?:{names.replace(' ', ' ?')})(?: (.*))?", words):
            return key, found[1] or ""
    return "", words


def _header_row(sheet: Sheet) -> int | None:
    rows = enumerate(sheet.rows[:100])
    return next((index for index, row in rows if {_meaning(cell)[0] for cell in row[:100]} >= set(_NEEDED)), None)


def _readings(sheet: Sheet) -> Iterator[Reading]:
    if (top := _header_row(sheet)) is None:
        return
    headers = headers_at(sheet, top)
    meanings = [_checked_meaning(header, row_place(sheet, top)) for header in headers]
    keys = [key for key, _scale in meanings]
    if repeated := next((key for key in keys if key and keys.count(key) > 1), None):
        message = _("two columns mean “{meaning}”; keep one").format(meaning=repeated)
        raise InputError(message, place=row_place(sheet, top))
    scales = dict(meanings)
    for key, units in (("value", _OTHER_FIELD_UNITS), ("frequency_hz", _OTHER_FREQUENCY_UNITS)):
        if not _meaning(header := headers[keys.index(key)])[1]:
            refuse_unit_in_title(sheet, top, header, units)
    for cells in Columns(Table(headers, lines_below(sheet, top, keys)), keys, _MEANINGS, Notes()):
        yield _reading(cells, scales)


def _checked_meaning(header: str, place: str) -> tuple[str, float]:
    """Returns the header's key and its unit's factor. Refuses an unknown one that may change what the figures mean."""
    key, rest = _meaning(header)
    is_plain = not rest or (key in _VALUE_KEYS and _unit_words(rest) in map(_unit_words, UNITS.values()))
    scale = 1.0 if is_plain else _SCALES.get(key, {}).get(rest.removeprefix("in "))
    could_matter = re.search(r"pul[sz]|peak|spitze", rest) or SCALING_WORDS.search(rest)
    if (key and (scale is None or re.search("[%‰]", header))) or (not key and could_matter):
        message = _("the header “{header}” is not understood; use {headers}, with values in V/m, A/m, µT or mA")
        raise InputError(message.format(header=header[:80], headers=", ".join(_HEADERS)), place=place)
    return key, scale or 1.0


def _unit_words(unit: str) -> str:
    return plain_words(unit).removeprefix("in ").replace("ut", "μt")


def _value(cells: Cells, key: str, quantity: Quantity) -> float | None:
    """Returns a reading's figure. A unit in its cell or header must be that of its quantity."""

    def read(text: str, header: str) -> float:
        found = _VALUE_WITH_UNIT.fullmatch(text[:200])
        for unit in filter(None, (found and found[2], _meaning(header)[1])):
            if _unit_words(unit) != _unit_words(UNITS[quantity]):
                raise InputError(_("the unit ({unit}) is not one of: {units}").format(unit=unit, units=UNITS[quantity]))
        return cells.figure(text, found[1].strip() if found else text)

    return cells.read(key, read)


def _reading(cells: Cells, scales: dict[str, float]) -> Reading:
    def frequency(text: str) -> float:
        bare, scale = _split_frequency(text)
        return _in_hertz(cells.figure(text, bare), scale or scales["frequency_hz"])

    def time(text: str) -> float:
        return clock_s(text) if ":" in text else cells.figure(text, text) * scales["time_s"]

    quantity = cells.needed("quantity", cells.plain("quantity", read_quantity))
    values = {
        "frequency_hz": cells.needed("frequency_hz", cells.plain("frequency_hz", frequency)),
        "quantity": quantity,
        "value": cells.needed("value", _value(cells, "value", quantity)),
        "pulse_value": _value(cells, "pulse_value", quantity),
        "time_s": cells.plain("time_s", time),
        "source": cells.text("source"),
    }
    return cells.record(Reading, values)


def clock_s(text: str) -> float:
    """Returns the seconds of a time such as `14:05:30` since midnight, or of a date with a time since 1970."""
    if found := _CLOCK.fullmatch(text):
        return 3600 * int(found[1]) + 60 * int(found[2]) + float(found[3])
    with suppress(ValueError, OverflowError):
        moment = datetime.datetime.fromisoformat(re.sub(r"^(\d\d)\.(\d\d)\.(\d{4})", r"\3-\2-\1", text))
        return moment.replace(tzinfo=moment.tzinfo or datetime.UTC).timestamp()
    raise InputError(_("“{text}” is not a time such as 14:05:30").format(text=text[:80]))
