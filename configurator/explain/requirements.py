"""`require` statements: checks on the inputs alone."""

from __future__ import annotations

from collections.abc import Iterator, Set

from configurator.diagnostics.errors import Diagnostic, listing
from configurator.evaluation.absence import unrescued
from configurator.evaluation.context import Context
from configurator.explain.narrator import Narrator
from configurator.explain.working import taken
from configurator.language.model import expressions as e
from configurator.language.model.statements import Requirement
from configurator.solving import Question


def broken_requirements(
    question: Question, unread: Set[str | None] = frozenset(), units: str | None = None
) -> list[Diagnostic]:
    """Those that read an input in `unread` are left out: that input has its own error."""
    model, program = question.model, question.program
    narrator = Narrator(model, program, Context(question.environment), units)
    broken, missing = [], question.environment.missing
    for requirement in model.requirements:
        test = requirement.test
        if isinstance(test, e.Comparison) and not missing.isdisjoint(program.essential[test]):
            continue  # the usual one, which waits for an optional input, and has no alternatives
        if program.truth[test](narrator.context)[0] or not unread.isdisjoint(test.inputs):
            continue
        if not narrator.absent(test) or unrescued(program, test, narrator.context, True):
            at_fault = _at_fault(narrator, test)
            names = listing(f"`{name}`" for name in model.inputs if name in at_fault)
            help = f"Check {names}." if names else ""
            if narrator.value(test) is None:
                help = f"This cannot be checked: {narrator.cause(test).words}. {help}".strip()
            message = narrator.say(requirement.message)
            broken.append(Diagnostic("requirement", message, help, name=requirement.name))
    return broken


def asked_as_now(question: Question) -> Iterator[Requirement]:
    """That each conditional input stays asked for, or not, while another input is varied."""
    model, unasked = question.model, question.application.unasked
    for spec in (model.inputs[name] for name in model.conditional):
        if test := spec.unless if spec.name in unasked else spec.when:
            yield Requirement(spec.name, (), test, spec.place)


def changes_what_is_asked(question: Question) -> bool:
    """Whether a question with an altered input would have been read with other inputs."""
    context = Context(question.environment)
    return any(question.program.truth[each.test](context)[1] for each in asked_as_now(question))


def _at_fault(narrator: Narrator, test: e.Expr) -> set[str]:
    """The inputs that give a test its outcome, without those of the clauses that are in order."""
    names: set[str] = set()
    pending, seen = [test], set()
    while pending:
        node = pending.pop()
        if isinstance(node, e.InputRef | e.Given):
            names.add(node.name)
        elif node not in seen:
            seen.add(node)
            pending += _deciding(narrator, node)
    return names


def _deciding(narrator: Narrator, node: e.Expr) -> list[e.Expr]:
    if not isinstance(node, e.Operation) or node.operator not in ("and", "or", "implies"):
        return list(taken(narrator, node))
    values = [narrator.value(operand) for operand in node.operands]
    if node.operator == "implies" and values[0] is not None:
        values[0] = not values[0]
    whole = narrator.value(node)
    return [operand for operand, value in zip(node.operands, values, strict=True) if value == whole]
