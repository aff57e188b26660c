"""How a value is shown and typed. Tables and forms are both built from these entries."""

import datetime
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, Literal

from nisv_desktop.files.values import (
    read_azimuths,
    read_band,
    read_date,
    read_flag,
    read_number,
    read_sorted_range,
    read_whole_number,
)
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Editor = Literal["line", "lines", "choice", "open_choice", "check"]


@dataclass(frozen=True)
class Codec:
    """The conversion between a type of value and its text, and the sort of editor that it is typed in."""

    show: Callable[[Any], str]
    read: Callable[[str], Any]
    """Parses a typed text, or raises `InputError`."""
    editor: Editor = "line"
    numeric: bool = False
    choices: Callable[[Project], list[str]] = lambda _project: []
    shown_whole: str = ""
    """A form makes room for this text, where a cut-off value would pass for a complete one."""


@dataclass(frozen=True)
class Entry:
    """One editable value of a record: a row of a form, or a column of a table."""

    key: str
    """A dotted path from the record, unless `get` is given."""
    label: str
    codec: Codec
    unit: str = ""
    short_label: str = ""
    """The label in a table's header, if that differs."""
    tip: str = ""
    width: int = 8
    """The width of its column, in digits."""
    get: Callable[[Any], Any] | None = None

    def title(self, short: bool = False) -> str:
        """Returns the translated label with the unit in brackets. `short` prefers the table header's label."""
        text = _(self.short_label if short and self.short_label else self.label)
        return f"{text} [{self.unit}]" if self.unit else text

    def value(self, record: object) -> Any:
        """Returns the record's value for this entry, by `get` or else by `key`."""
        return (self.get or attrgetter(self.key))(record)

    def text(self, record: object) -> str:
        """Returns the record's value as it is shown to the user."""
        return self.codec.show(self.value(record))

    def refusal(self, error: InputError) -> str:
        """Returns the message for a refused value: the entry's label and the cause."""
        return f"{_(self.label)}: {error.cause}"


def show_number(value: float) -> str:
    """Formats a number with up to 12 significant digits, so that what is shown is what is calculated with."""
    return f"{value:.12g}"


def _show_metres(value: float) -> str:
    """Formats a length. One finer than a millimetre was calculated, not typed, and is shown to the centimetre."""
    return show_number(round(value, 3 if abs(value - round(value, 3)) < 1e-9 else 2) + 0.0)


def _show_range(mark: str) -> Callable[[tuple[float, float]], str]:
    return lambda ends: mark.join(map(show_number, dict.fromkeys(ends)))


def optional(codec: Codec, empty: Any = None) -> Codec:
    """Returns a codec that also takes an empty text, which stands for the value `empty`."""
    return Codec(
        lambda value: "" if value == empty else codec.show(value),
        lambda text: codec.read(text) if text.strip() else empty,
        codec.editor,
        codec.numeric,
        lambda project: ["", *codec.choices(project)],
    )


def one_of(labels: Mapping[Any, str]) -> Codec:
    """Returns a codec for a choice among the keys of `labels`, shown by their translated labels.

    Typing the beginning of a label is enough, if no other begins so.
    """

    def read(text: str) -> Any:
        typed = text.strip().casefold()
        names = {value: _(name).casefold() for value, name in labels.items()}
        exact = [value for value, name in names.items() if typed in (name, str(value).casefold())]
        matches = exact or [value for value, name in names.items() if typed and name.startswith(typed)]
        if len(matches) != 1:
            known = ", ".join(map(_, labels.values()))
            raise InputError(_("“{text}” is not one of: {choices}").format(text=text.strip(), choices=known))
        return matches[0]

    return Codec(lambda value: _(labels[value]), read, "choice", choices=lambda _project: list(map(_, labels.values())))


def _show_date(value: datetime.date) -> str:
    return f"{value.day:02}.{value.month:02}.{value.year:04}"


TEXT = Codec(str, str.strip)
LINES = Codec(str, str.strip, "lines")
NUMBER = Codec(show_number, read_number, numeric=True)
METRES = Codec(_show_metres, read_number, numeric=True)
WHOLE_NUMBER = Codec(str, read_whole_number, numeric=True)
AZIMUTH_RANGE = Codec(_show_range(" ÷ "), read_azimuths, numeric=True)
RANGE = Codec(_show_range(" ÷ "), read_sorted_range, numeric=True)
BAND = Codec(_show_range("-"), read_band, numeric=True)
DATE = Codec(_show_date, read_date)
FLAG = Codec(lambda on: _("yes") if on else _("no"), read_flag, "check", choices=lambda _project: [_("no"), _("yes")])
OPEN_FLAG = optional(Codec(FLAG.show, FLAG.read, "choice", choices=FLAG.choices))
"""Yes, no, or empty for a question that is not answered yet."""
