"""Rules over many choices: caps on a total, wide conditions, and a tree of 10,000 options."""

import heapq
import json
import math
import random
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import configurator
from benchmarks.timing import Row, agree, command, duration, median_seconds, once, within

Prices = list[list[int]]  # of each choice's options, in dollars or in cents


def _prices(choices: int, scale: int) -> Prices:
    """Five options apiece, from $10 to $500."""
    draw = random.Random(choices)
    return [draw.sample(range(10 * scale, 500 * scale), 5) for _ in range(choices)]


def _capped(prices: Prices, scale: int) -> configurator.Product:
    tables = {
        f"t{n}": [{"code": "ABCDE"[i], "price (USD)": p / scale} for i, p in enumerate(options)]
        for n, options in enumerate(prices)
    }
    lines = ["input budget: USD", *(f"choose c{n} from t{n}" for n in range(len(prices)))]
    lines += [f"let cost: USD = {' + '.join(f'c{n}.price' for n in range(len(prices)))}"]
    lines += ["rule affordable: cost <= budget", "prefer low cost", "report cost"]
    return configurator.loads("\n".join(lines), tables=tables)


def _count_by_loop(prices: Prices, cap: int) -> int:
    """The textbook dynamic program: how many ways there are to reach each sum."""
    ways = {0: 1}
    for options in prices:
        after: dict[int, int] = {}
        for total, count in ways.items():
            for price in options:
                if total + price <= cap:
                    after[total + price] = after.get(total + price, 0) + count
        ways = after
    return sum(ways.values())


def _cheapest_by_loop(prices: Prices) -> list[int]:
    totals = [0]
    for options in prices:
        totals = heapq.nsmallest(20, (total + price for total in totals for price in options))
    return totals


def _first_page(product: configurator.Product, values: dict[str, str]) -> tuple[int, list]:
    answer = product.select(values)
    return answer.counts.valid, answer.valid[:20]


def _cap(choices: int, scale: int, target: float | None) -> Iterator[Row]:
    """The cap is the mean price of a part, where the sums are most varied."""
    prices = _prices(choices, scale)
    product, cap = _capped(prices, scale), sum(map(sum, prices)) // 5
    values = {"budget": f"{cap / scale} USD"}
    count, page = _first_page(product, values)
    costs = [round(part.values["cost"].value * scale) for part in page]
    agree("the cheapest 20", costs, _cheapest_by_loop(prices))
    theirs, counted = once(lambda: _count_by_loop(prices, cap))
    agree("the count", count, counted)
    if scale == 1:
        theirs = median_seconds(lambda: _count_by_loop(prices, cap))
    ours = median_seconds(lambda: _first_page(product, values))
    work = f"One cap over {choices} options{', in cents' * (scale > 1)}: counts and the cheapest 20"
    yield within(work, ours, target) if target else Row(work, duration(ours))
    figure = f"{duration(theirs)}; ours is {theirs / ours:,.1f}× faster"
    yield Row("  a Python dynamic program that only counts", figure, "1×", ours < theirs)
    whole = median_seconds(lambda: product.select(values).to_dict())
    yield Row("  with the 20 nearest misses and their reasons", duration(whole))
    yield _options(product, prices, scale)


def _options(product: configurator.Product, prices: Prices, scale: int) -> Row:
    """Under a cap so tight that it rules some options out."""
    lows = [prices[0][1], *map(min, prices[1:])]
    cap = sum(lows) + 200 * scale
    values = {"budget": f"{cap / scale} USD", "c0": "B"}
    found = [[o.available for o in options] for options in product.options(values).values()]
    pairs = zip(prices, lows, strict=True)
    agree("the options", found, [[sum(lows) - low + p <= cap for p in ps] for ps, low in pairs])
    return within(
        "  all options after a pick", median_seconds(lambda: product.options(values)), 0.02
    )


def caps(folder: Path) -> Iterator[Row]:
    for choices, scale, target in ((20, 1, None), (40, 1, 0.1), (20, 100, 0.5), (40, 100, 0.5)):
        yield from _cap(choices, scale, target)


def conditions(folder: Path) -> Iterator[Row]:
    names = [f"o{n}" for n in range(200)]
    choices = "".join(f'choose {name} one of "N", "Y"\n' for name in names)
    some = " or ".join(f'{name} == "Y"' for name in names)
    few = " + ".join(f'(if {name} == "Y" then 1 else 0)' for name in names) + " <= 5"
    for work, test, count in (
        ("At least one", some, 2**200 - 1),
        ("At most 5", few, sum(math.comb(200, k) for k in range(6))),
    ):
        product = configurator.loads(f"{choices}rule wide: {test}")
        agree("the count", _first_page(product, {})[0], count)
        seconds = median_seconds(lambda p=product: _first_page(p, {}))
        yield within(f"{work} of 200 yes/no options: counts and the first 20", seconds, 0.1)
        whole = median_seconds(lambda p=product: p.select().to_dict())
        yield Row("  with 20 rejected parts and their reasons", duration(whole))


def _feature_model(size: int) -> tuple[str, int]:
    """A random tree in which an option needs its parent, and half the parents need a child."""
    draw, lines = random.Random(size), [f'choose f{n} one of "N", "Y"' for n in range(size)]
    families: list[tuple[int, range, bool]] = []
    leaves, made = [0], 1
    while made < size:
        parent = leaves.pop(draw.randrange(len(leaves)))
        children = range(made, min(size, made + draw.choice([2, 3, 5, 8, 20, 50, 100])))
        families.append((parent, children, draw.random() < 0.5))
        leaves, made = [*leaves, *children], children.stop
    ways = Counter(range(size))  # to complete each option's branch, once it is taken
    for parent, children, needs_one in reversed(families):
        ways[parent] = math.prod(1 + ways[child] for child in children) - needs_one
        lines += [f'offer under{c}: f{c} == "Y" implies f{parent} == "Y"' for c in children]
        if needs_one:
            some = " or ".join(f'f{child} == "Y"' for child in children)
            lines.append(f'offer group{parent} when f{parent} == "Y": {some}')
    return "\n".join(lines), 1 + ways[0]


def features(folder: Path) -> Iterator[Row]:
    text, count = _feature_model(10_000)
    (folder / "features.rules").write_text(text)
    seconds, peak, printed = command("count", folder / "features.rules", "--format=json", runs=1)
    agree("the count", int(json.loads(printed)["counts"]["valid"]), count)
    work = "10,000 yes/no options in a tree: the whole `count` command"
    yield Row(work, f"{duration(seconds)}; {peak:.0f} MB", "15 s", seconds <= 15)
