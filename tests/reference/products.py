"""Small random products, as data for the reference evaluator and as text for the real one."""

import contextlib
import json
from dataclasses import dataclass, field
from unittest import mock

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

import configurator

NUMBERS = [0, 1, 2, 3, 4, 6, 0.5, 1.5, -1]
TEXTS = ["p", "q"]
# `a` is never empty, so offers can read it; `b` may be.
COLUMNS = {"key": "text", "a": "number", "b": "number", "t": "text"}
HEADER = """
catalog "catalog.yaml"
input x: number from -10 to 50
input y: number optional
input z: number optional fixed
input mode: one of "p", "q"
"""
SMALL = {
    "solving.compiled.FLAT_CELLS": 0,
    "solving.offers._MOST_CELLS": 0,
    "solving.ranking.beam._SORT_AT_ONCE": 0,
    "solving.counting.elimination._BLOCK": 5,
    "solving.counting.levels.SHORT": 4,
    "solving.listing._FIRST_SLICE": 2,
    "solving.narrowing._SLACK": 0,
    "solving.narrowing._SLACK_PER_PART": 2,
    "solving.lookup._SMALL_SPACE": 1,
    "part_numbers.uniqueness._QUICKER_TO_LIST": 0,
}
# With these thresholds a small product takes the paths that a huge one does.
REGIMES = {
    "one table": {},
    "one long table": {
        "solving.ranking.beam._SORT_AT_ONCE": 0,
        "solving.ranking.preferences._MOST_PRESORTED": 0,
    },
    "tree": SMALL,
    "tree, deep pages": SMALL
    | {"solving.ranking.pages.FIRST_PAGES": 1, "solving.ranking.pages.SORTABLE": 3},
}


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )


@contextlib.contextmanager
def regime(name):
    with contextlib.ExitStack() as stack:
        for constant, value in REGIMES[name].items():
            stack.enter_context(mock.patch(f"configurator.{constant}", value))
        yield


@dataclass
class Spec:
    choices: list
    tables: dict = field(default_factory=dict)
    lets: dict = field(default_factory=dict)
    offers: list = field(default_factory=list)
    rules: dict = field(default_factory=dict)
    preferences: list = field(default_factory=list)

    def text(self):
        def condition(when, test):
            return f"{f' when {write(when)}' if when else ''}: {write(test)}"

        lines = [f"choose c{i} from t{i}" for i in range(len(self.choices))]
        lines += [f"let {name} = {write(node)}" for name, node in self.lets.items()]
        lines += [f"offer o{i}{condition(*offer)}" for i, offer in enumerate(self.offers)]
        lines += [f"rule {name}{condition(*rule)}" for name, rule in self.rules.items()]
        lines += [f"prefer {'high' if h else 'low'} {write(n)}" for h, n in self.preferences]
        return HEADER + "\n".join(lines)

    def catalog(self):
        tables = {
            f"t{i}": {"columns": COLUMNS, "rows": [list(row.values()) for row in rows]}
            for i, rows in enumerate(self.choices)
        }
        for name, rows in self.tables.items():
            kinds = ["text", "number", "number"] if name[0] == "g" else ["text"] * len(rows[0])
            tables[name] = {"columns": {f"k{i}": k for i, k in enumerate(kinds)}, "rows": rows}
        return json.dumps({"tables": tables}).replace("null", '""')

    def load(self):
        return configurator.loads(self.text(), files={"catalog.yaml": self.catalog()})

    def __repr__(self):
        return f"{self.text()}\n{self.catalog()}"


FORMS = {
    "if": "(if {} then {} else {})",
    "not": "(not {})",
    "between": "({} <= {} <= {})",
    "interpolate": "interpolate({}, {}: {}, {}: {}, {}: {})",
    "min": "min({}, {})",
    "max": "max({}, {})",
    "abs": "abs({})",
    "floor": "floor({})",
}


def write(node):
    kind, *rest = node
    if kind == "constant":
        return f'"{rest[0]}"' if isinstance(rest[0], str) else f"({rest[0]})"
    if kind in ("input", "let", "given"):
        return f"given({rest[0]})" if kind == "given" else rest[0]
    if kind == "cell":
        return f"c{rest[0]}" if rest[1] == "key" else f"c{rest[0]}.{rest[1]}"
    if kind == "listed":
        matches = ", ".join(f"k{i}: {write(value)}" for i, value in enumerate(rest[1:]))
        return f"listed({rest[0]}, {matches})"
    if kind == "lookup":
        return f"lookup({rest[0]}.k2, k0: {write(rest[1])}, k1: at least {write(rest[2])})"
    return FORMS.get(kind, f"({{}} {kind} {{}})").format(*map(write, rest))


