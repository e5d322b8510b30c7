"""What `check` and `diff` claim, held against sampling and against listing every part."""

import itertools
import random
from collections import Counter

import numpy as np
import pytest

from configurator.authoring.diff import parts
from configurator.authoring.lint.foregone import possible
from configurator.diagnostics.budget import Budget, Meter
from configurator.diagnostics.errors import LoadError
from tests.authoring.drafts import draft, findings

FIGURES = (-3, -1, -0.5, 0, 0.1, 0.5, 1, 2, 3, 10)
TABLE = "k,a,b\nP,1,-2\nQ,0,\nR,2.5,3\n"


def number(pick, depth):
    if depth == 0:
        return pick.choice(["x", "x", "y", "c.a", "c.b", f"({pick.choice(FIGURES)})"])
    a, b = number(pick, depth - 1), number(pick, pick.randrange(depth))
    return pick.choice(
        [
            *(f"({a} {sign} {b})" for sign in "+-*/^"),
            f"({a} ^ {pick.choice([2, 3, -1, -2, 0])})",
            *(f"{name}({a})" for name in ("abs", "sqrt", "round", "floor", "ceil")),
            *(f"{name}({a}, {b})" for name in ("min", "max")),
            *(
                f"{name}({a}, {pick.choice(['0.5', '2', 'y', 'c.b'])})"
                for name in ("round", "ceil")
            ),
            f"(if {condition(pick, depth - 1)} then {a} else {b})",
            f"interpolate({a}, -1: {b}, 1: 2, 3: c.b)",
            f'lookup("t.csv".b, a: at least {a})',
        ]
    )


def condition(pick, depth):
    sign = pick.choice(["<", "<=", ">", ">=", "==", "!="])
    plain = f"{number(pick, depth)} {sign} {number(pick, pick.randrange(depth + 1))}"
    if depth == 0 or pick.random() < 0.6:
        return pick.choice([plain] * 8 + ["given(y)", "x one of (1, c.a)"])
    joint = pick.choice(["and", "or", "implies", "and not"])
    return f"(({plain}) {joint} ({condition(pick, depth - 1)}))"


def declared(pick):
    """A range, and values that lie in it, its ends and their neighbours among them."""
    low, high = sorted(pick.sample(FIGURES, 2))
    start, end = pick.choice(["from", "above", ""]), pick.choice(["to", "below", ""])
    words = " ".join(f"{word} {bound}" for word, bound in ((start, low), (end, high)) if word)
    tried = [*FIGURES, 2.5, -2, 1e200, -1e200, low + 1e-7, high - 1e-7, pick.uniform(low, high)]
    above = {"from": np.greater_equal, "above": np.greater}.get(start, lambda *_: True)
    below = {"to": np.less_equal, "below": np.less}.get(end, lambda *_: True)
    return words, [value for value in tried if above(value, low) and below(value, high)]


def test_no_application_contradicts_a_proof_about_a_rule():
    pick, proofs = random.Random(1), Counter()
    for _ in range(300):
        (x, xs), (y, ys) = declared(pick), declared(pick)
        when = f" when {condition(pick, 0)}" if pick.random() < 0.2 else ""
        rules = f'input x: number {x}\ninput y: number optional {y}\nchoose c from "t.csv"\n'
        rules += f"rule r{when}: {condition(pick, pick.randrange(3))}\n"
        try:
            product = draft(rules, t=TABLE).product
        except LoadError:
            continue  # such as a constant that divides by zero
        compiled = product._solver
        with np.errstate(all="ignore"):
            passes, fails = possible(compiled, compiled.model.rules[0], Meter(Budget()))
        proofs[passes, fails] += 1
        for values in () if passes and fails else itertools.product(xs, [*ys, None]):
            tally = product.count(dict(zip("xy", values, strict=True)))
            assert passes or tally.skipped or not tally.counts.valid, (rules, values)
            assert fails or not tally.counts.rejected, (rules, values)
    assert min(proofs[True, False], proofs[False, True], proofs[True, True]) > 20


