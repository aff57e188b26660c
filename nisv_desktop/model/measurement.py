"""An acceptance measurement of a mobile installation at one place."""

import datetime
from typing import Annotated, Self

from pydantic import Field, model_validator

from nisv_desktop.model.base import Label, Number, Record, Text, require_unique
from nisv_desktop.model.kinds.mobile import Antenna, Azimuth
from nisv_desktop.model.location import Location
from nisv_desktop.model.pattern import Tilt
from nisv_desktop.support.translation import _

FieldStrength = Annotated[Number, Field(ge=0, le=100_000)]
_LEAST_ERP_W = 0.001


class MeasuredAntenna(Record):
    """An antenna in a measurement, with its settings and its field if the report gives them."""

    antenna: Antenna
    """The antenna as it was. Its ERP is the one that the report's values hold for."""
    field_v_per_m: FieldStrength | None = None
    azimuth_deg: Azimuth | None = None
    mechanical_tilt_deg: Tilt | None = None
    electrical_tilt_deg: Tilt | None = None
    """The three settings during the measurement. A fixed one need not be given."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.antenna.erp_w < _LEAST_ERP_W:
            raise ValueError(_("a measured antenna needs an ERP above 0 W"))
        return self


class Measurement(Record):
    """An acceptance measurement at one place.

    It keeps its own copy of place and antennas, so that no later edit can change what was measured.
    """

    location: Location
    antennas: Annotated[tuple[MeasuredAntenna, ...], Field(min_length=1, max_length=500)]
    field_v_per_m: FieldStrength | None = None
    """The field of all these antennas together."""
    laboratory: Label = ""
    report_date: datetime.date | None = None
    permit_date: datetime.date | None = None
    """The date of the permit under which the installation ran."""
    enclosure: Label = ""
    """The title of the enclosed PDF that holds the report."""
    remark: Text = ""

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_unique((entry.antenna.id for entry in self.antennas), _('antennas: the id "{id}" is used twice'))
        return self

    def with_pattern_renamed(self, old_id: str, new_id: str) -> Self:
        """Returns a copy whose antennas refer to a renamed pattern by its new id."""
        entries = [
            old.replace(antenna=old.antenna.replace(pattern=new_id)) if old.antenna.pattern == old_id else old
            for old in self.antennas
        ]
        return self.replace(antennas=entries)
