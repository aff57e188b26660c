"""Antennas on the site plan: masts, main directions, and perimeters or safety distances."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from math import hypot
from typing import NamedTuple

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.fields.antennas.pattern_shape import shape_of
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.lettering import CAPTION_WIDTH_PT
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import ORIGIN, Box, Point, along
from nisv_desktop.report.scene.scene import Caption, LegendEntry, Scene, Subject
from nisv_desktop.report.scene.shapes import Circle, Shape, Style, Symbol
from nisv_desktop.support.translation import _

_ARM_PT = 4.0
_BEAM_PT = 90.0
_SHORTEST_BEAM_PT = 14.0
_TOGETHER_PT = 24.0
_MOST_LINES = 3
_MOST_DIRECTIONS_WITH_BANDS = 12
"""The most directions whose captions list their bands. More would hide the plan."""
_MAST = [pen.cross(ORIGIN, _ARM_PT, pen.INK, 1.2)]
_RING = Style(pen.MUTED, 0.6, dashes=(3, 2))


class Ring(NamedTuple):
    """A captioned circle around each of some antennas."""

    antennas: Sequence[Antenna]
    radius_m: float
    caption: list[str]


def antennas_on_plan(result: AntennaResult, rings: Sequence[Ring], ring_name: str) -> Subject:
    """Returns the antennas with their directions and rings, for the site plan. The legend shows `ring_name`."""
    extents_m = [Box.around(position, 0) for position in _positions_m(result.figures.antennas)]
    extents_m += [Box.around(at, ring.radius_m) for ring in rings for at in _positions_m(ring.antennas)]
    return Subject(extents_m, partial(_scene, result, rings, ring_name))


def _scene(result: AntennaResult, rings: Sequence[Ring], ring_name: str, frame: Frame) -> Scene:
    scene = Scene()
    beam_sign = [Symbol((-7, 0), _beam(70, 40, 14))]
    scene.legend += [
        LegendEntry(_MAST, _("Antenna position")),
        LegendEntry(beam_sign, _("Main direction, with its permitted range shaded")),
        LegendEntry([Circle(ORIGIN, 4, _RING)], ring_name),
    ]
    directions = _directions(result, frame)
    for start_deg, width_deg, antennas in directions:
        _add_direction(scene, frame, antennas, start_deg, width_deg, len(directions) <= _MOST_DIRECTIONS_WITH_BANDS)
    for index, ring in enumerate(ring for ring in rings if ring.radius_m > 0):
        _add_ring(scene, ring, bearing_deg=315 + 25 * index)
    for position in _positions_m(result.figures.antennas):
        scene.mark(position, _MAST, _ARM_PT)
    return scene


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
    scene: Scene, frame: Frame, antennas: Sequence[Antenna], start_deg: float, width_deg: float, with_bands: bool
) -> None:
    bearing_deg = start_deg + width_deg / 2
    starts = [frame.point(*position) for position in _positions_m(antennas)]
    length_pt = _SHORTEST_BEAM_PT if width_deg >= 360 else _beam_length_pt(frame, starts, start_deg, width_deg)
    for start_m in _positions_m(antennas):
        tip = along(start_m, bearing_deg, length_pt / frame.pt_per_m)
        scene.shapes += [Symbol(start_m, _beam(start_deg, width_deg, length_pt)), Symbol(tip, (), 2)]
        scene.avoid([start_m, tip])
    lines = [_azimuth_text(start_deg, width_deg), *(_wrapped(_bands_text(antennas)) if with_bands else ())]
    scene.captions.append(Caption(tip, lines, pen.BLUE, 2, towards=along((0, 0), bearing_deg, 1)))


def _beam_length_pt(frame: Frame, starts: Sequence[Point], start_deg: float, width_deg: float) -> float:
    """Returns how long to draw a beam, shortened where it would leave the frame."""
    bearings_deg = [start_deg + width_deg * step / 24 for step in range(25)]
    inside, length_pt = frame.box_pt.inset(2), _BEAM_PT
    while length_pt > _SHORTEST_BEAM_PT and not all(
        inside.contains(along(start, bearing_deg, length_pt)) for start in starts for bearing_deg in bearings_deg
    ):
        length_pt -= 2
    return length_pt


def _add_ring(scene: Scene, ring: Ring, bearing_deg: float) -> None:
    centres_m = _positions_m(ring.antennas)
    east, north = outwards = along(ORIGIN, bearing_deg, 1)
    outermost_m = max(centres_m, key=lambda centre: centre[0] * east + centre[1] * north)
    scene.shapes[:0] = [Circle(centre_m, ring.radius_m, _RING) for centre_m in centres_m]
    scene.avoid([along(outermost_m, angle_deg, ring.radius_m) for angle_deg in range(0, 361, 15)])
    anchor_m = along(outermost_m, bearing_deg, ring.radius_m)
    scene.captions.append(Caption(anchor_m, ring.caption, pen.MUTED, towards=outwards))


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
    lines = pen.wrapped(content, 0.6 * CAPTION_WIDTH_PT)
    return lines if len(lines) <= _MOST_LINES else [*lines[: _MOST_LINES - 1], " ".join(lines[_MOST_LINES - 1 :])]


def _beam(start_deg: float, width_deg: float, length_pt: float) -> list[Shape]:
    pale = pen.faded(pen.BLUE, 0.13)
    if width_deg >= 360:
        return [Circle(ORIGIN, length_pt, Style(pen.BLUE, 0.9, pale))]
    arrow = pen.arrow(ORIGIN, start_deg + width_deg / 2, length_pt, pen.BLUE)
    if width_deg == 0:
        return arrow
    steps = int(width_deg // 3) + 1
    arc = [along(ORIGIN, start_deg + width_deg * step / steps, length_pt) for step in range(steps + 1)]
    return [pen.polygon([ORIGIN, *arc], pen.BLUE, pale, 0.25), *arrow]
