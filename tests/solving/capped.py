"""Ask one large question under a real cap on memory: `python -m tests.solving.capped CASE MB`.

It prints how the question ended, and by how many megabytes the process's peak rose.
"""

import json
import random
import re
import resource
import sys
from pathlib import Path

import configurator

ASKS = {
    "count": lambda product, values: product.count(values).to_dict(),
    "select": lambda product, values: product.select(values).to_dict(detail=True),
    "nothing fits": lambda product, _: product.select({"share": -1}).to_dict(),
    "options": lambda product, values: product.options(values).to_dict(),
    "deep": lambda product, values: product.select(values).valid[30_000].part_number,
}


def catalog(choices, options, places):
    draw = random.Random(choices)

    def row(number):
        figures = {name: round(draw.uniform(10, 500), places) for name in ("price", "mass")}
        return {"code": f"K{number}", **figures}

    return {f"t{n}": [row(number) for number in range(options)] for n in range(choices)}


def joined(operator, column, choices):
    return f" {operator} ".join(f"c{n}.{column}" for n in range(choices))


def cap(n):
    return f"rule cap: {joined('+', 'price', n)} <= share * {255 * n}"


def two_caps(n):
    return f"{cap(n)}\nrule light: {joined('+', 'mass', n)} <= {255 * n}"


def offer(n):
    return f"offer cap: {joined('+', 'price', n)} <= {255 * n}"


def product_of(n):
    return f"rule cap: {joined('*', 'price', n)} <= share * {200**n}.0"


def long_formula(n):
    lets = "".join(f"let v{i + 1} = sqrt(v{i} + share)\n" for i in range(40))
    return f"let v0 = {joined('*', 'price', n)}\n{lets}rule cap: v40 <= 1.7"


def many_rules(n):
    return "\n".join(
        f"rule cap{i}: {joined('*', 'price', n)} / {joined('/', 'mass', n)} <= share * {i + 9}"
        for i in range(40)
    )


def odd_order(n):
    return f"prefer low abs({joined('+', 'mass', n)} - {255 * n})"


# Each case's rules, and its number of choices, their options, and their figures' decimal places.
CASES = {
    "cap over 8": (cap, 8, 5, 0),
    "cap over 10": (cap, 10, 5, 0),
    "cap in cents": (cap, 40, 5, 2),
    "cap in fine figures": (cap, 30, 5, 4),
    "cap in endless figures": (cap, 11, 5, 12),
    "two caps": (two_caps, 10, 5, 0),
    "two caps over 20": (two_caps, 20, 5, 0),
    "offer": (offer, 14, 5, 1),
    "product": (product_of, 14, 5, 0),
    "long formula": (long_formula, 2, 700, 2),
    "many rules": (many_rules, 2, 700, 2),
    "odd order": (odd_order, 8, 5, 0),
}


def loaded(case, megabytes, choices=None):
    rules, own, options, places = CASES[case]
    choices, options = (choices, 2) if choices else (own, options)
    lines = ["input share: number", *(f"choose c{n} from t{n}" for n in range(choices))]
    text = "\n".join([*lines, rules(choices), f"prefer low {joined('+', 'price', choices)}"])
    budget = configurator.Budget(seconds=20, megabytes=megabytes)
    return configurator.loads(text, tables=catalog(choices, options, places), budget=budget)


def held(name):
    status = Path("/proc/self/status").read_text()
    return int(re.search(rf"{name}:\s*(\d+)", status)[1]) * 1024


def under_cap(work, megabytes):
    """What the work gave, or its `LimitError`, and the rise of the peak in megabytes."""
    Path("/proc/self/clear_refs").write_text("5")  # the peak starts again from here
    before, (_, hard) = held("VmRSS"), resource.getrlimit(resource.RLIMIT_DATA)
    resource.setrlimit(resource.RLIMIT_DATA, (held("VmData") + megabytes * 2**20, hard))
    try:
        found = work()
    except configurator.LimitError as error:
        found = error
    finally:
        resource.setrlimit(resource.RLIMIT_DATA, (hard, hard))
    return found, (held("VmHWM") - before) / 2**20


def main(case, megabytes, *asks):
    megabytes, values = int(megabytes), {"share": 1}
    ASKS["select"](loaded(case, 1024, choices=2), values)  # so that every module is imported
    product, rise = under_cap(lambda: loaded(case, megabytes), megabytes)
    steps = {"load": (product, rise)}
    for name in (asks or ASKS) if isinstance(product, configurator.Product) else ():
        steps[name] = under_cap(lambda name=name: ASKS[name](product, values), megabytes)
    for name, (found, rise) in steps.items():
        refusal = found.errors[0].message if isinstance(found, configurator.LimitError) else None
        print(json.dumps({"step": name, "megabytes": round(rise, 1), "refusal": refusal}))


if __name__ == "__main__":
    main(*sys.argv[1:])
