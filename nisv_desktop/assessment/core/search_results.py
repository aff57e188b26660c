"""What the search of the surroundings finds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from dataclasses import field as dataclass_field
from enum import Enum
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from nisv_desktop.assessment.core.findings import Finding, Subject
from nisv_desktop.model.exposure import Quantity
from nisv_desktop.model.location import LocationKind
from nisv_desktop.model.surroundings import Building, Plot
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.support.translation import N_, _

if TYPE_CHECKING:
    from nisv_desktop.fields.geometry.shells import Shell

FIELD_TOLERANCE = 0.01
"""How far a bound may lie above the field that was found, in the installation's unit."""
RATIO_TOLERANCE = 0.0002
"""How far a bound may lie above the exposure ratio that was found: 0.01 of 50 V/m."""


class Assumption(Enum):
    """Something that the search had to assume because the data do not say."""

    FLOORS = N_("floors assumed")
    HEIGHT = N_("height unknown")
    USE = N_("use assumed")
    FLAT_GROUND = N_("ground at reference level 0")
    NEAREST_GROUND = N_("ground at the level of the nearest building, route or place")
    GROUND_EXTENDED = N_("ground continued beyond the terrain data")
    OUTLINE_MENDED = N_("faulty outline mended")
    NO_PATTERN = N_("no directional attenuation for antennas without a pattern")

    @property
    def label(self) -> str:
        """Returns its wording in the current language."""
        return _(self.value)


@dataclass(frozen=True)
class WorstPoint:
    """The highest value that was found in a part of space, and what no point of it exceeds."""

    x_m: float
    y_m: float
    z_m: float
    field: float
    """The value in the installation's unit or, in a search by exposure ratio, that ratio."""
    upper_bound: float
    limit: float | None
    ground_z_m: float
    area_id: str = ""
    """The building or plot that it lies in. Empty on open ground."""
    floor: int | None = None
    """An index into the building's `floors_m`. None on a roof, a plot or the ground."""
    on_antenna: bool = False
    """An antenna lies in this part of space. Field and bound then say only that the limit is broken."""
    is_bound: bool = False
    """Its field proves no exceedance: antennas lack a pattern, or it lies too near one for the formula."""
    shell: "Shell | None" = dataclass_field(default=None, compare=False, repr=False)
    """The roof and facades that shield it."""
    quantity: Quantity = "E"
    """In a search by exposure ratio: the quantity whose limit the ratio is a share of."""

    @property
    def position_m(self) -> tuple[float, float, float]:
        """Returns x, y and z in site coordinates."""
        return self.x_m, self.y_m, self.z_m

    @property
    def over_limit(self) -> bool:
        """Tells whether the value that was found exceeds the limit."""
        return self.limit is not None and exceeds(self.field, self.limit) and not self.is_bound

    @property
    def within_limit(self) -> bool:
        """Tells whether the limit is proven to hold at every point of this part of space, or none applies."""
        return self.limit is None or not exceeds(self.upper_bound, self.limit)

    @property
    def decided(self) -> bool:
        """Tells whether the search has proven the limit to be either kept or broken."""
        return self.over_limit or self.within_limit

    @property
    def share_of_limit(self) -> float | None:
        """Returns the value as a share of the limit, where one applies."""
        return None if self.limit is None else self.field / self.limit


@dataclass(frozen=True, eq=False)
class AreaResult:
    """What the search has found in one building, vacant plot or playground."""

    area: Building | Plot
    worst: WorstPoint | None
    """Its worst OMEN. None if no limit applies, or it is excluded or has no sensitive floor on which one can stand."""
    assumptions: tuple[Assumption, ...] = ()
    at_any_height: WorstPoint | None = None
    """Where the floors or their use are only assumed: the worst that any floor could receive."""

    @property
    def id(self) -> str:
        """Returns the id of the building or plot."""
        return self.area.id

    @property
    def kind(self) -> Literal["building", "plot"]:
        """Returns whether it is a building or a plot, as a finding's subject names that."""
        return "building" if isinstance(self.area, Building) else "plot"

    @property
    def possible_field(self) -> float:
        """Returns the highest field that was found, whatever the floors turn out to be."""
        return max((point.field for point in (self.worst, self.at_any_height) if point), default=0.0)


@dataclass(frozen=True, eq=False)
class SearchResult:
    """What the search has found for one installation, together with all that the ordinance joins to it."""

    buildings: tuple[AreaResult, ...]
    plots: tuple[AreaResult, ...]
    """The results for the plots. Like the buildings, they are in the project's order."""
    oka_by_field: WorstPoint | None
    oka_by_ratio: WorstPoint | None
    """The accessible point with the highest exposure ratio from all installations and the background."""
    centre_m: tuple[float, float]
    reach_m: float
    """Farther than this from the centre on the plan, nothing can reach the installation limit. 0 for a route."""
    assumptions: tuple[Assumption, ...] = ()
    """The assumptions that concern the whole search."""
    shielded: bool = True
    """Whether roofs and facades attenuate this installation's field."""

    @property
    def areas(self) -> tuple[AreaResult, ...]:
        """Returns the results for the buildings, then those for the plots."""
        return self.buildings + self.plots

    @cached_property
    def by_id(self) -> Mapping[str, AreaResult]:
        """Returns the results by the id of their building or plot."""
        return {area.id: area for area in self.areas}

    @cached_property
    def ranked(self) -> tuple[tuple[AreaResult, WorstPoint], ...]:
        """Returns the buildings and plots that hold an OMEN, each with its worst point, the strongest field first."""
        found = ((area, area.worst) for area in self.areas if area.worst)
        return tuple(sorted(found, key=lambda pair: -pair[1].field))

    @cached_property
    def to_verify(self) -> tuple[AreaResult, ...]:
        """Returns the buildings whose floors or use are only assumed, the highest possible field first."""
        doubts = {Assumption.FLOORS, Assumption.USE}
        doubtful = (area for area in self.buildings if doubts.intersection(area.assumptions))
        return tuple(sorted(doubtful, key=lambda area: -area.possible_field))


@dataclass(frozen=True)
class FoundPoint:
    """A point that Art. 11 para. 2 let. c asks for, and that no listed place stands for."""

    kind: LocationKind
    point: WorstPoint
    installation: str
    """The first member of the installation that it is among the worst for. Empty for the OKA by exposure ratio."""


@dataclass(frozen=True, eq=False)
class Survey:
    """All that is learnt about a project beyond its listed places. An empty one has learnt nothing."""

    searches: Mapping[tuple[str, ...], SearchResult] = dataclass_field(default_factory=dict)
    findings: Mapping[tuple[str, ...], Sequence[Finding]] = dataclass_field(default_factory=dict)
    """Both by the ids of a joined installation."""
    found: Sequence[FoundPoint] = ()
    consequences: Mapping[tuple[str, Subject], Finding] = dataclass_field(default_factory=dict)
    """By the key of each doubt that decides, what its reading breaks."""
