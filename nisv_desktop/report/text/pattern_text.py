"""A pattern in a few lines of text."""

import numpy as np

from nisv_desktop.fields.antennas.cuts import knots
from nisv_desktop.fields.arrays import signed_deg
from nisv_desktop.model.pattern import Cut, Pattern
from nisv_desktop.support.translation import _

_HALF_POWER_DB = 3


def pattern_text(pattern: Pattern) -> str:
    """Returns a pattern's name, frequency, gain, tilt and beamwidths as plain text."""
    frequencies = pattern.frequency_range_mhz or ((pattern.frequency_mhz,) if pattern.frequency_mhz else ())
    frequency = "–".join(f"{frequency:g}" for frequency in frequencies) + " MHz" if frequencies else _("not stated")
    gain = _("not stated") if pattern.gain_dbd is None else f"{pattern.gain_dbd:.2f} dBd"
    lines = [
        f"{pattern.id} ({pattern.manufacturer})" if pattern.manufacturer else pattern.id,
        _("Frequency: {frequency}").format(frequency=frequency),
        _("Gain: {gain}").format(gain=gain),
        _("Contained tilt: {tilt:g}° (negative is downwards)").format(tilt=pattern.electrical_tilt_deg),
        _("Horizontal cut: {summary}").format(summary=_cut_text(pattern.horizontal)),
        _("Vertical cut: {summary}").format(summary=_cut_text(pattern.vertical)),
    ]
    return "\n  ".join(lines)


def _cut_text(cut: Cut) -> str:
    width = beamwidth_deg(cut)
    if width is None:
        return _("{count} points, within 3 dB all round").format(count=len(cut))
    return _("{count} points, beamwidth {width:.1f}°").format(count=len(cut), width=width)


def beamwidth_deg(cut: Cut) -> float | None:
    """Returns the angle between the points 3 dB below the peak on either side, or None if it never falls that far."""
    angles, losses = knots(cut)
    edge_db = losses.min() + _HALF_POWER_DB
    if losses.max() <= edge_db:
        return None
    peak_deg = angles[np.lexsort((abs(signed_deg(angles)), losses))[0]]
    width = 0.0
    for sense in (1, -1):
        away = (sense * (angles - peak_deg)) % 360
        order = np.argsort(away)
        beyond = int(np.argmax(losses[order] > edge_db))
        across = order[beyond - 1 : beyond + 1]
        width += float(np.interp(edge_db, losses[across], away[across]))
    return width
