"""Finds the header among a sheet's first rows: under its titles, and above a row of units."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import groupby, pairwise

from configurator.catalog.cells.texts import DATE, SHORT_DATE, unmarked
from configurator.catalog.layout.shapes import NUMBER, Row, has_amount, is_words
from configurator.catalog.layout.subheads import (
    is_label_row,
    is_unit_row,
    unit_in,
    units_among_words,
)
from configurator.catalog.settings import Settings, setting
from configurator.catalog.titles.headings import Heading, find_name, heading, is_unit, told_apart
from configurator.diagnostics.errors import LoadError, Place
from configurator.support.records import dataclass

HEAD_ROWS = 50  # the filled rows that are looked at
_MOST_SUBHEADS = 4


@dataclass(frozen=True)
class Header:
    """A sheet's titles, and the rows that they take up."""

    headings: list[Heading]  # for every column of the sheet, with or without a title
    first: int  # the rows that it takes up, as indexes of those given
    last: int
    titles_at: int  # among those, the lowest row of titles
    units_at: int | None = None  # among those, the row of units
    labels: tuple[int, ...] = ()  # and the rows that only number or name the columns


def find_header(
    rows: list[Row], lines: list[int], file: str, settings: Settings, spacing: Sequence[int] = ()
) -> Header:
    """`rows` are the first filled rows, all of one length, and `lines` their numbers.

    `spacing` holds those numbers with the rows that are skipped closed up, if any are.
    """
    if not rows:
        raise empty_sheet(file)
    if settings.header_row:
        first = header_index(lines, file, settings)
    else:
        guess = _guess(rows, list(spacing or lines))
        first = _with_expected_names(rows, guess, settings.expected_names)
        if not settings.across:
            _refuse_numbers(rows[first], Place(file, lines[first]))
    last, titles = first, list(map(unmarked, rows[first]))
    if _continues(titles, rows[first + 1 :]):
        last += 1
        titles = _joined(titles, rows[last])
    elif first and _size(rows[first - 1]) > 1 and not _is_caption(rows[first - 1]):
        titles = _told_apart_by_groups(titles, rows[first - 1])
    titles_at = last
    units, units_at, labels = [""] * len(titles), None, []
    for index in range(last + 1, last + 1 + _MOST_SUBHEADS):
        found = _units(rows[index:])
        if found and units_at is None:
            units, units_at = found, index
        elif not settings.last_row and (found or is_label_row(rows[index:])):
            labels.append(index)
        else:
            break
        last = index
    headings = [heading(title, index, units[index]) for index, title in enumerate(titles)]
    return Header(told_apart(headings), first, last, titles_at, units_at, tuple(labels))


def _units(rows: list[Row]) -> Row | None:
    """Each column's unit, if the first row is one of units."""
    if not is_unit_row(rows):
        return units_among_words(rows)
    return [
        unit if has_amount([row[index] for row in rows[1:]]) or is_unit(unit) else ""
        for index, unit in enumerate(map(unit_in, rows[0]))
    ]


def empty_sheet(file: str) -> LoadError:
    """The error for a sheet with no cells."""
    help = "A table needs a row of column names, and its rows under that."
    return LoadError.one("empty-sheet", "This sheet is empty.", help, Place(file))


def header_index(lines: list[int], file: str, settings: Settings) -> int:
    """Which of these lines `header_row` names."""
    if settings.header_row not in lines:
        message = f"Row {settings.header_row} of `{file}` is empty, so it cannot be the header."
        help = "Give the number of the row that holds the column names."
        raise LoadError.one("no-header", message, help, settings.places.get("header_row"))
    return lines.index(settings.header_row)


