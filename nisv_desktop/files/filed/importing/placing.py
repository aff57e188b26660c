"""Puts a filed sheet into a project: as the project itself, as an operator or as the permitted state."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from nisv_desktop.model.claims import Claim, claimed_values, with_values
from nisv_desktop.model.coordinates import origin_m, tidy
from nisv_desktop.model.edits import project_edits, takeover
from nisv_desktop.model.filed_review import Placement
from nisv_desktop.model.form import SheetData
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.location import PER_ANTENNA_KEYS, Location
from nisv_desktop.model.project import Project, Variant
from nisv_desktop.model.variant_entries import entries_of, seen_from
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_SAME_PLACE_M = 0.011
_SHELLS = "shielding_by_antenna"


@dataclass(frozen=True)
class Choices:
    """What the user wants done with a sheet in a project that is not empty."""

    permitted: bool = False
    replace: bool = False
    """The sheet's antennas take the place of those that the same operators have here."""
    installation: str | None = None
    same_origin: bool = False
    """The user's word that both use the same origin and Höhenkote 0, where one of them does not give these."""


@dataclass(frozen=True)
class Placed:
    """The project with the sheet in it, where that went, and what the user should know."""

    project: Project
    placement: Placement
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Contents:
    """A sheet's antennas, places and claims, with the ids and coordinates that they have in a project."""

    antennas: list[Antenna]
    locations: list[Location]
    claims: list[Claim]


def is_blank(project: Project) -> bool:
    """Tells whether a sheet can become the project without anything being lost or moved."""
    return _has_no_sources(project) and project.replace(sheet=SheetData(), installations=(), patterns=()) == Project()


def _has_no_sources(project: Project) -> bool:
    return not project.antennas_of_all_variants and all(one.kind == "mobile" for one in project.installations)


def placed(own: Project, other: Project, choices: Choices) -> Placed:
    """Puts the sheet's project `other` into `own`. Raises `InputError` if their positions cannot be related."""
    if is_blank(own):
        known = other.patterns_by_id
        project = other.replace(patterns=(*other.patterns, *(one for one in own.patterns if one.id not in known)))
        ids = [one.id for one in other.antennas], [one.id for one in other.locations]
        placement = Placement(antenna_ids=tuple(ids[0]), location_ids=tuple(ids[1]))
        return Placed(project_edits.mark_as_permitted(project) if choices.permitted else project, placement)
    takeover.require_confirmed(other)
    if not takeover.mobile_antennas(other):
        raise InputError(_("Only mobile base stations can be added from a sheet, and this one has none."))
    own = _with_site(own, other)
    shift = takeover.shift_between(
        own.site, other.site, same_origin=choices.same_origin, same_datum=choices.same_origin
    )
    result = (_as_permitted if choices.permitted else _as_operator)(own, other, shift, choices)
    return Placed(result.project, result.placement, [*_notes(own, other, shift), *result.notes])


def _with_site(own: Project, other: Project) -> Project:
    """Fills the gaps of a project that has no antennas and places yet from the sheet."""
    if own.locations or not _has_no_sources(own):
        return own
    stands_nowhere = origin_m(own.site) is None and not (own.buildings or own.plots or own.barriers)
    position = () if stands_nowhere else ("east_m", "north_m", "altitude_m", "datum_description")
    site = {key: value for key, value in other.site if getattr(own.site, key) in (None, "") and key not in position}
    sheet = {key: value for key, value in other.sheet if getattr(own.sheet, key) == getattr(SheetData(), key)}
    return own.replace(site=own.site.replace(**site), sheet=own.sheet.replace(**sheet), forecast=other.forecast)


def _notes(own: Project, other: Project, shift: takeover.Shift) -> list[str]:
    notes = []
    if shift != takeover.Shift():
        note = _("Converted to this project's origin and Höhenkote 0: x {x:+.2f} m, y {y:+.2f} m, z {z:+.2f} m.")
        notes.append(note.format(x=shift.east_m, y=shift.north_m, z=shift.up_m))
    if own.forecast != other.forecast:
        note = _("The sheet follows the forecast rules of {sheet}. This project keeps those of {own}.")
        notes.append(note.format(sheet=other.forecast, own=own.forecast))
    if len(takeover.mobile_installations(other)) < len(other.installations):
        notes.append(_("Installations other than mobile base stations are left out."))
    return notes


