"""Figures printed on somebody else's sheet. They are compared, and change no result."""

from collections.abc import Mapping
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from nisv_desktop.model.base import Id, Label, Number, Record

Figure = Literal[
    "limit",
    "objection_distance_m",
    "erp90_w",
    "perimeter_m",
    "field",
    "exposure_percent",
    "distance_m",
    "horizontal_db",
    "vertical_db",
    "directional_db",
    "building_db",
]


class Address(NamedTuple):
    """The key that names one figure of a sheet. What the figure does not depend on is empty."""

    installation: str
    figure: Figure
    group: str = ""
    location: str = ""
    antenna: str = ""


class Claim(Record):
    """One figure as it is printed on somebody else's sheet."""

    installation: Id
    figure: Figure
    group: Label = ""
    location: Label = ""
    antenna: Label = ""
    value: Annotated[Number, Field(ge=0, le=1e9)]

    @property
    def address(self) -> Address:
        """The key of the figure that is claimed."""
        return Address(self.installation, self.figure, self.group, self.location, self.antenna)


def claimed_values(claims: tuple[Claim, ...]) -> dict[Address, float]:
    """Returns the claimed figures by their address."""
    return {claim.address: claim.value for claim in claims}


def with_values(claims: tuple[Claim, ...], values: Mapping[Address, float | None]) -> tuple[Claim, ...]:
    """Returns the claims with these figures set. None removes a claim. Raises `InputError`."""
    given = (Claim.checked({**at._asdict(), "value": value}) for at, value in values.items() if value is not None)
    return (*(claim for claim in claims if claim.address not in values), *given)
