"""Corrections to a pattern whose file counts its angles in another way."""

from dataclasses import dataclass

from nisv_desktop.fields.antennas.pattern_shape import main_lobe_tilt_deg
from nisv_desktop.model.pattern import Cut, Pattern
from nisv_desktop.support.translation import _


@dataclass(frozen=True)
class CutMend:
    """The repair of one cut: the turn is added to every angle, and then the cut is mirrored about 0° if asked."""

    turn_deg: int = 0
    mirrored: bool = False

    def applied(self, cut: Cut) -> Cut:
        """Returns the repaired cut."""
        if self == CutMend():
            return cut
        sign = -1 if self.mirrored else 1
        return tuple(sorted((round(sign * (angle + self.turn_deg) % 360, 9), loss) for angle, loss in cut))


@dataclass(frozen=True)
class Mend:
    """The repair of a pattern: of both its cuts, and of the tilt that it is said to contain."""

    horizontal: CutMend = CutMend()
    vertical: CutMend = CutMend()
    tilt_deg: float | None = None
    """The contained tilt. None: the file's, which follows the vertical cut when that is repaired."""

    def applied(self, pattern: Pattern) -> Pattern:
        """Returns the repaired pattern, with each change noted in its sources."""
        if self == Mend():
            return pattern
        vertical = self.vertical.applied(pattern.vertical)
        tilt = self._proposed_tilt_deg(pattern, vertical) if self.tilt_deg is None else self.tilt_deg
        notes = []
        for repair, turned, mirrored in (
            (self.horizontal, _("horizontal cut turned by {angle:+}°"), _("horizontal cut mirrored")),
            (self.vertical, _("vertical cut turned by {angle:+}°"), _("vertical cut mirrored")),
        ):
            notes += [turned.format(angle=repair.turn_deg)] if repair.turn_deg else []
            notes += [mirrored] if repair.mirrored else []
        if tilt != pattern.electrical_tilt_deg:
            message = _("contained tilt {new:g}° instead of {old:g}°")
            notes.append(message.format(new=tilt, old=pattern.electrical_tilt_deg))
        return pattern.replace(
            horizontal=self.horizontal.applied(pattern.horizontal),
            vertical=vertical,
            electrical_tilt_deg=tilt,
            sources=(*pattern.sources, *notes),
        )

    def _proposed_tilt_deg(self, pattern: Pattern, vertical: Cut) -> float:
        if not self.vertical.turn_deg:
            return 0.0 - pattern.electrical_tilt_deg if self.vertical.mirrored else pattern.electrical_tilt_deg
        lowest, highest = main_lobe_tilt_deg(vertical)
        return 0.0 if lowest <= 0 <= highest else round((lowest + highest) / 2, 1)
