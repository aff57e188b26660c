"""Tells which entries of the register belong to which of a project's buildings."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.files.register.entries import Entry
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.surroundings import Building, Outline

_INSIDE_WITHIN_M = 2
_SAME_NUMBER_WITHIN_M = 50
_ROOM_FOR_UNBUILT = 0.5


@dataclass
class Matching:
    """The entries of each building, by its index, and those that no building holds."""

    held: dict[int, list[Entry]] = field(default_factory=lambda: defaultdict(list))
    by_number: set[int] = field(default_factory=set)
    """The indices of the buildings that were told by their EGID, rather than by position."""
    unplaced: list[Entry] = field(default_factory=list)


def area_of(outline: Outline) -> BaseGeometry:
    """Returns the area that an outline encloses, in local metres."""
    return shapely.make_valid(shapely.Polygon(outline.footprint_m, outline.holes_m))


def local_point(entry: Entry, origin_m: Point) -> shapely.Point | None:
    """Returns the entry's point in local metres, or None if the register gives none."""
    if entry.position_m is None:
        return None
    return shapely.Point(entry.position_m[0] - origin_m[0], entry.position_m[1] - origin_m[1])


def egid_of(building: Building) -> int | None:
    """Returns the building's EGID. In a project from before that key, an imported building has it as its id."""
    text = building.egid or (building.id.partition("/")[0] if building.source else "")
    return int(text) if text.isascii() and text.isdigit() and len(text) <= 12 else None


def match(buildings: Sequence[Building], entries: Sequence[Entry], origin_m: Point) -> Matching:
    """Matches by EGID, and else by position. What is gone is matched by EGID alone, as a new house may stand there."""
    areas = [area_of(building) for building in buildings]
    tree, matching = shapely.STRtree(areas), Matching()
    numbered = defaultdict(list)
    for index, building in enumerate(buildings):
        numbered[egid_of(building)].append(index)
    for entry in sorted(entries, key=lambda entry: entry.is_unbuilt):
        point = local_point(entry, origin_m)
        # A running number may look like an EGID by chance.
        indices = [
            index
            for index in numbered.get(entry.egid, ())
            if (point is None and buildings[index].egid)
            or (point is not None and areas[index].distance(point) <= _SAME_NUMBER_WITHIN_M)
        ]
        if not entry.is_gone:
            matching.by_number.update(indices)
        if not indices and point is not None and not entry.is_gone:
            near = tree.query(point, "dwithin", _INSIDE_WITHIN_M).tolist()
            # A planned house may be drawn over the one that it replaces.
            near = [index for index in near if buildings[index].planned == entry.is_unbuilt] or near
            gaps_m = {index: areas[index].distance(point) for index in near}
            indices = [index for index in near if gaps_m[index] == min(gaps_m.values())]
            if entry.is_unbuilt:
                indices = [index for index in indices if _is_its_outline(entry, areas[index], matching.held.get(index))]
        for index in indices:
            matching.held[index].append(entry)
        if not indices:
            matching.unplaced.append(entry)
    return matching


def _is_its_outline(unbuilt: Entry, area: BaseGeometry, holders: list[Entry] | None) -> bool:
    """Tells the outline of a planned house from that of the one which it is to replace."""
    is_taken = any(not holder.is_unbuilt for holder in holders or ())
    return not is_taken and area.area >= _ROOM_FOR_UNBUILT * (unbuilt.area_m2 or 0)
