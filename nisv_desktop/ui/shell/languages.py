"""The window's language. The sheet has its own, which is kept in the project."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator
from PySide6.QtWidgets import QMessageBox, QWidget

from nisv_desktop.support.translation import LANGUAGE_NAMES, SOURCE_LANGUAGE, _, language
from nisv_desktop.ui.toolkit.settings import settings
from nisv_desktop.ui.toolkit.widgets import ask

_SWISS_GERMAN = "gsw"


def window_language() -> str:
    """Returns the code of the user's choice, else the first of the system's languages that the program has."""
    system = (tag.partition("-")[0].replace(_SWISS_GERMAN, "de") for tag in QLocale.system().uiLanguages())
    preferred = (str(settings().value("language", "")), *system)
    return next((code for code in preferred if code in LANGUAGE_NAMES), SOURCE_LANGUAGE)


class _SwissWords(QTranslator):
    def translate(self, *arguments: Any) -> str | None:
        return (super().translate(*arguments) or "").replace("ß", "ss") or None


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Translates the program's messages and Qt's own, such as the standard buttons, while the block runs."""
    qt_words = _SwissWords()
    if qt_words.load(f"qtbase_{code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        QCoreApplication.installTranslator(qt_words)
    try:
        with language(code):
            yield
    finally:
        QCoreApplication.removeTranslator(qt_words)


def choose_language(window: QWidget, code: str) -> None:
    """Stores the language for the next start, and says so in that language."""
    settings().setValue("language", code)
    with language(code):
        text = _("The window changes its language at the next start. The data sheet's language is set in the form.")
    ask(window, text, kind=QMessageBox.Icon.Information)
