"""Gathers antennas and places from the many tabs of a workbook that this program has written."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from nisv_desktop.files.tables.grid import Exact, Sheet, Starred, cell_at
from nisv_desktop.files.tables.headers import MEANINGS, RESULT, UNKNOWN, in_every_language, meaning_of
from nisv_desktop.files.tables.layout import table_on
from nisv_desktop.files.tables.materials import read_materials
from nisv_desktop.files.values import read_number
from nisv_desktop.ordinance.forecast_rules import FORECAST_RULES
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

# The wording of the data sheet, which its catalogues translate.
_PLANNED = "Supplementary sheet 2: Technical data of the transmitting antennas"
_PERMITTED = "Supplementary sheet 2: Current data, as permitted"
_PLACES = {
    "oka": "Supplementary sheet 3a: Radiation at a place of short-term stay (OKA)",
    "omen": "Supplementary sheet 4a: Radiation at a place of sensitive use (OMEN)",
}
_SIGN_NOTE = "x is east and y north of the site's origin. A negative tilt points down. ÷ gives a permitted range."
_DERIVED = ("Planned against current state", "Exempt under", "Worst 90° sector")
_FACTS = {
    "description": "Description and address",
    "use": "Use",
    "position": "Position x / y / z (z above reference level 0) [m]",
    "above_ground": "Height above ground",
}
_REASON = "Reason for the building attenuation (n = {numbers}): {reason}"
_REMARK = "Remark on {place}: {remark}"

_wordings = cache(in_every_language)


def gathered_sheets(sheets: Sequence[Sheet]) -> list[Sheet]:
    """Returns one sheet of antennas and one of places, as far as the data sheet has them. Empty for other workbooks."""
    found, sheets = [], list(map(_without_repeated_headings, sheets))
    if planned := _antennas(sheets, _PLANNED):
        permitted = _antennas(sheets, _PERMITTED)
        current = Sheet(_("Permitted antennas"), permitted, gathered=True) if permitted else None
        found.append(Sheet(_("Antennas of the data sheet"), planned, gathered=True, permitted=current))
    places: dict[str, dict[str, str]] = {}
    for sheet in sheets:
        for kind in (kind for kind, title in _PLACES.items() if _is_titled(sheet, title)):
            try:
                if place := _place(sheet, kind):
                    _merge(places.setdefault(place["id"], place), place)
            except InputError as error:
                raise error.located(place=sheet.name) from None
    if places:
        records = map(_with_common_shell, places.values())
        labels = {key: meaning.label for key, meaning in MEANINGS["locations"].items()} | _FACTS
        labelled = ({labels[key]: cell for key, cell in record.items()} for record in records)
        found.append(Sheet(_("Places of the data sheet"), _as_rows(labelled), gathered=True))
    return found


def _without_repeated_headings(sheet: Sheet) -> Sheet:
    endings = tuple(wording.removeprefix("{heading}") for wording in _wordings("{heading} (continued)"))
    return replace(sheet, rows=[row for row in sheet.rows if not cell_at(row, 0).endswith(endings)])


def _is_titled(sheet: Sheet, title: str) -> bool:
    return len(sheet.rows) > 1 and cell_at(sheet.rows[0], 0) in _wordings(title)


def _as_rows(records: Iterable[Mapping[str, str]]) -> list[list[str]]:
    listed = list(records)
    headers = list(dict.fromkeys(header for record in listed for header in record))
    return [headers, *([record.get(header, "") for header in headers] for record in listed)] if listed else []


def _antennas(sheets: Sequence[Sheet], title: str) -> list[list[str]]:
    notes, derived = tuple(_wordings(_SIGN_NOTE)), {text for label in _DERIVED for text in _wordings(label)}
    meanings, records = MEANINGS["antennas"], []
    for sheet in (sheet for sheet in sheets if _is_titled(sheet, title)):
        end = next((n for n, row in enumerate(sheet.rows) if cell_at(row, 0).startswith(notes)), None)
        if end is None:
            continue
        start = next((n for n, row in enumerate(sheet.rows) if cell_at(row, 0) in _wordings("Running number n")), 0)
        table = table_on(Sheet(sheet.name, sheet.rows[start:end]), "antennas", "columns", {})
        keys = [RESULT if header in derived else meaning_of(header, "antennas") for header in table.headers]
        owner = _installation_of(sheet)
        for line in table.lines:
            record = {meanings["installation"].label: owner} if owner else {}
            for key, header, cell in zip(keys, table.headers, line.cells, strict=False):
                if key in ("id", "running"):
                    record[meanings["id"].label] = cell  # The id is printed below, where it differs.
                elif key == "installation":
                    record[meanings[key].label] = cell
                elif key != RESULT:
                    signed = key != UNKNOWN and "tilt" in key
                    record[f"{header} (negative down)" if signed else header] = cell
            records.append(record)
    return _as_rows(records)


def _installation_of(sheet: Sheet) -> str:
    """Returns the installation's id with which the tab's name begins, where a workbook holds several."""
    names = {text.format(number=2) for text in _wordings("Sheet {number}")}
    return next((sheet.name.partition(name)[0].strip() for name in names if name in sheet.name), "")


def _place(sheet: Sheet, kind: str) -> dict[str, str] | None:
    by_label: dict[str, list[str]] = {}
    for row in sheet.rows:
        by_label.setdefault(cell_at(row, 0), []).extend(cell for cell in row[1:] if cell)

    def cells(label: str) -> list[str]:
        return next((by_label[text] for text in _wordings(label) if text in by_label), [])

    if not cells(_FACTS["position"]):
        return None
    name = cell_at(sheet.rows[1], 0).rpartition(" · ")[0]
    place = {"id": Exact(name.partition(" ")[2]), "kind": kind}
    place |= {key: cell_at(cells(label), 0) for key, label in _FACTS.items()}
    place["remark"] = next((found["remark"] for found in _filled(_REMARK, by_label)), "")
    numbers = cells("Running number n")
    ids = cells("Antenna id") or numbers
    reasons = {n: found["reason"] for found in _filled(_REASON, by_label) for n in found["numbers"].split(", ")}
    shells = zip(cells("Construction of the building shell"), cells("Building attenuation [dB]"), strict=False)
    shieldings = {id_: (*shell, reasons.get(n, "")) for id_, n, shell in zip(ids, numbers, shells, strict=False)}
    cuts = map(cells, ("Directional attenuation, horizontal [dB]", "Directional attenuation, vertical [dB]"))
    cut_columns = zip(ids, *cuts, strict=False)
    stated = {id_: list(map(read_number, pair)) for id_, *pair in cut_columns if isinstance(pair[0], Starred)}
    by_antenna = {id_: _shielding(*entry) for id_, entry in shieldings.items()}
    place["per_antenna"] = json.dumps({"shielding_by_antenna": by_antenna, "stated_attenuation_db": stated})
    return place


def _shielding(shell: str, loss: str, reason: str) -> dict[str, Any]:
    materials, loss_db = read_materials(shell) if shell != "–" else (), read_number(loss)
    usual = not reason and loss_db == FORECAST_RULES["2024"].materials_db(materials)
    return {"materials": materials, "attenuation_db": None if usual else loss_db, "reason": reason}


def _merge(place: dict[str, str], other: Mapping[str, str]) -> None:
    """Adds the attenuations from another tab of the same place, which has a tab for each installation."""
    known, more = json.loads(place["per_antenna"]), json.loads(other["per_antenna"])
    place["per_antenna"] = json.dumps({key: known[key] | more[key] for key in known})


def _with_common_shell(place: dict[str, str]) -> dict[str, str]:
    """Moves a building shell that is the same towards every antenna to the place itself."""
    entries = json.loads(place["per_antenna"])
    shells = list(entries["shielding_by_antenna"].values())
    if shells and all(shell == shells[0] for shell in shells):
        entries["shielding_by_antenna"], loss_db = {}, shells[0]["attenuation_db"]
        place["building_materials"] = " + ".join(shells[0]["materials"])
        place["building_attenuation_db"] = "" if loss_db is None else Exact(loss_db)
        place["building_attenuation_reason"] = shells[0]["reason"]
    return {**place, "per_antenna": json.dumps(entries) if any(entries.values()) else ""}


def _filled(template: str, texts: Iterable[str]) -> Iterator[re.Match[str]]:
    for wording in _wordings(template):
        pattern = re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.*?)", re.escape(wording))
        yield from filter(None, (re.fullmatch(pattern, text, re.DOTALL) for text in texts))
