"""A constraint-based product configurator. `load` a product, then ask it questions."""

import importlib as _importlib
import typing as _typing

if _typing.TYPE_CHECKING:
    from configurator.description import Description
    from configurator.engine.budget import Budget
    from configurator.errors import (
        ConfiguratorError,
        Diagnostic,
        InputError,
        LimitError,
        LoadError,
        Notice,
    )
    from configurator.explain.records import Quantity, Reason
    from configurator.loading import load, loads, shipped
    from configurator.parts import Part, Parts
    from configurator.product import Product
    from configurator.quotes import Quote
    from configurator.results import Options, Result, Tally
    from configurator.verdicts import Comparison, Explanation, Replay, Verdict

__all__ = [
    "Budget",
    "Comparison",
    "ConfiguratorError",
    "Description",
    "Diagnostic",
    "Explanation",
    "InputError",
    "LimitError",
    "LoadError",
    "Notice",
    "Options",
    "Part",
    "Parts",
    "Product",
    "Quantity",
    "Quote",
    "Reason",
    "Replay",
    "Result",
    "Tally",
    "Verdict",
    "load",
    "loads",
    "shipped",
]

_HOMES = {
    "description": "Description",
    "engine.budget": "Budget",
    "errors": "ConfiguratorError Diagnostic InputError LimitError LoadError Notice",
    "explain.records": "Quantity Reason",
    "loading": "load loads shipped",
    "parts": "Part Parts",
    "product": "Product",
    "quotes": "Quote",
    "results": "Options Result Tally",
    "verdicts": "Comparison Explanation Replay Verdict",
}

if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import on first use, so that `--help` and Tab completion do not wait for numpy."""
        for module, names in _HOMES.items():
            if name in names.split():
                value = getattr(_importlib.import_module(f"{__name__}.{module}"), name)
                return globals().setdefault(name, value)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__all__)
