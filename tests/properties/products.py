"""A random product and its applications, held as what they mean. `writing` spells them out.

An expression is a tuple: a form with `{}` for each operand, then the operands. Comparisons and
searches, which may be written in several orders, have classes of their own.
"""

import random
from dataclasses import dataclass

from tests.properties.quantities import KINDS, RATIO, Amount

MATERIALS = ("steel", "brass", "nylon")
OPTIONAL = ("maybe_a", "maybe_b", "maybe_medium", "maybe_wet")
TESTED = "given(maybe_b)"
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}


@dataclass(frozen=True)
class Comparison:
    terms: tuple  # operands, with a sign between each two


@dataclass(frozen=True)
class Search:
    start: str  # such as `lookup(ratings.share`
    matches: tuple  # of (`column: ` or `column: at least `, the value)


@dataclass
class Table:
    types: dict  # a Kind, "text" or "boolean" for each column; the first is the key
    rows: list  # of dicts; None is an empty cell


class Product:
    def __init__(self, seed, rules=5, gaps=0.08):
        self._random = random.Random(seed)
        self._gaps = gaps
        self.kinds = dict(zip("ab", self._random.sample(KINDS, 2), strict=True))
        self.tables = self._tables()
        self.lets = {}
        self.rules = {f"r{n}": self._rule() for n in range(rules)}
        self.applications = [self._application() for _ in range(3)]

    def _pick(self, *options):
        return self._random.choice(options)

    def _amount(self, kind):
        return Amount(kind, self._pick(*kind.levels))

    def _application(self):
        values = {}
        for prefix in ("", "maybe_"):
            values |= {prefix + name: self._amount(kind) for name, kind in self.kinds.items()}
            values[f"{prefix}medium"] = self._pick(*MATERIALS)
            values[f"{prefix}wet"] = self._pick("true", "false")
        return {n: v for n, v in values.items() if n not in OPTIONAL or self._random.random() < 0.7}

    # Tables

    def _tables(self):
        a, b = self.kinds.values()
        part = {"code": "text", "a": a, "b": b, "material": "text", "sealed": "boolean"}
        ratings = {"material": "text", "a": a, "b": b, "share": RATIO, "most_a": a, "grade": "text"}
        points = [
            {"material": material, "a": Amount(a, x), "b": Amount(b, y)}
            for material in (*MATERIALS, "*")
            for x in a.levels
            for y in b.levels
        ]
        steps = [{"material": m, "a": Amount(a, x)} for m in (*MATERIALS, "*") for x in a.levels]
        bans = [{"body": self._pick("B1", "B2", "*")} for _ in range(4)]
        return {
            "bodies": self._table(part, [{"code": f"B{n}"} for n in (1, 2, 3)]),
            "lids": self._table(part, [{"code": f"L{n}"} for n in (1, 2)]),
            "ratings": self._table(ratings, self._random.sample(points, 12)),
            "steps": self._table(
                {"material": "text", "a": a, "most_b": b}, self._random.sample(steps, 7)
            ),
            "bans": self._table({"body": "text", "material": "text", "a": a}, bans),
        }

    def _table(self, types, starts):
        return Table(types, [{n: self._cell(t) for n, t in types.items()} | s for s in starts])

    def _cell(self, kind):
        if self._random.random() < self._gaps:
            return None
        if kind == "text":
            return self._pick(*MATERIALS * 5, "TBD")
        return self._pick("yes", "no") if kind == "boolean" else self._amount(kind)

    # Expressions

    def _rule(self):
        condition = self._condition(self._pick(1, 2, 2, 3))
        if self._random.random() < 0.2:
            return (" when {}: {}", self._condition(1), condition)
        return (": {}", condition)

    def _condition(self, depth):
        forms = [self._compared] * 4 + [self._texts, self._flag, self._listed, self._difference]
        return self._pick(*forms, *[self._logic] * (4 if depth > 1 else 0))(depth - 1)

    def _logic(self, depth):
        form = self._pick(
            *("({} and {})", "({} or {})", "({} or {})", "({} implies {})", "(not {})"),
            "(if {} then {} else {})",
        )
        return (form, *(self._condition(depth) for _ in range(form.count("{}"))))

    def _flag(self, depth):
        return self._pick("wet", "maybe_wet", "maybe_wet", "body.sealed", "lid.sealed", TESTED)

    def _compared(self, depth):
        name = self._pick("a", "b")
        terms = (self._number(name, depth), self._pick(*MIRRORED), self._number(name, depth))
        if terms[1] in ("<", "<=") and self._random.random() < 0.3:
            terms += (self._pick("<", "<="), self._number(name, 0))
        if self._random.random() < 0.1:
            return ("({} one of ({}, {}))", *(self._number(name, 0) for _ in range(3)))
        return Comparison(terms)

    def _difference(self, depth):
        name = self._pick("a", "b")
        kind = self.kinds[name].difference or self.kinds[name]
        form = self._pick("({} - {})", "({} - {})", "abs({} - {})")
        difference = (form, self._number(name, depth), self._number(name, 0))
        limit = self._pick(Amount(kind, 0), self._amount(kind))
        return Comparison((difference, self._pick(*MIRRORED), limit))

    def _text(self):
        return self._pick("medium", "maybe_medium", "body.material", "lid.material")

    def _texts(self, depth):
        left = self._pick(self._text(), self._text(), self._rating("grade", 0))
        if self._random.random() < 0.2:
            return (self._pick("{}", "(not {})"), ("({} one of ({}, medium))", left, self._text()))
        if self._random.random() < 0.3:
            held = [row["material"] for row in self.tables["bodies"].rows]
            held = [material for material in held if material in MATERIALS]
            if held:
                return Comparison(("body.material", self._pick("==", "!="), f'"{held[0]}"'))
        return Comparison((left, self._pick("==", "!="), self._text()))

    def _bound(self, name, depth):
        mode = self._pick("at least ", "at least ", "at most ", "at most ", "")
        return f"{name}: {mode}", self._number(name, depth)

    def _listed(self, depth):
        matches = [("body: ", "body"), ("material: ", self._text()), self._bound("a", 0)]
        search = Search("listed(bans", tuple(self._random.sample(matches, self._pick(1, 2, 3))))
        return (self._pick("{}", "(not {})", "(not {})"), search)

    def _rating(self, column, depth):
        matches = ("material: ", self._text()), self._bound("a", depth), self._bound("b", 0)
        return Search(f"lookup(ratings.{column}", matches)

    def _number(self, name, depth):
        kind = self.kinds[name]
        if depth <= 0 or self._random.random() < 0.25:
            cells = f"body.{name}", f"body.{name}", f"lid.{name}"
            return self._pick(name, name, f"maybe_{name}", *cells, self._amount(kind))
        forms = [self._extreme, self._extreme, self._branch, self._looked_up, self._looked_up]
        return self._pick(*forms, self._curve, self._arithmetic, self._let)(name, depth - 1)

    def _extreme(self, name, depth):
        form = self._pick("min({}, {})", "max({}, {})")
        return (form, self._number(name, depth), self._pick(f"maybe_{name}", self._number(name, 0)))

    def _branch(self, name, depth):
        branches = self._number(name, depth), self._number(name, 0)
        return ("(if {} then {} else {})", self._condition(depth), *branches)

    def _looked_up(self, name, depth):
        if name == "a":
            return self._rating("most_a", depth)
        return Search(
            "lookup(steps.most_b", (("material: ", self._text()), self._bound("a", depth))
        )

    def _curve(self, name, depth):
        other = "b" if name == "a" else "a"
        along = self.kinds[other]
        points = [
            each
            for x in sorted(self._random.sample(along.levels, 3))
            for each in (Amount(along, x), self._amount(self.kinds[name]))
        ]
        return ("interpolate({}, {}: {}, {}: {}, {}: {})", self._number(other, depth), *points)

    def _arithmetic(self, name, depth):
        kind, value = self.kinds[name], self._number(name, depth)
        if kind.difference:
            return (self._pick("({} + {})", "({} - {})"), value, self._amount(kind.difference))
        step = Amount(kind, kind.levels[-2] - kind.levels[-3])
        return self._pick(
            (self._pick("({} + {})", "({} - {})"), value, self._number(name, 0)),
            ("({} * {})", value, self._pick(self._amount(RATIO), self._rating("share", 0))),
            (self._pick("round", "floor", "ceil") + "({}, {})", value, step),
            ("sqrt({}^2 + {}^2)", ("({})", value), ("({})", self._number(name, 0))),
            ("({} / {} * {})", value, step, self._number(name, 0)),
        )

    def _let(self, name, depth):
        value = self._number(name, depth + 1)
        let = f"v{len(self.lets)}"
        self.lets[let] = (self._pick(self.kinds[name], None), value)
        return let
