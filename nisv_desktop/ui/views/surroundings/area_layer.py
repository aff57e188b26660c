"""A layer of outlines: drawn from a cached picture, selected by a click inside, and edited at the corners."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from math import dist

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QTransform

from nisv_desktop.assessment.core.placing import moved_area
from nisv_desktop.model.edits import surroundings_edits as edits
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Outline
from nisv_desktop.report.drawings.pen import MUTED
from nisv_desktop.report.drawings.surroundings import area_style
from nisv_desktop.report.scene.shapes import Style
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.inks import themed
from nisv_desktop.ui.toolkit.plan.layer import Depth, Handle, Layer, Point, pixel
from nisv_desktop.ui.toolkit.plan.picture import Picture
from nisv_desktop.ui.toolkit.plan.shapes import Shape, Shapes
from nisv_desktop.ui.toolkit.scene_painter import pen_for
from nisv_desktop.ui.toolkit.scene_view import PIXELS_PER_PT
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.theme import colours
from nisv_desktop.ui.views.plan.view import PlanView

_CACHED_FROM = 150
_SMOOTH_UP_TO = 1500
_ALWAYS_FITTED_UP_TO = 50
_ROOM_FOR_HANDLES = 32
_MOST_HANDLES = 400
_INNER_LINE = Style(MUTED, 0.5)


@dataclass(frozen=True)
class Look:
    """An area's style on paper, with what the window adds: a tint for its worst field, and hatching."""

    style: Style
    tint: str = ""
    """A colour of the current theme, which takes the place of the fill."""
    hatching: Qt.BrushStyle | None = None

    def paint(self, painter: QPainter, paths: list[QPainterPath]) -> None:
        """Draws paths in this look. The line's width is in pixels at any zoom."""
        line = pen_for(self.style, themed)
        line.setWidthF(line.widthF() * PIXELS_PER_PT)
        line.setCosmetic(True)
        painter.setPen(line)
        fill = QColor(self.tint) if self.tint else self.style.fill and themed(self.style.fill)
        painter.setBrush(fill or Qt.BrushStyle.NoBrush)
        for path in paths:
            painter.drawPath(path)
        if self.hatching is not None:
            hatching = QBrush(line.color(), self.hatching)
            for path in paths:
                painter.fillPath(path, hatching)


