"""Five rules over one long table, against a hand-written loop, zen-engine and python-constraint.

All do the same work from rows already in memory: the counts, the 20 cheapest valid parts, and the
20 nearest misses with their reasons. Nearest is fewest rules failed, then least total shortfall.
"""

import csv
import heapq
import json
import random
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from constraint import Problem

import configurator
from benchmarks.timing import Row, agree, command, duration, faster, median_seconds, once

RULES = """
choose unit from "{file}"
input heat: W
input torque: N.m
input factor: number = 1.5
input shaft: mm
input speed: rpm
input frame: text
rule thermal: unit.thermal >= heat
rule torque: unit.torque >= torque * factor
rule bore: shaft <= unit.max_bore
rule speed: speed <= unit.max_speed
rule frame: unit.frame == frame
prefer low unit.price
"""
HEADER = (
    "part,thermal (W),torque (N.m),max_bore (mm),max_speed (rpm),frame,price,mass,length,series"
)
HEAT, TORQUE, SHAFT, SPEED, FRAME = 1500, 600, 35, 2500, "C"
VALUES = {"heat": HEAT, "torque": TORQUE / 1.5, "shaft": SHAFT, "speed": SPEED, "frame": FRAME}
NAMES = ("thermal", "torque", "bore", "speed", "frame")
PAGE = 20

Record = tuple[Any, ...]
Answer = tuple[int, int, list[str], list[tuple[str, list[str]]]]


def generate(folder: Path, count: int) -> tuple[Path, list[Record]]:
    """Each rule passes 25% to 75% of the rows, and about 7% are valid."""
    dice = random.Random(count)
    rows = [
        (
            f"P{number:07}",
            dice.randrange(100, 5000),
            dice.randrange(10, 2000),
            dice.randrange(10, 110),
            dice.randrange(500, 8000, 10),
            dice.choice("ABCD"),
            dice.randrange(1000, 99999) / 100,
            dice.randrange(10, 999) / 10,
            dice.randrange(50, 400),
            f"S{dice.randrange(40)}",
        )
        for number in range(count)
    ]
    with open(folder / f"units{count}.csv", "w", newline="") as file:
        csv.writer(file).writerows([HEADER.split(","), *rows])
    path = folder / f"units{count}.rules"
    path.write_text(RULES.format(file=f"units{count}.csv"))
    return path, rows


def ours(product: configurator.Product) -> Answer:
    result = product.select(VALUES)
    valid = [part.part_number for part in result.valid[:PAGE]]
    rejected = [(p.part_number, [r.rule for r in p.reasons]) for p in result.rejected[:PAGE]]
    return result.counts.valid, result.counts.rejected, valid, rejected


def sift(rows: list[Record]) -> tuple[list[Record], list[tuple[Record, list[str]]]]:
    """What a programmer would write: one pass, bare numbers, and only the failed rules' names."""
    valid, rejected = [], []
    for row in rows:
        reasons = []
        if row[1] < HEAT:
            reasons.append("thermal")
        if row[2] < TORQUE:
            reasons.append("torque")
        if row[3] < SHAFT:
            reasons.append("bore")
        if row[4] < SPEED:
            reasons.append("speed")
        if row[5] != FRAME:
            reasons.append("frame")
        if reasons:
            rejected.append((row, reasons))
        else:
            valid.append(row)
    return valid, rejected


def _price(row: Record) -> float:
    return float(row[6])


def _shortfall(miss: tuple[Record, list[str]]) -> tuple[float, float]:
    row, (rule,) = miss
    column = NAMES.index(rule) + 1
    needed = (HEAT, TORQUE, SHAFT, SPEED, 0)[column - 1]
    return (round(1 - row[column] / needed, 9) if needed else 1), row[6]


def pages(valid: list[Record], rejected: list[tuple[Record, list[str]]]) -> Answer:
    best = heapq.nsmallest(PAGE, valid, key=_price)
    nearest = heapq.nsmallest(PAGE, (m for m in rejected if len(m[1]) == 1), key=_shortfall)
    return len(valid), len(rejected), [r[0] for r in best], [(r[0], why) for r, why in nearest]


def every_number(rows: list[Record]) -> list[str]:
    return [row[0] for row in sorted(sift(rows)[0], key=_price)]


