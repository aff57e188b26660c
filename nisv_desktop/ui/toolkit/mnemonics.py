"""Gives each item of a menu a letter of its own, in whatever language."""

import re
from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QMenu, QMenuBar, QWidget

_MARK = re.compile(r"&(.)")


def mnemonic(text: str) -> str:
    return next((each.lower() for each in _MARK.findall(text) if each != "&"), "")


def distinct(texts: Sequence[str]) -> list[str]:
    """The first to ask for a letter keeps it. The others get a free one, if possible at the start of a word."""
    asked = list(map(mnemonic, texts))
    taken, marked = set(asked), []
    for index, text in enumerate(texts):
        if asked[index] and asked.index(asked[index]) == index:
            marked.append(text)
            continue
        plain = _MARK.sub(lambda mark: mark[0] if mark[1] == "&" else mark[1], text)
        free = [n for n, each in enumerate(plain) if each.isascii() and each.isalnum() and each.lower() not in taken]
        if (at := next((n for n in free if n == 0 or plain[n - 1] == " "), min(free, default=None))) is not None:
            taken.add(plain[at].lower())
            plain = f"{plain[:at]}&{plain[at:]}"
        marked.append(plain)
    return marked


def keep_distinct(bar: QMenuBar) -> None:
    """Menus are marked as they open, as many of them are filled only then."""
    _mark(bar)
    _watch_menus_of(bar)


def _watch_menus_of(holder: QWidget) -> None:
    for each in holder.actions():
        if isinstance(menu := QMenu.menuInAction(each), QMenu):
            menu.aboutToShow.connect(partial(_mark, menu))
            _watch_menus_of(menu)


def _mark(holder: QWidget) -> None:
    actions = [each for each in holder.actions() if each.isVisible() and not each.isSeparator()]
    for each, text in zip(actions, distinct([action.text() for action in actions]), strict=True):
        each.setText(text)
