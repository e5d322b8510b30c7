"""The last passes over a checked model: unclear texts become unknown, and totals are unrolled."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from configurator.language.checking.meaning.placeholders import TextGuard
from configurator.language.checking.scope import Scope, site
from configurator.language.checking.statements.prices import Line, items_of
from configurator.language.checking.unrolling import Unroller
from configurator.language.model.expressions import Expr, Logic
from configurator.language.model.statements import Input, Model, Rule


def finished(model: Model, lines: Sequence[Line], scope: Scope) -> Model:
    """The model as evaluation takes it, with its notices."""
    guard, offer_guard, unroll = TextGuard(scope), TextGuard(scope, offers=True), Unroller(scope)

    def finish(value: Expr) -> Expr:
        return unroll(guard(value))

    def as_offered(value: Expr) -> Expr:
        offer_guard(value)  # for its notices alone
        return unroll(value)

    def asked(spec: Input) -> Input:
        when = spec.when and finish(spec.when)
        unless = when and Logic("not", (when,), kind="boolean", unit=None, **site(when))
        return replace(spec, when=when, unless=unless)

    def rule(each: Rule, change: Callable[[Expr], Expr]) -> Rule:
        when, hint = each.when and change(each.when), unroll.message(each.hint)
        return replace(each, when=when, test=change(each.test), hint=hint)

    model = replace(
        model,
        lets={name: replace(let, value=finish(let.value)) for name, let in model.lets.items()},
        inputs={name: asked(spec) for name, spec in model.inputs.items()},
        rules=tuple(rule(each, finish) for each in model.rules),
        requirements=tuple(replace(each, test=finish(each.test)) for each in model.requirements),
        warnings=tuple(
            replace(
                each, when=each.when and finish(each.when), message=unroll.message(each.message)
            )
            for each in model.warnings
        ),
        offers=tuple(rule(each, as_offered) for each in model.offers),
        preferences=tuple(replace(each, value=unroll(each.value)) for each in model.preferences),
        items=tuple(items_of(lines, finish, unroll, scope)),
        price=model.price and finish(model.price),
    )
    own = sorted(scope.notices.values(), key=lambda notice: (notice.file or "", notice.line or 0))
    return replace(
        model,
        notices=tuple(dict.fromkeys((*scope.tables.notices, *own))),
        depth=max(scope.depths.values(), default=0),
        compared={name: frozenset(texts) for name, texts in scope.compared.items()},
    )
