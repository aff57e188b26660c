"""Antennas on the site plan: masts, main directions, and perimeters or safety distances."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import pairwise
from math import hypot
from typing import NamedTuple

from reportlab.graphics.shapes import Circle, Shape
from reportlab.lib.utils import simpleSplit

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.fields.antennas.pattern_shape import shape_of
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.report.core.fonts import REGULAR
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.frame import Frame
from nisv_desktop.report.drawings.label_placement import Box, Point
from nisv_desktop.report.drawings.layer import CAPTION_WIDTH_PT, Caption, Layer, LegendEntry, Subject
from nisv_desktop.support.translation import _

_ARM_PT = 4.0
_BEAM_PT = 90.0
_SHORTEST_BEAM_PT = 14.0
_TOGETHER_PT = 24.0
_MOST_LINES = 3
_MOST_DIRECTIONS_WITH_BANDS = 12
"""The most directions whose captions list their bands. More would hide the plan."""


class Ring(NamedTuple):
    """A captioned circle around each of some antennas."""

    antennas: Sequence[Antenna]
    radius_m: float
    caption: list[str]


def antennas_on_plan(result: AntennaResult, rings: Sequence[Ring], ring_name: str) -> Subject:
    """Returns the antennas with their directions and rings, for the site plan. The legend shows `ring_name`."""
    extents_m = [Box.around(position, 0) for position in _positions_m(result.figures.antennas)]
    extents_m += [Box.around(at, ring.radius_m) for ring in rings for at in _positions_m(ring.antennas)]
    return Subject(extents_m, partial(_layer, result, rings, ring_name))


def _layer(result: AntennaResult, rings: Sequence[Ring], ring_name: str, frame: Frame) -> Layer:
    layer = Layer()
    mast_entry = LegendEntry(_mast, _("Antenna position"))
    beam_label = _("Main direction, with its permitted range shaded")
    ring_entry = LegendEntry(lambda at: _perimeter(at, 4), ring_name)
    layer.legend += [mast_entry, LegendEntry(lambda at: _beam((at[0] - 7, at[1]), 70, 40, 14), beam_label), ring_entry]
    directions = _directions(result, frame)
    for start_deg, width_deg, antennas in directions:
        _add_direction(layer, frame, antennas, start_deg, width_deg, len(directions) <= _MOST_DIRECTIONS_WITH_BANDS)
    for index, ring in enumerate(ring for ring in rings if ring.radius_m > 0):
        _add_ring(layer, frame, ring, bearing_deg=315 + 25 * index)
    for position in _positions_m(result.figures.antennas):
        layer.shapes.append(_mast(frame.point(*position)))
        layer.markers.append(Box.around(frame.point(*position), _ARM_PT))
    return layer


def _directions(result: AntennaResult, frame: Frame) -> list[tuple[float, float, list[Antenna]]]:
    """Returns each direction's first azimuth and width, with the antennas that share it and stand together on paper."""
    directions: dict[tuple[float, float], list[list[Antenna]]] = defaultdict(list)
    for antenna in result.figures.antennas:
        first_deg, width_deg = antenna.beam_range_deg
        pattern = result.figures.transmitters.patterns.get(antenna.pattern or "")
        all_round = width_deg >= 360 or (pattern is not None and shape_of(pattern).omnidirectional)
        clusters = directions[(0, 360) if all_round else (first_deg % 360, width_deg)]
        for cluster in clusters:
            if hypot(antenna.x_m - cluster[0].x_m, antenna.y_m - cluster[0].y_m) * frame.pt_per_m <= _TOGETHER_PT:
                cluster.append(antenna)
                break
        else:
            clusters.append([antenna])
    return [(*span, cluster) for span, clusters in directions.items() for cluster in clusters]


