"""A constraint-based product configurator. `load` a product, then ask it questions."""

import importlib as _importlib
import typing as _typing

if _typing.TYPE_CHECKING:
    from configurator.api.description import Description
    from configurator.api.loading import load, loads, shipped
    from configurator.api.parts import Part, Parts
    from configurator.api.product import Product
    from configurator.api.quotes import Quote
    from configurator.api.results import Options, Result, Tally
    from configurator.api.verdicts import Comparison, Explanation, Replay, Verdict
    from configurator.diagnostics.budget import Budget
    from configurator.diagnostics.errors import (
        ConfiguratorError,
        Diagnostic,
        InputError,
        LimitError,
        LoadError,
        Notice,
    )
    from configurator.explain.records import Quantity, Reason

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
    "api.description": "Description",
    "diagnostics.budget": "Budget",
    "diagnostics.errors": "ConfiguratorError Diagnostic InputError LimitError LoadError Notice",
    "explain.records": "Quantity Reason",
    "api.loading": "load loads shipped",
    "api.parts": "Part Parts",
    "api.product": "Product",
    "api.quotes": "Quote",
    "api.results": "Options Result Tally",
    "api.verdicts": "Comparison Explanation Replay Verdict",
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
