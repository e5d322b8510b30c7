"""Where checked order lines go, and in what form."""

from __future__ import annotations

import csv
import io
import json
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain, count
from pathlib import Path
from typing import BinaryIO, TextIO

from configurator.api.batch import Checked
from configurator.api.orders import PART_NUMBER
from configurator.api.product import Product
from configurator.catalog import Heading
from configurator.cli.formats.cells import BillColumns
from configurator.cli.formats.spreadsheet import safe_cell
from configurator.diagnostics.errors import InputError, Notice
from configurator.present.notices import digest
from configurator.support.writing import whole_file

Write = Callable[[Checked], None]
_ADDED = ("status", "message", "warnings", "skipped", "revision", "notices")
_MOST_NOTICES = 5  # in one cell


def format_of(output: str | None) -> str:
    """The format that an output file's name asks for."""
    suffix = Path(output or "").suffix.lower()
    if suffix in (".xlsx", ".xls", ".ods", ".tsv"):
        message = f"Checked orders cannot be written as `{suffix}`."
        raise InputError.one("bad-output", message, "Name a `.csv` file: spreadsheets open it.")
    return {".jsonl": "jsonl", ".ndjson": "jsonl", ".json": "json"}.get(suffix, "csv")


@contextmanager
def destination(output: str | None, source: str, force: bool) -> Iterator[BinaryIO]:
    """A file takes its name only when it is whole."""
    if output is None:
        sys.stdout.flush()
        yield sys.stdout.buffer
        return
    path = Path(output)
    _check_free(path, source, force)
    with whole_file(path, lambda: _check_free(path, source, force)) as file:
        yield file


def _check_free(path: Path, source: str, force: bool) -> None:
    if not path.parent.is_dir():
        raise InputError.one("bad-output", f"There is no folder `{path.parent}`.", "Make it first.")
    if path.exists() and (not path.is_file() or path.samefile(source)):
        problem = "is the sheet of orders itself" if path.is_file() else "is not an ordinary file"
        raise InputError.one("bad-output", f"`{path}` {problem}.", "Name another file.")
    if path.exists() and not force:
        help = "Name another file, or pass `--force` to replace it."
        raise InputError.one("file-exists", f"`{path}` already exists.", help)


@contextmanager
def writer(
    format: str,
    file: BinaryIO,
    product: Product,
    headings: Sequence[Heading],
    read: Mapping[str, int],
) -> Iterator[Write]:
    """Gives what writes one checked order, and ends the file afterwards."""
    out = io.TextIOWrapper(file, "utf-8", "backslashreplace", newline="")
    titles = [
        f"{h.title} ({h.unit})" if h.unit not in h.title else h.title or h.name for h in headings
    ]
    try:
        if format == "csv":
            yield _csv(out, product, titles, read.get(PART_NUMBER))
        else:
            yield from _json(out, product, _numbered(titles), one_document=format == "json")
    finally:
        out.detach()


def _csv(out: TextIO, product: Product, titles: list[str], number_at: int | None) -> Write:
    taken, added = {title.casefold() for title in titles}, []
    bill = BillColumns(product)
    for title in (*[PART_NUMBER] * (number_at is None), *_ADDED, *bill.headings):
        while title.casefold() in taken:
            title = f"checked_{title}"
        added.append(title)
    out.write("\ufeff")  # Excel reads UTF-8 only after this mark
    rows = csv.writer(out)
    rows.writerow(map(safe_cell, [*titles, *added]))

    def write(checked: Checked) -> None:
        cells = list(checked.order.cells)
        if number_at is None:
            cells.append(checked.part_number)
        else:
            cells[number_at] = cells[number_at] or checked.part_number
        warnings = " ".join(warning.message for warning in checked.warnings)
        skipped = ", ".join(entry.rule for entry in checked.skipped)
        cells += [checked.status, checked.message, warnings, skipped, product.revision]
        cells.append(_in_words(checked.notices) if checked.notices else "")
        rows.writerow([*map(safe_cell, cells), *bill.cells(checked.part)])

    return write


def _numbered(titles: list[str]) -> list[str]:
    """`Note` and `Note (2)`, since an object holds each name once."""
    names: list[str] = []
    for title in titles:
        spellings = chain([title], (f"{title} ({n})" for n in count(2)))
        names.append(
            next(s for s in spellings if s not in names and (s == title or s not in titles))
        )
    return names


def _in_words(notices: Sequence[Notice]) -> str:
    found = digest(notices, _MOST_NOTICES)
    said = (words for entry in found.entries for words in (str(entry.notice), entry.others))
    return " ".join(filter(None, (*said, found.rest)))


def _json(out: TextIO, product: Product, titles: list[str], one_document: bool) -> Iterator[Write]:
    lead = "\n" if one_document else ""

    def write(checked: Checked) -> None:
        nonlocal lead
        columns = dict(zip(titles, checked.order.cells, strict=True))
        line = json.dumps(checked.to_dict() | {"revision": product.revision, "columns": columns})
        out.write(lead + line if one_document else f"{line}\n")
        lead = ",\n"

    out.write('{"lines": [' if one_document else "")
    yield write
    out.write("\n]}\n" if one_document else "")
