"""What an expression is evaluated against: one application, and one part or many."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NewType, Protocol, TypeVar, cast

from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import Notice
from configurator.evaluation.relation import Array, Relation
from configurator.evaluation.vocabulary import Vocabulary
from configurator.functions.values import FALSE, TRUE, Numbers, Truth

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
        for name, fact in facts.items():
            if type(fact) is bool:
                self.truths[name] = TRUE if fact else FALSE
            else:
                self.numbers[name] = self.words.code(fact) if isinstance(fact, str) else fact
        self.missing = missing
        self.meter = meter
        memo: Memo = {}
        self.memo: Results = memo


class Context:
    """The application and the parts that an expression is evaluated for.

    `rows` gives each choice one catalog row or an array of them. `lasting` keeps what no input
    can change, and may outlive the question.
    """

    __slots__ = ("environment", "lasting", "memo", "rows")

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
