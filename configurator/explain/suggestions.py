"""When nothing is valid: the picks to drop and the inputs to change so that something is."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from configurator.diagnostics.errors import listing
from configurator.evaluation.context import Configuration, Fact
from configurator.evaluation.facts import in_range
from configurator.explain.assessment import Assessor
from configurator.explain.records import Quantity, Suggestion
from configurator.explain.requirements import broken_requirements, changes_what_is_asked
from configurator.explain.sensitivity.headroom import limit
from configurator.explain.sensitivity.stretch import Stretch
from configurator.explain.sensitivity.sweep import DIGITS, Sweep
from configurator.explain.sensitivity.turning import TurnFinder
from configurator.language.model.statements import Input
from configurator.part_numbers.codec import Codec
from configurator.solving import Passes, Question, Subset, departures, picked
from configurator.units import format_value, parse_value
from configurator.units.money import counts_money

_MOST_DROPS = 5


def suggest(assessor: Assessor, codec: Codec) -> tuple[Suggestion, ...]:
    """Dropped picks first, then inputs, the smallest change first. Each is solved again."""
    question = assessor.question
    adviser = _Adviser(assessor, codec)
    found = [adviser.verified({}, drops) for drops in _drops(question)]
    found += adviser.inputs(question, ())
    if not any(found) and question.picks:
        unpicked = question.solver.ask(replace(question.application, picks={}), question.meter)
        found = adviser.inputs(unpicked, tuple(question.picks))
    return tuple(filter(None, found))


def _drops(question: Question) -> Iterator[tuple[int, ...]]:
    """The fewest picks to drop; then the fewest that keep those, and so on."""
    passing = question.offered.where(*map(Passes, question.rules))
    order = [departures(question.picks)]
    for _ in range(min(_MOST_DROPS, len(question.picks))):
        rows = passing.best(order)
        if rows is None:
            return
        dropped = tuple(c for c, row in sorted(question.picks.items()) if rows[c] != row)
        yield dropped
        passing = passing.where(*picked({c: question.picks[c] for c in dropped}))


class _Adviser:
    def __init__(self, assessor: Assessor, codec: Codec) -> None:
        self._assessor, self._codec, self._question = assessor, codec, assessor.question

    def inputs(self, question: Question, drops: tuple[int, ...]) -> list[Suggestion | None]:
        changes: list[tuple[float, Suggestion | None]] = []
        for spec in question.model.inputs.values():
            if spec.fixed or spec.name not in question.application.facts:
                continue
            others = (rule for rule in question.rules if spec.name not in rule.inputs)
            settled = question.offered.where(*picked(question.picks), *map(Passes, others))
            if not settled.feasible():
                continue
            if spec.kind == "number":
                changes += self._numbers(question, spec, settled, drops)
            else:
                options: tuple[Fact, ...] = (
                    (True, False) if spec.kind == "boolean" else spec.options
                )
                changes += [(np.inf, self.verified({spec.name: o}, drops)) for o in options]
        return [change for _, change in sorted(changes, key=lambda pair: pair[0])]

    def _numbers(
        self, question: Question, spec: Input, settled: Subset, drops: tuple[int, ...]
    ) -> list[tuple[float, Suggestion | None]]:
        sweep = Sweep(question, spec, spec.unit and self._assessor.general.unit(spec.unit))
        search = TurnFinder(sweep, settled)
        turns = [search.first(sweep.start, sweep.ladder(direction)) for direction in (-1, 1)]
        for turn in sorted((t for t in turns if t is not None), key=lambda t: abs(t - sweep.start)):
            direction = 1 if turn > sweep.start else -1
            for amount in _quotable(sweep, turn, direction):
                text = format_value(sweep.unit.to_si(amount), sweep.unit, 12)
                if found := self._tried({spec.name: text}, drops):
                    words = _onward(Sweep(found[0], spec, sweep.unit), found[1], text, direction)
                    suggestion = self._worded({spec.name: text}, [words], drops, found[1])
                    return [(abs(amount - sweep.start) / (abs(sweep.start) or 1), suggestion)]
        return []

    def verified(self, facts: Mapping[str, Fact], drops: tuple[int, ...]) -> Suggestion | None:
        """The change as a suggestion, if it makes some part valid."""
        found = self._tried(facts, drops)
        if found is None:
            return None
        texts = {name: str(Quantity(fact)) for name, fact in facts.items()}
        return self._worded(texts, [f"{n} = {text}" for n, text in texts.items()], drops, found[1])

    def _tried(
        self, texts: Mapping[str, Fact], drops: tuple[int, ...]
    ) -> tuple[Question, Configuration] | None:
        """Ask again with the change, read as it would be when fed back."""
        old, model = self._question, self._assessor.model
        facts = dict(old.application.facts)
        for name, text in texts.items():
            spec = model.inputs[name]
            facts[name] = parse_value(str(text), spec.unit) if spec.unit else text
            if spec.unit and not in_range(spec, float(facts[name])):
                return None
        picks = {choice: row for choice, row in old.picks.items() if choice not in drops}
        new = old.solver.ask(replace(old.application, facts=facts, picks=picks), old.meter)
        # A change that only makes a rule go unchecked is no remedy.
        if (
            broken_requirements(new)
            or changes_what_is_asked(new)
            or not set(old.rules) <= set(new.rules)
        ):
            return None
        rows = new.best_valid()
        return None if rows is None else (new, rows)

    def _worded(
        self,
        texts: Mapping[str, str],
        steps: list[str],
        drops: tuple[int, ...],
        rows: Configuration,
    ) -> Suggestion:
        model, whole = self._assessor.model, self._question.application.whole
        owners = {choice: model.owner(choice) for choice in drops}
        # A collection that was picked whole has no row to drop, so it is picked anew.
        anew = {o.name: o.spelt(rows) for o in owners.values() if o and o.name in whole}
        dropped = [model.choices[c].name for c, o in owners.items() if not o or o.name not in anew]
        steps = [*steps, *(f"{name} = {text}" for name, text in anew.items())]
        steps = [*steps, f"dropping the pick of {listing(dropped)}"] if dropped else steps
        number = self._codec.encode(rows)
        change: dict[str, str | None] = {**texts, **anew, **dict.fromkeys(dropped)}
        return Suggestion(change, number, f"{' and '.join(steps)} gives {number}")


def _quotable(sweep: Sweep, turn: float, direction: int) -> list[float]:
    """The figures to try for the value at which a part turns valid, the most readable first."""
    if counts_money(sweep.unit.symbol) and round(turn, 2) == turn:
        return [turn]
    figures = sweep.figures_at(sweep.unit.to_si(turn), direction, DIGITS)
    if figures[0] == 0:
        return [*figures, turn]
    # A figure from the catalog, in another unit, reads better rounded to the safe side.
    return [*figures[-1:], *figures, turn] if len(f"{turn:.12g}") > 7 else [turn]


def _onward(sweep: Sweep, rows: Configuration, text: str, direction: int) -> str:
    """The change, and how far beyond it the part stays valid: `≥` alone promises all the way."""
    name, end = sweep.spec.name, Stretch(sweep, rows).end(direction)
    sign, way = ("≥", "up") if direction > 0 else ("≤", "down")
    if not end.rules:
        return f"{name} {'=' if end.si == sweep.si else sign} {text}"
    last = limit(sweep, end, direction, brief=True)
    if last is None or f"{last:9}" == f"{Quantity(sweep.start, last.unit):9}":
        return f"{name} = {text}"
    return f"{name} {sign} {text}, {way} to {last:12},"
