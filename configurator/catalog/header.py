"""Finds the header among a sheet's first rows: under its titles, and above a row of units."""

from __future__ import annotations

import re
from dataclasses import dataclass

from configurator.catalog.cells import DATE, SHORT_DATE, unmarked
from configurator.catalog.headings import NO_UNIT, Heading, find_name, heading, is_unit, told_apart
from configurator.catalog.settings import Settings, setting
from configurator.errors import LoadError, Place

HEAD_ROWS = 50  # the filled rows that are looked at
_NUMBER = re.compile(r"\x02|[-+−$€£]? ?(?:[.,]?[0-9][0-9.,/ -]*|[¼-¾⅐-⅞])(?:[eE][-+]?[0-9]+)?$")
_STARTS_AS_NUMBER = re.compile(r"\x02|[-+−$€£]? ?[.,]?[0-9¼-¾⅐-⅞]")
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
        help = "A table needs a row of column names, and its rows under that."
        raise LoadError.one("empty-sheet", "This sheet is empty.", help, Place(file))
    first = last = _given(lines, file, settings) if settings.header_row else _guess(rows, lines)
    if not settings.header_row:
        first = last = _with_expected_names(rows, first, settings.expected_names)
        _refuse_numbers(rows[first], Place(file, lines[first]))
    titles, units = list(map(unmarked, rows[first])), [""] * len(rows[first])
    if _continues(titles, rows[first + 1 :]):
        last += 1
        titles = _joined(titles, rows[last])
    elif first and _repeats(titles) and not _is_unit_row(rows[first + 1 :]):
        titles = _joined(rows[first - 1], titles) if sum(map(bool, rows[first - 1])) > 1 else titles
    if _is_unit_row(rows[last + 1 :]):
        last += 1
        units = [_unit_in(cell) for cell in rows[last]]
    headings = [heading(title, index, units[index]) for index, title in enumerate(titles)]
    return Header(told_apart(headings), first, last)


def _given(lines: list[int], file: str, settings: Settings) -> int:
    if settings.header_row not in lines:
        message = f"Row {settings.header_row} of `{file}` is empty, so it cannot be the header."
        help = "Give the number of the row that holds the column names."
        raise LoadError.one("no-header", message, help, settings.places.get("header_row"))
    return lines.index(settings.header_row)


def _guess(rows: list[Row], lines: list[int]) -> int:
    """The first row that spans the table, unless it reads like a title above a better one."""
    sizes = [len(row) - row.count("") for row in rows]
    widest = max(sizes)
    if widest == 1:
        return _under_titles(rows, lines)
    wide = sorted(size for size in sizes if size > 1)
    usual = wide[len(wide) // 2]
    spanning = [index for index, size in enumerate(sizes) if size > 1 and size * 2 > usual]
    best = spanning[0]
    for index in spanning[1:6]:
        if sizes[index] < sizes[best] or not _is_words(rows[index]):
            if _is_caption(rows[best]) and _is_caption(rows[index]):
                continue
            break
        apart = lines[index] - lines[best] > 1 and lines[index + 1 : index + 2] == [
            lines[index] + 1
        ]
        over_numbers = any(_has_number(row) for row in rows[index + 1 : index + 3])
        if _is_unit_row(rows[index:]) or _continues(rows[best], rows[index:]):
            break
        if _is_caption(rows[best], over_numbers) or (
            sizes[index] > sizes[best] + (not over_numbers and not apart)
        ):
            best = index
    return best


def _under_titles(rows: list[Row], lines: list[int]) -> int:
    """In a sheet of one column, a title is a phrase with an empty row under it."""
    for index in range(1, min(len(rows) - 1, 6)):
        if lines[index] - lines[index - 1] > 1 and _is_words(rows[index]):
            return index if "".join(rows[0]).count(" ") > 1 else 0
    return 0


def _with_expected_names(rows: list[Row], guess: int, expected: list[str]) -> int:
    """The row that holds the names that the catalog expects; the guess if it does, or none does."""
    if expected:
        for index in (guess, *range(len(rows))):
            titles = [heading(unmarked(title)) for title in rows[index] if title]
            names = {one.name for one in titles}
            if all(find_name(name, names) for name in expected):
                lone_title = len(titles) == 1 and index < guess
                return (
                    guess
                    if lone_title
                    or (index == guess + 1 < len(rows) - 1
                    and _continues(rows[guess], rows[index:]))
                    else index
                )
    return guess


def _refuse_numbers(row: Row, place: Place) -> None:
    if all(_NUMBER.match(cell) for cell in row if cell):
        message = "This sheet seems to have no header: its first row holds only numbers."
        help = f"Add a row of column names, or {setting(f'header_row: {place.line}')}."
        raise LoadError.one("no-header", message, help, place)


def _has_number(row: Row) -> bool:
    return any(_NUMBER.match(cell) or cell.startswith((DATE, SHORT_DATE)) for cell in row)


def _is_words(row: Row) -> bool:
    return not _has_number(row)


def _is_caption(row: Row, numbers_count: bool = True) -> bool:
    """Whether a row reads like `Revision: | 3`."""
    cells = [cell for cell in row if cell]
    labelled = cells[0].endswith(":") or cells[0].startswith("# ") or ": " in cells[0]
    return labelled or (numbers_count and _has_number(cells))


def _repeats(titles: Row) -> bool:
    filled = [title for title in titles if title]
    return len(set(filled)) < len(filled)


def _continues(titles: Row, below: list[Row]) -> bool:
    """Whether the next row is the header's lower half, as `min` and `max` under `Bore`."""
    if len(below) < 2 or not any(map(_has_number, below[1:3])) or _is_unit_row(below):
        return False
    lower = below[0]
    stacked = any(
        title and under in ("", title) for title, under in zip(titles, lower, strict=True)
    )
    grouped = any(
        titles[index - 1] and titles[index] in ("", titles[index - 1]) and all(pair)
        for index, pair in enumerate(zip(lower, lower[1:], strict=False), 1)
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
    return bare if bare.casefold() not in _NOT_A_UNIT and is_unit(bare) else ""


def _is_unit_row(rows: list[Row]) -> bool:
    """Whether the first row holds nothing but units, each above numbers."""
    found = False
    for index, cell in enumerate(rows[0] if rows else ()):
        if cell.strip("()[]: ").casefold() in _NOT_A_UNIT:
            continue
        below = [row[index] for row in rows[1:] if row[index] not in NO_UNIT]
        if _NUMBER.match(cell):
            return False
        numbers = not below or any(map(_STARTS_AS_NUMBER.match, below))
        if _unit_in(cell) and numbers:
            found = found or bool(below)
        elif numbers or not _merged_title(cell, below):
            return False
    return found


def _merged_title(cell: str, below: Row) -> bool:
    """A bracketed remark under the title of a text column, such as `(code)`."""
    return cell[0] + cell[-1] in ("()", "[]") and cell not in below
