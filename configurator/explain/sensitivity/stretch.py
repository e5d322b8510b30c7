"""How far one input can move with one part valid at every value on the way."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from configurator.evaluation.context import Configuration, Context
from configurator.evaluation.relation import Array, Relation
from configurator.evaluation.verdicts import skipped_for, surely_skipped, verdict
from configurator.explain.sensitivity.steadiness import Steadiness
from configurator.explain.sensitivity.sweep import Sweep
from configurator.functions.values import Mask
from configurator.language.model.statements import Rule

_AT_ONCE = 4096  # stretches
_CELLS_AT_ONCE = 500_000  # stretches times parts
_MOST_STRETCHES = 200_000
_FEWEST_PIECES, _MOST_PIECES = 8, 512

Marks = list[tuple[str, Array]]  # for each rule or `require`, some of the values or stretches


class End(NamedTuple):
    """The last value in SI that is proved, and what stops it; nothing, at the end of the range."""

    si: float
    rules: tuple[str, ...]


class Stretch:
    """Walks outward in stretches, and cuts up each one that is not proved, down to single floats.

    This is interval branch and bound: a stretch is dropped once `Steadiness` proves it.
    If the proof grows too long, the end is where it stopped.
    """

    def __init__(self, sweep: Sweep, rows: Configuration) -> None:
        self._sweep, self._part = sweep, dict(enumerate(rows))
        question = sweep.question
        self._program = question.program
        # A skipped rule may wake at another value. It sleeps only while it does for every part.
        dormant = [
            rule
            for rule in question.model.rules
            if sweep.spec.name in rule.inputs and question.skips(rule) and self._may_wake(rule)
        ]
        tables = {rule: self._parts_for(rule) for rule in dormant}
        self._dormant = {rule: parts for rule, parts in tables.items() if parts}
        self._unproved = tuple(rule.name for rule, parts in tables.items() if not parts)
        widest = max((parts.length for parts in self._dormant.values()), default=1)
        self._at_once = min(_AT_ONCE, max(_FEWEST_PIECES, _CELLS_AT_ONCE // widest))

    def _may_wake(self, rule: Rule) -> bool:
        if rule.when and self._sweep.spec.name in rule.when.inputs:
            return True
        return not surely_skipped(self._program, rule, Context(self._sweep.question.environment))

    def _parts_for(self, rule: Rule) -> Relation | None:
        """The parts on which a rule's sleep depends; None if they are too many to follow."""
        question = self._sweep.question
        if not question.solver.is_wide(rule):
            return question.solver.combinations(rule.choices)
        lacking = question.environment.missing & self._program.essential[rule.test]
        if lacking and not (rule.when and rule.when.choices):
            return Relation({c: np.array([row]) for c, row in self._part.items()}, 1)
        return None

    @property
    def matters(self) -> bool:
        """Whether any rule could turn on this input."""
        return bool(self._sweep.rules or self._dormant or self._unproved)

    @np.errstate(all="ignore")
    def end(self, direction: int) -> End:
        """Where the part stops being valid, going down (-1) or up (1)."""
        if self._unproved:
            return End(self._sweep.si, self._unproved)
        cuts = self._sweep.cuts(direction)
        end, pending = End(float(cuts[-1]), ()), np.column_stack((cuts[:-1], cuts[1:]))
        spent = 0
        while len(pending):
            self._sweep.question.meter.tick()
            batch, pending = pending[: self._at_once].copy(), pending[self._at_once :]
            spent += max(len(batch), self._at_once // 4)
            if refused := _first(self._refusals(batch[:, 1])):
                index, rules = refused
                end = self._narrowed(batch[index], rules)
                batch, pending = batch[: index + 1], pending[:0]
                batch[index, 1] = end.si
            batch = batch[self._divisible(batch)]
            doubts = self._doubts(batch) if len(batch) else []
            if first := _first(doubts):
                if spent > _MOST_STRETCHES:
                    return End(float(batch[first[0], 0]), first[1])
                doubtful = batch[np.logical_or.reduce([mask for _, mask in doubts])]
                pending = np.concatenate((self._pieces(doubtful), pending))
        return end

    def _narrowed(self, stretch: Array, rules: tuple[str, ...]) -> End:
        """Close in on a refused value, from a stretch that starts valid and ends refused."""
        while self._divisible(stretch[None])[0]:
            pieces = self._pieces(stretch[None])
            index, rules = _first(self._refusals(pieces[:, 1])) or (-1, rules)
            stretch = pieces[index]
        return End(float(stretch[0]), rules)

    def _divisible(self, stretches: Array) -> Array:
        """Whether the input can take a value between the ends."""
        near, far = stretches.T
        spec = self._sweep.spec
        wide: Array = (np.nextafter(near, far) != far) & (not spec.options)
        return wide & (abs(far - near) > 1) if spec.integer else wide

    def _pieces(self, stretches: Array) -> Array:
        """Floats are shared out by their count, so that a few cuts reach a single one."""
        count = min(_MOST_PIECES, max(_FEWEST_PIECES, self._at_once // 2 // len(stretches)))
        shares = np.arange(count + 1) / count
        if self._sweep.spec.integer:
            cuts = stretches[:, :1] + np.rint(np.diff(stretches) * shares)
        else:
            places = np.abs(stretches).view(np.int64)
            sizes = (places[:, :1] + (np.diff(places) * shares).astype(np.int64)).view(np.float64)
            cuts = sizes * np.sign(stretches).sum(axis=1, keepdims=True).clip(-1, 1)
        cuts[:, -1] = stretches[:, 1]
        pieces = np.column_stack((cuts[:, :-1].ravel(), cuts[:, 1:].ravel()))
        distinct: Array = pieces[pieces[:, 0] != pieces[:, 1]]
        return distinct

    def _refusals(self, si: Array) -> Marks:
        sweep, program = self._sweep, self._program
        environment = sweep.environment(si)
        context = Context(environment, self._part)
        accepted = [(rule.name, verdict(program, rule, context)[0]) for rule in sweep.rules]
        for rule in self._dormant:
            passes = _for_all(verdict(program, rule, context)[0], len(si))
            accepted.append((rule.name, (passes | self._asleep(rule, si, ~passes))[:, None]))
        return [*sweep.unmet(si, environment), *_unmarked(accepted, len(si))]

    def _asleep(self, rule: Rule, si: Array, asked: Array) -> Array:
        """The values before the first of those asked about at which a rule is not skipped."""
        places, parts = np.flatnonzero(asked), self._dormant[rule].columns

        def wakes_by(last: int) -> bool:
            context = Context(self._sweep.environment(si[places[: last + 1]]), parts)
            return not skipped_for(self._program, rule, context)

        if not len(places) or not wakes_by(len(places) - 1):
            return np.ones(len(si), bool)
        first = int(places[bisect_left(range(len(places)), True, key=wakes_by)])
        return np.arange(len(si)) < first

    def _doubts(self, stretches: Array) -> Marks:
        sweep = self._sweep
        ends = [sweep.environment(si) for si in np.sort(stretches).T]

        def proof(rows: Mapping[int, int | Array]) -> Steadiness:
            return Steadiness(self._program, sweep.spec.name, *(Context(s, rows) for s in ends))

        own = proof(self._part)
        steady = [(each.name, own.of_test(each.test)) for each in sweep.requirements]
        steady += [(rule.name, own.of_rule(rule)) for rule in sweep.rules]
        for rule, parts in self._dormant.items():
            steady.append((rule.name, proof(parts.columns).of_rule(rule)))
        return list(_unmarked(steady, len(stretches)))


def _for_all(truths: Mask, length: int) -> Array:
    """For each value of the input, whether a truth holds for every part."""
    return np.broadcast_to(np.atleast_2d(truths).all(axis=1), length)


def _unmarked(truths: list[tuple[str, Mask]], length: int) -> Iterator[tuple[str, Array]]:
    return ((name, ~_for_all(truth, length)) for name, truth in truths)


def _first(marks: Marks) -> tuple[int, tuple[str, ...]] | None:
    """The first place that is marked, and by what."""
    index = min((int(mask.argmax()) for _, mask in marks if mask.any()), default=None)
    return None if index is None else (index, tuple(name for name, mask in marks if mask[index]))
