"""Broadcast and radar installations on the plan."""

from collections.abc import Iterator

from nisv_desktop.assessment.kinds.radio.figures import RadioFigures, RadioResult
from nisv_desktop.report.kinds.radio.plan import masts_and_safety_distance
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.scene import Scene
from nisv_desktop.ui.kinds.antennas.plan_layer import MASTS, circles_extent_m
from nisv_desktop.ui.toolkit.plan.layer import Depth, Point
from nisv_desktop.ui.toolkit.plan.printed_layer import PrintedLayer


class SafetyLayer(PrintedLayer):
    """The plan's layer of the masts, beams and safety distances of broadcast and radar installations."""

    name, depth = MASTS, Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for figures in (result.figures for result in self._results()):
            yield from circles_extent_m(figures.antennas, figures.safety_distance_m)

    def printed(self, frame: Frame) -> Iterator[Scene]:
        return (
            masts_and_safety_distance(self.document.assessment.project, result).draw(frame)
            for result in self._results()
        )

    def _results(self) -> list[RadioResult]:
        """Returns one result for each set of joined installations."""
        return list({result.figures: result for result in self.document.assessment.results_with(RadioFigures)}.values())
