"""A constraint-based product configurator. `load` a product, then ask it questions."""

from configurator.description import Description
from configurator.engine.budget import Budget
from configurator.errors import ConfiguratorError, Diagnostic, InputError, LimitError, LoadError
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
