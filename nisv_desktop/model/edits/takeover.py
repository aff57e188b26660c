"""Shared roofs: antennas or places from another project, brought to this one's origin and Höhenkote 0."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from nisv_desktop.model.coordinates import origin_m, tidy
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.edits.antenna_edits import add_antennas, mast_key, next_antenna_id, remove_antennas
from nisv_desktop.model.form import Site
from nisv_desktop.model.kinds.mobile import Antenna, MobileInstallation
from nisv_desktop.model.location import PER_ANTENNA_KEYS, Location, Shielding
from nisv_desktop.model.project import Project, antennas_of
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

SAME_MAST_M = 1.0
# Generous, as the larger group has the wider perimeter.
SAME_ROOF_M = 25.0
_SAME_SPOT_M = 0.001
# Antennas taken from further away would only make the places here look safe.
_FURTHEST_M = 5000


@dataclass(frozen=True)
class Shift:
    """The offset that takes the other project's local coordinates to this one's."""

    east_m: float = 0
    north_m: float = 0
    up_m: float = 0

    def applied_to(self, thing: Antenna | Location) -> dict[str, float]:
        """Returns the shifted `x_m`, `y_m` and `z_m`, as keys for `replace`."""
        moved = (thing.x_m + self.east_m, thing.y_m + self.north_m, thing.z_m + self.up_m)
        return dict(zip(("x_m", "y_m", "z_m"), map(tidy, moved), strict=True))


@dataclass(frozen=True)
class Takeover:
    """The outcome of a takeover, for the user to accept: the new project and what changed in it."""

    project: Project
    added: Sequence[tuple[str, Antenna | Location]]
    """The new antennas or places, each with the id that it has in the other project."""
    removed: Sequence[Antenna | Location]
    notes: Sequence[str]
    """What the user should know before accepting."""


def shift_between(own: Site, other: Site, *, same_origin: bool = False, same_datum: bool = False) -> Shift:
    """Returns the shift from the other site's origin and Höhenkote 0 to the own. Raises `InputError` if unknown.

    The flags are the user's word, and count only where a project lacks the figures.
    """
    here, there = origin_m(own), origin_m(other)
    if not (same_origin or (here and there)):
        message = _("{project} has no origin. Enter it there, or confirm that both use the same one.")
        raise InputError(message.format(project=_("The other project") if here else _("This project")))
    east_m, north_m = (there[0] - here[0], there[1] - here[1]) if here and there else (0, 0)
    if (apart_m := math.hypot(east_m, north_m)) > _FURTHEST_M:
        message = _("The origins lie {distance:.1f} km apart. That is another site, or one origin is wrong.")
        raise InputError(message.format(distance=apart_m / 1000))
    if own.altitude_m is not None and other.altitude_m is not None:
        return Shift(tidy(east_m), tidy(north_m), tidy(other.altitude_m - own.altitude_m))
    if not same_datum:
        message = _("{project} has no altitude of Höhenkote 0. Enter it there, or confirm that both use the same one.")
        which = _("This project") if own.altitude_m is None else _("The other project")
        raise InputError(message.format(project=which))
    return Shift(tidy(east_m), tidy(north_m))


def require_confirmed(other: Project) -> None:
    """Raises `InputError` if the project holds doubtful values from a filed sheet, as the doubt would stay behind."""
    if other.filed_reviews:
        raise InputError(_("The other project has unconfirmed values from a filed sheet. Confirm them there first."))


def mobile_installations(project: Project) -> list[MobileInstallation]:
    """Returns the mobile base stations of the active variant."""
    return [installation for installation in project.installations if isinstance(installation, MobileInstallation)]


def mobile_antennas(project: Project) -> list[Antenna]:
    """Returns the antennas of the active variant's mobile base stations."""
    return antennas_of(mobile_installations(project))


def operators_of(project: Project) -> list[str]:
    """Returns the operators of the mobile antennas, as first spelt. Empty stands for antennas that name none."""
    spellings: dict[str, str] = {}
    for antenna in mobile_antennas(project):
        spellings.setdefault(operator_key(antenna.operator), antenna.operator.strip())
    return list(spellings.values())


