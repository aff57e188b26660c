"""The search on the plan: the worst point of the selected area, and how far the limit can be reached."""

from math import dist, inf

from nisv_desktop.assessment.core.results import PlaceStatus
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import along
from nisv_desktop.report.scene.scene import Caption, Scene
from nisv_desktop.report.scene.shapes import Circle, Style
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.inks import status_ink
from nisv_desktop.ui.toolkit.plan.layer import Depth, Layer
from nisv_desktop.ui.toolkit.plan.signs import WORST_POINT
from nisv_desktop.ui.views.surroundings.worst import area_result, current_search, point_status

_SAME_SPOT_M = 0.2
_REACH = Style(pen.INK, 0.6, dashes=(3, 1.5, 0.6, 1.5))
_CAPTION_MARGIN_PT = 25


class WorstPointLayer(Layer):
    """A cross at the worst point of the selected building or plot, unless a place lies there."""

    depth = Depth.INSTALLATIONS

    def scene(self, frame: Frame) -> Scene:
        selection, result = self.document.selection, self.document.result
        area = area_result(self.document, selection.id) if selection.kind in ("building", "plot") else None
        if result is None or area is None or (point := area.worst) is None or point.is_bound:
            return Scene()
        if any(dist(point.position_m, place.position_m) <= _SAME_SPOT_M for place in self.document.locations):
            return Scene()
        scene, status = Scene(), point_status(point, result)
        text = shown(point.field, point.limit) + ("" if status is PlaceStatus.WITHIN else f" {status.mark}")
        scene.mark((point.x_m, point.y_m), WORST_POINT, 3.5, text, colour=status_ink(status))
        return scene


class ReachLayer(Layer):
    """The circle on the plan beyond which the field cannot reach the limit."""

    name, depth = N_("Reach of the limit"), Depth.ISOLINES

    def scene(self, frame: Frame) -> Scene:
        search = current_search(self.document)
        if search is None or not 0 < search.reach_m < inf:
            return Scene()
        inside_m = frame.box_m.inset(_CAPTION_MARGIN_PT / frame.pt_per_m)
        rim_m = (along(search.centre_m, bearing_deg, search.reach_m) for bearing_deg in range(70, 430, 20))
        text = _("Limit out of reach beyond {radius:.0f} m").format(radius=search.reach_m + 0.5)
        captions = [Caption(at_m, [text], clearance_pt=1, key="reach") for at_m in rim_m if inside_m.contains(at_m)]
        return Scene([Circle(search.centre_m, search.reach_m, _REACH)], captions[:1])
