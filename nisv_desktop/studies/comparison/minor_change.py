"""The criteria by which cantons told minor changes of mobile installations in 2022. They decide nothing."""

from collections.abc import Iterator
from dataclasses import dataclass

from nisv_desktop.assessment.antennas.place_checks import STATED_OUTDATED
from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.results import Assessment, has_figures
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures, MobileResult
from nisv_desktop.model.kinds.mobile import MobileInstallation
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building, Plot
from nisv_desktop.model.variant_entries import entries_of, seen_from
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.modification.changes import States, of_kind
from nisv_desktop.studies.comparison.same_places import fields_at, found_among_worst
from nisv_desktop.support.errors import InputError

HIGH_SHARE = 0.5
SMALL_RISE_V_PER_M = 0.5

_Pair = tuple[Location | Building | Plot, float, float, bool]
"""A place, its field before and after, and whether the two can be compared."""


@dataclass(frozen=True)
class Rise:
    """The field at one place before and after a change, in V/m."""

    place: Location | Building | Plot
    """A listed OMEN, or an area with either one found point or the worst point of each state."""
    old: float
    new: float
    is_high: bool
    """Above half the limit in either state."""
    is_comparable: bool = True
    """False where attenuations were stated, or a shell entered, for one state alone or for other angles, and
    where only a bound is known."""

    @property
    def met(self) -> bool:
        """Tells whether the criterion is met: no rise at a highly exposed place, and less than 0.5 V/m elsewhere."""
        return not exceeds(self.new, self.old) if self.is_high else exceeds(SMALL_RISE_V_PER_M, self.new - self.old)


@dataclass(frozen=True)
class MinorChange:
    """The figures by which the change to one installation is held against the criteria."""

    installation: str
    rises: tuple[Rise, ...]
    old_distance_m: float
    new_distance_m: float

    def rises_met(self, *, high: bool) -> bool | None:
        """Tells whether all highly exposed places, or all others, meet their criterion.

        None if the data cannot tell.
        """
        rises = [rise for rise in self.rises if rise.is_high == high]
        if any(rise.is_comparable and not rise.met for rise in rises):
            return False
        return True if self.rises and all(rise.is_comparable for rise in self.rises) else None

    @property
    def distance_met(self) -> bool:
        """Tells whether the objection distance has not grown."""
        return not exceeds(self.new_distance_m, self.old_distance_m)


def minor_changes(old: Assessment, new: Assessment) -> Iterator[MinorChange]:
    """Yields the criteria for each mobile installation in both states, which must share rules and listed places.

    They must share their surroundings too.
    """
    outdated = {
        id_
        for finding in (*old.findings, *new.findings)
        if finding.type is STATED_OUTDATED
        for id_ in finding.subject.ids
    }
    for after in new.installations:
        before = old.installation(after.installation.id)
        if has_figures(before, MobileFigures) and has_figures(after, MobileFigures) and after.limit is not None:
            limit = min(after.limit, before.limit or after.limit)
            pairs = *_at_listed(before, after, outdated), *_at_found(old, before, new, after), *_in_areas(before, after)
            rises = tuple(
                Rise(place, was, now, exceeds(max(was, now), HIGH_SHARE * limit), is_comparable)
                for place, was, now, is_comparable in pairs
            )
            distances_m = before.figures.objection_distance_m or 0, after.figures.objection_distance_m or 0
            yield MinorChange(after.installation.id, rises, *distances_m)


def _at_listed(before: MobileResult, after: MobileResult, outdated: set[str]) -> Iterator[_Pair]:
    both = set(before.figures.source_ids) & set(after.figures.source_ids)
    for new in (place for place in after.places if not place.found and place.limit is not None):
        old = before.places_by_id[new.location.id]
        was, now = old.location, new.location
        # A building's shell is calculated for each state, so it may differ.
        same_shell = bool(was.building) or all(was.shielding_towards(id_) == now.shielding_towards(id_) for id_ in both)
        same_stated = all((id_ in was.stated_attenuation_db) == (id_ in now.stated_attenuation_db) for id_ in both)
        yield now, old.field, new.field, same_shell and same_stated and now.id not in outdated


def _at_found(old: Assessment, before: MobileResult, new: Assessment, after: MobileResult) -> Iterator[_Pair]:
    """Yields both states' fields at the worst OMEN that the search has found in either."""
    places = [*found_among_worst(new, after), *found_among_worst(old, before)]
    fields_before, fields_after = fields_at(old, before, places), fields_at(new, after, places)
    if fields_before and fields_after and after.search:
        for place, was, now in zip(places, fields_before, fields_after, strict=True):
            if place.origin:
                yield after.search.by_id[place.origin.area].area, was, now, True


def _in_areas(before: MobileResult, after: MobileResult) -> Iterator[_Pair]:
    for area in after.search.areas if after.search else ():
        earlier = before.search.by_id[area.id].worst if before.search else None
        if now := area.worst:
            is_known = not now.is_bound and not (earlier and earlier.is_bound)
            # Below the small rise, no earlier field could make the criterion fail.
            is_harmless = now.upper_bound < SMALL_RISE_V_PER_M
            yield area.area, earlier.field if earlier else 0, now.field, is_known or is_harmless


def minor_changes_between(states: States) -> list[MinorChange]:
    """Returns the criteria for two projects, whose rules, places and origins may differ."""
    if not (of_kind(states.old, MobileInstallation) and of_kind(states.new, MobileInstallation)):
        return []
    try:
        old = _under_new_rules(states)
    except InputError:  # The origins are too far apart for one site.
        return []
    return list(minor_changes(assess(old), assess(states.new)))


def _under_new_rules(states: States) -> Project:
    """The old mobile installations, under the rules and among the places of the new state."""
    old, new, (east, north, up) = states.old, states.new, states.origin_shift_m
    installations = [
        own.replace(antennas=[a.replace(x_m=a.x_m + east, y_m=a.y_m + north, z_m=a.z_m + up) for a in own.antennas])
        for own in of_kind(old, MobileInstallation)
    ]
    antennas = {antenna.id: antenna for installation in installations for antenna in installation.antennas}
    positions_m = {location.id: location.position_m for location in new.locations}
    unmoved = (location for location in old.locations if positions_m.get(location.id) == location.position_m)
    locations = seen_from(new.locations, entries_of(unmoved), antennas, {})
    return new.replace(installations=installations, patterns=old.patterns, locations=locations, variants=())
