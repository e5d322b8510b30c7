"""Idle inputs: those that no rule, warning, ranking or report comes to use in one application."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import Notice, listing
from configurator.evaluation.context import Application, Context, Environment
from configurator.explain.flow import (
    NOBODY,
    Flow,
    Names,
    Tracer,
    either,
    steers,
    used,
)
from configurator.explain.requirements import broken_requirements
from configurator.functions.values import equal
from configurator.language.model import expressions as e
from configurator.language.model.statements import Input, Message, Model
from configurator.language.model.walk import walk
from configurator.solving import Question, Solver

_MOST_REMEMBERED = 256
_MOST_WAYS = 3

# Conditions that together would make an input count: each a name or a test, and what it must be.
Way = frozenset[tuple[str, str]]
_AT_ONCE: Way = frozenset()


def idle_notices(question: Question) -> tuple[Notice, ...]:
    """A notice for each input that was given to no effect. One at its default says nothing new."""
    application, inputs = question.application, question.model.inputs
    if not application.given:
        return ()
    usage = _survey(question.solver).usage(question.environment)
    idle = {n for n in application.given & usage.idle if not _at_default(inputs[n], application)}
    if not idle:
        return ()
    idle -= _demanded(question, idle)
    return tuple(usage.notice(spec) for name, spec in inputs.items() if name in idle)


def idle_whatever(question: Question, pending: Names) -> Names:
    """The inputs that stay idle whatever is yet said of the `pending` ones."""
    survey, environment = _survey(question.solver), question.environment
    truth = partial(survey.truth, Context(environment))
    return _Usage(survey, Tracer(truth, survey.essential, environment.missing, pending)).idle


class _Statement(NamedTuple):
    when: e.Expr | None
    value: e.Expr | None  # the test, the term or the reported value; a warning has none
    fields: tuple[e.Expr, ...] = ()  # of its hint or message

    @property
    def parts(self) -> list[e.Expr]:
        return [part for part in (self.when, self.value, *self.fields) if part]


class _Survey:
    """A product's statements, and what they use for each way that the branches have gone."""

    def __init__(self, solver: Solver) -> None:
        model = solver.model
        self._truths, self.essential = solver.program.truth, solver.program.essential
        self.statements = [s for s in _statements(model) if any(p.inputs for p in s.parts)]
        roots = [part for statement in self.statements for part in statement.parts]
        conditions = [node for node in walk(roots) if steers(node)]
        blank = Context(solver.blank(Meter(solver.budget)))
        self._fixed = {node: self.truth(blank, node) for node in conditions if not node.inputs}
        self._steering = [node for node in conditions if node.inputs]
        # An input that only a `require` reads is there to refuse questions, and does its job.
        read = NOBODY.union(*(root.inputs for root in roots))
        gates = NOBODY.union(*(each.test.inputs for each in model.requirements)) - read
        self.inputs = frozenset(model.inputs) - gates
        self._known: dict[object, _Usage] = {}

    def truth(self, context: Context, node: e.Expr) -> bool | None:
        yes, no = self._truths[node](context)
        return True if yes else False if no else None

    def usage(self, environment: Environment) -> _Usage:
        context = Context(environment)
        truths = tuple(self.truth(context, node) for node in self._steering)
        key = (environment.missing, truths)
        if (usage := self._known.get(key)) is None:
            if len(self._known) >= _MOST_REMEMBERED:
                self._known.clear()
            settled = self._fixed | dict(zip(self._steering, truths, strict=True))
            tracer = Tracer(settled.get, self.essential, environment.missing)
            usage = self._known[key] = _Usage(self, tracer)
        return usage


