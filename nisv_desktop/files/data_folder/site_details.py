"""Fills in a site's address, municipality and parcel from what stands at its origin."""

import math
from collections.abc import Sequence

import shapely

from nisv_desktop.files.register.entries import Address, Entry
from nisv_desktop.files.register.matching import area_of, match
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.project import Project

_SAME_MUNICIPALITY_M = 100


def with_site_details(project: Project, entries: Sequence[Entry], origin_m: Point, typed: Address | None) -> Project:
    """Fills those of the site's name, address, municipality and parcel that are empty and that the data tell."""
    origin = shapely.Point(0, 0)

    def distance_m(entry: Entry) -> float:
        return math.dist(entry.position_m, origin_m) if entry.position_m else math.inf

    standing = sorted((entry for entry in entries if not entry.is_gone), key=distance_m)
    hosts = [building for building in project.buildings if area_of(building).intersects(origin)]
    held = {entry.egid for its in match(hosts, standing, origin_m).held.values() for entry in its}
    own = [entry for entry in standing if entry.egid in held]
    address = typed or next((address for entry in own for address in entry.addresses), None)
    near = [*own, *(entry for entry in standing if distance_m(entry) <= _SAME_MUNICIPALITY_M)]
    parcels = [parcel.description for parcel in project.parcels if area_of(parcel).intersects(origin)]
    told = {
        "name": f"{address.line}, {address.town}".strip(", ")[:200] if address else "",
        "address": f"{address.line}\n{address.postcode} {address.town}".strip() if address else "",
        "municipality": next(filter(None, (entry.municipality for entry in near)), ""),
        "parcel": next(filter(None, (*parcels, *(entry.parcel for entry in own))), "")[:200],
    }
    empty = {key: value for key, value in told.items() if not getattr(project.site, key).strip()}
    return project.replace(site=project.site.replace(**empty))
