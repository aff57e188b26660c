"""Proves the numbers of antennas and places, and that no column or sheet is lost."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from nisv_desktop.files.filed.proof.layout import RESULT_OF, Column, Layout
from nisv_desktop.files.filed.proof.marking import doubted
from nisv_desktop.files.filed.sheet import Address, Cell, Key, State, Unread
from nisv_desktop.support.translation import _


def proved_numbers(layout: Layout) -> dict[Address, Cell]:
    """Returns the running numbers and place numbers that are mended or doubtful."""
    cells: dict[Address, Cell] = {}
    for antenna in layout.antennas:
        copies = [column for column, own in layout.antenna_of.items() if own == antenna]
        cells |= _agreed(layout, [antenna, *copies])
    for place in layout.places:
        cells |= _agreed(layout, [place, *(result for result, own in layout.place_of.items() if own == place)])
    now = Layout(layout.sheet.with_cells(cells))
    for series in (now.antennas, *(now.blocks(part) for part in RESULT_OF)):
        cells |= _repeated(now, series)
    return cells | dict(_counted(now))


def _agreed(layout: Layout, columns: list[Column]) -> dict[Address, Cell]:
    """Gives all mentions of one antenna or place the number that most of them have."""
    cells = {column: cell for column in columns if (cell := layout.cells(column).get(Key.NUMBER))}
    votes = Counter(label for column in cells if (label := layout.label(column, Key.NUMBER)))
    if not votes:
        return {}
    winner, count = votes.most_common(1)[0]
    value = next(cell.value for column, cell in cells.items() if layout.label(column, Key.NUMBER) == winner)
    is_clear = 2 * count > votes.total()
    changes = {}
    for column, cell in cells.items():
        if is_clear and layout.label(column, Key.NUMBER) == winner:
            continue
        if is_clear and (cell.value is None or cell.page in layout.sheet.scanned_pages):
            reason = _("The number is {number} elsewhere on the sheet.").format(number=value)
            changes[column(Key.NUMBER)] = replace(cell, value=value, state=State.MENDED, reason=reason)
        else:
            changes[column(Key.NUMBER)] = doubted(cell, _("The sheet gives this antenna or place different numbers."))
    return changes


def _repeated(layout: Layout, series: list[Column]) -> dict[Address, Cell]:
    counts = Counter(layout.label(column, Key.NUMBER) for column in series)
    return {
        column(Key.NUMBER): doubted(layout.cells(column)[Key.NUMBER], _("Another antenna or place has this number."))
        for column in series
        if (label := layout.label(column, Key.NUMBER)) and counts[label] > 1
    }


def _counted(layout: Layout) -> Iterator[tuple[Address, Cell]]:
    """Yields the lost numbers of places, where all other places are numbered in the order of their sheets."""
    labels = [layout.label(place, Key.NUMBER) for place in layout.places]
    starts = {int(label) - index if label.isdecimal() else None for index, label in enumerate(labels) if label}
    start = starts.pop() if len(starts) == 1 else None
    for index, place in enumerate(layout.places):
        cell = layout.cells(place).get(Key.NUMBER)
        if cell and not labels[index] and start is not None and start + index > 0:
            reason = _("The number is lost. The places are numbered in order, which makes it {number}.")
            number = str(start + index)
            yield (
                place(Key.NUMBER),
                replace(cell, value=number, state=State.MENDED, reason=reason.format(number=number)),
            )


def lost_parts(layout: Layout) -> Iterator[Unread]:
    """Yields a note for each antenna or place that the sheet mentions, but whose own data were not found."""
    tables = [*layout.places, *(Column(column.block) for column in layout.antenna_of)]
    for table in dict.fromkeys(tables):
        for column in layout.columns(table):
            if column not in layout.antenna_of:
                yield from _note(layout, column, _("This antenna was not found in supplementary sheet 2."))
    for result in layout.blocks(*RESULT_OF.values()):
        if result not in layout.place_of:
            yield from _note(layout, result, _("The supplementary sheet of this place was not found."))


def _note(layout: Layout, column: Column, reason: str) -> Iterator[Unread]:
    cells = [cell for cell in layout.cells(column).values() if cell.raw.strip()]
    if cells:
        yield Unread(cells[0].page, cells[0].box, " ".join(cell.raw for cell in cells[:3]), reason, matters=True)
