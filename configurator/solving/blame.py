"""Name the rules and the choices that make some work too large."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from configurator.diagnostics.budget import Culprit
from configurator.diagnostics.errors import listing
from configurator.evaluation.relation import Scope
from configurator.language.model.statements import Choice, Model, Rule

_MOST_WRITTEN_OUT = 10**18


def choice_names(choices: Sequence[Choice], scope: Iterable[int]) -> str:
    """The choices as their author declared them: a collection is named once."""
    own = (choices[number] for number in sorted(scope))
    names = (c.name if c.member is None else c.name.removesuffix(f".{c.member}") for c in own)
    return listing(dict.fromkeys(names))


def blame_table(model: Model, scope: Scope, ties: Iterable[tuple[Rule, Scope]]) -> Culprit:
    """For a table of some choices. `ties` gives the choices that each rule or offer holds together.

    Where some hold all of the table's choices, the others are not the cause.
    """
    combinations = math.prod(len(model.choices[choice].keys) for choice in scope)
    many = combinations > _MOST_WRITTEN_OUT
    size = f"about 10^{math.log10(combinations):.0f}" if many else f"up to {combinations:,}"
    words = f"the choices {choice_names(model.choices, scope)} ({size} combinations)"
    shares = [(len(own & scope), rule) for rule, own in ties if len(own & scope) > 1]
    if not shares:
        return Culprit(words, "Shorten the catalog", model.place)
    whole = [rule for share, rule in shares if share == len(scope)]
    rules = whole or [rule for _, rule in sorted(shares, key=lambda pair: -pair[0])]
    stated = set(model.rules)
    names = dict.fromkeys(f"{'rule' if r in stated else 'offer'} `{r.name}`" for r in rules)
    words += f", tied together by {listing(names, most=3)}"
    return Culprit(words, "Write rules and offers that each read fewer choices", rules[0].place)
