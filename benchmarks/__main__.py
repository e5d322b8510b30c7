"""Print one Markdown table of every figure. It stops if a peer's answer differs from ours."""

import argparse
import os
import platform
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks import editor, loading, long_table, public, shipped, totals
from benchmarks.timing import Row

GROUPS = {
    "shipped": shipped.run,
    "table": long_table.run,
    "load": loading.run,
    "batch": shipped.batch,
    "editor": editor.run,
    "cap": totals.caps,
    "conditions": totals.conditions,
    "features": totals.features,
}


def rows(options: argparse.Namespace, folder: Path) -> Iterator[Row]:
    for name in GROUPS if options.only is None else options.only:
        yield from GROUPS[name](folder)
    if options.maxon:
        yield from public.maxon(folder, options.maxon)
    for source in options.renault:
        yield from public.renault(folder, source)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="*", choices=GROUPS, help="which generated groups to run")
    parser.add_argument("--maxon", type=Path, help="the folder of maxon-{motors,gears,fits}.csv")
    parser.add_argument("--renault", type=Path, nargs="+", default=[], help="XCSP 2.1 files")
    options = parser.parse_args()
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Work | Measured | Target |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for row in rows(options, Path(folder)):
            work = f"↳ {row.work.strip()}" if row.work.startswith(" ") else row.work
            verdict = ", **missed**" if row.met is False else ""
            print(f"| {work} | {row.figure} | {row.target}{verdict} |", flush=True)


if __name__ == "__main__":
    main()
