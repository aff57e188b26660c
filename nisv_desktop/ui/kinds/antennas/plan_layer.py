"""Selecting and dragging masts on the plan, and the tool that adds one."""

from collections.abc import Iterator, Sequence
from functools import partial

from PySide6.QtGui import QAction

from nisv_desktop.assessment.core.mast_ground import move_mast
from nisv_desktop.model.edits.antenna_edits import add_mast, mast_key, next_antenna_id
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import ORIGIN, along
from nisv_desktop.report.scene.scene import Scene
from nisv_desktop.report.scene.shapes import Path, Style, Symbol
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.kind_views import PlanTools
from nisv_desktop.ui.toolkit.inks import SELECTED
from nisv_desktop.ui.toolkit.plan.layer import Depth, Handle, Layer, Point
from nisv_desktop.ui.toolkit.plan.signs import SELECTION_PT, SELECTION_RING
from nisv_desktop.ui.toolkit.selection import Selection

MASTS = N_("Masts and perimeters")
_POINTER_PT = 30


class MastLayer(Layer):
    """The plan's layer that drags masts, and marks the selected mast or antenna. Each kind draws its own masts."""

    name, depth = MASTS, Depth.INSTALLATIONS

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

    def scene(self, frame: Frame) -> Scene:
        scene, selection = Scene(), self.document.selection
        for antenna in (antenna for antenna in self.document.project.antennas if antenna.id == selection.id):
            at_m, (first_deg, width_deg) = (antenna.x_m, antenna.y_m), antenna.beam_range_deg
            if selection.kind == "mast":
                scene.mark(at_m, SELECTION_RING, SELECTION_PT)
            elif selection.kind == "antenna":
                tip, style = along(ORIGIN, first_deg + width_deg / 2, _POINTER_PT), Style(pen.faded(SELECTED, 0.6), 4)
                scene.shapes.append(Symbol(at_m, [Path([(ORIGIN, tip)], style)]))
        return scene


def circles_extent_m(antennas: Sequence[Antenna], radius_m: float) -> Iterator[Point]:
    """Yields two corners of the square round each antenna's circle."""
    return ((antenna.x_m + by_m, antenna.y_m + by_m) for antenna in antennas for by_m in (-radius_m, radius_m))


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
