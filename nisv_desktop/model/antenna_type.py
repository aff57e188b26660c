"""A type of mobile antenna, as the catalogue and the projects that use it keep it."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from nisv_desktop.model.base import Ascending, Count, Flag, Id, Label, Number, Record
from nisv_desktop.model.kinds.mobile import BandEdge, TiltRange
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.support.translation import _

# Bands are written by name or by frequency: the band 900 ends at 960 MHz, and 3600 reaches from 3400 to 3800 MHz.
_NAME_TO_EDGE = 1.08


class TypeBand(Record):
    """The bands of a type that share one envelope, and so make one column of Zusatzblatt 2."""

    band_mhz: Annotated[tuple[BandEdge, BandEdge], Ascending]
    pattern: Pattern
    electrical_tilt_deg: TiltRange = (0, 0)
    """The limits within which the antenna can be set, negative downwards."""
    adaptive: Flag = False
    sub_arrays: Annotated[Count, Field(ge=0, le=100_000)] | None = None

    def covers(self, band_mhz: tuple[float, float]) -> bool:
        """Tells whether a column's bands lie within these."""
        return self.band_mhz[0] / _NAME_TO_EDGE <= band_mhz[0] and band_mhz[1] <= self.band_mhz[1] * _NAME_TO_EDGE


class AntennaType(Record):
    """What all antennas of one make have in common. An antenna is of this type if its `antenna_type` names it."""

    id: Id
    manufacturer: Label = ""
    length_m: Annotated[Number, Field(gt=0, le=20)]
    mechanical_tilt_deg: TiltRange | None = None
    """The limits of its bracket. None: they are not known."""
    bands: Annotated[tuple[TypeBand, ...], Field(min_length=1, max_length=12)]

    @property
    def generic(self) -> bool:
        """Whether any of its patterns is made from a formula."""
        return any(band.pattern.generic for band in self.bands)

    def is_named(self, name: str) -> bool:
        """Tells whether the name is this type's, whatever its case and spaces."""
        return type_key(name) == type_key(self.id)

    def band_for(self, band_mhz: tuple[float, float]) -> TypeBand | None:
        """Returns the type's band that covers a column's, or None. Of two close ones, it is the nearer."""
        covering = (band for band in self.bands if band.covers(band_mhz))
        return min(covering, key=lambda band: _overhang_mhz(band_mhz, band.band_mhz), default=None)

    @model_validator(mode="after")
    def _check(self) -> Self:
        spans = sorted(band.band_mhz for band in self.bands)
        if any(lower[1] >= upper[0] for lower, upper in pairwise(spans)):
            raise ValueError(_("the bands of a type must not overlap"))
        return self


def type_key(name: str) -> str:
    """Returns what all spellings of one type's name share."""
    return "".join(name.casefold().split())


def _overhang_mhz(band_mhz: tuple[float, float], within_mhz: tuple[float, float]) -> float:
    return max(within_mhz[0] - band_mhz[0], band_mhz[1] - within_mhz[1], 0)
