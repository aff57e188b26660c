"""Routes and towers on the plan."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtGui import QPainter, QTransform

from nisv_desktop.model.edits.power_line_edits import lines_of, tower_moved, with_line
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.conductors.routes import draw_route
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Handle, Layer, Point
from nisv_desktop.ui.toolkit.selection import Selection

_ROOM_TO_DRAW_M = ((-400, -150), (400, 150))


class RouteLayer(Layer):
    """The plan's layer of the routes of power lines, whose towers can be dragged."""

    name, depth = N_("Towers"), Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for line in lines_of(self.document.project):
            yield from ((tower.x_m, tower.y_m) for tower in line.towers)
            if not line.towers and not line.conductors and not line.is_cable:
                yield from _ROOM_TO_DRAW_M

    def handles(self) -> Iterator[Handle]:
        for line in lines_of(self.document.project):
            for tower in line.towers:
                moved = partial(_moved, line.id, tower.id)
                yield Handle((tower.x_m, tower.y_m), Selection("installation", line.id), _("Move tower"), moved)

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        captions = []
        for line in lines_of(self.document.project):
            points = [(tower.id, tower.x_m, tower.y_m) for tower in line.towers]
            captions += draw_route(painter, to_pixels, self.document, line.id, points, towers=not line.is_cable)
        return captions


def _moved(line_id: str, tower_id: str, project: Project, x_m: float, y_m: float) -> Project:
    line = next(line for line in lines_of(project) if line.id == line_id)
    return with_line(project, tower_moved(line, tower_id, x_m, y_m))