class AreaLayer(Layer):
    """The base of the plan's layers that draw and edit one kind of area."""

    kind: edits.AreaKind
    depth = Depth.BUILDINGS
    editable = True

    def __init__(self, document: Document, view: PlanView) -> None:
        super().__init__(document)
        self._view, self._shapes, self._picture = view, Shapes(), Picture(view)
        self._picture.outdated.connect(view.overlay.update)
        self._drawn: list[Shape] = []
        self._still: list[Shape] = []
        self._live: Shape | None = None
        """The shape edited last. It stays out of the cached picture, as it may be in the middle of a drag."""

    def look(self, area: Outline) -> Look:
        """Returns the line and fill of an area."""
        return Look(area_style(area))

    def looks_depend_on(self) -> object:
        """Returns what the looks depend on besides the records and the theme. A change renews the cached picture."""
        return None

    def inner_lines(self, area: Outline) -> QPainterPath | None:
        """Returns the lines to draw inside an area, such as a ridge, in metres, or None."""
        return None

    @property
    def shapes(self) -> Shapes:
        """Returns the shapes of the project's areas of this kind."""
        return self._shapes.of(edits.areas(self.document.project, self.kind))

    @property
    def selected(self) -> Shape | None:
        """Returns the shape of the selected area, or None if no area of this kind is selected."""
        selection = self.document.selection
        return self.shapes.by_id.get(selection.id) if selection.kind == self.kind else None

    def extent_m(self) -> Iterator[Point]:
        """Yields two corners of the box around all areas.

        Once there are antennas, many areas yield none, as a whole imported quarter would make the site itself too
        small.
        """
        bounds = self.shapes.bounds
        if len(bounds) and (len(bounds) <= _ALWAYS_FITTED_UP_TO or not self.document.project.antennas):
            yield from (tuple(bounds[:, :2].min(0).tolist()), tuple(bounds[:, 2:].max(0).tolist()))

    def shapes_near(self, point_m: Point, reach_m: float, but: Selection | None) -> Iterator[Shape]:
        return (shape for shape in self.shapes.near(point_m, reach_m) if Selection(self.kind, shape.area.id) != but)

    def body_at(self, point_m: Point) -> Handle | None:
        if (shape := self.shapes.at(point_m)) is None:
            return None
        area = shape.area
        x0, y0 = corner = min(area.footprint_m, key=partial(dist, point_m))
        return self._handle(area, corner, _("Move outline"), lambda now, x, y: moved_area(now, area, x - x0, y - y0))

    def _handle(self, area: Outline, at: Point, step: str, moved: Callable[[Project, float, float], Outline]) -> Handle:
        def edited(project: Project, x_m: float, y_m: float) -> Project:
            return edits.replace_area(project, self.kind, moved(project, x_m, y_m))

        selection = Selection(self.kind, area.id)
        return Handle(at, selection, step, edited, owner=selection, fixed=not self.editable)

    def handles(self) -> Iterator[Handle]:
        for ring, start, stop, at in self._grips():
            assert self.selected is not None
            area, step = self.selected.area, _("Move corner") if stop > start else _("Insert corner")
            yield self._handle(area, at, step, partial(_with_corner, area, ring, start, stop))

    def _grips(self) -> list[tuple[int, int, int, Point]]:
        """Returns the selected area's corners in view, and the middles of its edges that have room.

        Each comes as its ring, the start and stop of the slice that a drag replaces, and its position.
        """
        shape, least_m = self.selected, _ROOM_FOR_HANDLES / self._view.view_box.childTransform().m11()
        if shape is None or not self.editable or dist(shape.bounds[:2], shape.bounds[2:]) < least_m:
            return []
        grips, shown = [], self._view.view_box.viewRect()
        for ring, corners in enumerate(edits.rings(shape.area)):
            for index, (corner, following) in enumerate(zip(corners, (*corners[1:], corners[0]), strict=True)):
                grips.append((ring, index, index + 1, corner))
                if dist(corner, following) >= least_m:
                    middle = (corner[0] + following[0]) / 2, (corner[1] + following[1]) / 2
                    grips.append((ring, index + 1, index + 1, middle))
        return [grip for grip in grips if shown.contains(QPointF(*grip[3]))][:_MOST_HANDLES]

    def draw(self, painter: QPainter, to_pixels: QTransform) -> None:
        self.draw_areas(painter, to_pixels)
        self.draw_selection(painter, to_pixels)

    def draw_areas(self, painter: QPainter, to_pixels: QTransform) -> None:
        """Draws the areas, from a cached picture if there are many."""
        shapes = self.shapes
        if shapes.all is not self._drawn:
            self._drawn, self._live = shapes.all, self.selected
            self._still = [shape for shape in shapes.all if shape is not self._live]
        if len(shapes.all) < _CACHED_FROM:
            self._paint(painter, to_pixels, shapes.all)
            return
        self._picture.draw(painter, to_pixels, (self._still, colours(), self.looks_depend_on()), self._render)
        self._paint(painter, to_pixels, [self._live] if self._live else [])

    def _render(self, painter: QPainter, to_pixels: QTransform, box_m: QRectF) -> None:
        shapes = [shape for shape in self.shapes.within(box_m) if shape is not self._live]
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(shapes) <= _SMOOTH_UP_TO)
        self._paint(painter, to_pixels, shapes)

    def _paint(self, painter: QPainter, to_pixels: QTransform, shapes: list[Shape]) -> None:
        by_look: dict[Look, list[QPainterPath]] = {}
        for shape in shapes:
            by_look.setdefault(self.look(shape.area), []).append(shape.path)
        painter.save()
        painter.setTransform(to_pixels, combine=True)
        for look in sorted(by_look, key=lambda look: look.style.width_pt):
            look.paint(painter, by_look[look])
        Look(_INNER_LINE).paint(painter, [path for shape in shapes if (path := self.inner_lines(shape.area))])
        painter.restore()

    def draw_selection(self, painter: QPainter, to_pixels: QTransform) -> None:
        """Draws the outline and the handles of the selected area."""
        if (shape := self.selected) is None:
            return
        scheme = colours()
        painter.strokePath(to_pixels.map(shape.path), pen(scheme.accent, 2.5))
        painter.setPen(pen(scheme.accent, 1.5))
        painter.setBrush(QColor(scheme.paper))
        for handle in self.handles():
            at = pixel(to_pixels, *handle.position_m)
            if handle.step_label == _("Insert corner"):
                painter.drawEllipse(at, 2.5, 2.5)
            else:
                painter.drawRect(QRectF(at.x() - 3.5, at.y() - 3.5, 7, 7))


def _with_corner(area: Outline, ring: int, start: int, stop: int, _now: Project, x_m: float, y_m: float) -> Outline:
    return edits.with_corners(area, ring, start, stop, [(x_m, y_m)])
