"""What a kind of installation hands to the search."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

from nisv_desktop.assessment.core.findings import FindingType
from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.assessment.core.search_results import FIELD_TOLERANCE
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.geometry.shells import Shells
from nisv_desktop.fields.search.ball_field import BallField
from nisv_desktop.fields.search.branch_and_bound import Precision, Quantity
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building
from nisv_desktop.ordinance.summation import Sum

FINE = Precision(FIELD_TOLERANCE)
ROUGH = Precision(FIELD_TOLERANCE, share=0.01, most_cells=4_000)
"""For loose bounds, and for fields whose highest value runs along a line."""


class Field(Quantity, Protocol):
    """`CellField` serves antennas, and `BallField` anything else."""

    @property
    def axes_m(self) -> Floats:
        """The x, y, bottom and top of each antenna, shaped (4, antennas). Nobody may stay there."""

    def behind(self, shells: Shells, /) -> Quantity:
        """As it arrives inside these buildings: itself, if no building attenuates it."""


@dataclass(frozen=True)
class WholeRooms:
    breach: FindingType
    """Raised where the limit fails only off the usual height."""
    sampled: Callable[[Building], tuple[float, list[float]]] | None
    """Gives a building's worst field and its position. It raises its own findings, and leaves the plots to search."""


@dataclass(frozen=True, eq=False)
class Limited:
    """Sources that must keep an installation limit together."""

    name: str
    field: Field
    limit: float
    doubts: Sequence[tuple[FindingType, Field]] = ()
    """Other readings of the same sources, and what to report if one of them breaks the limit."""
    breach: FindingType | None = None
    """What a listed OMEN over this limit raises. The search takes its clause and its effect on the verdict."""
    rise: Field | None = None
    """Where the limit may stay exceeded after a modification: over 1 wherever the field is too high even so."""
    whole_rooms: WholeRooms | None = None
    """If given, the limit is also sought off the usual height."""


@dataclass(frozen=True, eq=False)
class Sources:
    name: str
    installation_ids: tuple[str, ...]
    declared: Limited | None
    """All that count at an OMEN. None where Annex 1 sets no limit."""
    lawful: Sequence[Limited]
    """The installations that the ordinance sees in them: `declared` itself, unless it falls apart."""
    everything: Field | None
    """All that count at an OKA. None if nothing radiates."""
    without_pattern: tuple[str, ...] = ()
    precision: Precision = FINE
    """In the installation's unit."""
    follows_route: bool = False
    """Then no circle holds all that it reaches."""


@dataclass(frozen=True, eq=False)
class ExposureShare:
    """What one kind's sources add to one sum of Annex 2, as if they were alone: 1 is the limit."""

    rule: Sum
    field: Field
    precision: Precision | None = None
    """Where its bounds are too loose for the usual one."""


def plain_sources(result: InstallationResult, _project: Project, breach: FindingType | None = None) -> Sources:
    """From the total field that every result offers. It serves each kind that has nothing sharper."""
    name, field = result.installation.id, BallField(result.total_field_at)
    limited = [] if result.limit is None else [Limited(name, field, result.limit, breach=breach)]
    return Sources(name, (name,), next(iter(limited), None), limited, field, precision=ROUGH)
