"""What the plan asks of a layer."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import IntEnum, auto

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QTransform

from nisv_desktop.model.project import Project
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
    """The project with it at this x and y."""
    owner: Selection | None = None
    """The outline that it is part of, and so does not snap to."""
    fixed: bool = False
    """It can be picked, but not dragged."""


@dataclass(frozen=True)
class Caption:
    """The plan places all captions so that none covers another."""

    key: object
    """The same from one painting to the next."""
    anchor: Point
    """In pixels."""
    text: str
    colour: str
    clearance: float = 7
    towards: Point = (1, -0.3)


class Depth(IntEnum):
    """From the bottom up."""

    BACKGROUND = auto()
    FIELD_MAP = auto()
    PARCELS = auto()
    BUILDINGS = auto()
    ISOLINES = auto()
    INSTALLATIONS = auto()
    PLACES = auto()
    TOOLS = auto()


class Layer:
    """Drawn in pixels, so that symbols keep their size at any zoom."""

    name = ""
    """Under which the user can hide it. Without one it is always shown."""
    depth: Depth

    def __init__(self, document: Document) -> None:
        self.document = document
        self.visible = True

    def extent_m(self) -> Iterator[Point]:
        """The points that "show everything" must show."""
        return iter(())

    def handles(self) -> Iterator[Handle]:
        return iter(())

    def body_at(self, point_m: Point) -> Handle | None:
        """The area that holds the point. A click picks it, and once it is picked a drag moves it."""
        return None

    def shapes_near(self, point_m: Point, reach_m: float, but: Selection | None) -> Iterator[Shape]:
        """The outlines to snap to."""
        return iter(())

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        return []

    def draw_legend(self, painter: QPainter, area: QRectF) -> None:
        """Over all layers and captions."""


def pixel(to_pixels: QTransform, x_m: float, y_m: float) -> QPointF:
    return to_pixels.map(QPointF(x_m, y_m))
