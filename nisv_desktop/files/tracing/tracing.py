"""What the user has marked on one diagram, and the cut that follows from it."""

from dataclasses import dataclass, field

import numpy as np

from nisv_desktop.fields.antennas.pattern_repair import TRACED_NOTES
from nisv_desktop.fields.arrays import Floats, signed_deg
from nisv_desktop.files.tracing.dial import LEAST_CLICK_ERROR_PX, MARK_COUNT, Dial, Point
from nisv_desktop.files.tracing.ink import Ink, Pixels
from nisv_desktop.files.tracing.outline import (
    KNOTS_DEG,
    RAYS_DEG,
    Outline,
    as_cut,
    cautious_radii,
    closed,
    corrected,
    followed,
    peak_loss_db,
)
from nisv_desktop.files.tracing.scale import LEAST_RINGS, Scale
from nisv_desktop.model.pattern import Cut, Pattern
from nisv_desktop.support.errors import InputError

_HALF_POWER_DB = 3
_PICK_REACH_PX = 3


@dataclass(frozen=True)
class Click:
    """A point that the user marked, and how far off it may be at the zoom in use."""

    point: Point
    error_px: float = LEAST_CLICK_ERROR_PX


@dataclass(frozen=True, eq=False)
class Markings:
    """A picture with all that the user has marked on it for one cut."""

    picture: Pixels
    frame: tuple[Click | None, ...] = (None,) * MARK_COUNT
    """The centre, and the outer ring at 0°, 90°, 180° and 270°."""
    rings: tuple[tuple[Click, float], ...] = ()
    """A point on each labelled ring, with the ring's dB below the outer one."""
    on_curve: Click | None = None
    strokes: tuple[tuple[Point, ...], ...] = ()


@dataclass(eq=False)
class Tracing:
    """All that follows from the markings so far. It has a cut once they are complete and agree."""

    dial: Dial | None = None
    scale: Scale | None = None
    outline: Outline | None = None
    radii: Floats = field(default_factory=lambda: np.ones(len(KNOTS_DEG)))
    """The cautious curve at `KNOTS_DEG`."""
    peak_db: float = 0
    cut: Cut | None = None
    problem: str = ""


def traced(markings: Markings) -> Tracing:
    """Works out as much as the markings allow, and names the first of them that cannot be right."""
    tracing, frame = Tracing(), [click for click in markings.frame if click]
    if len(frame) < MARK_COUNT:
        return tracing
    try:
        tracing.dial = dial = Dial.fitted([click.point for click in frame], max(click.error_px for click in frame))
        if len(markings.rings) < LEAST_RINGS:
            return tracing
        rings = [(float(dial.polar(click.point)[1]), loss) for click, loss in markings.rings]
        ring_error_px = max(click.error_px for click, _loss in markings.rings)
        tracing.scale = scale = Scale.fitted(rings, dial.doubt + ring_error_px / dial.radius_px)
        edge = np.full(len(RAYS_DEG), np.nan)
        if pick := markings.on_curve:
            edge = followed(Ink(markings.picture, dial, pick.point, _PICK_REACH_PX + pick.error_px), dial)
    except InputError as error:
        tracing.problem = str(error)
        return tracing
    for stroke in markings.strokes:
        edge = corrected(edge, dial, stroke)
    if not np.isnan(edge).all():
        tracing.outline = outline = closed(edge)
        tracing.radii, tracing.peak_db = cautious_radii(outline, dial), peak_loss_db(outline, dial, scale)
        tracing.cut = as_cut(tracing.radii, scale, tracing.peak_db)
    return tracing


def lobe_tilt_deg(vertical: Tracing) -> float | None:
    """Returns the tilt of the middle of a traced vertical main lobe, to half a degree, or None if there is none.

    The top of a lobe is too flat to be located, so the middle is taken between its half-power flanks.
    """
    if vertical.outline is None or vertical.scale is None:
        return None
    downwards = signed_deg(RAYS_DEG)
    order = np.argsort(downwards)
    front = order[(np.abs(downwards[order]) <= 90) & ~vertical.outline.missing[order]]
    if not len(front):
        return None
    losses = vertical.scale.least_db(vertical.outline.radii[front])
    peak, weak = losses.argmin(), np.flatnonzero(losses > losses.min() + _HALF_POWER_DB)
    first, last = weak[weak < peak].max(initial=-1) + 1, weak[weak > peak].min(initial=len(front)) - 1
    return 0.0 - round(float(downwards[front[first]] + downwards[front[last]])) / 2


def traced_pattern(
    name: str, cuts: list[tuple[Cut, str] | None], tilt_deg: float, frequency_mhz: float | None
) -> Pattern:
    """Returns the pattern of a horizontal and a vertical cut, each with its picture's source, or None for 0 dB."""
    horizontal, vertical = (cut[0] if cut else ((0.0, 0.0),) for cut in cuts)
    pictures = dict.fromkeys(cut[1] for cut in cuts if cut and cut[1])
    notes = [note for note, cut in zip(TRACED_NOTES, cuts, strict=True) if cut]
    return Pattern.checked(
        {
            "id": name,
            "horizontal": horizontal,
            "vertical": vertical,
            "electrical_tilt_deg": tilt_deg,
            "frequency_mhz": frequency_mhz,
            "sources": (*pictures, *notes),
        }
    )
