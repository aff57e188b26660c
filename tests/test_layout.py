"""How the tests themselves are arranged."""

import ast
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent


def imports_a_test_module(source):
    imports = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Import | ast.ImportFrom)]
    names = [f"{getattr(node, 'module', '')}.{alias.name}" for node in imports for alias in node.names]
    return any(part.startswith("test_") for name in names for part in name.split("."))


@pytest.mark.parametrize("line", ["from tests.ui.test_a import b", "from . import test_a", "import tests.test_a as a"])
def test_each_form_of_import_is_noticed(line):
    assert imports_a_test_module(line)


def test_no_module_imports_a_test_module():
    importing = [path for path in TESTS.rglob("*.py") if imports_a_test_module(path.read_bytes())]
    assert importing == [], "move what they share into a module whose name does not start with test_"
