"""The perimeters of antenna groups on the plan."""

from collections.abc import Iterator

from PySide6.QtGui import QPainter, QTransform

from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.assessment.kinds.mobile.grouping import Group
from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.antennas.plan_layer import MastLayer, circles_extent_m, draw_circles
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.plan.layer import Caption, Depth, Layer, Point


class PerimeterLayer(Layer):
    """The plan's layer of the perimeters of mobile groups, which is shown and hidden with the masts."""

    name, depth = MastLayer.name, Depth.INSTALLATIONS

    def extent_m(self) -> Iterator[Point]:
        for group in antenna_groups(self.document):
            yield from circles_extent_m(group.antennas, group.perimeter_m)

    def draw(self, painter: QPainter, to_pixels: QTransform) -> list[Caption]:
        text = _("perimeter {radius:.0f} m")
        return [
            draw_circles(painter, to_pixels, group.name, group.antennas, radius_m, text.format(radius=radius_m))
            for group in antenna_groups(self.document)
            if (radius_m := group.perimeter_m)
        ]


def antenna_groups(document: Document) -> list[Group]:
    """Returns the antenna groups of all mobile installations, each once."""
    results = document.assessment.results_with(MobileFigures)
    return list(dict.fromkeys(group for result in results for group in result.figures.groups))
