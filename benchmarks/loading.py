"""How loading grows with a CSV file, when its cells repeat and when hardly any two are alike.

And a workbook of the same rows, beside python-calamine.
"""

import csv
import random
from collections.abc import Iterator
from pathlib import Path

import configurator
from benchmarks import long_table
from benchmarks.timing import Row, agree, command, duration, median_seconds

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


KINDS = {"ordinary": _ordinary, "all different": _distinct}


def _measure(path: Path) -> tuple[float, str]:
    seconds = median_seconds(lambda: configurator.load(path), least=3)
    return seconds, f"{duration(seconds)}; {command('describe', path, runs=1)[1]:.0f} MB"


def run(folder: Path) -> Iterator[Row]:
    for cells, generate in KINDS.items():
        small, figure = _measure(generate(folder, 100_000))
        yield Row(f"load 100,000 rows × 10 columns, cells {cells}", figure, "1 s", small <= 1)
        large, figure = _measure(generate(folder, 1_000_000))
        figure = f"{figure}; {large / small:.1f}× the time"
        yield Row("  1,000,000 rows", figure, "12×", large <= 12 * small)


def workbook(folder: Path) -> Iterator[Row]:
    """Ours is a whole product, typed and hashed. The peer's is the sheet's values in lists."""
    import xlsxwriter  # which writes the XML that Excel does
    from python_calamine import CalamineWorkbook

    from_csv, rows = long_table.generate(folder, 100_000)
    book, rules = folder / "units.xlsx", folder / "workbook.rules"
    with xlsxwriter.Workbook(book) as writer:
        sheet = writer.add_worksheet()
        for line, row in enumerate([long_table.HEADER.split(","), *rows]):
            sheet.write_row(line, 0, row)
    rules.write_text(long_table.RULES.format(file=book.name))

    def peer() -> list[list[object]]:
        return CalamineWorkbook.from_path(book).get_sheet_by_index(0).to_python()

    agree("the peer's cells", list(map(list, rows)), peer()[1:])
    agree("our cells", configurator.load(from_csv).revision, configurator.load(rules).revision)
    ours, theirs = (median_seconds(work) for work in (lambda: configurator.load(rules), peer))
    yield Row("load an XLSX file of 100,000 rows × 10 columns", duration(ours))
    figure = f"{duration(theirs)}; ours takes {ours / theirs:.1f}× as long"
    yield Row("  python-calamine", figure, "2.5×", ours <= 2.5 * theirs)
