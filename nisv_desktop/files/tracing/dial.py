"""Where a polar diagram lies in a picture, which may be turned, mirrored or squeezed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Point = tuple[float, float]
"""A place in the picture in pixels, from its top left corner. The first pixel's centre is (0.5, 0.5)."""

LEAST_CLICK_ERROR_PX = 1.5
_LEAST_RADIUS_PX = 40
_MOST_MISFIT = 0.03
_MOST_SQUEEZE = 1.3
# The centre, then the outer ring at 0°, 90°, 180° and 270°, as (1, cos, sin).
_MARKS = np.array([[1, 0, 0], [1, 1, 0], [1, 0, 1], [1, -1, 0], [1, 0, -1]], dtype=float)
MARK_COUNT = len(_MARKS)


@dataclass(frozen=True, eq=False)
class Dial:
    """The map between a picture's pixels and a diagram's angles and radii. The outer ring has radius 1."""

    centre: Floats
    axes: Floats
    """The steps in pixels from the centre to the outer ring at 0° and at 90°, as two rows."""
    radius_px: float
    """The outer ring's shorter half-axis."""
    doubt: float
    """How far a point may lie from where the dial puts it, as a share of the radius."""

    @classmethod
    def fitted(cls, marks: Sequence[Point], click_error_px: float = LEAST_CLICK_ERROR_PX) -> "Dial":
        """Fits a dial to the centre and the outer ring at 0°, 90°, 180° and 270°. Refuses marks that disagree."""
        points = np.array(marks, dtype=float)
        fit = np.linalg.lstsq(_MARKS, points)[0]
        longer_px, radius_px = np.linalg.svd(fit[1:], compute_uv=False).tolist()
        misfit_px = float(np.hypot(*(_MARKS @ fit - points).T).max())
        is_round = misfit_px <= _MOST_MISFIT * longer_px and longer_px <= _MOST_SQUEEZE * radius_px
        if not is_round and longer_px >= _LEAST_RADIUS_PX:
            raise InputError(_("The centre and the four marks do not form a circle. Mark the wrong one again."))
        if not is_round or radius_px < _LEAST_RADIUS_PX:
            raise InputError(_("The diagram is too small to be traced. Use a sharper picture."))
        # What the fit leaves over shows a warped page, or clicks that are worse than assumed.
        return cls(fit[0], fit[1:], radius_px, (max(click_error_px, LEAST_CLICK_ERROR_PX) + misfit_px) / radius_px)

    def pixels(self, angle_deg: ArrayLike, radius: ArrayLike) -> Floats:
        """Returns the places in the picture, with x and y on a last axis. The arguments broadcast."""
        angle = np.radians(angle_deg)
        steps = np.stack([np.cos(angle), np.sin(angle)], axis=-1) @ self.axes
        return np.asarray(self.centre + np.asarray(radius)[..., None] * steps)

    def polar(self, pixels: ArrayLike) -> tuple[Floats, Floats]:
        """Returns the angles from 0° to 360° and the radii of places in the picture."""
        ahead, aside = np.moveaxis((np.asarray(pixels) - self.centre) @ np.linalg.inv(self.axes), -1, 0)
        return np.degrees(np.arctan2(aside, ahead)) % 360, np.hypot(ahead, aside)
