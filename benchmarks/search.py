"""Several caps at once, where search answers, beside OR-Tools CP-SAT."""

import random
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import configurator
from benchmarks.timing import Row, agree, duration, median_seconds, within

PAGE = 20


class Task(NamedTuple):
    """A product and a question, and what writes the same for CP-SAT and gives its cost in cents."""

    product: configurator.Product
    values: dict[str, object]
    model: Callable[[object], object]


def two_caps(choices: int = 20, seed: int = 1, tightness: float = 0.3) -> Task:
    """The cheaper an option is, the heavier, so the cap on mass rules out the cheapest parts."""
    draw = random.Random(seed)
    cents = [sorted(draw.sample(range(1_000, 50_000), 5)) for _ in range(choices)]
    grams = [sorted(draw.sample(range(100, 5_000), 5), reverse=True) for _ in range(choices)]
    tables = {
        f"t{n}": [
            {"code": code, "price (USD)": price / 100, "mass (g)": mass}
            for code, price, mass in zip("ABCDE", cents[n], grams[n], strict=True)
        ]
        for n in range(choices)
    }
    lines = ["input budget: USD", "input heaviest: g"]
    lines += [f"choose c{n} from t{n}" for n in range(choices)]
    lines += [f"let cost: USD = {' + '.join(f'c{n}.price' for n in range(choices))}"]
    lines += [f"let weight: g = {' + '.join(f'c{n}.mass' for n in range(choices))}"]
    lines += ["rule affordable: cost <= budget", "rule light: weight <= heaviest"]
    lines += ["prefer low cost", "report cost, weight"]
    lightest, heaviest = sum(map(min, grams)), sum(map(max, grams))
    budget = sum(map(min, cents)) // 4 + sum(map(max, cents)) * 3 // 4
    limit = int(lightest + tightness * (heaviest - lightest))

    def model(sat):
        chosen = [[sat.new_bool_var("") for _ in range(5)] for _ in range(choices)]
        for options in chosen:
            sat.add_exactly_one(options)
        flat = list(chain(*chosen))
        cost, mass = (sum(map(_times, chain(*table), flat)) for table in (cents, grams))
        sat.add(cost <= budget)
        sat.add(mass <= limit)
        return cost

    values = {"budget": f"{budget / 100} USD", "heaviest": f"{limit} g"}
    return Task(configurator.loads("\n".join(lines), tables=tables), values, model)


def _times(figure, variable):
    return figure * variable


_RACK = """
input inputs: integer
input outputs: integer
input supply: mA
choose cards up to {most} from modules
let cost: USD = sum(cards.price)
rule enough_in: sum(cards.points when cards.kind == "input") >= inputs
rule enough_out: sum(cards.points when cards.kind == "output") >= outputs
rule current: sum(cards.current) <= supply
rule width: sum(cards.width) <= {width} mm
prefer low cost
report cost
"""


def cards(most: int, rows: int, seed: int = 1) -> Task:
    """Two totals to reach and two to stay under. Of cards alike, the cheaper draws more."""
    draw, modules = random.Random(seed), []
    for n in range(rows):
        points, thrift = (8, 16, 32)[n // 2 % 3], draw.random()
        cents = round((4_000 + 900 * points) * (0.7 + 0.5 * thrift + 0.2 * draw.random()))
        current = round((30 + 6 * points) * (1.4 - 0.8 * thrift))
        width = draw.choice((15, 20, 25) if points < 32 else (30, 35, 50))
        modules.append((f"M{n:02}", ("input", "output")[n % 2], points, cents, current, width))
    table = [
        {
            "code": c,
            "kind": k,
            "points": p,
            "price (USD)": u / 100,
            "current (mA)": i,
            "width (mm)": w,
        }
        for c, k, p, u, i, w in modules
    ]
    values = {"inputs": 11 * most + 3, "outputs": 7 * most + 1, "supply": 135 * most}

    def model(sat):
        counts = [sat.new_int_var(0, most, "") for _ in modules]
        _, kinds, points, cents, currents, widths = zip(*modules, strict=True)
        for kind in ("input", "output"):
            own = (p * (k == kind) for p, k in zip(points, kinds, strict=True))
            sat.add(sum(map(_times, own, counts)) >= values[f"{kind}s"])
        sat.add(sum(counts) <= most)
        sat.add(sum(map(_times, currents, counts)) <= values["supply"])
        sat.add(sum(map(_times, widths, counts)) <= 26 * most)
        return sum(map(_times, cents, counts))

    rules = _RACK.format(most=most, width=26 * most)
    return Task(configurator.loads(rules, tables={"modules": table}), values, model)


def cheapest(task: Task) -> list[int]:
    """The costs of the first page, whose order must be proved."""
    answer = task.product.select(task.values)
    page = answer.valid[:PAGE]
    agree("whether the order is true", answer.ranked, True)
    return [round(part.values["cost"].value * 100) for part in page]


def sat_cheapest(task: Task) -> int:
    """CP-SAT as it comes, on every core. Writing its model is part of the time."""
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    model.minimize(task.model(model))
    agree("whether the cheapest is proved", solver.solve(model), cp_model.OPTIMAL)
    return round(solver.objective_value)


def sat_costs_up_to(task: Task, most: int) -> list[int]:
    """The cost of every part that costs no more, by CP-SAT's own enumeration."""
    from ortools.sat.python import cp_model

    model, solver, found = cp_model.CpModel(), cp_model.CpSolver(), []
    model.add((cost := task.model(model)) <= most)

    class Collector(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            found.append(self.value(cost))

    solver.parameters.enumerate_all_solutions = True
    solver.solve(model, Collector())
    return sorted(found)


def _rows(work: str, task: Task, target: float, against_sat: bool = False) -> Iterator[Row]:
    costs, ours = cheapest(task), median_seconds(lambda: cheapest(task))
    yield within(f"{work}: the cheapest {PAGE}, in true order", ours, target)
    whole = median_seconds(lambda: task.product.select(task.values).to_dict(), least=3)
    yield Row("  with the counts, and 20 rejected parts and their reasons", duration(whole))
    options = median_seconds(lambda: task.product.options(task.values), least=3)
    yield Row("  all options", duration(options))
    if not find_spec("ortools"):
        yield Row("  OR-Tools CP-SAT", "not installed")
        return
    agree(f"the cheapest {PAGE}", costs, sat_costs_up_to(task, costs[-1])[:PAGE])
    agree("the cheapest", costs[0], sat_cheapest(task))
    theirs = median_seconds(lambda: sat_cheapest(task))
    figure = f"{duration(theirs)}; ours takes {ours / theirs:,.2f}× that"
    goal = ("1×", ours <= theirs) if against_sat else ()
    yield Row("  OR-Tools CP-SAT, finding only the cheapest", figure, *goal)


def run(folder: Path) -> Iterator[Row]:
    yield from _rows("Caps on price and mass over 20 options", two_caps(), 0.2, against_sat=True)
    yield from _rows("Up to 8 cards from 12, with four totals", cards(8, 12), 0.1)
    yield from _rows("Up to 16 cards from 60, with four totals", cards(16, 60), 2.0)
