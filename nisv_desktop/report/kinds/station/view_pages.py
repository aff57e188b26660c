"""The printed plan and the two sections of a station, a page each."""

from functools import partial

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.model.surroundings import STOREY_M
from nisv_desktop.report.core.blocks import Part, Picture
from nisv_desktop.report.drawings import furniture, pen
from nisv_desktop.report.drawings.lettering import lettering
from nisv_desktop.report.drawings.place_table import PlaceTable
from nisv_desktop.report.drawings.plan_page import PlanPage
from nisv_desktop.report.kinds.station.view_scene import places_in_view, view_scene
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.scene import Scene
from nisv_desktop.report.scene.shapes import Drawing, Path, Shape, Style, Text, Viewport
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.studies.station_views import View, Views
from nisv_desktop.support.translation import _

_AXIS_PT = 12.0
_MARGIN_PT = 14.0
_TICK_PITCH_PT = 70
_CUT_LINE = Style(pen.MUTED, 0.4, dashes=(8, 2, 1, 2))


def views_enclosure(assessment: Assessment, result: LowFrequencyResult, views: Views) -> Enclosure:
    """Returns the enclosure with a station's plan and its sections along both axes of the room."""
    parts = tuple(
        Part(_(view.title), (Picture(partial(view_page, assessment, result, views, view)),), landscape=True)
        for view in views.views
    )
    return Enclosure(_("Plan and sections of the station"), len(parts), parts)


def view_page(
    assessment: Assessment, result: LowFrequencyResult, views: Views, view: View, width_pt: float, height_pt: float
) -> Drawing:
    """Draws one view at the largest round scale that shows the station, its 1 µT zone and the storey above it."""
    page = PlanPage.of(width_pt, height_pt, PlaceTable(assessment, result, result.places))
    box = page.picture._replace(x_min=page.picture.x_min + _AXIS_PT, y_min=page.picture.y_min + _AXIS_PT)
    extent = Box(*view.bounds_m)
    if view.cut and view.cut.buildings:
        extent = extent._replace(y_max=extent.y_max + STOREY_M)
    frame = Frame.fitting([extent], box, _MARGIN_PT, close_up=True)
    own, listed = view_scene(views, view, frame), places_in_view(result, views, view)
    if view.cut is None:
        own = _cut_lines(frame) + own
    letters = lettering([listed, own], frame)
    shown = [place for place in result.places if frame.box_m.contains(views.spot_m(view, place.location.position_m))]
    across, up = ("xyz"[axis] for axis in view.axes)
    axes = _("{across} in m from the middle of the station, z in m above reference level 0.")
    notes = [
        views.prefix + (axes.format(across=across) if up == "z" else _("x and y in m from the middle of the station."))
    ]
    if shown:
        notes.append(_("A place inside an outline may lie before or behind the zone."))
    table = PlaceTable(assessment, result, shown) if shown else None
    entries = [*own.legend, *(listed.legend if shown else ())]
    layers: dict[str, list[Shape]] = {
        "installation": [Viewport(frame, own.shapes)],
        "places": [*letters.leaders, Viewport(frame, listed.shapes)],
        "captions": letters.captions,
        **page.strip(assessment.project, frame, _(view.title), entries, sources=notes, table=table, is_map=False),
        "border": [pen.rectangle(box), *furniture.axes(frame, _TICK_PITCH_PT)],
    }
    return Drawing(width_pt, height_pt, layers, frame, letters.labels)


def _cut_lines(frame: Frame) -> Scene:
    """Draws where the two sections run, with their letters at both ends."""
    ground, inside = frame.box_m, frame.box_m.inset(12 / frame.pt_per_m)
    scene = Scene([Path([[(ground.x_min, 0), (ground.x_max, 0)], [(0, ground.y_min), (0, ground.y_max)]], _CUT_LINE)])
    for letter, ends_m in (
        ("A", ((inside.x_min, 0), (inside.x_max, 0))),
        ("B", ((0, inside.y_min), (0, inside.y_max))),
    ):
        for end_m in ends_m:
            scene.mark(end_m, [Text((4, 2), letter, 8, True, anchor="middle")], 8)
    return scene
