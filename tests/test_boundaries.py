"""No package reads another's private attribute."""

import ast
from pathlib import Path

import configurator

SOURCE = Path(configurator.__file__).parent
NAMED_TUPLES = {"_asdict", "_field_defaults", "_fields", "_make", "_replace"}  # documented


def is_private(name):
    return name.startswith("_") and not name.endswith("__") and name not in NAMED_TUPLES


def defined(node):
    match node:
        case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) | ast.Name(name, ast.Store()):
            return name
        case ast.Attribute(ast.Name("self" | "cls"), name, ast.Store()):
            return name
    return None


def foreign_names(texts):
    """The private names that a package's modules use, and none of them defines."""
    nodes = [node for text in texts for node in ast.walk(ast.parse(text))]
    used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    return set(filter(is_private, used)) - set(map(defined, nodes))


def test_each_package_defines_the_private_attributes_that_it_uses():
    found = {
        package.name: foreign_names(path.read_text("utf-8") for path in package.rglob("*.py"))
        for package in SOURCE.iterdir()
        if (package / "__init__.py").exists()
    }
    assert "solving" in found
    assert {package: names for package, names in found.items() if names} == {}


def test_a_private_attribute_from_elsewhere_is_caught():
    own = "class A:\n    def __init__(self):\n        self._kept = 1"
    assert foreign_names([own, "a._kept + product._solver.total"]) == {"_solver"}
