"""An antenna pattern as two polar diagrams from which attenuations can be read."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from nisv_desktop.fields.antennas.cuts import knots, loss_db
from nisv_desktop.model.pattern import Cut, Pattern
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.geometry import Box, Point, along
from nisv_desktop.report.scene.shapes import Circle, Drawing, Path, Shape, Style, Text
from nisv_desktop.support.translation import _

CENTRE_DB = 40
"""The attenuation at the centre. It lies beyond every cap of the forecast rules."""
_RING_DB = 5
_HEADING_PT = 22.0
_ANGLES_PT = 22.0
_FOOT_PT = 10.0
_SCALE_TEXT_PT = 5.5


@dataclass(frozen=True)
class _Dial:
    centre: Point
    radius_pt: float
    zero_bearing_deg: float
    """Where the cut's 0° points on the page. Both cuts run clockwise from there."""

    def point(self, angle_deg: float, attenuation_db: float, beyond_pt: float = 0) -> Point:
        radius_pt = self.radius_pt * max(0, 1 - attenuation_db / CENTRE_DB) + beyond_pt
        return along(self.centre, self.zero_bearing_deg + angle_deg, radius_pt)


def pattern_diagrams(pattern: Pattern, width_pt: float, height_pt: float) -> Drawing:
    """Draws both cuts: the horizontal from above with the main direction up, the vertical with it to the right."""
    radius_pt = min(width_pt / 4 - _ANGLES_PT, (height_pt - _HEADING_PT - _FOOT_PT) / 2 - _ANGLES_PT / 2 - 2)
    y = (height_pt - _HEADING_PT + _FOOT_PT) / 2
    horizontal, vertical = _Dial((width_pt / 4, y), radius_pt, 0), _Dial((3 * width_pt / 4, y), radius_pt, 90)
    side_view = _("Seen from the side")
    if pattern.electrical_tilt_deg:
        hint = _("Seen from the side; add its tilt of {tilt}° to the sheet's angle")
        side_view = hint.format(tilt=f"{pattern.electrical_tilt_deg:+g}")
    layers: dict[str, list[Shape]] = {}
    for name, dial, cut, title, view, angle_text in (
        ("horizontal", horizontal, pattern.horizontal, _("Horizontal diagram"), _("Seen from above"), _azimuth),
        ("vertical", vertical, pattern.vertical, _("Vertical diagram"), side_view, _elevation),
    ):
        x, top = dial.centre[0], y + radius_pt + _ANGLES_PT / 2 + 2 + _HEADING_PT
        subtitle = Text((x, top - 17), pen.fitted(view, width_pt / 2), colour=pen.MUTED, anchor="middle")
        heading = [Text((x, top - 8), title, 8, True, anchor="middle"), subtitle]
        layers[f"{name}_grid"] = [*heading, *_grid(dial, angle_text), *_scale(dial)]
        layers[name] = [_curve(dial, cut)]
    wording = _("Attenuation in dB against the main direction; {most} dB or more lies at the centre")
    note = wording.format(most=CENTRE_DB)
    foot = (width_pt / 2, y - radius_pt - _ANGLES_PT / 2 - _FOOT_PT)
    layers["note"] = [Text(foot, pen.fitted(note, width_pt), colour=pen.MUTED, anchor="middle")]
    return Drawing(width_pt, height_pt, layers)


def _curve(dial: _Dial, cut: Cut) -> Shape:
    """Draws a line through every value of the cut, and between them as the forecast interpolates."""
    angles_deg = np.union1d(knots(cut)[0], np.arange(0, 360, 0.5))
    samples = zip(angles_deg.tolist(), loss_db(cut, angles_deg).tolist(), strict=True)
    return pen.polygon((dial.point(*sample) for sample in samples), pen.BLUE, None, 1)


def _grid(dial: _Dial, angle_text: Callable[[int], str]) -> list[Shape]:
    def spokes(angles_deg: Iterable[int], inner_db: float) -> list[tuple[Point, Point]]:
        return [(dial.point(angle_deg, inner_db), dial.point(angle_deg, 0)) for angle_deg in angles_deg]

    ticks = ((dial.point(deg, 0), dial.point(deg, 0, 1.5 if deg % 10 else 3)) for deg in range(0, 360, 2))
    major_spokes = Path(spokes(range(0, 360, 30), CENTRE_DB), Style(pen.FAINT, 0.45))
    minor_spokes = spokes((deg for deg in range(0, 360, 10) if deg % 30), CENTRE_DB - 2 * _RING_DB)
    shapes: list[Shape] = [
        major_spokes,
        Path(minor_spokes, Style(pen.FAINT, 0.2)),
        Path(list(ticks), Style(pen.MUTED, 0.3)),
    ]
    for ring_db in range(0, CENTRE_DB, _RING_DB):
        colour, width_pt = (pen.FAINT if ring_db else pen.MUTED), (0.2 if ring_db % 10 else 0.5)
        radius_pt = dial.radius_pt * (1 - ring_db / CENTRE_DB)
        shapes.append(Circle(dial.centre, radius_pt, Style(colour, width_pt)))
    for angle_deg in range(0, 360, 30):
        east, north = along((0, 0), dial.zero_bearing_deg + angle_deg, 1)
        x, y = dial.point(angle_deg, 0, 4)
        shapes.append(Text((x + 9 * east, y + 4 * north - 2.2), angle_text(angle_deg), 6, anchor="middle"))
    return shapes


def _scale(dial: _Dial) -> list[Shape]:
    """Draws the attenuation scale down from the centre, with a tick for each decibel."""
    down_deg = 180 - dial.zero_bearing_deg
    shapes: list[Shape] = []
    ticks = []
    for attenuation_db in range(CENTRE_DB):
        x, y = dial.point(down_deg, attenuation_db)
        ticks.append(((x - (1.2 if attenuation_db % _RING_DB else 2.5), y), (x, y)))
        if attenuation_db % _RING_DB == 0:
            content, baseline = (str(attenuation_db), y - 2) if attenuation_db else ("0 dB", y + 2)
            backdrop = pen.backdrop(Box(x + 1, baseline - 0.5, x + 8.5, baseline + 4.5))
            shapes += [backdrop, Text((x + 1.5, baseline), content, _SCALE_TEXT_PT)]
    return [Path(ticks, Style(pen.MUTED, 0.3)), *shapes]


def _azimuth(angle_deg: int) -> str:
    """Returns the angle as text, signed like the sheet's horizontal angle."""
    return _signed(angle_deg if angle_deg <= 180 else angle_deg - 360)


def _elevation(angle_deg: int) -> str:
    """Returns a cut's angle, which counts downwards, as the sheet's vertical angle: negative below the horizon."""
    below_deg = angle_deg if angle_deg <= 90 else 180 - angle_deg if angle_deg <= 270 else angle_deg - 360
    return _signed(-below_deg)


def _signed(angle_deg: int) -> str:
    return f"{angle_deg:+d}°" if angle_deg % 180 else f"{angle_deg}°"