def test_every_empty_cell_that_makes_a_part_consult_is_found():
    pick, met = random.Random(4), 0
    for _ in range(150):
        rules = 'input x: number\ninput y: number optional\nchoose c from "t.csv"\n'
        rules += f"rule r when {condition(pick, 0)}: {condition(pick, 1)}\n"
        gapped, filled = (draft(rules, t=t).product for t in (TABLE, TABLE.replace(",\n", ",1\n")))
        questions = [{"x": pick.choice(FIGURES), "y": pick.choice(FIGURES)} for _ in range(15)]
        if any(gapped.count(q).counts.consult > filled.count(q).counts.consult for q in questions):
            met += 1
            assert "empty-cell" in [finding.code for finding in findings(rules, t=TABLE)], rules
    assert met > 20


def offers(pick, count):
    found = []
    for name in range(count):
        a, b, c = pick.sample("abcde", 3)
        tests = [f"{a} <= {b}", f"{a} + {b} > 2", f"{a} != {b}", f"{a} + {b} + {c} < 8", f"{a} < 3"]
        found.append(f"offer o{name}: {' and '.join(pick.sample(tests, pick.choice([1, 1, 2])))}\n")
    return found


@pytest.mark.parametrize("tabulated", [True, False])
def test_the_offers_reported_can_all_go_and_no_other_can(tabulated, monkeypatch):
    monkeypatch.setattr("configurator.solving.offers._MOST_CELLS", 1000 * tabulated)
    choices, pick = "".join(f"choose {c} one of 1, 2, 3\n" for c in "abcde"), random.Random(2)

    def count(statements):
        return draft(choices + "".join(statements)).product.parts().total

    reported = 0
    for _ in range(40):
        written = offers(pick, 6)
        if total := count(written):
            idle = [
                f.place.line
                for f in findings(choices + "".join(written))
                if f.code == "redundant-offer"
            ]
            kept = [offer for line, offer in enumerate(written, 6) if line not in idle]
            assert count(kept) == total
            assert all(count(other for other in kept if other != offer) > total for offer in kept)
            reported += len(idle)
    assert reported > 20


TEMPLATES = [
    *["{a}-{b}-{c}-{d}-{e.code}"] * 5,
    "{b}-{a}-{c}-{d}-{e.code}",
    "{a}/{b}-{c}-{d}-{e.code}",
    "{a}{b}{c}{d}{e.code}",
    "{a}-{b}-{c}-{d}{e.suffix}",
    "{a}-{b}-{c}-{d}{e.suffix}-{e.code}",
    "{a}-{b}-{c}-{d}",
]


def version(pick, statements):
    template = pick.choice(TEMPLATES)
    rows = pick.sample(["1,1,", "2,2,-2", f"3,{pick.choice('34')},-X"], 3)
    rows = rows if "{e." in template else rows[:1]
    lines = [
        f"choose {c} one of {', '.join(pick.sample('1234', pick.choice([3, 4])))}\n" for c in "abcd"
    ]
    lines = pick.sample([*lines, 'choose e from "e.csv"\n'], 5)
    lines += [offer for offer in statements if pick.random() < 0.7]
    table = "key,code,suffix\n" + "\n".join(rows)
    return draft("".join(lines) + f'part_number "{template}"\n', e=table).product


@pytest.mark.parametrize("tabulated", [True, False])
def test_counting_gains_and_losses_agrees_with_listing_them(tabulated, monkeypatch):
    monkeypatch.setattr("configurator.solving.offers._MOST_CELLS", 1000 * tabulated)
    monkeypatch.setattr("configurator.solving.compiled.FLAT_CELLS", 0)
    monkeypatch.setattr(parts, "QUICKER_TO_LIST", 0)
    monkeypatch.setattr(parts, "MOST_LISTED", 0)
    pick, overlapping = random.Random(3), 0
    for _ in range(50):
        statements = offers(pick, 3)
        old, new = version(pick, statements), version(pick, statements)
        before, after = (set(product.parts().part_numbers()) for product in (old, new))
        changes = parts.part_changes(old, new, limit=30)
        if not changes.uncounted:
            for numbers, true in ((changes.gained, after - before), (changes.lost, before - after)):
                assert numbers.count == len(true)
                assert len(set(numbers.listed) & true) == len(numbers.listed) == min(len(true), 30)
            overlapping += bool(before & after)
    assert overlapping > 10