def contents(other: Project, placement: Placement) -> Contents:
    """Returns what the sheet's project holds, as the placement names and positions it."""
    if placement.use == "project":
        shift = takeover.Shift()
    else:
        shift = takeover.shift_between(placement.site, other.site, same_origin=True, same_datum=True)
    sources = takeover.mobile_antennas(other)
    antenna_ids = dict(zip((one.id for one in sources), placement.antenna_ids, strict=False))
    location_ids = dict(zip((one.id for one in other.locations), placement.location_ids, strict=False))
    if (len(antenna_ids), len(location_ids)) != (len(sources), len(other.locations)):
        raise InputError(_("The sheet now reads differently from when it was imported. Import it again."))

    def moved(place: Location) -> Location:
        entries: dict[str, Any] = {
            key: {antenna_ids[id_]: value for id_, value in getattr(place, key).items() if id_ in antenna_ids}
            for key in PER_ANTENNA_KEYS
        }
        if placement.use != "project":
            # The sheet's shell was entered towards its own antennas, and holds for no others.
            shells = {new: place.shielding_towards(old) for old, new in antenna_ids.items() if place.is_shielded}
            entries |= {"shielding_by_antenna": shells, "building_materials": (), "building_attenuation_db": None}
            entries |= {"building_attenuation_reason": "", "origin": None, "building": "", "workplace_of": ()}
        ground_z_m = tidy(place.ground_z_m + shift.up_m)
        return place.replace(id=location_ids[place.id], ground_z_m=ground_z_m, **shift.applied_to(place), **entries)

    # Claims are held against the active layout alone.
    claims = [
        claim.replace(
            installation=placement.installation,
            location=location_ids.get(claim.location, ""),
            antenna=antenna_ids.get(claim.antenna, ""),
        )
        for claim in other.claims
        if placement.use != "permitted"
        and claim.antenna in ("", *antenna_ids)
        and claim.location in ("", *location_ids)
    ]
    antennas = [one.replace(id=antenna_ids[one.id], **shift.applied_to(one)) for one in sources]
    return Contents(antennas, [moved(place) for place in other.locations], claims)


def _installation_id(own: Project, choices: Choices) -> str | None:
    ids = [installation.id for installation in takeover.mobile_installations(own)]
    if choices.installation not in (None, *ids):
        raise InputError(_("There is no mobile base station “{id}”.").format(id=choices.installation))
    return choices.installation or next(iter(ids), None)


def _location_ids(own: Project, other: Project, shift: takeover.Shift) -> tuple[str, ...]:
    """Returns each place's id here: that of the same place if it is listed, else its own number if that is free."""
    used, unclaimed = {place.id for place in own.locations}, list(own.locations)
    number = int(max(project_edits.next_location_id(own), project_edits.next_location_id(other), key=int))
    ids = []
    for place in other.locations:
        position = list(shift.applied_to(place).values())
        same = (one for one in unclaimed if one.kind == place.kind)
        if twin := next((one for one in same if math.dist(one.position_m, position) <= _SAME_PLACE_M), None):
            unclaimed.remove(twin)
            ids.append(twin.id)
        else:
            ids.append(str(number) if place.id in used else place.id)
            number += place.id in used
    return tuple(ids)


