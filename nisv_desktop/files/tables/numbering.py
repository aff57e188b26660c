"""Ids for imported records."""

from collections.abc import Collection, Sequence
from itertools import count

from nisv_desktop.files.tables.choices import Notes
from nisv_desktop.support.translation import _

_MOST_DIGITS = 9


def unique_ids(wanted: Sequence[str], taken: Collection[str], notes: Notes, least: int = 1) -> list[str]:
    """Returns each wanted id where it is free, else a number above all others and at least `least`."""
    numbers = (int(id_) for id_ in (*wanted, *taken) if id_.isdecimal() and len(id_) <= _MOST_DIGITS)
    free, used, ids = count(max(max(numbers, default=0) + 1, least)), set(taken), []
    for name in wanted:
        id_ = name if name and name not in used else str(next(free))
        if name and id_ != name:
            message = _("numbers that were taken have been changed; was this imported before?")
            notes.warn(message, f"{name[:40]} → {id_}")
        used.add(id_)
        ids.append(id_)
    return ids
