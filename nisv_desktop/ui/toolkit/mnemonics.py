"""Gives each item of a menu a letter of its own, in whatever language."""

import re
from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QMenu, QMenuBar, QWidget

_MARK = re.compile(r"&(.)")


def mnemonic(text: str) -> str:
    """Returns the letter that & marks in a menu's text, in lower case, or "" if there is none."""
    return next((char.lower() for char in _MARK.findall(text) if char != "&"), "")


def distinct(texts: Sequence[str]) -> list[str]:
    """Returns the texts with their & marks set so that no two share a letter.

    The first to ask for a letter keeps it. The others get a free one, if possible at the start of a word.
    """
    asked = list(map(mnemonic, texts))
    taken, marked = set(asked), []
    for index, text in enumerate(texts):
        if asked[index] and asked.index(asked[index]) == index:
            marked.append(text)
            continue
        plain = _MARK.sub(lambda mark: mark[0] if mark[1] == "&" else mark[1], text)
        free = [n for n, char in enumerate(plain) if char.isascii() and char.isalnum() and char.lower() not in taken]
        if (at := next((n for n in free if n == 0 or plain[n - 1] == " "), min(free, default=None))) is not None:
            taken.add(plain[at].lower())
            plain = f"{plain[:at]}&{plain[at:]}"
        marked.append(plain)
    return marked


def keep_distinct(bar: QMenuBar) -> None:
    """Keeps the letters distinct in the menu bar and in each of its menus.

    Menus are marked as they open, as many of them are filled only then.
    """
    _mark(bar)
    _watch_menus_of(bar)


def _watch_menus_of(holder: QWidget) -> None:
    for action in holder.actions():
        if isinstance(menu := QMenu.menuInAction(action), QMenu):
            menu.aboutToShow.connect(partial(_mark, menu))
            _watch_menus_of(menu)


def _mark(holder: QWidget) -> None:
    actions = [item for item in holder.actions() if item.isVisible() and not item.isSeparator()]
    for item, text in zip(actions, distinct([action.text() for action in actions]), strict=True):
        item.setText(text)
