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
    """Added to the other project's local coordinates."""

    east_m: float = 0
    north_m: float = 0
    up_m: float = 0

    def applied_to(self, thing: Antenna | Location) -> dict[str, float]:
        moved = (thing.x_m + self.east_m, thing.y_m + self.north_m, thing.z_m + self.up_m)
        return dict(zip(("x_m", "y_m", "z_m"), map(tidy, moved), strict=True))


@dataclass(frozen=True)
class Takeover:
    project: Project
    added: Sequence[tuple[str, Antenna | Location]]
    """Each with the id that it has in the other project."""
    removed: Sequence[Antenna | Location]
    notes: Sequence[str]
    """What the user should know before accepting."""


def shift_between(own: Site, other: Site, *, same_origin: bool = False, same_datum: bool = False) -> Shift:
    """The flags are the user's word, and count only where a project lacks the figures."""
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
        raise InputError(
            message.format(project=_("This project") if own.altitude_m is None else _("The other project"))
        )
    return Shift(tidy(east_m), tidy(north_m))


def mobile_installations(project: Project) -> list[MobileInstallation]:
    return [installation for installation in project.installations if isinstance(installation, MobileInstallation)]


def mobile_antennas(project: Project) -> list[Antenna]:
    return antennas_of(mobile_installations(project))


def operators_of(project: Project) -> list[str]:
    """In their first spelling. Empty stands for the antennas that name none."""
    spellings: dict[str, str] = {}
    for antenna in mobile_antennas(project):
        spellings.setdefault(operator_key(antenna.operator), antenna.operator.strip())
    return list(spellings.values())


def operator_key(name: str) -> str:
    return name.strip().casefold()


def antennas_run_by(antennas: Iterable[Antenna], operator: str | None) -> list[Antenna]:
    return [
        antenna
        for antenna in antennas
        if operator is not None and operator_key(antenna.operator) == operator_key(operator)
    ]


# Antennas


def take_antennas(
    own: Project, other: Project, shift: Shift, operator: str, installation_id: str | None, replacing: str | None = None
) -> Takeover:
    """They get ids that no antenna here has had, so that nothing said about another antenna sticks to them."""
    taken, removed = antennas_run_by(mobile_antennas(other), operator), antennas_run_by(mobile_antennas(own), replacing)
    if not taken:
        raise InputError(_("The other project has no such antennas."))
    if installation_id is None:
        own = project_edits.add_installation(own)
        installation_id = own.installations[-1].id
    project, pattern_ids = _with_patterns(own, other, taken)
    first_id = int(next_antenna_id(own))
    new_ids = {each.id: str(number) for number, each in enumerate(taken, start=first_id)}
    project = remove_antennas(project, {each.id for each in removed})
    for source in mobile_installations(other):
        arriving = [
            each.replace(id=new_ids[each.id], pattern=pattern_ids.get(each.pattern), **shift.applied_to(each))
            for each in antennas_run_by(source.antennas, operator)
        ]
        project = _settled(project, installation_id, source, arriving, own)
    project, notes = _without_inherited_shells(project, own, removed, list(new_ids.values()))
    notes += _antenna_notes(own, other, taken, removed, pattern_ids)
    by_id = {antenna.id: antenna for antenna in project.antennas}
    added = [(old, by_id[new]) for old, new in new_ids.items()]
    return Takeover(_naming_operator(project, other, operator), added, removed, notes)


def _with_patterns(own: Project, other: Project, taken: Sequence[Antenna]) -> tuple[Project, dict[str | None, str]]:
    """An equal pattern is used again, whatever its name. Another one of the same name never is."""
    patterns, ids = own.patterns_by_id, dict[str | None, str]()
    for pattern in other.patterns:
        if any(each.pattern == pattern.id for each in taken):
            equal = [id_ for id_, each in patterns.items() if vars(each) == {**vars(pattern), "id": id_}]
            id_ = (
                pattern.id
                if pattern.id in equal
                else next(iter(equal), project_edits.unused_name(pattern.id, patterns))
            )
            patterns[id_], ids[pattern.id] = pattern.replace(id=id_), id_
    return own.replace(patterns=tuple(patterns.values())), ids


