"""Keeps what the building register has told of a building when its footprint is imported again."""

from nisv_desktop.assessment.search.buildings import has_known_height
from nisv_desktop.files.geodata.buildings import ASSUMED_STOREYS
from nisv_desktop.model.surroundings import Building


def with_registered(old: Building, renewed: Building) -> Building:
    """Returns the renewed building with the register's use, and with its floors unless the new data know more."""
    if not old.register_source:
        return renewed
    renewed = renewed.replace(register_source=old.register_source)
    count = len(renewed.floors_m)
    if not has_known_height(renewed) and (len(old.floors_m) > count or count == ASSUMED_STOREYS):
        other = old.non_sensitive_floors if renewed.use_assumed or old.corrected else ()
        renewed = renewed.replace(floors_m=old.floors_m, floors_assumed=old.floors_assumed, non_sensitive_floors=other)
    if not old.use_assumed and not old.non_sensitive_floors:
        renewed = renewed.replace(use=old.use, use_assumed=False, non_sensitive_floors=())
    return renewed
