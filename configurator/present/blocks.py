"""What a view is made of. Every string here is text, never markup."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from configurator.explain.records import Curve, Reason


class Span(NamedTuple):
    """A run of words, marked by what it is. A part, a key or a value never breaks over lines."""

    text: str
    kind: Literal["prose", "strong", "aside", "part", "key", "value", "input", "margin"] = "prose"
    tone: str = ""  # the status or the outcome that colours it
    typed: str | None = None  # what a terminal says instead: the name to type, not the label
    name: str = ""  # of an input, so that the page can lead to its field
    share: float | None = None  # of a margin: how far its bar runs, from -1 to 1


Words: TypeAlias = Sequence[Span | str]


class Fact(NamedTuple):
    """An input, a key or a reported value, under its label."""

    label: Span
    value: str


class Check(NamedTuple):
    """One rule's verdict on one part."""

    rule: Span
    verdict: Span
    margin: Span
    message: str
    hint: str


class Line(NamedTuple):
    """A paragraph. With no words, it is a gap."""

    words: Words = ()
    role: Literal["", "summary", "caution", "advice", "flag", "price"] = ""


class Given(NamedTuple):
    """Inputs, picks or keys: what an answer is about, and so less prominent than `Facts`."""

    facts: Sequence[Fact]
    title: Span | None = None


class Facts(NamedTuple):
    """Calculated values."""

    facts: Sequence[Fact]


class Checks(NamedTuple):
    """Rules with their margins. `rest` speaks of those for which there was no room."""

    checks: Sequence[Check]
    rest: str = ""


class Table(NamedTuple):
    """Rows of cells, of which only the last may be long. `numeric` are columns of counts."""

    rows: Sequence[Sequence[Words]]
    headings: Sequence[str] = ()
    numeric: Sequence[int] = ()


class Address(NamedTuple):
    """A link, or a path in the product's folder with the `file` that it leads to."""

    text: str
    file: Path | None = None


class Portrait(NamedTuple):
    """What the looks show of a product, an option or a part. A terminal leaves it out."""

    description: str = ""
    picture: Address | None = None
    datasheet: Address | None = None
    figures: Sequence[Fact] = ()


class BillLine(NamedTuple):
    """Something to order. Without prices, the last two are empty."""

    item: str
    label: str
    quantity: str
    each: str
    amount: str


class Bill(NamedTuple):
    """A bill of materials. `total` is the sum of its lines, where that is not the price."""

    lines: Sequence[BillLine]
    total: str = ""


class Unasked(NamedTuple):
    """A choice, the part's key for it, and keys that would serve as well, with `more` unnamed."""

    label: Span
    key: str
    others: Sequence[str]
    more: int = 0


class Undecided(NamedTuple):
    """The choices that keep the best part from being ready to order. The page asks for them."""

    title: str
    choices: Sequence[Unasked]
    advice: str


class SideBySide(NamedTuple):
    """Some parts. A row is a name, a cell for each part, and a remark."""

    part_numbers: Sequence[str]
    verdicts: Sequence[Span]
    groups: Mapping[str, Sequence[Sequence[Span | str]]]
    portraits: Sequence[Portrait] = ()


class Equation(NamedTuple):
    """A line of working: `name = stage = stage = value`, or at depth 0 a rule's own test."""

    depth: int
    name: str
    stages: Sequence[str]
    value: str
    remark: str = ""


class Plot(NamedTuple):
    """A rating curve with the duty point on it. A terminal leaves it out."""

    curve: Curve
    checks: Sequence[Reason]


class Listed(NamedTuple):
    """A part in a list: with its margins if it is valid, and otherwise with its reasons."""

    rank: int
    part_number: str
    keys: Sequence[Fact]
    checks: Sequence[Check]
    tightest: Sequence[int]  # places in `checks`, from the least to spare
    values: Mapping[str, str]
    warnings: Mapping[str, str]  # by rule
    price: str = ""
    portrait: Portrait = Portrait()
    cells: Sequence[Span] = ()  # one for each of the list's headings that is shown


class Heading(NamedTuple):
    """A column that a reader may sort a list by and, if it is `numeric`, filter it by."""

    key: str
    text: str
    unit: str = ""
    numeric: bool = True
    shown: bool = False


class PartList(NamedTuple):
    """Parts, found as they are drawn. A medium shows as much of each as it has room for."""

    parts: Iterable[Listed]
    ranked: bool = False
    brief: bool = False  # they are few, and what repeats may be left out
    told: Sequence[str] = ()  # the warnings that stand above already
    headings: Sequence[Heading] = ()
    more: bool = False  # whether another page follows, in a list that has pages


class Change(NamedTuple):
    """A change to the values that gives a valid part. The page applies it on a click."""

    words: Words
    values: Mapping[str, str | None]


class Changes(NamedTuple):
    """Changes to choose from."""

    changes: Sequence[Change]


class Note(NamedTuple):
    """A notice. `others` speaks of those that it stands for, and `folded` are some of them."""

    words: Words
    place: Span | None = None
    code: str = ""
    help: str = ""
    others: str = ""
    folded: Sequence[Note] = ()


class Section(NamedTuple):
    """Blocks under a heading. The page finds a section's place by its `key`."""

    key: str
    title: Words
    blocks: Iterable[Block]
    note: Span | str = ""
    tone: str = ""  # a status, if the section is the answer's verdict


Block: TypeAlias = (
    Section
    | Line
    | Given
    | Facts
    | Checks
    | Table
    | Portrait
    | Bill
    | Undecided
    | SideBySide
    | Equation
    | Plot
    | PartList
    | Changes
    | Note
)


class Room(NamedTuple):
    """How much a medium has room for. None is no limit."""

    rules: int | None = None
    choices: int | None = None
    notices: int = 4
    folded: int = 0  # notices behind each one that stands for others
    brief: bool = False  # a selection keeps to one screen
    wide: bool = False  # a table has room for margins and hints
    working: bool = False  # a selection or a comparison brings its parts' plots and working
