"""Makes a draft into a pattern, with the same checks for every format."""

from nisv_desktop.fields.antennas.cuts import knots, loss_db
from nisv_desktop.fields.arrays import signed_deg
from nisv_desktop.files.patterns.cut_checks import checked_cut
from nisv_desktop.files.patterns.draft import Draft
from nisv_desktop.files.patterns.header import frequencies_mhz, gain_dbd
from nisv_desktop.files.patterns.tilt import contained_tilt_deg
from nisv_desktop.model.pattern import Cut, Pattern
from nisv_desktop.support.translation import _

_PEAK_LOSS_DB = 0.5
_HALF_POWER_DB = 3
# Twin and steered beams point up to this far to the side.
_STEERED_DEG = 60


def reviewed(draft: Draft, id_: str, file_name: str) -> tuple[Pattern, list[str]]:
    """Checks the draft, and returns its pattern with the warnings about it. Raises `InputError` if it is unusable."""
    warnings = list(draft.warnings)
    gain = gain_dbd(draft.gain, warnings)
    horizontal = checked_cut(draft.horizontal, gain, warnings, vertical=False)
    vertical = checked_cut(draft.vertical, gain, warnings, vertical=True)
    # A cut measured at one frequency does not hold for the whole band in which the antenna works.
    span = frequencies_mhz(draft.frequency, warnings) or frequencies_mhz(draft.frequency_range, warnings)
    pattern = Pattern.checked(
        {
            "id": id_,
            "electrical_tilt_deg": contained_tilt_deg(draft, file_name, vertical, warnings),
            "horizontal": horizontal,
            "vertical": vertical,
            "frequency_mhz": sum(span) / 2 if span else None,
            "frequency_range_mhz": span if span and span[0] < span[1] else None,
            "gain_dbd": gain,
            "manufacturer": draft.manufacturer[:200],
            "sources": (file_name,),
        }
    )
    return pattern, warnings + _doubts_about_the_peak(horizontal, vertical)


def _doubts_about_the_peak(horizontal: Cut, vertical: Cut) -> list[str]:
    doubts = []
    angles, losses = knots(horizontal)
    vertical_angles, vertical_losses = knots(vertical)
    # The forecast reads the front half of the vertical cut.
    vertical_front = vertical_losses[abs(signed_deg(vertical_angles)) <= 90]
    if (least := losses.min() + vertical_front.min(initial=vertical_losses.max())) > _PEAK_LOSS_DB:
        message = _(
            "A cut never reaches 0 dB: the pattern attenuates by {loss:.1f} dB even in its main direction, "
            "which understates the field."
        )
        doubts.append(message.format(loss=least))
    ahead = losses[abs(signed_deg(angles)) <= _STEERED_DEG].min(initial=losses.max())
    if ahead > losses.min() + _PEAK_LOSS_DB and loss_db(horizontal, 0) > losses.min() + _HALF_POWER_DB:
        message = _(
            "The horizontal main lobe lies at {angle:g}°, far from 0°. The cut may be turned, or hold gains "
            "in place of losses; either understates the field in the main direction."
        )
        doubts.append(message.format(angle=angles[losses.argmin()]))
    if all(0.9 <= cut.max() <= 1 and cut.min() < 0.5 for cut in (losses, vertical_losses)):
        doubts.append(_("All values lie between 0 and 1. They are read as dB, but may be relative field strengths."))
    return doubts
