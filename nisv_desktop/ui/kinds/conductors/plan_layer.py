"""Conductors on the plan, in the colours of their sources."""

from collections.abc import Iterator

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QTransform

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures, LowFrequencyResult
from nisv_desktop.support.translation import N_
from nisv_desktop.ui.toolkit.canvas import pen
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Layer, Point, pixel
from nisv_desktop.ui.toolkit.theme import source_colours


class ConductorLayer(Layer):
    """The plan's layer of the wires and stray-field sources of all low-frequency installations."""

    name, depth = N_("Conductors"), Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for figures in (result.figures for result in self._results()):
            paths_m = [] if figures.emission.axis is None else [figures.emission.axis.points_m]
            if not figures.follows_route:
                paths_m += [wire.path_m for wire in figures.wires]
            yield from ((x_m, y_m) for path_m in paths_m for x_m, y_m, _z_m in path_m.tolist())

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for result in self._results():
            palette = source_colours(self.document.project, result)
            for wire in result.figures.wires:
                painter.setPen(pen(palette[wire.source], 1 if result.figures.follows_route else 2))
                painter.drawPolyline(to_pixels.map(pg.functions.arrayToQPolygonF(*wire.path_m.T[:2])))
            for stray in result.figures.description.reference[0].strays:
                painter.setPen(pen(palette[stray.source], 2))
                painter.drawEllipse(pixel(to_pixels, *stray.centre_m[:2]), 4, 4)
        return []

    def _results(self) -> Iterator[LowFrequencyResult]:
        """Yields one result for each set of joined installations."""
        results = self.document.assessment.results_with(LowFrequencyFigures)
        return iter({result.figures.emission: result for result in results}.values())
