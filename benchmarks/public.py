"""Public catalogs: maxon's gearmotors, and Renault's car ranges in XCSP 2.1."""

import csv
import json
import math
import re
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import configurator
from benchmarks.timing import Row, agree, command, duration, median_seconds, within

GEARMOTOR_CATALOG = {
    "motors": {"V": "V", "k_t": "N.m/A", "I_nom": "A", "omega_nl": "rad/s"},
    "gears": {"Max_cont_torque": "N.m"},
    "fits": {"motor": "text", "gear": "text"},
}
GEARMOTOR = """
catalog "gearmotor.yaml"
input torque: N.m
input speed: rpm
input supply: V
choose motor from motors
choose gear from gears
offer fits: listed(fits, motor: motor, gear: gear)
rule motor_torque: motor.k_t * motor.I_nom * gear.alpha * gear.eta >= torque
rule gear_torque: gear.Max_cont_torque >= torque
rule speed: motor.omega_nl / gear.alpha >= speed
rule supply: motor.V <= supply
let price = motor.Price + gear.Price
prefer low price
report price
"""
# By the number of choices. toulbar2 counts them independently, to a double's precision.
RENAULT_COUNTS = {148: 278_744, 268: 24_566_537_954_855_761_920_000}


def _records(path: Path) -> list[dict[str, str]]:
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _gearmotor_prices(source: Path) -> list[float]:
    """The valid pairs' prices by a plain loop, for 2 N.m at 60 rpm from 24 V."""
    motors, gears = (
        {row["Product_Number"]: row for row in _records(source / f"maxon-{name}.csv")}
        for name in ("motors", "gears")
    )
    prices = []
    for fit in _records(source / "maxon-fits.csv"):
        if (motor := motors.get(fit["motor"])) and (gear := gears.get(fit["gear"])):
            k_t, current, idle, volts = (float(motor[c]) for c in ("k_t", "I_nom", "omega_nl", "V"))
            ratio, eta, limit = (float(gear[c]) for c in ("alpha", "eta", "Max_cont_torque"))
            if (
                k_t * current * ratio * eta >= 2
                and limit >= 2
                and idle / ratio >= math.tau
                and volts <= 24
            ):
                prices.append(round(float(motor["Price"]) + float(gear["Price"]), 2))
    return sorted(prices)


def maxon(folder: Path, source: Path) -> Iterator[Row]:
    tables = {
        name: {"file": str((source / f"maxon-{name}.csv").resolve()), "columns": columns}
        for name, columns in GEARMOTOR_CATALOG.items()
    }
    (folder / "gearmotor.yaml").write_text(json.dumps({"tables": tables}))
    (folder / "gearmotor.rules").write_text(GEARMOTOR)
    product = configurator.load(folder / "gearmotor.rules")
    values = {"torque": "2 N.m", "speed": "60 rpm", "supply": "24 V"}
    prices = [part.values["price"].value or math.inf for part in product.select(values).valid]
    agree("the gearmotors' prices", prices, _gearmotor_prices(source))
    seconds = median_seconds(lambda: product.select(values).to_dict())
    yield within(f"maxon: first pages; {len(prices):,} valid, from {prices[0]}", seconds, 0.02)


def convert(source: Path, folder: Path) -> Path:
    """Each variable becomes a `choose`, and each table of allowed rows a sheet and an `offer`."""
    root = ElementTree.parse(source).getroot()
    domains = {node.get("name"): (node.text or "").split() for node in root.iter("domain")}
    relations = {node.get("name"): node.text or "" for node in root.iter("relation")}
    names, lines = {}, []
    for variable in root.iter("variable"):
        name = names[variable.get("name")] = f"c{len(names)}"
        keys = ", ".join(f'"{key}"' for key in domains[variable.get("domain")])
        lines.append(f"choose {name} one of {keys}")
    folder.mkdir()
    for number, constraint in enumerate(root.iter("constraint")):
        scope = [names[name] for name in constraint.get("scope", "").split()]
        rows = [row.split() for row in relations[constraint.get("reference")].split("|")]
        with open(folder / f"t{number}.csv", "w", newline="") as file:
            csv.writer(file).writerows([scope, *filter(None, rows)])
        matches = ", ".join(f"{name}: {name}" for name in scope)
        lines.append(f'offer t{number}: listed("t{number}.csv", {matches})')
    (folder / "range.rules").write_text("\n".join(lines))
    return folder / "range.rules"


def _toulbar2(folder: Path, source: Path, count: int, ours: float) -> Row:
    if not shutil.which("toulbar2"):
        return Row("  toulbar2", "not installed")
    line = ["toulbar2", str(source.resolve()), "-ub=1", "-a", "-O=-3", "-B=1", "-hbfs:", "-nopre"]
    printed: list[str] = []
    theirs = median_seconds(
        lambda: printed.append(subprocess.check_output(line, text=True, cwd=folder)), least=3
    )
    found = re.search(r"Number of solutions\s*:\s*[=~]\s*([\d.e+]+)", printed[0])
    agree("the count", True, bool(found and math.isclose(float(found[1]), count, rel_tol=1e-12)))
    return Row(
        "  toulbar2",
        f"{duration(theirs)}; ours takes {ours / theirs:.1f}×",
        "1×",
        ours <= theirs,
    )


def renault(folder: Path, source: Path) -> Iterator[Row]:
    path = convert(source, folder / source.stem)
    product = configurator.load(path)
    choices, count = product.describe().choices, product.count().counts.valid
    agree("the count", count, RENAULT_COUNTS.get(len(choices), count))
    seconds, peak, _ = command("count", path, runs=3)
    work, figure = (
        f"{source.name}: the whole `count` command",
        f"{duration(seconds)}; {peak:.0f} MB",
    )
    if count < 10**6:
        loading = median_seconds(lambda: configurator.load(path).count(), least=3)
        yield within(f"{source.name}: load and count {count:,}", loading, 1)
        yield Row(work, figure)
        return
    yield Row(work, figure, "1024 MB", peak <= 1024)
    yield _toulbar2(folder, source, count, seconds)
    available = product.options()
    picks = [{c.name: next(o.key for o in available[c.name] if o.available)} for c in choices[::14]]
    for name, ask, target in (
        ("all options after a pick", product.options, 0.008),
        ("first page after a pick", lambda pick: product.select(pick).to_dict(), 0.2),
    ):
        slowest = max(median_seconds(lambda a=ask, p=pick: a(p), 0) for pick in picks)
        yield within(f"  {name} (slowest of {len(picks)} picks)", slowest, target)
    yield within(
        "  first page with no pick", median_seconds(lambda: product.select().to_dict()), 0.2
    )
