"""Pinning makes listed places of found ones, so that they keep their numbers and can be described."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import dist

from nisv_desktop.assessment.assess import with_search
from nisv_desktop.assessment.core.found_places import found_places
from nisv_desktop.assessment.core.results import Assessment, PlaceStatus
from nisv_desktop.assessment.core.search_results import FoundPoint
from nisv_desktop.model.edits.project_edits import add_locations
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project

_TEXTS = ("description", "use")


@dataclass(frozen=True)
class Move:
    """A place that was pinned earlier, and where it would go now."""

    before: Location
    after: Location

    @property
    def distance_m(self) -> float:
        """Returns how far it moves."""
        return dist(self.before.position_m, self.after.position_m)


@dataclass(frozen=True)
class Pinning:
    """What pinning would do, so that the user can see it first."""

    project: Project
    added: tuple[Location, ...]
    moves: tuple[Move, ...]


def with_listed(project: Project, found: Sequence[Location], ids: Collection[str]) -> Project:
    """Returns the project in which the found places with these ids are listed just as they are, ready for an edit."""
    wanted = set(ids) - {place.id for place in project.locations}
    added = [place for place in found if place.id in wanted]
    return add_locations(project, added) if added else project


def successor(found: Location, assessment: Assessment) -> Location | None:
    """Returns what has become of an earlier found place: a place at its spot, else the nearest of the same search."""
    if found in assessment.found:
        return found
    heirs = [place for place in assessment.project.locations if place.id == found.id and _same_search(found, place)]
    heirs = heirs or [
        place
        for place in (*assessment.project.locations, *assessment.found)
        if place.origin and (place.kind, place.position_m) == (found.kind, found.position_m)
    ]
    heirs = heirs or [place for place in assessment.found if _same_search(found, place)]
    return min(heirs, key=lambda place: dist(place.position_m, found.position_m), default=None)


def pinning(assessment: Assessment, ids: Collection[str] | None = None, *, move: bool = False) -> Pinning:
    """Lists the found places with these ids, or all of them.

    With `move`, a place that was pinned earlier for the same building or plot goes to the new worst point and keeps
    its number. Otherwise no listed place changes.
    """
    assessment = with_search(assessment)
    return _pinned(assessment, [place for place in assessment.found if ids is None or place.id in ids], move)


def pinning_areas(assessment: Assessment, installation_id: str, ids: Collection[str], *, move: bool = False) -> Pinning:
    """Lists the worst points of these buildings and plots for one installation, even if others are worse."""
    assessment = with_search(assessment)
    project, result = assessment.project, assessment.installation(installation_id)
    taken = {place.position_m for place in project.locations if place.kind == "omen"}
    ranked = result.search.ranked if result and result.search else ()
    points = [
        FoundPoint("omen", point, result.joined.ids[0])
        for area, point in ranked
        if result and area.id in ids and not point.is_bound and point.position_m not in taken
    ]
    # Numbered along with the found places, so that one which is shown already keeps its number.
    shown = assessment.survey.found
    places = found_places(project, [*shown, *(point for point in points if point not in shown)], project.sheet.language)
    wanted = {found.point.position_m for found in points}
    return _pinned(assessment, [place for place in places if place.kind == "omen" and place.position_m in wanted], move)


def _pinned(assessment: Assessment, places: Sequence[Location], move: bool) -> Pinning:
    project, added, moves = assessment.project, [], {}
    # A place that is over a limit is wanted where it is, and so is one that was measured or read off a diagram.
    needed = {
        place.location.id
        for result in assessment.installations
        for place in result.places
        if place.status is not PlaceStatus.WITHIN
    } | {measurement.location.id for measurement in project.measurements}
    needed |= {id_ for variant in project.variants for id_ in variant.antenna_entries or ()}
    movable = [old for old in project.locations if move and old.id not in needed and not old.stated_attenuation_db]
    for place in places:
        earlier = [old for old in movable if old.id not in moves and _same_search(old, place)]
        if old := min(earlier, key=lambda old: abs(old.z_m - place.z_m), default=None):
            moves[old.id] = Move(old, _moved(old, place))
        else:
            added.append(place)
    kept = (moves[old.id].after if old.id in moves else old for old in project.locations)
    return Pinning(project.replace(locations=(*kept, *added)), tuple(added), tuple(moves.values()))


def _same_search(old: Location, new: Location) -> bool:
    if old.origin is None or new.origin is None or old.kind != new.kind:
        return False
    return old.origin.installation == new.origin.installation and (
        old.kind == "oka" or old.origin.area == new.origin.area
    )


def _moved(old: Location, new: Location) -> Location:
    """Returns the new place under the old number. What the user has written about the same building stays."""
    was = old.origin if old.origin and new.origin and old.origin.area == new.origin.area else None
    own = {key: getattr(old, key) for key in _TEXTS if was and getattr(old, key) != getattr(was, key)}
    return new.replace(id=old.id, remark=old.remark, barrier=old.barrier, **own)
