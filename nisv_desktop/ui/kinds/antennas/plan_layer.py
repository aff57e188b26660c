"""Masts and beam arrows on the plan, and the tool that adds a mast."""

from collections.abc import Hashable, Iterator, Sequence
from functools import partial

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QAction, QColor, QPainter, QPolygonF, QTransform

from nisv_desktop.assessment.core.mast_ground import move_mast
from nisv_desktop.model.edits.antenna_edits import add_mast, mast_key, next_antenna_id
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.kind_views import PlanTools
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.entries import AZIMUTH_RANGE
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Handle, Layer, Point, pixel
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.theme import colours, faded

_ARROW = 38
_CROSS = 7
_LARGEST_CIRCLE = 20_000  # Qt takes very long to dash a circle far larger than the screen.


class MastLayer(Layer):
    """The plan's layer of the masts and beams of all antennas."""

    name, depth = N_("Masts and perimeters"), Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        return ((antenna.x_m, antenna.y_m) for antenna in self.document.project.antennas)

    def handles(self) -> Iterator[Handle]:
        for installation in self.document.project.installations:
            firsts: dict[object, Antenna] = {}
            for antenna in installation.antennas:
                first = firsts.setdefault(mast_key(antenna), antenna)
                position = antenna.x_m, antenna.y_m
                moved = partial(_moved, self.document.project, antenna.id)
                yield Handle(position, Selection("mast", first.id), _("Move mast"), moved)

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        beams: dict[tuple[float, float, tuple[float, float]], list[Antenna]] = {}
        for antenna in self.document.project.antennas:
            beams.setdefault((antenna.x_m, antenna.y_m, antenna.beam_range_deg), []).append(antenna)
        captions = [self._draw_beam(painter, to_pixels, antennas) for antennas in beams.values()]
        selection = self.document.selection
        for x_m, y_m in dict.fromkeys(key[:2] for key in beams):
            at = pixel(to_pixels, x_m, y_m)
            painter.setPen(pen(colours().ink, 2))
            painter.drawLines([QLineF(at - arm, at + arm) for arm in (QPointF(_CROSS, 0), QPointF(0, _CROSS))])
            here = (antenna.id for key, antennas in beams.items() if key[:2] == (x_m, y_m) for antenna in antennas)
            if selection.kind == "mast" and selection.id in here:
                painter.setPen(pen(colours().accent, 2))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawEllipse(at, 11, 11)
        return captions

    def _draw_beam(self, painter: QPainter, to_pixels: QTransform, antennas: list[Antenna]) -> Caption:
        scheme, antenna = colours(), antennas[0]
        selected = any(self.document.selection == Selection("antenna", antenna.id) for antenna in antennas)
        colour = scheme.accent if selected else scheme.muted
        at, (first_deg, width_deg) = pixel(to_pixels, antenna.x_m, antenna.y_m), antenna.beam_range_deg
        if width_deg:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(faded(colour, 0.22))
            reach = QPointF(_ARROW, _ARROW)
            painter.drawPie(QRectF(at - reach, at + reach), round((90 - first_deg) * 16), round(-width_deg * 16))
        heading = 90 - first_deg - width_deg / 2
        direction = QLineF.fromPolar(1, heading).p2()
        tip = at + direction * _ARROW
        painter.setPen(pen(colour, 2.5 if selected else 1.5))
        painter.setBrush(QColor(colour))
        painter.drawLine(at, tip)
        painter.drawPolygon(QPolygonF([tip, *(tip - QLineF.fromPolar(7, heading + side).p2() for side in (-22, 22))]))
        text = f"{AZIMUTH_RANGE.show(antenna.azimuth_deg)}°"
        return Caption(("beam", antenna.id), (tip.x(), tip.y()), text, colour, 2, (direction.x(), direction.y()))


def circles_extent_m(antennas: Sequence[Antenna], radius_m: float) -> Iterator[Point]:
    """Yields two corners of the square round each antenna's circle."""
    return ((antenna.x_m + by_m, antenna.y_m + by_m) for antenna in antennas for by_m in (-radius_m, radius_m))


def draw_circles(
    painter: QPainter, to_pixels: QTransform, key: Hashable, antennas: Sequence[Antenna], radius_m: float, text: str
) -> Caption:
    """Draws a dashed circle round each antenna, and returns a caption with the text for the first circle."""
    scheme, radius = colours(), radius_m * to_pixels.m11()
    centres = [pixel(to_pixels, *spot) for spot in dict.fromkeys((antenna.x_m, antenna.y_m) for antenna in antennas)]
    painter.setPen(pen(scheme.muted, 1, Qt.PenStyle.DashLine))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for centre in centres if radius < _LARGEST_CIRCLE else ():
        painter.drawEllipse(centre, radius, radius)
    edge = centres[0] + QLineF.fromPolar(radius, -35).p2()
    return Caption(key, (edge.x(), edge.y()), text, scheme.muted, 1, (1, 0.6))


def _moved(start: Project, antenna_id: str, _project: Project, x_m: float, y_m: float) -> Project:
    """Moves the mast from where the drag began, so that a gap in the terrain on the way leaves no trace."""
    return move_mast(start, antenna_id, x_m, y_m)


def mast_tools(plan: PlanTools) -> list[QAction]:
    """Returns the plan's tool that adds a mast with one antenna, and goes to its band."""
    document = plan.document

    def add(x_m: float, y_m: float) -> None:
        owner = document.result.installation.id if document.result else None
        antenna_id = next_antenna_id(document.project)
        document.edit(_("Add mast"), lambda project: add_mast(project, owner, x_m, y_m))
        document.show_field(Selection("antenna", antenna_id), "band_mhz")

    return [plan.point_tool(_("Mast"), "mast", add, _("Click where the mast stands."))]
