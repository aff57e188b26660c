"""Breaks a part into pages, for the PDF and the workbook alike.

A format cuts each block into strips that cannot be broken. Every page, every break and every nearly empty page has a
cost, and the breaks with the least cost in all are taken.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import inf
from typing import Generic, TypeVar

from nisv_desktop.report.core.blocks import (
    Block,
    ColumnTable,
    Facts,
    Heading,
    Picture,
    Signature,
    Table,
    Text,
    Title,
    Tone,
)
from nisv_desktop.support.translation import _

T = TypeVar("T")

NEARLY_EMPTY = 1 / 3
"""A page is nearly empty if less than this share of its height is used."""
LAST_RESORT_COST = 10_000
"""The cost of a break that is made only where nothing else fits."""

_PAGE_COST = 100
_NEARLY_EMPTY_COST = 250
_UNUSED_ROOM_COST = 60
_TIGHTENING_COST = 25
_STRAY_ROWS_COST = 400
_COSTS_INSIDE: dict[type, float] = {Table: 30, Text: 50, Facts: 130, ColumnTable: 400}
_FEWEST_ROWS = 3
_ROUNDING_PT = 1e-6
_MOST_REPEATED = 0.4
"""The share of a page that repeated headings and headers may take."""


@dataclass(slots=True)
class Strip(Generic[T]):
    """A band across the page that is never broken: a line of text, a row of a table, a picture."""

    content: T
    height_pt: float
    gap_pt: float = 0.0
    """The space above it, unless it opens a page."""
    slack_pt: float = 0.0
    """How much of its height it can give up if that saves a page."""
    break_cost: float = LAST_RESORT_COST
    """How bad it is if it opens a page."""
    repeated: "Sequence[Strip[T]]" = ()
    """The heading and header that are printed again above it if it opens a page."""


@dataclass(frozen=True)
class Run(Generic[T]):
    """The strips of one block, or of one piece of a table that is wider than the page."""

    block: Block
    body: Sequence[Strip[T]]
    header: Sequence[Strip[T]] = ()


def continued(heading: Title | Heading) -> str:
    """Returns the line that heads a further page of a title's or a heading's blocks."""
    subtitle = heading.subtitle if isinstance(heading, Title) else ""
    return _("{heading} (continued)").format(heading=" · ".join(filter(None, (heading.text, subtitle))))


def flow(runs: Iterable[Run[T]], continuation: Callable[[Title | Heading], Sequence[Strip[T]]]) -> list[Strip[T]]:
    """Returns the strips of all runs in order, and sets on each what a break above it costs and repeats."""
    strips: list[Strip[T]] = []
    earlier: list[Block] = []
    heading: Sequence[Strip[T]] = ()
    for run in runs:
        if not (own := [*run.header, *run.body]):
            continue
        is_heading = isinstance(run.block, Title | Heading)
        own[0].break_cost = _cost_before(run.block, earlier)
        own[0].repeated = () if is_heading or isinstance(run.block, Picture) else heading
        inside, repeated = _COSTS_INSIDE.get(type(run.block), LAST_RESORT_COST), (*heading, *run.header)
        for index, strip in enumerate(run.body[1:], 1):
            is_stray = min(index, len(run.body) - index) < _FEWEST_ROWS
            strip.break_cost, strip.repeated = inside + is_stray * _STRAY_ROWS_COST, repeated
        if isinstance(run.block, Title | Heading):
            heading = continuation(run.block)
        strips += own
        earlier.append(run.block)
    return strips


def _cost_before(block: Block, earlier: Sequence[Block]) -> float:
    match [*earlier[-2:], block]:
        case [_]:
            return 0
        case [*_, Title() | Heading(), _] | [*_, Signature()]:
            return LAST_RESORT_COST
        case [*_, Title() | Heading()]:
            return 0
        case [Title() | Heading(), Text(), _] | [*_, Text(tone=Tone.NOTE)] | [*_, ColumnTable(), Facts()]:
            return 130
    return 15


def used_pt(page: Sequence[Strip[T]]) -> float:
    """Returns the height that the strips take on one page."""
    return sum(strip.gap_pt + strip.height_pt for strip in page) - (page[0].gap_pt if page else 0)


def paginate(strips: Sequence[Strip[T]], height_pt: float) -> list[list[Strip[T]]]:
    """Returns the strips page by page, each page with what is repeated at its top. There is at least one page.

    A page may be too full by the slack of its strips.
    """
    if used_pt(strips) <= height_pt:
        return [list(strips)]
    count = len(strips)
    above_pt = [0.0, *accumulate(strip.gap_pt + strip.height_pt for strip in strips)]
    tight_pt = [0.0, *accumulate(strip.gap_pt + strip.height_pt - strip.slack_pt for strip in strips)]
    # For each strip, the least cost of it and all that follow if it opens a page, and where that page ends.
    costs, ends = [inf] * count + [0.0], [count] * count
    for start in reversed(range(count)):
        repeated = _repeated(strips[start], height_pt)
        extra_pt = used_pt(repeated) if repeated else -strips[start].gap_pt
        last = bisect_right(tight_pt, tight_pt[start] + height_pt - extra_pt + _ROUNDING_PT) - 1
        least = inf
        for end in range(max(last, start + 1), start, -1):
            if costs[end] < least:
                filled_pt = above_pt[end] - above_pt[start] + extra_pt
                cost = costs[end] + _cost_of_filling(filled_pt / height_pt, is_last=end == count)
                if cost < least:
                    least, ends[start] = cost, end
        costs[start] = least + _PAGE_COST + strips[start].break_cost
    pages, start = [], 0
    while start < count:
        pages.append([*_repeated(strips[start], height_pt), *strips[start : ends[start]]])
        start = ends[start]
    return pages


def _cost_of_filling(share: float, *, is_last: bool) -> float:
    if share > 1 + _ROUNDING_PT:
        return _TIGHTENING_COST * (1 + 10 * (share - 1))
    emptiness = _NEARLY_EMPTY_COST * (2 - share / NEARLY_EMPTY) if share < NEARLY_EMPTY else 0
    return emptiness if is_last else emptiness + _UNUSED_ROOM_COST * (1 - share) ** 2


def _repeated(opening: Strip[T], height_pt: float) -> Sequence[Strip[T]]:
    if not opening.repeated:
        return ()
    room_pt = min(_MOST_REPEATED * height_pt, height_pt - opening.height_pt - opening.gap_pt)
    return opening.repeated if used_pt(opening.repeated) <= room_pt else ()
