"""`check` claims nothing that an absent input, a variety or an unclear cell would belie."""

import itertools
import random
from collections import Counter

import numpy as np
import pytest

from configurator import LoadError
from configurator.authoring.lint.foregone import possible
from configurator.diagnostics.budget import Budget, Meter
from tests.authoring.drafts import draft, findings, found

CHOOSE = 'choose c from "t.csv"\n'


@pytest.mark.parametrize(
    ("rules", "table", "values", "status"),
    [
        (  # with no peak, the load alone is held against 50
            "input load: number from 0 to 10\ninput peak: number optional from 100\n"
            "rule r: max(load, peak) <= c.a",
            "k,a\nP,50",
            {"load": 5},
            "valid",
        ),
        (
            "input load: one of 1, 2\ninput peak: one of 100, 200 optional\n"
            "rule r: max(load, peak) > c.a",
            "k,a\nP,50",
            {"load": 1},
            "rejected",
        ),
        (  # 3/8 in is 9.525 mm, so the difference is zero
            "input shaft: in from 0 in to 0.375 in\nrule r: c.a - shaft > 0 mm",
            "k,a (mm)\nP,9.525000001",
            {"shaft": 0.375},
            "rejected",
        ),
        (
            "input n: number from 0 to 4000000000001\nrule r: n <= c.a",
            "k,a\nP,4000000000000",
            {"n": 4000000000001},
            "rejected",
        ),
        (
            "input supply: one of 24 V\nrule r: c.a == supply",
            "k,a\nP,24 VDC",
            {"supply": "24 VAC"},
            "rejected",
        ),
    ],
)
def test_a_verdict_that_can_happen_is_not_denied(rules, table, values, status):
    assert draft(CHOOSE + rules, t=table).product.validate("P", values).status == status
    denial = "never-passes" if status == "valid" else "never-fails"
    assert denial not in [finding.code for finding in findings(CHOOSE + rules, t=table)]


def test_what_holds_with_and_without_an_input_is_still_proved():
    rules = "input a: number from 60\ninput b: number optional\nrule r: max(a, b) <= c.a"
    assert found(CHOOSE + rules, t="k,a\nP,50") == [("never-passes", "p.rules:4")]


def number(pick, depth):
    if not depth:
        return pick.choice(["x", "y", "z", "c.a", "c.b", "2"])
    a, b = number(pick, depth - 1), number(pick, pick.randrange(depth))
    either = f"(if {condition(pick, 0)} then {a} else {b})"
    return pick.choice(
        [f"min({a}, {b})", f"max({a}, {b})", f"max({a}, {b}, z)", f"({a} - {b})", either]
    )


def condition(pick, depth):
    plain = f"{number(pick, depth)} {pick.choice(['<', '>=', '==', '!='])} {number(pick, 0)}"
    others = ["waived", "given(z)", 'c.seal != "NBR"', "c.seal == wanted", "y > 1"]
    joined = f"({plain} {pick.choice(['or', 'and', 'implies'])} {pick.choice(others)})"
    return plain if pick.random() < 0.6 else joined


def test_no_application_with_inputs_left_out_contradicts_a_proof():
    pick, proofs = random.Random(5), Counter()
    table = "k,a,b,seal\nP,1,6,NBR\nQ,3,,TBD\nR,2,7,\nS,2,7,FKM\n"
    for _ in range(200):
        rules, tried = CHOOSE + "input waived: boolean optional\ninput wanted: text optional\n", {}
        for name in "xyz":
            low = pick.choice([-5, 0, 4, 9])
            kind = pick.choice([f"number from {low} to {low + 1}", f"one of {low}, {low + 1}"])
            rules += f"input {name}: {kind}{' optional' * (name != 'x')}\n"
            tried[name] = [low, low + 1, *[None] * (name != "x")]
        rules += f"rule r: {condition(pick, pick.choice([1, 2]))}\n"
        tried["waived"] = [None, True, False] if rules.count("waived") > 1 else [None]
        tried["wanted"] = [None, "NBR", "TBD"] if rules.count("wanted") > 1 else [None]
        try:
            product = draft(rules, t=table).product
        except LoadError:
            continue
        compiled = product._solver
        (rule,) = compiled.model.rules
        with np.errstate(all="ignore"):
            passes, fails = possible(compiled, rule, Meter(Budget()))
        proofs[passes, fails] += 1
        for values in () if passes and fails else itertools.product(*tried.values()):
            tally = product.count(dict(zip(tried, values, strict=True)))
            skipped = tally._assessor.question.skips(rule)
            assert passes or skipped or not tally.counts.valid, (rules, values)
            assert fails or not tally.counts.rejected, (rules, values)
    assert min(proofs[True, False], proofs[False, True], proofs[True, True]) > 20


def test_a_text_that_says_nothing_is_an_empty_cell():
    table = "k,seal\nP,NBR\nQ,TBD\nR,\nS,FKM\n"
    gaps = [("empty-cell", "t.csv:3"), ("empty-cell", "t.csv:4")]
    assert found(CHOOSE + 'rule r: c.seal != "NBR"', t=table) == gaps


@pytest.mark.parametrize(
    ("rule", "cells", "code"),
    [
        ("c.a >= 300", ("230", "400", "230/400"), "two-values"),
        ("c.a >= 300", ("230", "400", "#REF!"), "error-cell"),
        ('c.a != "NBR"', ("NBR", "FKM", "nbr"), "letter-case"),
    ],
)
def test_a_cell_with_a_notice_is_found_once(rule, cells, code):
    table = "k,a\nP,{}\nQ,{}\nR,{}\nS,\n".format(*cells)
    assert found(f"{CHOOSE}rule r: {rule}", t=table) == [
        (code, "t.csv:4"),
        ("empty-cell", "t.csv:5"),
    ]
