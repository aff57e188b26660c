"""The parts that are plans: the site plan on the paper that the user chose, and the further sheets."""

from collections.abc import Callable
from functools import partial

from nisv_desktop.assessment.core.results import Assessment, InstallationResult
from nisv_desktop.model.plan_settings import PlanSettings
from nisv_desktop.report.core.blocks import Part, Picture
from nisv_desktop.report.core.paper import drawing_room_pt
from nisv_desktop.report.drawings.plan_layers import MANDATORY_LAYERS
from nisv_desktop.report.drawings.site_plan import omissions, site_plan
from nisv_desktop.report.scene.scene import Subject
from nisv_desktop.report.scene.shapes import Drawing
from nisv_desktop.support.translation import _


def site_plan_parts(assessment: Assessment, result: InstallationResult, installation: Subject) -> tuple[Part, ...]:
    """Returns the site plan and, if the user's composition omits what a plan must show, an overview that shows it."""
    settings = assessment.project.sheet.plan
    draw = partial(site_plan, assessment, result, installation=installation)
    composed = plan_part(_("Site plan"), draw, settings)
    if not omissions(assessment, result, *drawing_room_pt(composed.paper, composed.landscape), installation):
        return (composed,)
    hidden = tuple(name for name in settings.hidden_layers if name not in MANDATORY_LAYERS)
    whole, title = (
        settings.replace(scale=None, centre_m=None, hidden_layers=hidden, label_offsets_mm={}),
        _("Overview plan"),
    )
    return composed, plan_part(title, partial(draw, settings=whole, title=title), settings)


def plan_part(name: str, draw: Callable[[float, float], Drawing], settings: PlanSettings) -> Part:
    """Returns a part that one plan fills, on the paper of the settings."""
    return Part(name, (Picture(draw),), landscape=settings.orientation == "landscape", paper=settings.paper)
