"""What an acceptance measurement says about the installation as it is planned now."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import dist, hypot, sqrt

import numpy as np

from nisv_desktop.assessment.antennas.forecast import Contribution, Forecast, Transmitters
from nisv_desktop.assessment.antennas.measured_antennas import paired
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.location import Location
from nisv_desktop.model.measurement import MeasuredAntenna, Measurement
from nisv_desktop.model.project import Project

_SAME_PLACE_M = 0.01


@dataclass(frozen=True, eq=False)
class Measured:
    measurement: Measurement
    location: Location
    """The listed place or, if that has moved or gone, the place as it was: the point is no less exposed for it."""
    column: int | None
    """Among the project's locations, if it is listed."""
    transmitters: Transmitters
    antennas: tuple[Antenna, ...]
    """Those of the transmitters that count at this kind of place."""
    pairs: Mapping[str, MeasuredAntenna]
    """By today's id, the measured antennas that still fit."""

    @property
    def as_measured(self) -> float | None:
        """The report's total, or the sum of its contributions if that is more. None without any value."""
        given = [antenna.field_v_per_m for antenna in self.measurement.antennas if antenna.field_v_per_m is not None]
        total = self.measurement.field_v_per_m
        return max(total or 0, hypot(*given)) if given else total

    @property
    def outdated(self) -> list[MeasuredAntenna]:
        fitting = {each.antenna.id for each in self.pairs.values()}
        return [antenna for antenna in self.measurement.antennas if antenna.antenna.id not in fitting]

    @cached_property
    def cases(self) -> Floats:
        """The fields at 1 W ERP, shaped (cases, transmitters), with NaN where only the forecast is known.

        What a total holds beyond the given contributions may come from any antenna. There is a case for each, and
        the worst counts. There is none if no value fits.
        """
        row_of, total = self.transmitters.row_of, self.measurement.field_v_per_m
        known = np.full(len(row_of), np.nan)
        for id_, each in self.pairs.items():
            if each.field_v_per_m is not None:
                known[row_of[id_]] = each.field_v_per_m / sqrt(each.antenna.erp_w)
        measured = self.measurement.antennas
        sharing = {each.antenna.id for each in [a for a in measured if a.field_v_per_m is None] or measured}
        if total is None or any(each.antenna.id in sharing for each in self.outdated):
            return known[None][: int(not np.isnan(known).all())]
        rest = max(0, total**2 - sum((each.field_v_per_m or 0) ** 2 for each in measured))
        erp_w = {row_of[id_]: each.antenna.erp_w for id_, each in self.pairs.items() if each.antenna.id in sharing}
        known[list(erp_w)] = np.nan_to_num(known[list(erp_w)])
        cases = np.tile(known, (len(erp_w), 1))
        for case, (row, old_w) in zip(cases, erp_w.items(), strict=True):
            case[row] = sqrt(case[row] ** 2 + rest / old_w)
        return cases

    @property
    def counts(self) -> bool:
        return len(self.cases) > 0

    @cached_property
    def forecast(self) -> Forecast:
        return Forecast(self.transmitters, [self.location])

    @cached_property
    def working(self) -> tuple[Contribution, ...]:
        """The forecast for `antennas`."""
        ids = {antenna.id for antenna in self.antennas}
        return tuple(each for each in self.forecast.workings()[0] if each.antenna.id in ids)

    @cached_property
    def fields(self) -> Floats:
        """The cases at today's powers."""
        scaled = self.cases * np.sqrt([antenna.erp_w for antenna in self.transmitters.antennas])
        return np.where(np.isnan(scaled), self.forecast.fields.T, scaled)

    def field_of(self, antennas: Collection[Antenna]) -> float:
        rows = [self.transmitters.row_of[antenna.id] for antenna in antennas]
        return float(np.linalg.norm(self.fields[:, rows], axis=1).max(initial=0))

    @property
    def field(self) -> float | None:
        return self.field_of(self.antennas) if self.counts else None

    @property
    def forecast_field(self) -> float:
        return hypot(*(each.field for each in self.working))

    @property
    def exposure_ratio(self) -> float:
        return float(np.linalg.norm(self.fields / self.transmitters.exposure_limits.T, axis=1).max(initial=0))

    def extrapolated(self, antenna: Antenna) -> float | None:
        """En,new = En,old · √(ERPnew/ERPold). None without a value of its own that fits."""
        was = self.pairs.get(antenna.id)
        if was is None or was.field_v_per_m is None:
            return None
        return was.field_v_per_m * sqrt(antenna.erp_w / was.antenna.erp_w)


def measured_places(project: Project, transmitters: Transmitters, exempt: Collection[str]) -> Iterator[Measured]:
    """The measurements that concern these antennas. One whose antennas are all gone concerns every installation."""
    for measurement in project.measurements:
        if _concerns(measurement, transmitters.antennas) or not _concerns(measurement, project.antennas):
            column = _listed_column(project, measurement.location)
            location = measurement.location if column is None else project.locations[column]
            antennas = tuple(
                antenna for antenna in transmitters.antennas if location.kind == "oka" or antenna.id not in exempt
            )
            pairs = paired(measurement.antennas, transmitters.antennas)
            yield Measured(measurement, location, column, transmitters, antennas, pairs)


def blank_measurement(location: Location, antennas: Collection[Antenna]) -> Measurement:
    """Of those that transmit. Raises `InputError`."""
    measured = [{"antenna": antenna} for antenna in antennas if antenna.erp_w]
    return Measurement.checked({"location": location, "antennas": measured})


def _concerns(measurement: Measurement, antennas: tuple[Antenna, ...] | list[Antenna]) -> bool:
    ids = {antenna.antenna.id for antenna in measurement.antennas}
    return any(antenna.id in ids for antenna in antennas) or bool(paired(measurement.antennas, antennas))


def _listed_column(project: Project, was: Location) -> int | None:
    """Found by its position, so that it may get another number."""
    there = [
        column
        for column, each in enumerate(project.locations)
        if dist(each.position_m, was.position_m) <= _SAME_PLACE_M and (each.id == was.id or each.kind == was.kind)
    ]
    return min(there, key=lambda column: project.locations[column].id != was.id, default=None)
