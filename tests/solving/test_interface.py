"""The interface to solving, against a plain loop over every combination."""

from itertools import product

import numpy as np
import pytest

import configurator
from configurator.api.answer import assessor_of
from configurator.evaluation.context import Configuration
from configurator.evaluation.relation import Relation
from configurator.solving import (
    Cost,
    Fails,
    Has,
    HowMany,
    MissesAlike,
    Not,
    Passes,
    Shortfall,
    Unknown,
    Within,
    departures,
)
from tests.reference.products import regime

RULES = """
input load: number
choose frame from "frames.csv"
choose wheel one of 1, 2, 3
choose axle one of 1, 2, 3
offer fits: wheel <= axle
rule strong: frame.rating * wheel >= load
rule slim: axle <= 2
prefer high wheel
"""
RATINGS = [2, 4, None, 8]
FRAMES = "name,rating\nA,2\nB,4\nC,\nD,8\n"
OFFERED = [part for part in product(range(4), range(3), range(3)) if part[1] <= part[2]]


def strength(part):
    return RATINGS[part[0]] and RATINGS[part[0]] * (part[1] + 1)


def weak(part):
    return strength(part) is not None and strength(part) < 8


@pytest.fixture(params=["one table", "tree", "tree, deep pages"])
def question(request):
    with regime(request.param):
        cart = configurator.loads(RULES, files={"frames.csv": FRAMES})
        yield assessor_of(cart.count({"load": 8})).question


def test_each_condition_keeps_the_parts_that_meet_it(question):
    strong, slim = question.rules
    pairs = Relation({1: np.array([0, 1]), 2: np.array([2, 1])}, 2)
    for conditions, meets in [
        ([], lambda p: True),
        ([Has(0, (1, 3))], lambda p: p[0] in (1, 3)),
        ([Has(0, ())], lambda p: False),
        ([Within(pairs)], lambda p: p[1:] in ((0, 2), (1, 1))),
        ([Passes(strong), Passes(slim)], lambda p: (strength(p) or 0) >= 8 and p[2] < 2),
        ([Fails(strong)], weak),
        ([Not(Fails(strong)), Fails(slim)], lambda p: not weak(p) and p[2] == 2),
        ([Unknown(strong)], lambda p: p[0] == 2),
        ([MissesAlike(strong, Configuration((1, 0, 0)))], lambda p: strength(p) == 4),
        ([MissesAlike(strong, Configuration((3, 0, 0)))], lambda p: False),
        ([Has(1, (2,)), Passes(slim)], lambda p: False),
    ]:
        subset, expected = question.offered.where(*conditions), list(filter(meets, OFFERED))
        assert list(subset.first(99)) == sorted(subset.unordered(0)) == expected, conditions
        assert (subset.count(), subset.feasible()) == (len(expected), bool(expected))
        assert [row for chunk in subset.page(2, 5) for row in chunk.rows()] == expected[2:5]
        for choice in range(3):
            assert sorted(subset.options(choice)) == sorted({p[choice] for p in expected})


def test_each_measure_orders_the_parts(question):
    strong, slim = question.rules
    costs = Cost(((0, np.array([5, 1, 9, 2])), (2, np.array([3, 0, 1]))))
    for measure, value in [
        (costs, lambda p: [5, 1, 9, 2][p[0]] + [3, 0, 1][p[2]]),
        (HowMany((Fails(strong), Fails(slim))), lambda p: weak(p) + (p[2] == 2)),
        (departures({0: 3, 1: 2, 2: 0}), lambda p: (p[0] != 3) + (p[1] != 2) + (p[2] != 0)),
        (Shortfall((strong,)), lambda p: 8 - strength(p) if weak(p) else 0),
    ]:
        assert list(question.offered.first(99, [measure])) == sorted(OFFERED, key=value)
        assert question.offered.best([measure]) == min(OFFERED, key=lambda p: (value(p), -p[1]))


def test_the_best_valid_part_follows_the_measures_and_then_the_preference(question):
    assert question.best_valid() == (1, 1, 1)
    assert question.best_valid([departures({1: 0})]) == (3, 0, 0)
    assert question.doubtful_rules == question.rules[:1]
