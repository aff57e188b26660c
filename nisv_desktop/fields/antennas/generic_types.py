"""Antenna types made of the generic patterns, for a first draft.

They describe no real product. None states sub-arrays, so none gives a right to a correction factor.
"""

from functools import cache

from nisv_desktop.fields.antennas.generic_patterns import GENERIC_ADAPTIVE, GENERIC_HIGH, GENERIC_LOW, GENERIC_OMNI
from nisv_desktop.model.antenna_type import AntennaType, TypeBand


@cache
def generic_types() -> tuple[AntennaType, ...]:
    """Returns the types that come with the program."""
    low = TypeBand(band_mhz=(700, 900), pattern=GENERIC_LOW.pattern(), electrical_tilt_deg=(-12, -2))
    high = TypeBand(band_mhz=(1400, 2600), pattern=GENERIC_HIGH.pattern(), electrical_tilt_deg=(-12, -2))
    adaptive = TypeBand(band_mhz=(3600, 3600), pattern=GENERIC_ADAPTIVE.pattern(), adaptive=True)
    omni = (TypeBand(band_mhz=band.band_mhz, pattern=GENERIC_OMNI.pattern()) for band in (low, high))
    return (
        AntennaType(id="Generic panel 700-3600", length_m=2, bands=(low, high, adaptive)),
        AntennaType(id="Generic panel 700-2600", length_m=2, bands=(low, high)),
        AntennaType(id="Generic adaptive 3600", length_m=0.8, bands=(adaptive,)),
        AntennaType(id="Generic omni 700-2600", length_m=1.5, bands=tuple(omni)),
    )
