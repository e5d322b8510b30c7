"""From files, or from texts and rows in memory, to a product."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from configurator.api.product import Product, compile_product
from configurator.catalog import table_from_rows
from configurator.diagnostics.budget import Budget, Progress
from configurator.diagnostics.errors import LoadError, did_you_mean, listing
from configurator.language import load_model
from configurator.support import resources
from configurator.support.files import Files, MemoryFiles

_IN_MEMORY = "<rules>"


def shipped() -> list[str]:
    """The names of the products that come with the package."""
    return list(resources.shipped())


def load(
    rules: str | os.PathLike[str],
    *,
    root: str | os.PathLike[str] | None = None,
    budget: Budget | None = None,
    progress: Progress | None = None,
) -> Product:
    """Load a rule file, or a shipped product by name. With `root`, no file outside it is read."""
    files = Files(None if root is None else Path(root))
    return compile_product(load_model(locate(rules), files), budget or Budget(), progress)


def loads(
    rules: str,
    *,
    tables: Mapping[str, Iterable[Mapping[str, object]]] | None = None,
    files: Mapping[str, str | bytes] | None = None,
    budget: Budget | None = None,
) -> Product:
    """Load rules from a text, with no file access.

    `tables` are rows by table name; a column's name may carry its unit, as in `torque (N.m)`.
    `files` are the contents of whatever the rules name in `catalog`, `include` or `from "…"`.
    """
    built = {name: table_from_rows(name, rows) for name, rows in (tables or {}).items()}
    model = load_model(_IN_MEMORY, MemoryFiles({**(files or {}), _IN_MEMORY: rules}), built)
    return compile_product(model, budget or Budget())


def locate(rules: str | os.PathLike[str]) -> str:
    """A rule file's path. A bare name is a shipped product's, unless a file here has it."""
    path = os.fspath(rules)
    bare = isinstance(rules, str) and not any(mark in path for mark in "./\\")
    if not bare or os.path.isfile(path):
        return path
    products = resources.shipped()
    if path in products:
        return str(products[path])
    if os.path.isfile(f"{path}.rules"):
        return f"{path}.rules"
    help = f"{did_you_mean(path, products)} The shipped products are {listing(products)}."
    message = f"`{path}` is neither a rule file nor a shipped product."
    raise LoadError.one("unknown-product", message, help.strip())