def _as_operator(own: Project, other: Project, shift: takeover.Shift, choices: Choices) -> Placed:
    project, installation_id, new_ids, notes = own, _installation_id(own, choices), dict[str, str](), list[str]()
    # Without its places, as the takeover would say that what they state is left behind.
    bare = other.replace(locations=())
    for operator in takeover.operators_of(other):
        replacing = operator if choices.replace else None
        taken = takeover.take_antennas(project, bare, shift, operator, installation_id, replacing)
        project, installation_id = taken.project, installation_id or taken.project.installations[-1].id
        new_ids |= {old: new.id for old, new in taken.added}
        notes += taken.notes
    placement = Placement(
        use="operator",
        site=own.site,
        installation=installation_id or "",
        antenna_ids=tuple(new_ids[antenna.id] for antenna in takeover.mobile_antennas(other)),
        location_ids=_location_ids(project, other, shift),
    )
    brought = contents(other, placement)
    locations = {place.id: place for place in project.locations}
    for place in brought.locations:
        listed = locations.get(place.id, place)
        shells = {id_: place.shielding_towards(id_) for id_ in placement.antenna_ids if listed.is_shielded}
        entries = {key: {**getattr(listed, key), **getattr(place, key)} for key in PER_ANTENNA_KEYS}
        locations[place.id] = listed.replace(**entries | {_SHELLS: entries[_SHELLS] | shells})
    notes += _renumbering(_("Antennas have other numbers here: {ids}."), list(new_ids.items()))
    notes += _renumbered_places(other, placement)
    if own.locations and any(antenna.pattern is None for antenna in brought.antennas):
        notes.append(
            _(
                "Stated attenuations hold only between the sheet's own antennas and places. Give the new antennas "
                "patterns, or they count without attenuation everywhere else."
            )
        )
    present = {antenna.id for antenna in project.antennas}
    # The sheet's totals do not hold beside other antennas.
    holding = [claim for claim in brought.claims if claim.antenna or present == set(placement.antenna_ids)]
    kept = tuple(claim for claim in project.claims if claim.antenna in ("", *present))
    claims = with_values(kept, claimed_values(tuple(holding)))
    return Placed(project.replace(locations=tuple(locations.values()), claims=claims), placement, notes)


def _as_permitted(own: Project, other: Project, shift: takeover.Shift, choices: Choices) -> Placed:
    notes = [_("The permitted state that was recorded before is replaced.")] if own.permitted_variant else []
    own = project_edits.forget_permitted_state(own)
    sources, mobiles = takeover.mobile_antennas(other), takeover.mobile_installations(other)
    project, pattern_ids = takeover.with_patterns(own, other, sources)
    placement = Placement(
        use="permitted",
        site=own.site,
        installation=_installation_id(own, choices) or project_edits.next_installation_id(own),
        antenna_ids=tuple(antenna.id for antenna in sources),
        location_ids=_location_ids(own, other, shift),
    )
    brought = contents(other, placement)
    antennas = {one.id: one.replace(pattern=pattern_ids.get(one.pattern)) for one in brought.antennas}
    installation = mobiles[0].replace(id=placement.installation, antennas=tuple(antennas.values()))
    # The sheet says nothing about the rest of the site, which must not look as if it were newly built.
    others = [
        one
        for one in own.installations
        if one.id != installation.id and not any(antenna.id in antennas for antenna in one.antennas)
    ]
    variant = Variant(
        name=project_edits.unused_name(_("Permitted state"), {own.variant_name, *(one.name for one in own.variants)}),
        permitted=True,
        installations=(installation, *(one for one in others if one.kind != "mobile")),
        antenna_entries=entries_of(brought.locations),
    )
    listed = {place.id for place in own.locations}
    new = (place for place in brought.locations if place.id not in listed)
    added = seen_from(new, {}, {antenna.id: antenna for antenna in own.antennas}, antennas)
    project = project.replace(variants=(*own.variants, variant), locations=(*own.locations, *added))
    return Placed(project, placement, [*notes, *_renumbered_places(other, placement)])


def _renumbered_places(other: Project, placement: Placement) -> list[str]:
    pairs = list(zip((place.id for place in other.locations), placement.location_ids, strict=True))
    return _renumbering(_("Places have other numbers here: {ids}."), pairs)


def _renumbering(template: str, pairs: list[tuple[str, str]]) -> list[str]:
    changed = [f"{old} → {new}" for old, new in pairs if old != new]
    return [template.format(ids=", ".join(changed))] if changed else []
