"""Tells the pixels of a diagram's curve from paper, grid and specks."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.tracing.dial import Dial, Point
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Pixels = NDArray[np.uint8]
"""A picture as rows of red, green and blue."""
Mask = NDArray[np.bool_]

_LEAST_CONTRAST, _COLOUR_BONUS = 50, 6
# A pixel is ink if it has this share of the curve's strength, and its hue strays by no more than this tangent.
_LEAST_STRENGTH, _MOST_STRAY = 0.4, 0.25
_SPECK_WINDOW_PX, _LEAST_NEIGHBOURS = 5, 4
_LEAST_OFF_GREY = 0.12
_LEAST_TINT, _LEAST_OF_TINT = 14, 0.2
_RADII_A_BLUR = 150
# Where two grid lines cross they weigh twice as much as one, and a curve's weight varies along it.
_GRID_CROSSING, _MOST_OF_CURVE = 2.2, 0.7
_MOST_OF_RING_INKED = 0.5


class Ink:
    """The pixels within a dial that have the colour of the curve, and are thicker than a grid of that colour."""

    def __init__(self, picture: Pixels, dial: Dial, on_curve: Point, reach_px: float) -> None:
        """Takes the colour from the boldest pixel within `reach_px` of a point on the curve."""
        outline = dial.pixels(np.arange(360), 1.1)
        self._corner = np.maximum(outline.min(axis=0), 0).astype(int)
        (left, top), (right, bottom) = self._corner, np.maximum(outline.max(axis=0), 0).astype(int)
        part = picture[top:bottom, left:right].astype(np.float32)
        spot = np.array(on_curve) - self._corner
        (first_x, first_y), (last_x, last_y) = np.maximum([spot - reach_px, spot + reach_px + 1], 0).astype(int)
        near = np.s_[first_y:last_y, first_x:last_x]
        if not part[near].size:
            raise _no_curve()
        darkening = np.asarray(np.median(part[::4, ::4], axis=(0, 1)) - part)
        strength = _strength(darkening, _boldest(darkening[near].reshape(-1, 3)))
        self._mask = _without_specks(strength > _LEAST_STRENGTH)
        ring = dial.pixels(np.arange(360)[:, None], 1 + np.linspace(-dial.doubt, dial.doubt, 15))
        self.has_grid_colour = bool(self.at(ring).any(axis=1).mean() > _MOST_OF_RING_INKED)
        if self.has_grid_colour:
            # Blurred, a thin line fades more than a thick one.
            window_px = 2 * max(1, round(dial.radius_px / _RADII_A_BLUR)) + 1
            weight = _window_sums(_window_sums(strength, window_px), window_px)
            grid, curve = np.median(self._sampled(weight, ring).max(axis=1)), weight[near].max()
            if grid < _MOST_OF_CURVE * curve:
                self._mask &= weight > min(_GRID_CROSSING * grid, _MOST_OF_CURVE * curve)

    def at(self, pixels: Floats) -> Mask:
        """Tells for places in the picture, with x and y on the last axis, whether they are inked."""
        return self._sampled(self._mask, pixels).astype(bool)

    def _sampled(self, values: NDArray[Any], pixels: Floats) -> NDArray[Any]:
        x, y = np.moveaxis(np.floor(pixels).astype(int) - self._corner, -1, 0)
        height, width = values.shape
        inside = (x >= 0) & (x < width) & (y >= 0) & (y < height)
        return np.asarray(inside * values[y.clip(0, height - 1), x.clip(0, width - 1)])


def _no_curve() -> InputError:
    return InputError(_("There is no curve at this spot. Click on the line itself, away from the grid."))


def _boldest(darkenings: Floats) -> Floats:
    """Returns the darkening that stands out most. A colour beats the black of a grid line beside it."""
    strengths = np.linalg.norm(darkenings, axis=1)
    best = (strengths + _COLOUR_BONUS * np.ptp(darkenings, axis=1)).argmax()
    if strengths[best] < _LEAST_CONTRAST:
        raise _no_curve()
    return np.asarray(darkenings[best])


def _strength(darkening: Floats, curve: Floats) -> Floats:
    """Returns each pixel's share of the curve's colour. Its blends with the paper lie on one line among the colours."""
    full = np.linalg.norm(curve)
    along = darkening @ (curve / full)
    # A pale or dark colour lies near grey, and must still be told from it.
    off_grey = float(curve.std() / max(abs(curve.mean()), 1))
    most_stray = min(_MOST_STRAY, off_grey / 2) if off_grey > _LEAST_OFF_GREY else _MOST_STRAY
    has_hue = (darkening**2).sum(axis=-1) - along**2 < (most_stray * along) ** 2
    strength = has_hue * (along / full).clip(0, 1)
    if off_grey > _LEAST_OFF_GREY:
        # JPEG washes the colour out of a thin line, and a grid line darkens it. Its tint remains.
        tint = curve - curve.mean()
        tinted = darkening @ (tint / np.linalg.norm(tint)) > max(_LEAST_TINT, _LEAST_OF_TINT * np.linalg.norm(tint))
        strength = np.maximum(strength, tinted & (along > _LEAST_CONTRAST))
    return np.asarray(strength)


def _window_sums(values: NDArray[Any], size: int) -> Floats:
    sums = np.pad(values, size // 2).astype(np.float32)
    for axis in (0, 1):
        sums = sliding_window_view(sums, size, axis=axis).sum(axis=-1)
    return np.asarray(sums)


def _without_specks(mask: Mask) -> Mask:
    return mask & (_window_sums(mask, _SPECK_WINDOW_PX) >= _LEAST_NEIGHBOURS)