class _Usage:
    """The idle inputs for one way that the branches go, and what would make each count."""

    def __init__(self, survey: _Survey, tracer: Tracer) -> None:
        self._statements, self._flow = survey.statements, tracer.visit
        self.idle = survey.inputs.difference(*map(self._uses, survey.statements))
        self._notices: dict[str, Notice] = {}

    def notice(self, spec: Input) -> Notice:
        if spec.name not in self._notices:
            title = f"`{spec.name}` ({spec.label})" if spec.label else f"`{spec.name}`"
            message = f"{title} has no effect on this answer."
            self._notices[spec.name] = Notice(
                "idle-input", message, self._help(spec), name=spec.name
            )
        return self._notices[spec.name]

    def _uses(self, statement: _Statement) -> Names:
        if stops := self._stops(statement):
            return either([flow for _, flow in stops])
        return used(map(self._flow, statement.parts))

    def _stops(self, statement: _Statement) -> list[tuple[e.Expr, Flow]]:
        """What keeps the statement from saying anything of any part."""
        when, value, stops = statement.when, statement.value, []
        if when and self._flow(when).state in (False, "absent", "waiting"):
            stops.append(when)
        # Under a `when` that depends on the part, an absent test still tells parts apart.
        if value and self._flow(value).absent and not (when and when.choices):
            stops.append(value)
        return [(node, self._flow(node)) for node in stops]

    def _help(self, spec: Input) -> str:
        may_go = spec.optional or spec.default is not None
        ways = sorted(set(self._ways(spec.name)), key=lambda way: (len(way), sorted(way)))
        ways = [way for way in ways if way and not any(other < way for other in ways if other)]
        if not ways:
            advice = "Leave it out." if may_go else "The rule file could do without it."
            return f"No rule, warning, ranking or report uses it. {advice}"
        when = ", or when ".join(map(_in_words, ways[:_MOST_WAYS]))
        return f"It counts when {when}." + " Otherwise leave it out." * may_go

    def _ways(self, name: str) -> Iterator[Way]:
        seen: dict[e.Expr, Way] = {}
        for statement in self._statements:
            stops = self._stops(statement)
            for part in statement.parts:
                if name in part.inputs:
                    others = (self._undo(node, True) for node, _ in stops if node is not part)
                    yield self._way(part, name, seen).union(*others)

    def _way(self, node: e.Expr, name: str, seen: dict[e.Expr, Way]) -> Way:
        """The fewest conditions under which the input would reach this node."""
        if node not in seen:
            ways = [
                self._way(child, name, seen) | self._obstacles(node, place)
                for place, child in enumerate(node.children)
                if name in child.inputs
            ]
            seen[node] = min(ways, key=len, default=_AT_ONCE)
        return seen[node]

    def _obstacles(self, node: e.Expr, place: int) -> Way:
        """What keeps one operand from reaching the node's value."""
        children = node.children
        if e.operator_of(node) == "if":
            return self._undo(children[0], place == 1) if place else _AT_ONCE
        if isinstance(node, e.Logic) and (ways := node.deciding):
            return _AT_ONCE.union(
                *(
                    self._undo(child, not way)
                    for other, (child, way) in enumerate(zip(children, ways, strict=True))
                    if other != place and self._flow(child).state is way
                )
            )
        if not self._flow(node).absent:
            return _AT_ONCE
        others = (child for other, child in enumerate(children) if other != place)
        return _AT_ONCE.union(*(self._undo(c, True) for c in others if self._flow(c).absent))

    def _undo(self, node: e.Expr, wanted: bool) -> Way:
        """What it takes for the node to have a value, or the wanted truth."""
        flow = self._flow(node)
        if flow.lacks:
            return frozenset((name, "given") for name in flow.lacks)
        if flow.state is not (not wanted):
            return _AT_ONCE
        if isinstance(node, e.LetRef) or e.operator_of(node) == "not":
            return self._undo(node.children[0], wanted == isinstance(node, e.LetRef))
        if isinstance(node, e.Given):
            return frozenset({(node.name, "given" if wanted else "left out")})
        if e.operator_of(node) == ("and" if wanted else "or"):
            return _AT_ONCE.union(*(self._undo(child, wanted) for child in node.children))
        return frozenset({(node.source, str(wanted).lower())})


def _survey(solver: Solver) -> _Survey:
    return solver.once(_Survey, lambda: _Survey(solver))


def _statements(model: Model) -> Iterator[_Statement]:
    yield from (_Statement(rule.when, rule.test, _fields(rule.hint)) for rule in model.rules)
    yield from (_Statement(each.when, None, _fields(each.message)) for each in model.warnings)
    yield from (_Statement(None, preference.value) for preference in model.preferences)
    yield from (_Statement(None, model.lets[name].value) for name in model.reports)
    yield from (_Statement(None, spec.when) for spec in model.inputs.values() if spec.when)
    yield from [_Statement(None, model.price)] if model.price else ()
    for item in model.items:
        parts = (*item.template, item.quantity, item.price)
        yield _Statement(item.when, None, tuple(p for p in parts if isinstance(p, e.Expr)))


def _fields(message: Message) -> tuple[e.Expr, ...]:
    return tuple(part for part in message if isinstance(part, e.Expr))


def _in_words(way: Way) -> str:
    states: dict[str, list[str]] = {}
    for subject, state in sorted(way):
        states.setdefault(state, []).append(f"`{subject}`")
    return " and ".join(
        f"{listing(subjects)} {'are' if len(subjects) > 1 else 'is'} {state}"
        for state, subjects in states.items()
    )


def _at_default(spec: Input, application: Application) -> bool:
    fact = application.facts[spec.name]
    if isinstance(fact, float) and isinstance(spec.default, float):
        return bool(equal(fact, spec.default)[0])
    return fact == spec.default


def _demanded(question: Question, idle: set[str]) -> Names:
    """The idle inputs without which a `require` would refuse the question."""
    model, application = question.model, question.application
    if all(idle.isdisjoint(each.test.inputs) for each in model.requirements):
        return NOBODY
    specs = [model.inputs[name] for name in idle]
    left_out = frozenset(spec.name for spec in specs if spec.optional)
    defaults = {spec.name: spec.default for spec in specs if spec.default is not None}
    facts = {name: fact for name, fact in application.facts.items() if name not in left_out}
    without = Application(
        facts | defaults, application.given - idle, application.missing | left_out, {}
    )
    problems = broken_requirements(question.solver.ask(without, question.meter))
    broken = {problem.name for problem in problems}
    return NOBODY.union(*(each.test.inputs for each in model.requirements if each.name in broken))
