"""Finds the header among a sheet's first rows: under its titles, and above a row of units."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby, pairwise

from configurator.catalog.cells import DATE, SHORT_DATE, unmarked
from configurator.catalog.headings import NO_UNIT, Heading, find_name, heading, is_unit, told_apart
from configurator.catalog.numbers import UNKNOWN
from configurator.catalog.settings import Settings, setting
from configurator.errors import LoadError, Place

HEAD_ROWS = 50  # the filled rows that are looked at
_NUMBER = re.compile(r"\x02|[-+−$€£]? ?(?:[.,]?[0-9][0-9.,/ -]*|[¼-¾⅐-⅞])(?:[eE][-+]?[0-9]+)?$")
_STARTS_AS_NUMBER = re.compile(r"\x02|[-+−$€£]? ?[.,]?[0-9¼-¾⅐-⅞]")
_AMOUNT = re.compile(r"[\x02-\x05].*|[-+−$€£]? ?[.,]?[0-9¼-¾⅐-⅞][0-9.,/ -]*[^ _]{0,8}")
_NOT_A_UNIT = {*NO_UNIT, "unit", "units", "uom", "pcs", "qty", "each", "text", "n/a"}

Row = list[str]


@dataclass(frozen=True)
class Header:
    headings: list[Heading]  # for every column of the sheet, with or without a title
    first: int  # the rows that it takes up, as indexes of those given
    last: int


def find_header(rows: list[Row], lines: list[int], file: str, settings: Settings) -> Header:
    """`rows` are the first filled rows, all of one length, and `lines` their numbers."""
    if not rows:
        raise empty_sheet(file)
    if settings.header_row:
        first = _given(lines, file, settings)
    else:
        first = _with_expected_names(rows, _guess(rows, lines), settings.expected_names)
        _refuse_numbers(rows[first], Place(file, lines[first]))
    last, titles, units = first, list(map(unmarked, rows[first])), [""] * len(rows[first])
    if _continues(titles, rows[first + 1 :]):
        last += 1
        titles = _joined(titles, rows[last])
    elif first and _size(rows[first - 1]) > 1 and not _is_caption(rows[first - 1]):
        titles = _told_apart_by_groups(titles, rows[first - 1])
    if _is_unit_row(rows[last + 1 :]):
        last += 1
        below = rows[last + 1 :]
        units = [
            _unit_in(cell)
            if _has_amount([row[index] for row in below]) or is_unit(_unit_in(cell))
            else ""
            for index, cell in enumerate(rows[last])
        ]
    headings = [heading(title, index, units[index]) for index, title in enumerate(titles)]
    return Header(told_apart(headings), first, last)


def empty_sheet(file: str) -> LoadError:
    help = "A table needs a row of column names, and its rows under that."
    return LoadError.one("empty-sheet", "This sheet is empty.", help, Place(file))


def _given(lines: list[int], file: str, settings: Settings) -> int:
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
    if more < 0 or not _is_words(rows[lower]):
        return False
    if _is_unit_row(rows[lower:]) or _continues(rows[upper], rows[lower:]):
        return False
    over_numbers = any(map(_has_amount, rows[lower + 1 : lower + 3]))
    apart = lines[lower] > lines[upper] + 1 and lines[lower] + 1 in lines
    return _is_caption(rows[upper], over_numbers) or more + over_numbers + apart > 1


def _under_titles(rows: list[Row], lines: list[int]) -> int:
    """In a sheet of one column, a title is a phrase with an empty row under it."""
    for index in range(1, min(len(rows) - 1, 6)):
        if lines[index] - lines[index - 1] > 1 and _is_words(rows[index]):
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
    if all(_NUMBER.match(cell) for cell in row if cell):
        message = "This sheet seems to have no header: its first row holds only numbers."
        help = f"Add a row of column names, or {setting(f'header_row: {place.line}')}."
        raise LoadError.one("no-header", message, help, place)


def _has_number(row: Row) -> bool:
    return any(_NUMBER.match(cell) or cell.startswith((DATE, SHORT_DATE)) for cell in row)


def _has_amount(row: Row) -> bool:
    return any(map(_STARTS_AS_NUMBER.match, row))


def _is_words(row: Row) -> bool:
    """Whether a row holds no number, nor a sign that one is missing."""
    return not any(_AMOUNT.fullmatch(cell) or cell.casefold() in UNKNOWN for cell in row if cell)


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
    if len(below) < 2 or not any(map(_has_amount, below[1:3])) or _is_unit_row(below):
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
    return stacked and grouped and (_is_words(lower) or lower[first] in ("", titles[first]))


def _joined(upper: Row, lower: Row) -> Row:
    titles, group = [], ""
    for above, below in zip(map(unmarked, upper), map(unmarked, lower), strict=True):
        group = above or (group if below else "")
        titles.append(group if below in ("", group) else f"{group} {below}".strip())
        group = "" if below in ("", group) else group
    return titles


def _unit_in(cell: str) -> str:
    bare = cell[1:-1].strip() if cell[:1] + cell[-1:] in ("()", "[]") else cell
    return "" if bare.strip(": ").casefold() in _NOT_A_UNIT else bare


def _is_unit_row(rows: list[Row]) -> bool:
    """Whether the first row holds nothing but units, each above numbers."""
    found = False
    # With no key it is no part, so a word in it that is no unit is an error, not a cell.
    keyless = bool(rows) and not _unit_in(rows[0][0]) and any(row[0] for row in rows)
    for index, cell in enumerate(rows[0] if rows else ()):
        if cell.strip("()[]: ").casefold() in _NOT_A_UNIT:
            continue
        below = [row[index] for row in rows[1:] if row[index].casefold() not in UNKNOWN]
        if _NUMBER.match(cell) or cell.casefold().startswith("max"):  # then `min` is no minute
            return False
        numbers = not below or _has_amount(below)
        if numbers and is_unit(_unit_in(cell)):
            found = found or bool(below)
        elif not (keyless if numbers else _is_remark(cell, below)):
            return False
    return found


def _is_remark(cell: str, below: Row) -> bool:
    """A bracketed remark under the title of a text column, such as `(code)`."""
    return cell[0] + cell[-1] in ("()", "[]") and cell not in below
