"""Ranges too tangled to count, with answers known from arithmetic or a dynamic program."""

import itertools
import math
import random
from unittest import mock

import numpy as np
import pytest
from constraint import Problem

import configurator
from tests.solving.searching import ROOMY, two_caps, unproved

CENTS, GRAMS, RULES, FILES = two_caps()


@pytest.fixture(scope="module")
def bike():
    return configurator.loads(RULES, files=FILES)


def cheapest_by_mass(cents, grams, count=1):
    """For each mass up to 6 kg, the lowest prices of the parts that weigh just that."""
    best = np.full((6_000, count), np.inf)
    best[0, 0] = 0
    for prices, masses in zip(cents, grams, strict=True):
        ways = [np.roll(best, mass, 0) + p for p, mass in zip(prices, masses, strict=True)]
        best = np.sort(np.hstack(ways), axis=1)[:, :count]
    return best


def costs(parts):
    return [round(part.values["cost"].value * 100) for part in parts]


def numbers(parts):
    return [part.part_number for part in parts]


def test_two_caps_give_the_cheapest_parts_in_true_order(bike):
    result = bike.select(ROOMY)
    expected = np.sort(cheapest_by_mass(CENTS, GRAMS, 40)[:2501], axis=None)[:40].tolist()
    assert result.ranked
    assert costs(result.valid[:40]) == expected
    assert costs([bike.select(ROOMY).valid[30]]) == expected[30:31]
    assert all(bike.validate(number, ROOMY) for number in numbers(result.valid[:40]))
    assert not any(bike.validate(number, ROOMY) for number in numbers(result.rejected[:20]))


def test_a_count_beyond_the_budget_is_null_and_has_a_least(bike):
    result = bike.select(ROOMY)
    answer = result.to_dict(limit=50, detail=True)
    least = answer["counts"].pop("at_least")
    assert answer["counts"] == {"offered": 5**20, "valid": None, "consult": 0, "rejected": None}
    assert least.keys() == {"valid", "rejected"}
    assert min(least.values()) >= 50 == len(answer["valid"]) == len(answer["rejected"])
    assert not {"ranked", "conflict"} & answer.keys()
    assert (result.valid.total, bool(result.valid), bool(result.consult)) == (None, True, False)
    small = bike.with_budget(configurator.Budget(megabytes=30))
    for counting in (small.count, lambda values: len(small.select(values).valid)):
        with pytest.raises(configurator.LimitError, match="`affordable`"):
            counting(ROOMY)


def test_counts_are_exact_wherever_they_can_be_had(bike):
    picks = {f"c{n}": "D" for n in range(8, 20)}
    price, mass = (
        sum(np.ix_(*table[:8])) + sum(row[3] for row in table[8:]) for table in (CENTS, GRAMS)
    )
    valid = int(((price <= 700_000) & (mass <= 2_500)).sum())
    counts = bike.select(ROOMY | picks).counts.to_dict()
    assert 0 < valid < 5**8
    assert counts == {"offered": 5**8, "valid": valid, "consult": 0, "rejected": 5**8 - valid}


def test_nothing_fits_is_proved_to_the_cent(bike):
    least = cheapest_by_mass(CENTS, GRAMS)[:2501].min()
    just = bike.select(ROOMY | {"budget": least / 100})
    assert (costs(just.valid), just.counts.valid) == ([least], 1)
    result = bike.select(ROOMY | {"budget": (least - 1) / 100})
    assert (result.counts.valid, result.counts.rejected) == (0, 5**20)
    assert result.conflict.rules == ("affordable", "light")
    assert {name for each in result.suggestions for name in each.change} == set(ROOMY)
    for each in result.suggestions:
        assert bike.validate(each.part_number, {**result.inputs, **each.change})
    assert all(len(part.reasons) == 1 for part in result.nearest)


def test_an_option_is_open_just_when_its_cheapest_light_part_is_affordable(bike):
    budget = cheapest_by_mass(CENTS, GRAMS)[:2501].min() + 4_000
    options = bike.options(ROOMY | {"budget": budget / 100})
    for n in (0, 7, 19):
        others = cheapest_by_mass(CENTS[:n] + CENTS[n + 1 :], GRAMS[:n] + GRAMS[n + 1 :])
        pairs = zip(CENTS[n], GRAMS[n], strict=True)
        expected = [bool(others[: 2501 - mass].min() + price <= budget) for price, mass in pairs]
        assert [option.available for option in options[f"c{n}"]] == expected
        assert all(bool(option.reasons) != option.available for option in options[f"c{n}"])
        assert not all(expected)


def test_an_unproved_order_says_so_and_its_pages_do_not_overlap(bike):
    with unproved():
        pages = [bike.select(ROOMY).to_dict(20, offset) for offset in (0, 20, 40)]
    shown = [part["part_number"] for page in pages for part in page["valid"]]
    assert [page["ranked"] for page in pages] == [False] * 3
    assert len(set(shown)) == 60
    assert all(bike.validate(number, ROOMY) for number in shown)


