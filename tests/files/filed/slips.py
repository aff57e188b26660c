"""Plants the slips of character recognition in a sheet, and says what became of each."""

import re
from dataclasses import replace
from math import radians

from nisv_desktop.files.filed.sheet import Address, Bands, Key, Span, State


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
    if cell.state in (State.DOUBTFUL, State.MISSING):
        return "marked"
    if cell.value == true.cell(at).value:
        return "mended"
    if cell.reason and cell.state is State.READ:
        return "differs"
    return "harmless" if _is_harmless(true, result, at) else "silent"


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


ANGLES = (Key.PLACE_AZIMUTH, Key.CRITICAL_AZIMUTH, Key.HORIZONTAL_ANGLE)
