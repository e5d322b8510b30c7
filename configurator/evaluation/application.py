"""Read a question's values: inputs with their units and ranges, and picks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import field, replace
from functools import partial

from configurator.diagnostics.budget import Budget, Meter
from configurator.diagnostics.errors import Diagnostic, InputError, Notice, did_you_mean, listing
from configurator.evaluation.absence import absence
from configurator.evaluation.context import Application, Context, Environment, Fact, variety_of
from configurator.evaluation.facts import (
    RefusedError,
    echo,
    expected,
    fact_of,
    fold,
    is_quantity,
    not_among,
    spelt_like,
    text_of,
    unwrapped,
)
from configurator.evaluation.lists import RowsRefusedError, SheetRows, rows_of
from configurator.evaluation.picks import Keys, quantities_in
from configurator.evaluation.program import Program
from configurator.evaluation.typed import doubts_about, typed_variety
from configurator.language.model.statements import Input, Model
from configurator.support.records import dataclass

Values = Mapping[str, object] | Iterable[tuple[str, object]]


@dataclass
class _Read:
    """What has been read so far."""

    facts: dict[str, Fact] = field(default_factory=dict)
    picks: dict[int, int] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    spellings: dict[str, str] = field(default_factory=dict)
    problems: list[Diagnostic] = field(default_factory=list)
    seen: set[str] = field(default_factory=set)


class ApplicationReader:
    """Reads the values of a product's questions."""

    def __init__(self, model: Model, program: Program) -> None:
        self._model, self._program, self._inputs = model, program, model.inputs
        self._choices = {c.name: (i, Keys(c)) for i, c in enumerate(model.choices)}
        self._collections = {name: Keys(c.members) for name, c in model.collections.items()}
        specs = model.inputs.values()
        self._defaults = {spec.name: spec.default for spec in specs if spec.default is not None}
        self._compared = model.compared
        self._folded: dict[str, dict[str, list[str]]] = {}
        for name, default in self._defaults.items():
            if isinstance(default, str) and len(alike := self._alike(name, default)) == 1:
                self._defaults[name] = alike[0]
        self._optional = frozenset(s.name for s in specs if s.optional and s.default is None)
        self._required = [s for s in specs if not s.optional and s.default is None]

    def read(self, values: Values) -> tuple[Application, list[Diagnostic]]:
        """What could be read, and every problem. A value of None is one that is not given."""
        read = _Read()
        for name, value in _pairs(values):
            try:
                self._value(name, value, read)
            except RefusedError as refusal:
                read.seen.add(name)
                read.problems.append(self._diagnostic(name, refusal))
            except RowsRefusedError as rows:
                read.seen.add(name)
                read.problems += [
                    replace(self._diagnostic(name, each), place=at) for at, each in rows.faults
                ]
        for spec in self._required:
            if spec.name not in read.seen:
                missing = RefusedError("missing-input", "is missing")
                read.problems.append(self._diagnostic(spec.name, missing))
        given, spellings = set(read.facts), read.spellings
        facts, absent = self._defaults | read.facts, self._optional - given
        for name, text in spellings.items():
            facts[variety_of(name)] = typed_variety(text)
        unasked: frozenset[str] = frozenset()
        for name in self._model.conditional:
            if not self._is_asked(self._inputs[name], facts, absent, read):
                facts.pop(name, None)
                given.discard(name)
                absent, unasked = absent | {name}, unasked | {name}
        notices = tuple(dict.fromkeys(read.notices))
        whole = frozenset(read.seen.intersection(self._collections))
        application = Application(
            facts, frozenset(given), absent, read.picks, notices, spellings, whole, unasked
        )
        return application, read.problems

    def _value(self, name: str, value: object, read: _Read) -> None:
        if name in read.seen:
            raise RefusedError("repeated-input", "is given twice", "Keep one of them.")
        spec = self._inputs.get(name)
        if not spec and name not in self._choices and name not in self._collections:
            raise self._no_such(name)
        if value is None:
            return
        if spec is None:
            self._pick(name, value, read.picks)
        elif not spec.fields:
            fact = read.facts[name] = self._fact(spec, name, value, read.notices)
            if name in self._compared and type(fact) is float and typed_variety(text_of(value)):
                read.spellings[name] = text_of(value)
        else:
            value = (
                value
                if isinstance(value, list | tuple) or not is_quantity(value)
                else unwrapped(value)
            )
            rows = rows_of(spec, value, partial(self._fact, notices=read.notices))
            if rows is None:
                return
            read.facts[name] = rows
            read.notices += value.notices if isinstance(value, SheetRows) else ()
        read.seen.add(name)

    def _pick(self, name: str, value: object, picks: dict[int, int]) -> None:
        if name in self._choices:
            position, keys = self._choices[name]
            found = {position: keys.find(value)}
        else:
            collection = self._model.collections[name]
            quantities = quantities_in(collection, self._collections[name], unwrapped(value))
            found = dict(zip(collection.choices, quantities, strict=True))
        if any(picks.get(position, row) != row for position, row in found.items()):
            help = "Pick a collection whole, or a row at a time."
            raise RefusedError("repeated-input", "disagrees with another pick", help)
        picks |= found

    def _is_asked(
        self, spec: Input, facts: Mapping[str, Fact], absent: frozenset[str], read: _Read
    ) -> bool:
        """Whether a conditional input counts. If that is unknown it does, so no rule is skipped."""
        when, program = spec.when, self._program
        if when is None or any(problem.name in when.inputs for problem in read.problems):
            return True
        context = Context(Environment(facts, absent, program.words, Meter(Budget())))
        if program.truth[when](context)[1] or absence(program, when, context):
            if spec.name in read.facts:
                message = (
                    f"`{spec.name}` is asked for only when `{when.source}`, so it is not used."
                )
                help = f"Leave it out, or check {listing(f'`{n}`' for n in sorted(when.inputs))}."
                read.notices.append(Notice("idle-input", message, help, name=spec.name))
            return False
        if spec.demanded and spec.name not in read.seen:
            refusal = RefusedError(
                "missing-input", f"is missing, and is needed when `{when.source}`"
            )
            read.problems.append(self._diagnostic(spec.name, refusal))
        return True

    def _fact(self, spec: Input, name: str, value: object, notices: list[Notice]) -> Fact:
        """One value, of an input or of a list's column, whose `name` is then as `moves.time`."""
        value = value if type(value) is str else unwrapped(value)
        fact, shown = fact_of(spec, value), name.removesuffix(".")
        if isinstance(fact, float):
            notices += doubts_about(shown, spec, value, fact, self._compared.get(name, ()))
        elif isinstance(fact, str) and (alike := self._alike(name, fact)):
            if len(alike) > 1:
                raise not_among(fact, sorted(alike))
            message = f"`{shown}` was given as {echo(fact)}, and is read as {echo(alike[0])}."
            help = f"Type it as {echo(alike[0])}, as the product spells it."
            notices.append(Notice("letter-case", message, help, name=shown))
            return alike[0]
        return fact

    def _alike(self, name: str, text: str) -> list[str]:
        """The product's own spellings of a free text, so that `Acetone` cannot slip past a ban."""
        known = self._compared.get(name, frozenset())
        if not known or text in known:
            return []
        if name not in self._folded:
            folded: dict[str, list[str]] = {}
            for each in known:
                folded.setdefault(fold(each), []).append(each)
            self._folded[name] = folded
        return spelt_like(text, self._folded[name].get(fold(text), ()))

    def picks(self, values: Values) -> dict[int, int]:
        """Choices alone, as `encode` takes them."""
        pairs = _pairs(values)
        application, problems = self.read((n, x) for n, x in pairs if n not in self._inputs)
        problems = [problem for problem in problems if problem.code != "missing-input"]
        refusal = RefusedError("unknown-input", "is an input, not a choice", "Leave it out.")
        problems += [self._diagnostic(name, refusal) for name, _ in pairs if name in self._inputs]
        if problems:
            raise InputError(problems)
        return dict(application.picks)

    def _no_such(self, name: str) -> RefusedError:
        names = [*self._inputs, *self._collections]
        names += [
            n
            for n in self._choices
            if "." not in n or n.partition(".")[0] == name.partition(".")[0]
        ]
        help = did_you_mean(name, names) or f"The names are {listing(names, most=30)}."
        return RefusedError("unknown-input", "is not an input or a choice of this product", help)

    def _diagnostic(self, name: str, refusal: RefusedError) -> Diagnostic:
        spec, help = self._inputs.get(name), refusal.help
        about = [spec.label, spec.unit.symbol if spec.unit else ""] if spec else []
        title = f"{echo(name)} ({', '.join(filter(None, about))})" if any(about) else echo(name)
        if spec and not help:
            help = f"Give {expected(spec)}."
        problem = refusal.problem if refusal.problem[0] == ":" else f" {refusal.problem}"
        return Diagnostic(refusal.code, f"{title}{problem.rstrip('.')}.", help, name=name)


def _pairs(values: Values) -> list[tuple[str, object]]:
    try:
        return [(str(n), x) for n, x in (values.items() if isinstance(values, Mapping) else values)]
    except (TypeError, ValueError):
        help = 'Pass a mapping such as {"speed": "1750 rpm"}.'
        raise InputError.one("bad-values", "The values are not names with values.", help) from None
