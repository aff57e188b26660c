"""An electrical house installation (Annex 1 no. 4). It has a checklist, and no calculated field."""

from typing import Literal

from pydantic import Field

from nisv_desktop.model.base import Flag, Record, Text
from nisv_desktop.model.kinds.installation import InstallationBase
from nisv_desktop.model.kinds.mobile import Antenna


class Checklist(Record):
    """The answers to the requirements of both editions. None: not answered yet."""

    field_minimised: Flag | None = None
    follows_nin: Flag | None = None
    state_of_the_art: Flag | None = None
    star_shaped: Flag | None = None
    no_loops: Flag | None = None
    away_from_bedrooms: Flag | None = None


class HouseInstallation(InstallationBase):
    """An electrical house installation, which is judged by its checklist alone."""

    kind: Literal["house_installation"]
    checklist: Checklist = Field(default_factory=Checklist)
    measures: Text = ""
    """How the points are met. It is printed."""

    @property
    def antennas(self) -> tuple[Antenna, ...]:
        """An empty tuple, so that installations of every kind can be asked for their antennas."""
        return ()
