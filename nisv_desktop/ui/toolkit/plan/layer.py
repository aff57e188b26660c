"""What the plan asks of a layer."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import IntEnum, auto

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QTransform

from nisv_desktop.model.project import Project
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.scene import Scene
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.plan.shapes import Shape
from nisv_desktop.ui.toolkit.selection import Selection

Point = tuple[float, float]


@dataclass(frozen=True)
class Handle:
    """Something on the plan that can be picked and dragged."""

    position_m: Point
    selection: Selection
    step_label: str
    moved: Callable[[Project, float, float], Project]
    """Returns the project with the handle at this x and y, in metres."""
    owner: Selection | None = None
    """The outline that it is part of, and so does not snap to."""
    fixed: bool = False
    """Whether it can only be picked, and not dragged."""


class Depth(IntEnum):
    """The order in which layers are drawn, from the bottom up."""

    BACKGROUND = auto()
    FIELD_MAP = auto()
    PARCELS = auto()
    BUILDINGS = auto()
    ISOLINES = auto()
    INSTALLATIONS = auto()
    PLACES = auto()
    TOOLS = auto()


class Layer:
    """The base of all that is drawn on the plan."""

    name = ""
    """The name under which the user hides this layer and its namesakes. Without one it is always shown."""
    depth: Depth

    def __init__(self, document: Document) -> None:
        self.document = document
        self.visible = True

    def extent_m(self) -> Iterator[Point]:
        """Yields the points that "show everything" must show."""
        return iter(())

    def handles(self) -> Iterator[Handle]:
        """Yields the points of this layer that the user can pick or drag."""
        return iter(())

    def body_at(self, point_m: Point) -> Handle | None:
        """Returns the handle of the area that holds the point, if any.

        A click picks the area, and once it is picked a drag moves it.
        """
        return None

    def shapes_near(self, point_m: Point, reach_m: float, but: Selection | None) -> Iterator[Shape]:
        """Yields the outlines near the point that a drag can snap to, except the one that `but` selects."""
        return iter(())

    def scene(self, frame: Frame) -> Scene:
        """Returns the layer's shapes and captions in metres. The plan finds room for all captions."""
        return Scene()

    def draw(self, painter: QPainter, to_pixels: QTransform) -> None:
        """Paints what lies under the scene and is kept as a picture. `to_pixels` maps from metres."""

    def draw_legend(self, painter: QPainter, area: QRectF) -> QRectF | None:
        """Paints the layer's legend, if it has one, over all layers. Returns what it covers, for captions to avoid."""
        return None


def pixel(to_pixels: QTransform, x_m: float, y_m: float) -> QPointF:
    """Returns where a point given in metres lies in the view, in pixels."""
    return to_pixels.map(QPointF(x_m, y_m))
