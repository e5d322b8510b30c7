"""What the shell offers after Tab: products, rule files, names and their options."""

from __future__ import annotations

import glob
import os

import typer

import configurator
from configurator import resources
from configurator.errors import ConfiguratorError

_SECONDS = 2.0


def complete_rules(incomplete: str) -> list[str]:
    paths = sorted(glob.glob(f"{glob.escape(incomplete)}*"))
    folders = [path + os.sep for path in paths if os.path.isdir(path)]
    return [*resources.shipped(), *(path for path in paths if path.endswith(".rules")), *folders]


def complete_values(ctx: typer.Context, incomplete: str) -> list[tuple[str, str]]:
    try:
        budget = configurator.Budget(seconds=_SECONDS)
        product = configurator.load(ctx.params.get("rules") or "", budget=budget).describe()
    except ConfiguratorError:
        return []
    names = {
        spec.name: (spec.label, ("true", "false") if spec.type == "boolean" else spec.options)
        for spec in product.inputs
    }
    names |= {choice.name: (choice.label, choice.keys) for choice in product.choices}
    name, equals, _ = incomplete.partition("=")
    if equals:
        return [(f"{name}={key}", "") for key in names.get(name, ("", ()))[1] if key.isprintable()]
    given = {word.partition("=")[0] for word in ctx.params.get("values") or ()}
    return [(f"{name}=", label) for name, (label, _) in names.items() if name not in given]
