"""The window's language. The sheet has its own, which is kept in the project."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QMessageBox, QWidget

from nisv_desktop.support.translation import LANGUAGE_NAMES, SOURCE_LANGUAGE, _, language
from nisv_desktop.ui.toolkit.settings import settings
from nisv_desktop.ui.toolkit.widgets import action, ask

_SWISS_GERMAN = "gsw"


def window_language() -> str:
    """The user's choice, else the first of the system's languages that the program has."""
    system = (each.partition("-")[0].replace(_SWISS_GERMAN, "de") for each in QLocale.system().uiLanguages())
    wished = (str(settings().value("language", "")), *system)
    return next((code for code in wished if code in LANGUAGE_NAMES), SOURCE_LANGUAGE)


class _SwissWords(QTranslator):
    def translate(self, *arguments: Any) -> str | None:
        return (super().translate(*arguments) or "").replace("ß", "ss") or None


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Our messages and Qt's own, such as those of the standard buttons."""
    qt_words = _SwissWords()
    if qt_words.load(f"qtbase_{code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        QCoreApplication.installTranslator(qt_words)
    try:
        with language(code):
            yield
    finally:
        QCoreApplication.removeTranslator(qt_words)


def language_menu(window: QWidget) -> QMenu:
    menu, choices = QMenu(_("Language"), window), QActionGroup(window)
    for code, name in LANGUAGE_NAMES.items():
        choice = choices.addAction(action(choices, name, partial(_choose, window, code)))
        choice.setCheckable(True)
        choice.setChecked(code == window_language())
    menu.addActions(choices.actions())
    return menu


def _choose(window: QWidget, code: str) -> None:
    settings().setValue("language", code)
    with language(code):
        text = _("The window changes its language at the next start. The data sheet's language is set in the form.")
    ask(window, text, kind=QMessageBox.Icon.Information)
