"""Conductors on the plan, in the colours of their sources."""

from collections.abc import Iterator

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures, LowFrequencyResult
from nisv_desktop.report.conductors.plan import wires_from_above
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.scene import Scene
from nisv_desktop.support.translation import N_
from nisv_desktop.ui.toolkit.plan.layer import Depth, Point
from nisv_desktop.ui.toolkit.plan.printed_layer import PrintedLayer
from nisv_desktop.ui.toolkit.theme import source_colours


class ConductorLayer(PrintedLayer):
    """The plan's layer of the wires and stray-field sources of all low-frequency installations."""

    name, depth = N_("Conductors"), Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for figures in (result.figures for result in self._results()):
            paths_m = [] if figures.emission.axis is None else [figures.emission.axis.points_m]
            if not figures.follows_route:
                paths_m += [wire.path_m for wire in figures.wires]
            yield from ((x_m, y_m) for path_m in paths_m for x_m, y_m, _z_m in path_m.tolist())

    def printed(self, frame: Frame) -> Iterator[Scene]:
        for result in self._results():
            palette = source_colours(self.document.project, result)
            scene = wires_from_above(result, palette)
            for stray in result.figures.description.reference[0].strays:
                scene.mark((stray.centre_m[0], stray.centre_m[1]), pen.dot(2, palette[stray.source]), 0)
            yield scene

    def _results(self) -> Iterator[LowFrequencyResult]:
        """Yields one result for each set of joined installations."""
        results = self.document.assessment.results_with(LowFrequencyFigures)
        return iter({result.figures.emission: result for result in results}.values())
