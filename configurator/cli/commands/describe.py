"""The `describe` command."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

from configurator.cli.arguments.common import (
    RULES_ARGUMENT,
    Format,
    MaxMemory,
    MaxSeconds,
    load_product,
    print_json,
)
from configurator.cli.terminal.paging import All

if TYPE_CHECKING:
    pass


_SUMMARY = ("product", "title", "revision", "offered")


def describe(
    rules: Annotated[str | None, RULES_ARGUMENT] = None,
    everything: All = False,
    format: Format = "table",
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Show a product's inputs and choices, or the shipped products."""
    from configurator.support.resources import shipped

    paths = [str(path) for path in shipped().values()] if rules is None else [rules]
    found = [load_product(path, max_seconds, max_memory).describe() for path in paths]
    if format == "json":
        summaries = [{name: getattr(about, name) for name in _SUMMARY} for about in found]
        print_json({"products": summaries} if rules is None else found[0].to_dict())
        return
    from configurator.cli.terminal.screen import Screen
    from configurator.cli.views import catalog

    if rules is None:
        catalog.products(Screen(), dict(zip(shipped(), found, strict=True)))
    else:
        catalog.description(Screen(), found[0], rules, None if everything else catalog.MOST_KEYS)
