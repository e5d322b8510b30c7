"""The slow, obviously right evaluator: every combination, one rule at a time, in plain Python.

It shares no code with the product. A value is a number, a text, a truth, UNKNOWN or ABSENT.
"""

import itertools
import math
import operator
from dataclasses import dataclass

UNKNOWN, ABSENT = "<unknown>", "<absent>"
UNFIXED = {"x", "y", "mode"}
ARITHMETIC = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: a / b if b else UNKNOWN,
    "min": min,
    "max": max,
    "abs": abs,
    "floor": lambda a: math.floor(a + 1e-9),
}


def compare(sign, a, b):
    if isinstance(a, str):
        return (a == b) == (sign == "==")
    if math.isclose(a, b, rel_tol=1e-9):
        return sign in ("==", "<=", ">=")
    return sign == "!=" or (a < b and sign[0] == "<") or (a > b and sign[0] == ">")


def gap(values):
    """Absence wins over unknown."""
    return ABSENT if ABSENT in values else UNKNOWN if UNKNOWN in values else None


def logic(values, decisive):
    if any(value is decisive for value in values):
        return decisive
    return gap(values) or not decisive


def negate(value):
    return gap([value]) or not value


def interpolate(x, *points):
    xs, ys = points[::2], points[1::2]
    for at, y in zip(xs, ys, strict=True):
        if compare("==", x, at):
            return y
    for i in range(len(xs) - 1):
        if xs[i] < x < xs[i + 1]:
            share = (x - xs[i]) / (xs[i + 1] - xs[i])
            return gap(ys[i : i + 2]) or ys[i] + (ys[i + 1] - ys[i]) * share
    return UNKNOWN


def lookup(rows, text, least):
    """Rows are (text or *, limit, result)."""
    rows = [row for row in rows if row[0] in (text, "*") and compare(">=", row[1], least)]
    rows = [row for row in rows if row[0] != "*"] or rows
    results = {row[2] for row in rows if row[1] == min(other[1] for other in rows)}
    return results.pop() if len(results) == 1 and None not in results else UNKNOWN


