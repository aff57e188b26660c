"""Places that belong to a building, and take the roof or facade that each ray crosses as the search does."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.figures import positions_m
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.placing import holds
from nisv_desktop.model.location import Location, Shielding
from nisv_desktop.model.project import ForecastYear, Project
from nisv_desktop.model.surroundings import Building
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD
from nisv_desktop.ordinance.forecast_rules import FORECAST_RULES, ForecastRules
from nisv_desktop.support.translation import N_

_NO_SHELL: dict[str, Any] = {
    "building_materials": (),
    "building_attenuation_db": None,
    "building_attenuation_reason": "",
    "shielding_by_antenna": {},
}
_Axis = tuple[str, float, float, float, float]
"""An antenna's id, x, y, bottom and top."""

NOT_ATTACHED = FindingType(
    "place_not_attached",
    Severity.ADVICE,
    RECOMMENDED_METHOD,
    N_("OMEN {ids} lies in a building, but gets no credit for its roof and facades. Attach it to the building."),
)


def with_shells(project: Project, places: Sequence[Location], cache: Cache) -> tuple[Location, ...]:
    """Returns the places as they are assessed: each that belongs to a building has the shell towards every antenna.

    In the result, `building` is set only where the shell is the building's.
    """
    if not any(place.building for place in places):
        return tuple(places)
    axes = tuple((a.id, a.x_m, a.y_m, a.z_m, a.z_m + a.length_m) for a in project.antennas)
    return cache.result_of(_with_shells, tuple(places), project.buildings, axes, project.forecast)


def attachable(project: Project, places: Iterable[Location]) -> dict[str, Building]:
    """Returns by id the OMEN that lie in a building without belonging to it, each with that building."""
    omen = (place for place in places if place.kind == "omen")
    return {place.id: home for place in omen if (home := _home(place, project.buildings)) and home.id != place.building}


def attach(project: Project, ids: Collection[str]) -> Project:
    """Returns the project in which these places belong to their buildings, and have no shell of their own."""
    places = [place for place in project.locations if place.id in ids]
    homes = attachable(project, (place.replace(building="") for place in places))
    attached = {
        place.id: place.replace(building=homes[place.id].id, **_NO_SHELL) for place in places if place.id in homes
    }
    return project.replace(locations=[attached.get(place.id, place) for place in project.locations])


def attachment_findings(project: Project, cache: Cache) -> Iterator[Finding]:
    """Points out the listed OMEN that lie in an attenuating building, and have no shell at all."""
    if project.antennas and (ids := cache.result_of(_without_credit, project.locations, project.buildings)):
        yield NOT_ATTACHED(Subject("location", ids, "building"))


def _without_credit(places: Sequence[Location], buildings: Sequence[Building]) -> tuple[str, ...]:
    shielded = [building for building in buildings if _is_shielded(building)]
    homes = ((place, _home(place, shielded)) for place in places if place.kind == "omen" and not place.has_own_shell)
    return tuple(place.id for place, home in homes if home and home.id != place.building)


def _is_shielded(building: Building) -> bool:
    return any(surface.materials or surface.attenuation_db for surface in (building.roof, building.facade))


def _home(place: Location, buildings: Iterable[Building]) -> Building | None:
    """Returns the building that holds a place between its lowest floor and its roof."""
    for building in buildings:
        if min(building.floors_m) <= place.z_m and holds(building, place.position_m[:2]):
            # Imported on first use, as the geometry library would slow every start.
            from nisv_desktop.fields.geometry.solids import roof_level_m

            if place.z_m <= roof_level_m(building, place.x_m, place.y_m) + 1e-6:
                return building
    return None


def _with_shells(
    places: Sequence[Location], buildings: Sequence[Building], axes: Sequence[_Axis], forecast: ForecastYear
) -> tuple[Location, ...]:
    named = {place.building for place in places}
    by_id = {building.id: building for building in buildings if building.id in named and _is_shielded(building)}
    inside = [
        place
        for place in places
        if place.kind == "omen" and place.building in by_id and not place.has_own_shell
        if _home(place, [by_id[place.building]])
    ]
    shielded = dict(_shielded(inside, by_id, axes, FORECAST_RULES[forecast])) if inside and axes else {}
    return tuple(
        shielded.get(place.id) or (place.model_copy(update={"building": ""}) if place.building else place)
        for place in places
    )


def _shielded(
    places: Sequence[Location], buildings: Mapping[str, Building], axes: Sequence[_Axis], rules: ForecastRules
) -> Iterator[tuple[str, Location]]:
    """Yields each place with the weakest surface that a ray crosses as its shell, and stronger ones by antenna."""
    from nisv_desktop.fields.geometry.shells import Shell, Shells
    from nisv_desktop.fields.geometry.solids import roof_planes, shapes_of

    shells = {
        home.id: Shell(shape, roof_planes(home), *map(rules.building_attenuation_db, (home.roof, home.facade)))
        for home, shape in zip(buildings.values(), shapes_of([*buildings.values()])[0], strict=True)
    }
    axes_m, rows = np.unique(np.array([axis[1:] for axis in axes], dtype=float).T, axis=1, return_inverse=True)
    corners_m = positions_m(places).T[[0, 1, 2, 2], None]
    losses_db = Shells([shells[place.building] for place in places]).least_db(axes_m, corners_m, np.arange(len(places)))
    for place, by_antenna_db in zip(places, losses_db[rows.ravel()].T.tolist(), strict=True):
        home, shell, least_db = buildings[place.building], shells[place.building], min(by_antenna_db)
        surfaces = {0.0: Shielding(), shell.roof_db: home.roof, shell.facade_db: home.facade}
        stronger = {axis[0]: surfaces[db] for axis, db in zip(axes, by_antenna_db, strict=True) if db > least_db}
        weakest = surfaces[least_db]
        values = weakest.materials, weakest.attenuation_db, weakest.reason, stronger
        yield place.id, place.model_copy(update=dict(zip(_NO_SHELL, values, strict=True)))
