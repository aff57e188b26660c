"""Broadcast and radar antennas as sources for the search."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

import numpy as np

from nisv_desktop.assessment.antennas.forecast import PULSES, Transmitters
from nisv_desktop.assessment.antennas.search_fields import (
    antenna_shares,
    cell_field,
    known_by_statement,
    limited,
    radiating,
)
from nisv_desktop.assessment.core.findings import FindingType, Severity
from nisv_desktop.assessment.kinds.radio.figures import RadioFigures, RadioResult
from nisv_desktop.assessment.search.sources import ExposureShare, OtherField, Sources
from nisv_desktop.fields.antennas.far_field import FIELD_CONSTANT
from nisv_desktop.fields.antennas.near_field import reactive_within_m
from nisv_desktop.fields.arrays import Floats, Indices
from nisv_desktop.fields.geometry.cells import Cells
from nisv_desktop.fields.search.cell_field import CellField
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD
from nisv_desktop.support.translation import N_

if TYPE_CHECKING:  # The geometry library would slow every start.
    from nisv_desktop.fields.geometry.shells import Shells


NEAR_FIELD = FindingType(
    "near_field_in_surroundings",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("So close to the antennas of installation {installation}, the far-field formula is doubtful in: {names}."),
    on_sheet=True,
)
REACTIVE_FIELD = FindingType(
    "reactive_near_field_in_surroundings",
    Severity.ERROR,
    RECOMMENDED_METHOD,
    N_("Within λ/2π of an antenna of installation {installation}, the formula understates the field in: {names}."),
)


def radio_sources(result: RadioResult, project: Project) -> Sources:
    """Describes a broadcast or radar installation to the search, with the zones in which its formula fails."""
    figures, declared = result.figures, None
    antennas = radiating(figures.antennas)
    transmitters = Transmitters.of(antennas, project, figures.transmitters.rules.directional_cap_db)
    if figures.limit is not None:
        declared = limited(figures.joined.name, transmitters, figures.limit, figures.rules.duty, project)
        zones = (
            (NEAR_FIELD, [figures.far_field_from_m[antenna.id] for antenna in antennas]),
            (REACTIVE_FIELD, list(map(reactive_within_m, antennas))),
        )
        nearness = [
            OtherField(type_, _Nearness.of(antennas, radii_m, figures.limit, project)) for type_, radii_m in zones
        ]
        declared = replace(declared, others=[*declared.others, *nearness])
    return Sources(
        declared,
        lawful=[declared] if declared else [],
        everything=cell_field(transmitters) if antennas else None,
        known_by_statement=known_by_statement(antennas, project),
        without_pattern=tuple(antenna.id for antenna in antennas if antenna.pattern is None),
    )


def radio_exposure(installations: Sequence[RadioFigures], project: Project) -> Iterator[ExposureShare]:
    """Yields what each broadcast or radar installation adds to each sum of Annex 2."""
    for figures in installations:
        if radiating(figures.antennas):
            yield from antenna_shares(figures.transmitters, project, figures.sums.get(PULSES.rule))


@dataclass(frozen=True, eq=False)
class _Nearness:
    """Over the limit exactly where a point is within its radius of some antenna."""

    fields: Sequence[CellField]

    @classmethod
    def of(cls, antennas: Sequence[Antenna], radii_m: Sequence[float], limit: float, project: Project) -> Self:
        widest: dict[tuple[float, ...], tuple[Antenna, float]] = {}
        for antenna, radius_m in sorted(zip(antennas, radii_m, strict=True), key=lambda pair: pair[1]):
            widest[antenna.x_m, antenna.y_m, antenna.z_m, antenna.length_m] = antenna, radius_m
        fields = []
        for antenna, radius_m in widest.values():
            weight = limit * radius_m / (FIELD_CONSTANT * antenna.mean_erp_w**0.5)
            fields.append(replace(cell_field(Transmitters.of([antenna], project, cap_db=0)), weights=weight))
        return cls(fields)

    @property
    def axes_m(self) -> Floats:
        return np.concatenate([field.axes_m for field in self.fields], axis=1)

    def behind(self, _shells: "Shells", /) -> Self:
        return self

    def values(self, points_m: Floats, regions: Indices, /) -> Floats:
        return np.asarray(np.max([field.values(points_m, regions) for field in self.fields], axis=0))

    def bounds(self, cells: Cells, /) -> Floats:
        return np.asarray(np.max([field.bounds(cells) for field in self.fields], axis=0))