def _add_direction(
    layer: Layer, frame: Frame, antennas: Sequence[Antenna], start_deg: float, width_deg: float, with_bands: bool
) -> None:
    bearing_deg = start_deg + width_deg / 2
    starts = [frame.point(*position) for position in _positions_m(antennas)]
    length_pt = _SHORTEST_BEAM_PT if width_deg >= 360 else _beam_length_pt(frame, starts, start_deg, width_deg)
    for start in starts:
        tip = pen.along(start, bearing_deg, length_pt)
        layer.shapes.append(_beam(start, start_deg, width_deg, length_pt))
        layer.lines.append((start, tip))
        layer.markers.append(Box.around(pen.along(tip, bearing_deg, -2), 2.5))
    lines = [_azimuth_text(start_deg, width_deg), *(_wrapped(_bands_text(antennas)) if with_bands else ())]
    layer.captions.append(Caption(tip, lines, pen.BLUE, 2, towards=pen.along((0, 0), bearing_deg, 1)))


def _beam_length_pt(frame: Frame, starts: Sequence[Point], start_deg: float, width_deg: float) -> float:
    """Returns how long to draw a beam, shortened where it would leave the frame."""
    bearings_deg = [start_deg + width_deg * step / 24 for step in range(25)]
    inside, length_pt = frame.box_pt.inset(2), _BEAM_PT
    while length_pt > _SHORTEST_BEAM_PT and not all(
        inside.contains(pen.along(start, bearing_deg, length_pt)) for start in starts for bearing_deg in bearings_deg
    ):
        length_pt -= 2
    return length_pt


def _add_ring(layer: Layer, frame: Frame, ring: Ring, bearing_deg: float) -> None:
    radius_pt = ring.radius_m * frame.pt_per_m
    centres = [frame.point(*position) for position in _positions_m(ring.antennas)]
    east, north = outwards = pen.along((0, 0), bearing_deg, 1)
    outermost = max(centres, key=lambda centre: centre[0] * east + centre[1] * north)
    layer.shapes[:0] = [_perimeter(centre, radius_pt) for centre in centres]
    layer.lines += pairwise(pen.along(outermost, angle_deg, radius_pt) for angle_deg in range(0, 361, 15))
    anchor = pen.along(outermost, bearing_deg, radius_pt)
    layer.captions.append(Caption(anchor, ring.caption, pen.MUTED, towards=outwards))


def _positions_m(antennas: Iterable[Antenna]) -> list[Point]:
    return list(dict.fromkeys((antenna.x_m, antenna.y_m) for antenna in antennas))


def _azimuth_text(start_deg: float, width_deg: float) -> str:
    if width_deg >= 360:
        return _("All directions")
    return f"{start_deg:g}° ÷ {round(start_deg + width_deg, 6) % 360:g}°" if width_deg else f"{start_deg:g}°"


def _bands_text(antennas: Iterable[Antenna]) -> str:
    bands = sorted({antenna.band_mhz for antenna in antennas})
    return ", ".join(f"{low:g}" if low == high else f"{low:g}–{high:g}" for low, high in bands) + " MHz"


def _wrapped(content: str) -> list[str]:
    lines: list[str] = simpleSplit(content, REGULAR, pen.TEXT_PT, 0.6 * CAPTION_WIDTH_PT)
    return lines if len(lines) <= _MOST_LINES else [*lines[: _MOST_LINES - 1], " ".join(lines[_MOST_LINES - 1 :])]


def _mast(at: Point) -> Shape:
    return pen.cross(at, _ARM_PT, pen.INK, 1.2)


def _perimeter(at: Point, radius_pt: float) -> Shape:
    return Circle(*at, radius_pt, strokeColor=pen.MUTED, fillColor=None, strokeWidth=0.6, strokeDashArray=[3, 2])


def _beam(start: Point, start_deg: float, width_deg: float, length_pt: float) -> Shape:
    if width_deg >= 360:
        return Circle(*start, length_pt, strokeColor=pen.BLUE, fillColor=pen.PALE_BLUE, strokeWidth=0.9)
    arrow = pen.arrow(start, start_deg + width_deg / 2, length_pt, pen.BLUE)
    if width_deg == 0:
        return arrow
    steps = int(width_deg // 3) + 1
    arc = [pen.along(start, start_deg + width_deg * step / steps, length_pt) for step in range(steps + 1)]
    return pen.group([pen.polygon([start, *arc], pen.BLUE, pen.PALE_BLUE, 0.25), arrow])
