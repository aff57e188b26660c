"""What an acceptance measurement says about the installation as it is planned now."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import dist, hypot, sqrt

import numpy as np

from nisv_desktop.assessment.antennas.forecast import Contribution, Forecast, Transmitters
from nisv_desktop.assessment.antennas.measured_antennas import paired, successors
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.location import Location
from nisv_desktop.model.measurement import MeasuredAntenna, Measurement
from nisv_desktop.model.project import Project

_SAME_PLACE_M = 0.01


@dataclass(frozen=True, eq=False)
class Measured:
    """An acceptance measurement at one place, matched to the planned antennas and scaled to their powers."""

    measurement: Measurement
    location: Location
    """The listed place or, if that has moved or gone, the place as it was: the point is no less exposed for it."""
    column: int | None
    """The place's index among the project's locations, if it is listed."""
    transmitters: Transmitters
    antennas: tuple[Antenna, ...]
    """The antennas that count at this kind of place."""
    pairs: Mapping[str, MeasuredAntenna]
    """The measured antennas that still fit, by the planned antenna's id."""

    @property
    def as_measured(self) -> float | None:
        """Returns the report's total in V/m, or the root sum of squares of its contributions if that is more.

        It is None without any value.
        """
        given = [was.field_v_per_m for was in self.measurement.antennas if was.field_v_per_m is not None]
        total = self.measurement.field_v_per_m
        return max(total or 0, hypot(*given)) if given else total

    @property
    def outdated(self) -> list[MeasuredAntenna]:
        """Returns the measured antennas that have since been changed or removed."""
        fitting = {was.antenna.id for was in self.pairs.values()}
        return [was for was in self.measurement.antennas if was.antenna.id not in fitting]

    def as_if_unchanged(self) -> "Measured | None":
        """Returns the measurement as if it still held for the changed antennas, or None if all were removed."""
        pairs = {**self.pairs, **successors(self.outdated, self.transmitters.antennas, self.pairs)}
        if not pairs:
            return None
        kept, total = tuple(pairs.values()), self.measurement.field_v_per_m
        gone = [was.field_v_per_m for was in self.measurement.antennas if was not in kept]
        if total is None or (None in gone and all(was.field_v_per_m is not None for was in kept)):
            total = None
        else:
            total = sqrt(max(0, total**2 - sum((field or 0) ** 2 for field in gone)))
        return replace(self, measurement=self.measurement.replace(antennas=kept, field_v_per_m=total), pairs=pairs)

    @cached_property
    def cases(self) -> Floats:
        """Returns the fields at 1 W ERP, shaped (cases, transmitters), with NaN where only the forecast is known.

        What a total holds beyond the given contributions may come from any antenna. There is a case for each, and the
        worst counts. There is none if no value fits.
        """
        row_of, total = self.transmitters.row_of, self.measurement.field_v_per_m
        known = np.full(len(row_of), np.nan)
        for id_, was in self.pairs.items():
            if was.field_v_per_m is not None:
                known[row_of[id_]] = was.field_v_per_m / sqrt(was.antenna.erp_w)
        measured = self.measurement.antennas
        sharing = {was.antenna.id for was in [a for a in measured if a.field_v_per_m is None] or measured}
        if total is None or any(was.antenna.id in sharing for was in self.outdated):
            return known[None][: int(not np.isnan(known).all())]
        rest = max(0, total**2 - sum((was.field_v_per_m or 0) ** 2 for was in measured))
        erp_w = {row_of[id_]: was.antenna.erp_w for id_, was in self.pairs.items() if was.antenna.id in sharing}
        known[list(erp_w)] = np.nan_to_num(known[list(erp_w)])
        cases = np.tile(known, (len(erp_w), 1))
        for case, (row, old_w) in zip(cases, erp_w.items(), strict=True):
            case[row] = sqrt(case[row] ** 2 + rest / old_w)
        return cases

    @property
    def counts(self) -> bool:
        """Tells whether any measured value still applies to the planned antennas."""
        return len(self.cases) > 0

    @cached_property
    def forecast(self) -> Forecast:
        """Returns the forecast for all planned antennas at the measured place."""
        return Forecast(self.transmitters, [self.location])

    @cached_property
    def working(self) -> tuple[Contribution, ...]:
        """Returns the forecast contribution of each of `antennas`."""
        ids = {antenna.id for antenna in self.antennas}
        return tuple(part for part in self.forecast.workings()[0] if part.antenna.id in ids)

    @cached_property
    def fields(self) -> Floats:
        """Returns `cases` scaled to the planned powers, in V/m, with the forecast where nothing was measured."""
        scaled = self.cases * np.sqrt([antenna.erp_w for antenna in self.transmitters.antennas])
        return np.where(np.isnan(scaled), self.forecast.fields.T, scaled)

    def field_of(self, antennas: Collection[Antenna]) -> float:
        """Returns the field √ΣEₙ² of these antennas in the worst case, in V/m. It is 0 if no value counts."""
        rows = [self.transmitters.row_of[antenna.id] for antenna in antennas]
        return float(np.linalg.norm(self.fields[:, rows], axis=1).max(initial=0))

    @property
    def field(self) -> float | None:
        """Returns the measured field scaled to the planned powers, in V/m, or None if no value counts."""
        return self.field_of(self.antennas) if self.counts else None

    @property
    def forecast_field(self) -> float:
        """Returns the forecast total of `antennas` at the place, in V/m."""
        return hypot(*(part.field for part in self.working))

    @property
    def exposure_ratio(self) -> float:
        """Returns √Σ(Eₙ/IGWₙ)² over all transmitters in the worst case (Annex 2 no. 222). The limit is 1."""
        return float(np.linalg.norm(self.fields / self.transmitters.exposure_limits.T, axis=1).max(initial=0))

    def extrapolated(self, antenna: Antenna) -> float | None:
        """Returns an antenna's measured field at its planned power, E_new = E_old · √(ERP_new/ERP_old), in V/m.

        It is None without a value of its own that fits.
        """
        was = self.pairs.get(antenna.id)
        if was is None or was.field_v_per_m is None:
            return None
        return was.field_v_per_m * sqrt(antenna.erp_w / was.antenna.erp_w)


def measured_places(project: Project, transmitters: Transmitters, exempt: Collection[str]) -> Iterator[Measured]:
    """Yields the measurements that concern these antennas.

    One whose antennas are all gone concerns every installation.
    """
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
    """Returns a measurement without values, for those of the antennas that transmit. Raises `InputError`."""
    measured = [{"antenna": antenna} for antenna in antennas if antenna.erp_w]
    return Measurement.checked({"location": location, "antennas": measured})


def _concerns(measurement: Measurement, antennas: tuple[Antenna, ...] | list[Antenna]) -> bool:
    ids = {was.antenna.id for was in measurement.antennas}
    return any(antenna.id in ids for antenna in antennas) or bool(paired(measurement.antennas, antennas))


def _listed_column(project: Project, was: Location) -> int | None:
    """Returns the index of the measured place. It is found by its position, so that it may get another number."""
    there = [
        column
        for column, place in enumerate(project.locations)
        if dist(place.position_m, was.position_m) <= _SAME_PLACE_M and (place.id == was.id or place.kind == was.kind)
    ]
    return min(there, key=lambda column: project.locations[column].id != was.id, default=None)
