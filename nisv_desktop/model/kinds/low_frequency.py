"""What power lines, transformer stations, substations and railways have in common: conductors."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from nisv_desktop.model.base import Flag, Height, Id, Label, Number, Offset, Record, require_unique
from nisv_desktop.model.kinds.installation import InstallationBase
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.support.translation import _

MAX_CONDUCTORS = 2_000

Point = tuple[Offset, Offset, Height]
Path = Annotated[tuple[Point, ...], Field(min_length=2, max_length=5_000)]
Current = Annotated[Number, Field(ge=0, le=1e6)]
Voltage = Annotated[Number, Field(ge=0, le=2e6)]
Phase = Annotated[Number, Field(ge=-720, le=720)]
MainsFrequency = Annotated[Number, Field(ge=1, le=100_000)]


class Conductor(Record):
    """One wire, given directly. The current follows the order of its points; all values are rms."""

    id: Id
    group: Label = ""
    """Conductors with the same one, such as the phases of a circuit, are shown as one source."""
    path_m: Path
    current_a: Current
    """The current in the reference operating mode."""
    phase_deg: Phase = 0
    frequency_hz: MainsFrequency = 50
    max_current_a: Current | None = None
    """The highest in any operating state (Art. 14 para. 4)."""
    voltage_v: Voltage | None = None
    """The highest against earth, in phase with the current. 0 for an earthed or a screened conductor."""
    diameter_m: Annotated[Number, Field(gt=0, le=5)] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(set(self.path_m)) < 2:
            raise ValueError(_("the path has no length"))
        if self.max_current_a is not None and self.max_current_a < self.current_a:
            raise ValueError(_("the highest current cannot be less than the reference current"))
        return self


class LowFrequencyInstallation(InstallationBase):
    """The base of the installations whose field comes from currents in conductors."""

    conductors: Annotated[tuple[Conductor, ...], Field(max_length=MAX_CONDUCTORS)] = ()
    """Wires that are given directly, beside those that follow from the kind's own parts."""
    whole_rooms: Flag = True
    """The limit must hold from 0.2 to 2 m above each sensitive floor, not just at 1.5 m."""

    @property
    def antennas(self) -> tuple[Antenna, ...]:
        """An empty tuple, so that installations of every kind can be asked for their antennas."""
        return ()

    @model_validator(mode="after")
    def _check_conductors(self) -> Self:
        require_unique((conductor.id for conductor in self.conductors), _('conductors: the id "{id}" is used twice'))
        return self
