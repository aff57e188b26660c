"""A railway as the low-frequency assessor needs it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from nisv_desktop.assessment.conductors.assessor import ConductorKind
from nisv_desktop.assessment.conductors.axis import Axis
from nisv_desktop.assessment.conductors.corridor import Corridor, corridor_of, half_width_m
from nisv_desktop.assessment.conductors.description import Description
from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.conductors.single_conductors import with_conductors
from nisv_desktop.assessment.conductors.zone import zone_m
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.figures import Figures
from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.assessment.kinds.railway import checks
from nisv_desktop.assessment.kinds.railway.route import route_of, with_middles
from nisv_desktop.assessment.kinds.railway.states import LaidRailway
from nisv_desktop.fields.conductors.magnetic import FluxDensity
from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.model.project import Project
from nisv_desktop.model.terrain import Terrain
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.ordinance.kinds.low_frequency import INSTALLATION_LIMIT_UT, Chapter


@dataclass(frozen=True, eq=False)
class RailwayDetails(Corridor):
    """The corridor of a railway with its wires in space, for sheets and views."""

    laid: LaidRailway


def details_of(figures: Figures) -> RailwayDetails | None:
    """Returns the laid railway and its corridor. None for other kinds, and for a railway without route and tracks."""
    details = corridor_of(figures)
    return details if isinstance(details, RailwayDetails) else None


def _describe(members: Sequence[Railway], project: Project, cache: Cache) -> Description:
    [railway] = members
    return replace(
        cache.result_of(_of_tracks, railway, project.terrain) if railway.is_laid else Description(),
        # Single conductors always carry alternating current.
        out_of_scope=None if railway.frequency_hz or railway.conductors else annex_1(51),
        objection_distance_m=lambda width_m: max(railway.objection_factor * width_m, railway.least_objection_m),
        findings=list(checks.railway_findings(railway, project)),
    )


def _of_tracks(railway: Railway, terrain: Terrain | None) -> Description:
    laid = LaidRailway(railway, route_of(railway, terrain))
    states = Description(reference=[laid.reference], highest=list(laid.highest()))
    field, axis_m = FluxDensity(with_conductors(states, [railway]).reference), laid.route.axis_m[laid.route.entered]
    width_m = half_width_m([with_middles(laid.route)], field.at)
    # A single conductor may lie anywhere, even outside the corridor of the tracks.
    if railway.conductors:
        width_m = max(width_m, zone_m(field, Axis.through(axis_m), INSTALLATION_LIMIT_UT))
    return replace(
        states, axis_m=axis_m, routes_m=[axis_m], zone_m=width_m, details=RailwayDetails([axis_m], width_m, laid)
    )


def _findings(figures: LowFrequencyFigures, _project: Project) -> Iterator[Finding]:
    if details := details_of(figures):
        yield from checks.trackside_findings(figures, details.laid, 2 * details.half_width_m)


RAILWAY_KIND = ConductorKind("railway", Chapter(5), _describe, _findings, follows_route=True)
RAILWAY = RAILWAY_KIND.assessor
