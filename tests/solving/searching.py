"""Thresholds with which a small product is answered by search, as a tangled one is."""

import contextlib
import random
from unittest import mock

from configurator.diagnostics.errors import LimitError
from tests.solving.wide import chained


def no_tree(*_):
    raise LimitError.one("memory-budget", "There is no room for a tree.", "Search.")


def two_caps(choices=20):
    """The cents and grams of each option, and a product that has too many sums of them to count."""
    draw = random.Random(choices)
    cents = [sorted(draw.sample(range(1_000, 50_000), 5)) for _ in range(choices)]
    grams = [sorted(draw.sample(range(10, 300), 5), reverse=True) for _ in range(choices)]
    files = {
        f"t{n}.csv": "code,price (USD),mass (g)\n"
        + "".join(f"{k},{c / 100},{g}\n" for k, c, g in zip("ABCDE", *figures, strict=True))
        for n, figures in enumerate(zip(cents, grams, strict=True))
    }
    lines = ["input budget: USD", "input heaviest: g"]
    lines += [f'choose c{n} from "t{n}.csv"' for n in range(choices)]
    lines += [f"let cost: USD = {' + '.join(f'c{n}.price' for n in range(choices))}"]
    lines += [f"let weight: g = {' + '.join(f'c{n}.mass' for n in range(choices))}"]
    lines += ["rule affordable: cost <= budget", "rule light: weight <= heaviest"]
    return cents, grams, "\n".join([*lines, "prefer low cost", "report cost, weight"]), files


def write_two_caps(folder):
    _, _, rules, files = two_caps()
    for name, text in {"bike.rules": rules, **files}.items():
        (folder / name).write_text(text)
    return folder / "bike.rules"


def unproved():
    """No work at all goes into proving an order."""
    return mock.patch("configurator.solving.search.ordering.listing.PROOF_SHARE", 0)


ROOMY = {"budget": "7000 USD", "heaviest": "2500 g"}
TANGLED = {"compiled.Compiled._tree": no_tree}
BY_BOUNDS = {
    "search.bounds.translation.MOST_CELLS": 0,
    "search.exploring.backtracking.NARROWEST": 1,
    "search.exploring.backtracking.WIDEST": 24,
    "search.exploring.finding.BEAMS": (1,),
    "search.ordering.ranking.BEAM": -1,
    "search.ordering.ranking.FEW_PARTS": 2,
    "search.ordering.listing.FIRST_BATCH": 3,
}
REGIMES = {
    "tables": TANGLED,
    "bounds": TANGLED
    | BY_BOUNDS
    | {"search.ordering.ranking.MOST_TIES": 2, "search.exploring.finding.FEW_CHOICES": 0},
    "beside the tree": BY_BOUNDS
    | {
        "routing.QUICK_EDGES": -1,
        "search.exploring.finding.QUICK": 0,
        "search.ordering.ranking.PLAIN": -1e9,
    },
}


@contextlib.contextmanager
def searched(name):
    with chained("unfolded"), contextlib.ExitStack() as stack:
        for constant, value in REGIMES[name].items():
            stack.enter_context(mock.patch(f"configurator.solving.{constant}", value))
        yield
