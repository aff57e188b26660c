"""What changed since an issued revision, in words. The earlier fields are those issued, never recalculated."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from nisv_desktop import __version__
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.model.base import Record
from nisv_desktop.model.edits.revisions import inputs_of
from nisv_desktop.model.history import Revision
from nisv_desktop.model.location import Material
from nisv_desktop.model.project import Project
from nisv_desktop.report.core.blocks import Block, Cell, Heading, Part, Table, Text, Title, Tone
from nisv_desktop.report.core.cells import NOTHING, against_limit, date_text, entered, joined, text_cell, yes_or_no
from nisv_desktop.report.text.change_labels import LABELS, MATERIAL_NAMES, SURROUNDINGS
from nisv_desktop.report.text.status_text import is_own_workplace
from nisv_desktop.support.translation import _

_Line = tuple[str, str, str, str]
"""The object, what of it changed, and its value before and after."""

_COMPARED_APART = {"site", "installations", "antennas", "locations", "patterns", "declarations"}
_NOT_ASSESSED = {
    "claims",
    "id",
    "format",
    "sheet",
    "history",
    "variants",
    "variant_name",
    "acknowledgements",
    "stated_angles",
}
_KINDS = ("installation", "antenna", "pattern", "location")
_LONGEST_VALUE = 120


def changes_part(assessment: Assessment, installation_ids: Sequence[str] | None = None) -> Part | None:
    """Returns the part that lists the changes since the latest revision, or None before the first issue.

    The fields are those of the named installations, or of all.
    """
    project, revision = assessment.project, assessment.project.history.latest
    if revision is None:
        return None
    subtitle = _("Compared with revision {label} of {date}").format(label=revision.label, date=date_text(revision.date))
    blocks: list[Block] = [Title(_("Changes since the last issued sheet"), subtitle), Heading(_("Rules and inputs"))]
    # Issuing lists the found places, so they are new places here too.
    as_issued = project.model_copy(update={"locations": (*project.locations, *assessment.found)})
    lines = list(_input_changes(inputs_of(project, revision), as_issued, revision))
    if lines:
        header = _("Object"), _("Item"), _("Before"), _("Now")
        blocks.append(Table(header, tuple(tuple(map(text_cell, line)) for line in lines), (2, 3.2, 2.2, 2.2)))
    else:
        blocks.append(Text(_("Rules, antennas, patterns and places are unchanged.")))
    assessed_ids = [result.installation.id for result in assessment.installations]
    ids = assessed_ids + [result.installation for result in revision.results]
    for id_ in dict.fromkeys(installation_ids or ids):
        blocks += Heading(_("Fields of installation {id}").format(id=id_)), _fields(assessment, revision, id_)
    note = _("This list does not decide whether a change is a modification in the sense of the ordinance.")
    rounding = _("Differences are taken before rounding.")
    return Part(_("Changes"), (*blocks, Text(f"{rounding} {note}", Tone.NOTE)))


def _input_changes(old: Project, new: Project, revision: Revision) -> Iterator[_Line]:
    if revision.program_version != __version__:
        yield _("Project"), _("Calculated with"), revision.program_version, __version__
    yield from input_differences(old, new)


def input_differences(old: Project, new: Project) -> Iterator[_Line]:
    """Yields each difference between two projects' inputs as object, item, and the value before and after."""
    yield from _differences(_("Project"), old, new)
    yield from _differences(_("Site"), old.site, new.site)
    before, after = _objects(old), _objects(new)
    for key in sorted({**after, **before}, key=lambda key: _KINDS.index(key[0])):
        name, record = after.get(key) or before[key]
        if key not in before:
            yield name, _("added"), "", _summary(record)
        elif key not in after:
            yield name, _("removed"), _summary(record), ""
        else:
            yield from _differences(name, before[key][1], record)
    owners = {antenna.id: installation.id for installation in old.installations for antenna in installation.antennas}
    for installation in new.installations:
        for antenna in installation.antennas:
            if owners.get(antenna.id, installation.id) != installation.id:
                yield after["antenna", antenna.id][0], _("Installation"), owners[antenna.id], installation.id
    yield from _declarations(old, new)