def operator_key(name: str) -> str:
    """Returns the form in which operators' names are compared, without regard to case or outer spaces."""
    return name.strip().casefold()


def antennas_run_by(antennas: Iterable[Antenna], operator: str | None) -> list[Antenna]:
    """Returns the antennas of that operator: for "" those that name none, and for None no antennas."""
    key = None if operator is None else operator_key(operator)
    return [antenna for antenna in antennas if operator_key(antenna.operator) == key]


# Antennas


def take_antennas(
    own: Project, other: Project, shift: Shift, operator: str, installation_id: str | None, replacing: str | None = None
) -> Takeover:
    """Copies an operator's antennas and their patterns from the other project into an installation (None: a new one).

    The own antennas of the operator `replacing` are removed. The copies get ids that no variant here uses, so that
    nothing said about another antenna sticks to them.
    """
    require_confirmed(other)
    taken, removed = antennas_run_by(mobile_antennas(other), operator), antennas_run_by(mobile_antennas(own), replacing)
    if not taken:
        raise InputError(_("The other project has no such antennas."))
    if installation_id is None:
        own = project_edits.add_installation(own)
        installation_id = own.installations[-1].id
    project, pattern_ids = with_patterns(own, other, taken)
    first_id = int(next_antenna_id(own))
    new_ids = {antenna.id: str(number) for number, antenna in enumerate(taken, start=first_id)}
    project = remove_antennas(project, {antenna.id for antenna in removed})
    for source in mobile_installations(other):
        arriving = [
            old.replace(id=new_ids[old.id], pattern=pattern_ids.get(old.pattern), **shift.applied_to(old))
            for old in antennas_run_by(source.antennas, operator)
        ]
        project = _with_arrivals(project, installation_id, source, arriving, own)
    project, notes = _without_inherited_shells(project, own, removed, list(new_ids.values()))
    notes += _antenna_notes(own, other, taken, removed, pattern_ids)
    by_id = {antenna.id: antenna for antenna in project.antennas}
    added = [(old, by_id[new]) for old, new in new_ids.items()]
    return Takeover(_naming_operator(project, other, operator), added, removed, notes)


def with_patterns(own: Project, other: Project, taken: Sequence[Antenna]) -> tuple[Project, dict[str | None, str]]:
    """Adds the antennas' types and patterns. An equal pattern is reused, whatever its name; a namesake never is."""
    patterns, ids = own.patterns_by_id, dict[str | None, str]()
    for pattern in other.patterns:
        if any(antenna.pattern == pattern.id for antenna in taken):
            equal = [id_ for id_, known in patterns.items() if vars(known) == {**vars(pattern), "id": id_}]
            is_known = pattern.id in equal
            id_ = pattern.id if is_known else next(iter(equal), project_edits.unused_name(pattern.id, patterns))
            patterns[id_], ids[pattern.id] = pattern.replace(id=id_), id_
    types = [
        type_
        for type_ in other.antenna_types
        if not own.antenna_type(type_.id) and any(type_.is_named(antenna.antenna_type) for antenna in taken)
    ]
    return own.replace(patterns=tuple(patterns.values()), antenna_types=(*own.antenna_types, *types)), ids


