"""Antennas on a plan: masts, main directions, and the perimeter or safety distance."""

from collections.abc import Iterable, Sequence
from functools import partial
from math import dist
from typing import NamedTuple

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.report.antennas.beams import beam_sign, beams, running_numbers_text
from nisv_desktop.report.core.operators import UNNAMED, antenna_colours, antenna_operators, operator_label
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.circles import Disc, outline_of
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import ORIGIN, Box, Point, along
from nisv_desktop.report.scene.scene import Caption, LegendEntry, Scene, Subject
from nisv_desktop.report.scene.shapes import Path, Style
from nisv_desktop.support.translation import _

_ARM_PT = 4.5
_ONE_CROSS_PT = 2.5
_MAST = [pen.cross(ORIGIN, _ARM_PT, pen.INK, 0.6)]
_RING = Style(pen.INK, 0.7, dashes=(5, 2))
_MOST_RADII = 6


class Ring(NamedTuple):
    """A circle around each of some antennas."""

    antennas: Sequence[Antenna]
    radius_m: float
    caption: list[str]
    """Its name and its radius."""

    @property
    def discs(self) -> list[Disc]:
        """Returns its circles, one for each position."""
        return [(at_m, self.radius_m) for at_m in positions_m(self.antennas)]


def antennas_on_plan(project: Project, result: AntennaResult, rings: Sequence[Ring], ring_name: str) -> Subject:
    """Returns the antennas with their directions, and one outline round all rings, which is called `ring_name`."""
    extents_m = [Box.around(position, 0) for position in positions_m(result.figures.antennas)]
    extents_m += [Box.around(*disc) for ring in rings for disc in ring.discs]
    return Subject(
        extents_m, partial(_scene, project, result, [ring for ring in rings if ring.radius_m > 0], ring_name)
    )


def masts(antennas: Iterable[Antenna], frame: Frame) -> Scene:
    """Draws a fine cross at each position of an antenna. Positions that fall together on paper share one."""
    scene = Scene(legend=[LegendEntry(_MAST, _("Antenna position"))])
    drawn: list[Point] = []
    for at_m in positions_m(antennas):
        if all(dist(at_m, other_m) * frame.pt_per_m > _ONE_CROSS_PT for other_m in drawn):
            drawn.append(at_m)
            scene.mark(at_m, _MAST, _ARM_PT)
    return scene


def antennas_by_operator(project: Project, result: AntennaResult) -> list[tuple[str, str]]:
    """Returns each operator's colour, and its name with the running numbers of its antennas."""
    operators, colours = antenna_operators(project), antenna_colours(project)
    by_name: dict[str, list[Antenna]] = {}
    for antenna in result.figures.antennas:
        by_name.setdefault(operators[antenna.id], []).append(antenna)
    wording = "{name}: {numbers}"
    return [
        (
            colours[own[0].id],
            wording.format(
                name=_("Antennas") if list(by_name) == [UNNAMED] else operator_label(name),
                numbers=running_numbers_text(result, own),
            ),
        )
        for name, own in by_name.items()
    ]


def outline(rings: Sequence[Ring], name: str, style: Style, bearing_deg: float = 315) -> Scene:
    """Draws one line round all the rings, with its caption on the side of that bearing."""
    arcs = outline_of(disc for ring in rings for disc in ring.discs)
    if not arcs:
        return Scene()
    scene = Scene([Path(arcs, style)])
    for arc in arcs:
        scene.avoid(arc)
    east, north = outwards = along(ORIGIN, bearing_deg, 1)
    anchor_m = max((point for arc in arcs for point in arc), key=lambda point: point[0] * east + point[1] * north)
    radii = list(dict.fromkeys(ring.caption[-1] for ring in rings))
    lines = [name, *radii] if len(radii) == 1 else [name]
    scene.captions.append(Caption(anchor_m, lines, style.stroke or pen.INK, 1, outwards, "perimeter"))
    if len(radii) == 1 or len(rings) > _MOST_RADII:
        scene.legend.append(LegendEntry(pen.line_sign(style), ", ".join(lines)))
    else:
        scene.legend += [LegendEntry(pen.line_sign(style), ", ".join(ring.caption)) for ring in rings]
    return scene


def positions_m(antennas: Iterable[Antenna]) -> list[Point]:
    """Returns the distinct positions of the antennas on the plan."""
    return list(dict.fromkeys((antenna.x_m, antenna.y_m) for antenna in antennas))


def directions(project: Project, result: AntennaResult, perimeter: Sequence[Disc], frame: Frame) -> Scene:
    """Draws the main directions as far as the perimeter, with a legend of the operators."""
    scene = beams(result, antenna_colours(project), perimeter, frame)
    scene.legend.append(LegendEntry(beam_sign(pen.INK), _("Main direction, with antenna numbers and azimuth")))
    if any(0 < antenna.beam_range_deg[1] < 360 for antenna in result.figures.antennas):
        scene.legend.append(LegendEntry(beam_sign(pen.INK, 40), _("Permitted range of the azimuth")))
    scene.legend += [LegendEntry(beam_sign(colour), text) for colour, text in antennas_by_operator(project, result)]
    return scene


def _scene(project: Project, result: AntennaResult, rings: Sequence[Ring], ring_name: str, frame: Frame) -> Scene:
    antennas, discs = result.figures.antennas, [disc for ring in rings for disc in ring.discs]
    perimeter = outline(rings, ring_name, _RING, _bearing_between_beams_deg(antennas))
    return directions(project, result, discs, frame) + perimeter + masts(antennas, frame)


def _bearing_between_beams_deg(antennas: Sequence[Antenna]) -> float:
    """Returns the direction of the page's corner that is farthest from any beam, as a circle leaves corners free."""
    beams_deg = [first_deg + width_deg / 2 for first_deg, width_deg in (one.beam_range_deg for one in antennas)]

    def clearance_deg(bearing_deg: float) -> float:
        return min((abs((beam_deg - bearing_deg + 180) % 360 - 180) for beam_deg in beams_deg), default=0)

    return max((315, 45, 135, 225), key=clearance_deg)
