"""Recomputes all that a filed sheet states twice, to tell sound cells from misreadings and the author's errors."""

from dataclasses import replace

from nisv_desktop.files.filed.proof.antenna_checks import antenna_checks
from nisv_desktop.files.filed.proof.entries import Entries
from nisv_desktop.files.filed.proof.evidence import Evidence
from nisv_desktop.files.filed.proof.layout import FORM, Layout
from nisv_desktop.files.filed.proof.marking import marked, unconfirmed
from nisv_desktop.files.filed.proof.mending import mend
from nisv_desktop.files.filed.proof.numbering import lost_parts, proved_numbers
from nisv_desktop.files.filed.proof.place_checks import place_checks
from nisv_desktop.files.filed.proof.readings import has_broken_plus
from nisv_desktop.files.filed.proof.rules import HIGHEST_CAP_DB, rules_in_use
from nisv_desktop.files.filed.sheet import Address, Cell, FiledSheet, Key, State


def proved(sheet: FiledSheet, joined_cap_db: float | None = None) -> FiledSheet:
    """Returns the sheet with its rules, and with each cell that is mended or doubtful marked and explained.

    A result that the author got wrong keeps its value and the state `READ`, and has a reason.

    Give `joined_cap_db`, the cap of an open project, if the sheet is to join that project. More then depends on a
    scan: its origin, and attenuations above its own cap.
    """
    if not sheet.scanned_pages and any(has_broken_plus(cell.raw) for _at, cell in sheet.cells()):
        sheet = replace(sheet, scanned_pages=frozenset(cell.page for _at, cell in sheet.cells()))
    layout, cap_db = Layout(sheet), rules_in_use(sheet).attenuation_cap_db
    evidence = Evidence(sheet, (*antenna_checks(layout), *place_checks(layout, cap_db)))
    changed = mend(evidence)
    cells = marked(evidence, Entries(layout, evidence, joined_cap_db or cap_db or HIGHEST_CAP_DB), changed)
    if joined_cap_db is not None:
        cells = _unconfirmed_origin(evidence) | cells
    sheet = sheet.with_cells(cells | proved_numbers(layout))
    unread = tuple(dict.fromkeys((*sheet.unread, *lost_parts(layout))))
    return replace(sheet, rules=rules_in_use(sheet), unread=unread)


def _unconfirmed_origin(evidence: Evidence) -> dict[Address, Cell]:
    return {
        at: unconfirmed(evidence.cells[at])
        for at in FORM.at(Key.EAST, Key.NORTH, Key.ALTITUDE, Key.LEVEL_ZERO)
        if at in evidence.figures and evidence.is_scanned(at) and not evidence.kept(at)
        if evidence.cells[at].state is not State.DOUBTFUL
    }
