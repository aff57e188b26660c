"""Finds the columns of a table from where its figures stand. Ruled lines are not used, as a scan's text has none."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise
from statistics import median

from nisv_desktop.files.filed.words import Line, phrases, text_of

_FIGURE = re.compile(r"[-+−–]? ?\d[\d'’.,]*\*?(?: ?(?:V/m|%|°))?|ja|nein|oui|non|sì|no|yes")


def gutters(lines: Sequence[Line]) -> list[float]:
    """Returns where each column begins, from left to right. What lies left of the first is a row's label."""
    margin = min(line[0].left for line in lines)
    figures = [[run for run in phrases(line) if _is_figure(run, margin)] for line in lines]
    columns = _columns([row for row in figures if len(row) > 1], several=True)
    if len(columns) < 2:
        columns = _columns([row[-1:] for row in figures if row], several=False)
    if not columns:
        return []
    filled = [
        index
        for index, row in enumerate(figures)
        if 2 * sum(any(_overlaps(run, column) for column in columns) for run in row) > len(columns)
    ]
    body = [run for line in lines[: max(filled, default=len(lines)) + 1] for run in phrases(line)]
    gaps = [(margin + 20, columns[0][0]), *((one[1], other[0]) for one, other in pairwise(columns))]
    return [_clearest(body, start, end, last=not index) for index, (start, end) in enumerate(gaps)]


def _is_figure(run: Line, margin: float) -> bool:
    return run[0].left > margin + 40 and bool(_FIGURE.fullmatch(text_of(run)))


def _overlaps(run: Line, column: tuple[float, float]) -> bool:
    return run[0].left < column[1] + 2 and column[0] - 2 < run[-1].right


def _columns(rows: Sequence[Sequence[Line]], *, several: bool) -> list[tuple[float, float]]:
    """Returns the left and right end of each stack of figures that enough rows have."""
    stacks: list[list[Line]] = []
    for run in sorted((run for row in rows for run in row), key=lambda run: run[0].left):
        if stacks and run[0].left < max(other[-1].right for other in stacks[-1]) + 2:
            stacks[-1].append(run)
        else:
            stacks.append([run])
    most = max(map(len, stacks), default=0)
    if several and most < 2 and len(rows) > 1:
        return []
    kept = [stack for stack in stacks if 3 * len(stack) >= most] if several else sorted(stacks, key=len)[-1:]
    return [(median(run[0].left for run in stack), median(run[-1].right for run in stack)) for stack in kept]


def _clearest(runs: Sequence[Line], start: float, end: float, *, last: bool) -> float:
    """Returns the middle of the widest stretch that the least text crosses, or of the last such stretch."""
    places = [start + step / 2 for step in range(max(1, int(2 * (end - start))))]
    near = [run for run in runs if run[0].left < end and run[-1].right > start]
    edges = [(run[0].left, run[-1].right) for run in near] + [(word.left, word.right) for run in near for word in run]
    crossings = {x: sum(left < x < right for left, right in edges) for x in places}
    least = min(crossings.values())
    stretches = [list(xs) for count, xs in groupby(places, key=crossings.__getitem__) if count == least]
    stretch = stretches[-1] if last else max(stretches, key=len)
    return (stretch[0] + stretch[-1]) / 2
