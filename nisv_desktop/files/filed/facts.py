"""Reads single values: each stands right of its label or below it, and a line may hold several."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from functools import cache, lru_cache
from typing import NamedTuple

from nisv_desktop.files.filed.cell_values import TEXTS, parsed, read_cells
from nisv_desktop.files.filed.matching import folded, labels
from nisv_desktop.files.filed.sheet import Cell, Key
from nisv_desktop.files.filed.wording import Compound, Meaning, Vocabulary, Wording
from nisv_desktop.files.filed.words import Line, Word, box_around, lines_of, middle, phrases, text_of

_WITH_UNIT = re.compile(r"\S*\d ?(?:V/m|m|W|%)[,.;]?(?: |$)")
_CITES = re.compile(r"(?i)\(?(?:Ziff(?:er|\.)|Anhang|chiffre|ch\.|annexe?|cifra|numero|allegato|no?\.|section)")
_WORDY = {*TEXTS, Key.NUMBER, Key.COMPLIES, *Compound} - {Compound.SECTOR}


class Fact(NamedTuple):
    """A label that was found, and the words that go with it."""

    meaning: Meaning
    label: Line
    value: Line = ()


def find_facts(lines: Sequence[Line], vocabulary: Vocabulary) -> list[Fact]:
    """Returns the labelled values among lines of one page, in the order of reading."""
    facts: list[Fact] = []
    taken: set[Word] = set()
    following = {word: line[index + 1 :] for line in lines for index, word in enumerate(line)}
    for run in (run for line in lines for run in phrases(line)):
        for index, word in enumerate(run):
            if word in taken or not (index == 0 or word.text[0].isupper() or run[index - 1].text.endswith(":")):
                continue
            found = [
                Fact(meaning, label)
                for meaning, wording in vocabulary.items()
                for letters in _spellings(wording)
                if (label := _spelled(letters, (word,), lines, following))
            ]
            if not found:
                continue
            fact = max(found, key=lambda one: len(folded(text_of(one.label))))
            fact = fact._replace(label=_with_tail(fact.label, following[fact.label[-1]]))
            if _stands_as_label(fact, run[:index], following[fact.label[-1]]):
                facts.append(fact)
                taken.update(fact.label)
    return [fact._replace(value=_value(fact, facts, lines, taken)) for fact in facts]


def cells_of(fact: Fact) -> dict[Key, Cell]:
    """Returns the cells that a labelled value states."""
    page, box = fact.label[0].page, box_around(word.box for word in fact.value or fact.label)
    blank, text = Cell("", None, page, box), text_of(fact.value)
    if fact.meaning is Compound.OPERATOR_AND_CODE:
        pairs = [
            pair.rpartition("/")
            for pair in re.split("[;,]", ";".join(map(text_of, lines_of(fact.value))))
            if "/" in pair
        ] or [(text, "", "")]
        names, codes = (", ".join(pair[end].strip(" –") for pair in pairs) for end in (0, 2))
        return {
            key: replace(blank, raw=text, value=one) for key, one in ((Key.OPERATOR, names), (Key.STATION_CODE, codes))
        }
    if fact.meaning in (Compound.SECTOR, Key.DIRECTION):
        angles = re.findall(r"(?<![\w.])[-+]?\d+(?:\.\d+)?", re.split(r"\bn =", text)[0])
        if fact.meaning is Key.DIRECTION:
            return {Key.DIRECTION: parsed(Key.DIRECTION, " ÷ ".join(angles), blank)}
        ends = angles if len(angles) == 2 else [text, text]
        return {key: parsed(key, end, blank) for key, end in zip((Key.SECTOR_FROM, Key.SECTOR_TO), ends, strict=True)}
    if fact.meaning in _WORDY:
        return read_cells(fact.meaning, fact.value, page, box)
    figure = _figure(fact.value)
    cells = read_cells(fact.meaning, figure, page, box)
    if fact.meaning is Key.LEVEL_ZERO:
        rest = text_of(word for word in fact.value if word not in figure)
        note = re.sub(r"^(?:m\b ?(?:ü\. ?M\.|s\.l\.m\.|d.altitude|above sea level)?)?[ ,–]*", "", rest)
        cells[Key.ORIGIN_NOTE] = replace(blank, raw=note, value=note)
    return cells


@cache
def _spellings(wording: Wording) -> tuple[str, ...]:
    """Returns the folded labels, without the symbol before them and the formula or unit after them."""
    return tuple({folded(re.sub(r"^\S{1,7}: |( \w)? = .*| \[m\]$", "", label)): 0 for label in labels(wording)})


@lru_cache(maxsize=100_000)
def _begins(letters: str, word: str) -> int:
    """Returns how many of a label's letters a word spells at their start, allowing for a slip. 0 means none."""
    if letters.startswith(word):
        return len(word)
    if len(word) < 2 or len(set(word) - set(letters[: len(word) + 1])) > 1 + len(word) // 8:
        return 0
    counts = [count for count in (len(word), len(word) + 1, len(word) - 1) if count <= len(letters)]
    alike = {count: SequenceMatcher(None, word, letters[:count]).ratio() for count in counts}
    best = max(alike, key=alike.__getitem__, default=0)
    return best if best and alike[best] >= (0.8 if len(word) > 3 else 0.66) else 0


