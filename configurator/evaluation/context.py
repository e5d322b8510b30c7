"""What an expression is evaluated against: one application, and one part or many."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import field
from typing import Any, NewType, Protocol, TypeVar, cast

from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import Notice
from configurator.evaluation.relation import Array, Relation
from configurator.evaluation.vocabulary import Vocabulary
from configurator.functions.values import FALSE, TRUE, Numbers, Truth
from configurator.support.records import dataclass

# A part: for each choice, in the model's order, the catalog row of its option. It is no subclass,
# because making one for each part slows a stream by a third.
Configuration = NewType("Configuration", tuple[int, ...])
NO_PART = Configuration(())  # for what depends on the inputs alone, or a number that names nothing
Fact = float | str | bool  # an input's value; a number is in SI

Memo = dict[object, Any]  # only held and handed on; it is read as `Results`

T = TypeVar("T")
_Work = Callable[..., T] | tuple[Callable[..., T], object]


class Results(Protocol):
    """A memo as it is read: each result is under the function that gives it, and has its type."""

    def __contains__(self, key: object, /) -> bool: ...
    def __getitem__(self, key: _Work[T], /) -> T: ...
    def __setitem__(self, key: _Work[T], value: T, /) -> None: ...


def configurations(parts: Relation) -> Iterator[Configuration]:
    """Each part of a relation that has a column for every choice, in the model's order."""
    return cast("Iterator[Configuration]", parts.rows())


class ListValue(str):
    """A list input's value. As text it is the typed form, which quotes and answers keep."""

    rows: Sequence[Mapping[str, Fact]]  # each with its facts under names such as `moves.time`

    @classmethod
    def of(cls, text: str, rows: Sequence[Mapping[str, Fact]]) -> ListValue:
        """The value with this typed form and these rows."""
        value = cls(text)
        value.rows = rows
        return value


def variety_of(name: str) -> str:
    """The fact that says whether an input was typed as AC or DC, or as gauge or absolute."""
    return f"{name} variety"


@dataclass(frozen=True)
class Application:
    """The customer's side of a question."""

    facts: Mapping[str, Fact]  # defaults included
    given: frozenset[str]  # the inputs that were supplied
    missing: frozenset[str]  # the optional inputs that were not
    picks: Mapping[int, int]  # the catalog row picked for a choice
    notices: tuple[Notice, ...] = ()  # on how the values were read
    spellings: Mapping[str, str] = field(default_factory=dict)  # of values typed with a variety
    whole: frozenset[str] = frozenset()  # the collections that were picked whole
    unasked: frozenset[str] = frozenset()  # the inputs whose `when` does not hold


class Environment:
    """An application's values as the evaluator holds them, and the `let`s that they settle."""

    def __init__(
        self,
        facts: Mapping[str, Fact | Numbers],
        missing: frozenset[str],
        words: Vocabulary,
        meter: Meter,
    ) -> None:
        self.words = Vocabulary(words)
        self.numbers: dict[str, Numbers] = {}
        self.truths: dict[str, Truth] = {}
        self.lists: dict[str, Sequence[Mapping[str, Fact]]] = {}
        self.row_of: dict[str, int] = {}  # inside a total, the row of each list that is in hand
        self.missing = missing
        self.meter = meter
        self._take(facts)

    def _take(self, facts: Mapping[str, Fact | Numbers]) -> None:
        for name, fact in facts.items():
            if type(fact) is float:
                self.numbers[name] = fact
            elif type(fact) is bool:
                self.truths[name] = TRUE if fact else FALSE
            elif type(fact) is ListValue:
                self.lists[name] = fact.rows
            else:
                self.numbers[name] = self.words.code(fact) if isinstance(fact, str) else fact
        memo: Memo = {}
        self.memo: Results = memo

    def in_row(self, name: str, row: int) -> Environment:
        """The same, with a list's columns as they are in one row."""
        if (key := (Environment, (name, row))) not in self.memo:
            self.meter.tick()
            inner, own = copy(self), (f"{name}.",)
            inner.numbers = {n: x for n, x in self.numbers.items() if not n.startswith(own)}
            inner.truths = {n: x for n, x in self.truths.items() if not n.startswith(own)}
            inner.row_of = {**self.row_of, name: row}
            inner._take(self.lists[name][row])
            self.memo[key] = inner
        return self.memo[key]


class Context:
    """The application and the parts that an expression is evaluated for.

    `rows` gives each choice one catalog row or an array of them. `lasting` keeps what no input
    can change, and may outlive the question.
    """

    __slots__ = ("environment", "lasting", "memo", "rows", "whole")

    def __init__(
        self,
        environment: Environment,
        rows: Mapping[int, int | Array] | Sequence[int] = (),
        lasting: Memo | None = None,
    ) -> None:
        self.environment = environment
        self.rows = rows
        memo: Memo = {}
        self.memo: Results = memo
        self.lasting: Results = memo if lasting is None else lasting
        self.whole: Context | None = None  # inside a total, the context outside every total

    def in_row(self, name: str, row: int) -> Context:
        """The same, with a list's columns as they are in one row."""
        inner = Context(self.environment.in_row(name, row), self.rows)
        inner.lasting, inner.whole = self.lasting, self.whole or self
        return inner