def _declarations(old: Project, new: Project) -> Iterator[_Line]:
    name = _("The owner's declaration")
    yield from ((name, _("added"), "", one.fact) for one in new.declarations if one not in old.declarations)
    yield from ((name, _("removed"), one.fact, "") for one in old.declarations if one not in new.declarations)


def _objects(project: Project) -> dict[tuple[str, str], tuple[str, Record]]:
    """Returns name and record of each object, by kind and id. A pattern that no antenna uses is left out."""
    used = {antenna.pattern for antenna in project.antennas}
    return {
        **{
            ("installation", installation.id): (f"{_('Installation')} {installation.id}", installation)
            for installation in project.installations
        },
        **{("antenna", antenna.id): (_("Antenna {id}").format(id=antenna.id), antenna) for antenna in project.antennas},
        **{
            ("pattern", pattern.id): (f"{_('Antenna pattern')} {pattern.id}", pattern)
            for pattern in project.patterns
            if pattern.id in used
        },
        **{
            ("location", location.id): (f"{location.kind.upper()} {location.id}", location)
            for location in project.locations
        },
    }


def _summary(record: Record) -> str:
    values = vars(record)
    if "erp_w" in values:
        return f"{_shown(values['band_mhz'])} MHz, {_shown(values['erp_w'])} W"
    return str(values.get("description", ""))[:_LONGEST_VALUE]


def _differences(name: str, old: Record, new: Record) -> Iterator[_Line]:
    """Goes through every key, so that one without a label is still reported."""
    for key, now in vars(new).items():
        before = getattr(old, key, None)
        if key in _COMPARED_APART or key in _NOT_ASSESSED or before == now:
            continue
        label = _(LABELS.get(key, key))
        if key in SURROUNDINGS:
            yield name, label, "", _("changed")
        elif isinstance(now, Mapping) and isinstance(before, Mapping):
            for id_ in {**before, **now}:
                if before.get(id_) != now.get(id_):
                    yield name, f"{label}: {id_}", *_both(before.get(id_), now.get(id_), " / ")
        else:
            yield name, label, *_both(before, now, " ÷ ")


def _both(before: Any, now: Any, between: str) -> tuple[str, str]:
    texts = _shown(before, between), _shown(now, between)
    return ("", _("changed")) if texts[0] == texts[1] or max(map(len, texts)) > _LONGEST_VALUE else texts


def _shown(value: Any, between: str = " ÷ ") -> str:
    match value:
        case None:
            return ""
        case bool():
            return yes_or_no(value)
        case int() | float():
            return entered(value).text
        case Material():
            return _(MATERIAL_NAMES[value])
        case (int() | float() as first, int() | float() as last):
            is_fixed = first == last and "÷" in between
            return _shown(first) if is_fixed else f"{_shown(first)}{between}{_shown(last)}"
        case tuple():
            return ", ".join(_shown(item, " / ") for item in value)
        case Record():
            return joined(map(_shown, vars(value).values()))
        case _:
            return str(value)


def _fields(assessment: Assessment, revision: Revision, installation_id: str) -> Table:
    issued = next((result for result in revision.results if result.installation == installation_id), None)
    result = assessment.installation(installation_id)
    before, now = issued.fields if issued else {}, result.places_by_id if result else {}
    unit = result.unit if result else issued.unit if issued else ""
    rows = []
    for id_ in (*now, *(old_id for old_id in before if old_id not in now)):
        place, old = now.get(id_), before.get(id_)
        is_free = place and result and (place.location.kind == "oka" or is_own_workplace(result, place))
        old_limit = issued.limit if issued and not is_free else None
        earlier = Cell(NOTHING) if old is None else against_limit(old, old_limit, 2)
        if place is None:
            rows.append((Cell(id_), Cell(_("removed")), earlier, Cell(NOTHING), Cell(NOTHING)))
        else:
            name, about = f"{place.location.kind.upper()} {id_}", text_cell(place.location.description)
            difference = Cell(NOTHING) if old is None else Cell(place.field - old, 2)
            rows.append((Cell(name), about, earlier, against_limit(place.field, place.limit, 2), difference))
    figures = (f"{title} [{unit}]" for title in (_("Before"), _("Now"), _("Difference")))
    return Table((_("Place"), _("Description"), *figures), tuple(rows), (1.5, 3.6, 1.4, 1.4, 1.7))
