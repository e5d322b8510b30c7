"""Headroom and suggestions hold no value at which the part is not valid. Figures are by hand."""

import random
import re

import numpy as np
import pytest
from hypothesis import assume, given

import configurator
from tests.reference.products import questions, seeded

STEPS = [(10, 5), (10.01, 1), (20, 5), (30, 7), (30.5, None), (40, 9)]
TABLES = {"steps": [{"upto": upto, "rating": rating} for upto, rating in STEPS]}


def load(rules, declared="number"):
    header = f"input x: {declared}\ninput y: number optional\nchoose part one of 3, 4\n"
    return configurator.loads(header + rules, tables=TABLES)


def ends(product, x):
    (room,) = (r for r in product.explain("3", {"x": x}).headroom if r.input == "x")
    return tuple(end and end.value for end in (room.low, room.high))


@pytest.mark.parametrize(
    ("test", "x", "expected"),
    [
        # The band is 2x from 14.02 to 14.03, so x from 7.01 to 7.015.
        ("2 * x <= 14.02 or 2 * x >= 14.03", 5, (None, 7.01)),
        ("2 * x <= 14.02 or 2 * x >= 14.03", 9, (7.015, None)),
        ("abs(x / 2 - 61.7) > 0.001", 1, (None, 123.3)),
        ("x * part != 22.2", 1, (None, 7.399)),
        ("x - 7.25 != 0", 9, (7.251, None)),
        ("1 / (x - 7.25) < 1e30", 9, (7.251, None)),
        ("not (x * 2 one of (5.55, 8.88))", 3, (2.776, 4.439)),
        # x / 1.1 is at most 10 up to x = 11, and above 10.01 from x = 11.011.
        ("lookup(steps.rating, upto: at least x / 1.1) >= part", 5, (None, 11)),
        ("lookup(steps.rating, upto: at least x / 1.1) >= part", 15, (11.02, 33)),
        ("not listed(steps, upto: x * 3)", 5, (3.337, 6.666)),
        ("x - floor(x) < 0.999", 100.5, (100, 100.9)),
        ("round(x * 7) != 3000", 1, (None, 428.4)),
        ("(x - 77.7)^2 > 0.0001", 1, (None, 77.68)),
        ("interpolate(x * 2, 0: 9, 70.2: 9, 70.3: 0, 70.4: 9, 200: 9) >= part", 1, (0, 35.13)),
        ("(if x * 2 > 30.1 and x * 2 < 30.2 then unknown else 1) < part", 1, (None, 15.05)),
        ("x / 1000 <= 3000000", 0.001, (None, 3e9)),
        ("if x < 5 then y > part else x * 2 > 10.1", 1, (None, 4.999)),
        ("if x < 5 then y > part else part == 4 or y > 1", 1, (None, 4.999)),
        ("x * 2 != 2469135780", 1, (None, 1.234e9)),
        ("abs(max(x, y) - 77.7) > 0.001", 1, (None, 77.69)),
        # Skipped for want of y, until the part misses the band and y alone could save it.
        ("abs(x - 77.7) * 1000 > part or y > 1", 1, (None, 77.69)),
        ("(abs(x - 77.7) * 1000 > part or y > 1) and y > 0", 1, (None, 77.69)),
        # Rules that hold everywhere, though their two sides move together or they have steps.
        ("max(x, 5) >= x", 1, (None, None)),
        ("x <= 5 or x > 5", 1, (None, None)),
        ("x * 1.001 >= x and x >= 0", 1, (0, None)),
        ("ceil(x, 10) >= part", 50, (1e-6, None)),
        ("sqrt(x) >= 0", 4, (0, None)),
    ],
)
def test_headroom_ends_at_the_first_value_that_is_not_valid(test, x, expected):
    assert ends(load(f"rule r: {test}"), x) == expected


def test_a_require_ends_headroom_and_is_named():
    product = load('rule r: x < 100\nrequire resonance "No.": x * 60 < 1234 or x * 60 > 1236')
    (room,) = product.explain("3", {"x": 1}).headroom
    assert (room.high.value, room.high_rules) == (20.56, ("resonance",))  # 1234 / 60 = 20.567


@pytest.mark.parametrize(
    ("declared", "test", "x", "expected"),
    [
        ("number above 5", "x * 2 >= 10.002", 9, (5.001, None)),
        ("number above 5", "x * 2 >= 10", 9, (None, None)),
        ("number from 5 to 20", "x * 2 >= 10", 9, (5, 20)),
        ("integer from 0", "x * 2 != 24690 and x * 2 != 7", 1, (0, 12344)),
        ("one of 1, 2, 4, 8", "x * 2 != 6 and x < 5", 2, (None, 4)),
        ("°C", "x >= 0 °C and x < 40 °C", 20, (0, 39.99)),
        ("°C", "x > 0 °C", 20, (1e-6, None)),
        ("USD", "x * 2 <= 2437.65 USD", 20, (None, 1218.82)),
    ],
)
def test_headroom_within_what_the_input_takes(declared, test, x, expected):
    assert ends(load(f"rule r: {test}", declared), x) == expected


