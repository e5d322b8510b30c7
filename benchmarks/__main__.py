"""Print one Markdown table of every figure. It stops if a peer's answer differs from ours."""

import argparse
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks import editor, loading, long_table, public, search, shipped, totals
from benchmarks.timing import Row, print_table

GROUPS = {
    "shipped": shipped.run,
    "table": long_table.run,
    "steps": long_table.steps,
    "load": loading.run,
    "workbook": loading.workbook,
    "batch": shipped.batch,
    "editor": editor.run,
    "cap": totals.caps,
    "conditions": totals.conditions,
    "features": totals.features,
    "search": search.run,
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
    with tempfile.TemporaryDirectory() as folder:
        print_table(rows(options, Path(folder)))


if __name__ == "__main__":
    main()
