"""Makes numbered OMEN and OKA of what the search found."""

from collections.abc import Collection, Iterator
from typing import Any

import numpy as np

from nisv_desktop.assessment.assess import assess, with_search
from nisv_desktop.assessment.core.area_names import Spot, area_of
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.assessment.core.search_results import RATIO_TOLERANCE, SearchResult, WorstPoint
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.location import Location, LocationKind, Origin, Shielding
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building, Plot
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.forecast_rules import FORECAST_RULES
from nisv_desktop.support.translation import _, language


def adopt_worst_places(
    assessment: Assessment,
    ids: Collection[str] | None = None,
    *,
    oka: bool | None = None,
    installation_id: str | None = None,
) -> Project:
    """Returns the project with the worst points of the buildings and plots `ids` listed as places.

    This is done for one installation, or for all. Without `ids` it takes the three worst, every one over the limit,
    those adopted before and, unless `oka` is false, the OKA. A place that was adopted before is moved, and keeps its
    number.
    """
    assessment = with_search(assessment)
    project, with_oka = assessment.project, ids is None if oka is None else oka
    members: dict[SearchResult, list[str]] = {}
    for result in assessment.installations:
        if result.search:
            members.setdefault(result.search, []).append(result.installation.id)
    chosen = {search: own for search, own in members.items() if installation_id in (None, *own)}
    with language(project.sheet.language):
        for search, own in chosen.items():
            if with_oka and search.oka_by_field:
                project = _adopted(project, "oka", search.oka_by_field, own)
            for point in _omen(search, ids, project, own):
                project = _adopted(project, "omen", point, own)
        by_ratio = next((search.oka_by_ratio for search in chosen), None)
        if with_oka and by_ratio and _needs_its_own_oka(by_ratio, project):
            project = _adopted(project, "oka", by_ratio, [""])
    return project


def _earlier(project: Project, kind: LocationKind, installation_ids: list[str]) -> dict[str, Location]:
    """The places that were adopted before, by their building or plot."""
    return {
        location.origin.area: location
        for location in project.locations
        if location.kind == kind and location.origin and location.origin.installation in installation_ids
    }


def _omen(search: SearchResult, ids: Collection[str] | None, project: Project, own: list[str]) -> Iterator[WorstPoint]:
    before = _earlier(project, "omen", own)
    for rank, (area, point) in enumerate(search.ranked):
        if (rank < 3 or point.over_limit or area.off_height or area.id in before) if ids is None else area.id in ids:
            yield area.off_height or point


def _needs_its_own_oka(point: WorstPoint, project: Project) -> bool:
    """Tells whether the most exposed point gets an OKA: it has one already, or no listed OKA is as exposed."""
    listed = [location for location in project.locations if location.kind == "oka"]
    if _earlier(project, "oka", [""]):
        return True
    ratios = assess(project.replace(locations=listed), search=False).exposure_ratios
    highest = max(ratios.values(), default=0)
    return point.field > highest + RATIO_TOLERANCE or (point.over_limit and not exceeds(highest, 1))


def _adopted(project: Project, kind: LocationKind, point: WorstPoint, installation_ids: list[str]) -> Project:
    area = area_of(point, project)
    earlier = _earlier(project, kind, installation_ids)
    old = earlier.get(point.area_id) if kind == "omen" else next(iter(earlier.values()), None)
    place = old or Location(id=project_edits.next_location_id(project), kind=kind, x_m=0, y_m=0, z_m=0)
    texts = {"description": Spot(area, point.floor).address, "use": _use(area, kind)}
    # What the user has written about a building stays. An OKA that moves on to another one is described afresh.
    was = place.origin if place.origin and place.origin.area == point.area_id else None
    kept = {key: getattr(place, key) for key in texts if was and getattr(place, key) != getattr(was, key)}
    place = place.replace(
        **texts | kept,
        **_shielding(project, area if kind == "omen" else None, point),
        x_m=point.x_m,
        y_m=point.y_m,
        z_m=point.z_m,
        ground_z_m=round(point.ground_z_m, 3),
        stated_attenuation_db={},
        origin=Origin(area=point.area_id, installation=installation_ids[0], **texts),
    )
    if old is None:
        return project_edits.add_locations(project, [place])
    return project.replace(locations=tuple(place if location is old else location for location in project.locations))


def _use(area: Building | Plot | None, kind: LocationKind) -> str:
    if kind == "oka":
        return _("Short stay")
    if isinstance(area, Plot):
        return _("Vacant building plot") if area.kind == "vacant" else _("Playground")
    return area.use if area else ""


def _shielding(project: Project, area: Building | Plot | None, point: WorstPoint) -> dict[str, Any]:
    """Returns a place's shielding: the weakest surface that the search credited, and stronger ones by antenna."""
    rules, antennas = FORECAST_RULES[project.forecast], project.antennas
    credited: dict[str, Shielding] = {}
    if isinstance(area, Building) and point.shell and antennas:
        axes = np.array(
            [(antenna.x_m, antenna.y_m, antenna.z_m, antenna.z_m + antenna.length_m) for antenna in antennas]
        ).T
        losses_db = point.shell.losses_db(axes, point.position_m).tolist()
        surfaces = {0.0: Shielding(), point.shell.roof_db: area.roof, point.shell.facade_db: area.facade}
        credited = {antenna.id: surfaces[loss_db] for antenna, loss_db in zip(antennas, losses_db, strict=True)}
    weakest = min(credited.values(), key=rules.building_attenuation_db, default=Shielding())
    return {
        "building_materials": weakest.materials,
        "building_attenuation_db": weakest.attenuation_db,
        "building_attenuation_reason": weakest.reason,
        "shielding_by_antenna": {id_: shell for id_, shell in credited.items() if shell != weakest},
    }