def test_a_proof_that_is_too_long_ends_the_headroom_where_it_stopped():
    low, high = ends(load("rule r: x - floor(x) < 1.0000001"), 0.5)
    assert -1e9 < low < -10
    assert 10 < high < 1e9


@pytest.mark.parametrize(
    ("declared", "test", "x", "words"),
    [
        ("number", "x * 2 >= 12 and (x * 2 <= 14.1 or x > 7.06)", 1, "x ≥ 6, up to 7.05, gives"),
        ("number", "x <= 5 and x * 2 != 3", 9, "x ≤ 5, down to 1.501, gives"),
        ("number", "x * 2 <= 10 and x * 2 >= 10", 9, "x = 5 gives"),
        ("in", "25 mm <= x <= 2 in", 3, "x ≤ 2 in, down to 0.9843 in, gives"),
        ("°C", "x >= 0 °C", -5, "x ≥ 0 °C gives"),
        ("°C", "x > 0 °C", -5, "x ≥ 0.01 °C gives"),
        ("°C", "x == 0 °C", 5, "x = 0 °C gives"),
        ("USD", "x * 2 >= 24437.64 USD", 5, "x ≥ 12218.82 USD gives"),
    ],
)
def test_a_suggestion_quotes_the_figure_and_says_where_it_ends(declared, test, x, words):
    (suggestion,) = load(f"rule r: {test}", declared).select({"x": x}).suggestions
    assert suggestion.message == f"{words} 3"


# Each is Python too, once `^` is `**`, so that the dense check shares nothing with the engine.
SHAPES = [
    "abs(x * {a} - {b}) > {w}",
    "(x - {b})^2 > {w}^2",
    "x * {a} - floor(x * {a}) < 1 - {w}",
    "x / {a} < {b} or x / {a} > {b} + {w}",
    "abs(1 / (x - {b})) < 1 / {w}",
    "max({b} - x, x * {a} - {b} * {a}) > {w}",
    "min(sqrt(abs(x - {b})), {a}) > sqrt({w})",
    "ceil(x / {w}) != ceil({b} / {w})",
    "abs(x * x - {b} * x) > {w} * 9",
    "abs(1.1^x - {b}) > {w}",
]
NUMPY = {"floor": np.floor, "ceil": np.ceil, "sqrt": np.sqrt, "min": np.minimum, "max": np.maximum}


def holds(test, x):
    with np.errstate(all="ignore"):
        clauses = test.replace("^", "**").split(" or ")
        return np.logical_or.reduce([eval(clause, {**NUMPY, "x": x}) for clause in clauses])


@pytest.mark.parametrize("seed", range(40))
def test_headroom_is_the_run_of_valid_values_on_a_dense_grid(seed):
    chance = random.Random(seed)
    tests = [
        shape.format(
            a=round(chance.uniform(0.5, 2), 3),
            b=round(chance.uniform(2, 40), 3),
            w=chance.choice([0.003, 0.01, 0.05]),
        )
        for shape in (SHAPES[seed % len(SHAPES)], chance.choice(SHAPES))
    ]
    grid = np.linspace(1, 50, 490_001)[1:-1] + 1.2345e-5  # off every round figure
    valid = holds(tests[0], grid) & holds(tests[1], grid)
    x = float(chance.choice(grid[valid][::997]))
    rules = "\n".join(f"rule r{n}: {test}" for n, test in enumerate(tests))
    low, high = ends(load(rules, "number from 1 to 50"), x)
    assert valid[(grid >= low) & (grid <= high)].all()
    # Nor does it stop short, but for rounding to four digits.
    assert low == pytest.approx(max(grid[~valid & (grid < x)], default=1), abs=0.0102)
    assert high == pytest.approx(min(grid[~valid & (grid > x)], default=50), abs=0.0102)


def stays_valid(product, number, values, low, high):
    eighths = [x for x in np.arange(-10, 12, 0.125).tolist() if low <= x <= high]
    for x in [*np.linspace(low, high, 23).tolist(), *eighths]:
        assert product.validate(number, values | {"x": x}).status == "valid", x


@seeded(120)
@given(questions())
def test_any_product_is_valid_all_over_its_headroom(question):
    spec, inputs, _ = question
    product = spec.load()
    result = product.select(inputs)
    assume(result.valid)
    part = result.explain(result.valid[0])
    rooms = [(r.low.value, r.high.value) for r in part.headroom if r.input == "x"]
    stays_valid(product, part.part_number, inputs, *(rooms[0] if rooms else (-10, 50)))


@seeded(120)
@given(questions())
def test_any_suggestion_holds_as_far_as_it_says(question):
    spec, inputs, _ = question
    product = spec.load()
    for suggestion in product.select(inputs).suggestions:
        if said := re.match(r"x ([≤≥]) (\S+?)(?:, \w+ to (\S+),)? gives", suggestion.message):
            far = float(said[3] or (50 if said[1] == "≥" else -10))
            stays_valid(product, suggestion.part_number, inputs, *sorted((float(said[2]), far)))