def _spelled(letters: str, words: Line, lines: Sequence[Line], following: dict[Word, Line]) -> Line | None:
    """Returns the words that spell a label, going on from the last of `words` to the right or into the next line."""
    first, last = words[0], words[-1]
    own = folded(last.text)
    count = _begins(letters[: len(own) + 1], own) if own else 0
    if not count and (own or len(words) == 1 or not folded(words[-2].text)):
        return None
    if not (rest := letters[count:]):
        return words if len(words) > 1 or len(letters) > 6 or own == letters else None
    below = [
        word
        for line in lines
        if 0.6 < (line[0].y - last.y) / last.size < 2.6
        for run in phrases(line)
        for word in run[:1]
        if first.left - 7 * first.size < word.left < first.left + first.size
    ]
    for word in (*following[last][:1], *below):
        if found := _spelled(rest, (*words, word), lines, following):
            return found
    return None


def _with_tail(label: Line, rest: Line) -> Line:
    """Returns a label with the unit, `(x/y/z)` or colon that ends it."""
    for word in rest:
        if label[-1].text.endswith(":") or not re.fullmatch(r"\[\w+\]:?|\(?x/y/z\)?:?|[0O]?:", word.text):
            break
        label = (*label, word)
    return label


def _stands_as_label(fact: Fact, before: Line, after: Line) -> bool:
    """Tells a label from the same words within a sentence."""
    if fact.label[-1].text.endswith((":", ";")):
        return True
    if len(folded(text_of(before))) > 9 or fact.label[-1].text.endswith(","):
        return False
    if len(folded(text_of(fact.label))) > 20 or fact.meaning not in _WORDY:
        return True
    return not before and len(phrases((fact.label[-1], *after))[0]) == 1


def _value(fact: Fact, facts: Sequence[Fact], lines: Sequence[Line], taken: set[Word]) -> Line:
    first, last = fact.label[0], fact.label[-1]
    top, bottom = first.y - 0.7 * first.size, last.y + 0.7 * last.size
    beside = (word.left for other in facts if other is not fact for word in other.label if top < word.y < bottom)
    right = min((left for left in beside if left > last.right), default=float("inf")) - 1
    free = [word for line in lines for word in line if word not in taken and first.left - 12 < word.left < right]
    words = [word for word in free if top < word.y < bottom and word.left > first.left]
    if fact.meaning in _WORDY or not _figure(words):
        has_value = bool(words) and fact.meaning in _WORDY
        words += _below(fact, facts, [word for word in free if word.y >= bottom], words if has_value else [], right)
    return tuple(word for line in lines_of(words) for word in line)


def _below(
    fact: Fact, facts: Sequence[Fact], free: Sequence[Word], begun: Sequence[Word], right: float
) -> Iterator[Word]:
    """Yields the words in which a value goes on below its label, or stands there as a whole."""
    first, last = fact.label[0], fact.label[-1]
    later = (one.label[0] for one in facts if one.label[0].y > last.y + last.size / 2 and one.label[0].left < right)
    end = min((word.y - word.size / 2 for word in later), default=float("inf"))
    level = last.y
    for line in lines_of(word for word in free if word.y < end):
        is_indented = line[0].left > first.left + 2 * first.size
        is_position = fact.meaning is Key.NUMBER and "/" in text_of(line)
        is_wrapped = last.text.endswith(":") and middle(line) - level < 1.7 * last.size and ":" not in text_of(line)
        if middle(line) - level > 2.4 * last.size or (begun and not (is_indented or is_position or is_wrapped)):
            return
        if not begun and not is_indented and not last.text.endswith(":"):
            return
        yield from line
        begun, level = line, middle(line)


def _figure(words: Sequence[Word]) -> list[Word]:
    """Returns the words of the figure among a formula's remains: the one with a unit, or else the longest."""
    figures: list[tuple[bool, int, list[Word]]] = []
    for index, word in enumerate(words):
        digits = sum(map(str.isdigit, word.text))
        has_unit = bool(_WITH_UNIT.match(text_of(words[index : index + 2])))
        is_cited = index and not has_unit and _CITES.fullmatch(words[index - 1].text)
        is_symbol = re.match(r"√|ERP|70/", word.text) or (2 * digits < len(word.text.rstrip("V/m,")) and digits < 3)
        if not digits or is_cited or is_symbol:
            continue
        start = index
        while start and _leads(words[start - 1], words[start]):
            start -= 1
        figures.append((has_unit, digits + 3 * (index - start), list(words[start : index + 1])))
    return max(figures, key=lambda figure: figure[:2])[2] if figures else []


def _leads(before: Word, word: Word) -> bool:
    """Tells whether a word is a figure's sign or its first digits, which a space has set apart."""
    is_near = abs(word.y - before.y) < word.size / 2 and word.left - before.right < 0.7 * word.size
    return is_near and bool(re.fullmatch(r"[-+]|[-+]?[\d.]+", before.text))
