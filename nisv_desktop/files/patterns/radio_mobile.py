"""Radio Mobile's .ant: one gain in dB a line, first round the horizon, then from the zenith down through the front."""

import io
import re
from collections.abc import Iterator

from nisv_desktop.files.patterns.draft import Draft, DraftCut, at_line, pattern_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_FIRST_LINES = re.compile(r"(?:\s*+[-+−]?[\d.,]++(?:[eE][-+]?\d++)?[ \t;]*+\n){90}")
_CIRCLE = 360
# Older files have no vertical cut, or only its front half.
_COUNTS = (360, 540, 541, 720)
_ZENITH_DEG = -90


def recognises(text: str) -> bool:
    """Tells whether the text begins with a long column of single numbers."""
    return _FIRST_LINES.match(text) is not None


def drafts(text: str) -> Iterator[Draft]:
    """Yields the file's one draft. The format has no name, gain, frequency or tilt."""
    gains = []
    for number, line in enumerate(io.StringIO(text), 1):
        try:
            if bare := line.strip(" \t\n;"):
                gains.append(pattern_number(bare))
        except InputError as error:
            raise error.located(place=at_line(number)) from None
    # The values carry no angles, so one that is missing would misplace all after it.
    if len(gains) not in _COUNTS:
        message = _("has {count} values, but a Radio Mobile pattern has 720, or 360, 540 or 541; it may be cut off")
        raise InputError(message.format(count=len(gains)))
    draft = Draft(horizontal=_cut(gains[:_CIRCLE], 0), vertical=_cut(gains[_CIRCLE:] or [0.0], _ZENITH_DEG))
    if len(gains) == _CIRCLE:
        draft.warnings.append(_("The file has no vertical cut, so no vertical attenuation counts."))
    yield draft


def _cut(gains: list[float], start_deg: int) -> DraftCut:
    cut = DraftCut(holds_gains=True)
    for angle, gain in enumerate(gains, start_deg):
        cut.add(angle % _CIRCLE, gain)
    return cut
