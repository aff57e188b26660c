"""The outer edge of a diagram's curve: followed, bridged, corrected by hand, and rounded into a cut."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from nisv_desktop.fields.arrays import Floats, Indices, signed_deg
from nisv_desktop.files.tracing.dial import Dial, Point
from nisv_desktop.files.tracing.ink import Ink, Mask
from nisv_desktop.files.tracing.scale import Scale
from nisv_desktop.model.pattern import Cut
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_RAY_STEP_DEG, _KNOT_STEP_DEG = 0.25, 0.5
RAYS_DEG = np.arange(0, 360, _RAY_STEP_DEG)
KNOTS_DEG = np.arange(0, 360, _KNOT_STEP_DEG)
_FARTHEST = 1.03
_SAMPLES_A_PIXEL = 2
_LONGEST_BRIDGE_DEG = 8
_GRID_LINE_DEG = 2
_TIP_HEIGHT_IN_WIDTHS = 2
_LONGEST_BREAK_DEG = 45
# The line is broken where it jumps by so many pixels without ink.
_BREAK_PX = 6
_FLANK_RAYS = 8
_SHORTEST_PIECE_DEG = 2
_MOST_LOST_IN_GRID, _MOST_BREAKS_IN_GRID = 0.1, 12
# The middle of a printed line lies at most this share of the radius inside its outer edge.
_HALF_A_LINE = 0.02


@dataclass(frozen=True, eq=False)
class Outline:
    """A curve's outer edge on each of `RAYS_DEG`."""

    radii: Floats
    bridged: Mask
    """Where a short gap in the line was closed."""
    missing: Mask
    """Where nothing is known, so that the outer ring counts."""

    @property
    def missing_deg(self) -> float:
        """Returns how much of the circle has no curve."""
        return float(self.missing.sum() * _RAY_STEP_DEG)


def followed(ink: Ink, dial: Dial) -> Floats:
    """Returns the radius of the outermost ink on each ray, and NaN where the line has a gap.

    Where the curve is found, other ink can only move the edge outwards, and so only lessen the attenuation.
    """
    radii = np.arange(0, _FARTHEST, 1 / (_SAMPLES_A_PIXEL * dial.radius_px))
    inked = np.concatenate([ink.at(dial.pixels(rays[:, None], radii)) for rays in np.array_split(RAYS_DEG, 16)])
    outermost = np.where(inked.any(axis=1), len(radii) - 1 - inked[:, ::-1].argmax(axis=1), 0)
    edge = np.where(inked.any(axis=1), radii[outermost], np.nan)
    # Through a gap a ray meets other ink further in. The line then breaks off, and sets in again further on.
    falls, rises = _breaks(inked, outermost, 1), _breaks(inked, outermost, -1)
    for fall in falls:
        length = min((rise - fall) % len(RAYS_DEG) or len(RAYS_DEG) for rise in [fall, *rises])
        if length * _RAY_STEP_DEG <= _LONGEST_BREAK_DEG:
            edge[np.arange(fall + 1, fall + length) % len(RAYS_DEG)] = np.nan
    # Scraps of a grid lie inside the curve too, and would pass for it wherever it is lost.
    if ink.has_grid_colour and (np.isnan(edge).mean() > _MOST_LOST_IN_GRID or len(falls) > _MOST_BREAKS_IN_GRID):
        raise InputError(
            _("The curve cannot be told from the grid. Click on it elsewhere, or take the click back and draw by hand.")
        )
    return _without_scraps(edge)


def _without_scraps(edge: Floats) -> Floats:
    """Drops short pieces that stand alone in a long gap, as nothing shows that they belong to the curve."""
    doubtful, kept = np.isnan(edge), edge.copy()
    for piece in list(_runs(~doubtful)):
        doubtful[piece] = len(piece) * _RAY_STEP_DEG < _SHORTEST_PIECE_DEG
    for gap in _runs(doubtful):
        if len(gap) * _RAY_STEP_DEG > _LONGEST_BRIDGE_DEG:
            kept[gap] = np.nan
    return kept


def _breaks(inked: Mask, outermost: Indices, direction: int) -> list[int]:
    """Returns the rays after which, going in this direction, the edge falls inwards with no line leading there."""
    following = np.roll(outermost, -direction)
    least_samples = _BREAK_PX * _SAMPLES_A_PIXEL
    # A grid line may be printed over a steep flank, so the rays just before count too.
    nearby = np.any([np.roll(inked, direction * back, axis=0) for back in range(_FLANK_RAYS)], axis=0)
    return [
        ray
        for ray in np.flatnonzero(outermost - following > least_samples).tolist()
        if (~nearby[ray, following[ray] : outermost[ray]]).sum() > least_samples
    ]


