"""Rules over many choices, against arithmetic and against plain loops in whole cents."""

import itertools
import math
import random
from collections import Counter

import pytest

import configurator
from configurator.authoring.lint.run import review
from tests.authoring.drafts import draft
from tests.solving.wide import REGIMES, chained

KEYS = "ABCDE"


def priced(cents, more, unit="USD"):
    """A choice for each list of prices, and their sum as `cost`. None is an empty cell."""
    tables = {
        f"t{n}": [
            {"code": key, f"price ({unit})": "" if price is None else f"{price / 100:.2f}"}
            for key, price in zip(KEYS, prices, strict=False)
        ]
        for n, prices in enumerate(cents)
    }
    lines = [f"choose c{n} from t{n}" for n in range(len(cents))]
    lines.append(f"let cost = {' + '.join(f'c{n}.price' for n in range(len(cents)))}")
    return configurator.loads("\n".join([*lines, more]), tables=tables)


def drawn(choices, options=5, most=900):
    draw = random.Random(choices)
    return [draw.sample(range(most), options) for _ in range(choices)]


def ways(cents):
    """How many parts have each total."""
    found = Counter([0])
    for prices in cents:
        found = sum((Counter({t + p: n for t, n in found.items()}) for p in prices), Counter())
    return found


def every_part(cents):
    for rows in itertools.product(*(range(len(prices)) for prices in cents)):
        yield "-".join(KEYS[row] for row in rows), [p[r] for p, r in zip(cents, rows, strict=True)]


CAP = "input budget: USD\nrule affordable: cost <= budget\nprefer low cost\nreport cost"


@pytest.mark.parametrize("choices", [12, 40])
def test_a_cap_counts_exactly_to_the_cent(choices):
    cents = drawn(choices, most=200)
    product, totals = priced(cents, CAP), ways(cents)
    for cap in (min(totals) - 1, min(totals), 100 * choices, max(totals) - 1, max(totals)):
        counts = product.count({"budget": f"{cap / 100} USD"}).counts
        assert counts.valid == sum(n for total, n in totals.items() if total <= cap)
        assert counts.rejected == 5**choices - counts.valid
    page = product.select({"budget": f"{choices} USD"}).valid[:20]
    cheapest = (total for total in sorted(totals) for _ in range(totals[total]))
    assert [round(100 * p.values["cost"].value) for p in page] == [next(cheapest) for _ in page]
    assert len(page) == 20


def test_figures_in_another_unit_meet_a_limit_exactly():
    product = priced([[10, 20, 30]] * 30, "input most: kg\nrule light: cost <= most", unit="lb")
    assert product.count({"most": "3.1 lb"}).counts.valid == 1 + 30
    assert product.count({"most": "3.0999 lb"}).counts.valid == 1


def test_an_unknown_price_is_consult_however_large_the_budget():
    product = priced([[100, 200, None]] * 30, CAP)
    answer = product.select({"budget": "31 USD"})
    assert (answer.counts.valid, answer.counts.consult) == (31, 3**30 - 2**30)
    assert product.count({"budget": "1e9 USD"}).counts.valid == 2**30
    assert [(r.rule, r.outcome) for r in answer.consult[0].reasons] == [("affordable", "unknown")]


def test_options_conflicts_and_suggestions_speak_of_the_authors_rule():
    product = priced([[100, 200, 500]] * 30, CAP)
    options = product.options({"budget": "34 USD", "c0": "B"})
    assert [(o.available, o.reasons) for o in options["c1"]] == [
        (True, ()),
        (True, ()),
        (False, ("affordable",)),
    ]
    assert all(option.available for option in options["c0"])
    answer = product.select({"budget": "34 USD", "c0": "B", "c7": "C", "c9": "A"})
    assert (answer.conflict.rules, answer.conflict.picks) == (("affordable",), ("c0", "c7"))
    assert {"budget": "35 USD"} in [suggestion.change for suggestion in answer.suggestions]


@pytest.mark.parametrize("statement", ["rule", "offer"])
def test_wide_conditions_count_as_the_binomial_says(statement):
    chosen = [f'o{n} == "Y"' for n in range(70)]
    choices = "".join(f'choose o{n} one of "N", "Y"\n' for n in range(70))
    few = " + ".join(f"(if {each} then 1 else 0)" for each in chosen)
    text = f"{choices}{statement} some: {' or '.join(chosen)}\n"
    assert configurator.loads(text).count().counts.valid == 2**70 - 1
    both = configurator.loads(f"{text}{statement} few: {few} <= 5")
    assert both.count().counts.valid == sum(math.comb(70, k) for k in range(1, 6))
    full = {f"o{n}": "Y" for n in range(5)}
    assert [option.reasons for option in both.options(full)["o40"]] == [(), ("few",)]


