"""What a kind of installation calculates. Figures judge nothing: that is left to `judge`."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import atan2, degrees
from typing import ClassVar, NamedTuple

import numpy as np

from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.joined import JoinedInstallation
from nisv_desktop.fields.arrays import Floats, Mask
from nisv_desktop.fields.conductors.wires import Wire
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Installation
from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.ordinance.comparison import highest_complying
from nisv_desktop.support.translation import N_


@dataclass(frozen=True)
class Ray:
    """A level line that leaves the installation."""

    origin_m: tuple[float, float, float]
    bearing_deg: float
    reach_m: float
    """How far along it the installation limit may be exceeded."""

    @classmethod
    def towards(cls, origin_m: tuple[float, float, float], place: Location | None, reach_m: float) -> "Ray":
        """Returns the ray through the place, or northwards without one."""
        east, north = (place.x_m - origin_m[0], place.y_m - origin_m[1]) if place else (0, 0)
        return cls(origin_m, degrees(atan2(east, north)) % 360, reach_m)


class LimitedField(NamedTuple):
    """The field of sources that must keep an installation limit together."""

    name: str
    limit: float
    fields: Floats
    """The field at each location."""


class ClosedRoom(NamedTuple):
    """A locked room or fenced yard that belongs to an installation, and in which no OKA lies."""

    footprint_m: Sequence[tuple[float, float]]
    z_range_m: tuple[float, float]
    """Its floor and its ceiling."""
    holds_no_omen: bool
    """False for a yard, which can hold a workplace."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Figures(ABC):
    """The fields of one joined installation at the project's locations, and the means to calculate them elsewhere."""

    unit: ClassVar[str] = "V/m"
    quantity: ClassVar[str] = N_("Field strength")
    limit_format: ClassVar[str] = ".1f"
    """How the ordinance writes its installation limit."""
    adds_in_squares: ClassVar[bool] = True
    """Whether the squares of the sources' fields add up to the squared field. Phasors do not."""
    least_plotted_m: ClassVar[float] = 50

    joined: JoinedInstallation[Installation]
    limit: float | None
    """The installation limit. None where Annex 1 sets none."""
    limit_clause: Clause
    objection_distance_m: float | None
    source_ids: tuple[str, ...]
    locations: Sequence[Location]
    fields: Floats
    """The total field at each location, in `unit`."""
    source_fields: Floats
    """What each source causes alone, shaped (sources, locations)."""
    exposure: Exposure
    """Its sums of Annex 2 at the locations."""

    @cached_property
    def is_omen(self) -> Mask:
        """Tells for each location whether it is a place of sensitive use."""
        return np.array([location.kind == "omen" for location in self.locations], dtype=bool)

    @cached_property
    def is_own_workplace(self) -> Mask:
        """Tells for each location whether it is a workplace of the company that runs the installation.

        Joined installations have one field, so all of them must be the company's own.
        """
        return own_workplaces(self.joined.ids, self.locations)

    @cached_property
    def is_protected(self) -> Mask:
        """Tells for each location whether the installation limit applies there.

        It does at every OMEN but the workplaces of the owner's own staff (Art. 2 para. 2 let. a).
        """
        return self.is_omen & ~self.is_own_workplace

    @cached_property
    def omen_over_limit(self) -> Mask:
        """Tells for each location whether the limit applies there and the field is above it, lawfully or not."""
        return self.is_protected & over_limit(self.fields, np.inf if self.limit is None else self.limit)

    @property
    def points_m(self) -> Floats:
        """Returns the locations' positions, shaped (locations, 3)."""
        return positions_m(self.locations)

    @property
    def limited_fields(self) -> Sequence[LimitedField]:
        """Returns the installations that the ordinance sees here: the whole, unless it falls apart."""
        return [] if self.limit is None else [LimitedField(self.joined.name, self.limit, self.fields)]

    @property
    @abstractmethod
    def centre_m(self) -> tuple[float, float, float] | None:
        """Returns the point that distances are counted from, or None while there is no source."""

    @property
    @abstractmethod
    def reach_m(self) -> float:
        """Returns the distance from the centre beyond which no point can be over the installation limit."""

    @abstractmethod
    def source_fields_at(self, points_m: Floats) -> Floats:
        """Returns each source's field as an OMEN in the open would receive it, shaped (sources, points)."""

    @abstractmethod
    def total_field_at(self, points_m: Floats, within_m: Floats | None = None) -> Floats:
        """Returns the total field at many points or, with `within_m`, a bound for all that lies so near each."""

    def ray_towards(self, place: Location | None) -> Ray | None:
        """Returns the level line from the installation through a place, or None while there is no source."""
        return None if self.centre_m is None else Ray.towards(self.centre_m, place, self.reach_m)

    @property
    def mapped_reach_m(self) -> float:
        """Returns how far from the centre a map of the whole installation goes. A route is shown in part."""
        return self.reach_m

    @property
    def mapped_exposure_limit(self) -> float | None:
        """Returns the exposure limit in `unit`, for a kind whose maps show it as a further isoline."""
        return None

    @property
    def antennas(self) -> Sequence[Antenna]:
        """Returns the antennas of all members, exempt ones too."""
        return ()

    @property
    def wires(self) -> Sequence[Wire]:
        """Returns the conductors of all members, as they are in the first reference case."""
        return ()

    @property
    def closed_rooms(self) -> Sequence[ClosedRoom]:
        """Returns the rooms and yards of its own that keep people out."""
        return ()

    @property
    def keep_clear(self) -> Sequence[tuple[Floats, float]]:
        """Returns what no body can be inside: each as a path shaped (points, 3), and its radius around that path."""
        return ()

    @property
    def routes_m(self) -> Sequence[Floats]:
        """Returns the ground under each route that it follows, shaped (points, 3)."""
        return ()


def positions_m(locations: Sequence[Location]) -> Floats:
    """Returns the positions of places as one array, shaped (locations, 3)."""
    return np.array([location.position_m for location in locations], dtype=float).reshape(-1, 3)


def over_limit(values: Floats, limit: float) -> Mask:
    """Tells which values exceed a limit. As in `exceeds`, NaN never complies."""
    return ~(values <= highest_complying(limit))


def own_workplaces(installation_ids: Iterable[str], locations: Sequence[Location]) -> Mask:
    """Tells for each location whether it is a workplace of the company that runs all these installations."""
    ids = set(installation_ids)
    return np.array([ids.issubset(location.workplace_of) for location in locations], dtype=bool)
