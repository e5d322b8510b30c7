"""Small random products whose rules and offers are totals over all their choices."""

import contextlib
from functools import reduce
from unittest import mock

from hypothesis import strategies as st

from tests.reference.products import NUMBERS, Author, regime

CHAINED = {
    "solving.compiled.WIDE_CELLS": 0,
    "solving.compiled.FLAT_CELLS_IF_WIDE": 0,
    "solving.totals.plan.FEWEST_CHOICES": 2,
    "solving.ranking.rounded.SPARE": 1,
}
# With these thresholds a small product takes the paths that a huge one does.
REGIMES = {
    "convolved": ("tree", CHAINED | {"solving.totals.cap.SPARSE": 1e6}),
    "unfolded": ("tree, deep pages", CHAINED | {"solving.totals.cap.SPARSE": 0}),
}


@contextlib.contextmanager
def chained(name):
    base, constants = REGIMES[name]
    with regime(base), contextlib.ExitStack() as stack:
        for constant, value in constants.items():
            stack.enter_context(mock.patch(f"configurator.{constant}", value))
        yield


def fold(operator, operands):
    return reduce(lambda left, right: (operator, left, right), operands)


class WideAuthor(Author):
    """Adds totals to what `Author` writes, on the same choices."""

    def __init__(self, random):
        super().__init__(random)
        self.spec.choices = [self.table(i) for i in range(random.randint(3, 5))]

    def each(self, term):
        """A term for most of the choices. Now and then one reads two."""
        count = len(self.spec.choices)
        for choice in self.random.sample(range(count), self.random.randint(count - 1, count)):
            pair = self.random.random() < 0.1
            self.scope = [choice, *[self.random.randrange(count)] * pair]
            yield term()

    def addend(self):
        if self.random.random() < 0.2:
            return self.number(1)
        return self.cell("a" if self.offering else "aaaab")

    def total(self):
        pick = self.random.choice
        kind = pick(["+", "+", "+", "+", "-", "min", "max", "count"])
        if kind == "count":
            ones = self.each(lambda: ("if", self.test(0), ("constant", 1), ("constant", 0)))
            return fold("+", ones)
        total = fold(kind, self.each(self.addend))
        if self.random.random() < 0.3:
            self.spec.lets[name := f"v{len(self.spec.lets)}"] = total
            total = ("let", name)
        scaled = [("*", self.limit(), total), ("/", total, ("constant", 4)), ("abs", total)]
        scaled += [("if", self.test(0), total, self.limit()), ("floor", total)]
        scaled += [("floor", ("*", total, self.limit())), ("max", total, self.limit())]
        scaled += [("*", ("floor", ("/", total, ("constant", 2))), self.limit())]
        return pick(scaled) if self.random.random() < 0.35 else total

    def limit(self):
        constant = ("constant", self.random.choice([*NUMBERS, 5, 7.5, 8, 10]))
        if self.offering:
            return constant
        given = ("input", self.random.choice("xxxyz"))
        return self.random.choice([constant, given, ("+", given, constant)])

    def wide(self, depth):
        pick = self.random.choice
        kind = pick(["cap"] * 5 + ["between", "and", "or", "or"] + ["joined", "not"] * depth)
        if kind in ("and", "or"):
            return fold(kind, self.each(lambda: self.test(0)))
        if kind == "joined":
            other = self.wide(0) if self.random.random() < 0.6 else self.condition(1, 0)[1]
            return (pick(["and", "or", "implies"]), self.wide(0), other)
        if kind == "not":
            return ("not", self.wide(0))
        if kind == "between":
            return ("between", self.limit(), self.total(), self.limit())
        total = self.total()
        other = pick([self.limit] * 6 + [self.addend, self.total])()
        return (pick(["<=", "<=", "<=", "<", ">=", ">=", ">", "==", "!="]), total, other)

    def wide_condition(self):
        when = self.random.choice([None] * 6 + [self.condition(1, 0)[1], self.wide(0)])
        return when, self.wide(1)

    def preference(self):
        if self.random.random() < 0.4:
            return super().preference()
        total = self.total()
        return self.random.choice([total, ("floor", ("/", total, ("constant", 3)))])

    def product(self):
        spec, random = super().product(), self.random
        spec.offers, spec.rules = spec.offers[:1], dict(list(spec.rules.items())[:1])
        self.offering = True
        spec.offers += [self.wide_condition()] if random.random() < 0.3 else []
        self.offering = False
        spec.rules |= {f"w{i}": self.wide_condition() for i in range(random.choice([1, 1, 2, 3]))}
        return spec


@st.composite
def questions(draw):
    """A product, its inputs and some picks."""
    author = WideAuthor(draw(st.randoms(use_true_random=True)))
    return author.product(), *author.application()
