"""Keeps an unfinished review in the project, and carries later corrections to where the sheet's values went."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeVar

from nisv_desktop.files.filed.importing.placing import Contents, contents
from nisv_desktop.files.filed.importing.review import Review
from nisv_desktop.model.base import Record
from nisv_desktop.model.claims import claimed_values, with_values
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.filed_review import FiledReview, Placement, UnconfirmedCell
from nisv_desktop.model.location import PER_ANTENNA_KEYS
from nisv_desktop.model.project import Installation, Project, Variant
from nisv_desktop.model.variant_entries import AntennaEntries
from nisv_desktop.support.translation import _

R = TypeVar("R", bound=Record)


def with_review(project: Project, review: Review, placement: Placement, earlier: FiledReview | None = None) -> Project:
    """Records what is still to be confirmed, in place of the earlier record. A finished review leaves none."""
    kept = [other for other in project.filed_reviews if other is not earlier]
    if cells := tuple(UnconfirmedCell(page=item.page + 1, name=item.name) for item in review.open_items):
        name, answers = review.name[:200], review.answers
        kept.append(FiledReview(name=name, pdf=review.pdf, unconfirmed=cells, answers=answers, placement=placement))
    return project.replace(filed_reviews=tuple(kept))


def resumed(project: Project, record: FiledReview, before: Review, after: Review) -> tuple[Project, list[str]]:
    """Applies what the user has answered since `before`, and returns the project with notes.

    A value that was edited in the project meanwhile stays as it is, and a note says so.
    """
    placement, sheets = record.placement, (before.required_project(), after.required_project())
    old, new = (contents(sheet, placement) for sheet in sheets)
    merge = _Merge(old, new, only_permitted=placement.use == "permitted")
    changes = merge.layouts(project) | merge.claims(project)
    if placement.use == "project":
        for key in ("site", "sheet"):
            own, was, now = (getattr(each, key) for each in (project, *sheets))
            changes[key] = merge.record(own, was, now, _("Site"))
        if project.forecast == sheets[0].forecast:
            changes["forecast"] = sheets[1].forecast
        numbers = [[one.id for one in sheet.antennas] + [one.id for one in sheet.locations] for sheet in sheets]
        if numbers[0] != numbers[1]:
            merge.missed.append(_("Number"))
    note = _("Some corrections were not applied, as the project has its own values there. Check: {names}.")
    notes = [note.format(names=", ".join(dict.fromkeys(merge.missed)))] if merge.missed else []
    return with_review(project.replace(**changes), after, placement, record), notes


class _Merge:
    """Changes whatever still has the value that was first read to the one that is read now."""

    def __init__(self, old: Contents, new: Contents, *, only_permitted: bool) -> None:
        self._old, self._new, self._only_permitted = old, new, only_permitted
        self._antennas = {one.id: (one, two) for one, two in zip(old.antennas, new.antennas, strict=True) if one != two}
        self._places = {one.id: (one, two) for one, two in zip(old.locations, new.locations, strict=True) if one != two}
        self._known: Collection[str] = ()
        self.missed: list[str] = []

    def layouts(self, project: Project) -> dict[str, Any]:
        """Returns the corrected installations, variants and locations."""
        self._known = {antenna.id for antenna in project.antennas_of_all_variants}
        listed = {place.id for place in project.locations}
        self.missed += [_antenna_name(id_) for id_ in self._antennas if id_ not in self._known]
        self.missed += [_place_name(id_) for id_ in self._places if id_ not in listed]
        locations = [
            self.record(place, *self._places[place.id], _place_name(place.id), adding=not self._only_permitted)
            if place.id in self._places
            else place
            for place in project.locations
        ]
        installations = project.installations if self._only_permitted else self._corrected(project.installations)
        variants = [
            one if self._only_permitted and not one.permitted else self._variant(one) for one in project.variants
        ]
        return {"installations": installations, "variants": variants, "locations": locations}

    def claims(self, project: Project) -> dict[str, Any]:
        """Returns the corrected claims."""
        own, old, new = (claimed_values(tuple(each.claims)) for each in (project, self._old, self._new))
        changed = {at: new.get(at) for at in old | new if own.get(at) == old.get(at) != new.get(at)}
        return {"claims": with_values(project.claims, changed)}

    def record(self, own: R, old: Record, new: Record, name: str, *, adding: bool = True) -> R:
        """Returns the record with the corrections. Without `adding`, it gets no entry for a further antenna."""
        changes: dict[str, object] = {}
        for key, value in own:
            was, now = getattr(old, key), getattr(new, key)
            if key in PER_ANTENNA_KEYS:
                ids = [id_ for id_ in {**value, **now} if id_ in value or (adding and id_ in self._known)]
                entries = {id_: self._value(value.get(id_), was.get(id_), now.get(id_), name) for id_ in ids}
                changes[key] = {id_: entry for id_, entry in entries.items() if entry is not None}
            else:
                changes[key] = self._value(value, was, now, name)
        return own.replace(**changes)

    def _value(self, own: object, old: object, new: object, name: str) -> object:
        if old != new and own not in (old, new):
            self.missed.append(name)
        return new if own == old else own

    def _corrected(self, installations: Iterable[Installation]) -> list[Installation]:
        def corrected(installation: Installation) -> Installation:
            antennas = (
                self.record(one, *self._antennas[one.id], _antenna_name(one.id)) if one.id in self._antennas else one
                for one in installation.antennas
            )
            return project_edits.holding(installation, antennas)

        return [corrected(one) if one.kind == "mobile" else one for one in installations]

    def _variant(self, variant: Variant) -> Variant:
        entries: Mapping[str, AntennaEntries] | None = variant.antenna_entries
        if entries is not None:
            entries = dict(entries)
            for id_, (old, new) in self._places.items():
                if id_ in entries or self._only_permitted:
                    entries[id_] = self.record(entries.get(id_, AntennaEntries()), old, new, _place_name(id_))
        return variant.replace(installations=self._corrected(variant.installations), antenna_entries=entries)


def _antenna_name(id_: str) -> str:
    return _("Antenna {antenna}").format(antenna=id_)


def _place_name(id_: str) -> str:
    return _("Place {id}").format(id=id_)
