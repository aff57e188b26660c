"""Items that are linked, directly or through others."""

from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")


def chains(items: Iterable[T], linked: Callable[[T, T], bool]) -> tuple[tuple[T, ...], ...]:
    """Returns the items in sets that are linked, directly or through others. The given order is kept."""
    listed = list(items)
    found: list[list[int]] = []
    for index, item in enumerate(listed):
        met = [chain for chain in found if any(linked(listed[other], item) for other in chain)]
        found = [chain for chain in found if chain not in met]
        found.append(sorted([index, *(other for chain in met for other in chain)]))
    return tuple(tuple(listed[index] for index in chain) for chain in sorted(found))
