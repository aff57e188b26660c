"""Keeps what the building register has told of a building when its footprint is imported again."""

from nisv_desktop.assessment.search.buildings import has_known_height
from nisv_desktop.model.surroundings import Building


def with_registered(old: Building, renewed: Building) -> Building:
    """Returns the renewed building with the register's use, and with its floors unless the new data know more."""
    if not old.register_source:
        return renewed
    renewed = renewed.replace(register_source=old.register_source)
    if not has_known_height(renewed) and len(old.floors_m) > len(renewed.floors_m):
        renewed = renewed.replace(floors_m=old.floors_m, floors_assumed=old.floors_assumed)
    if not old.use_assumed and not old.non_sensitive_floors:
        renewed = renewed.replace(use=old.use, use_assumed=False, non_sensitive_floors=())
    return renewed
