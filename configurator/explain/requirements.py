"""`require` statements: checks on the inputs alone."""

from __future__ import annotations

from collections.abc import Set

from configurator.engine.context import Context
from configurator.engine.question import Question
from configurator.errors import Diagnostic, listing
from configurator.explain.narrator import Narrator


def broken_requirements(
    question: Question, unread: Set[str | None] = frozenset()
) -> list[Diagnostic]:
    """Those that read an input in `unread` are left out: that input has its own error."""
    model, program = question.compiled.model, question.compiled.program
    narrator = Narrator(model, program, Context(question.situation))
    broken = []
    for requirement in model.requirements:
        test = requirement.test
        if program.run[test](narrator.context)[0] or not unread.isdisjoint(test.inputs):
            continue
        if not narrator.absent(test):
            names = listing(f"`{name}`" for name in model.inputs if name in test.inputs)
            help = f"Check {names}." if names else ""
            if narrator.value(test) is None:
                help = f"This cannot be checked: {narrator.cause(test).words}. {help}".strip()
            message = narrator.say(requirement.message)
            broken.append(Diagnostic("requirement", message, help, name=requirement.name))
    return broken
