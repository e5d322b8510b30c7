"""The shipped products, each on an ordinary application."""

import csv
import random
from collections.abc import Iterator
from pathlib import Path

import configurator
from benchmarks.timing import Row, agree, command, duration, median_seconds, within

APPLICATIONS = {
    "magnum": "max_roll=60in min_roll=6in max_width=36in max_speed=1200fpm "
    "max_tension=2pli shaft=2in",
    "kebco": "motor_frame=184TC power=3hp inertia=0.05 stop_time=1.5 stops_per_minute=4",
    "fsb": "speed=1800rpm stop_time=0.5s inertia=10 cycles_per_minute=5 shaft=0.5in",
    "branham-stopping": "actuation=hydraulic pressure=500 weight=200 gyration=0.8 "
    "speed=600 stop_time=3 stops_per_hour=20",
    "branham-tensioning": "actuation=pneumatic pressure=80 width=24 tension=1 "
    "roll_radius=15 web_speed=300",
    "branham-vehicle": "actuation=hydraulic pressure=800 weight=1500 tire_radius=0.8 "
    "vehicle_speed=15 stop_time=2 stops_per_hour=30",
}
# Each makes its product's application too much for any part.
TOO_MUCH = {
    "magnum": {"shaft": "3in", "min_roll": "1.5in"},
    "kebco": {"power": "20hp"},
    "fsb": {"stop_time": "0.02s"},
    "branham-stopping": {"stops_per_hour": "2000"},
    "branham-tensioning": {"web_speed": "9000"},
    "branham-vehicle": {"stops_per_hour": "900"},
}
ORDER_LINES = 100_000


def values_of(name: str) -> dict[str, str]:
    return dict(word.split("=") for word in APPLICATIONS[name].split())


def _warm(name: str) -> tuple[float, float, float]:
    product, values = configurator.load(name), values_of(name)
    best, hopeless = product.select(values).valid[0].part_number, values | TOO_MUCH[name]
    agree(f"{name} with nothing valid", 0, product.count(hopeless).counts.valid)
    return (
        median_seconds(lambda: product.select(values).to_dict(), 0.5),
        median_seconds(lambda: product.validate(best, values).to_dict(), 0.3),
        median_seconds(lambda: product.select(hopeless).to_dict(), 0.3),
    )


def write_orders(path: Path, numbered: bool, count: int = ORDER_LINES) -> None:
    """Every line is a different application."""
    dice, numbers = random.Random(0), list(configurator.load("magnum").parts().part_numbers())
    with open(path, "w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["order", "part_number", *values_of("magnum")])
        for line in range(count):
            sizes = [dice.randint(40, 60), dice.randint(4, 8), dice.randint(20, 50)]
            duty = [dice.randint(600, 1500), dice.randint(10, 30) / 10, dice.randint(6, 12) / 4]
            writer.writerow([line, dice.choice(numbers) if numbered else "", *sizes, *duty])


def run(folder: Path) -> Iterator[Row]:
    for name in APPLICATIONS:
        select, validate, nothing = _warm(name)
        yield within(f"{name}: `select` and its first pages", select, 0.002)
        yield within("  `validate`", validate, 0.0003)
        yield within("  nothing fits, with suggestions", nothing, 0.1)
        yield within(
            "  the whole command", command("select", name, *APPLICATIONS[name].split())[0], 0.5
        )


def batch(folder: Path) -> Iterator[Row]:
    for numbered, work in ((True, "validating"), (False, "selecting for")):
        orders, output = folder / f"orders-{numbered}.csv", folder / f"checked-{numbered}.csv"
        write_orders(orders, numbered)
        seconds, peak, _ = command("batch", "magnum", orders, "--output", output, runs=1)
        agree("the lines written", ORDER_LINES + 1, len(output.read_text("utf-8").splitlines()))
        figure = f"{duration(seconds)}; {peak:.0f} MB"
        yield Row(f"`batch`, {work} {ORDER_LINES:,} lines", figure, "60 s", seconds <= 60)