def test_a_search_that_runs_out_of_time_is_a_limit_and_names_the_rules(bike):
    result = bike.select(ROOMY)
    late = mock.patch("configurator.diagnostics.budget.monotonic", itertools.count(0, 20).__next__)
    with late, pytest.raises(configurator.LimitError, match=r"time budget.*`affordable`.*`light`"):
        result.valid[500]


def test_the_parts_shown_are_solutions_of_python_constraint(bike):
    best, solve = numbers(bike.select(ROOMY).valid[:2]), Problem.getSolutionIter
    barred = {n: "ABCDE".index(key) for n, key in enumerate(best[0].split("-"))}

    def without_the_best(problem):
        return (found for found in solve(problem) if not found.items() <= barred.items())

    with mock.patch.object(Problem, "getSolutionIter", without_the_best):
        assert numbers(bike.select(ROOMY).valid[:1]) == best[1:]


def test_the_whole_problem_is_solved_by_its_own_constraints(bike):
    keys = bike.problem(ROOMY | {"budget": "9000 USD"}).getSolution()
    assert bike.validate(bike.encode(keys), ROOMY | {"budget": "9000 USD"})


def test_a_rate_that_is_looked_up_by_a_total():
    rates = [{"up_to (g)": g, "rate (USD)": r} for g, r in ((2200, 0), (2500, 900), (2600, None))]
    looked_up = "lookup(freight.rate, up_to: at least weight)"
    rules = RULES.replace("affordable: cost", f"affordable: {looked_up} + cost")
    product = configurator.loads(rules, files=FILES, tables={"freight": rates})
    prices = cheapest_by_mass(CENTS, GRAMS)
    carriage_free = prices[:2201].min()
    assert prices[:2501].min() + 90_000 > carriage_free > prices[:2501].min()
    result = product.select({"budget": carriage_free / 100 + 5, "heaviest": "2600 g"})
    assert costs(result.valid[:1]) == [carriage_free]
    assert costs(result.consult[:1]) == [prices[2501:2601].min()]


def test_a_product_of_choices():
    gears = [{"code": f"G{n}", "ratio": n, "price": n + 3} for n in (1, 2, 3, 5, 7)]
    stages = range(16)
    ratio = " * ".join(f"s{n}.ratio" for n in stages)
    rules = "".join(f"choose s{n} from gears\n" for n in stages)
    rules += f"input wanted: number\nrule ratio: {ratio} == wanted"
    product = configurator.loads(rules, tables={"gears": gears})
    result = product.select({"wanted": 2 * 2 * 3 * 7})
    assert result.counts.valid == math.perm(16, 4) // 2
    assert result.valid[0].part_number == "G1-" * 12 + "G2-G2-G3-G7"
    assert [o.available for o in product.options({"wanted": 84})["s0"]] == [1, 1, 1, 0, 1]
    assert product.select({"wanted": 11}).conflict.rules == ("ratio",)


def tangle(statement, more=""):
    """Forty choices, of which a third of all pairs must differ."""
    draw = random.Random(1)
    pairs = [pair for pair in itertools.combinations(range(40), 2) if draw.random() < 0.3]
    rules = "".join(f"choose c{n} from colours\n" for n in range(40))
    rules += "".join(f"{statement} d{a}_{b}: c{a} != c{b}\n" for a, b in pairs)
    colours = [{"code": code, "shade": None if code == "J" else 1} for code in "ABCDEFGHIJ"]
    return pairs, configurator.loads(rules + more, tables={"colours": colours})


@pytest.mark.parametrize("statement", ["offer", "rule"])
def test_a_tangle_loads_and_answers(statement):
    pairs, product = tangle(statement)
    greedy = []
    for n in range(40):
        taken = {greedy[a] for a, b in pairs if b == n}
        greedy.append(next(code for code in "ABCDEFGHIJ" if code not in taken))
    result = product.select()
    assert result.valid[0].part_number == "-".join(greedy)
    assert result.counts.valid is None
    assert product.describe().offered == (None if statement == "offer" else 10**40)
    assert product.validate("-".join(greedy))
    status = product.validate("-".join("A" * 40)).status
    assert status == ("not_offered" if statement == "offer" else "rejected")
    a, b = pairs[0]
    options = product.options({f"c{a}": "C"})[f"c{b}"]
    assert [(o.key, o.reasons) for o in options if not o.available] == [("C", (f"d{a}_{b}",))]
    conflict = product.select({f"c{a}": "C", f"c{b}": "C"}).conflict
    assert conflict.picks == (f"c{a}", f"c{b}")


def test_a_tangled_offer_must_still_be_known():
    with pytest.raises(configurator.LoadError, match=r"`pale` cannot tell.*no shade"):
        tangle("offer", "offer pale: c3.shade <= c4.shade")
