"""Makes a file's points into a cut, and refuses those that would understate the field unnoticed."""

import numpy as np

from nisv_desktop.fields.antennas.cuts import knots
from nisv_desktop.files.patterns.draft import DraftCut
from nisv_desktop.files.patterns.header import DIPOLE_GAIN_DBI
from nisv_desktop.model.pattern import Cut
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

# Values this far beyond the peak are measuring noise.
_NOISE_DB = 0.5
# A step is a hole when it is this many times wider than any other.
_HOLE_RATIO = 3
# A half circle may stop this far short of its ends.
_SLACK_DEG = 10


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
        cut = _round_the_circle(cut, doubts, vertical=vertical, short=len(cut) < (draft.stated_count or 0))
    except InputError as error:
        raise error.located(place=name) from None
    warnings += [f"{name.capitalize()}: {doubt}" for doubt in doubts]
    return cut


def _as_losses(draft: DraftCut, gain_dbd: float | None, doubts: list[str]) -> Cut:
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


def _round_the_circle(cut: Cut, doubts: list[str], *, vertical: bool, short: bool) -> Cut:
    """Interpolating across missing angles would invent losses that nobody measured."""
    angles = knots(cut)[0]
    if len(angles) == 1:
        if short or any(loss for _angle, loss in cut):
            raise InputError(_("it has only one angle; the file may be cut off"))
        return cut
    steps = np.diff(angles, append=angles[0] + 360)
    next_widest, width = np.sort(steps)[-2:].tolist()
    start = float(angles[steps.argmax()])
    end = start + width
    gap = {"start": start, "end": end - 360 if end > 360 else end}
    lopsided = width > 1.5 * next_widest
    half = lopsided and 180 <= width <= 180 + 2 * _SLACK_DEG
    behind = start >= 90 - _SLACK_DEG and end <= 270 + _SLACK_DEG
    if half and not vertical and abs((start + width / 2) % 180 - 90) <= _SLACK_DEG:
        doubts.append(_("only half of the circle is given. The other side is taken as its mirror image."))
        return tuple(sorted({(turned % 360, loss) for angle, loss in cut for turned in (angle, -angle)}))
    hole = half or width > _HOLE_RATIO * next_widest or (lopsided and width > 180)
    ends_early = lopsided and any(abs(cut[-1][0] % 360 - edge) < 1e-6 for edge in (start, end % 360))
    if half and behind:
        doubts.append(_("only the front half of the circle is given. The rear is interpolated between its ends."))
    elif (short and (hole or ends_early)) or (hole and not behind and (width >= 90 or _evenly_spaced(steps.tolist()))):
        raise InputError(_("it has no values between {start:g}° and {end:g}°; the file may be cut off").format(**gap))
    elif hole:
        doubts.append(_("it has no values between {start:g}° and {end:g}°. They are interpolated.").format(**gap))
    return cut


def _evenly_spaced(steps: list[float]) -> bool:
    """Apart from the widest step."""
    others = sorted(steps)[:-1]
    return others[-1] - others[0] < 1e-6
