"""The texts that a value can hold, so that a misspelling is an error and not a silent mismatch."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Set
from dataclasses import replace
from decimal import Decimal

from configurator.diagnostics.errors import did_you_mean, listing
from configurator.language.checking.scope import Scope, site, underlying
from configurator.language.model.expressions import Constant, Expr, InputRef, Key, LetRef, Operation
from configurator.language.problems import code, mistake
from configurator.support.files import straighten
from configurator.support.lazy import pattern

_NEIGHBOURS = 1000
_DECIMAL = pattern(r"[0-9]{1,20}(?:\.[0-9]{0,20})?|\.[0-9]{1,20}")


def possible_texts(value: Expr, scope: Scope) -> frozenset[str] | None:
    """None when it can be any text."""
    if isinstance(value, LetRef):
        if value.value not in scope.texts:
            scope.texts[value.value] = possible_texts(value.value, scope)
        return scope.texts[value.value]
    if isinstance(value, Constant):
        return frozenset([value.value] if isinstance(value.value, str) else [])
    if isinstance(value, InputRef):
        return scope.distinct(scope.spec(value).options) or None
    if isinstance(value, Key):
        return scope.distinct(scope.choices[value.choice].keys)
    if isinstance(value, Operation):
        first, second = (possible_texts(branch, scope) for branch in value.operands[-2:])
        return None if first is None or second is None else first | second
    origin = scope.origin(value)
    return scope.distinct(origin[1].texts) if origin else None


def is_literal(value: Expr) -> bool:
    """Whether a value is a text in quotes, or a `let` that names one."""
    named = underlying(value)
    return isinstance(named, Constant) and isinstance(named.value, str)


def held(literal: Expr, known: Set[str], holder: str) -> Expr:
    """A quoted text, spelt as it is held: a dash pasted from a document is still that dash."""
    constant = underlying(literal)
    if not isinstance(constant, Constant) or constant.value in known:
        return literal
    text = str(constant.value)
    alike = [other for other in known if straighten(other) == straighten(text)]
    if len(alike) == 1:
        return replace(constant, value=alike[0], **site(literal))
    texts = sorted(known)
    nearby = texts[max(0, bisect(texts, text) - _NEIGHBOURS) :]  # a long column is not all tried
    alike = [other for other in texts if _loosely(other) == _loosely(text)]
    help = f"Did you mean {code(alike[0])}?" if alike else did_you_mean(text, nearby)
    help = help or f"It can be {listing((_quoted(other) for other in texts), 'or') or 'nothing'}."
    raise mistake("unknown-value", f"{holder} is never {_quoted(text)}.", help, literal.place)


def _quoted(text: str) -> str:
    return code(f'"{text}"')


def _loosely(text: str) -> str | Decimal:
    return (
        Decimal(text) if _DECIMAL.fullmatch(text) else " ".join(straighten(text).casefold().split())
    )


def near_miss(ours: Set[str], theirs: Set[str]) -> tuple[str, str] | None:
    """Two texts, one from each side alone, that differ only in case, dashes, spaces or zeros."""
    only_theirs = theirs - ours
    if not only_theirs:
        return None
    loose = {_loosely(text): text for text in sorted(ours - theirs)}
    pairs = ((loose.get(_loosely(text)), text) for text in only_theirs if loose)
    return min(((one, other) for one, other in pairs if one is not None), default=None)


def _with_strays(known: Set[str], value: Expr, scope: Scope) -> Set[str]:
    """A rule may name a row that the sheet's reader left out, so as to exclude it."""
    source = underlying(value)
    origin = scope.origin(value)
    table = scope.choices[source.choice].table if isinstance(source, Key) else origin and origin[0]
    return known | table.origin.strays if table is not None and table.origin.strays else known


def check_comparable(left: Expr, right: Expr, scope: Scope) -> tuple[Expr, Expr]:
    """The two sides of `==` or `!=` on text."""
    if is_literal(left) and is_literal(right):
        return left, right  # a `let` used as a setting
    ours, theirs = possible_texts(left, scope), possible_texts(right, scope)
    if not ours or not theirs:
        return left, right
    if is_literal(left):
        return held(left, _with_strays(theirs, right, scope), code(right.source)), right
    if is_literal(right):
        return left, held(right, _with_strays(ours, left, scope), code(left.source))
    if pair := near_miss(ours, theirs):
        message = f"{code(left.source)} has {_quoted(pair[0])} where {code(right.source)} has "
        message += f"{_quoted(pair[1])}, and as text they are not equal."
        raise mistake("near-miss", message, "Spell them alike in both places.", left.place)
    return left, right