def _with_arrivals(
    project: Project, installation_id: str, source: MobileInstallation, arriving: list[Antenna], before: Project
) -> Project:
    """Adds the antennas. Labels tie antennas together, so they follow from position and never meet by accident."""
    target = next(mobile for mobile in mobile_installations(project) if mobile.id == installation_id)
    earlier = next(old for old in before.installations if old.id == installation_id)
    neighbours = (*earlier.antennas, *target.antennas)
    groups, descriptions = dict[str, str](), dict(target.group_descriptions)
    for label in dict.fromkeys(antenna.group for antenna in arriving):
        near = _nearest([antenna for antenna in arriving if antenna.group == label], neighbours, SAME_ROOF_M)
        used = {*(neighbour.group for neighbour in neighbours), *groups.values(), *descriptions}
        groups[label] = near.group if near else _free(label, used)
        if not near and label in source.group_descriptions:
            descriptions[groups[label]] = source.group_descriptions[label]
    masts: dict[object, str] = {}
    for key in dict.fromkeys(map(mast_key, arriving)):
        on_mast = [antenna for antenna in arriving if mast_key(antenna) == key]
        near = _nearest(on_mast, [antenna for antenna in target.antennas if antenna.mast], SAME_MAST_M)
        used = {*(antenna.mast for antenna in target.antennas), *masts.values()}
        masts[key] = near.mast if near else on_mast[0].mast and _free(on_mast[0].mast, used)
    panels: dict[tuple[str, str], str] = {}
    for panel in dict.fromkeys((antenna.mast, antenna.panel) for antenna in arriving if antenna.panel):
        panels[panel] = _free(panel[1], {*(antenna.panel for antenna in target.antennas), *panels.values()})
    labelled = (
        new.replace(group=groups[new.group], mast=masts[mast_key(new)], panel=panels.get((new.mast, new.panel), ""))
        for new in arriving
    )
    project = project_edits.change_installation(
        project, target.id, lambda old: old.replace(group_descriptions=descriptions)
    )
    return add_antennas(project, installation_id, labelled)


def _nearest(arriving: Sequence[Antenna], present: Sequence[Antenna], within_m: float) -> Antenna | None:
    def distance_m(antenna: Antenna) -> float:
        return min(math.hypot(antenna.x_m - other.x_m, antenna.y_m - other.y_m) for other in arriving)

    return min((old for old in present if distance_m(old) <= within_m), key=distance_m, default=None)


def _free(label: str, used: set[str]) -> str:
    is_taken_number = label in used and label.isdecimal()
    return project_edits.next_number(used) if is_taken_number else project_edits.unused_name(label, used)


def _without_inherited_shells(
    project: Project, before: Project, removed: Sequence[Antenna], new_ids: Sequence[str]
) -> tuple[Project, list[str]]:
    """Gives new antennas no shell where it differs by antenna, as the general one may be too strong for them."""
    uneven = {location.id: None for location in before.locations if location.shielding_by_antenna}
    bare = dict.fromkeys(new_ids, Shielding())
    locations = tuple(
        location.replace(shielding_by_antenna={**location.shielding_by_antenna, **bare})
        if location.id in uneven
        else location
        for location in project.locations
    )
    general = [location.id for location in before.locations if location.is_shielded and location.id not in uneven]
    stating = [
        location.id for location in before.locations if any(old.id in location.stated_attenuation_db for old in removed)
    ]
    notes = [
        *_note(_("Place {ids}: the shell differs by antenna, so none counts towards the new antennas."), uneven),
        *_note(_("Place {ids}: the building shell also counts towards the new antennas. Check that."), general),
        *_note(_("Place {ids}: attenuations stated for the replaced antennas lapse."), stating),
    ]
    return project.replace(locations=locations), notes


def _antenna_notes(
    own: Project,
    other: Project,
    taken: Sequence[Antenna],
    removed: Sequence[Antenna],
    pattern_ids: Mapping[str | None, str],
) -> list[str]:
    operator = taken[0].operator
    renamed = [f"“{old}” → “{new}”" for old, new in pattern_ids.items() if old != new]
    doubled = [old.id for old in antennas_run_by(own.antennas, operator or None) if old not in removed]
    stated = [new.id for new in taken if any(new.id in place.stated_attenuation_db for place in other.locations)]
    doubled_note = _note(_("This operator's antenna {ids} stay, and may now be counted twice."), doubled)
    stated_note = _note(_("What the other project's places state for its antenna {ids} is not taken over."), stated)
    notes = [*_note(_("Patterns go by another name here: {ids}."), renamed), *doubled_note, *stated_note]
    if any(mobile.microwave_links for mobile in mobile_installations(other)):
        notes.append(_("The other project's microwave links are not taken over."))
    return notes


def _naming_operator(project: Project, other: Project, operator: str) -> Project:
    """Adds the operator to the sheet's cover, with its station code, unless it is named there."""
    key = operator_key(operator)
    if any(operator_key(listed.name) == key for listed in project.sheet.operators):
        return project
    named = (listed for listed in other.sheet.operators if operator_key(listed.name) == key)
    return project_edits.set_value(project, "sheet.operators", (*project.sheet.operators, *named))


