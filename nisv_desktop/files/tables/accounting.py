"""Accounts for all that stands round a table's figures: each word of its headers and titles, and what is hidden."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from nisv_desktop.files.tables.choices import Choices, Notes, some_of
from nisv_desktop.files.tables.grid import Sheet, cell_at
from nisv_desktop.files.tables.headers import LEFT_OUT, MEANINGS, RESULT, SEA_LEVEL, UNKNOWN, TableKind, plain_words
from nisv_desktop.files.tables.layout import Table
from nisv_desktop.files.tables.questions import answer_to
from nisv_desktop.files.tables.titles import without_level
from nisv_desktop.files.tables.units import UNITS, as_written, split_units, units_in_header, words_of
from nisv_desktop.files.tables.vocabulary import FACTOR, MIDDLE, TEXT_KEYS, TOP, strange_words
from nisv_desktop.support.translation import _

_POWERS = ("erp_w", "max_erp", "feed_power")
_HEIGHTS = ("z_m", "above_ground", "altitude")
_LENGTHS = (*_HEIGHTS, "x_m", "y_m", "position", "distance", "ground_z_m", "length_m")
_TILTS = ("mechanical_tilt_deg", "electrical_tilt_deg", "total_tilt")
_EDGES = f"{MIDDLE} {TOP} unterkante lower".replace(" ", "|")
# What a title may say about whole columns: its words, the meanings concerned, and the words of a header that go first.
_SAID_IN_TITLES = (
    (r"\b(kw|mw|dbm|dbw)\b", _POWERS, None),
    (r"\b(eirp|pire)\b", _POWERS[:2], r"\b(ei?rp|pire)"),
    (r"\b(cm|mm|km|ft)\b", _LENGTHS, None),
    (r"\b(gon|m?rad)\b", ("azimuth_deg", "bearing", *_TILTS), None),
    (r"\b(ghz|khz)\b", ("band_mhz",), None),
    (r"\b(\w*oberkante|(antennen|panel)mitte|top edge|upper edge|bord superieur|bordo superiore)\b", _HEIGHTS, _EDGES),
    (r"\b(cent(er|re|ro)|mitte|milieu)(?= (of the|der|de l|du|dell|del) (anten|pan))", _HEIGHTS, _EDGES),
    (r"\b(ue?ber (boden|grund|terrain)|above ground|du sol|dal suolo)\b", ("z_m",), r"kote|reference|riferimento"),
    (rf"\b({FACTOR.replace(' ', '|')})\b", ("building_attenuation_db",), r"\bdb\b|fa[ckt]t"),
)
_BEARS_ON_A_VALUE = re.compile(
    r"\b(units?|einheit|unite|unita|massstab|scale|offset|versatz|bezug\w*)\b|tilt|neigung|inclina|absenk|elevation|"
    r"azimut|\bei?rp|leistung|power|puissance|potenza|gain|gewinn|kote\b"
)
_FIGURE = re.compile(r"[-+−±]?\d{1,3}(?!\d)")


def without_hidden(sheet: Sheet, table: Table, keys: list[str], choices: Choices, notes: Notes) -> Table:
    """Asks about the records and columns that are hidden or struck through, and leaves them out if told to.

    Taking them is not the cautious way: one band more can raise the limit. `keys` learns of the columns left out.
    """
    if not sheet.concealed:
        return table
    used = [n for n, key in enumerate(keys) if key in MEANINGS["antennas"] | MEANINGS["locations"] and key != RESULT]
    marked = [{n for n in used if cell_at(line.cells, n) and n in line.concealed} for line in table.lines]
    filled = [{n for n in used if cell_at(line.cells, n)} for line in table.lines]
    whole = [bool(some) and some == cells for some, cells in zip(marked, filled, strict=True)]
    shown = [(some, cells) for some, cells, gone in zip(marked, filled, whole, strict=True) if not gone]
    columns = [
        n
        for n in used
        if any(n in some for some, _cells in shown) and all(n in some for some, cells in shown if n in cells)
    ]
    # A record that is struck through in part, such as in its number alone, counts as struck.
    lines = [line for line, some in zip(table.lines, marked, strict=True) if some - set(columns)]
    headers = [f"“{table.headers[n][:40]}”" for n in columns]
    left_out = []
    for topic, names in (("hidden-records", [line.place for line in lines]), ("hidden-values", headers)):
        if not names:
            continue
        text = _("hidden or struck through: {names}. Should that be imported?").format(names=some_of(names))
        if answer_to(choices.answers, topic, text, {"take": _("Import it"), "leave": _("Leave out")}) == "take":
            notes.warn(_("hidden or struck through, and imported as chosen"), *names)
        else:
            notes.warn(_("hidden or struck through, and left out as chosen"), *names)
            left_out.append(topic)
    for n in columns if "hidden-values" in left_out else ():
        keys[n] = LEFT_OUT
    gone = {line.place for line in lines} if "hidden-records" in left_out else set()
    return replace(table, lines=[line for line in table.lines if line.place not in gone])


def with_title_words(table: Table, keys: Sequence[str], choices: Choices, notes: Notes) -> Table:
    """Asks whether a title such as "all powers in kW" holds for the columns that do not say, and adds it to them."""
    headers = list(table.headers)
    for title in table.titles:
        words = " ".join(words_of(title))
        for pattern, concerned, own in _SAID_IN_TITLES:
            if not (said := re.search(pattern, words)):
                continue
            silent = [n for n, key in enumerate(keys) if key in concerned and _is_silent(table, n, headers[n], own)]
            if not silent:
                continue
            names = [f"“{headers[n][:40]}”" for n in silent]
            text = _("the note “{title}” says “{word}”. Does that hold for {headers}?")
            text = text.format(title=title[:80], word=as_written(said[0], title), headers=some_of(names))
            answers = {"yes": _("It holds"), "no": _("It does not hold")}
            if answer_to(choices.answers, _topic("title", said[0]), text, answers) == "yes":
                notes.assume(_("“{word}” holds, as chosen").format(word=as_written(said[0], title)), *names)
                for n in silent:
                    headers[n] += f" [{said[0]}]"
    return replace(table, headers=headers)


def _is_silent(table: Table, index: int, header: str, own: str | None) -> bool:
    if own:
        return not re.search(own, plain_words(header))
    cells = (cell for line in table.lines if (cell := cell_at(line.cells, index)))
    return not (units_in_header(header) or "°" in header or all(split_units(cell)[1] for cell in cells))


def account_for_headers(table: Table, keys: list[str], kind: TableKind, choices: Choices, notes: Notes) -> None:
    """Names each word of a header that is not understood, and asks about those that could change a value.

    `keys` learns of the columns that are left out.
    """
    corrected = choices.corrections.get(kind, {})
    for index, (header, key) in enumerate(zip(table.headers, keys, strict=True)):
        cells = [cell for line in table.lines if (cell := cell_at(line.cells, index))]
        if plain_words(header) in corrected or not cells:
            continue
        topic, leave = _topic("column", header), {"leave": _("Leave out")}
        if key == UNKNOWN and _could_matter(header, cells, keys, kind):
            text = _("“{header}” is not understood, and could change a value. What does it hold?")
            answer_to(choices.answers, topic, text.format(header=header[:80]), leave)
        if key not in MEANINGS[kind] or key == RESULT:
            continue
        strange = [*strange_words(without_level(header), key, kind), *_lone_ends(table.headers, keys, index)]
        names = {"header": header[:80], "words": some_of([f"“{as_written(word, header)}”" for word in strange])}
        names["meaning"] = MEANINGS[kind][key].name
        if strange and key not in TEXT_KEYS:
            text = _("“{header}” has words that are not understood: {words}. Does it simply hold “{meaning}”?")
            answers = {"take": _("It does"), **leave}
            if answer_to(choices.answers, topic, text.format(**names), answers) == "leave":
                keys[index] = LEFT_OUT
                notes.assume(_("left out as chosen"), f"“{header[:40]}”")
                continue
        if strange:
            notes.assume(_("“{header}” means “{meaning}”, whatever {words} may add").format(**names))


def _topic(prefix: str, text: str) -> str:
    return "-".join([prefix, *plain_words(text).split()])


def _lone_ends(headers: Sequence[str], keys: Sequence[str], index: int) -> Iterator[str]:
    """Yields `min` or `max` where the table lacks the other end of that range."""
    if keys[index] in (*_TILTS, "azimuth_deg", "band_mhz", "bearing"):
        alike = (header for header, key in zip(headers, keys, strict=True) if key == keys[index])
        ends = {"min", "max"} & {word for header in alike for word in words_of(header)}
        if len(ends) == 1:
            yield from ends.intersection(words_of(headers[index]))


def _could_matter(header: str, cells: Sequence[str], keys: Sequence[str], kind: TableKind) -> bool:
    """Tells whether an unknown column may qualify another one, or hold a value that would otherwise be assumed."""
    words = re.sub(SEA_LEVEL, "kote", " ".join(words_of(header)))
    if all(cell.casefold() in UNITS or cell.casefold() in ("eirp", "erp") for cell in cells):
        return True
    if not any(_FIGURE.match(cell) for cell in cells):
        return bool(re.search(r"bezug|reference|riferimento", words))
    if kind == "locations":
        return bool(re.search(r"kote\b|offset|versatz", words))
    lacks_tilt = "total_tilt" not in keys and not set(_TILTS[:2]) <= set(keys)
    lacks_position = not {"x_m", "position", "latitude", "distance"} & set(keys)
    could_be_tilt = all(re.match(r"[-+−±]?\d{1,2}(?!\d)", cell) for cell in cells)
    is_length = bool(units_in_header(header) & {"m", "cm"})
    return bool(_BEARS_ON_A_VALUE.search(words)) or (lacks_tilt and could_be_tilt) or (lacks_position and is_length)
