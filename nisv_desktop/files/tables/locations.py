"""From a table's lines to the project's places."""

import json
import math
import re
from typing import Any

from nisv_desktop.files.tables.cells import Cells, Columns
from nisv_desktop.files.tables.choices import Choices
from nisv_desktop.files.tables.headers import plain_words
from nisv_desktop.files.tables.materials import names_plain_concrete, read_materials
from nisv_desktop.files.tables.numbering import unique_ids
from nisv_desktop.files.tables.positions import HEIGHT_KEYS, HORIZONTAL_KEYS, Locator
from nisv_desktop.files.tables.quantities import DECIBELS, without_unit
from nisv_desktop.files.tables.vocabulary import FACTOR
from nisv_desktop.files.values import read_flag
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.location import PER_ANTENNA_KEYS, Location
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_KINDS = dict.fromkeys(("omen", "lus", "laus"), "omen") | dict.fromkeys(("oka", "lsm", "lsbd"), "oka")
_NAME = re.compile(rf"({'|'.join(_KINDS)})[ _-]*(\d.*)", re.IGNORECASE)


def with_locations(project: Project, columns: Columns, choices: Choices) -> tuple[Project, list[Location]]:
    """Returns the project with the table's places in it, and those places."""
    columns.require(*HORIZONTAL_KEYS)
    columns.require(*HEIGHT_KEYS)
    if choices.replace:
        project = project_edits.remove_locations(project, {location.id for location in project.locations})
    lines = list(columns)
    names = [_kind_and_id(cells) for cells in lines]
    taken, unissued = {location.id for location in project.locations}, int(project_edits.next_location_id(project))
    ids = unique_ids([id_ for _kind, id_ in names], taken, columns.notes, unissued)
    locator = Locator(
        columns, project.site, choices, is_first=not (project.antennas or project.locations), may_set_origin=False
    )
    antenna_ids = {antenna.id for antenna in project.antennas_of_all_variants}
    locations = []
    for cells, (kind, _wanted), id_ in zip(lines, names, ids, strict=True):
        (x_m, y_m), (z_m, ground_m) = locator.horizontal(cells), locator.heights(cells)
        values = {
            **{key: cells.text(key) for key in ("description", "use", "building_attenuation_reason", "remark")},
            "id": id_,
            "kind": kind,
            "x_m": x_m,
            "y_m": y_m,
            "z_m": z_m,
            "ground_z_m": ground_m,
            "building_materials": cells.plain("building_materials", read_materials),
            "building_attenuation_db": _attenuation_db(cells),
            "barrier": cells.plain("barrier", read_flag),
            **_by_antenna(cells, antenna_ids),
        }
        if names_plain_concrete(cells.text("building_materials")):
            cells.notes.assume(_("concrete is reinforced, and has no windows towards the antennas"), cells.place)
        locations.append(cells.record(Location, values))
    return project_edits.add_locations(project.replace(site=locator.site), locations), locations


def _attenuation_db(cells: Cells) -> float | None:
    """Returns the building attenuation, which the form gives both in decibels and as a factor of power."""

    def read(text: str, header: str) -> float:
        if not set(FACTOR.split()).intersection(plain_words(header).split()):
            return cells.figure(text, without_unit(text, header, DECIBELS)[0])
        factor = cells.figure(text, without_unit(text, header, {})[0])
        if factor < 1:
            raise InputError(_("an attenuation factor is at least 1, which means no attenuation"))
        # Down to a tenth, but the form's 31.62 and 3.16 are 15 and 5 dB.
        return math.floor(round(100 * math.log10(factor), 1)) / 10

    return cells.read("building_attenuation_db", read)


def _kind_and_id(cells: Cells) -> tuple[str, str]:
    """Returns the place's kind and id. The kind stands in its own column, before the number, or in its header."""
    id_, kind = cells.text("id"), cells.plain("kind", _read_kind)
    if kind:
        return kind, id_
    if named := _NAME.fullmatch(id_) or _NAME.fullmatch(cells.text("description")):
        return _KINDS[named[1].casefold()], named[2] if named[0] == id_ or not id_ else id_
    if len(kinds := _kinds_in(cells.columns.header("id"))) == 1:
        return kinds.pop(), id_
    cells.notes.assume(_("a place of no stated kind is an OMEN, which has the stricter limit"), cells.place)
    return "omen", id_


def _kinds_in(text: str) -> set[str]:
    return {_KINDS[word] for word in plain_words(text).split() if word in _KINDS}


def _read_kind(text: str) -> str:
    if len(kinds := _kinds_in(text)) != 1:
        raise InputError(_("“{text}” is neither OMEN nor OKA").format(text=text[:80]))
    return kinds.pop()


def _by_antenna(cells: Cells, antenna_ids: set[str]) -> dict[str, Any]:
    entries = cells.plain("per_antenna", _read_entries) or {}
    named = {id_ for by_id in entries.values() for id_ in by_id}
    if named - antenna_ids:
        # Without its own entry an antenna would take the place's shell, which may be the stronger one.
        raise cells.refusal("per_antenna", _("names antennas that the project lacks; import the antennas first"))
    if named:
        cells.notes.warn(_("attenuations by antenna go to the antennas with the same ids; check these"), cells.place)
    return entries


def _read_entries(text: str) -> dict[str, dict[str, Any]]:
    try:
        entries = json.loads(text)
    except (ValueError, RecursionError):
        entries = None
    if not isinstance(entries, dict) or not all(
        k in PER_ANTENNA_KEYS and isinstance(v, dict) for k, v in entries.items()
    ):
        raise InputError(_("is not as this program writes it"))
    return entries