class Author:
    """Writes random expressions that read only some choices, so that products have structure."""

    def __init__(self, random):
        self.random = random
        self.spec = Spec([self.table(i) for i in range(random.randint(1, 5))])
        self.scope, self.offering = [], False

    def table(self, number):
        pick = self.random.choice
        return [
            {"key": f"k{number}{row}", "a": pick(NUMBERS), "b": pick([*NUMBERS, None]), "t": text}
            for row, text in enumerate(["p", "q", pick(TEXTS), pick(TEXTS)][: pick([2, 3, 3, 4])])
        ]

    def focus(self, most):
        count = min(self.random.randint(1, most), len(self.spec.choices))
        self.scope = self.random.sample(range(len(self.spec.choices)), count)

    def cell(self, columns):
        return ("cell", self.random.choice(self.scope), self.random.choice(columns))

    def text(self):
        return self.cell("t") if self.offering or self.random.random() < 0.7 else ("input", "mode")

    def number(self, depth):
        pick = self.random.choice
        if depth <= 0 or self.offering:
            leaves = [self.cell("a"), self.cell("a"), ("constant", pick(NUMBERS))]
            return pick(
                leaves if self.offering else [*leaves, self.cell("b"), ("input", pick("xxyz"))]
            )
        kind = pick(
            ["+", "-", "*", "/", "min", "max", "abs", "floor", "if", "let", "curve", "grid"]
        )
        a, b = self.number(depth - 1), self.number(depth - pick([1, 2]))
        if kind == "let":
            name = f"v{len(self.spec.lets)}"
            self.spec.lets[name] = a
            return ("+", ("let", name), pick([b, ("let", name)]))
        if kind == "curve":
            points = [part for x in (0, 2, 4) for part in (("constant", x), self.number(0))]
            return ("interpolate", a, *points)
        if kind == "grid":
            rows = [[pick([*TEXTS, "*"]), pick(NUMBERS), pick([*NUMBERS, None])] for _ in range(5)]
            return ("lookup", self.register("g", rows), self.text(), a)
        if kind == "if":
            return ("if", self.test(depth - 1), a, b)
        return (kind, a) if kind in ("abs", "floor") else (kind, a, b)

    def register(self, prefix, rows):
        name = f"{prefix}{len(self.spec.tables)}"
        self.spec.tables[name] = rows
        return name

    def test(self, depth):
        pick = self.random.choice
        simple = ["<", "<=", "<=", ">", ">=", ">=", "==", "!=", "between", "text", "listed"]
        kind = pick(simple + ["and", "or", "implies", "not", "if", "given"] * (depth > 0))
        if kind in ("and", "or", "implies", "not", "if"):
            return (kind, *(self.test(depth - 1) for _ in range({"not": 1, "if": 3}.get(kind, 2))))
        if kind == "text":
            return (pick(["==", "!="]), self.text(), pick([self.text(), ("constant", pick(TEXTS))]))
        if kind == "given" and not self.offering:
            return ("given", pick("yz"))
        if kind in ("listed", "given"):
            return self.listed()
        return (
            kind,
            *(self.number(depth - pick([0, 1, 2])) for _ in range(2 + (kind == "between"))),
        )

    def listed(self):
        cells = [("cell", choice, self.random.choice(["key", "t"])) for choice in self.scope]
        options = [[row[column] for row in self.spec.choices[c]] + ["*"] for _, c, column in cells]
        rows = [[self.random.choice(each) for each in options] for _ in range(2 * len(cells) + 1)]
        return ("listed", self.register("l", rows), *cells)

    def condition(self, most, depth):
        self.focus(most)
        return (self.test(depth - 1) if self.random.random() < 0.25 else None), self.test(depth)

    def preference(self):
        self.focus(2)
        if self.random.random() < 0.5:
            return self.number(1) if self.random.random() < 0.8 else self.test(0)
        total = ("constant", 0)
        for choice in range(len(self.spec.choices)):
            total = (self.random.choice("++-"), total, ("cell", choice, self.random.choice("aab")))
        return self.random.choice([total, total, ("*", ("input", "x"), total), ("abs", total)])

    def product(self):
        spec, random = self.spec, self.random
        self.offering = True
        for _ in range(random.randint(0, 3)):
            self.focus(3)
            spec.offers.append(
                (None, self.listed()) if random.random() < 0.6 else self.condition(2, 1)
            )
        self.offering = False
        spec.rules = {
            f"r{i}": self.condition(2, random.randint(0, 2)) for i in range(random.randint(0, 3))
        }
        spec.preferences = [
            (random.random() < 0.3, self.preference()) for _ in range(random.randint(0, 2))
        ]
        return spec

    def application(self):
        random = self.random
        inputs = {
            name: random.choice(NUMBERS) for name in "xyz" if name == "x" or random.random() < 0.6
        }
        picks = {
            f"c{i}": random.choice(rows)["key"]
            for i, rows in enumerate(self.spec.choices)
            if random.random() < 0.2
        }
        return inputs | {"mode": random.choice(TEXTS)}, picks


@st.composite
def questions(draw):
    """A product, its inputs and some picks."""
    author = Author(draw(st.randoms(use_true_random=True)))
    return author.product(), *author.application()
