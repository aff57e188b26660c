"""The map of the area whose residents may object."""

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.model.plan_settings import PlanSettings
from nisv_desktop.model.project import Project
from nisv_desktop.report.antennas.plan import Ring, masts, outline
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.plan_page import PlanPage
from nisv_desktop.report.drawings.site_plan import MARGIN_PT, map_drawing
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box, along
from nisv_desktop.report.scene.scene import Caption, LegendEntry, Scene
from nisv_desktop.report.scene.shapes import Drawing, Style, Symbol
from nisv_desktop.support.translation import _

_RIM = Style(pen.BLUE, 1.2)


def objection_map(
    project: Project, result: AntennaResult, radius_m: float, settings: PlanSettings, width_pt: float, height_pt: float
) -> Drawing:
    """Draws the line at the objection distance from the nearest antenna, over the surroundings that are entered."""
    name, radius = _("Objection radius"), f"r = {radius_m:.2f} m"
    ring = Ring(result.figures.antennas, radius_m, [name, radius])
    page = PlanPage.of(width_pt, height_pt)
    frame = Frame.fitting([Box.around(*disc) for disc in ring.discs], page.picture, MARGIN_PT)
    centre_m = max(centre_m for centre_m, _radius_m in ring.discs)
    ray_m = centre_m, along(centre_m, 90, radius_m)
    caption = Caption(Box.holding(ray_m).centre, [radius], pen.BLUE, along_m=ray_m)
    ray = Scene([pen.line(*ray_m, pen.BLUE, 0.4), Symbol(ray_m[1], pen.dot(1.5, pen.BLUE))], [caption], [ray_m])
    scene = outline([ring], name, _RIM) + ray + masts(ring.antennas, frame)
    remark = _("The map shows only the buildings and parcels that are entered. Others may lie within the radius.")
    scene.legend.append(LegendEntry((), remark))
    return map_drawing(project, page, frame, _("Map of the objection radius"), scene, Scene(), settings)
