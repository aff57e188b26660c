"""Towers and corridors on the site plan."""

from functools import partial

from reportlab.graphics.shapes import Shape
from reportlab.lib.colors import white

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.kinds.power_line.description import LineDetails, details_of
from nisv_desktop.report.conductors.corridors import corridors_on_plan, focus_m
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.frame import Frame
from nisv_desktop.report.drawings.label_placement import Box, Point
from nisv_desktop.report.drawings.layer import Caption, Layer, LegendEntry, Subject
from nisv_desktop.support.translation import _

_TOWER_PT = 3


def towers_and_corridors(result: LowFrequencyResult) -> Subject:
    """Returns a line's towers and corridors for the site plan.

    The plan shows the whole span of an overhead line beside the most exposed place.
    """
    details = details_of(result.figures)
    subject = corridors_on_plan(result, partial(_add_towers, details))
    extents_m = list(subject.extents_m)
    for strung in (strung for strung in (details.lines if details else ()) if not strung.line.is_cable):
        span = strung.route.span_nearest(*focus_m(result)[:2])
        extents_m += [Box.around((tower.x_m, tower.y_m), 0) for tower in strung.line.towers[span : span + 2]]
    return Subject(extents_m, subject.draw)


def _tower(at: Point) -> Shape:
    return pen.rectangle(Box.around(at, _TOWER_PT), pen.INK, white)


def _add_towers(details: LineDetails | None, frame: Frame, layer: Layer) -> None:
    for strung in details.lines if details else ():
        for tower in (tower for tower in strung.line.towers if frame.box_m.contains((tower.x_m, tower.y_m))):
            at = frame.point(tower.x_m, tower.y_m)
            layer.shapes.append(_tower(at))
            layer.markers.append(Box.around(at, _TOWER_PT))
            layer.captions.append(Caption(at, [strung.prefix + tower.id], pen.INK, _TOWER_PT + 2))
    if layer.markers:
        layer.legend.append(LegendEntry(_tower, _("Tower, or point of the trench")))
