"""Beside a station the field changes severalfold within one storey, so rooms are also checked off the usual height."""

from collections.abc import Iterator

import numpy as np

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.conductors.rooms import ROOM_LEFT_OUT, ROOM_OVER_LIMIT
from nisv_desktop.assessment.core.findings import Finding, Subject
from nisv_desktop.assessment.core.placing import is_listed
from nisv_desktop.assessment.kinds.station.shielding import room_box_m
from nisv_desktop.assessment.kinds.station.sources import in_own_frame
from nisv_desktop.fields.arrays import Floats, Indices
from nisv_desktop.model.kinds.station import Station, TransformerStation
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.ordinance.kinds.low_frequency import ROOM_FROM_M, ROOM_TO_M

_REFINEMENTS = 3
_WORTH_REFINING = 0.3


def room_findings(figures: LowFrequencyFigures, project: Project) -> Iterator[Finding]:
    """Reports each building with a sensitive room over the limit, unless a listed OMEN shows that already."""
    station, limit = figures.joined.members[0], figures.limit
    if not isinstance(station, Station) or not station.parts or limit is None:
        return
    for building in project.buildings:
        field_ut, (x_m, y_m, z_m) = worst_in_rooms(figures, building)
        if exceeds(field_ut, limit) and not is_listed(field_ut, building, figures):
            subject = Subject("building", (building.id,), installation=figures.joined.name)
            type_ = ROOM_OVER_LIMIT if station.whole_rooms else ROOM_LEFT_OUT
            yield type_(subject, field=shown(field_ut, limit), x=x_m, y=y_m, z=z_m)


def worst_in_rooms(figures: LowFrequencyFigures, building: Building) -> tuple[float, list[float]]:
    """Returns the highest flux density in µT in a building's sensitive rooms, and its position.

    It is sampled on a grid, which is refined round its highest value. It is 0 for a building out of reach.
    """
    station = figures.joined.members[0]
    assert isinstance(station, Station)
    centre_m, corners_m = np.array(figures.centre_m), np.array(building.footprint_m)
    low_m = np.maximum(corners_m.min(axis=0), centre_m[:2] - figures.reach_m)
    high_m = np.minimum(corners_m.max(axis=0), centre_m[:2] + figures.reach_m)
    worst = 0.0, [0.0] * 3
    if building.excluded_reason.strip() or (low_m >= high_m).any():
        return worst
    floors_m = [z_m for floor, z_m in enumerate(building.floors_m) if floor not in building.non_sensitive_floors]
    heights_m = np.add.outer(floors_m, np.linspace(ROOM_FROM_M, ROOM_TO_M, 3)).ravel()
    heights_m = heights_m[np.abs(heights_m - centre_m[2]) <= figures.reach_m]
    half_m, middle_m = (high_m - low_m) / 2, (high_m + low_m) / 2
    # A shield's rim has several peaks.
    for count in (45 if station.shields else 15, *[9] * _REFINEMENTS):
        steps_m = np.linspace(np.maximum(middle_m - half_m, low_m), np.minimum(middle_m + half_m, high_m), count).T
        points_m = np.stack(np.meshgrid(*steps_m, heights_m), axis=-1).reshape(-1, 3)
        points_m = points_m[_in_rooms(building, station, points_m)]
        fields_ut = figures.total_field_at(points_m)
        if fields_ut.max(initial=0) > worst[0]:
            worst = float(fields_ut.max()), points_m[fields_ut.argmax()].tolist()
        if worst[0] < _WORTH_REFINING:
            break
        half_m, middle_m = half_m * 3 / (count - 1), np.array(worst[1][:2])
    return worst


def _in_rooms(building: Building, station: Station, points_m: Floats) -> Indices:
    # Imported on first use, as the geometry library would slow every start.
    import shapely

    from nisv_desktop.fields.geometry.solids import shapes_of

    inside = shapely.intersects_xy(shapes_of([building])[0][0], points_m[:, 0], points_m[:, 1])
    if isinstance(station, TransformerStation):
        local_m, (low_m, high_m) = in_own_frame(station, points_m), room_box_m(station)
        inside &= ~((local_m > low_m) & (local_m < high_m)).all(axis=1)
    return np.flatnonzero(inside)