@pytest.mark.parametrize("size", REGIMES)
@pytest.mark.parametrize("percent", [90, 35, 120])
def test_a_discounted_price_is_capped_and_ranked_after_rounding(size, percent):
    cents = drawn(6, options=3, most=12)
    more = f"""input budget: USD
let net = round(cost * {percent}%, 0.01 USD)
rule affordable: budget >= net
prefer low net
prefer high c0.price"""
    nets = [((sum(p) * percent + 50) // 100, -p[0], number) for number, p in every_part(cents)]
    with chained(size):
        product = priced(cents, more)
        for cap in sorted({net for net, *_ in nets})[::5]:
            expected = [number for net, _, number in sorted(nets) if net <= cap]
            valid = product.select({"budget": f"{cap / 100} USD"}).valid
            assert valid.total == len(expected)
            for stop in (1, 7, 60):
                assert [part.part_number for part in valid[:stop]] == expected[:stop]


def test_a_rounded_price_ranks_among_countless_ties():
    cents = [[1, 0], *[[0, 0, 50]] * 39]
    page = priced(cents, "prefer low round(cost * 40%, 0.01 USD)").select().valid[:2]
    # 0.4 of a cent rounds to nothing, so the dearer first option keeps its place in the catalog.
    assert [part.part_number for part in page] == ["A-" * 39 + "A", "A-" * 39 + "B"]


def test_a_total_that_a_choice_scales_is_capped_and_ranked():
    more = """choose copies one of 3, 2
let all_in = cost * copies
rule affordable: all_in <= 62 USD
prefer high all_in"""
    valid = priced([[100, 200]] * 30, more).select().valid
    assert (valid.total, valid[0].part_number) == (31, "A-" * 29 + "B-2")


@pytest.mark.parametrize("size", REGIMES)
@pytest.mark.parametrize(
    ("test", "holds"),
    [
        ("sum(shares * cost) <= 0.9 USD", lambda p: 3 * sum(p) <= 90),
        ("all(shares * cost <= 0.5 USD)", lambda p: 2 * sum(p) <= 50),
        ("sum(shares * 0.1 USD + cost) <= 0.9 USD", lambda p: 30 + 2 * sum(p) <= 90),
        ("max(shares * c0.price + cost) <= 0.4 USD", lambda p: 2 * p[0] + sum(p) <= 40),
        ("any(shares * cost <= 0.3 USD or cost <= spare)", lambda p: sum(p) <= 30),
    ],
)
def test_a_total_over_choices_inside_a_total_over_a_list(size, test, holds):
    cents = drawn(5, options=3, most=12)
    inputs = "input shares: list of number\ninput spare: USD optional"
    with chained(size):
        product = priced(cents, f"{inputs}\nrule r: {test}\nprefer low sum(shares * cost)")
        found = [part.part_number for part in product.select({"shares": [1, 2]}).valid]
    expected = sorted((sum(p), number) for number, p in every_part(cents) if holds(p))
    assert found == [number for _, number in expected]
    assert 0 < len(found) < 3**5


def test_a_rack_of_cards_agrees_with_a_loop_over_every_rack():
    draw = random.Random(1)
    cards = [
        {"code": f"M{n}", "slots": draw.choice([1, 2]), "points": draw.choice([0, 8, 16])}
        | {"current (mA)": draw.randrange(40, 400), "price (USD)": draw.randrange(60, 600)}
        for n in range(10)
    ]
    rules = """
choose cards up to 6 from modules
rule slots: sum(cards.slots) <= 8
rule points: sum(cards.points) >= 40
rule power: sum(cards.current) <= 1.2 A
rule mixed: any(cards.points == 0)
let cost = sum(cards.price)
prefer low cost
report cost
"""
    costs = sorted(
        sum(card["price (USD)"] for card in rack)
        for size in range(7)
        for rack in itertools.combinations_with_replacement(cards, size)
        if sum(card["slots"] for card in rack) <= 8
        and sum(card["points"] for card in rack) >= 40
        and sum(card["current (mA)"] for card in rack) <= 1200
        and not all(card["points"] for card in rack)
    )
    with chained("convolved"):
        answer = configurator.loads(rules, tables={"modules": cards}).select()
        assert (answer.counts.offered, answer.counts.valid) == (math.comb(16, 6), len(costs))
        assert [part.values["cost"].value for part in answer.valid[:50]] == costs[:50]
    assert len(costs) > 50


def test_headroom_stops_where_a_skipped_wide_rule_would_wake():
    more = """input load: kg from 0 kg to 100 kg
input budget: USD optional
rule affordable when load > 10 kg: cost <= budget
rule strong: load <= 50 kg"""
    explanation = priced([[100, 200]] * 30, more).explain("A-" * 29 + "A", {"load": "20 kg"})
    assert [(room.low.value, room.high.value) for room in explanation.headroom] == [(0, 50)]


def test_check_follows_wide_rules():
    more = """input budget: USD
rule affordable: cost <= budget
rule hopeless: cost < 30 USD
rule idle: cost <= 60 USD
rule narrow: cost == 45 USD"""
    rules = "".join(f'choose c{n} from "t.csv"\n' for n in range(30))
    rules += f"let cost = {' + '.join(f'c{n}.price' for n in range(30))}\n{more}"
    result = review(draft(rules, t="code,price (USD)\nA,1\nB,2\nC,\n"))
    assert not result.unfinished
    assert [(each.code, each.place.line) for each in result.findings] == [
        ("never-passes", 34),
        ("never-fails", 35),
        ("empty-cell", 4),
    ]


def test_an_empty_cell_of_a_member_is_one_finding():
    rules = 'choose cards up to 3 from "t.csv"\nrule light: sum(cards.mass) <= 4 kg'
    (finding,) = review(draft(rules, t="code,mass (kg)\nA,1\nB,\nC,2\n")).findings
    assert (finding.code, finding.place.line) == ("empty-cell", 3)
    assert "a part with cards B is" in finding.message


def test_the_nearest_miss_and_the_dearest_part_under_a_cap_in_cents():
    product = priced(drawn(40, most=50_000), CAP.replace("prefer low", "prefer high"))
    answer = product.select({"budget": "9000 USD"})
    # So many parts cost about this much that some meet the cap to the cent, and some miss by one.
    assert round(answer.valid[0].values["cost"].value, 2) == 9000
    (rejection,) = answer.rejections
    assert rejection.count == answer.counts.rejected == 5**40 - answer.counts.valid
    assert 9000 < rejection.reason.actual.value < 9001
