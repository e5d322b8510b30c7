"""Ranges far too large to list, with answers known from arithmetic."""

import itertools
import math

import pytest

import configurator

DIGITS = [{"digit": f"d{n}", "n": n, "price": 10 - n} for n in range(10)]


def product(count, more="", **options):
    rules = "".join(f"choose c{i} from digits\n" for i in range(count))
    return configurator.loads(rules + more, tables={"digits": DIGITS}, **options)


def number(digits):
    return "-".join(f"d{digit}" for digit in digits)


def total(count, column="price"):
    return " + ".join(f"c{i}.{column}" for i in range(count))


def test_counts_are_exact_past_64_bits():
    result = product(25, "input most: number\nrule small: c3.n <= most").select({"most": 6})
    assert (result.counts.offered, result.counts.valid) == (10**25, 7 * 10**24)
    assert result.rejected.total == 3 * 10**24
    assert result.rejected[0].part_number == number("0007" + "0" * 21)


def test_a_chain_of_offers_counts_as_the_binomial_says():
    rising = "".join(f"offer o{i}: c{i}.n <= c{i + 1}.n\n" for i in range(59))
    chain = product(60, rising)
    assert chain.count().counts.valid == math.comb(69, 9)
    available = [o.key for o in chain.options({"c10": "d3", "c50": "d5"})["c30"] if o.available]
    assert available == ["d3", "d4", "d5"]
    conflict = chain.select({"c5": "d1", "c10": "d6", "c20": "d7", "c50": "d6"}).conflict
    assert (conflict.picks, conflict.rules) == (("c20", "c50"), ())


def test_any_page_is_found_without_those_before_it():
    parts = product(22).parts()
    place = 1234567890123456789012
    assert [part.part_number for part in parts[place : place + 2]] == [
        number(str(place + i)) for i in (0, 1)
    ]
    assert parts[-1].part_number == number("9" * 22)


def test_a_stream_runs_on_across_its_stretches():
    numbers = itertools.islice(product(22).select().valid.part_numbers(), 30_000)
    assert list(numbers) == [number(f"{n:022}") for n in range(30_000)]


def test_a_total_price_ranks_exactly():
    valid = product(22, f"let price = {total(22)}\nprefer low price\nreport price").select().valid
    # One part costs 22, then 22 cost 23, then C(23, 2) = 253 cost 24, and C(24, 3) = 2024 cost 25.
    prices = [part.values["price"].value for part in valid[:2301]]
    assert prices == [22] + [23] * 22 + [24] * 253 + [25] * 2024 + [26]
    assert valid[1].part_number == number("8" + "9" * 21)


def test_another_term_is_ranked_by_search_and_still_counted():
    wide = product(22, f"prefer low abs({total(22, 'n')} - 5)")
    assert wide.count().counts.valid == 10**22
    result = wide.select()
    assert result.ranked
    assert [part.part_number for part in result.valid[:2]] == [
        number("0" * 20 + ending) for ending in ("05", "14")
    ]
    picks = {f"c{i}": "d0" for i in range(20)}
    assert wide.select(picks).valid[1].part_number == number("0" * 20 + "14")


def test_a_rule_that_ties_too_many_choices_is_named_and_still_judges_one_part():
    cheap = f"input most: number = 9\nrule cheap: {total(22).replace('+', '*')} <= most"
    wide = product(22, cheap)
    # A factor of 2 to 9; two factors, 2x2, 3x3, 2x3 or 2x4; or 2x2x2.
    assert wide.count().counts.valid == 1 + 8 * 22 + (2 + 2 * 2) * math.comb(22, 2) + math.comb(
        22, 3
    )
    assert wide.validate(number("1" + "9" * 21)).status == "valid"
    assert wide.explain(number("0" + "9" * 21)).to_dict()["reasons"][0]["actual"]["value"] == 10
    with pytest.raises(configurator.LimitError) as raised:
        wide.count({"most": 1e12})
    (error,) = raised.value.errors
    assert (error.code, error.place.line) == ("memory-budget", 24)
    assert "rule `cheap`" in error.message
    assert "c0, c1" in error.message


def test_time_runs_out_as_a_limit_and_not_as_nothing_fits():
    offer = f"offer rare: {total(22)} < 0"
    with pytest.raises(configurator.LimitError, match="time budget"):
        product(22, offer, budget=configurator.Budget(seconds=1e-6))
    hurried = product(3, "rule low: c0.n < 5").with_budget(configurator.Budget(seconds=1e-9))
    with pytest.raises(configurator.LimitError, match="rule `low`"):
        hurried.select()


@pytest.mark.parametrize("limits", [{"seconds": 0}, {"megabytes": -1}, {"seconds": math.nan}])
def test_a_budget_must_allow_something(limits):
    with pytest.raises(configurator.InputError):
        configurator.Budget(**limits)
