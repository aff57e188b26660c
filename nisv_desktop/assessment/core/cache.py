"""Keeps results for records that an edit has left alone."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar, cast

P = ParamSpec("P")
T = TypeVar("T")
_KEPT = 64


class _Arguments:
    """Records hold mappings and cannot be hashed, so they go by identity. Holding them keeps that unique."""

    def __init__(self, values: tuple[Any, ...]) -> None:
        self.values = values
        self._key = tuple(tuple(map(id, value)) if isinstance(value, list | tuple) else id(value) for value in values)
        self._held = [tuple(value) for value in values if isinstance(value, list)]

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Arguments) and self._key == other._key


def remembered(function: Callable[P, T]) -> Callable[P, T]:
    """For positional arguments that are frozen, or sequences of such."""
    cached = lru_cache(_KEPT)(lambda arguments: function(*arguments.values))  # type: ignore[call-arg]
    return cast(Callable[P, T], wraps(function)(lambda *values: cached(_Arguments(values))))