def corrected(edge: Floats, dial: Dial, stroke: Sequence[Point]) -> Floats:
    """Returns the edge with a stroke of the user's in its place, on the rays that the stroke sweeps."""
    points, drawn = np.array(stroke, dtype=float), np.full(len(RAYS_DEG), np.nan)
    angles, radii = dial.polar(points)
    for index in range(len(points) - 1):
        # Each piece is a straight line in the picture, sampled finely enough to meet every ray.
        sweep_deg = abs(float(signed_deg(angles[index + 1] - angles[index])))
        count = 2 + int(8 * sweep_deg / _RAY_STEP_DEG + abs(radii[index + 1] - radii[index]) * dial.radius_px)
        piece_deg, piece_radii = dial.polar(np.linspace(points[index], points[index + 1], count))
        np.fmax.at(drawn, np.round(piece_deg / _RAY_STEP_DEG).astype(int) % len(RAYS_DEG), piece_radii)
    return np.where(np.isnan(drawn), edge, np.minimum(drawn, _FARTHEST))


def closed(edge: Floats) -> Outline:
    """Closes the gaps of an edge: a short one above both its ends, a long one along the outer ring."""
    unknown = np.isnan(edge)
    radii, bridged, missing = (
        np.where(unknown, float(unknown.all()), edge),
        np.zeros_like(unknown),
        unknown & unknown.all(),
    )
    for gap in _runs(unknown):
        width_deg = len(gap) * _RAY_STEP_DEG
        # The round ends of a broken line reach into the gap, so what closes it begins before them.
        span = np.arange(gap[0] - _FLANK_RAYS, gap[0] + len(gap) + _FLANK_RAYS) % len(edge)
        if width_deg > _LONGEST_BRIDGE_DEG:
            radii[span], missing[span] = np.maximum(radii[span], 1), True
        else:
            higher = np.nanmax(edge[span])
            # The gap may hide the tip of a lobe.
            tip = min(higher * (1 + _TIP_HEIGHT_IN_WIDTHS * np.radians(width_deg)), max(higher, 1))
            covered = span if width_deg > _GRID_LINE_DEG else gap
            radii[covered], bridged[gap] = np.maximum(radii[covered], tip), True
    return Outline(radii, bridged, missing)


def _runs(flags: Mask) -> Iterator[Indices]:
    """Yields the indices of each run of set flags round the circle, and none if all are set."""
    for start in np.flatnonzero(flags & ~np.roll(flags, 1)):
        yield np.arange(start, start + np.roll(flags, -start).argmin()) % len(flags)


def cautious_radii(outline: Outline, dial: Dial) -> Floats:
    """Returns a radius for each of `KNOTS_DEG` that holds the outline, wherever within its doubt the dial lies.

    Each knot covers the steps on both its sides, so that the lines between the knots hold the outline too.
    """
    swing_deg = np.degrees(np.arcsin(dial.doubt / np.maximum(outline.radii, dial.doubt)))
    reach_deg = np.where(outline.radii > dial.doubt, swing_deg, 180) + _KNOT_STEP_DEG
    within = np.abs(signed_deg(KNOTS_DEG[:, None] - RAYS_DEG)) <= reach_deg
    return np.asarray(np.where(within, outline.radii, 0).max(axis=1) + dial.doubt)


def peak_loss_db(outline: Outline, dial: Dial, scale: Scale) -> float:
    """Returns the most by which the curve's peak may lie below the outer ring, or 0 if it touches that."""
    peak = outline.radii[~outline.missing & ~outline.bridged].max(initial=0)
    if peak + dial.doubt >= 1 or outline.missing.all():
        return 0.0
    return scale.most_db(peak - dial.doubt - _HALF_A_LINE)


def as_cut(radii: Floats, scale: Scale, peak_db: float) -> Cut:
    """Returns the losses below the peak for the radii at `KNOTS_DEG`, rounded down to 0.1 dB."""
    losses = np.floor(10 * np.maximum(scale.least_db(radii) - peak_db, 0)) / 10
    bends = (losses != np.roll(losses, 1)) | (losses != np.roll(losses, -1)) | (KNOTS_DEG == 0)
    return tuple(zip(KNOTS_DEG[bends].tolist(), losses[bends].tolist(), strict=True))
