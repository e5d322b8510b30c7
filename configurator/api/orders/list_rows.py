"""Reads the rows of a list input from a sheet, with the care that a sheet of orders gets."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from configurator.api.orders.reader import SheetReader, Wanted
from configurator.catalog.layout.shapes import has_amount
from configurator.catalog.layout.stream import RowStream
from configurator.diagnostics.errors import (
    Diagnostic,
    LoadError,
    Notice,
    Place,
    left_out_notice,
    listing,
)
from configurator.diagnostics.limits import MAX_LIST_ROWS
from configurator.evaluation.lists import SheetRows
from configurator.language.model.statements import Input


def read_rows(spec: Input, path: str) -> SheetRows:
    """A bare number is in its title's unit. Of several sheets, the input's name picks one."""
    try:
        stream = RowStream(path, "", repeats=True, table=spec.name)
    except LoadError as refusal:
        raise LoadError(_with_advice(spec, error) for error in refusal.errors) from None
    rows, errors = SheetRows(), list[Diagnostic]()
    with stream:
        reader = _reader(spec, stream)
        for row in stream:
            values, faults, notices = reader.read(row)
            errors += faults
            rows.append(values)
            rows.places.append(Place(path, row.line))
            rows.notices += notices
            if len(rows) > MAX_LIST_ROWS:
                message = f"`{spec.name}` takes up to {MAX_LIST_ROWS:,} rows, and this has more."
                help = "Merge the rows that are alike."
                raise LoadError.one("too-many-rows", message, help, Place(path))
    if not rows:
        help = "Put a row under the titles."
        errors.append(Diagnostic("empty-table", "This sheet has no rows.", help, Place(path)))
    if errors:
        raise LoadError(errors)
    rows.notices += [*stream.notices, *_passed_over(spec, stream, reader)]
    return rows


def _reader(spec: Input, stream: RowStream) -> SheetReader:
    fields = {field.name or spec.name: field for field in spec.fields}
    labels = {name: field.label if field.name else spec.label for name, field in fields.items()}
    first, *others = stream.headings
    # A title that is a value itself, as `2 kN` or `oil` is, may be the first row of a bare list.
    lone = not (spec.fields[0].name or others or has_amount([first.title]))
    if lone and spec.fields[0].kind == "number":
        stream.headings[0] = replace(first.fuller or first, name=spec.name, fuller=None)
    reader = SheetReader(stream, Wanted(labels, fields, {}), None)
    needed = (name for name, one in fields.items() if not one.optional and one.default is None)
    if missing := [f"`{name}`" for name in needed if name not in reader.columns] or (
        [] if reader.columns else [f"`{name}`" for name in fields]
    ):
        message = f"This sheet has no column {listing(missing, 'or')}."
        place = Place(stream.file, stream.header_line)
        raise LoadError.one("no-columns", message, _titles(spec), place)
    return reader


def _passed_over(spec: Input, stream: RowStream, reader: SheetReader) -> Iterator[Notice]:
    """A column of words only labels the rows. One of figures, such as `Repeats`, may matter."""
    yield from reader.notices
    said = " ".join(notice.message for notice in reader.notices)
    for index, heading in enumerate(stream.headings):
        title = f"`{heading.title or heading.name}`"
        unread = index not in reader.columns.values() and title not in said
        if unread and has_amount(stream.sample[index]):
            message = f"The column {title} is no column of `{spec.name}`, so it is not read."
            place = Place(stream.file, stream.header_line)
            yield Notice("unread-column", message, _titles(spec), place, spec.name)
    noticed = {notice.line for notice in stream.notices}
    if lines := [line for line in stream.left_out if line not in noticed]:
        help = "If it is a row of the list, close the gap above it and give it its figures."
        place = Place(stream.file, lines[0])
        yield Notice("left-out-row", left_out_notice(lines), help, place, spec.name)


def _titles(spec: Input) -> str:
    names = (f"`{field.name or spec.name}`" for field in spec.fields)
    return f"The first row holds the titles: {listing(names)}."


def _with_advice(spec: Input, error: Diagnostic) -> Diagnostic:
    """A catalog's settings cannot mend this sheet."""
    advice = {
        "no-header": _titles(spec),
        "which-sheet": f"Name the one that you mean `{spec.name}`, or save it by itself.",
    }
    return replace(error, help=advice.get(error.code, error.help))
