"""The slow evaluator, for products with a collection, a range, rows, grids and a bill.

A part is a row of `c0`, a value of the range `r`, and the members of `kit`, repeats and all.
"""

import copy
import itertools
import math
from collections import Counter
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from tests.reference.evaluator import ABSENT, UNKNOWN, Judged, Scene, compare, gap, logic, negate

MATHS = {
    "ln": lambda a: math.log(a) if a > 0 else UNKNOWN,
    "log10": lambda a: math.log10(a) if a > 0 else UNKNOWN,
    "exp": math.exp,
    "sin": lambda a: round(math.sin(math.radians(30 * a)), 14),
    "acos": lambda a: math.degrees(math.acos(a / 4)) / 30 if abs(a) <= 4 else UNKNOWN,
    "mod": lambda a, b: a - b * math.floor(a / b + 1e-9) if b else UNKNOWN,
}
READS = {"range": {1}, "has": {2}, "price": {0, 1, 2}, "lists": {0}, "row": {"row"}}


def cents(amount):
    return float(Decimal(f"{amount:.9f}").quantize(Decimal("0.01"), ROUND_HALF_UP))


def between(points, at):
    """Points map a coordinate to a figure, or to the points of the next coordinate."""
    if not at:
        return UNKNOWN if points is None else points
    x, *rest = at
    for key in points:
        if compare("==", x, key):
            return between(points[key], rest)
    for low, high in itertools.pairwise(sorted(points)):
        if low < x < high:
            a, b = between(points[low], rest), between(points[high], rest)
            return gap([a, b]) or a + (b - a) * (x - low) / (high - low)
    return UNKNOWN


class GuideScene(Scene):
    def __init__(self, spec, inputs, part):
        super().__init__(spec, inputs, part)
        self.bound = {}

    def given(self, **bound):
        inner = copy.copy(self)
        inner.bound = self.bound | bound
        return inner

    def value(self, node):
        kind, *rest = node
        if own := getattr(self, f"_{kind}", None):
            return own(*rest)
        if kind in MATHS:
            values = [self.value(each) for each in rest]
            return gap(values) or MATHS[kind](*values)
        return super().value(node)

    def reads(self, node):
        if not isinstance(node, tuple):
            return set()
        own = {2 if node[1] == "kit" else "rows"} if node[0] in ("member", "total") else set()
        body = self.reads(self.spec.function) if node[0] == "call" else set()
        return own | body | READS.get(node[0], set()) | super().reads(node)

    def _range(self):
        return self.part[1]

    def _row(self, column):
        cell = next(r for r in self.spec.choices[0] if r["key"] == self.inputs["row"])[column]
        return UNKNOWN if cell is None else cell

    def _has(self, key):
        return key in [self.spec.kit[member]["key"] for member in self.part[2]]

    def _lists(self, text):
        held, sought = self.spec.choices[0][self.part[0]]["list"], self.value(text)
        return gap([sought, UNKNOWN if held is None else held]) or sought in held

    def _call(self, argument):
        return self.given(u=self.value(argument)).value(self.spec.function)

    def _parameter(self):
        return self.bound["u"]

    def _grid(self, *at):
        values = [self.value(each) for each in at]
        return gap(values) or between(self.spec.grids[len(at)], values)

    def _within(self, x, y, tolerance, share):
        x, y = self.value(x), self.value(y)
        if missing := gap([x, y]):
            return missing
        off = 0 if compare("==", x, y) else abs(x - y)
        return compare("<=", off, tolerance / 100 * abs(y) if share else tolerance)

    def _member(self, over, column):
        rows = self.spec.kit if over == "kit" else self.inputs["rows"]
        cell = rows[self.bound[over]].get(column)
        return UNKNOWN if cell is None else cell

    def _previous(self, value, first):
        row = self.bound["rows"]
        return self.given(rows=row - 1).value(value) if row else self.value(first)

    def _total(self, over, name, value, when):
        if over == "rows" and "rows" not in self.inputs:
            return ABSENT
        members = self.part[2] if over == "kit" else range(len(self.inputs["rows"]))
        scenes = [self.given(**{over: member}) for member in members]
        pairs = [(s.value(when) if when else True, s.value(value)) for s in scenes]
        if name == "any":
            return logic([logic(pair, False) for pair in pairs], True)
        if name == "all":
            return logic([logic([negate(counts), v], True) for counts, v in pairs], False)
        values = [gap([counts]) or v for counts, v in pairs if counts is not False]
        if name in ("min", "max"):
            return gap(values) or {"min": min, "max": max}[name](values, default=UNKNOWN)
        return gap(values) or sum(values)

    def lines(self):
        """Each line's name, quantity and price of one."""
        base = self.spec.choices[0][self.part[0]]
        lines = [(base["key"], 1, base["price"])]
        lines += [("cut", self.part[1], 0.335)] * bool(self.part[1])
        counts = sorted(Counter(self.part[2]).items())
        return lines + [(self.spec.kit[m]["key"], n, self.spec.kit[m]["price"]) for m, n in counts]

    def _price(self):
        if any(price is None for *_, price in self.lines()):
            return UNKNOWN
        bill = sum(cents(count * price) for _, count, price in self.lines())
        return cents(bill * self.spec.discount)


@dataclass
class GuidePart(Judged):
    scene: GuideScene

    def has(self, picks):
        own = dict(zip(("c0", "r", "kit"), self.keys, strict=True))
        own["kit"] = own["kit"] or "none"
        members = self.scene.part[2]
        own |= {f"kit.m{m}": str(members.count(m)) for m in range(len(self.scene.spec.kit))}
        return all(own[name] == key for name, key in picks.items())


def _kits(spec):
    """In catalog order, which counts through the quantities."""
    for counts in itertools.product(range((spec.most or 1) + 1), repeat=len(spec.kit)):
        if sum(counts) <= (spec.most or len(counts)):
            yield tuple(m for m, count in enumerate(counts) for _ in range(count))


def _keys(scene):
    counts = sorted(Counter(scene.part[2]).items())
    kit = "+".join(f"{n}xm{m}" if n > 1 else f"m{m}" for m, n in counts)
    return scene.spec.choices[0][scene.part[0]]["key"], f"{scene.part[1]:g}", kit


def _rank(scene, position):
    values = [(high, scene.value(node)) for high, node in scene.spec.preferences]
    return (*((1, 0) if gap([v]) else (0, round(-v if h else v, 8)) for h, v in values), position)


def judge(spec, inputs):
    """Every offered part in catalog order, and the rules that are skipped."""
    inputs = {name: value for name, value in inputs.items() if name != "w" or inputs["x"] > 1}
    combinations = itertools.product(range(len(spec.choices[0])), spec.steps, _kits(spec))
    scenes = [GuideScene(spec, inputs, part) for part in combinations]
    scenes = [s for s in scenes if all(s.verdict(*offer) is True for offer in spec.offers)]
    rules = {"r": (None, ("==", ("range",), spec.derived))} if spec.derived else {}
    rules |= spec.rules
    verdicts = {name: [s.verdict(*rule) for s in scenes] for name, rule in rules.items()}
    skipped = [
        name
        for name, each in verdicts.items()
        if set(each) == {ABSENT} and not any(s.stands(*rules[name]) for s in scenes)
    ]
    parts = []
    for i, scene in enumerate(scenes):
        checked = {name: each[i] for name, each in verdicts.items() if name not in skipped}
        outcomes = {name: UNKNOWN if v == ABSENT else v for name, v in checked.items()}
        parts.append(GuidePart(scene.part, _keys(scene), outcomes, _rank(scene, i), scene))
    return parts, skipped
