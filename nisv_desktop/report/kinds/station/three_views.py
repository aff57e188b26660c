"""A station from three sides on one page, at one true scale."""

from collections.abc import Iterator
from functools import partial

from reportlab.graphics.shapes import Circle, Drawing, Shape

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.report.conductors.isolines import sample, stroke, within
from nisv_desktop.report.conductors.section import axes
from nisv_desktop.report.core.fonts import BOLD, register_fonts
from nisv_desktop.report.drawings import furniture, pen
from nisv_desktop.report.drawings.frame import Frame
from nisv_desktop.report.drawings.label_placement import Box, Point
from nisv_desktop.report.drawings.layer import Caption, Layer, LegendEntry, lettering
from nisv_desktop.report.drawings.places import marked_places
from nisv_desktop.report.kinds.station.labels import outline_meanings
from nisv_desktop.studies.station_views import View, Views
from nisv_desktop.support.translation import _

_AXIS_PT = 18.0
_TICK_PITCH_PT = 45

room_line = partial(stroke, colour=pen.INK, width_pt=0.9)
_wire = partial(stroke, colour=pen.BLUE, width_pt=0.3)
_shielded = partial(stroke, colour=pen.GREEN, width_pt=0.6, dashes=(4, 2))
_outer = partial(stroke, colour=pen.RED, width_pt=1.0)
_inner = partial(stroke, colour=pen.RED, width_pt=0.6, dashes=(2, 1))


def transformer_sign(at: Point) -> Shape:
    """Draws the two rings that stand for a transformer."""
    rings = (Circle(at[0] + x, at[1], 3, strokeColor=pen.INK, strokeWidth=0.7, fillColor=None) for x in (-2, 2))
    return pen.group(list(rings))


def three_views(
    assessment: Assessment, result: LowFrequencyResult, views: Views, width_pt: float, height_pt: float
) -> Drawing:
    """Draws the views from the front and from the right side by side, over the plan and the legend."""
    register_fonts()
    plan, front, _side = extents = [Box(*view.bounds_m) for view in views.views]
    half_pt, middle_pt = width_pt * _share(plan.width, plan.height), height_pt * _share(plan.height, front.height)
    cells = Box(0, 0, half_pt, middle_pt), Box(0, middle_pt, half_pt, height_pt)
    cells_pt = [*cells, Box(half_pt, middle_pt, width_pt, height_pt)]
    boxes = [
        Box(cell_pt.x_min + _AXIS_PT, cell_pt.y_min + _AXIS_PT, cell_pt.x_max - 1, cell_pt.y_max - 12)
        for cell_pt in cells_pt
    ]
    scale = max(Frame.fitting([extent], box, 3).scale for extent, box in zip(extents, boxes, strict=True))
    drawing = Drawing(width_pt, height_pt)
    for view, extent, box in zip(views.views, extents, boxes, strict=True):
        drawing.add(pen.group(list(_view(assessment, result, views, view, Frame(box, extent.centre, scale)))))
    outer, inner = outline_meanings(views.exposure_limit_ut)
    lines = [(_outer, outer), (_inner, inner), (_wire, _("Conductor")), (room_line, _("Room or yard"))]
    lines += [(_shielded, _("Where a shield is credited"))] if views.views[0].shielded_m else []
    entries = [LegendEntry(partial(sample, draw), text) for draw, text in lines]
    entries.append(LegendEntry(transformer_sign, _("Transformer")))
    scale_note = f"1:{scale} · {_('True to scale when printed at 100 %')}"
    depth_note = _("A place inside an outline may lie before or behind the zone.")
    notes = [scale_note, views.prefix + _("Metres from the middle of the station's floor"), depth_note]
    legend_box = Box(boxes[2].x_min, boxes[0].y_min, boxes[2].x_max, boxes[0].y_max)
    drawing.add(pen.group(furniture.legend(entries, notes, legend_box)), "legend")
    return drawing


def _share(first_m: float, second_m: float) -> float:
    """Returns the share of the page for the first of two views, bounded so as to leave room for the legend."""
    return min(max((first_m + 1) / (first_m + second_m + 2), 0.35), 0.58)


def _view(
    assessment: Assessment, result: LowFrequencyResult, views: Views, view: View, frame: Frame
) -> Iterator[Shape]:
    box, own = frame.box_pt, Layer()
    styles = (_wire, view.wires_m), (room_line, view.room_m), (_shielded, view.shielded_m)
    for draw, paths_m in (*styles, (_outer, view.installation_limit_m), (_inner, view.exposure_limit_m)):
        yield from (draw(run) for path_m in paths_m for run in within(frame, path_m))
    for id_, middle_m in view.transformers_m.items():
        at = frame.point(*middle_m[0].tolist())
        yield transformer_sign(at)
        own.captions.append(Caption(at, [id_], pen.INK, 6))
    spots = {}
    for place in result.places:
        local_m = views.station.in_own_frame(*place.location.position_m)
        if box.inset(4).contains(at := frame.point(*(local_m[axis] for axis in view.axes))):
            spots[place] = at
    listed = marked_places(assessment, result, spots, {})
    letters = lettering([listed, own], box.inset(3))
    yield from (*letters.leaders, *listed.shapes, *letters.captions, pen.rectangle(box), *axes(frame, _TICK_PITCH_PT))
    across, up = ("xyz"[axis] for axis in view.axes)
    yield pen.text((box.x_min, box.y_max + 3), f"{_(view.title)} ({across}, {up})", 8, BOLD)
