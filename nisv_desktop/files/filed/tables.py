"""Reads the tables of a page, in which each antenna or place is a column and each row has a label on the left."""

import math
import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from heapq import nlargest
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from nisv_desktop.files.filed.cell_values import TEXTS, read_cells
from nisv_desktop.files.filed.columns import gutters
from nisv_desktop.files.filed.matching import labels, likeness, misspelt_likeness, trigrams
from nisv_desktop.files.filed.sheet import Box, Cell, Key, Part, State, Unread
from nisv_desktop.files.filed.wording import FACTS, ROWS, Compound, Meaning
from nisv_desktop.files.filed.words import Line, Word, box_around, lines_of, middle, phrases, text_of
from nisv_desktop.support.translation import _

_LEAST_LIKENESS = 0.58
_MOST_LABEL_LINES = 5
_MOST_CELL_LINES = 12
_MOST_FIGURE_LINES = 5
_STRANGE_UNIT = re.compile(r"\b(?:kW|mW|dBm|dBW|EIRP|PIRE|GHz|gon|cm|km)\b")
# What a reading costs, in heights of a letter, beside the distance between a cell and its label.
_EMPTY_COST, _UNREADABLE_COST, _UNKNOWN_ROW_COST, _LEFT_OVER_COST = 2.0, 3.0, 0.8, 2.0


@dataclass
class Table:
    """The columns that were read, the words that they took from the page, and the rows that were not understood."""

    columns: list[dict[Key, Cell]]
    words: set[Word] = field(default_factory=set)
    unread: list[Unread] = field(default_factory=list)


class _Label(NamedTuple):
    lines: tuple[Line, ...]
    meaning: Meaning | None = None
    ends_table: bool = False

    @property
    def words(self) -> list[Word]:
        return [word for line in self.lines for word in line]


def read_tables(lines: Sequence[Line], part: Part) -> Iterator[Table]:
    """Yields the tables among lines of one page."""
    heads = _heads(lines, part, Key.NUMBER) or _heads(lines, part, Key.NAME)
    if not heads or heads[0] > 3:  # Rows may run on from the page before.
        heads.insert(0, 0)
    for start, end in pairwise([*heads, len(lines)]):
        if start < end and (table := _table(lines[start:end], part)):
            yield table


def _heads(lines: Sequence[Line], part: Part, key: Key) -> list[int]:
    """Returns the index of each line at which a table begins with the row of this key."""
    if key not in ROWS[part]:
        return []
    heads: list[int] = []
    margin = min(line[0].left for line in lines)
    for index, line in enumerate(lines):
        texts = (re.split(r" \S*\d", text_of(line))[0], text_of(phrases(line)[0]))
        alike, meaning, is_fact = max((_label(text, part) for text in texts), key=lambda match: match[0])
        if line[0].left < margin + 60 and alike > 0.66 and meaning is key and not is_fact:
            while index and lines[index - 1][0].left > line[0].left + 60 and _gap(lines[index - 1], lines[index]) < 1.3:
                index -= 1  # A cell of several lines begins above its label.
            heads.append(index)
    return sorted(set(heads))


def _gap(upper: Line, lower: Line) -> float:
    return (middle(lower) - middle(upper)) / median(word.size for word in (*upper, *lower))


@lru_cache(maxsize=5000)
def _label(text: str, part: Part) -> tuple[float, Meaning, bool]:
    """Returns the likeness of the nearest label, its meaning, and whether it belongs to a single value."""
    known = [
        (label, meaning, vocabulary is FACTS[part])
        for vocabulary in (ROWS[part], FACTS[part])
        for meaning, wording in vocabulary.items()
        for label in labels(wording)
    ]
    nearest = nlargest(3, known, key=lambda entry: likeness(text, entry[0]))
    matches = ((misspelt_likeness(text, label), meaning, is_fact) for label, meaning, is_fact in nearest)
    return max(matches, key=lambda match: match[0])


