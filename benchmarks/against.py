"""This source against another copy of it, such as a release, in processes that take turns."""

import argparse
import compileall
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks import loading, long_table, shipped
from benchmarks.timing import Row, agree, duration, print_table

Pair = tuple[Path, Path]  # the folders that hold our `configurator/`, and the other's
Run = Callable[[Path], tuple[float, object]]  # seconds, and the answer

BATCH_LINES = 10_000
_NOISE = 1.1
_SOLVING = 1.5  # allowed where python-constraint lists the parts
_WARM = """
import statistics, sys, time, configurator
product, values = configurator.load(sys.argv[1]), dict(word.split("=") for word in sys.argv[3:])
def pages():
    answer = product.select(values).to_dict()
    return answer["counts"]["valid"], len(answer["rejected"])
work = {
    "select": pages,
    "stream": lambda: len(list(product.select(values).valid.part_numbers())),
    "validate": lambda: product.validate("340/3", values).to_dict()["status"],
}[sys.argv[2]]
answer, times = work(), []
while sum(times) < 0.5:
    start = time.perf_counter()
    work()
    times.append(time.perf_counter() - start)
print(statistics.median(times), repr(answer).replace(" ", ""))
"""
_LIBRARIES = """
import gc, os
os.environ["OPENBLAS_NUM_THREADS"] = "1"
gc.disable()
import constraint, lark, numpy, rich.console, typer, yaml
print(gc.freeze())
"""
_LOAD = """
import sys, time
from configurator import Budget, load
start = time.process_time()
product = load(sys.argv[1], budget=Budget(seconds=600))
print(time.process_time() - start, product.revision)
"""


def _python(source: Path, *arguments: object) -> tuple[float, str]:
    """The processor time of a whole process, which a busy machine changes least, and its output."""
    settings = {**os.environ, "PYTHONPATH": str(source), "COLUMNS": "100"}
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    line = [sys.executable, "-P", *map(str, arguments)]
    done = subprocess.run(line, env=settings, capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode > 1 or not done.stdout:
        sys.exit(f"A run in {source} failed:\n{done.stderr}")
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout


def _self_timed(script: str, *arguments: object) -> Run:
    def run(source: Path) -> tuple[float, object]:
        seconds, answer = _python(source, "-c", script, *arguments)[1].split()
        return float(seconds), answer

    return run


def _command(answer: Callable[[str], object], *arguments: object) -> Run:
    def run(source: Path) -> tuple[float, object]:
        seconds, output = _python(source, "-m", "configurator", *arguments)
        return seconds, answer(output)

    return run


def _compare(work: str, run: Run, sources: Pair, turns: int, target: float) -> Row:
    times: tuple[list[float], list[float]] = [], []
    for _ in range(turns):
        (ours, answer), (theirs, other) = map(run, sources)
        agree(work, answer, other)
        times[0].append(ours)
        times[1].append(theirs)
    ours, theirs = map(statistics.median, times)
    figure = f"{duration(ours)} against {duration(theirs)}: {ours / theirs:.2f}×"
    return Row(work, figure, f"{target}×", ours <= target * theirs)


def _counts(output: str) -> str:
    return next(line for line in output.splitlines() if " parts: " in line)


def start(folder: Path, sources: Pair) -> Iterator[Row]:
    for name, values in shipped.APPLICATIONS.items():
        run = _command(_counts, "select", name, *values.split())
        yield _compare(f"{name}: a whole `select` command", run, sources, 7, 0.7)
    times: tuple[list[float], list[float]] = [], []
    for _ in range(7):
        times[0].append(_python(sources[0], "-c", _LIBRARIES)[0])
        times[1].append(run(sources[1])[0])
    libraries, theirs = map(statistics.median, times)
    figure = f"{duration(libraries)} against {duration(theirs)}: {libraries / theirs:.2f}×"
    yield Row("  importing the libraries, and nothing else", figure)


def warm(folder: Path, sources: Pair) -> Iterator[Row]:
    def row(work: str, target: float, product: object, call: str, values: dict) -> Row:
        words = (f"{name}={value}" for name, value in values.items())
        return _compare(work, _self_timed(_WARM, product, call, *words), sources, 5, target)

    for name in shipped.APPLICATIONS:
        yield row(f"{name}: `select`, warm", _SOLVING, name, "select", shipped.values_of(name))
    values = shipped.values_of("magnum")
    yield row("magnum: `validate`, warm", _NOISE, "magnum", "validate", values)
    hopeless = values | shipped.TOO_MUCH["magnum"]
    yield row("magnum: nothing fits", _SOLVING, "magnum", "select", hopeless)
    table = long_table.generate(folder, 100_000)[0]
    yield row("100,000 rows: first pages", _SOLVING, table, "select", long_table.VALUES)
    yield row("100,000 rows: every valid number", _SOLVING, table, "stream", long_table.VALUES)
    shipped.write_orders(orders := folder / "orders.csv", True, BATCH_LINES)
    batch = _command(lambda output: output.count(",valid,"), "batch", "magnum", orders)
    yield _compare(f"`batch`, validating {BATCH_LINES:,} lines", batch, sources, 3, _NOISE)


def load(folder: Path, sources: Pair) -> Iterator[Row]:
    for cells, generate in loading.KINDS.items():
        run = _self_timed(_LOAD, generate(folder, 1_000_000))
        yield _compare(f"load 1,000,000 rows, cells {cells}", run, sources, 1, 0.5)


def main() -> None:
    groups = {"start": start, "warm": warm, "load": load}
    parser = argparse.ArgumentParser("python -m benchmarks.against", description=__doc__)
    parser.add_argument("other", type=Path, help="a folder that holds the other `configurator/`")
    parser.add_argument("--only", nargs="+", choices=groups, default=list(groups))
    options = parser.parse_args()
    sources = Path(__file__).resolve().parents[1], options.other.resolve()
    for source in sources:
        if not (source / "configurator").is_dir():
            parser.error(f"{source} has no folder `configurator`")
        compileall.compile_dir(source / "configurator", quiet=2)  # as an installer does
    with tempfile.TemporaryDirectory() as folder:
        print_table(row for name in options.only for row in groups[name](Path(folder), sources))


if __name__ == "__main__":
    main()
