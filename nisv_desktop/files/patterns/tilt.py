"""Proposes the electrical tilt that a vertical cut contains."""

import re

from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.fields.antennas.pattern_shape import main_lobe_tilt_deg
from nisv_desktop.files.patterns.draft import Draft, pattern_number
from nisv_desktop.model.pattern import Cut
from nisv_desktop.support.translation import _

FAR_FROM_HORIZON_DEG = 30
# A stated tilt fits if it lies this near the main lobe, in angle and in loss.
_NEAR_DEG = 2.5
_NEAR_DB = 0.25

_DEGREES = r"(\d{1,2}(?:[.,]\d+)?)"
_IN_HEADER = re.compile(r"([-−]?\d{1,3}(?:[.,]\d+)?)")
_IN_COMMENT = re.compile(rf"(?:lever position|downtilt)[ :=]*{_DEGREES}(?!\d)", re.IGNORECASE)
# Such as _02T, _06DT or _T4. A type's 4T4R counts its ports.
_IN_NAME = re.compile(rf"(?<![^_ -])(?:{_DEGREES}D?T|D?T{_DEGREES})(?![^_ .-])", re.IGNORECASE)


def contained_tilt_deg(draft: Draft, file_name: str, vertical: Cut, warnings: list[str]) -> float:
    """Returns the electrical tilt that the vertical cut contains, negative downwards.

    That is the stated tilt where the main lobe bears it out, and otherwise that of the main lobe. A lobe far from the
    horizon gives 0 and a warning.
    """
    lowest, highest = main_lobe_tilt_deg(vertical)

    def in_main_lobe(tilt: float) -> bool:
        excess_db = loss_db(vertical, -tilt) - loss_db(vertical, -lowest)
        return abs(tilt) <= 90 and lowest - _NEAR_DEG <= tilt <= highest + _NEAR_DEG and bool(excess_db <= _NEAR_DB)

    lobe = 0.0 if lowest <= 0 <= highest else round((lowest + highest) / 2, 1)
    if not in_main_lobe(lobe):
        # Two lobes are equally strong, with a dip between them.
        lobe = min(lowest, highest, key=abs)
    if abs(lobe) > FAR_FROM_HORIZON_DEG:
        message = _(
            "The vertical main lobe lies far from the horizon, where the loss is {loss:.1f} dB. If the file's 0° is "
            "the antenna's axis and not the horizon, this pattern understates the field and must not be used."
        )
        warnings.append(message.format(loss=float(loss_db(vertical, 0))))
        return 0.0

    stated = _stated_downtilt_deg(draft, file_name)
    if stated is None:
        if lobe:
            warnings.append(_("The file states no tilt. That of the main lobe, {lobe:g}°, is taken.").format(lobe=lobe))
        return lobe
    # A minus sign means upwards to some vendors and downwards to others.
    fitting = [tilt for tilt in ((-stated, stated) if stated < 0 else (0.0 - stated,)) if in_main_lobe(tilt)]
    if fitting:
        return min(fitting, key=lambda tilt: abs(tilt - lobe))
    if in_main_lobe(stated):
        message = _(
            "The file states a downtilt of {stated:g}°, but the main lobe points upwards, at a tilt of {lobe:g}°, "
            "which is taken. The vertical cut may be upside down: check it against the manufacturer's diagram."
        )
    else:
        message = _(
            "The file states a downtilt of {stated:g}°, but the main lobe lies at a tilt of {lobe:g}°, which is taken."
        )
    warnings.append(message.format(stated=stated, lobe=lobe))
    return lobe


def _stated_downtilt_deg(draft: Draft, file_name: str) -> float | None:
    for expression, text in (
        (_IN_HEADER, draft.downtilt),
        (_IN_NAME, draft.name),
        (_IN_COMMENT, draft.comment),
        (_IN_NAME, file_name),
    ):
        if found := expression.search(text[:1000]):
            return pattern_number(found[found.lastindex or 0])
    return None
