"""Safety distances on the plan."""

from collections.abc import Iterator

from PySide6.QtGui import QPainter, QTransform

from nisv_desktop.assessment.kinds.radio.figures import RadioFigures
from nisv_desktop.report.text.results_text import safety_metres
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.antennas.plan_layer import circles_extent_m, draw_circles
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Layer, Point


class SafetyLayer(Layer):
    """The plan's layer of the safety distances round broadcast and radar antennas."""

    name, depth = N_("Safety distances"), Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for figures in self._figures():
            yield from circles_extent_m(figures.antennas, figures.safety_distance_m)

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        captions = []
        for figures in self._figures():
            key, radius_m = ("safety", figures.joined.name), figures.safety_distance_m
            text = _("safety distance {radius:.1f} m").format(radius=safety_metres(radius_m))
            captions.append(draw_circles(painter, to_pixels, key, figures.antennas, radius_m, text))
        return captions

    def _figures(self) -> list[RadioFigures]:
        joined = dict.fromkeys(result.figures for result in self.document.assessment.results_with(RadioFigures))
        return [figures for figures in joined if figures.safety_distance_m]
