"""An antenna pattern as two polar diagrams from which attenuations can be read."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from nisv_desktop.fields.antennas.cuts import knots, loss_db
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.pattern import Cut, Pattern
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.geometry import Box, Point, along
from nisv_desktop.report.scene.shapes import Circle, Drawing, Path, Shape, Style, Text
from nisv_desktop.support.translation import _

CENTRE_DB = 40
"""The attenuation at the centre. It lies beyond every cap of the forecast rules."""
Plane = Literal["horizontal", "vertical"]
_RING_DB = 5
_FINE_FROM_PT = 70
_HEADING_PT = 22.0
_ANGLES_PT = 22.0
_FOOT_PT = 10.0
_SCALE_TEXT_PT = 5.5


@dataclass(frozen=True)
class Dial:
    """The circle on which one cut of a pattern is drawn, with no attenuation at its rim."""

    centre: Point
    radius_pt: float
    plane: Plane

    @property
    def zero_bearing_deg(self) -> float:
        """Returns where the cut's 0° points on the page. Both cuts run clockwise from there."""
        return 0 if self.plane == "horizontal" else 90

    def angle_text(self, angle_deg: int) -> str:
        """Returns a cut's angle as the sheet gives it."""
        return _azimuth(angle_deg) if self.plane == "horizontal" else _elevation(angle_deg)

    def curve(self, angles_deg: Floats, losses_db: Floats, style: Style) -> Shape:
        """Draws a closed line through the attenuations at these angles."""
        radii_pt = self.radius_pt * np.maximum(1 - losses_db / CENTRE_DB, 0)
        turned = np.radians(angles_deg + self.zero_bearing_deg)
        return Path([np.column_stack([np.sin(turned), np.cos(turned)]) * radii_pt[:, None] + self.centre], style, True)

    def point(self, angle_deg: float, attenuation_db: float, beyond_pt: float = 0) -> Point:
        """Returns where an attenuation at an angle lies, or a point so far further out."""
        radius_pt = self.radius_pt * max(0, 1 - attenuation_db / CENTRE_DB) + beyond_pt
        return along(self.centre, self.zero_bearing_deg + angle_deg, radius_pt)


def pattern_diagrams(pattern: Pattern, width_pt: float, height_pt: float) -> Drawing:
    """Draws both cuts: the horizontal from above with the main direction up, the vertical with it to the right."""
    radius_pt = min(width_pt / 4 - _ANGLES_PT, (height_pt - _HEADING_PT - _FOOT_PT) / 2 - _ANGLES_PT / 2 - 2)
    y = (height_pt - _HEADING_PT + _FOOT_PT) / 2
    horizontal, vertical = (
        Dial((width_pt / 4, y), radius_pt, "horizontal"),
        Dial((3 * width_pt / 4, y), radius_pt, "vertical"),
    )
    side_view = _("Seen from the side")
    if pattern.electrical_tilt_deg:
        hint = _("Seen from the side; add its tilt of {tilt}° to the sheet's angle")
        side_view = hint.format(tilt=f"{pattern.electrical_tilt_deg:+g}")
    layers: dict[str, list[Shape]] = {}
    for dial, cut, title, view in (
        (horizontal, pattern.horizontal, _("Horizontal diagram"), _("Seen from above")),
        (vertical, pattern.vertical, _("Vertical diagram"), side_view),
    ):
        x, top = dial.centre[0], y + radius_pt + _ANGLES_PT / 2 + 2 + _HEADING_PT
        subtitle = Text((x, top - 17), pen.fitted(view, width_pt / 2), colour=pen.MUTED, anchor="middle")
        heading = [Text((x, top - 8), title, 8, True, anchor="middle"), subtitle]
        layers[f"{dial.plane}_grid"] = [*heading, *dial_grid(dial)]
        layers[dial.plane] = [cut_curve(dial, cut)]
    wording = _("Attenuation in dB against the main direction; {most} dB or more lies at the centre")
    note = wording.format(most=CENTRE_DB)
    foot = (width_pt / 2, y - radius_pt - _ANGLES_PT / 2 - _FOOT_PT)
    layers["note"] = [Text(foot, pen.fitted(note, width_pt), colour=pen.MUTED, anchor="middle")]
    return Drawing(width_pt, height_pt, layers)


def cut_curve(dial: Dial, cut: Cut) -> Shape:
    """Draws a line through every value of the cut, and between them as the forecast interpolates."""
    angles_deg = np.union1d(knots(cut)[0], np.arange(0, 360, 0.5))
    return dial.curve(angles_deg, loss_db(cut, angles_deg), Style(pen.BLUE, 1))


def dial_grid(dial: Dial) -> list[Shape]:
    """Draws rings, spokes, angles and the scale of attenuation. A small dial gets fewer of them."""
    is_fine = dial.radius_pt >= _FINE_FROM_PT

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
    shapes = shapes if is_fine else [major_spokes]
    for ring_db in range(0, CENTRE_DB, _RING_DB if is_fine else 2 * _RING_DB):
        colour, width_pt = (pen.FAINT if ring_db else pen.MUTED), (0.2 if ring_db % 10 else 0.5)
        radius_pt = dial.radius_pt * (1 - ring_db / CENTRE_DB)
        shapes.append(Circle(dial.centre, radius_pt, Style(colour, width_pt)))
    for angle_deg in range(0, 360, 30 if is_fine else 90):
        east, north = along((0, 0), dial.zero_bearing_deg + angle_deg, 1)
        x, y = dial.point(angle_deg, 0, 4)
        shapes.append(Text((x + 9 * east, y + 4 * north - 2.2), dial.angle_text(angle_deg), 6, anchor="middle"))
    return shapes + _scale(dial, is_fine)


def _scale(dial: Dial, is_fine: bool) -> list[Shape]:
    """Draws the attenuation scale down from the centre, with a tick for each decibel if it is fine."""
    down_deg = 180 - dial.zero_bearing_deg
    shapes: list[Shape] = []
    ticks = []
    for attenuation_db in range(0, CENTRE_DB, 1 if is_fine else 2 * _RING_DB):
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
