import ast
import re
from functools import cache
from string import Formatter

import pytest

from tests import catalogues

CATALOGUES = [(folder, code) for folder in catalogues.FOLDERS for code in catalogues.LANGUAGES]


def shape(message):
    """Returns what a translation must keep: placeholders with formats, lines, a shortcut mark, a dialog's dots."""
    placeholders = {tuple(field) for _text, *field in Formatter().parse(message) if field[0] is not None}
    return placeholders, message.count("\n"), len(re.findall(r"&\w", message)), message.endswith("…")


def figures(message):
    """Returns the numbers in a message, except a lone 0, which is part of a name in “Höhenkote 0”."""
    return sorted(re.findall(r"\d+", re.sub(r"\{.*?\}|\b0\b", "", message)))


@cache
def translations(folder, code):
    entries = catalogues.read(folder, code)
    return {entry.id: entry.string for entry in entries if entry.id and entry.string and not entry.fuzzy}


@pytest.mark.parametrize(
    ("source", "messages"),
    [
        ("_('Plan'), N_('Map'), translation._('Site')", {"Plan", "Map", "Site"}),
        ("f\"{_('Pulse')} {number:{_('Width')}}\"", {"Pulse", "Width"}),
        ("_('One {a}, ' 'two').format(a=_('Three'))", {"One {a}, two", "Three"}),
        ("_('On' if state == 'on' else 'Off')", {"On", "Off"}),
        ("_(LABELS['key']), print('Plain'), \"_('Quoted')\"  # _('Comment')", set()),
    ],
)
def test_messages_are_found_wherever_they_stand(source, messages):
    assert catalogues.messages_in(source) == messages


@pytest.mark.parametrize(("folder", "code"), CATALOGUES)
def test_every_message_is_translated_and_none_is_left_over(folder, code):
    differing = set(catalogues.source_messages(folder)) ^ translations(folder, code).keys()
    assert not differing, "run `python -m tests.catalogues` and fill in the empty entries"


@pytest.mark.parametrize(("folder", "code"), CATALOGUES)
def test_translations_keep_placeholders_and_figures(folder, code):
    pairs = translations(folder, code).items()
    assert [text for source, text in pairs if (shape(source), figures(source)) != (shape(text), figures(text))] == []


@pytest.mark.parametrize("folder", catalogues.FOLDERS)
def test_german_has_swiss_spelling(folder):
    texts = translations(folder, "de").values()
    assert texts
    assert [text for text in texts if "ß" in text] == []


def translated_on_import(node):
    if isinstance(node, ast.FunctionDef | ast.Lambda):
        return any(map(translated_on_import, node.args.defaults))
    is_call = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "_"
    return is_call or any(map(translated_on_import, ast.iter_child_nodes(node)))


def test_no_module_fixes_a_language_when_it_is_imported():
    assert translated_on_import(ast.parse("class Page:\n    title = _('Plan')"))
    sources = (catalogues.ROOT / "nisv_desktop").rglob("*.py")
    assert [path for path in sources if translated_on_import(ast.parse(path.read_bytes()))] == []