def zen(rows: list[Record]) -> Any:
    """One compiled expression, mapped over the rows inside the engine: its quickest way here."""
    import zen as engine

    tests = (
        f"[#[0] >= {HEAT}, #[1] >= {TORQUE}, #[2] >= {SHAFT}, #[3] >= {SPEED}, #[4] == '{FRAME}']"
    )
    expression = engine.compile_expression(f"map(rows, {tests})")
    context = {"rows": [list(row[1:6]) for row in rows]}

    def work() -> Answer:
        valid, rejected = [], []
        for row, passes in zip(rows, expression.evaluate(context), strict=True):
            if all(passes):
                valid.append(row)
            else:
                rejected.append((row, [n for n, ok in zip(NAMES, passes, strict=True) if not ok]))
        return pages(valid, rejected)

    return work


def plain_constraint(rows: list[Record]) -> tuple[int, list[str]]:
    """Each rule as a predicate over the whole domain. It gives no reasons."""
    problem = Problem()
    problem.addVariable("unit", range(len(rows)))
    for column, needed in enumerate((HEAT, TORQUE, SHAFT, SPEED), 1):
        problem.addConstraint(lambda i, c=column, n=needed: rows[i][c] >= n, ["unit"])
    problem.addConstraint(lambda i: rows[i][5] == FRAME, ["unit"])
    valid = [rows[i] for i in sorted(solution["unit"] for solution in problem.getSolutions())]
    return len(valid), pages(valid, [])[2]


def _peers(rows: list[Record], answer: Answer, first: float) -> Iterator[Row]:
    yield faster("  hand-written loop", first, median_seconds(lambda: pages(*sift(rows))), 20)
    if find_spec("zen"):
        work = zen(rows)
        agree("zen-engine", answer, work())
        yield faster("  zen-engine", first, median_seconds(work, least=3), 60)
    else:
        yield Row("  zen-engine", "not installed: it is in the `bench` extra")
    seconds, theirs = once(lambda: plain_constraint(rows))
    agree("python-constraint", (answer[0], answer[2]), theirs)
    yield faster("  plain python-constraint (one run)", first, seconds, 1000)


def _measure(path: Path, rows: list[Record]) -> tuple[float, float, Answer]:
    product = configurator.load(path)
    answer = ours(product)
    agree("the first pages", answer, pages(*sift(rows)))

    def numbers() -> list[str]:
        return list(product.select(VALUES).valid.part_numbers())

    agree("the valid part numbers", numbers(), every_number(rows))
    return median_seconds(lambda: ours(product)), median_seconds(numbers), answer


def run(folder: Path) -> Iterator[Row]:
    path, rows = generate(folder, 100_000)
    first, listing, answer = _measure(path, rows)
    yield Row("100,000 rows: counts and both first pages", duration(first))
    yield from _peers(rows, answer, first)
    yield Row(f"100,000 rows: all {answer[0]:,} valid part numbers", duration(listing))
    yield faster("  hand-written loop", listing, median_seconds(lambda: every_number(rows)), 5)

    path, rows = generate(folder, 1_000_000)
    for name, small, large in zip(
        ("first pages", "all valid"), (first, listing), _measure(path, rows), strict=False
    ):
        figure = f"{duration(large)}; {large / small:.1f}× the time"
        yield Row(f"1,000,000 rows: {name}", figure, "12×", large <= 12 * small)
    arguments = [f"{name}={value}" for name, value in VALUES.items()]
    seconds, peak, printed = command("select", path, *arguments, "--format", "json", runs=1)
    agree("the count", json.loads(printed)["counts"]["valid"], len(sift(rows)[0]))
    figure = f"{duration(seconds)}; {peak:.0f} MB"
    yield Row("1,000,000 rows: the whole `select` command", figure, "1024 MB", peak <= 1024)


def steps(folder: Path) -> Iterator[Row]:
    """A range of 100,000 steps, beside a table of the same numbers."""
    rules = "input least: mm\nrule long: {0} >= least\nprefer low {0}\nchoose stroke from "
    rows = [{"code": str(size), "size (mm)": size} for size in range(1, 100_001)]
    products = (
        configurator.loads(rules.format("stroke") + "1 mm to 100000 mm step 1 mm"),
        configurator.loads(rules.format("stroke.size") + "strokes", tables={"strokes": rows}),
    )
    values = {"least": "61234.5 mm"}
    for product in products:
        result = product.select(values)
        agree("the strokes", (result.counts.valid, result.valid[0].part_number), (38_766, "61235"))
    own, table = (median_seconds(lambda p=p: p.select(values).to_dict()) for p in products)
    figure = f"{duration(own)}; a table takes {duration(table)}"
    yield Row("A range of 100,000 steps: first pages", figure, "1.1×", own <= 1.1 * table)
