"""The result for a power line, a transformer station, a substation or a railway."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import atan2, degrees, dist, hypot

import numpy as np

from nisv_desktop.assessment.conductors.description import ConductorKind, Description
from nisv_desktop.assessment.conductors.emission import Emission
from nisv_desktop.assessment.conductors.zone import ball_radius_m
from nisv_desktop.assessment.core.results import InstallationResult, PlaceResult, Ray
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.conductors.wires import Case, Wire
from nisv_desktop.model.kinds.low_frequency import LowFrequencyInstallation
from nisv_desktop.model.location import Location
from nisv_desktop.ordinance.exposure_limits import FieldQuantity, field_limit
from nisv_desktop.studies.maps.marks import Mark, wire_marks
from nisv_desktop.studies.maps.section_line import SectionLine
from nisv_desktop.support.translation import N_

_ON_THE_AXIS_M = 1e-6


@dataclass(frozen=True)
class Working:
    """The figures behind one place's field and exposure ratio. Mappings are by frequency in Hz."""

    location: Location
    case: Case
    """The reference case that is worst here."""
    reference_ut: dict[float, float]
    highest_ut: dict[float, float]
    electric_v_per_m: dict[float, float]
    """Like `highest_ut`, in the state that gives the largest sum of Annex 2."""
    nearest_wire_m: float | None


@dataclass(frozen=True, eq=False, kw_only=True)
class LowFrequencyResult(InstallationResult):
    """A place's `field` is that of the reference mode, at an OKA too."""

    quantity = N_("Magnetic flux density")
    adds_in_squares = False
    least_plotted_m = 10

    kind: ConductorKind
    members: tuple[LowFrequencyInstallation, ...]
    """This installation, and those that the ordinance joins to it."""
    emission: Emission

    @property
    def name(self) -> str:
        return " + ".join(member.id for member in self.members)

    @property
    def description(self) -> Description:
        return self.emission.description

    @property
    def wires(self) -> Sequence[Wire]:
        """Of the first reference case."""
        return self.description.reference[0].wires

    @property
    def centre_m(self) -> tuple[float, float, float] | None:
        axis = self.emission.axis
        if axis is None:
            return None
        x, y, z = axis.at(axis.length_m / 2).tolist()
        return x, y, z

    @cached_property
    def reach_m(self) -> float:
        if self.centre_m is None or self.limit is None:
            return 0
        return ball_radius_m(self.emission.reference, np.array(self.centre_m), self.limit)

    @property
    def mapped_reach_m(self) -> float:
        axis = self.emission.axis
        return hypot(axis.length_m / 2, self.emission.zone_m) if axis and axis.length_m else self.reach_m

    def ray_towards(self, place: PlaceResult | None) -> Ray | None:
        """From the nearest point of the axis."""
        axis = self.emission.axis
        if axis is None:
            return None
        spot_m = place.location.position_m[:2] if place else axis.at(axis.length_m / 2)[:2].tolist()
        station_m = axis.station_of(*spot_m)
        x, y, z = axis.at(station_m).tolist()
        if dist((x, y), spot_m) > _ON_THE_AXIS_M:
            return Ray.towards((x, y, z), place, self.emission.zone_m)
        return Ray((x, y, z), degrees(atan2(*axis.across(station_m)[:2])) % 360, self.emission.zone_m)

    def source_fields_at(self, points_m: Floats) -> Floats:
        return self.emission.alone(points_m)

    def total_field_at(self, points_m: Floats, within_m: Floats | None = None) -> Floats:
        return self.emission.reference.at(points_m, within_m)

    @property
    def mapped_exposure_limit(self) -> float | None:
        return min(
            (field_limit("B", frequency_hz) for frequency_hz in self.emission.reference.frequencies_hz), default=None
        )

    def section_marks(self, line: SectionLine) -> Iterable[Mark]:
        return (mark for wire in self.wires for mark in wire_marks(wire.path_m.tolist(), line))

    def workings(self, locations: Sequence[Location]) -> list[Working]:
        emission = self.emission
        points_m = np.array([location.position_m for location in locations], dtype=float).reshape(-1, 3)
        reference = emission.reference.by_frequency(points_m)
        highest, electric = emission.highest.by_frequency(points_m), emission.electric.by_frequency(points_m)
        gaps_m = emission.gaps_m(points_m)
        workings = []
        for column, location in enumerate(locations):
            case = int(np.linalg.norm(reference[:, :, column], axis=1).argmax())
            workings.append(
                Working(
                    location,
                    emission.reference.cases[case],
                    dict(zip(emission.reference.frequencies_hz, reference[case, :, column].tolist(), strict=True)),
                    _governing("B", emission.highest.frequencies_hz, highest[:, :, column]),
                    _governing("E", emission.electric.frequencies_hz, electric[:, :, column]),
                    float(gaps_m[column]) if np.isfinite(gaps_m[column]) else None,
                )
            )
        return workings


def _governing(quantity: FieldQuantity, frequencies_hz: list[float], by_case: Floats) -> dict[float, float]:
    limits = np.array([field_limit(quantity, frequency_hz) for frequency_hz in frequencies_hz])
    return dict(zip(frequencies_hz, by_case[(by_case / limits).sum(axis=1).argmax()].tolist(), strict=True))
