"""Safety distances on the plan."""

from collections.abc import Iterator

from PySide6.QtGui import QPainter, QTransform

from nisv_desktop.assessment.kinds.radio.figures import RadioFigures, RadioResult
from nisv_desktop.report.text.results_text import safety_metres
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.mobile.plan_layer import draw_circles
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Layer, Point


class SafetyLayer(Layer):
    """The plan's layer of the safety distances round broadcast and radar antennas."""

    name, depth = N_("Safety distances"), Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for result in self._results():
            for antenna in result.figures.antennas:
                for reach_m in (-result.figures.safety_distance_m, result.figures.safety_distance_m):
                    yield antenna.x_m + reach_m, antenna.y_m + reach_m

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        text = _("safety distance {radius:.1f} m")
        return [
            draw_circles(
                painter,
                to_pixels,
                ("safety", result.installation.id),
                result.figures.antennas,
                result.figures.safety_distance_m,
                text.format(radius=safety_metres(result.figures.safety_distance_m)),
            )
            for result in self._results()
        ]

    def _results(self) -> list[RadioResult]:
        results = self.document.assessment.results_with(RadioFigures)
        return [
            result
            for result in results
            if result.installation is result.figures.joined.members[0] and result.figures.safety_distance_m
        ]
