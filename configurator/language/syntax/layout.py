"""Cuts a file into statements: each starts at the left margin, and indented lines continue it."""

from __future__ import annotations

from collections.abc import Iterator

from configurator.language.problems import Problems, mistake
from configurator.language.syntax.tree import Line
from configurator.support.files import straighten
from configurator.support.lazy import pattern

# Each statement's keyword, with a sample to show when one is malformed.
STATEMENTS = {
    "product": 'product coupling "Jaw coupling"',
    "catalog": 'catalog "coupling.yaml"',
    "include": 'include "common.rules"',
    "input": 'input speed: rpm = 1750 rpm above 0 rpm "Shaft speed"',
    "choose": 'choose hub from hubs "Hub size"',
    "derive": "derive stroke = ceil(travel + 20 mm, 10 mm)",
    "let": "let needed: N.m = power / speed",
    "require": 'require order "The low is above the high.": low <= high',
    "offer": "offer fits: listed(pairs, hub: hub, spider: spider)",
    "rule": 'rule torque "Torque capacity": hub.torque >= needed',
    "warn": 'warn fast when speed > 3600 rpm: "Order it balanced."',
    "item": 'item "{belt}" "Belt" quantity belts at belt.price',
    "price": "price bill * 90%",
    "part_number": 'part_number "{hub}-{spider.code}"',
    "prefer": "prefer low hub.price, high hub.torque",
    "report": "report needed, rated",
    "example": 'example "Pump" given power = 5 hp expect best "L095"',
}
LINE_END = pattern("\r\n|[\n\r\v\x85\u2028\u2029]")  # Word ends a line with \v
_UNSEEN = "\f\u200b\u2060\ufeff"  # a page break or a space of no width indents nothing
_CARRIES_ON = pattern(
    r"(?:hint|given|expect|when|and|or|implies|then|else|at|quantity)\b|[-+*/×\"]"
)
_OPENS = pattern(
    rf"(?:{'|'.join(STATEMENTS)})\s+"
    r"(?!(?:hint|given|expect|when|and|or|implies|then|else|one|from|for|within|has|of|at|quantity)\b)[\w\"]"
)


def split_statements(file: str, text: str, problems: Problems) -> Iterator[list[Line]]:
    """The lines of each statement, without blank lines and comment lines."""
    rows = LINE_END.split(text)
    margin = len(text)  # a file may be indented as a whole
    for _, indent, _ in _filled(file, rows):
        if not (margin := min(margin, indent)):
            break
    statement: list[Line] = []
    for line, indent, content in _filled(file, rows):
        if statement and not _continues(line, content, indent > margin, problems):
            yield statement
            statement = []
        statement.append(line)
    if statement:
        yield statement


def _filled(file: str, rows: list[str]) -> Iterator[tuple[Line, int, str]]:
    """Each line that says something, with its indent and what follows that."""
    for number, row in enumerate(rows, 1):
        plain = straighten(row.lstrip(_UNSEEN))
        content = plain.lstrip()
        if content and content[0] != "#":
            yield Line(file, number, row), len(plain) - len(content), content


def _continues(line: Line, content: str, indented: bool, problems: Problems) -> bool:
    """Whether a line belongs to the one above. Wrong indentation is noted, then read as meant."""
    if not (_OPENS if indented else _CARRIES_ON).match(content):
        return indented or content[0] == ")"
    start = len(line.text) - len(content)
    place = line.place(start, start + len(content.split(maxsplit=1)[0]))
    if indented:
        message = "This statement is indented, so it reads as part of the one above."
        help = "Start it at the left margin."
    else:
        message = "This line continues the statement above, but it is not indented."
        help = "Put spaces before it. A line at the left margin starts a new statement."
    problems.add(mistake("indentation", message, help, place))
    return not indented
