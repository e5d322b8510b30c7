"""Small random products with a collection, a range, rows, grids and a bill."""

import json
from dataclasses import dataclass, field

from hypothesis import strategies as st

import configurator
from tests.reference.products import FORMS as PLAIN_FORMS
from tests.reference.products import NUMBERS, TEXTS

PRICES = [1, 2.5, 0.1, 0.2, 7.99, 1.005, None]
HEADER = """
catalog "catalog.yaml"
input x: number from -10 to 50
input y: number optional
input w: number = 2 when x > 1
input mode: one of "p", "q"
input row from t0
input rows: list of (a: number, b: number optional) optional
choose c0 from t0
choose r from 0 to 2 step 0.5
item "{c0}" at c0.price
item "cut" quantity r at 0.335 USD
item "{kit}" at kit.price
"""
FORMS = PLAIN_FORMS | {
    **{name: name + "({})" for name in ("ln", "log10", "exp")},
    "sin": "sin({} * 30 deg)",
    "acos": "(acos({} / 4) / 30 deg)",
    "mod": "mod({}, {})",
    "call": "f({})",
    "previous": "previous({}, {})",
    "lists": "(c0.list has {})",
    "parameter": "u",
    "range": "r",
    "price": "(price / 1 USD)",
}
WORDS = {
    "input": "{}",
    "cell": "c{}.{}",
    "member": "{}.{}",
    "row": "row.{}",
    "has": '(kit has "{}")',
}


def write(node):
    kind, *rest = node
    if kind == "constant":
        return f'"{rest[0]}"' if isinstance(rest[0], str) else f"({rest[0]})"
    if kind in WORDS:
        return WORDS[kind].format(*rest)
    if kind == "total":
        over, name, value, when = rest
        counted = over if name == "count" else write(value)
        return f"{name}({counted}{f' when {write(when)}' if when else ''})"
    if kind == "within":
        return f"({write(rest[0])} within {rest[2]}{'%' * rest[3]} of {write(rest[1])})"
    if kind == "grid":
        matches = ", ".join(f"k{i}: between {write(each)}" for i, each in enumerate(rest))
        return f"lookup(g{len(rest)}.figure, {matches})"
    return FORMS.get(kind, f"({{}} {kind} {{}})").format(*map(write, rest))


@dataclass
class Guide:
    choices: list
    kit: list
    most: int | None
    grids: dict
    discount: float
    steps: tuple = (0, 0.5, 1, 1.5, 2)
    function: tuple = ("parameter",)
    derived: tuple | None = None
    offers: list = field(default_factory=list)
    rules: dict = field(default_factory=dict)
    preferences: list = field(default_factory=list)

    def text(self):
        def condition(when, test):
            return f"{f' when {write(when)}' if when else ''}: {write(test)}"

        lines = [f"choose kit {f'up to {self.most}' if self.most else 'any'} from t1"]
        lines += [f"let f(u: number) = {write(self.function)}"]
        lines += [f"price bill * {self.discount}"] * (self.discount != 1)
        lines += [f"derive r = {write(self.derived)}"] if self.derived else []
        lines += [f"offer o{i}{condition(*offer)}" for i, offer in enumerate(self.offers)]
        lines += [f"rule {name}{condition(*rule)}" for name, rule in self.rules.items()]
        lines += [f"prefer {'high' if h else 'low'} {write(n)}" for h, n in self.preferences]
        return HEADER + "\n".join(lines)

    def catalog(self):
        def cells(row):
            return [", ".join(c) or "none" if isinstance(c, list) else c for c in row.values()]

        columns = {"key": "text", "a": "number", "b": "number", "price": "USD", "list": "text list"}
        tables = {
            name: {"columns": columns, "rows": list(map(cells, rows))}
            for name, rows in (("t0", self.choices[0]), ("t1", self.kit))
        }
        tables["g1"] = {
            "columns": {"k0": "number", "figure": "number"},
            "rows": list(self.grids[1].items()),
        }
        tables["g2"] = {
            "columns": {"k0": "number", "k1": "number", "figure": "number"},
            "rows": [[x, *each] for x, row in self.grids[2].items() for each in row.items()],
        }
        return json.dumps({"tables": tables}).replace("null", '""')

    def load(self):
        return configurator.loads(self.text(), files={"catalog.yaml": self.catalog()})

    def __repr__(self):
        return f"{self.text()}\n{self.catalog()}"


