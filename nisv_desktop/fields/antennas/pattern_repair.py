"""Corrections to a pattern whose file counts its angles in another way."""

import re
from dataclasses import dataclass
from itertools import product

from nisv_desktop.fields.antennas.pattern_shape import main_lobe_tilt_deg
from nisv_desktop.model.pattern import Cut, Pattern
from nisv_desktop.support.translation import LANGUAGE_NAMES, N_, _, language

_HORIZONTAL_NOTES = N_("horizontal cut turned by {angle:+}°"), N_("horizontal cut mirrored")
_VERTICAL_NOTES = N_("vertical cut turned by {angle:+}°"), N_("vertical cut mirrored")
_TILT_NOTE = N_("contained tilt {new:g}° instead of {old:g}°")
TRACED_NOTES = (
    N_("horizontal cut traced from a printed diagram and rounded towards less attenuation"),
    N_("vertical cut traced from a printed diagram and rounded towards less attenuation"),
)
# Most sources are file names, which are not worth reading the other languages' catalogues for.
_WORDS = re.compile(r"[a-zé]{5} [a-zA-Z]")
_PLACEHOLDER = re.compile(r"\{(\w+):[^}]*\}")


@dataclass(frozen=True)
class CutRepair:
    """The repair of one cut: the turn is added to every angle, and then the cut is mirrored about 0° if asked."""

    turn_deg: int = 0
    mirrored: bool = False

    def applied(self, cut: Cut) -> Cut:
        """Returns the repaired cut."""
        if self == CutRepair():
            return cut
        sign = -1 if self.mirrored else 1
        return tuple(sorted((round(sign * (angle + self.turn_deg) % 360, 9), loss) for angle, loss in cut))


@dataclass(frozen=True)
class PatternRepair:
    """The repair of a pattern: of both its cuts, and of the tilt that it is said to contain."""

    horizontal: CutRepair = CutRepair()
    vertical: CutRepair = CutRepair()
    tilt_deg: float | None = None
    """The contained tilt. None: the file's, which follows the vertical cut when that is repaired."""

    def applied(self, pattern: Pattern) -> Pattern:
        """Returns the repaired pattern, with each change noted in its sources, in English."""
        if self == PatternRepair():
            return pattern
        vertical = self.vertical.applied(pattern.vertical)
        tilt = self._proposed_tilt_deg(pattern, vertical) if self.tilt_deg is None else self.tilt_deg
        notes = []
        for repair, (turned, mirrored) in ((self.horizontal, _HORIZONTAL_NOTES), (self.vertical, _VERTICAL_NOTES)):
            notes += [turned.format(angle=repair.turn_deg)] if repair.turn_deg else []
            notes += [mirrored] if repair.mirrored else []
        if tilt != pattern.electrical_tilt_deg:
            notes.append(_TILT_NOTE.format(new=tilt, old=pattern.electrical_tilt_deg))
        horizontal = self.horizontal.applied(pattern.horizontal)
        sources = (*pattern.sources, *notes)
        return pattern.replace(horizontal=horizontal, vertical=vertical, electrical_tilt_deg=tilt, sources=sources)

    def _proposed_tilt_deg(self, pattern: Pattern, vertical: Cut) -> float:
        if not self.vertical.turn_deg:
            return 0.0 - pattern.electrical_tilt_deg if self.vertical.mirrored else pattern.electrical_tilt_deg
        lowest, highest = main_lobe_tilt_deg(vertical)
        return 0.0 if lowest <= 0 <= highest else round((lowest + highest) / 2, 1)


def source_texts(pattern: Pattern) -> list[str]:
    """Returns a pattern's sources with every note of a repair in the current language, whichever it is stored in."""
    return [_reworded(text) if _WORDS.search(text) else text for text in pattern.sources]


def _reworded(text: str) -> str:
    for note, code in product((*_HORIZONTAL_NOTES, *_VERTICAL_NOTES, _TILT_NOTE, *TRACED_NOTES), LANGUAGE_NAMES):
        with language(code):
            words = _PLACEHOLDER.split(_(note))
        stored = (rf"(?P<{word}>[-+]?[\d.]+)" if index % 2 else re.escape(word) for index, word in enumerate(words))
        text = re.sub("".join(stored), _PLACEHOLDER.sub(r"\\g<\1>", _(note)), text)
    return text
