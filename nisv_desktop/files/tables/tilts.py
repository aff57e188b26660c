"""Tilts. The form writes a downward tilt negative, most planning tools positive."""

from dataclasses import dataclass

from nisv_desktop.files.tables.cells import DIGITS, Cells, Columns, Span
from nisv_desktop.files.tables.choices import Downtilt
from nisv_desktop.files.tables.headers import STATED_DOWNTILT, plain_words
from nisv_desktop.files.tables.quantities import DEGREES
from nisv_desktop.support.translation import _

_KEYS = ("mechanical_tilt_deg", "electrical_tilt_deg", "total_tilt")
_ROUNDING_DEG = 0.051


@dataclass(frozen=True)
class TiltSign:
    """The sign that a table gives to a downward tilt, and how that is known."""

    downtilt: Downtilt
    basis: str
    """`irrelevant`, `stated` in the headers, `evident` from the values, or `doubtful`."""


def tilt_sign(columns: Columns) -> TiltSign:
    """Works out from the headers, or else from the values, which sign the table gives to a downward tilt."""
    mechanical, electrical, total = (
        [end for cells in columns for end in cells.span(key, DEGREES) or () if end] for key in _KEYS
    )
    ends = [*mechanical, *electrical, *total]
    if not ends:
        return TiltSign("negative", "irrelevant")
    found = [STATED_DOWNTILT.search(plain_words(columns.header(key))) for key in _KEYS if key in columns]
    if len(stated := {match and match[1] for match in found}) == 1 and None not in stated:
        return TiltSign("negative" if "negativ" in stated else "positive", "stated")
    # Electrical tilt points down in all but rare cases. The form's own rows show that the table follows the form.
    is_form = len(found) == len(_KEYS) and "running" in columns
    if max(ends) < 0 or (is_form and electrical and max(electrical) < 0):
        return TiltSign("negative", "evident")
    return TiltSign("positive" if sum(electrical or ends) > 0 else "negative", "doubtful")


def tilts(cells: Cells, downtilt: Downtilt) -> tuple[Span, Span]:
    """Returns the line's ranges of mechanical and electrical tilt, negative downwards.

    A missing one follows from the total tilt, or is 0.
    """
    mechanical, electrical, total = (_tilt(cells, key, downtilt) for key in _KEYS)
    if total and mechanical and electrical:
        _check_total(cells, mechanical, electrical, total)
    elif total and electrical:
        mechanical = _rest(cells, total, electrical)
    elif total:
        electrical = _rest(cells, total, mechanical or (0, 0))
        if not mechanical:
            cells.notes.assume(_("“{header}” is electrical tilt").format(header=cells.columns.header("total_tilt")))
    for key, tilt in zip(_KEYS, (mechanical, electrical), strict=False):
        if tilt is None and key in cells.columns:
            message = _("an empty “{header}” is taken as 0")
            cells.notes.warn(message.format(header=cells.columns.header(key)), cells.place)
        elif tilt is None:
            cells.notes.assume(_("“{header}” is 0, as the table gives none").format(header=cells.columns.header(key)))
    return mechanical or (0, 0), electrical or (0, 0)


def _tilt(cells: Cells, key: str, downtilt: Downtilt) -> Span | None:
    if (ends := cells.span(key, DEGREES)) is None:
        return None
    low, high = sorted(0.0 - end if downtilt == "positive" else end for end in ends)
    return low, high


def _rest(cells: Cells, total: Span, part: Span) -> Span:
    low, high = (round(whole - known, DIGITS) for whole, known in zip(total, part, strict=True))
    if low > high:
        cause = _("is a narrower range than its part; give both mechanical and electrical tilt")
        raise cells.refusal("total_tilt", cause)
    return low, high


def _check_total(cells: Cells, mechanical: Span, electrical: Span, total: Span) -> None:
    low, high = mechanical[0] + electrical[0], mechanical[1] + electrical[1]
    if total[0] < low - _ROUNDING_DEG or total[1] > high + _ROUNDING_DEG:
        cause = _("“{total}” is not the mechanical plus the electrical tilt")
        raise cells.refusal("total_tilt", cause.format(total=cells.text("total_tilt")))
    if total[0] > low + _ROUNDING_DEG or total[1] < high - _ROUNDING_DEG:
        message = _("the total tilt is narrower than mechanical plus electrical; the wider range is calculated with")
        cells.notes.warn(message, cells.place)