def _settled(
    project: Project, installation_id: str, source: MobileInstallation, arriving: list[Antenna], before: Project
) -> Project:
    """Labels tie antennas together, so they follow from where the antennas stand and never meet by accident."""
    target = next(each for each in mobile_installations(project) if each.id == installation_id)
    earlier = next(result for result in before.installations if result.id == installation_id)
    neighbours = (*earlier.antennas, *target.antennas)
    groups, descriptions = dict[str, str](), dict(target.group_descriptions)
    for label in dict.fromkeys(each.group for each in arriving):
        near = _nearest([each for each in arriving if each.group == label], neighbours, SAME_ROOF_M)
        used = {*(neighbour.group for neighbour in neighbours), *groups.values(), *descriptions}
        groups[label] = near.group if near else _free(label, used)
        if not near and label in source.group_descriptions:
            descriptions[groups[label]] = source.group_descriptions[label]
    masts: dict[object, str] = {}
    for key in dict.fromkeys(map(mast_key, arriving)):
        on_mast = [each for each in arriving if mast_key(each) == key]
        near = _nearest(on_mast, [antenna for antenna in target.antennas if antenna.mast], SAME_MAST_M)
        used = {*(antenna.mast for antenna in target.antennas), *masts.values()}
        masts[key] = near.mast if near else on_mast[0].mast and _free(on_mast[0].mast, used)
    panels: dict[tuple[str, str], str] = {}
    for panel in dict.fromkeys((each.mast, each.panel) for each in arriving if each.panel):
        panels[panel] = _free(panel[1], {*(antenna.panel for antenna in target.antennas), *panels.values()})
    labelled = (
        each.replace(
            group=groups[each.group], mast=masts[mast_key(each)], panel=panels.get((each.mast, each.panel), "")
        )
        for each in arriving
    )
    project = project_edits.change_installation(
        project, target.id, lambda each: each.replace(group_descriptions=descriptions)
    )
    return add_antennas(project, installation_id, labelled)


def _nearest(arriving: Sequence[Antenna], present: Sequence[Antenna], within_m: float) -> Antenna | None:
    def distance_m(antenna: Antenna) -> float:
        return min(math.hypot(antenna.x_m - each.x_m, antenna.y_m - each.y_m) for each in arriving)

    return min((each for each in present if distance_m(each) <= within_m), key=distance_m, default=None)


def _free(label: str, used: set[str]) -> str:
    return (
        project_edits.next_number(used)
        if label in used and label.isdecimal()
        else project_edits.unused_name(label, used)
    )


def _without_inherited_shells(
    project: Project, before: Project, removed: Sequence[Antenna], new_ids: Sequence[str]
) -> tuple[Project, list[str]]:
    """Where the shell differs by antenna, the general one may be stronger than that towards a newcomer."""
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
    doubled = [each.id for each in antennas_run_by(own.antennas, operator or None) if each not in removed]
    stated = [each.id for each in taken if any(each.id in place.stated_attenuation_db for place in other.locations)]
    notes = [
        *_note(_("Patterns go by another name here: {ids}."), renamed),
        *_note(_("This operator's antenna {ids} stay, and may now be counted twice."), doubled),
        *_note(_("What the other project's places state for its antenna {ids} is not taken over."), stated),
    ]
    if any(each.microwave_links for each in mobile_installations(other)):
        notes.append(_("The other project's microwave links are not taken over."))
    return notes


def _naming_operator(project: Project, other: Project, operator: str) -> Project:
    """On the cover, with the station code."""
    key = operator_key(operator)
    if any(operator_key(operator.name) == key for operator in project.sheet.operators):
        return project
    named = (operator for operator in other.sheet.operators if operator_key(operator.name) == key)
    return project_edits.set_value(project, "sheet.operators", (*project.sheet.operators, *named))


# Places


def take_places(own: Project, other: Project, shift: Shift, *, replace: bool = False) -> Takeover:
    """Numbers stay where they are free. What a place says about an antenna follows only to the very same antenna."""
    if not other.locations:
        raise InputError(_("The other project has no places."))
    removed = own.locations if replace else ()
    project = project_edits.remove_locations(own, {each.id for each in removed})
    used = {location.id for location in project.locations}
    number = int(max(project_edits.next_location_id(project), project_edits.next_location_id(other), key=int))
    twins = _twins(own, other, shift)
    strangers = {
        variant.id: Shielding() for variant in own.antennas_of_all_variants if variant.id not in twins.values()
    }
    added, lapsed, bare, general = [], [], [], []
    for place in other.locations:
        id_, number = (str(number), number + 1) if place.id in used else (place.id, number)
        by_antenna = {
            key: {twins[old]: value for old, value in getattr(place, key).items() if old in twins}
            for key in PER_ANTENNA_KEYS
        }
        if place.stated_attenuation_db.keys() - twins.keys():
            lapsed.append(id_)
        if strangers and place.shielding_by_antenna:
            by_antenna["shielding_by_antenna"] |= strangers
            bare.append(id_)
        elif strangers and place.is_shielded:
            general.append(id_)
        moved = {**shift.applied_to(place), "ground_z_m": tidy(place.ground_z_m + shift.up_m)}
        # Its origin names a building of the other project, where one here may have the same id.
        added.append((place.id, place.replace(id=id_, origin=None, **moved, **by_antenna)))
    notes = [
        *_note(_("Place {ids}: attenuations stated for antennas that differ here are left out."), lapsed),
        *_note(_("Place {ids}: the shell differs by antenna, so none counts towards antennas that differ here."), bare),
        *_note(_("Place {ids}: the building shell also counts towards the antennas here. Check that."), general),
    ]
    return Takeover(project_edits.add_locations(project, (place for _old, place in added)), added, removed, notes)


def _twins(own: Project, other: Project, shift: Shift) -> dict[str, str]:
    """Own id by the other project's id, where exactly one antenna on each side stands and radiates alike."""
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
