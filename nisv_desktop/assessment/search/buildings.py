"""What the entered data say about where in a building an OMEN can lie."""

from nisv_desktop.model.surroundings import Building
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M

UNKNOWN_HEIGHT_M = 30.0
"""How high a building is taken to be at most, if neither its floors nor its roof are known."""


def is_excluded(building: Building) -> bool:
    """Tells whether the user has given a reason not to search a building for OMEN."""
    return bool(building.excluded_reason.strip())


def is_roofed(building: Building, floor: int) -> bool:
    """Tells whether a floor's assessed point lies under the roof, which it does not if a flat roof is too low."""
    return building.ridge is not None or building.floors_m[floor] + HEIGHT_ABOVE_FLOOR_M <= building.eaves_m


def has_known_height(building: Building) -> bool:
    """Tells whether a building has a roof level or a ridge."""
    return building.roof_z_m is not None or building.ridge is not None


def has_sensitive_floor(building: Building) -> bool:
    """Tells whether any floor of a building is not marked as without sensitive use."""
    return len(set(building.non_sensitive_floors)) < len(building.floors_m)


def has_unknown_floors(building: Building) -> bool:
    """Tells whether an OMEN could lie at any height of a building, as its floors are only assumed."""
    is_known_to_hold_none = not building.use_assumed and not has_sensitive_floor(building)
    return building.floors_assumed and not is_excluded(building) and not is_known_to_hold_none


def could_be_more_sensitive(building: Building) -> bool:
    """Tells whether a building has floors that are only assumed to hold no OMEN."""
    return building.use_assumed and bool(building.non_sensitive_floors) and not is_excluded(building)
