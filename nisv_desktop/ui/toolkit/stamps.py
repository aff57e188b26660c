"""Small signs kept as images, as a plan repeats the same few in every frame."""

from collections.abc import Callable, Sequence
from math import ceil

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage, QPainter

from nisv_desktop.report.scene.painter import on_page
from nisv_desktop.report.scene.shapes import Circle, Path, Primitive, Shape, Text
from nisv_desktop.ui.toolkit.inks import themed
from nisv_desktop.ui.toolkit.scene_painter import ScenePainter
from nisv_desktop.ui.toolkit.theme import DARK, colours

_LARGEST_REACH_PT = 40
_MOST_KEPT = 2000


class Stamps:
    """The images of the signs that have been painted more than once. A sign is known by its identity."""

    def __init__(self, pixels_per_pt: float) -> None:
        self._pixels_per_pt = pixels_per_pt
        self._met: dict[int, Sequence[Shape]] = {}
        """Holds on to each sign, so that no other takes its identity."""
        self._images: dict[tuple[int, float, bool], QImage | None] = {}

    def stamper(self, painter: QPainter) -> Callable[[Sequence[Shape], QPointF], bool]:
        """Returns a function that stamps a sign at a pixel, and says whether it did. A new or large sign is not."""
        density, is_dark = painter.deviceTransform().m11(), colours() is DARK

        def stamp(sign: Sequence[Shape], at: QPointF) -> bool:
            if id(sign) not in self._met:
                self._meet(sign)
                return False
            if (key := (id(sign), density, is_dark)) not in self._images:
                self._images[key] = self._rendered(sign, density)
            if (image := self._images[key]) is None:
                return False
            half = image.width() / density / 2
            painter.drawImage(at - QPointF(half, half), image)
            return True

        return stamp

    def _meet(self, sign: Sequence[Shape]) -> None:
        if len(self._met) >= _MOST_KEPT:
            self._met.clear()
            self._images.clear()
        self._met[id(sign)] = sign

    def _rendered(self, sign: Sequence[Shape], density: float) -> QImage | None:
        reach_pt = max(map(_reach_pt, on_page(sign)), default=0)
        if reach_pt > _LARGEST_REACH_PT or density <= 0:
            return None
        scale = self._pixels_per_pt * density
        half = ceil(reach_pt * scale) + 1
        image = QImage(2 * half, 2 * half, QImage.Format.Format_ARGB32_Premultiplied)
        image.fill(Qt.GlobalColor.transparent)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(half, half)
            painter.scale(scale, -scale)
            ScenePainter(painter, themed).paint(sign)
        image.setDevicePixelRatio(density)
        return image


def _reach_pt(shape: Primitive) -> float:
    """Returns half the side of a square round the origin that surely holds the shape."""
    match shape:
        case Path():
            return float(max(abs(part) for run in shape.runs for point in run for part in point)) + shape.style.width_pt
        case Circle():
            return max(map(abs, shape.centre)) + shape.radius + shape.style.width_pt
        case Text():
            return max(map(abs, shape.at)) + len(shape.text) * shape.size_pt
    return max(map(abs, shape.box))
