"""What an expression is evaluated against: one application, and one part or many."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import Notice
from configurator.evaluation.vocabulary import Vocabulary
from configurator.functions.values import FALSE, TRUE, Value

Rows = tuple[int, ...]  # a part: its catalog row for each choice
Fact = float | str | bool  # an input's value; a number is in SI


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
        self, facts: Mapping[str, Any], missing: frozenset[str], words: Vocabulary, meter: Meter
    ) -> None:
        self.words = Vocabulary(words)
        self.inputs = {name: self._encode(fact) for name, fact in facts.items()}
        self.missing = missing
        self.meter = meter
        self.memo: dict[object, Value] = {}

    def _encode(self, fact: Any) -> Value:
        if type(fact) is str:
            return self.words.code(fact)
        if type(fact) is bool:
            return TRUE if fact else FALSE
        return fact


class Context:
    """`rows` gives each choice one catalog row or an array of them.

    `lasting` keeps what no input can change, and may outlive the question.
    """

    __slots__ = ("environment", "lasting", "memo", "rows")

    def __init__(
        self,
        environment: Environment,
        rows: Mapping[int, Value] | Sequence[int] = (),
        lasting: dict[object, Value] | None = None,
    ) -> None:
        self.environment = environment
        self.rows = rows
        self.memo: dict[object, Value] = {}
        self.lasting = self.memo if lasting is None else lasting
