"""A line or a railway as its drawings need it, whatever its kind."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from nisv_desktop.assessment.conductors.route import Route
from nisv_desktop.model.kinds.power_line import Position
from nisv_desktop.support.translation import _


class DrawnWire(NamedTuple):
    """A wire as the cross-section shows it. One with an empty name gets no caption."""

    name: str
    position_m: Position
    is_live: bool
    mast_m: float | None
    """How far across the mast stands that carries it."""
    is_rail: bool = False

    @property
    def meaning(self) -> str:
        """Returns what a legend calls it."""
        if self.is_live:
            return _("Live conductor")
        return _("Rail") if self.is_rail else _("Earthed conductor")


@dataclass(frozen=True, eq=False)
class DrawnRoute:
    """The wires of one route in space, with the names that the drawings give to its parts."""

    name: str
    build: Literal["overhead", "cable", "railway"]
    route: Route
    wires: Sequence[DrawnWire]
    """In the order of the route's wires."""
    point_names: Sequence[str]
    """The name of each tower, or other entered point."""
    sags_m: Sequence[float] = ()
    """The sag in each span of an overhead line."""

    @property
    def live(self) -> list[int]:
        """Returns the indices of the wires that carry a voltage."""
        return [index for index, wire in enumerate(self.wires) if wire.is_live]

    def wires_at(self, point: int) -> list[DrawnWire]:
        """Returns the wires as they hang at one tower, or lie at one point of the route."""
        positions_m = self.route.profile_m[self.route.at_towers[point]].tolist()
        return [wire._replace(position_m=(x, z)) for wire, (x, z) in zip(self.wires, positions_m, strict=True)]
