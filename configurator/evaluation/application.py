"""Read a question's values: inputs with their units and ranges, and picks."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Real

import numpy as np

from configurator.diagnostics.errors import Diagnostic, InputError, Notice, did_you_mean, listing
from configurator.evaluation.context import Application, Fact, variety_of
from configurator.evaluation.typed import doubts_about, typed_variety
from configurator.functions import values as v
from configurator.language.model.statements import Choice, Input, Model
from configurator.support.files import straighten
from configurator.support.lazy import cached_property
from configurator.units import PLAIN, VARIETIES, UnitError, format_value, parse_value

Values = Mapping[str, object] | Iterable[tuple[str, object]]

_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_LONGEST_ECHO = 60
_NUMERATOR = re.compile(r"(?<![0-9])([0-9]++) *+/ *+[0-9]")


class _RefusedError(Exception):
    def __init__(self, code: str, problem: str, help: str = "") -> None:
        self.code, self.problem, self.help = code, problem, help


def fold(text: str) -> str:
    """Text without the differences that people do not mean: case, spaces and kinds of dash."""
    return "".join((text if text.isascii() else straighten(text)).split()).casefold()


def same_fractions(one: str, other: str) -> bool:
    """Whether two texts that fold alike also agree where a space matters: 1 1/16 is not 11/16."""
    return _NUMERATOR.findall(straighten(one)) == _NUMERATOR.findall(straighten(other))


def spelt_like(text: str, known: Iterable[str]) -> list[str]:
    """The known texts that differ from this one only as people do not mean."""
    folded = fold(text)
    return [other for other in known if fold(other) == folded and same_fractions(other, text)]


def echo(value: object) -> str:
    if isinstance(value, int) and abs(value) > 10**_LONGEST_ECHO:
        return "that number"
    text = str(value)
    return f"`{text[:_LONGEST_ECHO]}…`" if len(text) > _LONGEST_ECHO else f"`{text}`"


def expected(spec: Input) -> str:
    """What an input takes, in words."""
    if spec.options:
        return f"one of {listing(spec.options, 'or')}"
    if spec.unit is None:
        return "true or false" if spec.kind == "boolean" else "a text"
    kind = "a whole number" if spec.integer else "a number"
    kind += f" ({spec.unit.symbol})" if spec.unit.symbol else ""
    limits = [
        f"{words[bound.inclusive]} {format_value(bound.value, spec.unit, 9)}"
        for bound, words in ((spec.low, ("above", "at least")), (spec.high, ("below", "at most")))
        if bound
    ]
    return f"{kind}, {listing(limits)}" if limits else kind


def in_range(spec: Input, value: v.Numbers) -> v.Mask:
    inside: v.Mask = True
    if low := spec.low:
        inside &= (
            v.at_least(value, low.value)[0] if low.inclusive else v.at_most(value, low.value)[1]
        )
    if high := spec.high:
        inside &= (
            v.at_most(value, high.value)[0] if high.inclusive else v.at_least(value, high.value)[1]
        )
    return inside


class ApplicationReader:
    def __init__(self, model: Model) -> None:
        self._inputs = model.inputs
        self._choices = {c.name: (i, _Keys(c)) for i, c in enumerate(model.choices)}
        specs = model.inputs.values()
        self._defaults = {spec.name: spec.default for spec in specs if spec.default is not None}
        self._compared = model.compared
        self._folded: dict[str, dict[str, list[str]]] = {}
        for name, default in self._defaults.items():
            if isinstance(default, str) and len(alike := self._alike(name, default)) == 1:
                self._defaults[name] = alike[0]
        self._optional = frozenset(spec.name for spec in specs if spec.optional)
        self._required = [s for s in specs if not s.optional and s.default is None]

    def read(self, values: Values) -> tuple[Application, list[Diagnostic]]:
        """What could be read, and every problem. A value of None is one that is not given."""
        facts: dict[str, Fact] = {}
        picks: dict[int, int] = {}
        notices: list[Notice] = []
        spellings: dict[str, str] = {}
        problems, seen = [], set()
        for name, value in _pairs(values):
            try:
                if name in seen:
                    raise _RefusedError("repeated-input", "is given twice", "Keep one of them.")
                if name not in self._inputs and name not in self._choices:
                    raise self._no_such(name)
                if value is None:
                    continue
                seen.add(name)
                if name in self._inputs:
                    facts[name] = self._fact(self._inputs[name], value, notices)
                    if name in self._compared and isinstance(value, str):
                        spellings[name] = value.strip()
                else:
                    picks[self._choices[name][0]] = self._choices[name][1].find(value)
            except _RefusedError as refusal:
                problems.append(self._diagnostic(name, refusal))
        missing = _RefusedError("missing-input", "is missing")
        problems += [
            self._diagnostic(s.name, missing) for s in self._required if s.name not in seen
        ]
        given = frozenset(facts)
        varieties = {n: typed_variety(t) for n, t in spellings.items() if type(facts[n]) is float}
        spellings = {name: spellings[name] for name, variety in varieties.items() if variety}
        facts = self._defaults | facts | {variety_of(name): varieties[name] for name in spellings}
        absent = self._optional - given
        return Application(facts, given, absent, picks, tuple(notices), spellings), problems

    def _fact(self, spec: Input, value: object, notices: list[Notice]) -> Fact:
        fact, compared = _fact(spec, value), self._compared.get(spec.name, frozenset())
        if isinstance(fact, float):
            notices += doubts_about(spec, value, fact, compared)
        elif isinstance(fact, str) and (alike := self._alike(spec.name, fact)):
            if len(alike) > 1:
                raise _not_among(fact, sorted(alike))
            message = f"`{spec.name}` was given as {echo(fact)}, and is read as {echo(alike[0])}."
            help = f"Type it as {echo(alike[0])}, as the product spells it."
            notices.append(Notice("letter-case", message, help, name=spec.name))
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
        refusal = _RefusedError("unknown-input", "is an input, not a choice", "Leave it out.")
        problems += [self._diagnostic(name, refusal) for name, _ in pairs if name in self._inputs]
        if problems:
            raise InputError(problems)
        return dict(application.picks)

    def _no_such(self, name: str) -> _RefusedError:
        names = [*self._inputs, *self._choices]
        help = did_you_mean(name, names) or f"The names are {listing(names, most=30)}."
        return _RefusedError("unknown-input", "is not an input or a choice of this product", help)

    def _diagnostic(self, name: str, refusal: _RefusedError) -> Diagnostic:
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


def _fact(spec: Input, value: object) -> Fact:
    if spec.kind == "number":
        return _checked_number(spec, value)
    if spec.kind == "boolean":
        if (word := _text(value).casefold()) not in _TRUTHS:
            raise _RefusedError("bad-value", f"cannot be {echo(value)}")
        return _TRUTHS[word]
    text = _text(value)
    if not spec.options or text in spec.options:
        return text
    alike = spelt_like(text, spec.options)
    if len(alike) != 1:
        raise _not_among(value, spec.options)
    return alike[0]


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if not isinstance(value, Real | Decimal):
        raise _RefusedError("bad-value", f"cannot be a {type(value).__name__}")
    return (
        f"{_finite(value):.15g}" if not isinstance(value, int) or abs(value) > 1e60 else str(value)
    )


def _finite(value: Real | Decimal) -> float:
    try:
        number = float(value)
    except (OverflowError, ValueError):
        number = math.inf
    if not math.isfinite(number):
        raise _RefusedError("bad-value", f"must be a finite number, and {echo(value)} is not")
    return number


def _checked_number(spec: Input, value: object) -> float:
    unit = spec.unit or PLAIN
    try:
        if isinstance(value, Real | Decimal) and not isinstance(value, bool):
            number = unit.to_si(_finite(value))
        else:
            number = parse_value(_text(value), unit)
    except UnitError as error:
        raise _RefusedError(error.code, f": {error.message}", error.help) from None
    if spec.integer and not number.is_integer():
        raise _RefusedError("bad-value", f"must be a whole number, and {echo(value)} is not")
    if math.isinf(unit.from_si(number)):
        raise _RefusedError("out-of-range", f"cannot be {echo(value)}, which is too large")
    if not in_range(spec, number) or (unit.point and number < -1e-9):
        raise _RefusedError("out-of-range", f"cannot be {echo(value)}")
    if spec.options and not any(v.equal(number, parse_value(o, unit))[0] for o in spec.options):
        raise _not_among(value, spec.options)
    return number


def _not_among(value: object, options: Sequence[str]) -> _RefusedError:
    help = f"{did_you_mean(str(value), options)} Give one of {listing(options, 'or')}."
    return _RefusedError("unknown-option", f"has no option {echo(value)}", help.strip())


class _Keys:
    """Finds a choice's row from its key, however that is typed."""

    def __init__(self, choice: Choice) -> None:
        self._choice = choice

    @cached_property
    def _exact(self) -> dict[str, int]:
        return {key: row for row, key in enumerate(self._choice.keys)}

    def find(self, value: object) -> int:
        text = _text(value)
        if text in self._exact:
            return self._exact[text]
        rows = self._same_number(text)
        if rows is None:
            rows = [self._exact[key] for key in spelt_like(text, self._exact)]
        if len(rows) != 1:
            raise _not_among(text, self._choice.keys)
        return rows[0]

    def _same_number(self, text: str) -> list[int] | None:
        column = self._choice.key_column
        if column is None:
            return None
        try:
            number = parse_value(text, column.unit or PLAIN)
        except UnitError:
            return []
        # A key with no unit is a code: 606793001 must not find its neighbour within a tolerance.
        loose = column.unit is not None and column.unit.symbol
        same = v.equal(column.values, number)[0] if loose else column.values == number
        if column.varieties is not None and (variety := typed_variety(text)):
            same &= np.isin(column.varieties, (0, VARIETIES.index(variety)))
        return list(np.flatnonzero(same).tolist())
