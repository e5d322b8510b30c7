"""Products for the tests of sheets and of the page."""

import shutil
from pathlib import Path

import configurator

HOIST = Path(__file__).with_name("hoist") / "hoist.rules"
SHOWN = Path(__file__).with_name("shown") / "hoist.rules"

MARKUP = "<img src=x onerror=alert(1)></script>&amp;"
MARKED_UP = f"""
product marked "{MARKUP}"
input load: number = 1 "{MARKUP}"
choose size one of "{MARKUP}", "<b>" "{MARKUP}"
let rating "{MARKUP}" = interpolate(load, 0: 5, 10: 5)
rule strong "{MARKUP}": size != "<b>" and rating >= load hint "{MARKUP}"
warn always: "{MARKUP}"
report rating
"""


def first_example(name):
    """A shipped product, and the values of its first example."""
    product = configurator.load(name)
    return product, dict(product._solver.model.examples[0].given)


def shown_copy(folder):
    """A hoist brake with looks and prices, to edit."""
    return shutil.copytree(SHOWN.parent, folder / "shown") / SHOWN.name
