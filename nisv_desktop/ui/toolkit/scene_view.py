"""Shows scenes in a view that can be panned and zoomed. The view is their page, enlarged to suit a screen."""

from collections.abc import Sequence
from itertools import pairwise
from math import dist

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QTransform

from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import PT_PER_MM, Box, Point
from nisv_desktop.report.scene.painter import cut_to, on_page
from nisv_desktop.report.scene.scene import Caption, Scene
from nisv_desktop.report.scene.shapes import INK, Path, Shape, Symbol
from nisv_desktop.ui.toolkit.inks import themed
from nisv_desktop.ui.toolkit.scene_painter import ScenePainter
from nisv_desktop.ui.toolkit.stamps import Stamps

PIXELS_PER_PT = 1.6
"""The enlargement at which a drawing's letters are about as high as the window's."""
_STAMPS = Stamps(PIXELS_PER_PT)


def frame_of(to_pixels: QTransform, area: QRectF) -> Frame:
    """Returns the frame of a view's area in pixels. `to_pixels` maps from metres, whose y runs up."""
    box_pt = Box(*page_point(area.bottomLeft()), *page_point(area.topRight()))
    centre = to_pixels.inverted()[0].map(area.center())
    scale = 1000 * PT_PER_MM * PIXELS_PER_PT / to_pixels.m11()
    return Frame(box_pt, (centre.x(), centre.y()), scale, -to_pixels.m22() / to_pixels.m11())


def page_point(pixel: QPointF) -> Point:
    """Returns a pixel of a view in the points in which shapes without a frame are painted."""
    return pixel.x() / PIXELS_PER_PT, -pixel.y() / PIXELS_PER_PT


def paint_shapes(painter: QPainter, shapes: Sequence[Shape], frame: Frame | None = None) -> None:
    """Paints shapes in the theme's inks. They are in metres with a frame from `frame_of`, and else in its points."""
    if not shapes:
        return
    stamp = _STAMPS.stamper(painter)
    waiting: list[Shape] = []
    for shape in shapes:
        if isinstance(shape, Symbol):
            _paint(painter, waiting, frame)
            x_pt, y_pt = frame.point(*shape.at) if frame else shape.at
            is_stamped = stamp(shape.shapes, QPointF(x_pt * PIXELS_PER_PT, -y_pt * PIXELS_PER_PT))
            waiting = [] if is_stamped else [shape]
        else:
            waiting.append(shape)
    _paint(painter, waiting, frame)


def _paint(painter: QPainter, shapes: Sequence[Shape], frame: Frame | None) -> None:
    if shapes:
        painter.save()
        painter.scale(PIXELS_PER_PT, -PIXELS_PER_PT)
        ScenePainter(painter, themed).paint(list(on_page(shapes, frame)))
        painter.restore()


def captions_from_legend(scene: Scene, frame: Frame) -> Scene:
    """Returns a caption on each line that the scene's legend explains, for a view that has no room for the legend."""
    signs = ((entry.sign[0], entry.meaning) for entry in scene.legend if len(entry.sign) == 1)
    meanings, captions = {sign.style: meaning for sign, meaning in signs if isinstance(sign, Path)}, []
    for path in (shape for shape in scene.shapes if isinstance(shape, Path) and shape.style in meanings):
        if runs_m := [part for run in path.runs for part in cut_to(run, frame.box_m)]:
            (x0, y0), (x1, y1) = max(pairwise(runs_m[0]), key=lambda ends: dist(*ends))
            at_m = x0 + 0.3 * (x1 - x0), y0 + 0.3 * (y1 - y0)
            captions.append(Caption(at_m, [meanings.pop(path.style)], path.style.stroke or INK, 1))
    return Scene(captions=captions)