# Places


def take_places(own: Project, other: Project, shift: Shift, *, replace: bool = False) -> Takeover:
    """Copies the other project's places into this one; with `replace`, instead of its own.

    Numbers stay where they are free. What a place says about an antenna follows only to the very same antenna.
    """
    require_confirmed(other)
    if not other.locations:
        raise InputError(_("The other project has no places."))
    removed = own.locations if replace else ()
    project = project_edits.remove_locations(own, {place.id for place in removed})
    used = {location.id for location in project.locations}
    number = int(max(project_edits.next_location_id(project), project_edits.next_location_id(other), key=int))
    same = _same_antennas(own, other, shift)
    unmatched = {antenna.id: Shielding() for antenna in own.antennas_of_all_variants if antenna.id not in same.values()}
    added, lapsed, bare, general, detached = [], [], [], [], []
    for place in other.locations:
        id_, number = (str(number), number + 1) if place.id in used else (place.id, number)
        by_antenna = {
            key: {same[old]: value for old, value in getattr(place, key).items() if old in same}
            for key in PER_ANTENNA_KEYS
        }
        if place.stated_attenuation_db.keys() - same.keys():
            lapsed.append(id_)
        if unmatched and place.shielding_by_antenna:
            by_antenna["shielding_by_antenna"] |= unmatched
            bare.append(id_)
        elif unmatched and place.is_shielded:
            general.append(id_)
        moved = {**shift.applied_to(place), "ground_z_m": tidy(place.ground_z_m + shift.up_m)}
        # These name buildings and installations of the other project, where those here may have the same ids.
        unlinked = {"origin": None, "building": "", "workplace_of": ()}
        added.append((place.id, place.replace(id=id_, **unlinked, **moved, **by_antenna)))
        if place.building or place.workplace_of:
            detached.append(id_)
    notes = [
        *_note(_("Place {ids}: attenuations stated for antennas that differ here are left out."), lapsed),
        *_note(_("Place {ids}: the shell differs by antenna, so none counts towards antennas that differ here."), bare),
        *_note(_("Place {ids}: the building shell also counts towards the antennas here. Check that."), general),
        *_note(_("Place {ids}: the tie to a building or an operator's premises is not taken over."), detached),
    ]
    return Takeover(project_edits.add_locations(project, (place for _old, place in added)), added, removed, notes)


def _same_antennas(own: Project, other: Project, shift: Shift) -> dict[str, str]:
    """Maps the other project's antenna ids to the own, where exactly one on each side stands and radiates alike."""
    own_patterns, other_patterns = own.patterns_by_id, other.patterns_by_id

    def alike(here: Antenna, there: Antenna) -> bool:
        keys = ("band_mhz", "antenna_type", "length_m", "azimuth_deg", "mechanical_tilt_deg", "electrical_tilt_deg")
        if type(here) is not type(there) or here.beam_range_deg != there.beam_range_deg:
            return False
        if any(getattr(here, key) != getattr(there, key) for key in keys):
            return False
        patterns = own_patterns.get(here.pattern or ""), other_patterns.get(there.pattern or "")
        shapes = [
            pattern and (pattern.horizontal, pattern.vertical, pattern.electrical_tilt_deg) for pattern in patterns
        ]
        apart_m = math.dist((here.x_m, here.y_m, here.z_m), list(shift.applied_to(there).values()))
        return apart_m <= _SAME_SPOT_M and shapes[0] == shapes[1]

    theirs = other.antennas
    pairs = [(there.id, here.id) for here in own.antennas for there in theirs if alike(here, there)]
    there_count, here_count = (Counter(pair[side] for pair in pairs) for side in (0, 1))
    return {there: here for there, here in pairs if there_count[there] == here_count[here] == 1}


def _note(template: str, ids: Iterable[str]) -> list[str]:
    listed = list(ids)
    return [template.format(ids=", ".join(listed[:12]) + ("…" if listed[12:] else ""))] if listed else []
