"""What the shell offers after Tab: products, rule files, names and their options."""

from __future__ import annotations

import glob
import os
from collections.abc import Sequence

import typer

import configurator
from configurator.cli.terminal.output import safe
from configurator.diagnostics.errors import ConfiguratorError
from configurator.support import resources

_SECONDS = 2.0
_MOST = 500


def complete_rules(incomplete: str) -> list[str]:
    """The shipped products, rule files and folders that a word may become."""
    paths = sorted(glob.glob(f"{glob.escape(incomplete)}*"))
    found = [name for name in resources.shipped() if name.startswith(incomplete)]
    found += [path for path in paths if path.endswith(".rules")]
    folders = [path + os.sep for path in paths if os.path.isdir(path)]
    if len(folders) == 1 and not found:
        return complete_rules(folders[0])
    return found + folders


def complete_values(ctx: typer.Context, incomplete: str) -> list[tuple[str, str]]:
    """The names, or after `=` the keys, that a word may become."""
    names = _names(ctx.params.get("rules") or "")
    words = list(ctx.params.get("values") or ())
    name, equals, start = incomplete.partition("=")
    if equals:
        return [(f"{name}={key}", "") for key in _keys(names, name, start)]
    # bash splits a word at its `=`, and replaces only what follows that.
    if words[-1:] == ["="] and len(words) > 1:
        return [(key, "") for key in _keys(names, words[-2], incomplete)]
    if words and words[-1] in names and words[-2:-1] != ["="] and not incomplete:
        return [(key, "") for key in _keys(names, words[-1], "")]
    given = {word.partition("=")[0] for word in words}
    open_names = [name for name in names if name not in given and name.startswith(incomplete)]
    offers = [(f"{name}=", safe(names[name][0])) for name in open_names]
    # A shell puts a space after an only match, so a second one keeps the cursor at the `=`.
    return [*offers, (f"{open_names[0]}=VALUE", "")] if len(offers) == 1 else offers


def _names(rules: str) -> dict[str, tuple[str, Sequence[str]]]:
    """The label and the options of each input and choice."""
    try:
        about = configurator.load(rules, budget=configurator.Budget(seconds=_SECONDS)).describe()
    except ConfiguratorError:
        return {}
    names: dict[str, tuple[str, Sequence[str]]] = {
        spec.name: (spec.label, ("true", "false") if spec.type == "boolean" else spec.options)
        for spec in about.inputs
    }
    return names | {choice.name: (choice.label, choice.keys) for choice in about.choices}


def _keys(names: dict[str, tuple[str, Sequence[str]]], name: str, start: str) -> list[str]:
    """Only keys that need no quotes, since the shell inserts them as they are."""
    keys = (key for key in names.get(name, ("", ()))[1] if key.startswith(start))
    return [key for key in keys if all(c.isalnum() or c in "_./+-" for c in key)][:_MOST]
