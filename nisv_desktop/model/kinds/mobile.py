"""A mobile base station and its antennas."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from nisv_desktop.model.base import Ascending, Count, Flag, Height, Id, Label, Number, Offset, Record, Text
from nisv_desktop.model.kinds.installation import InstallationBase
from nisv_desktop.model.pattern import Tilt

HOURS_PER_YEAR = 8760
_MOST_ERP_W = 1e9

Azimuth = Annotated[Number, Field(ge=-360, le=720)]
Power = Annotated[Number, Field(ge=0, le=_MOST_ERP_W)]
TiltRange = Annotated[tuple[Tilt, Tilt], Ascending]
# The lower bound refuses a band typed in GHz.
BandEdge = Annotated[Number, Field(ge=100, le=300_000)]


class Antenna(Record):
    """One column of Zusatzblatt 2: a band, or a sum of bands, of one panel."""

    most_erp_w: ClassVar[float] = _MOST_ERP_W

    id: Id
    number: Label = ""
    """The operator's name for it on the sheet. It may repeat."""
    group: Id = "1"
    mast: Label = ""
    panel: Label = ""
    operator: Label = ""
    antenna_type: Label = ""
    band_mhz: Annotated[tuple[BandEdge, BandEdge], Ascending]
    erp_w: Power
    """The ERP in the reference operating mode, after any correction factor."""
    x_m: Offset = 0
    y_m: Offset = 0
    z_m: Height
    """The level of its lower edge."""
    length_m: Annotated[Number, Field(ge=0, le=500)] = 0
    azimuth_deg: tuple[Azimuth, Azimuth]
    mechanical_tilt_deg: TiltRange = (0, 0)
    electrical_tilt_deg: TiltRange = (0, 0)
    pattern: Id | None = None
    adaptive: Flag = False
    sub_arrays: Annotated[Count, Field(ge=0, le=100_000)] | None = None
    correction_factor: Annotated[Number, Field(gt=0, le=1)] = 1
    power_limiter: Flag | None = None
    """None: not declared either way."""
    erp_bounds_w: Annotated[tuple[Power, Power], Ascending] | None = None
    hours_per_year: Annotated[Number, Field(ge=0, le=8784)] = HOURS_PER_YEAR
    indoor: Flag = False
    """Mounted inside a building and serving that building alone."""

    @property
    def azimuth_width_deg(self) -> float:
        """The clockwise width of the permitted azimuth range: 0 if fixed, 360 for a full circle."""
        turn = self.azimuth_deg[1] - self.azimuth_deg[0]
        return 360.0 if abs(turn) >= 360 - 1e-9 else turn % 360

    @property
    def beam_range_deg(self) -> tuple[float, float]:
        """The first azimuth that the beam can have, and the clockwise width from there."""
        return self.azimuth_deg[0], self.azimuth_width_deg

    @property
    def duty_cycle(self) -> float:
        """The share of the time in which it transmits: 1 unless it is pulsed."""
        return 1

    @property
    def mean_erp_w(self) -> float:
        """The ERP averaged over time. It is less than `erp_w` only where that is given for a pulse."""
        return self.erp_w * self.duty_cycle

    @property
    def total_tilt_deg(self) -> tuple[float, float]:
        """The lowest and highest sum of mechanical and electrical tilt, negative downwards."""
        mechanical, electrical = self.mechanical_tilt_deg, self.electrical_tilt_deg
        return mechanical[0] + electrical[0], mechanical[1] + electrical[1]

    @property
    def max_erp_w(self) -> float:
        """The ERP before the correction factor."""
        return self.erp_w / self.correction_factor


class MicrowaveLink(Record):
    """A microwave link, listed on Zusatzblatt 5.

    Its field is not calculated: the owner declares that nobody can get in front.
    """

    operator: Label = ""
    azimuth_deg: Azimuth | None = None
    height_above_access_m: Height | None = None
    remark: Text = ""


class OtherTransmitter(Record):
    """A transmitter in the perimeter that is no mobile antenna. Listed on Zusatzblatt 5, not calculated."""

    service: Label = ""
    owner: Label = ""
    antennas: Annotated[Count, Field(ge=1, le=10_000)] = 1
    remark: Text = ""


class MobileInstallation(InstallationBase):
    """A mobile base station (Annex 1 no. 6): its antennas, and the transmitters that are only listed."""

    kind: Literal["mobile"]
    antennas: tuple[Antenna, ...] = ()
    group_descriptions: Mapping[Id, Text] = Field(default_factory=dict)
    neighbours_checked: Flag = False
    """The user has looked for other operators' antennas in the perimeter, and entered all there are."""
    microwave_links: tuple[MicrowaveLink, ...] = ()
    other_transmitters: tuple[OtherTransmitter, ...] = ()
