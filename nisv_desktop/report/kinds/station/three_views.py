"""A station from three sides on one page, at one true scale."""

from collections.abc import Iterator

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.report.conductors.isolines import EXPOSURE_LINE, LIMIT_LINE
from nisv_desktop.report.drawings import furniture, pen
from nisv_desktop.report.drawings.lettering import lettering
from nisv_desktop.report.drawings.places import marked_places
from nisv_desktop.report.kinds.station.labels import outline_meanings
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.scene import LegendEntry, Scene
from nisv_desktop.report.scene.shapes import Circle, Drawing, Path, Shape, Style, Text, Viewport
from nisv_desktop.studies.station_views import View, Views
from nisv_desktop.support.translation import _

_AXIS_PT = 18.0
_TICK_PITCH_PT = 45

ROOM = Style(pen.INK, 0.9)
TRANSFORMER = [Circle((x, 0), 3, Style(pen.INK, 0.7)) for x in (-2, 2)]
_WIRE = Style(pen.BLUE, 0.3)
_SHIELDED = Style(pen.GREEN, 0.6, dashes=(4, 2))


def three_views(
    assessment: Assessment, result: LowFrequencyResult, views: Views, width_pt: float, height_pt: float
) -> Drawing:
    """Draws the views from the front and from the right side by side, over the plan and the legend."""
    plan, front, _side = extents = [Box(*view.bounds_m) for view in views.views]
    half_pt, middle_pt = width_pt * _share(plan.width, plan.height), height_pt * _share(plan.height, front.height)
    cells = Box(0, 0, half_pt, middle_pt), Box(0, middle_pt, half_pt, height_pt)
    cells_pt = [*cells, Box(half_pt, middle_pt, width_pt, height_pt)]
    boxes = [
        Box(cell_pt.x_min + _AXIS_PT, cell_pt.y_min + _AXIS_PT, cell_pt.x_max - 1, cell_pt.y_max - 12)
        for cell_pt in cells_pt
    ]
    scale = max(Frame.fitting([extent], box, 3).scale for extent, box in zip(extents, boxes, strict=True))
    layers = {}
    for view, extent, box in zip(views.views, extents, boxes, strict=True):
        layers[view.title] = list(_view(assessment, result, views, view, Frame(box, extent.centre, scale)))
    outer, inner = outline_meanings(views.exposure_limit_ut)
    lines = [(LIMIT_LINE, outer), (EXPOSURE_LINE, inner), (_WIRE, _("Conductor")), (ROOM, _("Room or yard"))]
    lines += [(_SHIELDED, _("Where a shield is credited"))] if views.views[0].shielded_m else []
    entries = [LegendEntry(pen.line_sign(style), text) for style, text in lines]
    entries.append(LegendEntry(TRANSFORMER, _("Transformer")))
    scale_note = f"1:{scale} · {_('True to scale when printed at 100 %')}"
    depth_note = _("A place inside an outline may lie before or behind the zone.")
    notes = [scale_note, views.prefix + _("Metres from the middle of the station's floor"), depth_note]
    legend_box = Box(boxes[2].x_min, boxes[0].y_min, boxes[2].x_max, boxes[0].y_max)
    return Drawing(width_pt, height_pt, {**layers, "legend": furniture.legend(entries, notes, legend_box)})


def _share(first_m: float, second_m: float) -> float:
    """Returns the share of the page for the first of two views, bounded so as to leave room for the legend."""
    return min(max((first_m + 1) / (first_m + second_m + 2), 0.35), 0.58)


def view_scene(view: View) -> Scene:
    """Draws a station's parts and the outlines of its limits in one view."""
    scene = Scene([Path(view.wires_m, _WIRE), Path(view.room_m, ROOM), Path(view.shielded_m, _SHIELDED)])
    scene.shapes += [Path(view.installation_limit_m, LIMIT_LINE), Path(view.exposure_limit_m, EXPOSURE_LINE)]
    for id_, middle_m in view.transformers_m.items():
        scene.mark((middle_m.item(0), middle_m.item(1)), TRANSFORMER, 5, id_)
    return scene


def places_in_view(assessment: Assessment, result: LowFrequencyResult, views: Views, view: View) -> Scene:
    """Draws the places where one view shows them."""
    local_m = {place: views.station.in_own_frame(*place.location.position_m) for place in result.places}
    spots_m = {place: (at_m[view.axes[0]], at_m[view.axes[1]]) for place, at_m in local_m.items()}
    return marked_places(assessment, result, spots_m, {})


def _view(
    assessment: Assessment, result: LowFrequencyResult, views: Views, view: View, frame: Frame
) -> Iterator[Shape]:
    box, own = frame.box_pt, view_scene(view)
    listed = places_in_view(assessment, result, views, view)
    letters = lettering([listed, own], frame)
    yield from (*letters.leaders, Viewport(frame, (own + listed).shapes), *letters.captions)
    yield from (pen.rectangle(box), *furniture.axes(frame, _TICK_PITCH_PT))
    across, up = ("xyz"[axis] for axis in view.axes)
    yield Text((box.x_min, box.y_max + 3), f"{_(view.title)} ({across}, {up})", 8, True)
