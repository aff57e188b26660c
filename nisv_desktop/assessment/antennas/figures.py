"""What the figures of all kinds with antennas share."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from math import dist
from statistics import fmean
from typing import TypeAlias

import numpy as np

from nisv_desktop.assessment.antennas.forecast import Contribution, Forecast, Transmitters
from nisv_desktop.assessment.antennas.limit_checks import Bound
from nisv_desktop.assessment.antennas.measured import Measured
from nisv_desktop.assessment.core.figures import Figures
from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.assessment.core.joined import JoinedInstallation
from nisv_desktop.assessment.core.results import KindResult
from nisv_desktop.fields.antennas.far_field import open_air_fields, reach_m
from nisv_desktop.fields.antennas.totals import open_air_total
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.kinds.mobile import Antenna, MobileInstallation
from nisv_desktop.model.kinds.radio import Broadcast, Radar
from nisv_desktop.model.location import Location
from nisv_desktop.ordinance.clauses import Clause


@dataclass(frozen=True, eq=False, kw_only=True)
class AntennaFigures(Figures):
    """The forecast for the antennas of one joined installation."""

    joined: JoinedInstallation[MobileInstallation | Broadcast | Radar]
    transmitters: Transmitters
    """All antennas of all members, exempt ones too."""
    sums: Mapping[str, Transmitters]
    """By rule of Annex 2 no. 22, the antennas that count in it. No. 222 comes first, and is `transmitters`."""
    exemptions: Mapping[str, Clause]
    """By antenna id, the clause that exempts it from the installation limit."""
    measured: tuple[Measured, ...] = ()
    """The acceptance measurements that concern it."""
    forecast_findings: Sequence[Finding]
    """The findings that arose while the places were forecast, as the workings are too large to keep."""

    @property
    def antennas(self) -> tuple[Antenna, ...]:
        return self.transmitters.antennas

    @property
    def counted(self) -> list[Antenna]:
        """Returns the antennas that count at an OMEN: all but the exempt ones."""
        return [antenna for antenna in self.antennas if antenna.id not in self.exemptions]

    @property
    def limited_sets(self) -> Mapping[str, Bound]:
        """Returns, by name, each set of antennas that must keep an installation limit together."""
        return {self.joined.name: (self.counted, self.limit)}

    @property
    def centre_m(self) -> tuple[float, float, float] | None:
        positions = {(antenna.x_m, antenna.y_m, antenna.z_m) for antenna in self.counted or self.antennas}
        if not positions:
            return None
        x, y, z = map(fmean, zip(*positions, strict=True))
        return x, y, z

    @property
    def reach_m(self) -> float:
        centre, antennas = self.centre_m, self.counted
        if centre is None or self.limit is None:
            return 0
        spread_m = max(dist(centre, (antenna.x_m, antenna.y_m, antenna.z_m)) + antenna.length_m for antenna in antennas)
        rows = [self.transmitters.row_of[antenna.id] for antenna in antennas]
        return spread_m + reach_m(float(self.transmitters.strongest_erp_w[rows].sum()), self.limit)

    def source_fields_at(self, points_m: Floats) -> Floats:
        fields = open_air_fields(self.transmitters.array, points_m, self.transmitters.rules.directional_cap_db)
        fields[np.array([id_ in self.exemptions for id_ in self.source_ids], dtype=bool)] = 0
        return fields

    def total_field_at(self, points_m: Floats, within_m: Floats | None = None) -> Floats:
        counted = np.array([id_ not in self.exemptions for id_ in self.source_ids], dtype=bool)
        return open_air_total(
            self.transmitters.array, counted, points_m, self.transmitters.rules.directional_cap_db, within_m
        )

    def workings(self, locations: Sequence[Location]) -> list[tuple[Contribution, ...]]:
        """Returns the contributions that make up each location's field. Exempt antennas count at an OKA only."""
        columns = (working for forecast in self.transmitters.forecasts(locations) for working in forecast.workings())
        return [
            tuple(part for part in working if location.kind == "oka" or part.antenna.id not in self.exemptions)
            for location, working in zip(locations, columns, strict=True)
        ]


AntennaResult: TypeAlias = KindResult[AntennaFigures]


def counted_fields(forecast: Forecast, exemptions: Collection[str]) -> Floats:
    """Returns the forecast fields, shaped (antennas, locations), with 0 for exempt antennas at an OMEN."""
    exempt = np.array([id_ in exemptions for id_ in forecast.transmitters.row_of], dtype=bool)
    return np.where(exempt[:, None] & forecast.is_omen, 0, forecast.fields)
