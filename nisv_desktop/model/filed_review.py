"""The unfinished review of a filed sheet that was read from its PDF."""

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import Field

from nisv_desktop.model.base import Count, Embedded, Id, Label, Record, Text
from nisv_desktop.model.form import Site

Use = Literal["project", "operator", "permitted"]
"""What a sheet becomes: the project itself, further antennas and places in it, or its permitted state."""


class UnconfirmedCell(Record):
    """A value on a filed sheet that may have been misread."""

    page: Annotated[Count, Field(ge=1)]
    name: Text


class Placement(Record):
    """Where a sheet's contents went in the project, so that a later correction finds them."""

    use: Use = "project"
    site: Site = Field(default_factory=Site)
    """The origin and Höhenkote 0 to which they were converted."""
    installation: Id = "A"
    antenna_ids: tuple[Id, ...] = ()
    location_ids: tuple[Id, ...] = ()
    """Both in the order of the sheet."""


class FiledReview(Record):
    """A filed sheet with values that are still to be confirmed. The project keeps it until they all are."""

    name: Label
    pdf: Embedded
    unconfirmed: Annotated[tuple[UnconfirmedCell, ...], Field(min_length=1, max_length=100_000)]
    answers: Mapping[Id, Text] = Field(default_factory=dict)
    """The values that the user has confirmed or corrected so far, by cell."""
    placement: Placement = Field(default_factory=Placement)
