"""Mobile installations on the plan."""

from collections.abc import Iterator

from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.assessment.kinds.mobile.grouping import Group
from nisv_desktop.report.kinds.mobile.plan import masts_and_perimeters
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.scene import Scene
from nisv_desktop.ui.kinds.antennas.plan_layer import MASTS, circles_extent_m
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.plan.layer import Depth, Point
from nisv_desktop.ui.toolkit.plan.printed_layer import PrintedLayer


class PerimeterLayer(PrintedLayer):
    """The plan's layer of the masts, beams and perimeters of mobile installations."""

    name, depth = MASTS, Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for group in antenna_groups(self.document):
            yield from circles_extent_m(group.antennas, group.perimeter_m)

    def printed(self, frame: Frame) -> Iterator[Scene]:
        assessment = self.document.assessment
        joined = {result.figures: result for result in assessment.results_with(MobileFigures)}
        return (masts_and_perimeters(assessment.project, result).draw(frame) for result in joined.values())


def antenna_groups(document: Document) -> list[Group]:
    """Returns the antenna groups of all mobile installations, each once."""
    results = document.assessment.results_with(MobileFigures)
    return list(dict.fromkeys(group for result in results for group in result.figures.groups))
