"""The plan sheets along a route, which show its whole corridor, and their index."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import shapely

from nisv_desktop.assessment.conductors.corridor import Corridor, corridor_of
from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.report.conductors.drawn_route import DrawnRoute
from nisv_desktop.report.conductors.plan import wires_from_above
from nisv_desktop.report.core.paper import drawing_room_pt
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.place_table import PlaceTable
from nisv_desktop.report.drawings.places import numbered_places
from nisv_desktop.report.drawings.plan_page import PlanPage
from nisv_desktop.report.drawings.site_plan import MARGIN_PT, is_shown, map_drawing
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import PT_PER_MM, Box
from nisv_desktop.report.scene.scene import Caption, LegendEntry, Scene, Subject
from nisv_desktop.report.scene.shapes import Drawing, Path, Style
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.report.sheet.plan_parts import plan_part
from nisv_desktop.studies.routes.tiles import Tiling, tiling
from nisv_desktop.support.translation import _

_INSIDE = Style(None, fill=pen.faded(pen.RED, 0.07))
_POINT = pen.dot(2, pen.INK)
_SHEET_EDGE = Style(pen.AMBER, 0.7, dashes=(8, 2, 1.5, 2))


def route_plan_enclosure(
    assessment: Assessment, result: LowFrequencyResult, marks: Subject, routes: Sequence[DrawnRoute]
) -> Iterator[Enclosure]:
    """Yields the sheets on the site plan's paper, after an index if there are several. `marks` are the kind's own."""
    if (corridor := corridor_of(result.figures)) is None or not corridor.axes_m:
        return
    settings = assessment.project.sheet.plan
    room_pt = drawing_room_pt(settings.paper, settings.orientation == "landscape")
    # The table of all places leaves the least room that any sheet can have.
    box = PlanPage.of(*room_pt, PlaceTable(assessment, result, result.places)).picture
    tiles = tiling(corridor.axes_m, corridor.half_width_m, (box.width / PT_PER_MM, box.height / PT_PER_MM))
    plan, count = _RoutePlan(assessment, result, marks, tiles, routes, corridor), len(tiles.centres_m)
    parts = [plan_part(_("Sheet index"), plan.index, settings)] if count > 1 else []
    parts += [plan_part(plan.title(index), partial(plan.sheet, index), settings) for index in range(count)]
    yield Enclosure(_("Plan along the route"), len(parts), tuple(parts))


@dataclass(frozen=True)
class _RoutePlan:
    assessment: Assessment
    result: LowFrequencyResult
    marks: Subject
    tiles: Tiling
    routes: Sequence[DrawnRoute]
    corridor: Corridor

    def title(self, index: int) -> str:
        count = len(self.tiles.centres_m)
        numbered = _("Route, sheet {number} of {count}").format(number=index + 1, count=count)
        return numbered if count > 1 else _("Plan along the route")

    def index(self, width_pt: float, height_pt: float) -> Drawing:
        page = PlanPage.of(width_pt, height_pt)
        frame = Frame.fitting(self._boxes_m(), page.picture, MARGIN_PT)
        return self._drawing(page, frame, _("Sheet index"), self._edges(frame, None), None)

    def sheet(self, index: int, width_pt: float, height_pt: float) -> Drawing:
        def frame_on(page: PlanPage) -> Frame:
            return Frame(page.picture, self.tiles.centres_m[index], self.tiles.scale)

        widest = frame_on(PlanPage.of(width_pt, height_pt))
        near = [place for place in self.result.places if is_shown(place, widest)]
        page = PlanPage.of(width_pt, height_pt, PlaceTable(self.assessment, self.result, near))
        frame = frame_on(page)
        table = PlaceTable(self.assessment, self.result, [place for place in near if is_shown(place, frame)])
        return self._drawing(page, frame, self.title(index), self._edges(frame, index), table)

    def _drawing(self, page: PlanPage, frame: Frame, title: str, edges: Scene, table: PlaceTable | None) -> Drawing:
        project = self.assessment.project
        spots_m = {place: place.location.position_m[:2] for place in (table.places if table else ())}
        listed = numbered_places(self.result, spots_m) if spots_m else Scene()
        installation = (
            self._tint() + edges + wires_from_above(self.result) + self.marks.draw(frame) + self._railway_points()
        )
        # Labels were moved for the site plan's scale.
        settings = project.sheet.plan.replace(label_offsets_mm={})
        return map_drawing(project, page, frame, title, installation, listed, settings, table)

    def _tint(self) -> Scene:
        if self.result.figures.objection_distance_m is None:
            return Scene()
        axes = [shapely.LineString(axis_m[:, :2]) for axis_m in self.corridor.axes_m]
        area = shapely.union_all([axis.buffer(self.corridor.half_width_m, cap_style="flat") for axis in axes])
        rings_m = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(area))]
        return Scene(
            [Path(rings_m, _INSIDE, closed=True)],
            legend=[LegendEntry(pen.area_sign(_INSIDE), _("1 µT corridor along the entered route"))],
        )

    def _railway_points(self) -> Scene:
        """Names the points that profile and sections refer to. A line's own marks do so already."""
        scene = Scene()
        for drawn in (drawn for drawn in self.routes if drawn.build == "railway"):
            for name, (x_m, y_m, _z_m) in zip(
                drawn.point_names, drawn.route.axis_m[list(drawn.route.at_towers)].tolist(), strict=True
            ):
                scene.mark((x_m, y_m), _POINT, 2, name)
        return scene

    def _boxes_m(self) -> list[Box]:
        half_x, half_y = (side_m / 2 for side_m in self.tiles.size_m)
        return [Box(x - half_x, y - half_y, x + half_x, y + half_y) for x, y in self.tiles.centres_m]

    def _edges(self, frame: Frame, own: int | None) -> Scene:
        """Draws the edge and the number of every sheet in view but the `own` one."""
        scene, inner = Scene(), frame.box_m.inset(8 / frame.pt_per_m)
        for index, box_m in enumerate(self._boxes_m()):
            if index != own and box_m.meets(inner):
                name = _("Route sheet {number}").format(number=index + 1)
                at_m = inner.nearest_to((box_m.centre[0], box_m.y_max) if own is None else box_m.centre)
                scene.shapes.append(Path([box_m.corners], _SHEET_EDGE, closed=True))
                scene.captions.append(Caption(at_m, [name], pen.AMBER, 1, (0, -1)))
                scene.legend = [LegendEntry(pen.line_sign(_SHEET_EDGE), _("Edge of a sheet"))]
        return scene
