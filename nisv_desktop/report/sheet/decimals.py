"""Gives the figures of a row the same number of decimals, so that they can be compared at a glance."""

from dataclasses import replace

from nisv_desktop.report.core.blocks import ColumnTable, Part, Row


def with_even_decimals(part: Part) -> Part:
    """Returns the part with as many decimals in each row of its column tables as the finest figure there has."""
    blocks = (
        replace(block, rows=tuple(map(_even, block.rows))) if isinstance(block, ColumnTable) else block
        for block in part.blocks
    )
    return replace(part, blocks=tuple(blocks))


def _even(row: Row) -> Row:
    decimals = {cell.decimals for cell in row.cells if not isinstance(cell.value, str)}
    if len(decimals) < 2:
        return row
    return replace(row, cells=tuple(replace(cell, decimals=max(decimals)) for cell in row.cells))
