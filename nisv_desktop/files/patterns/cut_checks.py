"""Makes a file's points into a cut, and refuses those that would understate the field unnoticed."""

from dataclasses import dataclass

import numpy as np

from nisv_desktop.fields.antennas.cuts import knots
from nisv_desktop.files.patterns.draft import DraftCut
from nisv_desktop.files.power import DIPOLE_GAIN_DBI
from nisv_desktop.model.pattern import Cut
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

# Values this far beyond the peak are measuring noise.
_NOISE_DB = 0.5
# The widest step stands out, or is a hole, when it is this many times wider than any other.
_STANDS_OUT_RATIO, _HOLE_RATIO = 1.5, 3
# A hole this wide is interpolated only behind the antenna.
_WIDE_HOLE_DEG = 90
_SAME_ANGLE_DEG = 1e-6
# A half circle may stop this far short of its ends.
_SLACK_DEG = 10


@dataclass(frozen=True)
class _Gap:
    """The widest step between neighbouring angles of a cut. Its end may lie beyond 360°."""

    start_deg: float
    width_deg: float
    other_steps_deg: list[float]
    """The cut's other steps, from the narrowest to the widest."""

    @property
    def end_deg(self) -> float:
        return self.start_deg + self.width_deg

    @property
    def stands_out(self) -> bool:
        return self.width_deg > _STANDS_OUT_RATIO * self.other_steps_deg[-1]

    @property
    def is_half_circle(self) -> bool:
        return self.stands_out and 180 <= self.width_deg <= 180 + 2 * _SLACK_DEG

    @property
    def is_hole(self) -> bool:
        """Tells whether points are missing here, as opposed to the cut being coarse."""
        return self.width_deg > _HOLE_RATIO * self.other_steps_deg[-1] or (self.stands_out and self.width_deg >= 180)

    @property
    def is_behind(self) -> bool:
        return self.start_deg >= 90 - _SLACK_DEG and self.end_deg <= 270 + _SLACK_DEG

    @property
    def is_to_one_side(self) -> bool:
        return abs((self.start_deg + self.width_deg / 2) % 180 - 90) <= _SLACK_DEG


def checked_cut(draft: DraftCut | None, gain_dbd: float | None, warnings: list[str], *, vertical: bool) -> Cut:
    """Returns the draft's points as losses in dB, and adds any doubts to `warnings`. Refuses an unusable cut."""
    name = _("vertical cut") if vertical else _("horizontal cut")
    if draft is None or not draft.points:
        raise InputError(_("it is missing; the file may be cut off"), place=name)
    doubts: list[str] = []
    try:
        cut = _as_losses(draft, gain_dbd, doubts)
        if draft.stated_count not in (None, len(cut)):
            message = _("the point count is given as {stated:g}, but {found} points follow. All of them are used.")
            doubts.append(message.format(stated=draft.stated_count, found=len(cut)))
        cut = _full_circle(cut, doubts, vertical=vertical, short=len(cut) < (draft.stated_count or 0))
    except InputError as error:
        raise error.located(place=name) from None
    warnings += [f"{name.capitalize()}: {doubt}" for doubt in doubts]
    return cut


def _as_losses(draft: DraftCut, gain_dbd: float | None, doubts: list[str]) -> Cut:
    """Returns the points as losses, whether the file gives losses, gains below the peak or absolute gains."""
    values = [value for _angle, value in draft.points]
    least, most = min(values), max(values)
    if not draft.holds_gains and least >= -_NOISE_DB and most >= -least:
        return tuple((angle, max(0.0, value)) for angle, value in draft.points)
    if most <= _NOISE_DB:
        peak = 0.0
        if not draft.holds_gains:
            doubts.append(_("the values are negative. They are read as gains below the peak, and turned into losses."))
    elif gain_dbd is not None and min(abs(most - gain_dbd), abs(most - gain_dbd - DIPOLE_GAIN_DBI)) <= _NOISE_DB:
        peak = most
        message = _(
            "the values should be relative to the peak (DBR), but are absolute gains of up to {most:g} dB. "
            "They are turned into losses below that."
        )
        doubts.append(message.format(most=most))
    else:
        message = _("the values run from {least:g} to {most:g} dB, which fits neither the format nor the stated gain")
        raise InputError(message.format(least=least, most=most))
    return tuple((angle, max(0.0, round(peak - value, 6))) for angle, value in draft.points)


def _full_circle(cut: Cut, doubts: list[str], *, vertical: bool, short: bool) -> Cut:
    """Returns a cut that can be interpolated all round without inventing losses that nobody measured, or refuses it.

    A cut is `short` if it has fewer points than its file announces.
    """
    angles = knots(cut)[0]
    if len(angles) == 1:
        if short or any(loss for _angle, loss in cut):
            raise InputError(_("it has only one angle; the file may be cut off"))
        return cut
    steps = np.diff(angles, append=angles[0] + 360)
    gap = _Gap(float(angles[steps.argmax()]), float(steps.max()), sorted(steps.tolist())[:-1])
    if gap.is_half_circle and gap.is_to_one_side and not vertical:
        doubts.append(_("only half of the circle is given. The other side is taken as its mirror image."))
        return tuple(sorted({(turned % 360, loss) for angle, loss in cut for turned in (angle, -angle)}))
    ends = {"start": gap.start_deg, "end": gap.end_deg - 360 if gap.end_deg > 360 else gap.end_deg}
    if gap.is_half_circle and gap.is_behind:
        doubts.append(_("only the front half of the circle is given. The rear is interpolated between its ends."))
    elif (short and _explains_missing_points(gap, last_angle_deg=cut[-1][0])) or _is_unsafe_to_interpolate(gap):
        raise InputError(_("it has no values between {start:g}° and {end:g}°; the file may be cut off").format(**ends))
    elif gap.is_hole:
        doubts.append(_("it has no values between {start:g}° and {end:g}°. They are interpolated.").format(**ends))
    return cut


def _explains_missing_points(gap: _Gap, last_angle_deg: float) -> bool:
    """Tells whether the gap is a hole, or stands out just where the file's points stop."""
    at_the_end = any(abs(last_angle_deg % 360 - edge) < _SAME_ANGLE_DEG for edge in (gap.start_deg, gap.end_deg % 360))
    return gap.is_hole or (gap.stands_out and at_the_end)


def _is_unsafe_to_interpolate(gap: _Gap) -> bool:
    """Tells whether a hole reaches the front half, and is wide or interrupts otherwise even steps."""
    evenly_spaced = gap.other_steps_deg[-1] - gap.other_steps_deg[0] < _SAME_ANGLE_DEG
    return gap.is_hole and not gap.is_behind and (gap.width_deg >= _WIDE_HOLE_DEG or evenly_spaced)