def _labels(lines: Sequence[Line], part: Part) -> list[_Label]:
    """Returns the lines left of the columns, grouped so that they resemble known labels as much as possible."""
    best: list[tuple[float, list[_Label]]] = [(0.0, [])]
    gaps = [math.inf, *(_gap(upper, lower) for upper, lower in pairwise(lines)), math.inf]
    for end in range(1, len(lines) + 1):
        choices = [(best[-1][0], [*best[-1][1], _Label((lines[end - 1],))])]
        for start in reversed(range(max(0, end - _MOST_LABEL_LINES), end)):
            if start < end - 1 and gaps[start + 1] > 2.6:
                break
            text = " ".join(map(text_of, lines[start:end]))
            alike, meaning, is_fact = _label(text, part)
            if alike >= _LEAST_LIKENESS:
                # The small bonus keeps a line such as "[m]" with its label.
                gain = len(trigrams(text)) * alike**3 + 0.01 * (end - start) ** 2
                gain *= _cohesion(gaps, start, end)
                label = _Label(tuple(lines[start:end]), meaning, is_fact)
                choices.append((best[start][0] + gain, [*best[start][1], label]))
        best.append(max(choices, key=lambda choice: choice[0]))
    return best[-1][1]


def _cohesion(gaps: Sequence[float], start: int, end: int) -> float:
    """Returns a weight above 1 for lines that are closer to each other than to those around, and below 1 if farther."""
    if end - start == 1:
        return 1
    inner, outer = max(gaps[start + 1 : end]), min(gaps[start], gaps[end])
    return 0.6 if inner > 1.2 * outer else 1.4 if outer > 1.2 * inner else 1


def _table(lines: Sequence[Line], part: Part) -> Table | None:
    edges = gutters(lines)
    if not edges:
        return None
    words = [word for line in lines for word in line]
    rows = _labels(lines_of(word for word in words if word.x < edges[0]), part)
    rows, top, bottom = _extent(rows, lines, edges)
    if sum(row.meaning is not None for row in rows) < (2 if len(edges) == 1 else 1):
        return None
    inside = [word for word in words if top < word.y < bottom and word.x >= edges[0]]
    size = median(word.size for word in words)
    stacks = [lines_of(w for w in inside if bisect(edges, w.x) == index + 1) for index in range(len(edges))]
    cells = [_shared_out(stack, rows, size) for stack in stacks]
    table = Table([{} for _edge in edges])
    for row, row_cells in zip(rows, zip(*cells, strict=True), strict=True):
        _take_row(table, row, row_cells, stacks)
    return table


def _extent(rows: list[_Label], lines: Sequence[Line], edges: Sequence[float]) -> tuple[list[_Label], float, float]:
    """Returns the rows that belong to the table, and how far up and down its cells may reach."""
    first = next((index for index, row in enumerate(rows) if row.meaning and not row.ends_table), len(rows))
    prose = {
        word
        for line in lines
        for run in phrases(line)
        if run[0].x < edges[0] and sum(word.x > edges[0] and word.text.isalpha() for word in run) > 1
        for word in run
    }

    def beside(row: _Label) -> list[Word]:
        level = (line for line in lines if any(abs(_gap(own, line)) < 1 for own in row.lines))
        return [word for line in level for word in line if word.x > edges[0]]

    def has_figures(row: _Label) -> bool:
        filled = {bisect(edges, word.x) for word in beside(row) if re.search(r"\d", word.text)}
        return len(filled) > max(1, len(edges) / 2)

    kept: list[_Label] = []
    for index, row in enumerate(rows[first:], first):
        is_far = bool(kept) and _gap(kept[-1].lines[-1], row.lines[0]) > _MOST_CELL_LINES
        # A row with crowded cells looks like prose too, but further rows follow it.
        goes_on = any(
            one.meaning and not one.ends_table and set(beside(one)) - prose for one in rows[index : index + 2]
        )
        if row.ends_table or is_far or (row.lines[0][0] in prose and not goes_on):
            break
        kept.append(row)
    while kept and kept[-1].meaning is None and not has_figures(kept[-1]):
        kept.pop()
    if not kept:
        return [], 0, 0
    size, after = kept[0].lines[0][0].size, first + len(kept)
    top = middle(rows[first - 1].lines[-1]) + size / 2 if first else -math.inf
    bottom = middle(rows[after].lines[0]) - size / 2 if after < len(rows) else math.inf
    return kept, top, min(bottom, middle(kept[-1].lines[-1]) + 4 * size)


