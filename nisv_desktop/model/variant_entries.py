"""What places say about single antennas. Variants share it as long as the antenna is the same in them."""

from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import Field

from nisv_desktop.model.base import Id, Loss, Record
from nisv_desktop.model.location import PER_ANTENNA_KEYS, Location, Shielding, StatedAngles

_POSITION = ("x_m", "y_m", "z_m", "length_m")
_RADIATION = ("azimuth_deg", "mechanical_tilt_deg", "electrical_tilt_deg", "pattern", "band_mhz", "antenna_type")
_DEPENDS_ON = {
    "shielding_by_antenna": _POSITION,
    "stated_attenuation_db": (*_POSITION, *_RADIATION, "adaptive"),
    "stated_angles": (*_POSITION, *_RADIATION, "adaptive"),
}


class AntennaEntries(Record):
    """What one location said about single antennas when a variant was put aside."""

    shielding_by_antenna: Mapping[Id, Shielding] = Field(default_factory=dict)
    stated_attenuation_db: Mapping[Id, tuple[Loss, Loss]] = Field(default_factory=dict)
    stated_angles: Mapping[Id, StatedAngles] = Field(default_factory=dict)


def entries_of(locations: Iterable[Location]) -> dict[str, AntennaEntries]:
    """Returns what the locations say about single antennas, by location id.

    A shielded place is listed even without entries, which says that it needs none.
    """
    return {
        location.id: AntennaEntries(**{key: getattr(location, key) for key in PER_ANTENNA_KEYS})
        for location in locations
        if location.is_shielded or location.stated_attenuation_db
    }


def seen_from(
    locations: Iterable[Location],
    kept: Mapping[str, AntennaEntries] | None,
    antennas: Mapping[str, Record],
    active: Mapping[str, Record],
) -> tuple[Location, ...]:
    """Returns the locations as they hold for a variant with these antennas, which has `kept` its entries."""
    shared = {
        key: {id_ for id_, antenna in antennas.items() if kept is None or _alike(antenna, active.get(id_), keys)}
        for key, keys in _DEPENDS_ON.items()
    }

    def seen(location: Location) -> Location:
        own = (kept or {}).get(location.id)
        if own is None and not (location.shielding_by_antenna or location.stated_attenuation_db):
            return location
        # The shell was entered for an antenna that stands elsewhere, so none is assumed.
        own = own or AntennaEntries(shielding_by_antenna=dict.fromkeys(location.shielding_by_antenna, Shielding()))
        entries: dict[str, Any] = {
            key: {
                id_: source[id_]
                for id_ in antennas
                if id_ in (source := getattr(location if id_ in shared[key] else own, key))
            }
            for key in PER_ANTENNA_KEYS
        }
        return location.replace(**entries)

    return tuple(map(seen, locations))


def _alike(antenna: Record, other: Record | None, keys: Iterable[str]) -> bool:
    return other is not None and all(getattr(antenna, key, None) == getattr(other, key, None) for key in keys)
