"""One gettext mechanism for all layers. The source language is English."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from nisv_desktop.support.resources import shipped

SOURCE_LANGUAGE = "en"
LANGUAGE_NAMES = {"de": "Deutsch", "fr": "Français", "it": "Italiano", "en": "English"}

_language: ContextVar[str] = ContextVar("language", default=SOURCE_LANGUAGE)


def _(message: str) -> str:
    """Returns the message in the current language, or as it is if there is no translation."""
    return _catalogue(_language.get()).get(message, message)


def N_(message: str) -> str:  # noqa: N802
    """Marks a message for the catalogues where it is defined; `_` translates it where it is shown."""
    return message


@contextmanager
def language(code: str) -> Iterator[None]:
    """Translates into this language within the block, and on this thread only."""
    token = _language.set(code)
    try:
        yield
    finally:
        _language.reset(token)


def current_language() -> str:
    """Returns the code of the language that `_` translates into at this point, such as `de`."""
    return _language.get()


@cache
def _catalogue(code: str) -> dict[str, str]:
    if code == SOURCE_LANGUAGE:
        return {}
    from babel.messages.pofile import read_po

    translations: dict[str, str] = {}
    for path in (shipped("resources", "translations", f"{code}.po"), shipped("forms", "sheets", f"{code}.po")):
        with path.open("rb") as stream:
            entries = [entry for entry in read_po(stream) if entry.id and entry.string and not entry.fuzzy]
        translations.update((str(entry.id), str(entry.string)) for entry in entries)
    return translations
