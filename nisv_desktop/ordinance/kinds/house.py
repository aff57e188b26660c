"""Annex 1 no. 4: what each edition asks of a house installation."""

from dataclasses import dataclass

from nisv_desktop.model.project import Edition
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.regimes import Status
from nisv_desktop.support.translation import N_


@dataclass(frozen=True)
class Requirement:
    key: str
    """In the installation's `checklist`."""
    clause: Clause
    text: str


REQUIREMENTS: dict[Edition, tuple[Requirement, ...]] = {
    "2023": (
        Requirement("field_minimised", annex_1(4, 2), N_("The magnetic flux density is minimised at every OMEN")),
        Requirement("follows_nin", annex_1(4, 3), N_("It follows the low-voltage installation standard (NIN)")),
    ),
    "2012": (
        Requirement("state_of_the_art", annex_1(42), N_("It follows the recognised state of the art")),
        Requirement("star_shaped", annex_1(42, "", "a"), N_("Feeders leave the boards in a star, as far as possible")),
        Requirement("no_loops", annex_1(42, "", "b"), N_("Feeders form no loops")),
        Requirement("away_from_bedrooms", annex_1(42, "", "c"), N_("No main distribution lies near a sleeping area")),
    ),
}
SCOPE: dict[Edition, Clause] = {"2023": annex_1(4, 1), "2012": annex_1(41)}


def requirements(edition: Edition, status: Status) -> tuple[Requirement, ...]:
    """The text of 2012 binds new installations only. A modified old one is taken as new."""
    return () if edition == "2012" and status is Status.OLD else REQUIREMENTS[edition]