class GuideAuthor:
    def __init__(self, random):
        self.random, self.pick = random, random.choice
        grids = {1: self.points(), 2: {x: self.points() for x in (0, 2, 6)}}
        most, discount = self.pick([None, 2, 3]), self.pick([1, 1, 0.85])
        self.spec = Guide([self.table("k", 2)], self.table("m", 3), most, grids, discount)

    def points(self):
        return {x: self.pick([*NUMBERS, None]) for x in (-1, 1, 4)}

    def table(self, prefix, rows):
        pick, lists = self.pick, [["p"], ["q"], ["p", "q"], [], None]
        return [
            {"key": f"{prefix}{row}", "a": pick(NUMBERS), "b": pick([*NUMBERS, None])}
            | {"price": pick(PRICES), "list": pick(lists) if row else TEXTS}
            for row in range(rows)
        ]

    def leaf(self):
        return self.pick(
            [
                *(("cell", 0, "a"), ("cell", 0, "b"), ("range",), ("row", self.pick("ab"))),
                *(("input", self.pick("xxxyw")), ("constant", self.pick(NUMBERS))),
            ]
        )

    def number(self, depth):
        if depth <= 0:
            return self.leaf()
        kind = self.pick(["total"] * 5 + ["+", "*", "maths", "mod", "call", "grid", "price"])
        a, b = self.number(depth - 1), self.leaf()
        if kind == "total":
            return self.total(self.pick(["sum", "sum", "count", "min", "max"]))
        if kind == "maths":
            return (self.pick(["ln", "log10", "exp", "sin", "acos"]), b)
        forms = {"call": (a,), "grid": self.pick([(a,), (a, b)]), "price": ()}
        return (kind, *forms.get(kind, (a, b)))

    def each(self, over):
        """A number for each member."""
        own = ("member", over, self.pick("aab"))
        forms = [own, own, ("*", own, self.leaf()), ("call", own), ("grid", own)]
        if over == "rows":
            forms.append(("-", own, ("previous", own, ("constant", 1))))
        return self.pick(forms)

    def total(self, name):
        over = self.pick(["kit", "kit", "rows"])

        def test():
            return (self.pick(["<", ">="]), self.each(over), self.leaf())

        value = test() if name in ("any", "all") else self.each(over)
        when = test() if self.random.random() < 0.4 else None
        return ("total", over, name, ("constant", 1) if name == "count" else value, when)

    def test(self, depth):
        kinds = ["<=", ">=", "<", "within", "has", "lists", "any", "all"]
        kind = self.pick(kinds + ["and", "or", "not"] * (depth > 1))
        if kind in ("and", "or", "not"):
            return (kind, *(self.test(1) for _ in range(1 if kind == "not" else 2)))
        if kind in ("any", "all"):
            return self.total(kind)
        if kind in ("has", "lists"):
            return (kind, f"m{self.pick('012')}" if kind == "has" else ("input", "mode"))
        tolerance = self.pick([(50, True), (1, False)]) if kind == "within" else ()
        return (kind, self.number(depth), self.number(self.pick([0, 0, 1])), *tolerance)

    def product(self):
        spec, random = self.spec, self.random
        spec.function = (self.pick("+*"), ("parameter",), self.pick([("range",), ("input", "x")]))
        if random.random() < 0.4:
            total = ("total", "kit", "sum", ("member", "kit", "a"), None)
            spec.offers.append((None, ("<=", total, ("+", ("cell", 0, "a"), ("constant", 3)))))
        if random.random() < 0.4:
            spec.derived = self.pick([("input", self.pick("xy")), ("cell", 0, self.pick("ab"))])
        for i in range(random.randint(1, 2)):
            when = self.test(0) if random.random() < 0.2 else None
            spec.rules[f"r{i}"] = (when, self.test(random.randint(1, 2)))
        spec.preferences = [
            (random.random() < 0.3, self.pick([("price",), self.total("sum"), self.number(1)]))
            for _ in range(random.randint(0, 2))
        ]
        return spec

    def application(self):
        pick, chance = self.pick, self.random.random
        inputs = {name: pick(NUMBERS) for name in "xyw" if name != "y" or chance() < 0.7}
        inputs |= {"mode": pick(TEXTS), "row": pick(["k0", "k1"])}
        if rows := pick([0, 1, 2, 3, 3]):
            inputs["rows"] = [
                {"a": pick(NUMBERS), "b": pick([*NUMBERS, None])} for _ in range(rows)
            ]
        picks = [{}, {}, {"c0": "k1"}, {"kit": pick(["none", "m0+m2"])}, {"kit.m1": "1", "r": "1"}]
        return inputs, pick(picks)


@st.composite
def guide_questions(draw):
    """A product, its inputs and some picks."""
    author = GuideAuthor(draw(st.randoms(use_true_random=True)))
    return author.product(), *author.application()
