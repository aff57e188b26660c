"""Brings the translation catalogues up to date with the source: `python -m tests.catalogues`."""

import ast
import io
import re
from functools import cache, partial
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from nisv_desktop.files.lessons import load_lesson, shipped_titles
from nisv_desktop.support.translation import LANGUAGE_NAMES, SOURCE_LANGUAGE

ROOT = Path(__file__).resolve().parents[1]
SHEETS, OTHERS = FOLDERS = "forms/sheets", "resources/translations"
LANGUAGES = [code for code in LANGUAGE_NAMES if code != SOURCE_LANGUAGE]
HEADER = r"""# Wording of NISV Desktop. Model-translated.
msgid ""
msgstr ""
"Language: {language}\n"
"Content-Type: text/plain; charset=utf-8\n"

"""


def messages_in(source):
    """Returns the texts that Python source hands to `_` or `N_`.

    Babel's own extraction reads tokens, so it looks into an f-string only from Python 3.12 on.
    """
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call) and node.args)
    marked = (call for call in calls if getattr(call.func, "id", getattr(call.func, "attr", "")) in ("_", "N_"))
    return {message for call in marked for message in _literals(call.args[0])}


def _literals(node):
    if isinstance(node, ast.IfExp):
        return _literals(node.body) + _literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) else []


@cache
def places():
    """Returns, for each message, the source files and lessons that use it."""
    found, package = {}, ROOT / "nisv_desktop"
    for path in package.rglob("*.py"):
        for message in messages_in(path.read_bytes()):
            found.setdefault(message, []).append(path.relative_to(package).as_posix())
    for path in shipped_titles():
        load_lesson(path).worded(partial(_noted, found, path.name))
    return found


def _noted(found, file, text):
    """Notes a text of a lesson as a message, unless it has no word to translate, like "1-3-2" or "900 MHz"."""
    if re.search("[a-z]{2}|ERP", text):
        found.setdefault(text, []).append(file)
    return text


def source_messages(folder):
    """Returns the messages that belong in a folder, sorted. One that the sheet uses belongs in `SHEETS` alone."""
    on_sheet = {message for message, files in places().items() if any(file.startswith("report") for file in files)}
    return sorted(on_sheet if folder == SHEETS else places().keys() - on_sheet)


def read(folder, language, root=ROOT):
    """Returns the catalogue on disk, or an empty one for a new language."""
    path = root / folder / f"{language}.po"
    if not path.is_file():
        return Catalog(language)
    with path.open("rb") as stream:
        return read_po(stream)


def write(catalogue, folder, language, root=ROOT):
    """Writes a catalogue sorted, unwrapped and without dates or source locations, so that changes merge easily."""
    entries = io.BytesIO()
    write_po(entries, catalogue, width=0, no_location=True, sort_output=True, omit_header=True)
    (root / folder).mkdir(parents=True, exist_ok=True)
    (root / folder / f"{language}.po").write_bytes(HEADER.format(language=language).encode() + entries.getvalue())


def updated(folder, language, root=ROOT):
    """Returns a catalogue with an entry for each message of the source and no other, translated where known."""
    known = {entry.id: entry.string for other in FOLDERS for entry in read(other, language, root) if entry.string}
    catalogue = Catalog(language)
    for message in source_messages(folder):
        # The flags are Babel's guesses at placeholders, which a test checks instead.
        catalogue.add(message, known.get(message, "")).flags.clear()
    return catalogue


def main():
    for language in LANGUAGES:
        for folder, catalogue in [(folder, updated(folder, language)) for folder in FOLDERS]:
            write(catalogue, folder, language)
            missing = [entry.id for entry in catalogue if entry.id and not entry.string]
            print(f"{folder}/{language}.po: {len(missing)} to translate", *missing, sep="\n  ")


if __name__ == "__main__":
    main()
