"""How loading grows with a CSV file, when its cells repeat and when hardly any two are alike."""

import csv
import random
from collections.abc import Iterator
from pathlib import Path

import configurator
from benchmarks import long_table
from benchmarks.timing import Row, command, duration, median_seconds

FIGURES = 9  # columns beside the key


def _ordinary(folder: Path, count: int) -> Path:
    return long_table.generate(folder, count)[0]


def _distinct(folder: Path, count: int) -> Path:
    """The worst case, since a column's work is done once for each different text in it."""
    dice = random.Random(count)
    with open(folder / f"distinct{count}.csv", "w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["part", *(f"size{column} (mm)" for column in range(FIGURES))])
        for number in range(count):
            sizes = (round(dice.uniform(0, 10_000), 5) for _ in range(FIGURES))
            writer.writerow([f"P{number:07}", *sizes])
    path = folder / f"distinct{count}.rules"
    path.write_text(f'choose unit from "distinct{count}.csv"\nrule size: unit.size0 >= 1 mm\n')
    return path


def _measure(path: Path) -> tuple[float, str]:
    seconds = median_seconds(lambda: configurator.load(path), least=3)
    return seconds, f"{duration(seconds)}; {command('describe', path, runs=1)[1]:.0f} MB"


def run(folder: Path) -> Iterator[Row]:
    for cells, generate in (("ordinary", _ordinary), ("all different", _distinct)):
        small, figure = _measure(generate(folder, 100_000))
        yield Row(f"load 100,000 rows × 10 columns, cells {cells}", figure, "1 s", small <= 1)
        large, figure = _measure(generate(folder, 1_000_000))
        figure = f"{figure}; {large / small:.1f}× the time"
        yield Row("  1,000,000 rows", figure, "12×", large <= 12 * small)