def _guess(rows: list[Row], lines: list[int]) -> int:
    """The first row that spans the table, unless it reads like a title above a better one."""
    sizes = list(map(_size, rows))
    wide = [index for index, size in enumerate(sizes) if size > 1]
    if not wide or _is_stray(rows, lines, wide):
        return _under_titles(rows, lines)
    usual = sorted(sizes[index] for index in wide)[len(wide) // 2]
    best, *others = (index for index in wide if sizes[index] * 2 > usual)
    for index in others[:10]:
        if _gives_way(rows, lines, best, index):
            best = index
        elif not (_is_caption(rows[best]) and _is_caption(rows[index])):
            break
    if best - 1 in wide and _has_number(rows[best]) and not _is_caption(rows[best - 1]):
        return best - 1  # a header that names too few columns is a fault, not a title
    return best


def _size(row: Row) -> int:
    """The filled cells of a row, where words merged across several count once."""
    filled = list(filter(None, row))
    return len(filled) if filled[-1][-1].isdigit() else len(list(groupby(filled)))


def _is_stray(rows: list[Row], lines: list[int], wide: list[int]) -> bool:
    """Whether the few rows of several cells are slips in a list of one column."""
    few = len(wide) == 1 or len(wide) * 10 <= len(rows)
    unbroken = lines[wide[0]] - lines[0] == wide[0] > 0
    return unbroken and few and "".join(rows[0]).count(" ") < 2


def _gives_way(rows: list[Row], lines: list[int], upper: int, lower: int) -> bool:
    """Whether the lower of two rows is more like the header."""
    more = _size(rows[lower]) - _size(rows[upper])
    if more < 0 or not is_words(rows[lower]):
        return False
    if is_unit_row(rows[lower:]) or _continues(rows[upper], rows[lower:]):
        return False
    over_numbers = any(map(has_amount, rows[lower + 1 : lower + 3]))
    apart = lines[lower] > lines[upper] + 1 and lines[lower] + 1 in lines
    return _is_caption(rows[upper], over_numbers) or more + over_numbers + apart > 1


def _under_titles(rows: list[Row], lines: list[int]) -> int:
    """In a sheet of one column, a title is a phrase with an empty row under it."""
    for index in range(1, min(len(rows) - 1, 6)):
        if lines[index] - lines[index - 1] > 1 and is_words(rows[index]):
            return index if "".join(rows[0]).count(" ") > 1 else 0
    return 0


def _with_expected_names(rows: list[Row], guess: int, expected: list[str]) -> int:
    """The row that holds the names that the catalog expects; the guess if it does, or none does."""
    if not expected or _continues(rows[guess], rows[guess + 1 :]):
        return guess
    for index in (guess, *range(len(rows))):
        names = {heading(unmarked(title)).name for title in rows[index] if title}
        enough = len(names) > 1 or _size(rows[guess]) == 1
        if enough and all(find_name(name, names) for name in expected):
            return index
    return guess


def _refuse_numbers(row: Row, place: Place) -> None:
    if all(NUMBER.match(cell) for cell in row if cell):
        message = "This sheet seems to have no header: its first row holds only numbers."
        help = f"Add a row of column names, or {setting(f'header_row: {place.line}')}."
        raise LoadError.one("no-header", message, help, place)


def _has_number(row: Row) -> bool:
    return any(NUMBER.match(cell) or cell.startswith((DATE, SHORT_DATE)) for cell in row)


def _is_caption(row: Row, numbers_count: bool = True) -> bool:
    """Whether a row reads like `Revision: | 3`."""
    cells = [cell for cell in row if cell]
    labelled = cells[0].endswith(":") or cells[0].startswith("# ") or ": " in cells[0]
    return labelled or (numbers_count and _has_number(cells))


def _told_apart_by_groups(titles: Row, groups: Row) -> Row:
    """Titles that are missing or alike, made whole with the row of groups above them."""
    counts = Counter(titles)
    return [
        whole if not title or counts[title] > 1 else title
        for title, whole in zip(titles, _joined(groups, titles), strict=True)
    ]


def _continues(titles: Row, below: list[Row]) -> bool:
    """Whether the next row is the header's lower half, as `min` and `max` under `Bore`."""
    if len(below) < 2 or not any(map(has_amount, below[1:3])) or is_unit_row(below):
        return False
    lower = below[0]
    stacked = any(
        title and under in ("", title) for title, under in zip(titles, lower, strict=True)
    )
    grouped = any(
        titles[index - 1] and titles[index] in ("", titles[index - 1]) and all(pair)
        for index, pair in enumerate(pairwise(lower), 1)
    )
    first = next(index for index, pair in enumerate(zip(titles, lower, strict=True)) if any(pair))
    return stacked and grouped and (is_words(lower) or lower[first] in ("", titles[first]))


def _joined(upper: Row, lower: Row) -> Row:
    titles, group = [], ""
    for above, below in zip(map(unmarked, upper), map(unmarked, lower), strict=True):
        group = above or (group if below else "")
        titles.append(group if below in ("", group) else f"{group} {below}".strip())
        group = "" if below in ("", group) else group
    return titles
