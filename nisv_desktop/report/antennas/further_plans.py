"""The enclosures that follow an antenna site's plan: roof detail, elevation and map of the objection radius."""

from collections.abc import Callable, Iterator
from functools import partial

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.model.plan_settings import PlanSettings
from nisv_desktop.report.antennas.close_range import close_range
from nisv_desktop.report.antennas.elevation import elevation
from nisv_desktop.report.antennas.objection_map import objection_map
from nisv_desktop.report.antennas.roof_detail import roof_detail, roof_detail_title
from nisv_desktop.report.scene.shapes import Drawing
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.report.sheet.plan_parts import plan_part
from nisv_desktop.support.translation import _

_FOLLOWED_LAYERS = ("background", "parcels", "names", "grid", "neighbours", "plots")
"""The layers that are hidden here too if the site plan hides them. The others are what these plans are about."""


def further_plans(assessment: Assessment, result: AntennaResult) -> Iterator[Enclosure]:
    """Yields the plans that the project asks for, on the site plan's paper. Without antennas there are none."""
    if not result.figures.antennas:
        return
    project, chosen = assessment.project, assessment.project.sheet.plan
    settings = PlanSettings(hidden_layers=tuple(name for name in chosen.hidden_layers if name in _FOLLOWED_LAYERS))
    close = close_range(project, result)

    def enclosure(name: str, draw: Callable[[float, float], Drawing]) -> Enclosure:
        return Enclosure(name, 1, (plan_part(name, draw, chosen),))

    if chosen.roof_detail:
        yield enclosure(roof_detail_title(close), partial(roof_detail, assessment, result, close, settings))
    if chosen.elevation:
        yield enclosure(_("Elevation of the masts"), partial(elevation, assessment, result, close))
    if chosen.objection_map and (radius_m := result.figures.objection_distance_m):
        yield enclosure(_("Map of the objection radius"), partial(objection_map, project, result, radius_m, settings))
