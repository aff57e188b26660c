"""Broadcast and other radio (Annex 1 no. 7) and radar (no. 8)."""

from math import inf
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from nisv_desktop.model.base import Ascending, Number
from nisv_desktop.model.kinds.installation import InstallationBase
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.support.translation import _

USUAL_CAP_DB = 15
_MOST_PULSE_W = 1e13

_BroadcastEdge = Annotated[Number, Field(ge=0.1, le=300_000)]
_PulsePower = Annotated[Number, Field(ge=0, le=_MOST_PULSE_W)]
# The pulse limits begin at 10 MHz. That also refuses most frequencies typed in GHz.
_RadarEdge = Annotated[Number, Field(ge=10, le=300_000)]


class RadioAntenna(Antenna):
    """A broadcast or radar antenna. Its band holds the frequencies themselves, never the name of a mobile band."""

    @field_validator("correction_factor")
    @classmethod
    def _uncorrected(cls, factor: float) -> float:
        if factor != 1:
            raise ValueError(_("a correction factor is allowed for mobile antennas only"))
        return factor


class BroadcastAntenna(RadioAntenna):
    """An antenna for broadcast or other radio, from 100 kHz upwards."""

    band_mhz: Annotated[tuple[_BroadcastEdge, _BroadcastEdge], Ascending]


class RadarAntenna(RadioAntenna):
    """A radar antenna, which may be pulsed and may scan."""

    most_erp_w: ClassVar[float] = _MOST_PULSE_W

    band_mhz: Annotated[tuple[_RadarEdge, _RadarEdge], Ascending]
    erp_w: _PulsePower
    """The ERP during the pulse."""
    erp_bounds_w: Annotated[tuple[_PulsePower, _PulsePower], Ascending] | None = None
    pulse_width_us: Annotated[Number, Field(gt=0, le=1e6)] | None = None
    pulse_rate_hz: Annotated[Number, Field(gt=0, le=1e9)] | None = None
    scan_sector_deg: Annotated[Number, Field(ge=0, le=360)] | None = None
    """The scanned sector, centred on the azimuth; 0 is a fixed beam. None: the beam may rest on any place."""
    scan_period_s: Annotated[Number, Field(gt=0, le=86_400)] | None = None
    """How long one complete scan cycle takes."""
    aperture_m: Annotated[Number, Field(gt=0, le=500)] | None = None
    """The largest dimension of the reflector or array."""

    @property
    def duty_cycle(self) -> float:
        """Pulse width times pulse rate, or 1 unless both are given."""
        if self.pulse_width_us is None or self.pulse_rate_hz is None:
            return 1
        return self.pulse_width_us * self.pulse_rate_hz / 1e6

    @property
    def beam_range_deg(self) -> tuple[float, float]:
        scan = 360 if self.scan_sector_deg is None else self.scan_sector_deg
        return self.azimuth_deg[0] - scan / 2, min(self.azimuth_width_deg + scan, 360)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.duty_cycle > 1:
            raise ValueError(_("the pulses overlap: pulse width × pulse rate must not exceed 1"))
        return self


class Broadcast(InstallationBase):
    """An installation for broadcast or other radio (Annex 1 no. 7)."""

    kind: Literal["broadcast"]
    antennas: tuple[BroadcastAntenna, ...] = ()
    directional_cap_db: Annotated[Number, Field(ge=0, le=100)] = USUAL_CAP_DB
    """The most directional attenuation that counts."""


class Radar(InstallationBase):
    """A radar installation (Annex 1 no. 8)."""

    kind: Literal["radar"]
    antennas: tuple[RadarAntenna, ...] = ()

    @property
    def directional_cap_db(self) -> float:
        """The most directional attenuation that counts, which for radar has no limit."""
        return inf
