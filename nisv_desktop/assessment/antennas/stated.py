"""An attenuation that was read off a diagram holds only for the angles it was read at."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from nisv_desktop.assessment.antennas.forecast import PULSES, Forecast, Transmitters
from nisv_desktop.fields.arrays import Floats, signed_deg
from nisv_desktop.model.location import Location, StatedAngles
from nisv_desktop.model.project import Project

SAME_ANGLE_DEG = 0.05
_NOT_RECORDED = (np.nan,) * 4


def with_stated_angles(project: Project) -> Project:
    """Records the present angles for each stated attenuation that has none yet. A radar's span its scan."""
    present = {antenna.id for antenna in project.antennas}
    lacking = [
        location
        for location in project.locations
        # A location holds angles for stated attenuations only, so equal counts mean that none lacks.
        if len(location.stated_attenuation_db) > len(location.stated_angles)
        and (location.stated_attenuation_db.keys() - location.stated_angles) & present
    ]
    if not lacking:
        return project
    recorded = {
        location.id: location
        for forecast in Transmitters.of(project.antennas, project, rule=PULSES).forecasts(lacking)
        for location in _with_present_angles(forecast)
    }
    return project.replace(locations=tuple(recorded.get(location.id, location) for location in project.locations))


def outdated(forecast: Forecast) -> Iterator[tuple[Location, list[str]]]:
    """Yields each location with the ids of the antennas whose angles have changed since the attenuation was stated."""
    if not forecast.stated.any():
        return
    shifts = forecast.angles_deg() - _recorded_deg(forecast)
    # Widths are compared too, as the ends of a full circle and of a fixed direction can be the same.
    changed = (np.abs(signed_deg(shifts)) > SAME_ANGLE_DEG).any(axis=0) | (np.abs(shifts[1] - shifts[0]) > 180)
    antennas = forecast.transmitters.antennas
    for column in np.flatnonzero(changed.any(axis=0)).tolist():
        yield forecast.locations[column], [antennas[row].id for row in np.flatnonzero(changed[:, column])]


def _with_present_angles(forecast: Forecast) -> Iterator[Location]:
    row_of = forecast.transmitters.row_of
    for location, by_row in zip(forecast.locations, np.round(forecast.angles_deg(), 3).T.tolist(), strict=True):
        present = {
            id_: StatedAngles(horizontal_deg=by_row[row_of[id_]][:2], vertical_deg=by_row[row_of[id_]][2:])
            for id_ in location.stated_attenuation_db
            if id_ in row_of
        }
        yield location.replace(stated_angles={**present, **location.stated_angles})


def _recorded_deg(forecast: Forecast) -> Floats:
    """Returns the recorded angles, shaped like `Forecast.angles_deg`, with NaN where there are none."""
    ids = forecast.transmitters.row_of
    ends = [
        _NOT_RECORDED if angles is None else angles.horizontal_deg + angles.vertical_deg
        for location in forecast.locations
        for angles in map(location.stated_angles.get, ids)
    ]
    return np.fromiter(chain.from_iterable(ends), float).reshape(len(forecast.locations), len(ids), 4).T
