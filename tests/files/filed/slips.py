"""Plants the slips of character recognition in a sheet, and says what became of each."""

import re
from collections import defaultdict
from dataclasses import replace
from math import radians
from random import Random
from typing import NamedTuple

from nisv_desktop.files.filed.proof import proved
from nisv_desktop.files.filed.reading import read_filed
from nisv_desktop.files.filed.sheet import Address, Bands, Key, Span, State
from tests.files.filed.printing import LANGUAGES, Layout, printed
from tests.files.filed.worked_sheet import worked_sheet

ANGLES = (Key.PLACE_AZIMUTH, Key.CRITICAL_AZIMUTH, Key.HORIZONTAL_ANGLE)


class Slip(NamedTuple):
    outcome: str
    at: Address
    printed: str
    read: str


def _at_random(random, raw, pattern, change):
    found = list(re.finditer(pattern, raw))
    if not found:
        return raw
    match = random.choice(found)
    return raw[: match.start()] + change(match.group()) + raw[match.end() :]


SLIPS = {
    "swapped digits": lambda random, raw: _at_random(random, raw, r"\d\d", lambda digits: digits[::-1]),
    "lost sign": lambda random, raw: _at_random(random, raw, r"(?<!\d)-(?=\d)", lambda _sign: ""),
    "lost point": lambda _random, raw: raw.replace(".", ""),
    "1 and 7": lambda random, raw: _at_random(random, raw, "[17]", {"1": "7", "7": "1"}.get),
    "0 and 8": lambda random, raw: _at_random(random, raw, "[08]", {"0": "8", "8": "0"}.get),
    "any digit": lambda random, raw: _at_random(random, raw, r"\d", lambda _digit: random.choice("0123456789")),
    "plus as -1": lambda _random, raw: "-1" + raw.removeprefix("+") if re.fullmatch(r"\+?\d+", raw) else raw,
    "lost cell": lambda _random, _raw: "",
}


def misread(cell, raw):
    """Returns the cell as a reader would deliver it from this text."""
    if not raw:
        return replace(cell, raw="", value=None, state=State.MISSING)
    if isinstance(cell.value, Bands):
        return replace(cell, raw=raw, value=cell.value._replace(megahertz=tuple(map(float, re.findall(r"\d+", raw)))))
    ends = [float(end) for end in raw.split("÷")]
    value = Span(ends[0], ends[-1]) if isinstance(cell.value, Span) else ends[0]
    return replace(cell, raw=raw, value=value, decimals=len(raw.partition(".")[2]))


def figures(sheet):
    return [(at, cell) for at, cell in sheet.cells() if not isinstance(cell.value, str | bool | None)]


def shifted(sheet, block, key):
    """Returns the changes that move one row of a table a column to the left."""
    columns = sheet.blocks[block].columns
    lost = misread(columns[-1][key], "")
    moved = [*(column[key] for column in columns[1:]), lost]
    return {Address(block, n, key): cell for n, cell in enumerate(moved) if cell.value != columns[n][key].value}


def outcome(true, result, at):
    """Returns what became of the slip at one address."""
    cell = result.cell(at)
    if cell is None or cell.value is None or cell.state is State.DOUBTFUL:
        return "marked"
    if cell.value == true.cell(at).value:
        return "mended"
    if cell.reason and cell.state is State.READ:
        return "differs"
    if _is_harmless(true, result, at):
        return "harmless"
    if cell.state is State.MENDED:
        return "wrongly mended"
    return "silent entry" if _enters_the_project(true.blocks[at.block].part, at) else "silent working"


