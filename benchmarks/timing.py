"""Timing, and the rows of the table."""

import compileall
import gc
import os
import platform
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from typing import NamedTuple

import configurator


class Row(NamedTuple):
    work: str
    figure: str
    target: str = ""
    met: bool | None = None


def print_table(rows: Iterable[Row]) -> None:
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Work | Measured | Target |\n|---|---|---|")
    for row in rows:
        work = f"↳ {row.work.strip()}" if row.work.startswith(" ") else row.work
        verdict = ", **missed**" if row.met is False else ""
        print(f"| {work} | {row.figure} | {row.target}{verdict} |", flush=True)


def median_seconds(work: Callable[[], object], seconds: float = 1.0, least: int = 5) -> float:
    """The median of repeated runs, after one that is not counted."""
    work()
    # Without this the collector would keep walking the rows, and slow a Python loop unfairly.
    gc.collect()
    gc.freeze()
    times: list[float] = []
    while len(times) < least or sum(times) < seconds:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def once(work: Callable[[], object]) -> tuple[float, object]:
    start = time.perf_counter()
    answer = work()
    return time.perf_counter() - start, answer


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def within(work: str, seconds: float, target: float) -> Row:
    return Row(work, duration(seconds), duration(target), seconds <= target)


def faster(work: str, ours: float, theirs: float, times: float) -> Row:
    figure = f"{duration(theirs)}; ours is {theirs / ours:,.1f}× faster"
    return Row(work, figure, f"{times:,}×", theirs / ours >= times)


def agree(what: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        sys.exit(f"The answers differ on {what}: {str(ours)[:300]} against {str(theirs)[:300]}")


# The child reports its own peak: the system's figure for it would include this process's.
_COMMAND = """
import atexit, re, sys
peak = lambda: re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]
atexit.register(lambda: print(peak() if sys.platform == "linux" else "nan", file=sys.stderr))
from configurator.cli import main
main()
"""


def command(*arguments: object, runs: int = 5) -> tuple[float, float, str]:
    """A whole `configurator` process: median seconds, peak megabytes, and what it printed."""
    line = [sys.executable, "-c", _COMMAND, *map(str, arguments)]
    compileall.compile_dir(configurator.__path__[0], quiet=2)  # as an installer does
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        done = subprocess.run(line, capture_output=True, text=True)
        times.append(time.perf_counter() - start)
        if done.returncode > 1:
            sys.exit(f"configurator {arguments[0]} failed:\n{done.stdout[:2000]}{done.stderr}")
    return statistics.median(times), float(done.stderr.split()[-1]) / 1024, done.stdout