class Scene:
    """One part, as a row number for each choice, and one application."""

    def __init__(self, spec, inputs, part):
        self.spec, self.inputs, self.part = spec, inputs, part

    def value(self, node):
        kind, *rest = node
        if kind in ("constant", "input", "given", "cell", "let"):
            return self.leaf(kind, *rest)
        if kind == "if":
            test = self.value(rest[0])
            if test == UNKNOWN and self.essential(node) - set(self.inputs):
                return ABSENT
            return gap([test]) or self.value(rest[1] if test else rest[2])
        if kind in ("listed", "lookup"):
            return self.search(kind, self.spec.tables[rest[0]], [self.value(n) for n in rest[1:]])
        if kind in ("min", "max") and len(kept := self.counted(node)) == 1:
            return self.value(kept[0])
        return self.apply(kind, [self.value(operand) for operand in rest])

    def reads(self, node):
        """The names of the inputs that an expression reads, and the numbers of the choices."""
        if not isinstance(node, tuple):
            return set()
        if node[0] in ("input", "given", "cell"):
            return {node[1]}
        below = [self.spec.lets[node[1]]] if node[0] == "let" else node[1:]
        return set().union(*map(self.reads, below))

    def reads_choice(self, node):
        return any(isinstance(name, int) for name in self.reads(node))

    def counted(self, node):
        """`min` and `max` do without an absent operand beside one that reads an unfixed input."""
        kept = [operand for operand in node[1:] if not self.never_there(operand)]
        return kept if any(self.reads(each) & UNFIXED for each in kept) else node[1:]

    def never_there(self, node):
        if self.reads_choice(node):
            return bool(self.essential(node) - set(self.inputs))
        return self.value(node) == ABSENT

    def essential(self, node):
        """The inputs without which an expression is absent, whatever the part."""
        kind, *rest = node
        if kind == "let":
            return self.essential(self.spec.lets[rest[0]])
        if kind in ("constant", "given", "cell", "input"):
            return {rest[0]} if kind == "input" else set()
        operands = [each for each in rest if isinstance(each, tuple)]
        needs = [self.essential(each) for each in operands]
        if kind == "if":
            return needs[0] | (needs[1] & needs[2])
        if kind in ("and", "or", "implies"):
            return needs[0] & needs[1]
        if kind == "between":
            return needs[1] | (needs[0] & needs[2])
        figures = [n for n, each in zip(needs, operands, strict=True) if self.reads(each) & UNFIXED]
        if kind in ("min", "max") and figures:
            return set.intersection(*figures)
        return needs[0] if kind == "interpolate" else set().union(*needs)

    def does_without(self, node):
        """Whether a `min` or `max` that the application reaches passes over an absent operand."""
        kind, *rest = node
        if kind == "let":
            return self.does_without(self.spec.lets[rest[0]])
        if kind == "between":
            return self.does_without(("and", ("<=", *rest[:2]), ("<=", *rest[1:])))
        operands = [each for each in rest if isinstance(each, tuple)]
        if kind in ("min", "max") and len(self.counted(node)) == 1:
            return True
        known = [None if self.reads_choice(each) else self.value(each) for each in operands]
        if kind == "if" and isinstance(known[0], bool):
            operands = [operands[0], operands[1 if known[0] else 2]]
        elif kind in ("and", "or", "implies"):
            tried = list(zip(operands, known, strict=True))[: 1 if kind == "implies" else 2]
            operands = [each for each, value in tried if value is (kind == "or")][:1] or operands
        return any(map(self.does_without, operands))

    def unrescued(self, node, wanted=True):
        """Whether the part fails a check that only an absent alternative could make up for."""
        kind, *rest = node
        if self.value(node) != ABSENT:
            return False
        if kind == "if" and isinstance(test := self.value(rest[0]), bool):
            return self.unrescued(rest[1] if test else rest[2], wanted)
        if kind == "between":
            return self.unrescued(("and", ("<=", *rest[:2]), ("<=", *rest[1:])), wanted)
        if kind == "implies":
            return self.unrescued(("or", ("not", rest[0]), rest[1]), wanted)
        if kind == "not":
            return self.unrescued(rest[0], not wanted)
        if kind not in ("and", "or"):
            return False
        checks = [c for c in rest if self.reads_choice(c) and self.reads(c) & set(self.inputs)]
        failed = any(self.value(check) is (not wanted) for check in checks)
        return (failed and (kind == "or") == wanted) or any(self.unrescued(c, wanted) for c in rest)

    def leaf(self, kind, what, column=None):
        if kind == "cell":
            cell = self.spec.choices[what][self.part[what]][column]
            return UNKNOWN if cell is None else cell
        if kind == "let":
            return self.value(self.spec.lets[what])
        if kind == "given":
            return what in self.inputs
        return what if kind == "constant" else self.inputs.get(what, ABSENT)

    def search(self, kind, rows, values):
        if kind == "lookup":
            return gap(values) or lookup(rows, *values)
        pairs = (zip(row, values, strict=True) for row in rows)
        return gap(values) or any(all(cell in (v, "*") for cell, v in pair) for pair in pairs)

    def apply(self, kind, values):
        if kind in ("and", "or"):
            return logic(values, kind == "or")
        if kind == "implies":
            return logic([negate(values[0]), values[1]], True)
        if kind == "not":
            return negate(values[0])
        if kind == "between":
            return logic([self.apply("<=", values[:2]), self.apply("<=", values[1:])], False)
        if kind == "interpolate":
            found = gap(values[:1]) or interpolate(*values)
            return gap([found, *values]) if gap([found]) else found
        if kind in ARITHMETIC:
            return gap(values) or ARITHMETIC[kind](*values)
        return gap(values) or compare(kind, *values)

    def stands(self, when, test):
        return (when is None or self.value(when) != ABSENT) and self.unrescued(test)

    def in_part(self, when, test):
        return self.does_without(test if when is None else ("implies", when, test))

    def verdict(self, when, test):
        if when is None:
            return self.value(test)
        return ABSENT if self.value(when) == ABSENT else self.value(("implies", when, test))


@dataclass
class Judged:
    rows: tuple
    keys: tuple
    outcomes: dict  # rule name: True, False or UNKNOWN; skipped rules are left out
    rank: tuple

    @property
    def number(self):
        return "-".join(self.keys)

    @property
    def failed(self):
        return [name for name, outcome in self.outcomes.items() if outcome is False]

    @property
    def status(self):
        unknown = UNKNOWN in self.outcomes.values()
        return "rejected" if self.failed else "consult" if unknown else "valid"

    def has(self, picks):
        return all(self.keys[int(name[1:])] == key for name, key in picks.items())


def rank(scene):
    terms = []
    for high, node in scene.spec.preferences:
        value = scene.value(node)
        terms.append((1, 0) if gap([value]) else (0, round(-value if high else value, 8)))
    return (*terms, scene.part)


def judge(spec, inputs):
    """Every offered part in catalog order, and the rules that are skipped or checked in part."""
    combinations = itertools.product(*(range(len(rows)) for rows in spec.choices))
    scenes = [Scene(spec, inputs, part) for part in combinations]
    scenes = [s for s in scenes if all(s.verdict(*offer) is True for offer in spec.offers)]
    verdicts = {name: [s.verdict(*rule) for s in scenes] for name, rule in spec.rules.items()}
    skipped = [
        name
        for name, all_parts in verdicts.items()
        if set(all_parts) == {ABSENT} and not any(s.stands(*spec.rules[name]) for s in scenes)
    ]
    parts = []
    for i, scene in enumerate(scenes):
        checked = {name: each[i] for name, each in verdicts.items() if name not in skipped}
        outcomes = {name: UNKNOWN if v == ABSENT else v for name, v in checked.items()}
        keys = tuple(rows[row]["key"] for rows, row in zip(spec.choices, scene.part, strict=True))
        parts.append(Judged(scene.part, keys, outcomes, rank(scene)))
    bare = Scene(spec, inputs, None)
    listed = [n for n, rule in spec.rules.items() if n in skipped or bare.in_part(*rule)]
    return parts, listed