def _is_harmless(true, result, at):
    """A slip is harmless if the print's rounding hides it, if the cap does, or if no field depends on the cell."""
    was, now, key = true.cell(at), result.cell(at), at.key
    if key in (Key.EAST, Key.NORTH, Key.DIRECTION, Key.SECTOR_FROM, Key.SECTOR_TO):
        return True
    if key is Key.BANDS:  # Another frequency of the same band, where a place repeats it.
        return true.blocks[at.block].part != "antennas" and len(now.value.megahertz) == 1
    if isinstance(was.value, Span):
        return False
    if key in (Key.HORIZONTAL_ATTENUATION, Key.VERTICAL_ATTENUATION):
        cuts = [at._replace(key=cut) for cut in (Key.HORIZONTAL_ATTENUATION, Key.VERTICAL_ATTENUATION)]
        cap = result.rules.attenuation_cap_db or 30
        before, after = (min(cap, sum(sheet.cell(cut).value or 0 for cut in cuts)) for sheet in (true, result))
        return after - before < 0.21
    off = abs(now.value - was.value)
    if key in (Key.X, Key.Y) and at.column is None:  # Across the line of sight, only the azimuth shows it.
        distances = [column[Key.HORIZONTAL_DISTANCE].value for column in true.blocks[at.block].columns]
        return off <= 0.12 + radians(1.1) * min(distances)
    if key in (Key.HORIZONTAL_ANGLE, Key.VERTICAL_ANGLE):  # Their sign is a matter of convention.
        off = abs(abs(now.value) - abs(was.value))
    return off <= 2.1 / 10**was.decimals or (key not in ANGLES and off <= 0.025 * abs(was.value))


def planted(random, sheet, addresses, kinds=tuple(SLIPS)):
    """Returns the changes that give each of these cells a slip, where one of the kinds can change it."""
    changes = {}
    for at in addresses:
        cell = sheet.cell(at)
        slips = (misread(cell, SLIPS[kind](random, cell.raw)) for kind in random.sample(kinds, len(kinds)))
        if slip := next((slip for slip in slips if slip.value != cell.value), None):
            changes[at] = slip
    return changes


def single_slips(seed, kinds=None):
    """Yields the outcome of each kind of slip, or of so many `kinds`, in each sort of cell, one slip a sheet."""
    random, true = Random(seed), worked_sheet(seed, cap_db=(15, 30)[seed % 2], omens=1)
    sorts = defaultdict(list)
    for at, _cell in figures(true):
        sorts[true.blocks[at.block].part.replace("oka", "omen"), at.key].append(at)
    for addresses in sorts.values():
        for kind in random.sample(list(SLIPS), kinds or len(SLIPS)):
            changes = planted(random, true, [random.choice(addresses)], (kind,))
            yield from _outcomes(true, proved(true.with_cells(changes)), changes) if changes else ()


def shifted_rows(seed):
    """Yields the outcome for each cell of each row that has moved by a column."""
    true = worked_sheet(seed, cap_db=(15, 30)[seed % 2], omens=1)
    for block, key in dict.fromkeys((at.block, at.key) for at, _cell in figures(true) if at.column is not None):
        changes = shifted(true, block, key)
        yield from _outcomes(true, proved(true.with_cells(changes)), changes)


def many_slips(seed, count=14):
    """Yields the outcomes of many slips on one sheet of about 290 figures."""
    random, true = Random(seed), worked_sheet(seed, cap_db=(15, 30)[seed % 2], omens=1)
    changes = planted(random, true, [at for at, _cell in random.sample(figures(true), count)])
    yield from _outcomes(true, proved(true.with_cells(changes)), changes)


def printed_slips(seed, count=8):
    """Yields the outcomes of slips in a scanned PDF, whose layout changes with the seed."""
    random, true = Random(seed), worked_sheet(seed, cap_db=(15, 30)[seed % 2], omens=1)
    changes = planted(random, true, [at for at, _cell in random.sample(figures(true), count)])
    layout = Layout(LANGUAGES[seed % 3], columns=(6, 3)[seed % 2], skew_deg=random.uniform(-1, 1), scanned=True)
    yield from _outcomes(true, proved(read_filed(printed(true.with_cells(changes), layout))), changes)


def _outcomes(true, result, changes):
    """Yields the outcome for each slip, and for each sound cell that the proof has changed."""
    assert [(one.part, len(one.columns)) for one in result.blocks] == [
        (one.part, len(one.columns)) for one in true.blocks
    ]
    for at, cell in figures(true):
        now = result.cell(at)
        if at in changes or (now and now.value is not None and now.value != cell.value):
            yield Slip(outcome(true, result, at), at, cell.raw, now and now.raw)


def _enters_the_project(sheet_part, at):
    """Returns whether a forecast starts from the cell, as opposed to a claim or a repetition."""
    if sheet_part == "antennas":
        return True
    of_column = (Key.HORIZONTAL_ATTENUATION, Key.VERTICAL_ATTENUATION, Key.BUILDING_ATTENUATION)
    return sheet_part in ("oka", "omen") and at.key in ((Key.X, Key.Y, Key.Z) if at.column is None else of_column)