def _shared_out(stack: Sequence[Line], rows: Sequence[_Label], size: float) -> list[list[Word]]:
    """Returns the words of one column for each row. A cell stands level with its label's top, middle or bottom."""
    levels = [middle(line) for line in stack]
    best = {taken: (taken * _LEFT_OVER_COST, list[list[Word]]()) for taken in range(min(4, len(stack) + 1))}
    for row in rows:
        top, bottom = middle(row.lines[0]), middle(row.lines[-1])
        most_lines = (
            _MOST_CELL_LINES if row.meaning in TEXTS or not isinstance(row.meaning, Key) else _MOST_FIGURE_LINES
        )
        step = {end: (cost + _EMPTY_COST * bool(row.meaning), [*cells, []]) for end, (cost, cells) in best.items()}
        for start, (cost, cells) in best.items():
            for end in range(start + 1, min(start + most_lines, len(stack)) + 1):
                first, last = levels[start], levels[end - 1]
                off = min(abs(first - top), abs(first + last - top - bottom) / 2, abs(last - bottom) + size / 2) / size
                total = cost + off + 0.4 * (last - first) / size
                if off > 1.6 or (end in step and total >= step[end][0]):
                    continue
                words = [word for line in stack[start:end] for word in line]
                total += _misfit(row, words, end - start)
                if end not in step or total < step[end][0]:
                    step[end] = (total, [*cells, words])
        # Lines far above this row can belong to no later one.
        passed = bisect(levels, top - 8 * size)
        best = {end: reading for end, reading in step.items() if end >= passed} or step
    return min((cost + (len(stack) - end) * _LEFT_OVER_COST, end, cells) for end, (cost, cells) in best.items())[2]


def _misfit(row: _Label, words: Sequence[Word], line_count: int) -> float:
    if row.meaning is None:
        return _UNKNOWN_ROW_COST
    if line_count == 1 or row.meaning in TEXTS:
        return 0
    cells = read_cells(row.meaning, words, 0, words[0].box).values()
    return _UNREADABLE_COST * (line_count - 1) * all(cell.state is not State.READ for cell in cells) if cells else 0


def _take_row(table: Table, row: _Label, cells: Sequence[Sequence[Word]], stacks: Sequence[Sequence[Line]]) -> None:
    words = [word for cell in cells for word in cell]
    table.words.update(row.words, words)
    page, label = row.words[0].page, text_of(row.words)
    box = box_around(word.box for word in (*row.words, *words))
    if isinstance(row.meaning, Key) and row.meaning in table.columns[0]:
        reason = _("Two rows seem to state this value.")
        for column in table.columns:
            column[row.meaning] = replace(column[row.meaning], state=State.DOUBTFUL, reason=reason)
    if row.meaning is None or row.meaning is Compound.IGNORED or row.meaning in table.columns[0]:
        if text_of(words).strip("-– "):
            is_known = row.meaning is Compound.IGNORED
            reason = _("This row is not taken.") if is_known else _("This row's label is not understood.")
            matters = not is_known and any(re.search(r"\d", word.text) for word in words)
            table.unread.append(Unread(page, box, f"{label}: {text_of(words)}", reason, matters))
        return
    unit = _STRANGE_UNIT.search(label)
    for column, cell_words, stack in zip(table.columns, cells, stacks, strict=True):
        for key, cell in read_cells(row.meaning, cell_words, page, _crossing(row, stack, box)).items():
            column[key] = cell
            if unit:
                reason = _("The row's label says {unit}, which the form does not use.").format(unit=unit[0])
                column[key] = replace(cell, value=None, state=State.DOUBTFUL, reason=reason)


def _crossing(row: _Label, stack: Sequence[Line], row_box: Box) -> Box:
    """Returns where a column crosses a row, on a page that may be shown on its side."""
    if not stack:
        return row_box
    nearest = box_around(word.box for word in min(stack, key=lambda line: abs(_gap(row.lines[0], line))))
    if row_box.right - row_box.left > row_box.bottom - row_box.top:
        return Box(nearest.left, row_box.top, nearest.right, row_box.bottom)
    return Box(row_box.left, nearest.top, row_box.right, nearest.bottom)
