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
from nisv_desktop.support.errors import InputError

HIGH_SHARE = 0.5
SMALL_RISE_V_PER_M = 0.5


@dataclass(frozen=True)
class Rise:
    """The field at one place before and after a change, in V/m."""

    place: Location | Building | Plot
    """An OMEN, or an area with the worst point of each state."""
    old: float
    new: float
    is_high: bool
    """Above half the limit in either state."""
    is_comparable: bool = True
    """False where attenuations were stated, or a shell entered, for one state alone or for other angles."""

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
    """Yields the criteria for each mobile installation in both states, which must share rules and places.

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
            rises = tuple(_rises(before, after, min(after.limit, before.limit or after.limit), outdated))
            distances_m = before.figures.objection_distance_m or 0, after.figures.objection_distance_m or 0
            yield MinorChange(after.installation.id, rises, *distances_m)


def _rises(before: MobileResult, after: MobileResult, limit: float, outdated: set[str]) -> Iterator[Rise]:
    def rise(place: Location | Building | Plot, old: float, new: float, is_comparable: bool = True) -> Rise:
        return Rise(place, old, new, exceeds(max(old, new), HIGH_SHARE * limit), is_comparable)

    both = set(before.figures.source_ids) & set(after.figures.source_ids)
    for old, new in zip(before.places, after.places, strict=True):
        was, now = old.location, new.location
        if now.kind == "omen":
            alike = all(
                (id_ in was.stated_attenuation_db) == (id_ in now.stated_attenuation_db)
                and was.shielding_towards(id_) == now.shielding_towards(id_)
                for id_ in both
            )
            yield rise(now, old.field, new.field, alike and now.id not in outdated)
    for area in after.search.areas if after.search else ():
        earlier = before.search.by_id[area.id].worst if before.search else None
        if area.worst:
            yield rise(area.area, earlier.field if earlier else 0, area.worst.field)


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
