"""Walks through shapes, and hands each to a medium in points on the page."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import NamedTuple, assert_never

import numpy as np

from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box, Point, along
from nisv_desktop.report.scene.shapes import Circle, Path, Primitive, Raster, Run, Shape, Style, Symbol, Text, Viewport

# Dashing a line far beyond the page takes viewers and Qt very long, so such a line is cut first.
_FAR_PT = 3_000
_SYMBOL_REACH_PT = 150


class _ToPage(NamedTuple):
    across: float = 1
    up: float = 1
    x_pt: float = 0
    y_pt: float = 0

    @classmethod
    def of(cls, frame: Frame) -> "_ToPage":
        return cls(frame.pt_per_m, frame.pt_per_m * frame.stretch, *frame.point(0, 0))

    def point(self, at: Point) -> Point:
        return self.x_pt + at[0] * self.across, self.y_pt + at[1] * self.up

    def run(self, run: Run) -> list[Point]:
        across, up, x_pt, y_pt = self
        return [(x_pt + x * across, y_pt + y * up) for x, y in (run.tolist() if isinstance(run, np.ndarray) else run)]


def on_page(shapes: Iterable[Shape], frame: Frame | None = None) -> Iterator[Primitive]:
    """Yields the shapes in points on the page, with symbols and viewports resolved. With a frame they are in metres.

    What lies wholly outside its frame is left out. What reaches beyond it is for the painter to cut off.
    """
    return _placed(shapes, _ToPage.of(frame), frame.box_pt) if frame else _placed(shapes, _ToPage(), None)


def _placed(shapes: Iterable[Shape], to_page: _ToPage, visible: Box | None) -> Iterator[Primitive]:
    for shape in shapes:
        match shape:
            case Path():
                runs = [run for run in map(to_page.run, shape.runs) if run]
                yield from _seen(runs, shape.style, shape.closed, visible)
            case Circle():
                yield from _circle(to_page.point(shape.centre), shape.radius * to_page.across, shape.style, visible)
            case Text():
                yield replace(shape, at=to_page.point(shape.at))
            case Raster():
                yield Raster(shape.encoded, Box.holding(to_page.run(shape.box.corners)))
            case Symbol():
                at = to_page.point(shape.at)
                if visible is None or visible.inset(-_SYMBOL_REACH_PT).contains(at):
                    yield from _placed(shape.shapes, _ToPage(1, 1, *at), visible)
            case Viewport():
                yield from on_page(shape.shapes, shape.frame)


def _circle(centre: Point, radius_pt: float, style: Style, visible: Box | None) -> Iterator[Primitive]:
    if visible is not None and radius_pt > _FAR_PT:
        yield from _seen([[along(centre, step / 4, radius_pt) for step in range(4 * 360)]], style, True, visible)
    elif visible is None or visible.meets(Box.around(centre, radius_pt + style.width_pt)):
        yield Circle(centre, radius_pt, style)


def _seen(runs: list[list[Point]], style: Style, closed: bool, visible: Box | None) -> Iterator[Path]:
    if visible is not None:
        near = visible.inset(-style.width_pt - 1)
        hulls = [(run, hull) for run in runs if near.meets(hull := Box.holding(run))]
        runs = [run for run, _hull in hulls]
        if style.dashes and style.stroke and any(max(hull.width, hull.height) > _FAR_PT for _run, hull in hulls):
            if style.fill:
                yield Path(runs, replace(style, stroke=None), closed)
            runs = [part for run in runs for part in cut_to([*run, run[0]] if closed else run, near)]
            style, closed = replace(style, fill=None), False
    if runs:
        yield Path(runs, style, closed)


def cut_to(run: Run, box: Box) -> list[list[Point]]:
    """Returns the parts of an open line that lie in the box."""
    import shapely

    if len(run) < 2:
        return []
    parts = map(shapely.get_coordinates, shapely.get_parts(shapely.clip_by_rect(shapely.LineString(run), *box)))
    return [[(x, y) for x, y in corners.tolist()] for corners in parts if len(corners) > 1]


class Painter(ABC):
    """A medium on which shapes are painted. It fills in five methods, whose lengths are all points on the page."""

    def paint(self, shapes: Sequence[Shape]) -> None:
        """Paints the shapes of a page from the bottom up."""
        for shape in shapes:
            if isinstance(shape, Viewport):
                with self.clipped(shape.frame.box_pt):
                    self._paint(on_page([shape]))
            else:
                self._paint(on_page([shape]))

    def _paint(self, shapes: Iterable[Primitive]) -> None:
        for shape in shapes:
            match shape:
                case Path():
                    self.path(shape)
                case Circle():
                    self.circle(shape)
                case Text():
                    self.text(shape)
                case Raster():
                    self.raster(shape)
                case _:
                    assert_never(shape)

    @abstractmethod
    def clipped(self, box: Box) -> AbstractContextManager[None]:
        """Returns a context in which nothing is painted outside the box."""

    @abstractmethod
    def path(self, path: Path) -> None:
        """Strokes and fills the lines."""

    @abstractmethod
    def circle(self, circle: Circle) -> None:
        """Strokes and fills the circle."""

    @abstractmethod
    def text(self, text: Text) -> None:
        """Writes the line of text."""

    @abstractmethod
    def raster(self, raster: Raster) -> None:
        """Paints the picture over its box."""
