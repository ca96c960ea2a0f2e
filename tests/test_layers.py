"""Imports run one way."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

import sphinxext.quantities

PACKAGE = Path(sphinxext.quantities.__file__).parent
LAYERS = [
    "_patterns",
    "_files",
    "_catalogue",
    "_declarations",
    "_roles",
    "_settings",
    "_notation",
    "_physics",
    "_rules",
    "_configuration",
    "_values",
    "_render",
    "_engine",
    "_symbols",
    "_reference",
    "_calc",
    "_tables",
    "_math",
    "_prose",
    "_markup",
    "_manuscript",
    "_docutils",
    "_editor",
    "_cli",
    "_sphinx",
]
#: The first layer that may import each library.
LIBRARIES = {"docutils": "_markup", "sphinx": "_sphinx"}
MODULES = [
    path.relative_to(PACKAGE)
    for path in PACKAGE.rglob("*.py")
    if not path.name.startswith("__") or path.parent != PACKAGE
]


def imports(module):
    package = ".".join(["sphinxext.quantities", *module.parent.parts])
    for node in ast.walk(ast.parse((PACKAGE / module).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("module", MODULES, ids=str)
def test_a_module_imports_no_later_layer(module):
    own = LAYERS.index(module.parts[0].removesuffix(".py"))
    for name in imports(module):
        parts = name.split(".")
        layer = (
            parts[2] if parts[0] == "sphinxext" and parts[2] != "__version__" else LIBRARIES.get(parts[0], LAYERS[0])
        )
        assert LAYERS.index(layer) <= own, name


def test_only_the_server_needs_the_extra_editor():
    users = {module.parts[0] for module in MODULES for name in imports(module) if name.startswith(("pygls", "lsprot"))}
    assert users == {"_editor"}


def test_the_namespace_is_shared():
    assert not (PACKAGE.parent / "__init__.py").exists()
