"""Measured or typed values that are held against Annex 2."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from nisv_desktop.model.base import Label, Number, Record
from nisv_desktop.support.translation import _

MAX_READINGS = 100_000
MAX_SERIES = 500

Quantity = Literal["E", "H", "B", "limb", "contact"]
UNITS: dict[Quantity, str] = {"E": "V/m", "H": "A/m", "B": "µT", "limb": "mA", "contact": "mA"}

Level = Annotated[Number, Field(ge=0, le=1e9)]


class Reading(Record):
    """An rms value at one frequency, in the unit of its quantity."""

    frequency_hz: Annotated[Number, Field(ge=0, le=300e9)]
    quantity: Quantity
    value: Level
    pulse_value: Level | None = None
    """The rms value during a pulse."""
    time_s: Annotated[Number, Field(ge=-1e11, le=1e11)] | None = None
    """Its time, if it is a sample of a time series."""
    source: Label = ""

    @property
    def series(self) -> tuple[float, Quantity, str]:
        """The key that the samples of one time series share."""
        return self.frequency_hz, self.quantity, self.source


def _check_series(readings: tuple[Reading, ...]) -> tuple[Reading, ...]:
    if len({reading.series for reading in readings if reading.time_s is not None}) > MAX_SERIES:
        raise ValueError(_("there may be at most {most} time series").format(most=MAX_SERIES))
    return readings


Readings = Annotated[tuple[Reading, ...], Field(max_length=MAX_READINGS), AfterValidator(_check_series)]


class ExposureTable(Record):
    """A list of readings that stands alone, outside a project."""

    readings: Readings = ()
